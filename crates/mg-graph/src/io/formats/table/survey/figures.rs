//! What the numbers in a row or a column say about it. Floats will do, since they only raise or confirm a suspicion.

use std::cell::RefCell;

use crate::io::formats::table::cell_kinds::is_number;
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::row::Row;

/// The cells of a matrix, as lines along one axis. Each line has a cell in every place.
pub(super) struct Figures<'s, 'a> {
    rows: Vec<&'s Row<'a>>,
    columns: &'s [usize],
    pub are_columns: bool,
    numbers: RefCell<Numbers<'a>>,
}

/// Whether a line is worked out from others.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Derivation {
    Fails,
    /// It has no numbers to tell by.
    Unknown,
    /// Up to rounding, or in too few places to rule out chance.
    Fits,
    Holds,
}

impl<'s, 'a> Figures<'s, 'a> {
    pub(super) fn new(
        rows: Vec<&'s Row<'a>>,
        columns: &'s [usize],
        are_columns: bool,
        numbers: Numbers<'a>,
    ) -> Self {
        Self { rows, columns, are_columns, numbers: RefCell::new(numbers) }
    }

    pub(super) fn places(&self) -> std::ops::Range<usize> {
        0..if self.are_columns { self.rows.len() } else { self.columns.len() }
    }

    fn cell(&self, line: usize, place: usize) -> Option<(&Row<'a>, usize)> {
        let (row, column) = if self.are_columns { (place, line) } else { (line, place) };
        Some((self.rows.get(row)?, *self.columns.get(column)?))
    }

    pub(super) fn get(&self, line: usize, place: usize) -> Option<f64> {
        let (row, column) = self.cell(line, place).filter(|(row, column)| is_number(row.get(*column)))?;
        Some(self.numbers.borrow_mut().weight(row, column).ok()?.amount()?.to_f64())
    }

    pub(super) fn line(&self, line: usize) -> impl Iterator<Item = f64> + Clone {
        self.places().filter_map(move |place| self.get(line, place))
    }

    /// The numbers of a line, if they are whole and all differ.
    pub(super) fn identifiers(&self, line: usize) -> Option<Vec<f64>> {
        let numbers: Vec<_> = self.line(line).collect();
        let mut seen = hashbrown::HashSet::new();
        let are_ids = numbers.iter().all(|&it| it >= 0.0 && it.fract() == 0.0 && seen.insert(it.to_bits()));
        (are_ids && 2 * numbers.len() > self.places().len()).then_some(numbers)
    }

    /// Whether all numbers of the other lines lie outside the range of this one's, stretched by a factor.
    pub(super) fn stands_apart(&self, line: usize, others: &[usize], factor: f64) -> bool {
        let (least, most) = self.line(line).fold((f64::MAX, f64::MIN), |(a, b), it| (a.min(it), b.max(it)));
        let rest = || others.iter().flat_map(|&other| self.line(other));
        most > 0.0
            && (rest().all(|it| it * factor < least) || rest().all(|it| it > most * factor || it == 0.0))
    }

    pub(super) fn is_proportional(&self, line: usize, other: usize) -> bool {
        let mut ratios =
            self.places().filter_map(|place| Some(self.get(line, place)? / self.get(other, place)?));
        ratios.next().is_some_and(|first| ratios.all(|ratio| is_close(first, ratio, 0.0)))
    }

    /// Whether a line holds the sums, means, greatest or least numbers of the others, or counts them.
    pub(super) fn derivation(&self, line: usize, others: &[usize]) -> Derivation {
        // For each rule, whether it holds closely and whether it holds up to rounding.
        let (mut holds, mut checked, mut telling) = ([[true; 2]; 7], 0, 0);
        for place in self.places() {
            let Some(shown) = self.get(line, place) else { continue };
            let terms: Vec<_> = others.iter().filter_map(|&other| self.get(other, place)).collect();
            let (sum, count) = (terms.iter().sum::<f64>(), terms.len() as f64);
            let [least, most] =
                [f64::min, f64::max].map(|pick| terms.iter().copied().reduce(pick).unwrap_or(0.0));
            let unit = (0..9)
                .map(|places| 0.1f64.powi(places))
                .find(|unit| is_close(shown, (shown / unit).round() * unit, 0.0));
            let rounding = unit.unwrap_or(1e-9) / 2.0;
            let fine = if shown.fract() == 0.0 { 0.0 } else { rounding };
            let positive = terms.iter().filter(|&&it| it != 0.0).count();
            let rules = [
                (sum, 0.0, rounding * count),
                (sum / count, fine, rounding),
                (sum / others.len() as f64, fine, rounding),
                (sum / positive as f64, fine, rounding),
                (most, 0.0, 0.0),
                (least, 0.0, 0.0),
                (count, 0.0, 0.0),
            ];
            for ([closely, roughly], (value, close, rough)) in holds.iter_mut().zip(rules) {
                *closely &= is_close(shown, value, close);
                *roughly &= is_close(shown, value, rough);
            }
            if !holds.iter().any(|[_, roughly]| *roughly) {
                return Derivation::Fails;
            }
            checked += 1;
            telling += usize::from(positive > 1 && shown != 0.0 && most - least > 1.0);
        }
        // A line is the greatest or least of few others by chance, or because the matrix is sorted.
        let is_mere_copy = || others.iter().any(|&other| self.line(other).eq(self.line(line)));
        let is_sure = holds[..3].iter().any(|[closely, _]| *closely) && telling > 2
            || holds[4..6].iter().any(|[closely, _]| *closely) && telling > 4 && !is_mere_copy();
        match checked {
            0 => Derivation::Unknown,
            _ if is_sure => Derivation::Holds,
            _ => Derivation::Fits,
        }
    }
}

pub(super) fn is_close(one: f64, other: f64, slack: f64) -> bool {
    (one - other).abs() <= slack + 1e-9 * one.abs()
}
