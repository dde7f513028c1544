//! Pairs that are never listed, and whose weights are worked out when they are needed.

use mg_graph::internal::IBig;
use mg_graph::ndarray::{ArrayView2, AsArray, Ix2};
use mg_graph::{Amount, Player, Points, Side};

use crate::cell::dyadic;
use crate::{Cell, Error, Objective};

/// Numbered players, and a weight for any two of them.
///
/// [`Points`] and [`Matrix`] are sources, and so is any function of yours. Solving asks for every weight several times, but
/// holds only a few for each player.
///
/// ```
/// use mg_matching::{Objective, PairSource, selection};
///
/// struct Ladder(Vec<i128>);
///
/// impl PairSource for Ladder {
///     fn player_count(&self) -> usize {
///         self.0.len()
///     }
///
///     fn weight(&self, u: usize, v: usize) -> Option<i128> {
///         Some((self.0[u] - self.0[v]).pow(2))
///     }
///
///     fn extremes(&self) -> [i128; 2] {
///         [0, 3_000 * 3_000]
///     }
/// }
///
/// let ratings = Ladder(vec![1_500, 2_100, 1_480, 2_000]);
/// let round = selection(&ratings, Objective::LightestOfMostPairs)?;
/// assert_eq!((round.pairs(), round.value().to_string()), (&[[0, 2], [1, 3]][..], "10400".into()));
/// round.check(&ratings)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait PairSource: Sync {
    /// How many players there are.
    fn player_count(&self) -> usize;

    /// A pair's weight in [units](Self::unit), which must be the same both ways, or `None` if it may not form.
    ///
    /// It is asked only for two different players, and in a market only for two of different sides.
    fn weight(&self, u: usize, v: usize) -> Option<i128>;

    /// Two numbers of units between which every weight lies.
    fn extremes(&self) -> [i128; 2];

    /// What a weight of 1 stands for. It must be above 0.
    fn unit(&self) -> Amount {
        Amount::ONE
    }

    /// Each player's side, in a market.
    fn sides(&self) -> Option<&[Side]> {
        None
    }

    /// Puts a player's weights with these others into `weights`, each as the nearest float, or NaN for no pair.
    /// Write your own where that is quicker than to ask for each.
    fn estimate(&self, player: usize, others: &[Player], weights: &mut [f64]) {
        for (weight, other) in weights.iter_mut().zip(others).filter(|it| it.1.index() != player) {
            *weight = self.weight(player, other.index()).map_or(f64::NAN, |exact| exact as f64);
        }
    }

    /// Its geometry lets a search pass over most pairs.
    #[doc(hidden)]
    fn points(&self) -> Option<&Points> {
        None
    }
}

impl PairSource for Points {
    fn player_count(&self) -> usize {
        self.player_count()
    }

    fn weight(&self, u: usize, v: usize) -> Option<i128> {
        self.weight(u, v).map(i128::from)
    }

    fn extremes(&self) -> [i128; 2] {
        self.extremes().map(i128::from)
    }

    fn unit(&self) -> Amount {
        self.unit().clone()
    }

    fn sides(&self) -> Option<&[Side]> {
        self.geometry().sides.as_deref()
    }

    fn points(&self) -> Option<&Points> {
        Some(self)
    }
}

/// A borrowed matrix as a market. Its rows are the first players, and its columns the others.
#[derive(Clone, Debug)]
pub struct Matrix<'a, C> {
    cells: ArrayView2<'a, C>,
    sides: Vec<Side>,
    /// The unit is 2 to this power.
    exponent: i64,
    /// How many units 1 has.
    scale: f64,
    extremes: [i128; 2],
}

impl<'a, C: Cell> Matrix<'a, C> {
    /// An infinite loss under the objective forbids its pair. Cells that span over 100 binary digits are refused.
    pub fn new(cells: impl AsArray<'a, C, Ix2>, objective: Objective) -> Result<Self, Error> {
        const MOST_DIGITS: i64 = 100;
        let (cells, mut exponent, mut ends): (ArrayView2<C>, _, _) =
            (cells.into(), None::<i64>, None::<[C; 2]>);
        for (row, line) in cells.rows().into_iter().enumerate() {
            for (column, &cell) in line.iter().enumerate().filter(|it| !objective.forbids(it.1.nearest())) {
                if !cell.nearest().is_finite() {
                    return Err(Error::Cell { row, column });
                }
                let [least, most] = ends.unwrap_or([cell; 2]);
                if let Some(last) = cell.binary().last_digit() {
                    exponent = Some(exponent.map_or(last, |known| known.min(last)));
                }
                ends = Some([if cell < least { cell } else { least }, if cell > most { cell } else { most }]);
            }
        }
        let exponent = exponent.unwrap_or(0);
        let ceilings = ends.iter().flatten().filter_map(|end| end.binary().ceiling());
        if ceilings.max().is_some_and(|ceiling| ceiling - exponent > MOST_DIGITS) || exponent < -1_000 {
            return Err(Error::TooLong);
        }
        let sides = [vec![Side::Left; cells.nrows()], vec![Side::Right; cells.ncols()]].concat();
        let extremes = ends.map_or([0; 2], |ends| ends.map(|end| end.binary().units(exponent)));
        Ok(Self { cells, sides, exponent, scale: 0.5f64.powi(exponent as i32), extremes })
    }

    #[inline]
    fn cell(&self, u: usize, v: usize) -> C {
        self.cells[[u.min(v), u.max(v) - self.cells.nrows()]]
    }
}

impl<C: Cell> PairSource for Matrix<'_, C> {
    fn player_count(&self) -> usize {
        self.sides.len()
    }

    fn weight(&self, u: usize, v: usize) -> Option<i128> {
        Some(self.cell(u, v))
            .filter(|cell| cell.nearest().is_finite())
            .map(|cell| cell.binary().units(self.exponent))
    }

    fn extremes(&self) -> [i128; 2] {
        self.extremes
    }

    fn unit(&self) -> Amount {
        dyadic(IBig::ONE, self.exponent)
    }

    fn sides(&self) -> Option<&[Side]> {
        Some(&self.sides)
    }

    fn estimate(&self, player: usize, others: &[Player], weights: &mut [f64]) {
        let (line, first) = match player.checked_sub(self.cells.nrows()) {
            Some(column) => (self.cells.column(column), 0),
            None => (self.cells.row(player), self.cells.nrows()),
        };
        for (weight, other) in weights.iter_mut().zip(others) {
            let cell = line[other.index() - first].nearest();
            *weight = if cell.is_finite() { cell * self.scale } else { f64::NAN };
        }
    }
}
