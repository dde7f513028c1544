//! Answers as JSON.

use std::io::{self, Write};

use mg_graph::text::{escaped, is_unsafe};
use serde::ser::{Error, Serialize, Serializer};
use serde_json::ser::Formatter;
use serde_json::value::RawValue;

use super::{Style, Value};
use crate::key::Key;

/// An object with one key on each line, or all on one.
pub(super) fn write(keys: &[(Key, Value)], style: Style, output: &mut dyn Write) -> io::Result<()> {
    let [opening, colon, comma, closing] =
        if style.is_one_line { ["{", ":", ",", "}"] } else { ["{\n  ", ": ", ",\n  ", "\n}"] };
    for (at, (key, value)) in keys.iter().enumerate() {
        write!(output, "{}\"{}\"{colon}", if at == 0 { opening } else { comma }, key.name())?;
        write_json(&Styled(value, style), output)?;
    }
    writeln!(output, "{closing}")
}

/// Writes JSON with every character escaped that a terminal would obey, some of which serde leaves as they are.
pub(crate) fn write_json(value: &impl Serialize, output: &mut dyn Write) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(output, SafeForTerminals))?)
}

struct SafeForTerminals;

impl Formatter for SafeForTerminals {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, output: &mut W, text: &str) -> io::Result<()> {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            return output.write_all(text.as_bytes());
        }
        let escape = |character| format!("\\u{:04x}", u32::from(character));
        output.write_all(escaped(text, is_unsafe, escape).as_bytes())
    }
}

struct Styled<'a>(&'a Value, Style);

impl Serialize for Styled<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(value, style) = *self;
        match value {
            Value::Null => serializer.serialize_none(),
            Value::Bool(truth) => truth.serialize(serializer),
            Value::Count(count) => count.serialize(serializer),
            Value::Float(float) => float.serialize(serializer),
            Value::Text(text) => text.serialize(serializer),
            Value::Amount(amount) | Value::Rough(amount) => match style.decimals {
                Some(places) => RawValue::from_string(format!("{amount:.places$}"))
                    .map_err(Error::custom)?
                    .serialize(serializer),
                None => serializer.collect_str(amount),
            },
            Value::List(items) => serializer.collect_seq(items.iter().map(|item| Styled(item, style))),
            Value::Object(entries) => {
                serializer.collect_map(entries.iter().map(|(key, item)| (key, Styled(item, style))))
            }
        }
    }
}
