//! An assignment with its proof.

use std::sync::OnceLock;

use mg_graph::Amount;
use ndarray::ArrayRef2;

use super::Costs;
use crate::cell::{self, Binary, Cell};
use crate::internal::matrix::{Duals, Solved};
use crate::{Aim, Objective};

/// A column for some of the rows, with a cover that proves it the best.
///
/// No amount of the cover is negative. Those of a cell's row and column, plus the multiplier, reach the cell's
/// [gain](Objective), and the whole cover, plus the multiplier for each pair, is what the assignment gains.
///
/// The amounts are worked out when they are first asked for, since on a small matrix they cost more than solving.
#[derive(Clone, Debug)]
pub struct Assignment {
    objective: Objective,
    limit: Binary,
    columns: Vec<Option<usize>>,
    column_count: usize,
    /// Whether the cells and the limit are whole, and so the cover can be.
    is_whole: bool,
    value: OnceLock<Amount>,
    cover: OnceLock<Box<Cover>>,
    /// What those two follow from, and whether its rows are our columns. A claim has them from the start.
    solved: Option<(Solved, bool)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Cover {
    rows: Vec<Amount>,
    columns: Vec<Amount>,
    multiplier: Amount,
}

impl Assignment {
    /// A heaviest assignment from elsewhere, which is only a claim until it passes [`check`](Self::check).
    /// Panics if it names a cell outside the matrix.
    pub fn new<C: Cell>(
        matrix: &ArrayRef2<C>,
        columns: Vec<Option<usize>>,
        row_cover: Vec<Amount>,
        column_cover: Vec<Amount>,
    ) -> Self {
        let chosen = columns.iter().enumerate().filter_map(|(row, column)| Some(matrix[[row, (*column)?]]));
        let (value, column_count) = (cell::total(chosen).into(), column_cover.len());
        let cover =
            Box::new(Cover { rows: row_cover, columns: column_cover, multiplier: Amount::ZERO }).into();
        Self {
            objective: Objective::Heaviest,
            limit: Binary::default(),
            columns,
            column_count,
            is_whole: false,
            value,
            cover,
            solved: None,
        }
    }

    pub(super) fn of(solved: Solved, costs: &Costs, aim: Aim) -> Self {
        let mut columns = vec![None; costs.shape().0];
        for (own, pair) in solved.pairs.iter().enumerate() {
            if let &Some((other, _)) = pair {
                let (row, column) = costs.upright((own, other as usize));
                columns[row] = Some(column);
            }
        }
        Self {
            objective: aim.objective(),
            limit: aim.limit.map(|it| it.exact).unwrap_or_default(),
            columns,
            column_count: costs.shape().1,
            is_whole: costs.cells.is_whole() && aim.limit.is_none_or(|it| it.float.fract() == 0.0),
            value: OnceLock::new(),
            cover: OnceLock::new(),
            solved: Some((solved, costs.is_transposed)),
        }
    }

    /// The same claim under another objective, with the dual of the number of pairs.
    #[must_use]
    pub fn under(self, objective: Objective, multiplier: Amount) -> Self {
        let (value, cover) = (self.value().clone().into(), Cover { multiplier, ..self.cover().clone() });
        Self { objective, value, cover: Box::new(cover).into(), solved: None, ..self }
    }

    fn solved(&self) -> &(Solved, bool) {
        self.solved.as_ref().expect("a claim has its amounts")
    }

    fn cover(&self) -> &Cover {
        self.cover.get_or_init(|| {
            let (solved, is_transposed) = self.solved();
            let duals = solved.duals();
            let Duals { profits, prices, unit } = if self.is_whole { duals.whole() } else { duals };
            let [profits, prices] =
                [profits, prices].map(|duals| duals.into_iter().map(|it| cell::dyadic(it, unit)).collect());
            let (rows, columns) = if *is_transposed { (prices, profits) } else { (profits, prices) };
            Box::new(Cover { rows, columns, multiplier: -solved.ceiling().amount() })
        })
    }

    /// What it is the best at.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// What a cell must beat to form a pair, unless the most pairs are wanted.
    pub(crate) fn limit(&self) -> Amount {
        self.limit.amount()
    }

    /// Whether all of the shorter side is assigned.
    pub fn is_full(&self) -> bool {
        self.columns.iter().flatten().count() == self.columns.len().min(self.column_count)
    }

    /// The dual of the number of pairs. Unless the most pairs are wanted, it is the gain of the limit, or 0.
    pub fn multiplier(&self) -> &Amount {
        &self.cover().multiplier
    }

    /// The total of the chosen cells.
    pub fn value(&self) -> &Amount {
        self.value.get_or_init(|| {
            let cost = cell::sum(self.solved().0.pairs.iter().flatten().map(|pair| pair.1));
            self.objective.gain(-cost)
        })
    }

    /// The column of each row.
    pub fn columns(&self) -> &[Option<usize>] {
        &self.columns
    }

    /// Each row's amount in the cover.
    pub fn row_cover(&self) -> &[Amount] {
        &self.cover().rows
    }

    /// Each column's amount in the cover.
    pub fn column_cover(&self) -> &[Amount] {
        &self.cover().columns
    }

    /// The duals of the rows and of the columns, in the cells' own sign.
    ///
    /// Those of a row and a column add up to their cell, less any limit, where they are paired, and are no worse than that
    /// elsewhere. Without a limit, all of them add up to the value if the assignment is [full](Self::is_full).
    pub fn duals(&self) -> [Vec<Amount>; 2] {
        let Cover { rows, columns, multiplier } = self.cover();
        // The side that is all in pairs takes the multiplier. Of two such sides, it is the one that it brings nearer to 0.
        let claim = |side: &[Amount]| (std::cmp::Reverse(side.len()), side.iter().min().cloned());
        let taker = self.objective.wants_most_pairs().then(|| usize::from(claim(columns) > claim(rows)));
        [(0, rows), (1, columns)].map(|(side, cover)| {
            let gain = |it: &Amount| if taker == Some(side) { it + multiplier } else { it.clone() };
            cover.iter().map(|it| self.objective.gain(gain(it))).collect()
        })
    }
}

impl PartialEq for Assignment {
    fn eq(&self, other: &Self) -> bool {
        (self.objective, self.limit(), &self.columns) == (other.objective, other.limit(), &other.columns)
            && (self.value(), self.cover()) == (other.value(), other.cover())
    }
}

impl Eq for Assignment {}
