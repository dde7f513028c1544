//! The text of a cell's value.

use std::borrow::Cow;

use calamine::Data;

use super::moment;
use crate::io::formats::table::row::Kind;

pub(super) enum Value {
    Stored(Data),
    /// A formula without a result to trust. It must pass for no number, name or empty cell.
    Uncalculated(String),
}

pub(super) fn spell(value: &Value) -> (Cow<'_, str>, Kind) {
    let value = match value {
        Value::Stored(value) => value,
        Value::Uncalculated(formula) => return (format!("={formula}").into(), Kind::Formula),
    };
    let text = match value {
        Data::Int(number) => return (number.to_string().into(), Kind::Number),
        Data::Float(number) => return (number.to_string().into(), Kind::Number),
        Data::Empty => "".into(),
        Data::String(text) => text.into(),
        Data::Bool(truth) => if *truth { "TRUE" } else { "FALSE" }.into(),
        Data::DateTime(serial) => moment::of_serial(*serial).into(),
        Data::DateTimeIso(text) | Data::DurationIso(text) => moment::of_iso(text).into(),
        Data::Error(error) => error.to_string().into(),
    };
    (text, Kind::Bare)
}
