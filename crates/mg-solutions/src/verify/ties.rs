//! All equally fair matchings as one game with capacities.
//!
//! A fair matching leaves each group a due of its level, of 1 less, or of something between that is then fixed. Among the
//! groups of one level, the number that have the lesser due is fixed too. So each group gets a *hub* that its singles pair
//! with, and each level a player that fills the last place of so many hubs. The choices that fill every place are the fair
//! matchings.

use std::collections::BTreeMap;

use mg_graph::{Amount, Edge, Game, Player};
use mg_matching::{BMatching, Objective, Proof};

use super::transfers::{Standing, standing};
use super::{Fault, require};

/// The matchings that are as fair as a given one. Every one of them gives the same, whatever the order of the players.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ties {
    game: Game,
    capacities: Vec<usize>,
    /// The given matching, with the pairs that fill the other places.
    chosen: Vec<usize>,
}

impl Ties {
    /// The arguments are those of [`fair_matching`](super::fair_matching), which must pass.
    pub fn of(
        game: &Game,
        groups: &[usize],
        targets: &[Amount],
        edges: &[Edge],
        barrier: &[Player],
    ) -> Result<Self, Fault> {
        let Standing { received, levels, parts } = standing(game, groups, targets, edges, barrier)?;
        let mut draft = Draft::of(game);
        let [mut is_barrier, mut is_matched] = [(); 2].map(|()| vec![false; game.player_count()]);
        barrier.iter().for_each(|player| is_barrier[player.index()] = true);
        let mut is_chosen = vec![false; game.edge_count()];
        for &edge in edges {
            is_chosen[edge.index()] = true;
            game.ends(edge).into_iter().for_each(|end| is_matched[end.index()] = true);
        }
        for (edge, ends) in game.edges().map(|edge| (edge, game.ends(edge))) {
            if ends.iter().any(|&end| parts[end].is_some()) || !ends.iter().any(|end| is_barrier[end.index()])
            {
                draft.pairs.push((ends, game.weight(edge), is_chosen[edge.index()]));
            }
        }
        let (mut members, mut fillers) = (vec![Vec::new(); targets.len()], BTreeMap::new());
        game.players().filter(|&it| parts[it].is_some()).for_each(|it| members[groups[it.index()]].push(it));
        for (group, members) in members.iter().enumerate() {
            let Some(name) = members.iter().map(|&it| game.name(it)).min() else { continue };
            let hub = draft.player(&format!("group of {name}"));
            draft.pairs.extend(members.iter().map(|&it| ([it, hub], Amount::ZERO, !is_matched[it.index()])));
            let (level, due) = (&levels[group], &targets[group] - Amount::from(received[group]));
            if (level - &due).is_integer() {
                let filler = *fillers.entry(level).or_insert_with(|| draft.player(&format!("level {level}")));
                draft.pairs.push(([hub, filler], Amount::ZERO, *level != due));
            }
        }
        draft.finish().ok_or(Fault::OtherGame)
    }

    /// The players and those of their pairs that some largest matching may have, and then the hubs and their fillers.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// How many partners each has in every fair matching.
    pub fn capacities(&self) -> &[usize] {
        &self.capacities
    }

    /// Proves that the given matching is the heaviest of them, by the proof of a [`BMatching`] with as many pairs.
    pub fn check(&self, proof: &Proof) -> Result<(), Fault> {
        require(proof.barrier.is_empty(), || Fault::OtherGame)?;
        let (network, objective) = (self.game.network(), Objective::HeaviestOf(self.chosen.len()));
        let claim = BMatching::new(network, &self.capacities, objective, self.chosen.clone(), proof.clone());
        Ok(claim.check_named(self.game.as_ref())?)
    }
}

struct Draft {
    names: Vec<String>,
    /// What no name of a true player starts with.
    mark: String,
    /// Each with whether it is chosen.
    pairs: Vec<([Player; 2], Amount, bool)>,
}

impl Draft {
    fn of(game: &Game) -> Self {
        let names = Vec::from_iter(game.players().map(|player| game.name(player).to_owned()));
        let stars = names.iter().map(|name| name.len() - name.trim_start_matches('*').len()).max();
        Self { names, mark: "*".repeat(1 + stars.unwrap_or(0)), pairs: Vec::new() }
    }

    fn player(&mut self, name: &str) -> Player {
        self.names.push(format!("{}{name}", self.mark));
        Player::new(self.names.len() - 1)
    }

    fn finish(self) -> Option<Ties> {
        let (mut builder, mut capacities) = (Game::builder(), vec![0; self.names.len()]);
        self.names.iter().try_for_each(|name| builder.add_player(name).map(drop)).ok()?;
        self.pairs.iter().try_for_each(|([u, v], weight, _)| builder.add_edge(*u, *v, weight)).ok()?;
        let (game, mut chosen) = (builder.build().ok()?, Vec::new());
        for &([u, v], ..) in self.pairs.iter().filter(|pair| pair.2) {
            chosen.push(game.edge(u, v)?.index());
            [u, v].into_iter().for_each(|end| capacities[end.index()] += 1);
        }
        chosen.sort_unstable();
        Some(Ties { game, capacities, chosen })
    }
}
