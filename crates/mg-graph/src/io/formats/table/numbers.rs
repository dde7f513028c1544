//! Numbers as spreadsheets write them: decimal commas, separated thousands, currency signs, percentages, and
//! losses in brackets.
//!
//! A table has one decimal mark. `1,234` alone does not tell which, so the first cell that does tell decides.

use std::ops::Range;

use super::cell_kinds::{in_brackets, is_nil, is_zero, rank_in};
use super::cursor::Table;
use super::row::{Kind, Row};
use crate::AmountError;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::{Weight, is_currency, is_digits, is_group_space, looks_numeric, refused};
use crate::io::{DecimalMark, ReadError, Setting};

pub(in crate::io) struct Numbers<'a> {
    mark: Option<DecimalMark>,
    /// Where to look for the mark when a cell first needs it.
    body: Table<'a>,
    columns: Range<usize>,
    /// Whether that search has ended with a number that fits both marks, and no other clue.
    is_doubtful: bool,
    /// The first cell with each unit so far, and its place.
    units: Vec<(char, String, [usize; 2])>,
    /// Whether a number other than 0 has had none.
    has_plain: bool,
}

impl<'a> Numbers<'a> {
    pub(super) fn new(body: &Table<'a>, columns: Range<usize>, mark: Option<DecimalMark>) -> Self {
        Self { mark, body: body.clone(), columns, is_doubtful: false, units: Vec::new(), has_plain: false }
    }

    #[inline(always)]
    pub(super) fn weight(&mut self, row: &Row, column: usize) -> Result<Weight, ReadError> {
        let text = row.get(column);
        match Weight::short_decimal(text) {
            Some(weight) if self.mark == Some(DecimalMark::Point) || !text.as_bytes().contains(&b'.') => {
                self.has_plain |= weight != Weight::ZERO;
                Ok(weight)
            }
            _ => self.parse(row, column, "weight", Weight::from_plain),
        }
    }

    /// The nearest double.
    #[inline]
    pub(super) fn coordinate(&mut self, row: &Row, column: usize) -> Result<f64, ReadError> {
        let text = row.get(column);
        let is_plain = self.mark == Some(DecimalMark::Point) || !text.as_bytes().contains(&b'.');
        let float = |text: &str| text.parse().ok().filter(|it: &f64| it.is_finite());
        let exact = |text: &str| {
            Weight::from_plain(text)?.amount().map(|it| it.to_f64()).ok_or(AmountError::NotFinite)
        };
        match float(text).filter(|_| is_plain) {
            Some(number) => Ok(number),
            None => self.parse(row, column, "coordinate", |text| float(text).map_or_else(|| exact(text), Ok)),
        }
    }

    /// The number in a cell, near enough to raise a doubt.
    pub(super) fn figure(&mut self, row: &Row, column: usize) -> Option<f64> {
        let plain = row.get(column).parse().ok().filter(|_| self.mark != Some(DecimalMark::Comma));
        plain.or_else(|| Some(self.weight(row, column).ok()?.amount()?.to_f64())).filter(|it| it.is_finite())
    }

    /// The refusal of amounts in two currencies, or of percentages beside other numbers.
    pub(super) fn doubt_on_units(&self) -> Option<ReadError> {
        let (other, (_, text, [line, column])) = match &self.units[..] {
            [first, second, ..] => (quoted(&first.1), second),
            [only] if only.0 == '%' && self.has_plain => ("the numbers without a sign".to_owned(), only),
            _ => return None,
        };
        let cause = format!("{} is in another unit than {other}; write all amounts in one", quoted(text));
        Some(ReadError::ambiguous(cause).at(*line, *column))
    }

    /// Rewrites a cell with a decimal point and nothing else, and hands it to `parse`.
    #[inline(never)]
    pub(super) fn parse<T>(
        &mut self,
        row: &Row,
        column: usize,
        role: &str,
        parse: impl Fn(&str) -> Result<T, AmountError>,
    ) -> Result<T, ReadError> {
        let text = row.get(column);
        let blame = |error| row.blame(column, error);
        if text.is_empty() {
            return Err(blame(ReadError::invalid(format!(
                "the {role} is missing; fill it in or remove the row"
            ))));
        }
        if text.starts_with('=') {
            return Err(blame(ReadError::invalid(format!(
                "the {role} {} is a formula that was never calculated; recalculate and save the file in a spreadsheet",
                quoted(text)
            ))));
        }
        if let Some(rank) = rank_in(text) {
            return parse(&rank.to_string()).map_err(|why| blame(refused(role, text, why)));
        }
        match text.chars().find(|&c| c == '%' || is_currency(c)).filter(|_| !is_nil(text)) {
            Some(unit) if self.units.iter().all(|it| it.0 != unit) => {
                self.units.push((unit, text.to_owned(), [row.line, row.margin + column + 1]));
            }
            unit => {
                self.has_plain |= unit.is_none() && !is_zero(text) && !is_nil(text) && looks_numeric(text)
            }
        }
        let percentage = text.strip_suffix('%').filter(|number| !number.contains(['/', 'e', 'E']));
        let mut plain = bare(percentage.unwrap_or(text));
        if row.cells[column].kind != Kind::Number && looks_numeric(&plain) {
            let has_mark = plain.contains(['.', ',']);
            let mark = if has_mark { self.mark(text).map_err(blame)? } else { DecimalMark::Point };
            plain = match without_groups(&plain, mark) {
                Some(plain) => plain,
                None if has_mark && without_groups(&plain, other(mark)).is_some() => {
                    return Err(blame(clash(text, mark)));
                }
                None => plain,
            };
        }
        if percentage.is_some() {
            plain += "e-2";
        }
        parse(&plain).map_err(|why| blame(refused(role, text, why)))
    }

