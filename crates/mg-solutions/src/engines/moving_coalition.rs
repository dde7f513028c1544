//! The value of a coalition as players join it and leave it, each at most once.
//!
//! The engines only take arrivals. So each player has a *double*, tied to it alone by an edge as heavy as any. Once the
//! double has arrived, some heaviest matching pairs the two, which takes the player away from everyone else.

use mg_graph::Player;
use mg_graph::internal::{Graph, IndexVec, Int, OwnedGraph};
use mg_matching::internal::growing::{Ground, Growing};

/// A graph with its doubles.
pub(crate) struct WithDoubles<W> {
    ground: Ground<W>,
    tie: W,
}

/// A coalition on the move.
#[derive(Clone)]
pub(crate) struct MovingCoalition<'a, W> {
    growing: Growing<'a, W>,
    inside_at_first: &'a IndexVec<Player, bool>,
    tie: &'a W,
    /// The weight of the pairs with doubles.
    tied: W,
}

fn double(player: Player, player_count: usize) -> Player {
    Player::new(player_count + player.index())
}

impl<W: Int> WithDoubles<W> {
    pub(crate) fn new(graph: Graph<W>) -> Self {
        let tie = graph.weights.iter().max().cloned().unwrap_or(W::ZERO);
        let edges = graph.edges().map(|(_, ends, weight)| (ends, weight.clone()));
        let ties = graph.players().map(|player| ([player, double(player, graph.player_count)], tie.clone()));
        Self { ground: Ground::new(OwnedGraph::new(2 * graph.player_count, edges.chain(ties))), tie }
    }

    pub(crate) fn start<'a>(&'a self, inside: &'a IndexVec<Player, bool>) -> MovingCoalition<'a, W> {
        let mut growing = self.ground.empty();
        growing.add_all(&Vec::from_iter(inside.indices().filter(|&player| inside[player])));
        MovingCoalition { growing, inside_at_first: inside, tie: &self.tie, tied: W::ZERO }
    }
}

impl<W: Int> MovingCoalition<'_, W> {
    /// Moves players of one side that have not moved yet, and gives the coalition's value with them less that without.
    pub(crate) fn move_across(&mut self, players: &[Player]) -> W {
        if !players.iter().any(|&player| self.inside_at_first[player]) {
            return self.growing.add_some(players);
        }
        let ties = W::from(players.len() as i64) * self.tie;
        self.tied += &ties;
        ties - &self
            .growing
            .add_some(&Vec::from_iter(players.iter().map(|&it| double(it, self.inside_at_first.len()))))
    }

    pub(crate) fn links_read(&self) -> usize {
        self.growing.links_read()
    }

    pub(crate) fn value(&self) -> W {
        self.growing.value().clone() - &self.tied
    }
}
