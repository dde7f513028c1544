//! What the text of a cell may be.

use hashbrown::HashSet;

use crate::io::plumbing::headings::{is_choice, ordinal};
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

/// Whether a cell is a weight or a mark.
pub(super) fn is_value(cell: &str) -> bool {
    is_weight(cell) || Mark::of(cell).is_some()
}

/// Whether a cell is neither that nor a stand-in for it.
pub(super) fn is_word(cell: &str) -> bool {
    is_text(cell) && Mark::of(cell).is_none()
}

/// The number in a cell, if it is whole.
pub(super) fn whole(cell: &str) -> Option<i64> {
    Weight::short_decimal(cell)?.whole()
}

/// The rank in a cell such as `2nd` or `Second choice`, as the grid of a form has it.
pub(super) fn rank_in(cell: &str) -> Option<usize> {
    let (rank, rest) = cell.split_once(' ').unwrap_or((cell, "choice"));
    let is_ordinal = cell.len() < 24 && ["st", "nd", "rd", "th"].iter().any(|end| rank.ends_with(end));
    ordinal(Some(rank).filter(|_| is_ordinal && !rest.contains(' ') && is_choice(rest))?)
}

/// Whether a cell is a date or a time of day.
pub(super) fn is_time(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    starts_with_digit(cell)
        && 2 * digits >= cell.len().min(20)
        && (cell.contains(':') || cell.matches(['-', '/', '.']).count() == 2)
}

/// Whether cells may count the seconds or milliseconds from 1970 to days between 2001 and 2033.
pub(super) fn are_clocks<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let mut wholes = cells.map(|cell| cell.split('.').next().unwrap_or_default());
    wholes.clone().all(|it| matches!(it.len(), 10 | 13) && it.starts_with('1') && is_digits(it))
        && wholes.any(|it| !it.ends_with("00000000"))
}

pub(super) fn are_distinct<'a>(mut texts: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::new();
    texts.all(|text| seen.insert(text))
}

/// The first of these, if they are two or more whole numbers that go up by one.
pub(super) fn counts_up<'a>(mut texts: impl Iterator<Item = &'a str>) -> Option<i64> {
    let first = whole(texts.next()?).filter(|first| (0..i64::MAX / 2).contains(first))?;
    let last = texts.try_fold(first, |last, text| whole(text).filter(|&it| it == last + 1))?;
    (last > first).then_some(first)
}
