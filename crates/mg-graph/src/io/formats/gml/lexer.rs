//! The syntax of GML: lists of `key value`, where a value is a number, a quoted text or a list in brackets.

use crate::io::ReadError;
use crate::io::plumbing::attributed::{Value, check_nesting};
use crate::io::plumbing::text::{quoted, unescape_entities};

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Where each list that is still open starts.
    open: Vec<usize>,
    has_escapes: bool,
}

/// A key with its value, or with none if a list follows.
pub(super) type Pair<'a> = (&'a str, Option<Value<'a>>);

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0, open: Vec::new(), has_escapes: has_escapes(text) }
    }

    /// The next pair of the current list, or none at its end. A list that a pair opens becomes the current one.
    pub(super) fn pair(&mut self) -> Result<Option<Pair<'a>>, ReadError> {
        match (self.peek(), self.open.last()) {
            (None, None) => return Ok(None),
            (None, Some(&start)) => {
                return Err(self.fault(start, "this list is never closed; the file may be cut short"));
            }
            (Some(b']'), Some(_)) => {
                self.at += 1;
                self.open.pop();
                return Ok(None);
            }
            _ => {}
        }
        let (key_at, key) = (self.at, self.word());
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            let found = self.text[key_at..].lines().next().unwrap_or_default();
            return Err(
                self.fault(key_at, format!("expected a GML key such as node, but found {}", quoted(found)))
            );
        }
        let (next, at) = (self.peek(), self.at);
        let text = match next {
            None | Some(b']') => {
                return Err(self.fault(key_at, format!("the key {} has no value", quoted(key))));
            }
            Some(b'[') => {
                self.at += 1;
                self.open.push(at);
                check_nesting(self.open.len(), self.text, at)?;
                return Ok(Some((key, None)));
            }
            Some(b'"') => unescape_entities(self.string()?),
            Some(_) => self.word().into(),
        };
        Ok(Some((key, Some(Value { text, at }))))
    }

    /// Passes over the rest of the current list.
    pub(super) fn skip_list(&mut self) -> Result<(), ReadError> {
        let depth = self.open.len();
        while self.open.len() >= depth {
            self.pair()?;
        }
        Ok(())
    }

    /// Where the current list starts.
    pub(super) fn list_start(&self) -> usize {
        self.open.last().copied().unwrap_or(0)
    }

    pub(super) fn fault(&self, at: usize, cause: impl std::fmt::Display) -> ReadError {
        ReadError::invalid(cause).at_offset(self.text, at)
    }

    /// Moves past spaces and comments, and shows the next byte.
    fn peek(&mut self) -> Option<u8> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            if !rest.starts_with('#') {
                return rest.bytes().next();
            }
            self.at += rest.find('\n').unwrap_or(rest.len());
        }
    }

    fn word(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let length =
            rest.find(|c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"')).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Even in a file with escapes, `\"` ends the text if it ends the value.
    fn string(&mut self) -> Result<&'a str, ReadError> {
        let inside = &self.text[self.at + 1..];
        let is_end = |&length: &usize| {
            let mut after = inside[length + 1..].trim_start_matches(' ').chars();
            !self.has_escapes
                || !inside[..length].ends_with('\\')
                || matches!(after.next(), None | Some('\n' | ']'))
        };
        let length = memchr::memchr_iter(b'"', inside.as_bytes()).find(is_end);
        let length = length.ok_or_else(|| self.fault(self.at, "this quote is never closed; close it"))?;
        self.at += length + 2;
        Ok(&inside[..length])
    }
}

/// GML has no backslash escapes, but Gephi writes `\"`. Taken as a plain quote, that leaves a text open, or opens one
/// after a backslash.
fn has_escapes(text: &str) -> bool {
    if !text.contains("\\\"") {
        return false;
    }
    let mut rest = text;
    while let Some(start) = rest.find(['"', '#']) {
        let is_quote = rest[start..].starts_with('"');
        match rest[start + 1..].split_once(if is_quote { '"' } else { '\n' }) {
            _ if is_quote && rest[..start].ends_with('\\') => return true,
            Some((_, after)) => rest = after,
            None => return is_quote,
        }
    }
    false
}
