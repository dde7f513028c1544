//! A partition of the players that cuts no edge of the heaviest half-matching.

use mg_graph::internal::{IndexVec, Int, OwnedGraph, Partition};
use mg_graph::{Edge, Player, index_type};

use super::cover::Cover;

index_type!(pub(super) Region);

pub(super) struct Regions<'a, W> {
    /// The game with no edge dropped.
    whole: &'a Cover<'a, W>,
    /// Empty for a region that was merged into another.
    members: IndexVec<Region, Vec<Player>>,
    /// Each player's region, and what it is called inside it.
    home: IndexVec<Player, (Region, Player)>,
}

impl<'a, W: Int> Regions<'a, W> {
    /// The finest: pairs, odd cycles and single players.
    pub(super) fn new(whole: &'a Cover<'a, W>) -> Self {
        let graph = whole.graph;
        let mut joined = Partition::new(graph.player_count);
        for (_, edge) in whole.support() {
            joined.join(graph.ends[edge][0], graph.ends[edge][1]);
        }
        let mut members = IndexVec::<Region, Vec<Player>>::default();
        let mut named = IndexVec::filled(None, graph.player_count);
        let home = IndexVec::from_fn(graph.player_count, |player| {
            let region = *named[joined.find(player)].get_or_insert_with(|| members.push(Vec::new()));
            members[region].push(player);
            (region, Player::new(members[region].len() - 1))
        });
        Self { whole, members, home }
    }

    pub(super) fn count(&self) -> usize {
        self.members.len()
    }

    pub(super) fn members(&self, region: Region) -> &[Player] {
        &self.members[region]
    }

    pub(super) fn of(&self, player: Player) -> Region {
        self.home[player].0
    }

    pub(super) fn absorb(&mut self, region: Region, other: Region) {
        for player in std::mem::take(&mut self.members[other]) {
            self.home[player] = (region, Player::new(self.members[region].len()));
            self.members[region].push(player);
        }
    }

    /// Runs `work` on a region as a game of its own, whose players are its members in order. The second argument
    /// names its edges in the whole game.
    pub(super) fn alone<T>(
        &self,
        region: Region,
        work: impl FnOnce(&mut Cover<W>, &IndexVec<Edge, Edge>) -> T,
    ) -> T {
        let members = &self.members[region];
        let (mut names, mut inner) = (IndexVec::default(), Vec::new());
        let mut choice = IndexVec::filled(None, members.len());
        for &player in members {
            for link in self.whole.adjacency[player].iter().filter(|link| link.to > player) {
                if self.of(link.to) != region {
                    continue;
                }
                let (edge, ends) = (names.push(link.edge), [player, link.to]);
                inner.push((ends.map(|end| self.home[end].1), link.weight.clone()));
                for end in ends.into_iter().filter(|&end| self.whole.halves(end)[0] == Some(link.edge)) {
                    choice[self.home[end].1] = Some(edge);
                }
            }
        }
        let owned = OwnedGraph::new(members.len(), inner);
        let payoffs = members.iter().map(|&player| self.whole.payoff(player)).collect();
        work(&mut Cover::new(owned.graph(), &owned.graph().adjacency(), &choice, &payoffs), &names)
    }
}