    fn mark(&mut self, text: &str) -> Result<DecimalMark, ReadError> {
        if let Some(mark) = self.mark {
            return Ok(mark);
        }
        if self.is_doubtful {
            return self.mark_without_clue(text);
        }
        // Semicolons and euros come from locales in which 1.234 is a thousand and more, as it may be beside 950.
        let mut is_doubtful = self.body.delimiter() == Some(b';');
        for row in self.body.preview() {
            let cells = row.cells.iter().take(self.columns.end).skip(self.columns.start);
            for cell in cells.filter(|cell| cell.kind != Kind::Number) {
                is_doubtful |= cell.text.contains('€') || cell.text.len() == 3 && is_digits(&cell.text);
                if !cell.text.contains(['.', ',']) {
                    continue;
                }
                let plain = bare(cell.text.trim_end_matches('%'));
                let fits = |mark| looks_numeric(&plain) && without_groups(&plain, mark).is_some();
                match (fits(DecimalMark::Point), fits(DecimalMark::Comma)) {
                    (true, false) => return Ok(*self.mark.insert(DecimalMark::Point)),
                    // Those who write these signs first write a decimal point.
                    (true, true) if cell.text.trim_start_matches(['(', '-']).starts_with(['$', '£']) => {
                        return Ok(*self.mark.insert(DecimalMark::Point));
                    }
                    (false, true) => return Ok(*self.mark.insert(DecimalMark::Comma)),
                    (both, _) => is_doubtful |= both && plain.contains(','),
                }
            }
        }
        self.is_doubtful = is_doubtful;
        self.mark_without_clue(text)
    }

    fn mark_without_clue(&mut self, text: &str) -> Result<DecimalMark, ReadError> {
        if self.is_doubtful && without_groups(&bare(text.trim_end_matches('%')), DecimalMark::Comma).is_some()
        {
            let doubt = ReadError::ambiguous(format!(
                "the mark in {} may separate decimals or thousands",
                quoted(text)
            ));
            let doubt = doubt.cure([Setting::DecimalMark(DecimalMark::Point)], "for 1,234.5");
            return Err(doubt.cure([Setting::DecimalMark(DecimalMark::Comma)], "for 1.234,5"));
        }
        Ok(*self.mark.insert(DecimalMark::Point))
    }
}

fn other(mark: DecimalMark) -> DecimalMark {
    if mark == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point }
}

fn clash(text: &str, mark: DecimalMark) -> ReadError {
    let name = if mark == DecimalMark::Point { "point" } else { "comma" };
    ReadError::invalid(format!(
        "{} does not fit the decimal {name} that applies to this table; write all numbers one way",
        quoted(text)
    ))
}

/// The whole number that a name spells as a float, such as `7.0` or `7e+00`, or in full-width digits.
pub(super) fn whole_number(name: &str) -> Option<String> {
    if !name.contains(|c| matches!(c, '.' | '+' | '０'..='９')) {
        return None;
    }
    let number = Weight::from_plain(&bare(name)).ok()?.whole()?;
    (!name.starts_with('+')).then(|| number.to_string())
}

/// A cell without its currency sign or a comment after it, and with ASCII digits and signs.
fn bare(text: &str) -> String {
    let text = text.split_once(" #").map_or(text, |(number, _)| number);
    if is_nil(text) {
        return "0".to_owned();
    }
    let loss = in_brackets(text).or_else(|| text.strip_prefix(['-', '\u{2212}']));
    let (sign, unsigned) = loss.map_or(("", text), |rest| ("-", rest));
    let narrow = |c: char| match c {
        '\u{ff0b}'..='\u{ff19}' => char::from((u32::from(c) - 0xfee0) as u8),
        '\u{2212}' => '-',
        _ => c,
    };
    sign.chars().chain(unsigned.trim_matches(is_currency).trim().chars().map(narrow)).collect()
}

/// A number with a decimal point and no separators, if it is well formed under this mark.
fn without_groups(text: &str, mark: DecimalMark) -> Option<String> {
    if let Some((above, below)) = text.split_once('/') {
        return Some(format!(
            "{}/{}",
            without_groups(above.trim(), mark)?,
            without_groups(below.trim(), mark)?
        ));
    }
    let (decimal, thousands) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let unsigned = text.trim_start_matches(['+', '-']);
    let (mantissa, exponent) = unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let groups: Vec<_> = whole.split(|c| c == thousands || is_group_space(c)).collect();
    let is_grouped_well = match groups[..] {
        // India groups by two after the first three.
        [first, ref middle @ .., last] => {
            matches!(first.len(), 1..=3)
                && !first.starts_with('0')
                && last.len() == 3
                && exponent.is_empty()
                && (middle.iter().all(|group| group.len() == 3)
                    || thousands == ',' && middle.iter().all(|group| group.len() == 2))
        }
        _ => true,
    };
    let sign = &text[..text.len() - unsigned.len()];
    let point = if fraction.is_empty() { "" } else { "." };
    (is_grouped_well && (fraction.is_empty() || is_digits(fraction)))
        .then(|| format!("{sign}{}{point}{fraction}{exponent}", groups.concat()))
}
