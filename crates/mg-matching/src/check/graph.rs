//! The checkers for graphs.

use mg_graph::internal::{Parts, Scale};
use mg_graph::{Amount, Edge, Game, Network, SignedGame};

use super::check_gap;
use super::nest::Nest;
use crate::{Blossom, Fault, HalfMatching, Matching, Objective, Pairing, Proof};

impl Matching {
    /// Proves that this is a heaviest matching of `game`, in O(m log n), or names the condition that fails.
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        let problem = Problem::of(game);
        problem.check_use(self.edges().iter().map(|&edge| (edge.index(), 2)), self.value())?;
        if self.edges().iter().zip(self.pairs()).any(|(&edge, &pair)| game.ends(edge) != pair) {
            return Err(Fault::OtherGame);
        }
        let numbered = |it: &Blossom| {
            Blossom::new(it.players.iter().map(|player| player.index()).collect(), it.parent, it.dual.clone())
        };
        let blossoms = Vec::from_iter(self.blossoms().iter().map(numbered));
        check_gap(problem.bound(self.duals(), &blossoms, &Amount::ZERO)?, self.value())
    }
}

impl HalfMatching {
    /// Proves that this is a heaviest half-matching of `game` and its cover a least one, or names what fails.
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        let problem = Problem::of(game);
        problem.check_use(self.halves_used(), self.value())?;
        check_gap(problem.bound(self.cover(), &[], &Amount::ZERO)?, self.value())
    }

    /// Each edge in use, with its number of halves.
    pub(crate) fn halves_used(&self) -> impl Iterator<Item = (usize, u8)> + Clone {
        let used = |halves| move |edge: &Edge| (edge.index(), halves);
        self.whole_edges().iter().map(used(2)).chain(self.half_edges().iter().map(used(1)))
    }
}

impl Pairing {
    /// Proves that this is the best matching of `network`, in O(m log n), or names the condition that fails.
    pub fn check(&self, network: &Network) -> Result<(), Fault> {
        self.check_on(Problem::unnamed(network, self.objective()))
    }

    /// Like [`check`](Self::check), with the players' names in a fault.
    pub fn check_named(&self, game: &SignedGame) -> Result<(), Fault> {
        self.check_on(Problem::named(game, self.objective()))
    }

    pub(super) fn check_on(&self, problem: Problem) -> Result<(), Fault> {
        let Proof { duals, blossoms, multiplier, barrier } = self.proof();
        problem.check_use(self.edges().iter().map(|&edge| (edge, 2)), self.value())?;
        problem.check_ends(self.edges(), self.pairs())?;
        if self.is_perfect() != (2 * self.pairs().len() == problem.network.player_count()) {
            return Err(Fault::OtherGame);
        }
        let parts = || Parts::without(problem.network, barrier.iter().copied()).ok_or(Fault::OtherGame);
        let count = self.pairs().len();
        if self.objective().must_be_largest(&count.into(), multiplier)? && parts()?.most_pairs() != count {
            return Err(Fault::NotLargest);
        }
        let bound =
            problem.bound(duals, blossoms, multiplier)? + multiplier * Amount::from(self.pairs().len());
        check_gap(bound, &self.objective().gain(self.value().clone()))
    }
}

/// What an answer is held against.
pub(super) struct Problem<'a> {
    pub(super) network: &'a Network,
    names: Box<dyn Fn(usize) -> String + 'a>,
    pub(super) objective: Objective,
}

impl<'a> Problem<'a> {
    pub(super) fn of(game: &'a Game) -> Self {
        Self::named(game.as_ref(), Objective::Heaviest)
    }

    pub(super) fn named(game: &'a SignedGame, objective: Objective) -> Self {
        Self::new(game.network(), |player| game.name(player).to_owned(), objective)
    }

    pub(super) fn unnamed(network: &'a Network, objective: Objective) -> Self {
        Self::new(network, |player| player.to_string(), objective)
    }

    pub(super) fn new(
        network: &'a Network,
        names: impl Fn(usize) -> String + 'a,
        objective: Objective,
    ) -> Self {
        Self { network, names: Box::new(names), objective }
    }

    pub(super) fn name(&self, player: usize) -> String {
        (self.names)(player)
    }

    /// That the pairs are the ends of the edges, which must be known to exist.
    pub(super) fn check_ends(&self, edges: &[usize], pairs: &[[usize; 2]]) -> Result<(), Fault> {
        let agree = edges.iter().zip(pairs).all(|(&edge, &pair)| self.network.ends(edge) == pair);
        if agree { Ok(()) } else { Err(Fault::OtherGame) }
    }

    fn check_use(&self, edges: impl Iterator<Item = (usize, u8)>, value: &Amount) -> Result<(), Fault> {
        self.check_use_within(None, edges, value)
    }

    /// Each edge comes with the number of halves that it is used for.
    pub(super) fn check_use_within(
        &self,
        capacities: Option<&[usize]>,
        edges: impl Iterator<Item = (usize, u8)>,
        value: &Amount,
    ) -> Result<(), Fault> {
        let mut halves_used = vec![0usize; self.network.player_count()];
        let mut twice_value = Amount::ZERO;
        for (edge, halves) in edges {
            if edge >= self.network.edge_count() {
                return Err(Fault::OtherGame);
            }
            twice_value += self.network.weight(edge) * Amount::from(halves);
            for player in self.network.ends(edge) {
                halves_used[player] += usize::from(halves);
                if halves_used[player].div_ceil(2) > capacities.map_or(1, |capacities| capacities[player]) {
                    let fault = if capacities.is_some() { Fault::OverCapacity } else { Fault::Overmatched };
                    return Err(fault(self.name(player)));
                }
            }
        }
        if twice_value == value + value { Ok(()) } else { Err(Fault::OtherGame) }
    }

    /// The scale of these duals and the blossoms as a forest, if they nest and no dual is negative.
    pub(super) fn nest<'b>(
        &self,
        duals: &'b [Amount],
        blossoms: &'b [Blossom<usize>],
        multiplier: &Amount,
    ) -> Result<(Scale<'b>, Nest<'b>), Fault> {
        let scale = Scale::of(duals, multiplier, blossoms.iter().map(|it| &it.dual));
        let nest = Nest::of(self.network.player_count(), blossoms, &scale)?;
        if duals.len() != self.network.player_count() {
            return Err(Fault::OtherGame);
        }
        match duals.iter().position(Amount::is_negative) {
            Some(player) => Err(Fault::NegativeDual(format!("{:?}", self.name(player)))),
            None => Ok((scale, nest)),
        }
    }

    /// The most that any matching gains beyond `multiplier` for each pair, if these duals are feasible.
    fn bound(
        &self,
        duals: &[Amount],
        blossoms: &[Blossom<usize>],
        multiplier: &Amount,
    ) -> Result<Amount, Fault> {
        let (scale, nest) = self.nest(duals, blossoms, multiplier)?;
        for edge in 0..self.network.edge_count() {
            let [u, v] = self.network.ends(edge);
            let lacking = scale.lacking(&self.objective.gain(self.network.weight(edge)), [u, v]);
            if u != v && lacking.is_positive() && *nest.dual_around(nest.meet(u, v)) < lacking {
                return Err(Fault::Uncovered(self.name(u), self.name(v)));
            }
        }
        let sizes = nest.totals(blossoms.iter().map(|blossom| blossom.players.len() as i128).collect());
        Ok(duals.iter().sum::<Amount>() + nest.bound(&sizes))
    }
}
