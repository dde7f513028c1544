//! The text of a cell's value.

use std::borrow::Cow;

use calamine::Data;

use super::moment;
use crate::io::formats::table::row::Kind;

pub(super) fn spell(value: &Data) -> (Cow<'_, str>, Kind) {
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

/// A formula without a result to trust. It must pass neither for a number nor for an empty cell.
pub(super) fn uncalculated(formula: &str) -> Data {
    Data::String(format!("={formula}"))
}
