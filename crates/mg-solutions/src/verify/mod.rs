//! Checkers: each takes a game, a claimed answer and its evidence, and proves the claim or names what fails.
//!
//! They use exact arithmetic, run in near-linear time, and share no search logic with the solvers. Those of splits
//! start from a [`Matching`] whose duals prove the value of the game.
//!
//! ```
//! use mg_solutions::{Amount, Game, nucleolus, verify};
//!
//! let game = Game::from_edges([("ann", "bo", 1), ("cy", "di", 1)])?;
//! let fair = nucleolus(&game);
//! let stable_but_unfair = [1, 0, 1, 0].into_iter().map(Amount::from).collect();
//! verify::core_member(&game, fair.matching(), &stable_but_unfair)?;
//! assert!(verify::nucleolus(&game, fair.matching(), &stable_but_unfair, None, fair.budget()).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod fault;
mod fixtures;
mod kohlberg;
mod market;
mod ties;
mod tightness;
mod transfers;

pub use fault::Fault;
pub use fixtures::{no_stable_payments, stable_payments};
pub use market::{prices, selection, trade};
use mg_graph::internal::Scale;
use mg_graph::{Amount, Edge, Game, Player};
use mg_matching::{HalfMatching, Matching};
pub use ties::Ties;
pub(crate) use tightness::Face;
pub use transfers::fair_matching;

use crate::Allocation;
pub use crate::common::evidence::{Budget, Constraint, Packing, Tightness};

/// Proves that an allocation is in the core: it splits the value of the game, and no pair blocks it.
pub fn core_member(game: &Game, matching: &Matching, allocation: &Allocation) -> Result<(), Fault> {
    imputation(game, matching, allocation)?;
    unblocked(game, allocation)
}

/// Proves that the core is empty: a heaviest half-matching is heavier than a heaviest matching.
pub fn empty_core(game: &Game, matching: &Matching, half_matching: &HalfMatching) -> Result<(), Fault> {
    matching.check(game)?;
    half_matching.check(game)?;
    require(half_matching.value() > matching.value(), || Fault::NoGap)
}

/// Proves that these subsidies, on top of this imputation, remove all blocking pairs as cheaply as can be.
pub fn subsidy(
    game: &Game,
    matching: &Matching,
    half_matching: &HalfMatching,
    allocation: &Allocation,
    subsidies: &Allocation,
) -> Result<(), Fault> {
    imputation(game, matching, allocation)?;
    half_matching.check(game)?;
    non_negative(game, subsidies, negative)?;
    unblocked(game, &allocation.iter().map(|(player, payoff)| payoff + &subsidies[player]).collect())?;
    same("the least subsidy", &subsidies.total(), half_matching.value() - matching.value())
}

/// Proves that the blocking pairs of this imputation lack `total`, and that under no other they lack less.
pub fn blocking_value(
    game: &Game,
    matching: &Matching,
    allocation: &Allocation,
    total: &Amount,
    packing: &Packing,
) -> Result<(), Fault> {
    imputation(game, matching, allocation)?;
    // A payoff is taken off once for all its blocking pairs, since it may be long.
    let (mut weights, mut counts) = (Amount::ZERO, vec![0usize; game.player_count()]);
    for edge in blocking(game, allocation.payoffs()) {
        weights += game.weight(edge);
        game.ends(edge).iter().for_each(|end| counts[end.index()] += 1);
    }
    let paid: Amount =
        allocation.payoffs().iter().zip(counts).map(|(it, count)| it * Amount::from(count)).sum();
    same("the allocation's blocking value", total, weights - paid)?;
    let mut degrees = vec![Amount::ZERO; game.player_count()];
    let mut bound = -(&packing.degree * matching.value());
    check_flows(game, &packing.flows)?;
    for (edge, flow) in &packing.flows {
        game.ends(*edge).iter().for_each(|end| degrees[end.index()] += flow);
        bound += game.weight(*edge) * flow;
    }
    if let Some(player) = game.players().find(|player| degrees[player.index()] > packing.degree) {
        return Err(Fault::DegreeTooHigh(game.name(player).to_owned()));
    }
    same("the lower bound", total, bound)
}

