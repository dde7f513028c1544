//! The value of a cell, which is in its attributes or else in its paragraphs.

use calamine::Data;
use quick_xml::events::{BytesStart, Event};

use super::events::Events;
use crate::io::ReadError;
use crate::io::formats::table::workbook::book::damaged;
use crate::io::formats::table::workbook::value::Value;
use crate::io::formats::table::workbook::xml::{attributes, count, is_true};
use crate::io::plumbing::text::{quoted, unescape_entities};

/// Reads to the end of the cell just opened. `allow` is asked before a count becomes so many spaces.
pub(super) fn value(
    tag: &BytesStart,
    events: &mut Events,
    allow: impl FnMut(usize) -> Result<(), ReadError>,
) -> Result<Value, ReadError> {
    let names =
        ["value-type", "value", "date-value", "time-value", "boolean-value", "string-value", "formula"];
    let [kind, number, date, time, truth, text, formula] = attributes(tag, names)?;
    let shown = paragraphs(events, allow)?;
    // A formula that failed may have the value 0 or "", with the error in its paragraph alone.
    let shows_error = shown.as_ref().is_some_and(|text| {
        text.starts_with("Err:") || text.starts_with('#') && text.contains(char::is_alphabetic)
    });
    let stored = match kind.as_deref() {
        _ if formula.is_some() && shows_error => None,
        Some("float" | "percentage" | "currency") | None => {
            let parse = |text: &str| {
                text.trim().parse().map_err(|_| damaged(format!("{} is no number", quoted(text))))
            };
            number.as_deref().map(parse).transpose()?.map(Data::Float)
        }
        Some("date") => date.map(|date| Data::DateTimeIso(date.into())),
        Some("time") => time.map(|time| Data::DurationIso(time.into())),
        Some("boolean") => truth.is_some().then(|| Data::Bool(is_true(&truth))),
        Some(_) => {
            text.filter(|text| !text.is_empty() || shown.is_none()).map(|text| Data::String(text.into()))
        }
    };
    // The formula starts with the name of its dialect, as in `of:=1+2`.
    let formula = || {
        formula
            .map(|text| Value::Uncalculated(text.split_once('=').map_or(&*text, |(_, rest)| rest).to_owned()))
    };
    Ok(stored
        .or(shown.map(Data::String))
        .map(Value::Stored)
        .or_else(formula)
        .unwrap_or(Value::Stored(Data::Empty)))
}

/// The text of the cell's own paragraphs, if it has any. Comments and drawings have theirs deeper down.
fn paragraphs(
    events: &mut Events,
    mut allow: impl FnMut(usize) -> Result<(), ReadError>,
) -> Result<Option<String>, ReadError> {
    let (mut text, mut has_paragraph) = (String::new(), false);
    while let Some(child) = events.child()? {
        if !matches!(child.local_name().into_inner(), "p" | "h") {
            events.skip()?;
            continue;
        }
        text.extend(std::mem::replace(&mut has_paragraph, true).then_some('\n'));
        let depth = events.depth;
        while events.depth >= depth {
            match events.next()? {
                Event::Text(piece) => text += &piece.xml10_content(),
                Event::CData(piece) => text += &piece.xml10_content(),
                Event::GeneralRef(name) => text += &unescape_entities(&format!("&{};", &*name)),
                Event::Start(tag) => match tag.local_name().into_inner() {
                    "s" => {
                        let [spaces] = attributes(&tag, ["c"])?;
                        let spaces = count(spaces.filter(|spaces| spaces != "0"))?.unwrap_or(1);
                        allow(spaces)?;
                        text.extend(std::iter::repeat_n(' ', spaces));
                    }
                    "tab" => text.push('\t'),
                    "line-break" => text.push('\n'),
                    "annotation" | "ruby-text" => _ = events.skip()?,
                    _ => {}
                },
                _ => {}
            }
        }
    }
    Ok(has_paragraph.then_some(text))
}
