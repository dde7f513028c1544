//! Rows in brackets, as Python, NumPy, JSON and MATLAB print them: `[[1, 2], [3, 4]]`, `[("a", "b", 3)]`, `[1 2; 3 4]`.

use super::row::Kind;
use super::sheet::Sheet;
use crate::io::ReadError;
use crate::io::plumbing::text::{counted, trim};
use crate::limits;

pub(super) struct Rows {
    pub cells: Sheet,
    /// The code before the rows, such as `costs =`.
    pub name: String,
    pub are_tuples: bool,
}

/// Gives nothing for a text that only happens to start with a bracket.
pub(super) fn parse(text: &str) -> Result<Option<Rows>, ReadError> {
    let body = after_preamble(text);
    // C and Mathematica write braces.
    if body.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('{')) {
        return parse(&text.replace('{', "[").replace('}', "]"));
    }
    let Some(inside) = body.strip_prefix(['[', '(']) else { return Ok(None) };
    let is_nested = inside.trim_start().starts_with(['[', '(']);
    let rest = if is_nested { inside } else { body };
    let mut scanner = Scanner { rest, is_nested, cells: Sheet::default(), lengths: Vec::new() };
    let are_tuples = rest.trim_start().starts_with('(') && !(is_nested && body.starts_with('('));
    match scanner.rows() {
        Some(()) => {
            let Scanner { mut cells, lengths, .. } = scanner;
            if let Some(odd) = lengths.iter().position(|&length| length != lengths[0]).filter(|_| !are_tuples)
            {
                let (own, first) = (counted(lengths[odd], "cell"), lengths[0]);
                let cause = format!(
                    "row {} in brackets has {own} and the first has {first}; fill in the rest",
                    odd + 1
                );
                return Err(ReadError::invalid(cause));
            }
            cells.tidy();
            Ok(Some(Rows { cells, name: text[..text.len() - body.len()].to_owned(), are_tuples }))
        }
        None if is_nested && body.starts_with('[') => {
            let cause =
                "expected a list of rows such as [[1, 2], [3, 4]], and nothing after it; check the brackets";
            Err(ReadError::invalid(cause).at_offset(text, text.len() - scanner.rest.len()))
        }
        None => Ok(None),
    }
}

/// The text after comments, imports, prompts, `costs =` and `np.array(`.
fn after_preamble(text: &str) -> &str {
    fn after_name(text: &str, sign: char) -> &str {
        let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '.'));
        rest.trim_start().strip_prefix(sign).filter(|_| rest.len() < text.len()).map_or(text, str::trim_start)
    }
    let mut code = after_gaps(text);
    while ["import ", "from numpy ", ">>> "].iter().any(|start| code.starts_with(start)) {
        code = after_gaps(code.split_once('\n').map_or("", |(_, rest)| rest));
    }
    let assigned = after_name(code, '=');
    Some(after_name(assigned, '(')).filter(|rest| rest.starts_with('[')).unwrap_or(assigned)
}

/// The text after spaces, commas and comments.
fn after_gaps(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        let Some(comment) = text.strip_prefix("# ") else { return text };
        text = comment.split_once('\n').map_or("", |(_, rest)| rest);
    }
}

struct Scanner<'t> {
    rest: &'t str,
    is_nested: bool,
    cells: Sheet,
    /// How many cells each finished row has.
    lengths: Vec<usize>,
}

impl Scanner<'_> {
    fn rows(&mut self) -> Option<()> {
        while let Some(rest) = after_gaps(self.rest).strip_prefix(['[', '(']) {
            self.rest = rest;
            self.row()?;
        }
        self.rest = after_gaps(self.rest);
        if self.is_nested {
            self.rest = self.rest.strip_prefix([']', ')'])?;
        }
        let rest = after_gaps(self.rest).trim_end().trim_end_matches(';');
        let ends_call =
            rest.ends_with(')') && (rest.len() == 1 || rest.starts_with("dtype") && !rest.contains('\n'));
        (rest.is_empty() || ends_call).then_some(())
    }

    /// Takes the cells up to the closing bracket. In MATLAB, a semicolon or a line end starts another row.
    fn row(&mut self) -> Option<()> {
        let mut column = 0;
        loop {
            let next = after_gaps(self.rest);
            let ends_line = !self.is_nested && self.rest[..self.rest.len() - next.len()].contains('\n');
            let ending = next.chars().next().filter(|c| "]);".contains(*c));
            if (ending.is_some() || ends_line) && column > 0 {
                self.lengths.push(std::mem::take(&mut column));
            }
            self.rest = &next[usize::from(ending.is_some())..];
            match ending {
                Some(';') => {}
                // A name such as [a] is no row.
                Some(_) => return (self.is_nested || self.lengths.first() > Some(&1)).then_some(()),
                None if next.is_empty() || column == limits::COLUMNS => return None,
                None => {
                    let (text, kind) = self.cell()?;
                    let content = self.cells.keep(&text, kind);
                    self.cells.put(self.lengths.len() + 1, column, content);
                    column += 1;
                }
            }
        }
    }

    fn cell(&mut self) -> Option<(String, Kind)> {
        let text = self.rest;
        let (length, cell, kind) = match text.as_bytes()[0] {
            quote @ (b'\'' | b'"') => {
                let length = text[1..].find([char::from(quote), '\\', '\n'])?;
                if text.as_bytes()[length + 1] == quote {
                    (length + 2, trim(&text[1..=length]).to_owned(), Kind::Quoted)
                } else {
                    // Only JSON's escapes mean the same in all these languages.
                    let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
                    let name = trim(&strings.next()?.ok()?).to_owned();
                    (strings.byte_offset(), name, Kind::Quoted)
                }
            }
            b'{' => text.find('}').map(|end| (end + 1, text[..=end].to_owned(), Kind::Bare))?,
            _ => {
                let is_end = |c: char| c.is_whitespace() || ",;()[]".contains(c);
                let word = &text[..text.find(is_end).filter(|&end| end > 0)?];
                match text[word.len()..].strip_prefix('(') {
                    // As in Fraction(1, 3), np.float64(0.5) and float('inf').
                    Some(call) => {
                        let (arguments, _) = call.split_once(')')?;
                        let sign = if word.starts_with('-') { "-" } else { "" };
                        let number = arguments.trim_matches(['\'', '"']);
                        let number =
                            if word.ends_with("Fraction") { &number.replace(',', "/") } else { number };
                        (word.len() + arguments.len() + 2, format!("{sign}{number}"), Kind::Number)
                    }
                    None => (word.len(), word.replace("np.", "").replace("math.", ""), Kind::Number),
                }
            }
        };
        self.rest = &text[length..];
        Some((cell, kind))
    }
}
