//! JSON, taken apart one level at a time, so that each number keeps its exact text and each value its place.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::attributed::{Value, check_nesting};
use super::payoffs;
use super::text::quoted;
use super::weight::{Weight, is_digits};
use crate::Amount;
use crate::io::ReadError;

/// A text that has been made ready for parsing.
pub struct Document<'a>(Cow<'a, str>);

impl<'a> Document<'a> {
    /// Refuses a text that is nested too deeply.
    pub fn new(text: &'a str) -> Result<Self, ReadError> {
        prepare(text).map(Self)
    }

    /// The outermost value, if the whole text is valid.
    pub fn root(&self) -> Result<Json<'_>, ReadError> {
        let root: &RawValue = serde_json::from_str(&self.0).map_err(malformed)?;
        Ok(Json { document: &self.0, raw: root.get() })
    }

    /// The outermost values, of which JSON Lines has several. There is at least one.
    pub(in crate::io) fn roots(&self) -> Result<Vec<Json<'_>>, ReadError> {
        let values = serde_json::Deserializer::from_str(&self.0).into_iter::<&RawValue>();
        let roots = values.map(|raw| Ok(Json { document: &self.0, raw: raw.map_err(malformed)?.get() }));
        let roots: Vec<_> = roots.collect::<Result<_, ReadError>>()?;
        if roots.is_empty() { Ok(vec![self.root()?]) } else { Ok(roots) }
    }
}

fn malformed(error: serde_json::Error) -> ReadError {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    ReadError::invalid(format!("this is not valid JSON: {cause}")).at(error.line(), error.column().max(1))
}

/// Checks the nesting, and puts quotes around the `NaN` and `Infinity` that Python writes and JSON lacks.
fn prepare(text: &str) -> Result<Cow<'_, str>, ReadError> {
    let (mut mended, mut copied) = (String::new(), 0);
    let (mut depth, mut in_string, mut is_escaped) = (0usize, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = in_string,
            b'"' => in_string = !in_string,
            _ if in_string || at < copied => {}
            b'[' | b'{' => {
                depth += 1;
                check_nesting(depth, text, at)?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                if let Some(word) =
                    ["NaN", "Infinity", "-Infinity"].into_iter().find(|word| text[at..].starts_with(word))
                {
                    mended.extend([&text[copied..at], "\"", word, "\""]);
                    copied = at + word.len();
                }
            }
            _ => {}
        }
    }
    Ok(if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(mended + &text[copied..]) })
}

/// A value that is known to be valid JSON.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    pub(in crate::io) document: &'a str,
    /// A part of `document`.
    pub raw: &'a str,
}

/// An object, taken apart.
pub struct Object<'a> {
    pub(in crate::io) whole: Json<'a>,
    /// In the order of the file.
    pub members: Vec<(String, Json<'a>)>,
}

impl<'a> Json<'a> {
    /// Whether this is an object.
    pub fn is_object(self) -> bool {
        self.raw.starts_with('{')
    }

    pub(in crate::io) fn is_array(self) -> bool {
        self.raw.starts_with('[')
    }

    /// The members of an object.
    pub fn object(self) -> Result<Object<'a>, ReadError> {
        let Members(members) = self.parse("an object { ... }")?;
        Ok(Object {
            whole: self,
            members: members.into_iter().map(|(key, raw)| (key, self.part(raw))).collect(),
        })
    }

    /// The items of a list.
    pub fn array(self) -> Result<Vec<Self>, ReadError> {
        let items: Vec<&RawValue> = self.parse("a list [ ... ]")?;
        Ok(items.into_iter().map(|raw| self.part(raw)).collect())
    }

    /// The content of a string, or else the value as it is written, without spaces.
    pub(in crate::io) fn value(self) -> Result<Value<'a>, ReadError> {
        let text = match self.raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(plain) if !plain.contains('\\') => plain.into(),
            Some(_) => self.parse::<String>("a valid text")?.into(),
            None if self.is_array() => {
                self.raw.lines().map(str::trim).collect::<String>().replace(", ", ",").into()
            }
            None => self.raw.into(),
        };
        Ok(Value { text, at: self.offset() })
    }

    /// Like [`value`](Self::value), for an id that may be the number 7 in one place, and "7" or 7.0 in another.
    pub(in crate::io) fn id(self) -> Result<Value<'a>, ReadError> {
        let mut value = self.value()?;
        if !is_digits(self.raw)
            && let Some(number) = Weight::from_plain(self.raw).ok().and_then(|it| it.amount())
        {
            value.text = number.to_string().into();
        }
        Ok(value)
    }

    /// The content of a string.
    pub fn text(self) -> Result<Cow<'a, str>, ReadError> {
        if self.raw.starts_with('"') {
            Ok(self.value()?.text)
        } else {
            self.parse::<String>("a text").map(Cow::Owned)
        }
    }

    /// A string or a number, read digit by digit.
    pub fn amount(self) -> Result<Amount, ReadError> {
        payoffs::parse(&self.value()?.text).map_err(|error| error.at_offset(self.document, self.offset()))
    }

    /// Refuses the amounts found in this value if they cannot be added up within the limits.
    pub fn check_sum<'b>(
        self,
        amounts: impl ExactSizeIterator<Item = &'b Amount> + Clone,
    ) -> Result<(), ReadError> {
        payoffs::check_sum(amounts).map_err(|error| error.at_offset(self.document, self.offset()))
    }

    /// An error at this value.
    pub fn fault(self, cause: impl fmt::Display) -> ReadError {
        ReadError::invalid(cause).at_offset(self.document, self.offset())
    }

    fn offset(self) -> usize {
        self.raw.as_ptr().addr() - self.document.as_ptr().addr()
    }

    fn part(self, raw: &'a RawValue) -> Self {
        Self { raw: raw.get(), ..self }
    }

    /// This value as a `T`, which `expected` describes.
    pub fn parse<T: Deserialize<'a>>(self, expected: &str) -> Result<T, ReadError> {
        serde_json::from_str(self.raw)
            .map_err(|_| self.fault(format!("expected {expected}, but found {}", quoted(self.raw))))
    }
}

impl<'a> Object<'a> {
    /// The value of a key in any letter case, unless it is null.
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        let find = |same: fn(&str, &str) -> bool| self.members.iter().find(|(name, _)| same(name, key));
        let member = find(|a, b| a == b).or_else(|| find(str::eq_ignore_ascii_case));
        member.map(|&(_, value)| value).filter(|value| value.raw != "null")
    }

    pub(in crate::io) fn required(&self, key: &str) -> Result<Json<'a>, ReadError> {
        self.get(key).ok_or_else(|| self.whole.fault(format!("this object has no \"{key}\"; add it")))
    }

    /// The items of a list, or none if its key is absent.
    pub(in crate::io) fn list(&self, key: &str) -> Result<Vec<Json<'a>>, ReadError> {
        self.get(key).map_or(Ok(Vec::new()), Json::array)
    }
}

struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
