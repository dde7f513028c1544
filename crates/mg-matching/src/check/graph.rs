//! The checkers for graphs.

use mg_graph::internal::{Ancestry, Partition};
use mg_graph::{Amount, Edge, Game, Network, Player, SignedGame};

use super::check_gap;
use crate::{Blossom, Fault, HalfMatching, Matching, Objective, Pairing, Proof};

impl Matching {
    /// Proves that this is a heaviest matching of `game`, in O(m log n), or names the condition that fails.
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        let problem = Problem::of(game);
        problem.check_use(self.edges().iter().map(|&edge| (edge.index(), 2)), self.value())?;
        if self.edges().iter().zip(self.pairs()).any(|(&edge, &pair)| game.ends(edge) != pair) {
            return Err(Fault::OtherGame);
        }
        check_gap(problem.bound(self.duals(), self.blossoms(), &Amount::ZERO)?, self.value())
    }
}

impl HalfMatching {
    /// Proves that this is a heaviest half-matching of `game` and its cover a least one, or names what fails.
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        let problem = Problem::of(game);
        let used = |halves| move |edge: &Edge| (edge.index(), halves);
        let whole = self.whole_edges().iter().map(used(2));
        problem.check_use(whole.chain(self.half_edges().iter().map(used(1))), self.value())?;
        check_gap(problem.bound(self.cover(), &[], &Amount::ZERO)?, self.value())
    }
}

impl Pairing {
    /// Proves that this is the best matching of `network`, in O(m log n), or names the condition that fails.
    pub fn check(&self, network: &Network) -> Result<(), Fault> {
        self.check_on(Problem { network, names: None, objective: self.objective() })
    }

    /// Like [`check`](Self::check), with the players' names in a fault.
    #[doc(hidden)]
    pub fn check_named(&self, game: &SignedGame) -> Result<(), Fault> {
        self.check_on(Problem { network: game.network(), names: Some(game), objective: self.objective() })
    }

    fn check_on(&self, problem: Problem) -> Result<(), Fault> {
        let Proof { duals, blossoms, multiplier, barrier } = self.proof();
        problem.check_use(self.edges().iter().map(|&edge| (edge, 2)), self.value())?;
        if self.edges().iter().zip(self.pairs()).any(|(&edge, &pair)| problem.network.ends(edge) != pair)
            || self.is_perfect() != (2 * self.pairs().len() == problem.network.player_count())
        {
            return Err(Fault::OtherGame);
        }
        match self.objective().wants_most_pairs() {
            true if problem.most_pairs(barrier)? != self.pairs().len() => return Err(Fault::NotLargest),
            false if !multiplier.is_zero() => return Err(Fault::Multiplier),
            _ => {}
        }
        let bound =
            problem.bound(duals, blossoms, multiplier)? + multiplier * Amount::from(self.pairs().len());
        check_gap(bound, &self.objective().gain(self.value().clone()))
    }
}

/// What an answer is held against.
struct Problem<'a> {
    network: &'a Network,
    names: Option<&'a SignedGame>,
    objective: Objective,
}

impl<'a> Problem<'a> {
    fn of(game: &'a Game) -> Self {
        Self { network: game.network(), names: Some(game.as_ref()), objective: Objective::Heaviest }
    }

    fn name(&self, player: usize) -> String {
        self.names.map_or_else(|| player.to_string(), |game| game.name(player).to_owned())
    }

    /// Each edge comes with the number of halves that it is used for.
    fn check_use(&self, edges: impl Iterator<Item = (usize, u8)>, value: &Amount) -> Result<(), Fault> {
        let mut halves_used = vec![0; self.network.player_count()];
        let mut twice_value = Amount::ZERO;
        for (edge, halves) in edges {
            if edge >= self.network.edge_count() {
                return Err(Fault::OtherGame);
            }
            twice_value += self.network.weight(edge) * Amount::from(halves);
            for player in self.network.ends(edge) {
                halves_used[player] += halves;
                if halves_used[player] > 2 {
                    return Err(Fault::Overmatched(self.name(player)));
                }
            }
        }
        if twice_value == value + value { Ok(()) } else { Err(Fault::OtherGame) }
    }

