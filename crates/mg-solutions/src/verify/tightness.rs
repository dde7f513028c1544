//! Checking a member of the least core of a game with an empty core.
//!
//! *No coalition does worse than ε.* Give each odd set the dual by which its cycle's pairs lack more than its parent's.
//! If those duals cover what every pair lacks, no matching lacks more than `Σ ⌊|B|/2⌋ z_B = −ε`.
//!
//! *No imputation does better.* The flows have at most one cycle per component, so degrees and those cycles are the only
//! constraints of their matching polytope. They extend into each odd set, which can leave out any one member. That is a
//! lottery over coalitions of excess ε in which every paid player takes part with the same chance and nobody with more.

use mg_graph::internal::{Ancestry, IndexVec, Lists, Partition};
use mg_graph::{Amount, Edge, Game, Player};

use super::{Constraint, Fault, Tightness, check_flows, lack, pair, require};
use crate::Allocation;

/// What all members of the core or least core have in common.
pub(crate) struct Face {
    /// One member of each player's cluster. Payoffs in a cluster differ by constants.
    pub(crate) cluster: IndexVec<Player, Player>,
    /// The edges on the cycles of the outermost sets.
    pub(crate) inside: Vec<Edge>,
    /// The rows that have no slack.
    pub(crate) held: Vec<Constraint>,
    pub(crate) epsilon: Amount,
}

struct OddSet {
    parent: Option<usize>,
    size: usize,
    /// What each pair on its cycle lacks.
    lack: Amount,
}

struct Nest {
    sets: Vec<OddSet>,
    innermost: IndexVec<Player, Option<usize>>,
    cluster: IndexVec<Player, Player>,
}

pub(super) fn check(game: &Game, allocation: &Allocation, tightness: &Tightness) -> Result<Face, Fault> {
    require(tightness.degree.is_positive() && tightness.degree < Amount::ONE, || Fault::DegreeOutOfRange)?;
    let nest = Nest::of(game, allocation, &tightness.odd_sets)?;
    let epsilon = nest.least_excess(game, allocation)?;
    let held = held_rows(game, allocation, tightness, &nest.cluster)?;
    check_cycles(game, &tightness.flows, &nest.cluster)?;
    let outermost = tightness.odd_sets.iter().zip(&nest.sets).filter(|(_, set)| set.parent.is_none());
    let inside = outermost.flat_map(|(cycle, _)| cycle).copied().collect();
    Ok(Face { cluster: nest.cluster, inside, held, epsilon })
}

impl Nest {
    fn of(game: &Game, allocation: &Allocation, cycles: &[Vec<Edge>]) -> Result<Self, Fault> {
        let mut clusters = Partition::new(game.player_count());
        let mut outermost = IndexVec::<Player, Option<usize>>::filled(None, game.player_count());
        let (mut sets, mut innermost) = (Vec::<OddSet>::new(), outermost.clone());
        for (at, cycle) in cycles.iter().enumerate() {
            require(cycle.iter().all(|edge| edge.index() < game.edge_count()), || Fault::OtherGame)?;
            let mut ends: Vec<Player> =
                cycle.iter().flat_map(|&edge| game.ends(edge)).map(|u| clusters.find(u)).collect();
            ends.sort_unstable();
            let meets_each_twice = ends.chunk_by(|a, b| a == b).all(|run| run.len() == 2);
            let joins =
                cycle.iter().map(|&edge| game.ends(edge)).filter(|&[u, v]| clusters.join(u, v)).count();
            let is_odd_cycle =
                cycle.len() >= 3 && cycle.len() % 2 == 1 && meets_each_twice && joins + 1 == cycle.len();
            require(is_odd_cycle, || Fault::NotAnOddCycle(at))?;
            let mut set = OddSet { parent: None, size: 0, lack: lack(game, allocation, cycle[0]) };
            if let Some(&edge) = cycle.iter().find(|&&edge| lack(game, allocation, edge) != set.lack) {
                return Err(Fault::NotTight(pair(game, edge)));
            }
            for &child in ends.iter().step_by(2) {
                set.size += outermost[child].map_or(1, |inner| sets[inner].size);
                match outermost[child] {
                    Some(inner) => sets[inner].parent = Some(at),
                    None => innermost[child] = Some(at),
                }
            }
            outermost[clusters.find(ends[0])] = Some(at);
            sets.push(set);
        }
        Ok(Self { sets, innermost, cluster: game.players().map(|player| clusters.find(player)).collect() })
    }

