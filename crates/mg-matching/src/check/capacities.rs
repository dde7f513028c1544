//! The checkers for players with several partners.
//!
//! For any players U and any edges F that leave them, counting ends shows that at most ⌊(b(U) + |F|)/2⌋ pairs lie inside
//! U or in F. A blossom stands for that, with the chosen edges that leave it as F, and its stem the other way round.
//! What a chosen edge gains beyond its duals is its own dual, for being used only once.

use std::collections::HashMap;

use mg_graph::internal::Scale;
use mg_graph::{Amount, Game, Network, SignedGame};

use super::check_gap;
use super::graph::Problem;
use super::nest::{NOTHING, Nest};
use crate::{BMatching, Blossom, Fault, HalfMatching, Proof};

impl BMatching {
    /// Proves that this is the best choice in `network`, in O(m log n), or names the condition that fails.
    pub fn check(&self, network: &Network) -> Result<(), Fault> {
        self.check_on(Problem::unnamed(network, self.objective()))
    }

    /// Like [`check`](Self::check), with the players' names in a fault.
    pub fn check_named(&self, game: &SignedGame) -> Result<(), Fault> {
        self.check_on(Problem::named(game, self.objective()))
    }

    pub(super) fn check_on(&self, problem: Problem) -> Result<(), Fault> {
        let (Proof { duals, blossoms, multiplier, .. }, objective) = (self.proof(), self.objective());
        let used = self.edges().iter().map(|&edge| (edge, 2));
        let choice = Choice::of(&problem, self.capacities(), used, self.value())?;
        problem.check_ends(self.edges(), self.pairs())?;
        let (gain, count) = (objective.gain(self.value().clone()), Amount::from(self.edges().len()));
        check_gap(choice.bound(duals, blossoms, multiplier)? + multiplier * &count, &gain)?;
        if !objective.must_be_largest(&count, multiplier)? {
            return Ok(());
        }
        // With one pair more, the gain could be no more than the left side, and no less than the right.
        match choice.usable().map(|(edge, _)| objective.gain(problem.network.weight(edge))).min() {
            Some(least) if gain + multiplier >= (count + Amount::ONE) * &least => Err(Fault::NotLargest),
            _ => Ok(()),
        }
    }
}

impl HalfMatching {
    /// Like [`check`](Self::check), where players may have several partners.
    pub fn check_within(&self, game: &Game, capacities: &[usize]) -> Result<(), Fault> {
        let problem = Problem::of(game);
        let choice = Choice::of(&problem, capacities, self.halves_used(), self.value())?;
        check_gap(choice.bound(self.cover(), &[], &Amount::ZERO)?, self.value())
    }
}

/// Distinct edges that keep to the capacities.
struct Choice<'a> {
    problem: &'a Problem<'a>,
    capacities: &'a [usize],
    is_chosen: Vec<bool>,
}

impl<'a> Choice<'a> {
    fn of(
        problem: &'a Problem,
        capacities: &'a [usize],
        used: impl Iterator<Item = (usize, u8)> + Clone,
        value: &Amount,
    ) -> Result<Self, Fault> {
        if capacities.len() != problem.network.player_count() {
            return Err(Fault::OtherGame);
        }
        problem.check_use_within(Some(capacities), used.clone(), value)?;
        let mut is_chosen = vec![false; problem.network.edge_count()];
        for (edge, _) in used {
            let [u, v] = problem.network.ends(edge);
            if std::mem::replace(&mut is_chosen[edge], true) || u == v {
                return Err(Fault::Forbidden(problem.name(u), problem.name(v)));
            }
        }
        Ok(Self { problem, capacities, is_chosen })
    }

    fn usable(&self) -> impl Iterator<Item = (usize, [usize; 2])> {
        let edges = (0..self.is_chosen.len()).map(|edge| (edge, self.problem.network.ends(edge)));
        edges.filter(|&(_, [u, v])| u != v && self.capacities[u] > 0 && self.capacities[v] > 0)
    }

    /// The most that any choice gains beyond `multiplier` for each pair, if these duals are feasible.
    fn bound(
        &self,
        duals: &[Amount],
        blossoms: &[Blossom<usize>],
        multiplier: &Amount,
    ) -> Result<Amount, Fault> {
        let Problem { network, objective, .. } = self.problem;
        let (scale, nest) = self.problem.nest(duals, blossoms, multiplier)?;
        let of_stems = self.duals_of_stems(&nest, blossoms, &scale)?;
        let mut bound = nest.bound(&self.sizes(&nest, blossoms));
        bound +=
            duals.iter().zip(self.capacities).map(|(dual, &room)| dual * Amount::from(room)).sum::<Amount>();
        let mut of_edges = Amount::ZERO;
        for (edge, [u, v]) in self.usable() {
            let lacking = scale.lacking(&objective.gain(network.weight(edge)), [u, v]);
            let (of_both, of_stem) =
                (nest.dual_around(nest.meet(u, v)), of_stems.get(&edge).unwrap_or(&NOTHING));
            if self.is_chosen[edge] {
                let of_either =
                    nest.dual_around(nest.innermost[u]) + nest.dual_around(nest.innermost[v]) - of_both;
                of_edges += (lacking - of_either + of_stem).max(Amount::ZERO);
            } else if lacking.is_positive() && lacking > of_both + of_stem {
                return Err(Fault::Uncovered(self.problem.name(u), self.problem.name(v)));
            }
        }
        Ok(bound + scale.down(of_edges))
    }

    /// For each edge that is a stem, the duals of its blossoms.
    fn duals_of_stems(
        &self,
        nest: &Nest,
        blossoms: &[Blossom<usize>],
        scale: &Scale,
    ) -> Result<HashMap<usize, Amount>, Fault> {
        let mut duals = HashMap::<_, Amount>::new();
        for (at, blossom) in blossoms.iter().enumerate() {
            let Some(stem) = blossom.stem else { continue };
            let ends = (stem < self.is_chosen.len()).then(|| self.problem.network.ends(stem));
            if ends.is_none_or(|[u, v]| nest.holds(at, u) == nest.holds(at, v)) {
                return Err(Fault::Stem(at));
            }
            *duals.entry(stem).or_default() += &*scale.up(&blossom.dual);
        }
        Ok(duals)
    }

    /// Each blossom's b(U) + |F|.
    fn sizes(&self, nest: &Nest, blossoms: &[Blossom<usize>]) -> Vec<i128> {
        let room =
            |blossom: &Blossom<usize>| blossom.players.iter().map(|&it| self.capacities[it] as i128).sum();
        let mut own: Vec<i128> = blossoms.iter().map(room).collect();
        for (_, [u, v]) in self.usable().filter(|&(edge, _)| self.is_chosen[edge]) {
            for (blossom, ends) in [(nest.innermost[u], 1), (nest.innermost[v], 1), (nest.meet(u, v), -2)] {
                blossom.into_iter().for_each(|blossom| own[blossom] += ends);
            }
        }
        let of_stem = |stem: usize| if self.is_chosen[stem] { -1 } else { 1 };
        nest.totals(own).iter().zip(blossoms).map(|(size, it)| size + it.stem.map_or(0, of_stem)).collect()
    }
}