    /// The most that any matching gains beyond `multiplier` for each pair, if these duals are feasible.
    fn bound(&self, duals: &[Amount], blossoms: &[Blossom], multiplier: &Amount) -> Result<Amount, Fault> {
        let nest = Nest::of(self.network.player_count(), blossoms)?;
        if duals.len() != self.network.player_count() {
            return Err(Fault::OtherGame);
        }
        if let Some(player) = duals.iter().position(Amount::is_negative) {
            return Err(Fault::NegativeDual(format!("{:?}", self.name(player))));
        }
        for edge in 0..self.network.edge_count() {
            let [u, v] = self.network.ends(edge);
            let mut lacking = self.objective.gain(self.network.weight(edge)) - &duals[u] - &duals[v];
            if !multiplier.is_zero() {
                lacking -= multiplier;
            }
            if u != v
                && lacking.is_positive()
                && nest.shared_dual(u, v).is_none_or(|shared| *shared < lacking)
            {
                return Err(Fault::Uncovered(self.name(u), self.name(v)));
            }
        }
        Ok(duals.iter().sum::<Amount>() + nest.bound)
    }

    /// Tutte and Berge's bound: one pair for each player of the barrier, and those that fit in the parts without it.
    fn most_pairs(&self, barrier: &[usize]) -> Result<usize, Fault> {
        let count = self.network.player_count();
        let mut is_barrier = vec![false; count];
        for &player in barrier {
            *is_barrier.get_mut(player).ok_or(Fault::OtherGame)? = true;
        }
        let mut parts = Partition::new(count);
        for [u, v] in (0..self.network.edge_count()).map(|edge| self.network.ends(edge)) {
            if !is_barrier[u] && !is_barrier[v] {
                parts.join(Player::new(u), Player::new(v));
            }
        }
        let mut sizes = vec![0; count];
        (0..count).for_each(|player| sizes[parts.find(Player::new(player)).index()] += 1);
        Ok(barrier.len() + sizes.iter().map(|size| size / 2).sum::<usize>())
    }
}

/// The blossoms as a forest.
struct Nest {
    forest: Ancestry,
    innermost: Vec<Option<usize>>,
    /// Each blossom's dual plus those of all around it.
    dual_around: Vec<Amount>,
    /// The blossoms' part of the dual objective.
    bound: Amount,
}

impl Nest {
    fn of(player_count: usize, blossoms: &[Blossom]) -> Result<Self, Fault> {
        let forest = Ancestry::new(blossoms.iter().map(|blossom| blossom.parent)).ok_or(Fault::NotNested)?;
        let mut innermost = vec![None; player_count];
        let mut dual_around: Vec<Amount> = Vec::new();
        for (at, blossom) in blossoms.iter().enumerate() {
            if blossom.dual.is_negative() {
                return Err(Fault::NegativeDual(format!("blossom {at}")));
            }
            dual_around
                .push(blossom.parent.map_or(&Amount::ZERO, |parent| &dual_around[parent]) + &blossom.dual);
            for player in &blossom.players {
                if innermost.get_mut(player.index()).ok_or(Fault::OtherGame)?.replace(at).is_some() {
                    return Err(Fault::NotNested);
                }
            }
        }
        let mut sizes: Vec<usize> = blossoms.iter().map(|blossom| blossom.players.len()).collect();
        let mut bound = Amount::ZERO;
        for (at, blossom) in blossoms.iter().enumerate().rev() {
            bound += Amount::from(sizes[at] / 2) * &blossom.dual;
            if let Some(parent) = blossom.parent {
                sizes[parent] += sizes[at];
            }
        }
        Ok(Self { forest, innermost, dual_around, bound })
    }

    /// The duals of the blossoms around both players.
    fn shared_dual(&self, u: usize, v: usize) -> Option<&Amount> {
        let common = self.forest.meet(self.innermost[u]?, self.innermost[v]?)?;
        Some(&self.dual_around[common])
    }
}
