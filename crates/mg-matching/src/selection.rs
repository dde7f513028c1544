//! The best pairs of a source that lists none.

use mg_graph::Amount;

use crate::internal::pricing::{self, Gains};
use crate::{Error, Objective, PairSource, Proof};

/// The best matching among all the pairs of a source, in memory that follows the players.
///
/// It solves on a few pairs for each player, adds those that the duals leave uncovered, and goes on until there are none.
/// That search runs on rayon's current pool, with the same answer on any number of threads. `mg-solutions` has the same
/// with outside options, capacities and quantities, and is faster in a market.
///
/// ```
/// use mg_matching::ndarray::array;
/// use mg_matching::{Geometry, Objective, Points, selection};
///
/// let points = Points::new(array![[0.0, 0.0], [9.0, 1.0], [3.0, 4.0], [9.0, 3.0]], Geometry::default())?;
/// let nearest = selection(&points, Objective::LightestOfMostPairs)?;
/// assert_eq!((nearest.pairs(), nearest.value().to_string()), (&[[0, 2], [1, 3]][..], "7".into()));
/// nearest.check(&points)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn selection(source: &dyn PairSource, objective: Objective) -> Result<Selection, Error> {
    let gains = Gains::new(source, objective, None, source.player_count() / 2)?;
    let found = pricing::best(&gains, 1, &|level| pricing::matcher(&gains, level))?;
    Ok(gains.selection(found, &Amount::ONE))
}

/// Some pairs of a [`PairSource`], with the proof that no choice among all its pairs is better.
///
/// The proof has no barrier: where the most pairs are wanted, its multiplier is so low that it rules out a further one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selection {
    objective: Objective,
    pairs: Vec<[usize; 2]>,
    units: Vec<Amount>,
    stems: Vec<[usize; 2]>,
    value: Amount,
    proof: Proof,
}

impl Selection {
    /// An answer from elsewhere, which is only a claim until it passes a check. Each pair comes with its units.
    pub fn new(
        objective: Objective,
        pairs: Vec<([usize; 2], Amount)>,
        value: Amount,
        proof: Proof,
        stems: Vec<[usize; 2]>,
    ) -> Self {
        let (pairs, units) = pairs.into_iter().unzip();
        Self { objective, pairs, units, stems, value, proof }
    }

    /// What it is the best at.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// The pairs that form. A solver gives them in order, each with its earlier player first.
    pub fn pairs(&self) -> &[[usize; 2]] {
        &self.pairs
    }

    /// What each of them trades. That is 1, unless there are quantities.
    pub fn units(&self) -> &[Amount] {
        &self.units
    }

    /// Their total weight, without any outside options.
    pub fn value(&self) -> &Amount {
        &self.value
    }

    /// The evidence that [`check`](Self::check) goes by.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// The pairs that the [stems](crate::Blossom::stem) of its blossoms count through. Only capacities need any.
    pub fn stems(&self) -> &[[usize; 2]] {
        &self.stems
    }
}