    fn least_excess(&self, game: &Game, allocation: &Allocation) -> Result<Amount, Fault> {
        let mut epsilon = Amount::ZERO;
        for (at, set) in self.sets.iter().enumerate() {
            let dual = &set.lack - set.parent.map_or(&Amount::ZERO, |parent| &self.sets[parent].lack);
            require(!dual.is_negative(), || Fault::NegativeDual(at))?;
            epsilon -= dual * Amount::from(set.size / 2);
        }
        // Ancestry wants parents first.
        let flip = |at: usize| self.sets.len() - 1 - at;
        let ancestry =
            Ancestry::new(self.sets.iter().rev().map(|set| set.parent.map(flip))).expect("parents are later");
        let around =
            |[u, v]: [Player; 2]| ancestry.meet(flip(self.innermost[u]?), flip(self.innermost[v]?)).map(flip);
        for edge in game.edges() {
            let allowed = around(game.ends(edge)).map_or(Amount::ZERO, |set| self.sets[set].lack.clone());
            require(lack(game, allocation, edge) <= allowed, || Fault::Blocked(pair(game, edge)))?;
        }
        Ok(epsilon)
    }
}

/// Checks the degrees, and gives the pairs with flow and a player who gets 0 from each cluster that falls short.
fn held_rows(
    game: &Game,
    allocation: &Allocation,
    tightness: &Tightness,
    cluster: &IndexVec<Player, Player>,
) -> Result<Vec<Constraint>, Fault> {
    check_flows(game, &tightness.flows)?;
    let mut spare = IndexVec::<Player, Amount>::filled(Amount::ONE, game.player_count());
    let mut unpaid = IndexVec::<Player, Option<Player>>::filled(None, game.player_count());
    let left_out = Amount::ONE - &tightness.degree;
    for (player, payoff) in allocation.iter() {
        spare[cluster[player]] -= &left_out;
        if payoff.is_zero() {
            unpaid[cluster[player]] = Some(player);
        }
    }
    let mut held = Vec::new();
    for (edge, flow) in &tightness.flows {
        let ends = game.ends(*edge).map(|end| cluster[end]);
        require(ends[0] != ends[1], || Fault::BadFlow(pair(game, *edge)))?;
        require(lack(game, allocation, *edge).is_zero(), || Fault::NotTight(pair(game, *edge)))?;
        ends.into_iter().for_each(|end| spare[end] -= flow);
        held.push(Constraint::Pair(*edge));
    }
    for leader in game.players().filter(|&player| cluster[player] == player) {
        let name = || game.name(leader).to_owned();
        require(!spare[leader].is_negative(), || Fault::DegreeTooHigh(name()))?;
        if spare[leader].is_positive() {
            held.push(Constraint::Player(unpaid[leader].ok_or_else(|| Fault::DegreeTooLow(name()))?));
        }
    }
    Ok(held)
}

/// Prunes leaves. What remains must be disjoint cycles, and the odd ones must have room to spare.
fn check_cycles(
    game: &Game,
    flows: &[(Edge, Amount)],
    cluster: &IndexVec<Player, Player>,
) -> Result<(), Fault> {
    let ends = |edge: Edge| game.ends(edge).map(|end| cluster[end]);
    let both_ways = flows.iter().map(|&(edge, _)| ends(edge)).flat_map(|[a, b]| [(a, b), (b, a)]);
    let neighbours = Lists::group(game.player_count(), both_ways);
    let mut degree = IndexVec::from_fn(game.player_count(), |leader: Player| neighbours[leader].len());
    let mut leaves: Vec<Player> = game.players().filter(|&leader| degree[leader] == 1).collect();
    while let Some(leaf) = leaves.pop() {
        degree[leaf] = 0;
        for &other in &neighbours[leaf] {
            degree[other] = degree[other].saturating_sub(1);
            leaves.extend((degree[other] == 1).then_some(other));
        }
    }
    let on_cycles = || flows.iter().filter(|&&(edge, _)| ends(edge).iter().all(|&end| degree[end] > 0));
    let mut cycles = Partition::new(game.player_count());
    on_cycles().map(|&(edge, _)| ends(edge)).for_each(|[a, b]| _ = cycles.join(a, b));
    let mut totals = IndexVec::<Player, (usize, Amount)>::filled((0, Amount::ZERO), game.player_count());
    for (edge, flow) in on_cycles() {
        let (length, total) = &mut totals[cycles.find(ends(*edge)[0])];
        *length += 1;
        *total += flow;
    }
    let is_crowded = |&leader: &Player| {
        let (length, total) = &totals[leader];
        degree[leader] > 2 || (length % 2 == 1 && *total >= Amount::from(length / 2))
    };
    game.players()
        .find(is_crowded)
        .map_or(Ok(()), |leader| Err(Fault::CrowdedCycle(game.name(leader).to_owned())))
}
