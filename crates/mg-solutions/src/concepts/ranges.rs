//! How far the core reaches: each player's range of payoffs, and the extreme points.

use mg_graph::{Amount, Game, Player, Side};

use super::analysis::{Analysis, with_matchings};
use crate::engines::core_shape::CoreShape;
use crate::{Allocation, Control, Error};

/// Each player's least and greatest payoff over the core.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranges {
    least: Vec<Amount>,
    greatest: Vec<Amount>,
    sides: Option<Vec<Side>>,
}

/// The least and the greatest payoff that each player gets in some stable split, or [`Error::EmptyCore`].
///
/// ```
/// use mg_solutions::{Game, Side, ranges};
///
/// let game = Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5)])?;
/// let found = ranges(&game)?;
/// let bo = game.player("bo").unwrap();
/// assert_eq!(format!("{} to {}", found.least(bo), found.greatest(bo)), "5 to 7");
/// assert_eq!(found.best_for(Side::Left).unwrap().to_string(), "[2, 5, 0]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ranges(game: &Game) -> Result<Ranges, Error> {
    Analysis::new(game).ranges(&Control::default())
}

/// The extreme points of the core, each once and in lexicographic order, or [`Error::EmptyCore`].
///
/// It takes a core of at most 64 dimensions, and lists at most 100,000 points with at most 5,000,000 payoffs in all.
/// Past that it gives [`Error::TooLarge`] or [`Error::TooManyVertices`].
///
/// ```
/// use mg_solutions::{Game, core_vertices};
///
/// let game = Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5)])?;
/// let corners: Vec<_> = core_vertices(&game)?.iter().map(ToString::to_string).collect();
/// assert_eq!(corners, ["[0, 7, 0]", "[2, 5, 0]"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn core_vertices(game: &Game) -> Result<Vec<Allocation>, Error> {
    Analysis::new(game).core_vertices(&Control::default())
}

impl Analysis<'_> {
    /// As [`ranges()`].
    pub fn ranges(&self, control: &Control) -> Result<Ranges, Error> {
        let game = self.game();
        let (least, greatest) = with_matchings!(self.matched(control)?, graph, matchings => {
            CoreShape::of(graph, matchings, game.denominator())?.extremes(control)?
        });
        Ok(Ranges { least, greatest, sides: game.bipartition() })
    }

    /// As [`core_vertices()`].
    pub fn core_vertices(&self, control: &Control) -> Result<Vec<Allocation>, Error> {
        with_matchings!(self.matched(control)?, graph, matchings => {
            CoreShape::of(graph, matchings, self.game().denominator())?.vertices(control)
        })
    }
}

impl Ranges {
    /// The least that a player gets in any stable split.
    pub fn least(&self, player: Player) -> &Amount {
        &self.least[player.index()]
    }

    /// The most that a player gets in any stable split.
    pub fn greatest(&self, player: Player) -> &Amount {
        &self.greatest[player.index()]
    }

    /// The stable split that gives everyone on this side of [`Game::bipartition`] their most, and so everyone on the
    /// other side their least. Only a market has one.
    pub fn best_for(&self, side: Side) -> Option<Allocation> {
        // The core of a market is a lattice, so one side can have all its greatest payoffs at once.
        let ends = self.sides.as_ref()?.iter().zip(self.least.iter().zip(&self.greatest));
        Some(ends.map(|(&own, (low, high))| if own == side { high } else { low }.clone()).collect())
    }
}
