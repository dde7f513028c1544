//! What the text of a cell may be.

use hashbrown::HashSet;

use crate::io::plumbing::weight::{Weight, is_digits, is_placeholder, looks_numeric};

pub(super) fn is_text(cell: &str) -> bool {
    !looks_numeric(cell) && !is_placeholder(cell)
}

/// Whether a cell is empty or holds 0.
pub(super) fn is_zero(cell: &str) -> bool {
    cell.is_empty() || Weight::parse(&cell.replace(',', ".")).is_ok_and(|weight| weight == Weight::ZERO)
}

/// Whether a cell may count the seconds, or smaller units, since 1970.
pub(super) fn is_timestamp(cell: &str) -> bool {
    cell.split('.').next().is_some_and(|whole| whole.len() >= 9 && is_digits(whole))
}

pub(super) fn are_distinct<'a>(mut texts: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::new();
    texts.all(|text| seen.insert(text))
}
