//! Games given by the value of every coalition.

mod coalition;
mod groups;
mod marginal;
mod rights;
mod scan;
mod solve;
mod subsets;

pub use coalition::{Coalition, CoalitionOrder};
use mg_graph::internal::{
    Abs, BitTest, Graph, IBig, Int, Long, OwnedGraph, UBig, Width, common_denominator, numerator_over, ratio,
};
use mg_graph::{Amount, Game, with_graph, with_width};
pub use solve::TableLeastCore;

use crate::{Control, Error};

/// The most that a table of long numbers may take.
const MAX_BYTES: usize = 1 << 31;

/// Any cooperative game, as the value of each coalition of its players.
///
/// ```
/// use mg_solutions::{Amount, CoalitionTable, Control};
///
/// // The coalitions {0}, {1}, {0, 1}, {2}, {0, 2}, {1, 2} and {0, 1, 2}.
/// let table = CoalitionTable::from_values(&[1, 0, 4, 0, 3, 2, 6].map(Amount::from))?;
/// assert_eq!(table.nucleolus(&Control::default())?.to_string(), "[3, 2, 1]");
/// assert_eq!(table.shapley().to_string(), "[17/6, 11/6, 4/3]");
/// # Ok::<(), mg_solutions::Error>(())
/// ```
#[derive(Clone)]
pub struct CoalitionTable {
    player_count: usize,
    /// Each value times `denominator`, at the bits of its coalition.
    values: Values,
    denominator: UBig,
}

/// Integers at a width that holds 2¹³ times the largest.
#[derive(Clone)]
enum Values {
    Word(Vec<i64>),
    Wide(Vec<i128>),
    Big(Vec<Long>),
}

macro_rules! values_from {
    ($($variant:ident $integer:ty),*) => {$(
        impl From<Vec<$integer>> for Values {
            fn from(values: Vec<$integer>) -> Self {
                Self::$variant(values)
            }
        }
    )*};
}
values_from!(Word i64, Wide i128, Big Long);

/// Runs `$body` with `$values` bound to a table's integers, at whichever width they have.
macro_rules! with_values {
    ($table:expr, $values:ident => $body:expr) => {
        match &$table.values {
            $crate::concepts::coalition_table::Values::Word($values) => $body,
            $crate::concepts::coalition_table::Values::Wide($values) => $body,
            $crate::concepts::coalition_table::Values::Big($values) => $body,
        }
    };
}
use with_values;

impl CoalitionTable {
    /// The most players that a table can have. At 8 bytes a value, it then takes 256 MiB.
    ///
    /// Values of more than about 100 digits lower the limit, so that no table takes more than 2 GiB.
    pub const MAX_PLAYERS: usize = 25;

    /// The game with these 2ⁿ − 1 values, in [binary order](CoalitionOrder::Binary). They may be negative.
    pub fn from_values(values: &[Amount]) -> Result<Self, Error> {
        let size = (values.len() + 1).next_power_of_two();
        if values.len() != size - 1 {
            return Err(Error::WrongLength { expected: size - 1, found: values.len() });
        }
        let player_count = size.ilog2() as usize;
        let denominator = common_denominator(values.iter().map(ratio));
        let scaled = values.iter().map(|value| numerator_over(ratio(value), &denominator));
        let largest = scaled.clone().map(Abs::abs).max().unwrap_or_default();
        let values = with_width!(width("the players", player_count, &largest)?, V => {
            Vec::from_iter([IBig::ZERO].into_iter().chain(scaled).map(|value| V::narrow(&value))).into()
        });
        Ok(Self { player_count, values, denominator })
    }

    /// The table of a matching game.
    ///
    /// ```
    /// use mg_solutions::{CoalitionOrder, CoalitionTable, Control, Game};
    ///
    /// let game = Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5), ("ann", "cy", 4)])?;
    /// let table = CoalitionTable::from_game(&game, &Control::default())?;
    /// let values: Vec<_> = table.values(CoalitionOrder::BySize).map(|(_, value)| value.to_string()).collect();
    /// assert_eq!(values, ["0", "0", "0", "7", "4", "5", "7"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_game(game: &Game, control: &Control) -> Result<Self, Error> {
        with_graph!(game, graph => Self::from_graph(graph, game.denominator(), control))
    }

    pub(crate) fn from_graph<W: Int>(
        graph: Graph<W>,
        denominator: &UBig,
        control: &Control,
    ) -> Result<Self, Error> {
        let values = with_width!(width("the players", graph.player_count, &value_bound(graph))?, V => {
            subsets::values(rewiden::<W, V>(graph).graph(), control)?.into()
        });
        Ok(Self { player_count: graph.player_count, values, denominator: denominator.clone() })
    }

    /// Whether a table takes so many players or groups of this graph.
    pub(crate) fn holds<W: Int>(graph: Graph<W>, count: usize) -> bool {
        count <= player_limit(&value_bound(graph))
    }

    /// What all players earn together.
    pub fn value(&self) -> Amount {
        self.value_of(Coalition::everyone(self.player_count))
    }

    /// Every coalition but the empty one, with its value.
    pub fn values(&self, order: CoalitionOrder) -> impl Iterator<Item = (Coalition, Amount)> {
        order.list(self.player_count).map(|coalition| (coalition, self.value_of(coalition)))
    }

    fn value_of(&self, coalition: Coalition) -> Amount {
        self.scaled(coalition).over(&self.denominator)
    }

    fn scaled(&self, coalition: Coalition) -> IBig {
        with_values!(self, values => values[coalition.bits()].big())
    }
}

impl std::fmt::Debug for CoalitionTable {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("CoalitionTable").field("player_count", &self.player_count).finish_non_exhaustive()
    }
}

fn player_limit(largest: &IBig) -> usize {
    let bytes = size_of::<IBig>() + largest.bit_len() / 8;
    CoalitionTable::MAX_PLAYERS.min((MAX_BYTES / bytes).max(1).ilog2() as usize)
}

/// The width for a table of values up to `largest`, if such a table is allowed.
fn width(what: &'static str, player_count: usize, largest: &IBig) -> Result<Width, Error> {
    Error::limit(
        what,
        player_count,
        player_limit(largest),
        "it lists every coalition, so put the players in fewer groups",
    )?;
    Ok(Width::for_sums(largest, 32))
}

/// No matching is heavier than this.
fn value_bound<W: Int>(graph: Graph<W>) -> IBig {
    graph.weights.iter().max().map_or(IBig::ZERO, W::big) * (graph.player_count / 2)
}

fn rewiden<W: Int, V: Int>(graph: Graph<W>) -> OwnedGraph<V> {
    OwnedGraph::new(
        graph.player_count,
        graph.edges().map(|(_, ends, weight)| (ends, Int::narrow(&weight.big()))),
    )
}

/// A table is read as a grid: this many of the first players pick the column, and the others the row.
fn column_players(player_count: usize) -> usize {
    player_count.div_ceil(2)
}
