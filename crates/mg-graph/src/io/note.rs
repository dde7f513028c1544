//! What a reader tells beside the game.

use std::fmt;

use crate::Skipped;
use crate::text::{counted, visible};

/// Something in a file that plays no part in the game, or plays it by a convention. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// Rows and columns of a table that have one role, and are no part of the game.
    LeftOut {
        /// That role, such as `title`.
        role: &'static str,
        /// The first few, each with its label.
        places: Vec<String>,
        /// How many others there are.
        more: usize,
    },
    /// So many edges from a player to itself were dropped.
    Loops(usize),
    /// So many pairs were dropped, since they lose.
    Losses(usize),
    /// So many repeats of a pair were merged with it.
    Repeats(usize),
    /// So many edges without a weight got the weight 1.
    UnitWeights(usize),
    /// A matrix has a 0 that became a pair.
    ZeroIsPair,
    /// The graph is directed, and each arc became an edge.
    Directed,
    /// A fact that is particular to one format.
    Other(String),
}

impl Note {
    /// Those on what a builder left out. Repeats are no news if a rule for them was given.
    pub(super) fn of_skipped(skipped: Skipped, has_rule: bool) -> impl Iterator<Item = Self> {
        let Skipped { loops, negative, repeats } = skipped;
        let repeats = if has_rule { 0 } else { repeats };
        let all = [
            (loops, Self::Loops(loops)),
            (negative, Self::Losses(negative)),
            (repeats, Self::Repeats(repeats)),
        ];
        all.into_iter().filter(|(count, _)| *count > 0).map(|(_, note)| note)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&visible(&match self {
            Self::LeftOut { role, places, more } => {
                let more = if *more > 0 { format!(" and {more} more") } else { String::new() };
                let article = if role.starts_with('i') { "an" } else { "a" };
                format!("skipped {}{more} as {article} {role}", places.join(", "))
            }
            Self::Loops(count) => format!("dropped {}, since nobody pairs up alone", counted(*count, "loop")),
            Self::Losses(count) => {
                format!("dropped {}, since staying single earns more", counted(*count, "negative weight"))
            }
            Self::Repeats(count) => format!("merged {} of a pair already given", counted(*count, "repeat")),
            Self::UnitWeights(count) => {
                format!("gave the weight 1 to {} without one", counted(*count, "edge"))
            }
            Self::ZeroIsPair => "read a cell of 0 as a pair; to forbid one, leave it empty".to_owned(),
            Self::Directed => "the graph is directed; each arc was read as an edge".to_owned(),
            Self::Other(fact) => fact.clone(),
        }))
    }
}