/// Proves that `epsilon` is the least-core value and that the allocation attains it. A negative one needs evidence.
pub fn least_core(
    game: &Game,
    matching: &Matching,
    allocation: &Allocation,
    epsilon: &Amount,
    tightness: Option<&Tightness>,
) -> Result<(), Fault> {
    let mut proven = face(game, matching, allocation, tightness)?.epsilon;
    if let [first, second] = allocation.payoffs() {
        // Two players are the only game in which every proper coalition can be ahead.
        same("the poorer payoff", first.min(second), matching.value() / Amount::from(2))?;
        proven = first.clone();
    }
    same("the least-core value", epsilon, proven)
}

/// Proves that an allocation is the nucleolus. An empty core needs `tightness`, and perhaps a `budget`.
pub fn nucleolus(
    game: &Game,
    matching: &Matching,
    allocation: &Allocation,
    tightness: Option<&Tightness>,
    budget: &Budget,
) -> Result<(), Fault> {
    kohlberg::check(game, allocation, &face(game, matching, allocation, tightness)?, budget)
}

/// Proves the allocation a member of the core, or else of the least core, and says what that consists of.
pub(crate) fn face(
    game: &Game,
    matching: &Matching,
    allocation: &Allocation,
    tightness: Option<&Tightness>,
) -> Result<Face, Fault> {
    imputation(game, matching, allocation)?;
    if let Some(tightness) = tightness {
        return tightness::check(game, allocation, tightness);
    }
    unblocked(game, allocation)?;
    let singles = game.players().filter(|&player| matching.mate(player).is_none()).map(Constraint::Player);
    let held = singles.chain(matching.edges().iter().copied().map(Constraint::Pair)).collect();
    Ok(Face { cluster: game.players().collect(), inside: Vec::new(), held, epsilon: Amount::ZERO })
}

fn imputation(game: &Game, matching: &Matching, allocation: &Allocation) -> Result<(), Fault> {
    matching.check(game)?;
    non_negative(game, allocation, below_own)?;
    let options: Amount = game.outside_options().into_iter().flatten().sum();
    same("the total payout", &(allocation.total() + &options), options + matching.value())
}

/// A player gets less than it would alone.
fn below_own(game: &Game, player: Player) -> Fault {
    match game.outside_options() {
        Some(_) => Fault::BelowOption(game.name(player).to_owned()),
        None => negative(game, player),
    }
}

fn negative(game: &Game, player: Player) -> Fault {
    Fault::Negative(game.name(player).to_owned())
}

fn non_negative(game: &Game, amounts: &Allocation, fault: fn(&Game, Player) -> Fault) -> Result<(), Fault> {
    require(amounts.payoffs().len() == game.player_count(), || Fault::OtherGame)?;
    let negative = amounts.iter().find(|(_, amount)| amount.is_negative());
    negative.map_or(Ok(()), |(player, _)| Err(fault(game, player)))
}

fn unblocked(game: &Game, allocation: &Allocation) -> Result<(), Fault> {
    blocking(game, allocation.payoffs()).next().map_or(Ok(()), |edge| Err(Fault::Blocked(pair(game, edge))))
}

fn blocking(game: &Game, payoffs: &[Amount]) -> impl Iterator<Item = Edge> {
    let scale = Scale::of(payoffs, &Amount::ZERO, []);
    game.edges()
        .filter(move |&edge| scale.falls_short(&game.weight(edge), game.ends(edge).map(Player::index)))
}

/// Flows must be on distinct edges of the game, above 0 and at most 1.
fn check_flows(game: &Game, flows: &[(Edge, Amount)]) -> Result<(), Fault> {
    let mut used = vec![false; game.edge_count()];
    flows.iter().try_for_each(|(edge, flow)| {
        let is_repeat = std::mem::replace(used.get_mut(edge.index()).ok_or(Fault::OtherGame)?, true);
        require(!is_repeat && flow.is_positive() && *flow <= Amount::ONE, || {
            Fault::BadFlow(pair(game, *edge))
        })
    })
}

/// A pair's weight less its payoffs.
fn lack(game: &Game, allocation: &Allocation, edge: Edge) -> Amount {
    let [u, v] = game.ends(edge);
    game.weight(edge) - &allocation[u] - &allocation[v]
}

fn pair(game: &Game, edge: Edge) -> String {
    let [u, v] = game.ends(edge).map(|end| game.name(end));
    format!("the pair {u:?} and {v:?}")
}

fn require(holds: bool, fault: impl FnOnce() -> Fault) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(fault()) }
}

fn same(what: &'static str, claimed: &Amount, proven: Amount) -> Result<(), Fault> {
    require(*claimed == proven, || Fault::Mismatch { what, amounts: Box::new([claimed.clone(), proven]) })
}
