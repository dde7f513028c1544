//! What the text of a cell may be.

use hashbrown::HashSet;

use crate::io::plumbing::weight::{
    Weight, is_currency, is_digits, is_infinite, is_placeholder, looks_numeric,
};

/// Whether a cell is meant as a finite number, however it is dressed.
pub(super) fn is_number(cell: &str) -> bool {
    match cell.as_bytes().first() {
        None | Some(b'a'..=b'z' | b'A'..=b'Z') => false,
        _ => {
            Weight::short_decimal(cell).is_some()
                || looks_numeric(in_brackets(cell).unwrap_or(cell))
                || is_nil(cell)
        }
    }
}

/// Like [`is_number`], or infinite.
pub(super) fn is_weight(cell: &str) -> bool {
    is_number(cell) || is_infinite(cell)
}

/// Whether a cell is neither a number nor a stand-in for one.
pub(super) fn is_text(cell: &str) -> bool {
    !is_number(cell) && !is_placeholder(cell) && !is_dash(cell) && !cell.starts_with('=')
}

/// What stands between the brackets in which accountants put a loss: `(4)`, `($4.00)` or `$ (4)`.
pub(super) fn in_brackets(cell: &str) -> Option<&str> {
    cell.trim_matches(is_currency).trim().strip_prefix('(')?.strip_suffix(')')
}

/// Whether this is an accountant's 0, such as `$-`.
pub(super) fn is_nil(cell: &str) -> bool {
    let dash = cell.trim_matches(is_currency);
    dash.len() < cell.len() && is_dash(dash.trim())
}

pub(super) fn has_digits(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit())
}

pub(super) fn starts_with_digit(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_digit())
}

fn is_dash(cell: &str) -> bool {
    matches!(cell, "-" | "--" | "---" | "–" | "—" | "\u{2212}" | ".")
}

/// A cell that says whether there is a pair, and gives no weight.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    Yes,
    No,
    /// `X`, which strikes a pair out among numbers, and ticks one where there are none.
    Cross,
    /// A dash, `NA` and the like.
    Nothing,
}

impl Mark {
    #[inline]
    pub(super) fn of(cell: &str) -> Option<Self> {
        let may_be = cell.len() <= 6 && cell.as_bytes().last().is_some_and(|last| !last.is_ascii_digit());
        if may_be { Self::of_word(cell) } else { None }
    }

    fn of_word(cell: &str) -> Option<Self> {
        // R writes T and F, and only in capitals.
        let word = if matches!(cell, "T" | "F") { cell.to_owned() } else { cell.to_lowercase() };
        Some(match &*word {
            "yes" | "y" | "true" | "T" | "ja" | "wahr" | "oui" | "vrai" | "si" | "sí" | "sì" | "sim"
            | "да" | "tak" | "✓" | "✔" | "✅" => Self::Yes,
            "no" | "n" | "false" | "F" | "nein" | "falsch" | "non" | "faux" | "não" | "nee" | "нет"
            | "nie" => Self::No,
            "x" | "×" | "✗" | "✘" | "❌" => Self::Cross,
            "na" | "n/a" | "n.a." | "n.a" | "#n/a" | "#nv" | "<na>" | "nan" | "null" | "none" | "nil" => {
                Self::Nothing
            }
            _ => return is_dash(cell).then_some(Self::Nothing),
        })
    }
}

/// Whether a cell is empty or holds 0.
pub(super) fn is_zero(cell: &str) -> bool {
    cell.is_empty() || Weight::parse(&cell.replace(',', ".")).is_ok_and(|weight| weight == Weight::ZERO)
}

/// Whether a cell may count the seconds, or smaller units, since 1970.
pub(super) fn is_timestamp(cell: &str) -> bool {
    let whole = cell.split('.').next().unwrap_or_default();
    whole.len() >= 9 && is_digits(whole)
}

pub(super) fn are_distinct<'a>(mut texts: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::new();
    texts.all(|text| seen.insert(text))
}

/// Whether these are whole numbers in rising order.
pub(super) fn rise<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<u64>> = texts.map(|text| text.parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
}
