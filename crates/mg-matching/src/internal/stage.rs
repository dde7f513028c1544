//! The stages that only save time. The race leaves each out, to show what it gains.

use std::sync::OnceLock;

static LEFT_OUT: OnceLock<Stage> = OnceLock::new();

/// A stage without which every answer is still right. The race `stage/NAME` justifies each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// A market starts again from fitted skills.
    Skills,
    /// Slow searches take turns with an auction.
    Auction,
    /// Searches through a matrix keep each row's best cells.
    Shortlists,
    /// A square matrix of short rows starts with lower prices for unwanted columns.
    Discounts,
    /// A matrix takes its first prices from half of its rows and columns.
    Halves,
    /// A sparse matrix starts from the players who are in short supply.
    Shortages,
    /// The first pairs of a source are chosen by the duals of a sample.
    Sample,
    /// Among like points, the first pairs include a path through all.
    Path,
    /// In the plane they are a triangulation.
    Triangles,
    /// A least-cost matching starts greedily.
    Rounds,
    /// A given number of pairs is found by one run of growing trees.
    Trees,
    /// Growing matchings of equal weights have a blossom search of their own.
    EqualGrowth,
    /// A flow's hub sends along many paths from one tree.
    Spread,
    /// Quantities are moved by pivots, and not along shortest paths.
    Simplex,
    /// The balancing stops what keeps moving.
    Rests,
}

impl Stage {
    /// Whether the engines use it.
    #[inline]
    pub fn is_on(self) -> bool {
        LEFT_OUT.get() != Some(&self)
    }

    /// Leaves it out for the rest of the process, unless another has been.
    pub fn leave_out(self) {
        LEFT_OUT.get_or_init(|| self);
    }
}
