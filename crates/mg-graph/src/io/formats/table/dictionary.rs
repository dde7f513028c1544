//! The Python dictionaries in which networkx writes an edge's attributes: `{'weight': 4, 'colour': 'red'}`.

use hashbrown::HashMap;

use super::cursor::Table;
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::weight::{Weight, looks_numeric};
use crate::io::plumbing::weight_column::{self, Candidate};
use crate::io::{ReadError, ReadOptions};

pub(super) fn is_dictionary(cell: &str) -> bool {
    cell == "{}" || cell.starts_with("{'") || cell.starts_with("{\"")
}

/// The keys and values, without their quotes, or nothing if the dictionary is malformed.
fn entries(cell: &str) -> Option<Vec<(&str, &str)>> {
    let inside = cell.strip_prefix('{')?.strip_suffix('}')?;
    let (mut entries, mut start, mut colon) = (Vec::new(), 0, None);
    let (mut depth, mut quote, mut is_escaped) = (0usize, None, false);
    for (index, byte) in inside.bytes().chain(*b",").enumerate() {
        match (quote, byte) {
            (Some(_), _) if is_escaped => is_escaped = false,
            (Some(_), b'\\') => is_escaped = true,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.checked_sub(1)?,
            (None, b':') if depth == 0 => colon = colon.or(Some(index)),
            (None, b',') if depth == 0 => {
                match colon.take() {
                    Some(colon) => {
                        entries.push((plain(&inside[start..colon]), plain(&inside[colon + 1..index])))
                    }
                    None if inside[start..index].trim().is_empty() => {}
                    None => return None,
                }
                start = index + 1;
            }
            _ => {}
        }
    }
    (start > inside.len()).then_some(entries)
}

/// A value without its quotes, or without the type around it, as in `np.float64(0.5)`.
fn plain(value: &str) -> &str {
    let value = value.trim();
    let typed =
        value.strip_suffix(')').and_then(|call| call.split_once('(')).filter(|(name, _)| !name.is_empty());
    typed.map_or(value, |(_, argument)| argument).trim_matches(['\'', '"'])
}

/// The key that holds the weight, judging by every row.
pub(super) fn weight_key(
    body: &Table,
    column: usize,
    options: &ReadOptions,
) -> Result<Option<String>, ReadError> {
    let mut keys = HashMap::<String, bool>::new();
    for row in body.preview() {
        for (key, value) in entries(row.get(column)).unwrap_or_default() {
            if key == "weight" && options.weight_column.is_none() && !options.minimize {
                return Ok(Some(key.to_owned()));
            }
            *keys.entry_ref(key).or_default() |= looks_numeric(value);
        }
    }
    let mut candidates: Vec<_> =
        keys.iter().map(|(name, &is_numeric)| Candidate::attribute(name, is_numeric)).collect();
    candidates.sort_unstable_by_key(|candidate| candidate.name);
    Ok(weight_column::choose_attribute(&candidates, options)?.map(|place| candidates[place].name.to_owned()))
}

/// The weight under a key, if the dictionary has that key.
pub(super) fn weight(
    cell: &str,
    key: Option<&str>,
    collector: &Collector,
) -> Result<Option<Weight>, ReadError> {
    let entries = if cell.is_empty() { Some(Vec::new()) } else { entries(cell) };
    let entries =
        entries.ok_or_else(|| ReadError::invalid("expected attributes such as {'weight': 4} here"))?;
    let Some((_, value)) = entries.into_iter().find(|&(name, _)| Some(name) == key) else { return Ok(None) };
    // Python prints a fraction as Fraction(1, 3).
    let text = if cell.contains("Fraction(") { value.replace(", ", "/") } else { value.to_owned() };
    collector.weight(&text, || Weight::parse(&text)).map(Some)
}
