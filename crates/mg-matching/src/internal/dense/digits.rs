//! Reading the gains of a matrix of floats as whole numbers, a few binary digits at a time.

use multiversion::multiversion;

use crate::Objective;
use crate::cell::{Binary, Cell, Exact};

/// How large the finite cells of a matrix are.
pub(crate) struct Extent {
    largest: f64,
    /// The size of the worst gain below 0.
    pub(super) largest_loss: f64,
    pub(crate) are_all_finite: bool,
}

impl Extent {
    /// An exponent above that of every finite cell.
    pub(super) fn ceiling(&self) -> i64 {
        self.largest.binary().ceiling().unwrap_or(0)
    }
}

/// Compares the floats as their bits, which vectorises.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(crate) fn extent<C: Cell>(cells: &[C], objective: Objective) -> Extent {
    let (infinity, minimizes) = (f64::INFINITY.to_bits() as i64, objective.minimizes());
    let (mut any, mut largest, mut largest_loss) = (0, 0, 0);
    for cell in cells {
        let (size, is_loss) =
            (cell.nearest().abs().to_bits() as i64, cell.nearest().is_sign_negative() != minimizes);
        let finite_size = if size < infinity { size } else { 0 };
        (any, largest) = (size.max(any), finite_size.max(largest));
        largest_loss = largest_loss.max(if is_loss { finite_size } else { 0 });
    }
    let [largest, largest_loss] = [largest, largest_loss].map(|bits: i64| f64::from_bits(bits as u64));
    Extent { largest, largest_loss, are_all_finite: any < infinity }
}

/// Each gain in whole units of 2^`unit`, plus `shift`. A cell that is not finite gets `forbidden`.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn leading<C: Cell>(
    cells: &[C],
    objective: Objective,
    unit: i64,
    shift: i64,
    forbidden: i64,
) -> Vec<i64> {
    let mut weights = vec![0; cells.len()];
    for (weight, &cell) in weights.iter_mut().zip(cells) {
        let units = gain(cell, objective).units(unit).wrapping_add(shift);
        *weight = if cell.nearest().is_finite() { units } else { forbidden };
    }
    weights
}

#[inline]
pub(super) fn gain<C: Cell>(cell: C, objective: Objective) -> Binary {
    let number = cell.binary();
    Binary { is_negative: number.is_negative != objective.minimizes(), ..number }
}

impl Binary {
    /// The least power of two above its size, as an exponent. There is none for 0.
    #[inline]
    pub(crate) fn ceiling(self) -> Option<i64> {
        self.size.checked_ilog2().map(|log| self.exponent + i64::from(log) + 1)
    }

    /// How many units of 2^`unit` it holds, rounded towards 0. That must fit a word.
    #[inline]
    pub(super) fn units(self, unit: i64) -> i64 {
        let (up, down) = ((self.exponent - unit).max(0), (unit - self.exponent).max(0));
        let size = if up.max(down) < 64 { (self.size << up >> down) as i64 } else { 0 };
        if self.is_negative { size.wrapping_neg() } else { size }
    }

    /// What [`units`](Self::units) leaves over.
    #[inline]
    pub(super) fn below(self, unit: i64) -> Self {
        let digits = (unit - self.exponent).clamp(0, 64) as u32;
        Self { size: self.size & !u64::MAX.unbounded_shl(digits), ..self }
    }
}
