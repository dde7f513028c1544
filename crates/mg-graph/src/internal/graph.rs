//! A game as solvers see it: no names, and integer weights of a safe width.

use std::any::Any;

use super::{Abs, IndexVec, Int, Lists, Long, Width, sides};
use crate::{Edge, Player, Side};

/// Integer weights, at the narrowest [`Width`] that is safe for their graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Weights {
    /// Safe in `i64`.
    Word(IndexVec<Edge, i64>),
    /// Safe in `i128`.
    Wide(IndexVec<Edge, i128>),
    /// Safe in neither.
    Big(IndexVec<Edge, Long>),
}

impl Weights {
    /// Puts the weights of a graph with `player_count` players at their width.
    pub fn narrowest<V: Int>(weights: Vec<V>, player_count: usize) -> Self {
        fn convert<V: Int, W: Int>(mut weights: Vec<V>) -> IndexVec<Edge, W> {
            match <dyn Any>::downcast_mut::<Vec<W>>(&mut weights) {
                Some(same) => std::mem::take(same).into(),
                None => weights.iter().map(W::of).collect(),
            }
        }
        let extremes = [weights.iter().min(), weights.iter().max()];
        let largest = extremes.into_iter().flatten().map(|weight| weight.big().abs()).max();
        match Width::for_sums(&largest.unwrap_or_default(), player_count) {
            Width::Word => Self::Word(convert(weights)),
            Width::Wide => Self::Wide(convert(weights)),
            Width::Big => Self::Big(convert(weights)),
        }
    }
}

/// Runs `$body` with `$graph` bound to a game's [`Graph`], at whichever width it has. A third argument puts other
/// [`Weights`] on the game's edges.
#[doc(hidden)]
#[macro_export]
macro_rules! with_graph {
    ($game:expr, $graph:ident => $body:expr) => {
        $crate::with_graph!($game, $game.scaled_weights(), $graph => $body)
    };
    ($game:expr, $weights:expr, $graph:ident => $body:expr) => {
        match $weights {
            $crate::internal::Weights::Word(weights) => {
                let $graph = $game.graph_with(weights);
                $body
            }
            $crate::internal::Weights::Wide(weights) => {
                let $graph = $game.graph_with(weights);
                $body
            }
            $crate::internal::Weights::Big(weights) => {
                let $graph = $game.graph_with(weights);
                $body
            }
        }
    };
}

/// A borrowed graph. Solvers ignore its edges of weight 0 or less, and no other may be a loop.
#[derive(Debug)]
pub struct Graph<'a, W> {
    /// How many players there are.
    pub player_count: usize,
    /// The players of each edge.
    pub ends: &'a IndexVec<Edge, [Player; 2]>,
    /// The weight of each edge.
    pub weights: &'a IndexVec<Edge, W>,
}

impl<W> Clone for Graph<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Graph<'_, W> {}

/// An edge seen from one of its ends.
#[derive(Clone, Debug)]
pub struct Link<W> {
    /// The other end.
    pub to: Player,
    /// The edge.
    pub edge: Edge,
    /// Its weight.
    pub weight: W,
}

/// Each player's links.
pub type Adjacency<W> = Lists<Player, Link<W>>;

impl<'a, W: Int> Graph<'a, W> {
    /// Every player.
    pub fn players(self) -> impl ExactSizeIterator<Item = Player> + DoubleEndedIterator + Clone + use<W> {
        (0..self.player_count).map(Player::new)
    }

    /// The edges that earn something, with their ends and weights.
    pub fn edges(self) -> impl Iterator<Item = (Edge, [Player; 2], &'a W)> + Clone {
        let all = self.ends.entries().zip(self.weights.iter());
        all.filter(|(_, weight)| **weight > W::ZERO).map(|((edge, &ends), weight)| (edge, ends, weight))
    }

    /// The end of `edge` that is not `player`.
    #[inline]
    pub fn other(self, edge: Edge, player: Player) -> Player {
        let [u, v] = self.ends[edge];
        if u == player { v } else { u }
    }

    /// The total weight of some edges.
    pub fn total(self, edges: impl IntoIterator<Item = Edge>) -> W {
        edges.into_iter().fold(W::ZERO, |total, edge| total + &self.weights[edge])
    }

    /// Each player's side, unless the edges that earn something form an odd cycle.
    pub fn sides(self) -> Option<IndexVec<Player, Side>> {
        sides(self.player_count, self.edges().map(|(_, ends, _)| ends))
    }

    /// Both directions of every edge that earns something.
    pub fn adjacency(self) -> Adjacency<W> {
        let links = self.edges().flat_map(|(edge, [u, v], weight)| {
            [(u, v), (v, u)].map(|(from, to)| (from, Link { to, edge, weight: weight.clone() }))
        });
        Lists::group(self.player_count, links)
    }
}

/// A [`Graph`] that owns its edges.
#[derive(Clone, Debug)]
pub struct OwnedGraph<W> {
    /// How many players there are.
    pub player_count: usize,
    /// The players of each edge.
    pub ends: IndexVec<Edge, [Player; 2]>,
    /// The weight of each edge.
    pub weights: IndexVec<Edge, W>,
}

impl<W> OwnedGraph<W> {
    /// The graph with these edges, in this order.
    pub fn new(player_count: usize, edges: impl IntoIterator<Item = ([Player; 2], W)>) -> Self {
        let (ends, weights): (Vec<_>, Vec<_>) = edges.into_iter().unzip();
        Self { player_count, ends: ends.into(), weights: weights.into() }
    }

    /// Borrows the graph for a solver.
    pub fn graph(&self) -> Graph<'_, W> {
        Graph { player_count: self.player_count, ends: &self.ends, weights: &self.weights }
    }
}
