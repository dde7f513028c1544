//! The nucleolus: the imputation whose sorted excesses are lexicographically greatest.
//!
//! Over the core, or the least core if that is empty, every coalition's excess is the least excess plus some of the
//! slacks of [`crate::slacks`], and each slack is the excess of some coalition. So the nucleolus is the point with the
//! lexicographically greatest sorted slacks, which is a minimum balancing. The least core adds one equation, the
//! budget, which [`budget`] turns into held rows.

mod budget;
mod coalitions;
mod equal_weights;
mod oracle;
mod registry;
mod solymosi_raghavan;

use mg_graph::internal::{Graph, Int, UBig, long_bytes};
use mg_graph::{Amount, Game, with_graph};
use mg_matching::Matching;
use mg_matching::internal::{Fractional, Integral};
use rayon::prelude::*;
pub use registry::{NUCLEOLUS_ALGORITHMS, NucleolusAlgorithm};

use crate::balance::{COPIES_OF_A_PAYOFF, Fixed, balance};
use crate::least_core::epsilon_of_core;
use crate::matchings::Matchings;
use crate::slacks::Face;
use crate::verify::{self, Budget, Fault, Tightness};
use crate::{Allocation, Control, Error, Progress, sweep};

/// The fairest split, with its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nucleolus {
    allocation: Allocation,
    epsilon: Amount,
    matching: Matching,
    tightness: Option<Tightness>,
    budget: Budget,
}

/// The nucleolus of any matching game, exactly.
///
/// It makes the worst-off coalition as well off as possible, then the next, and so on. It is unique, and it lies in the
/// core whenever that is not empty. Independent parts of the game are solved in parallel on rayon's current pool.
pub fn nucleolus(game: &Game) -> Nucleolus {
    Control::unstopped(|control| nucleolus_with(game, control))
}

/// The [`nucleolus()`], with progress reports, a way to stop and a memory limit.
pub fn nucleolus_with(game: &Game, control: &Control) -> Result<Nucleolus, Error> {
    let control = &control.metered();
    with_graph!(game, graph => {
        control.report(Progress::at("matching"))?;
        let matchings = Matchings::of(graph);
        let matching = || Matching::from_engine(game, &matchings.integral);
        let Some(optimum) = sweep::run(graph, &matchings, &(game.denominator() * 2u8), control)? else {
            let (allocation, matching) = rayon::join(|| centre_of_core(graph, game.denominator(), &matchings, control), matching);
            let epsilon = epsilon_of_core(game, &matching);
            return Ok(Nucleolus { allocation: allocation?, epsilon, matching, tightness: None, budget: Budget::default() });
        };
        let sweep::Optimum { face, budget_x2, epsilon, tightness, .. } = optimum;
        let (allocation, budget) = centre(graph, game.denominator(), face, Some(budget_x2), control)?;
        Ok(Nucleolus { allocation, epsilon, matching: matching(), tightness: Some(tightness), budget })
    })
}

/// With a core that is not empty, unconnected parts share nothing.
fn centre_of_core<W: Int>(
    graph: Graph<W>,
    denominator: &UBig,
    matchings: &Matchings<W>,
    control: &Control,
) -> Result<Allocation, Error> {
    let solve = |graph: Graph<W>, fractional: &Fractional<W>, integral: &Integral<W>| {
        let face = Face::core(&integral.mate, fractional.cover_x2.clone());
        centre(graph, denominator, face, None, control).map(|(allocation, _)| allocation)
    };
    if matchings.parts.is_empty() {
        return solve(graph, &matchings.fractional, &matchings.integral);
    }
    let parts = matchings.parts.par_iter();
    let allocations =
        parts.map(|solved| solve(solved.part.owned.graph(), &solved.fractional, &solved.integral));
    let mut payoffs = vec![Amount::ZERO; graph.player_count];
    for (solved, allocation) in matchings.parts.iter().zip(allocations.collect::<Result<Vec<_>, _>>()?) {
        for (player, payoff) in solved.part.players.iter().zip(Vec::from(allocation)) {
            payoffs[player.index()] = payoff;
        }
    }
    Ok(payoffs.into())
}

/// The point of a face with the greatest sorted slacks, among those whose doubled payoffs add up to `budget_x2`.
fn centre<W: Int>(
    graph: Graph<W>,
    denominator: &UBig,
    face: Face<W>,
    budget_x2: Option<W>,
    control: &Control,
) -> Result<(Allocation, Budget), Error> {
    let slacks = face.into_slacks(graph);
    let free =
        balance(&slacks.digraph, &Fixed::nothing(slacks.digraph.node_count), Some(&slacks.mirror), control)?;
    let (potentials, budget) = match budget_x2 {
        Some(budget_x2) => budget::meet(&slacks, free, &budget_x2, control)?,
        None => (free, Budget::default()),
    };
    // Balancing has charged for one payoff at each node, but many players may share a node.
    let of_players: u64 = slacks.plus.iter().map(|&node| long_bytes(&potentials[node])).sum();
    control
        .charge(COPIES_OF_A_PAYOFF * of_players.saturating_sub(potentials.iter().map(long_bytes).sum()))?;
    Ok((slacks.allocation(&potentials, denominator), budget))
}

impl Nucleolus {
    /// The payoffs.
    pub fn allocation(&self) -> &Allocation {
        &self.allocation
    }

    /// The least excess of any coalition, as in [`LeastCore::epsilon`](crate::LeastCore::epsilon).
    pub fn epsilon(&self) -> &Amount {
        &self.epsilon
    }

    /// A heaviest matching, whose value the payoffs add up to.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// The evidence for the least excess. It is there exactly when the core is empty.
    pub fn tightness(&self) -> Option<&Tightness> {
        self.tightness.as_ref()
    }

    /// The evidence that the budget forces some slacks down.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// Proves that this is the nucleolus of `game`, with [`verify::nucleolus`].
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        verify::nucleolus(game, &self.matching, &self.allocation, self.tightness.as_ref(), &self.budget)
    }
}
