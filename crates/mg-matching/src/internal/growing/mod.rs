//! The weight of a heaviest matching, kept up to date as players arrive.

mod bits;
mod equal;
mod labels;
mod tree;

use bits::{Line, Neighbours};
use equal::Forest;
use mg_graph::Player;
use mg_graph::internal::{Adjacency, Int, Lists, OwnedGraph};

use super::blossom::Matcher;
use super::{Stage, common_weight};

/// A graph, made ready for any number of [`Growing`] matchings.
pub struct Ground<W>(Links<W>);

const SMALLEST_BATCH: usize = 8;

enum Links<W> {
    Weighted(OwnedGraph<W>, Adjacency<W>),
    Sparse(Neighbours<bool>, W),
    Dense(Neighbours<Line>, W),
}

/// A heaviest matching among the players that have arrived. A clone goes its own way from there.
#[derive(Clone)]
pub struct Growing<'a, W> {
    engine: Engine<'a, W>,
    value: W,
}

/// The last two are for equal weights.
#[derive(Clone)]
enum Engine<'a, W> {
    Weighted(Matcher<'a, W>),
    Sparse(Forest<'a, bool>, &'a W),
    Dense(Forest<'a, Line>, &'a W),
}

impl<W: Int> Ground<W> {
    /// Picks the engine that suits the weights.
    pub fn new(owned: OwnedGraph<W>) -> Self {
        let graph = owned.graph();
        Self(if let Some(weight) = common_weight(graph).filter(|_| Stage::EqualGrowth.is_on()) {
            let links = graph.edges().flat_map(|(_, [u, v], _)| [(u, v), (v, u)]);
            let mut lists = Lists::group(graph.player_count, links);
            lists.indices().for_each(|player| lists[player].sort_unstable());
            match bits::cost::<Line>(&lists) < bits::cost::<bool>(&lists) {
                true => Links::Dense(bits::in_blocks(&lists), weight),
                false => Links::Sparse(bits::in_blocks(&lists), weight),
            }
        } else {
            let adjacency = graph.adjacency();
            Links::Weighted(owned, adjacency)
        })
    }

    /// The matching before anyone has arrived.
    pub fn empty(&self) -> Growing<'_, W> {
        let engine = match &self.0 {
            Links::Weighted(owned, adjacency) => Engine::Weighted(Matcher::empty(owned.graph(), adjacency)),
            Links::Sparse(neighbours, weight) => Engine::Sparse(Forest::empty(neighbours), weight),
            Links::Dense(neighbours, weight) => Engine::Dense(Forest::empty(neighbours), weight),
        };
        Growing { engine, value: W::ZERO }
    }
}

impl<W: Int> Growing<'_, W> {
    /// The weight of the matching.
    pub fn value(&self) -> &W {
        &self.value
    }

    /// A measure of the work done so far.
    pub fn links_read(&self) -> usize {
        match &self.engine {
            Engine::Weighted(matcher) => matcher.links_read,
            Engine::Sparse(forest, _) => forest.links_read,
            Engine::Dense(forest, _) => forest.links_read,
        }
    }

    /// Adds an absent player and gives the weight gained.
    pub fn add(&mut self, player: Player) -> W {
        let gain = match &mut self.engine {
            Engine::Weighted(matcher) => matcher.add(player),
            Engine::Sparse(forest, weight) => W::from(i64::from(forest.add(player))) * *weight,
            Engine::Dense(forest, weight) => W::from(i64::from(forest.add(player))) * *weight,
        };
        self.value += &gain;
        gain
    }

    /// Adds absent players and gives the weight gained. A few come one by one, as a batch may read all players.
    pub fn add_some(&mut self, players: &[Player]) -> W {
        if players.len() < SMALLEST_BATCH {
            return players.iter().fold(W::ZERO, |gain, &player| gain + &self.add(player));
        }
        let before = self.value.clone();
        self.add_all(players);
        self.value.clone() - &before
    }

    /// Adds absent players, faster than one by one.
    pub fn add_all(&mut self, players: &[Player]) {
        match &mut self.engine {
            Engine::Weighted(matcher) => self.value = matcher.add_all(players),
            Engine::Sparse(forest, weight) => {
                self.value += &(W::from(forest.add_all(players) as i64) * *weight)
            }
            Engine::Dense(forest, weight) => {
                self.value += &(W::from(forest.add_all(players) as i64) * *weight)
            }
        }
    }
}
