//! The heaviest half-matching and the minimum cover.

use mg_graph::internal::{Int, Lists};
use mg_graph::{Amount, Edge, Game, Player, with_graph};

use crate::internal::{Fractional, solve_half};

/// A heaviest half-matching of any game, with a minimum cover, by the fastest algorithm for it.
///
/// No fractional matching is heavier. Its half edges form disjoint odd cycles, so a market has none.
pub fn half_matching(game: &Game) -> HalfMatching {
    with_graph!(game, graph => HalfMatching::from_engine(game, &solve_half(graph).0))
}

/// Pairs that meet full time or half time, with a cover of the same weight.
///
/// A cover gives each player an amount, never negative, so that every pair's two amounts reach its weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HalfMatching {
    whole_edges: Vec<Edge>,
    half_edges: Vec<Edge>,
    value: Amount,
    cover: Vec<Amount>,
}

impl HalfMatching {
    /// An answer from elsewhere, which is only a claim until it passes [`check`](Self::check).
    pub fn new(game: &Game, mut whole_edges: Vec<Edge>, half_edges: Vec<Edge>, cover: Vec<Amount>) -> Self {
        whole_edges.sort_unstable();
        let total = |edges: &[Edge]| edges.iter().map(|&edge| game.weight(edge)).sum::<Amount>();
        let value = total(&whole_edges) + total(&half_edges) / Amount::from(2);
        Self { whole_edges, half_edges, value, cover }
    }

    #[doc(hidden)]
    pub fn from_engine<W: Int>(game: &Game, fractional: &Fractional<W>) -> Self {
        let halves = game.denominator() * 2u8;
        let whole = fractional
            .mate
            .entries()
            .filter_map(|(player, edge)| edge.filter(|&e| game.ends(e)[0] == player));
        let half = fractional.cycles.iter().flatten().map(|&(_, edge)| edge);
        let cover = fractional.cover_x2.iter().map(|share| share.over(&halves));
        Self::new(game, whole.collect(), half.collect(), cover.collect())
    }

    /// The weight of the whole edges plus half that of the half edges.
    pub fn value(&self) -> &Amount {
        &self.value
    }

    /// The edges that count in full, in order.
    pub fn whole_edges(&self) -> &[Edge] {
        &self.whole_edges
    }

    /// The edges that count half.
    pub fn half_edges(&self) -> &[Edge] {
        &self.half_edges
    }

    /// The players of each cycle of half edges, in order around it.
    pub fn odd_cycles(&self, game: &Game) -> Vec<Vec<Player>> {
        let ends = self.half_edges.iter().map(|&edge| game.ends(edge));
        let neighbours = Lists::group(game.player_count(), ends.flat_map(|[u, v]| [(u, v), (v, u)]));
        let mut seen = vec![false; game.player_count()];
        let mut is_new = |player: &Player| !std::mem::replace(&mut seen[player.index()], true);
        let mut cycles = Vec::new();
        for start in game.players().filter(|&player| !neighbours[player].is_empty()) {
            let first = Some(start).filter(&mut is_new);
            let walk =
                std::iter::successors(first, |&player| neighbours[player].iter().copied().find(&mut is_new));
            cycles.extend(first.map(|_| walk.collect()));
        }
        cycles
    }

    /// Each player's amount in the cover, in player order.
    pub fn cover(&self) -> &[Amount] {
        &self.cover
    }
}
