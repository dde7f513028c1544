//! Solving on a few pairs of a source, and letting the duals price all the others.
//!
//! After Applegate and Cook, and Cook and Rohe: each round admits the pairs that the duals leave most uncovered, and the solver
//! goes on from where it stood. Once none is uncovered, its duals prove the answer for all pairs.
//!
//! Near neighbours are a good start only among like points. Elsewhere everyone's favourites are the same few, so a sample
//! of the players is solved first, in the same way, and its duals choose the first pairs (Mérigot; Schmitzer).

mod candidates;
mod cover;
mod gains;
mod index;
mod neighbours;
mod places;
mod search;
mod shortlist;
mod slacks;
mod solvers;

use candidates::{Candidates, by_leaves};
pub use cover::Cover;
pub use gains::Gains;
use index::Index;
use mg_graph::internal::{Graph, IndexVec, Lists, OwnedGraph};
use mg_graph::{Edge, Player};
use search::Wish;
pub use shortlist::Shortlist;
use slacks::{Slacks, Standing};
pub use solvers::{afresh, matcher};

use super::Stage;

/// Each player starts with so many pairs beyond twice its partners, and may add about as many in a round.
const SPARE_PAIRS: usize = 3;

/// A round that does not halve the pairs admitted doubles each player's share, up to this.
const MOST_SHARE: usize = 64;

/// One player of a sample stands for so many.
const SAMPLING: usize = 4;

/// A class of no more players is left whole.
const FEWEST_SAMPLED: usize = 48;

/// Gives the best among the candidates so far. Those that it has seen come first, and its last duals cover none of the others.
pub type Solver<'a, E> = Box<dyn FnMut(Graph<i128>) -> Result<Solved, E> + 'a>;

/// What a solver gives.
pub struct Solved {
    /// The pairs that form, each with what it carries.
    pub carried: Vec<(Edge, i128)>,
    /// It covers every candidate that could carry more.
    pub cover: Cover,
}

/// The last candidates and their solution, in the source's numbers.
pub struct Found {
    /// With their gains.
    pub candidates: OwnedGraph<i128>,
    /// It covers all other pairs too.
    pub solved: Solved,
}

/// The players that a solver sees: all of the source's or a sample, in another order.
pub struct Level {
    /// Who each of them is in the source.
    pub players: IndexVec<Player, Player>,
    /// For each of the source's players, the one of these that stands for it.
    pub delegates: IndexVec<Player, Player>,
    /// Duals that should be near the optimum.
    pub start: Cover,
}

impl Level {
    /// Whether some players stand for several.
    pub fn is_sample(&self) -> bool {
        self.players.len() < self.delegates.len()
    }
}

/// The best among all pairs, where a usual player has so many `partners`.
pub fn best<'s, E>(
    gains: &Gains,
    partners: usize,
    solver: &dyn Fn(Level) -> Solver<'s, E>,
) -> Result<Found, E> {
    let everyone = IndexVec::from_fn(gains.source.player_count(), |player| player);
    let (index, Found { mut candidates, mut solved }) = solve_level(gains, partners, solver, &everyone)?;
    candidates.ends.iter_mut().flatten().for_each(|end| *end = index.players[*end]);
    let Cover { duals, innermost, .. } = &mut solved.cover;
    let (by_slot, sets) = (duals.clone(), innermost.clone());
    index.players.entries().for_each(|(slot, &it)| (duals[it], innermost[it]) = (by_slot[slot], sets[slot]));
    Ok(Found { candidates, solved })
}

/// `delegates` says who stands for each player, in the source's numbers. The answer is in slots.
fn solve_level<'a, 's, E>(
    gains: &Gains<'a>,
    partners: usize,
    solver: &dyn Fn(Level) -> Solver<'s, E>,
    delegates: &IndexVec<Player, Player>,
) -> Result<(Index<'a>, Found), E> {
    let index = Index::new(gains.source, delegates.indices().filter(|&it| delegates[it] == it).collect());
    let (slots, mut candidates) = (&slots_of(&index, delegates.len()), Candidates::new(gains, &index));
    let (mut share, is_sampled) =
        (SPARE_PAIRS + 2 * partners, !gains.are_neighbours_best() && Stage::Sample.is_on());
    let start = match is_sampled.then(|| sample(&index, delegates.len())).flatten() {
        Some(chosen) => {
            let (coarse, found) = solve_level(gains, partners, solver, &delegates.map(|&it| chosen[it]))?;
            let coarse_slots = slots_of(&coarse, delegates.len());
            let delegates = index.players.map(|&player| coarse_slots[chosen[player]]);
            // These pairs let the players do what their delegates did.
            let members =
                Lists::group(coarse.players.len(), delegates.entries().map(|(slot, &it)| (it, slot)));
            for [one, other] in found.solved.carried.iter().map(|it| found.candidates.ends[it.0]) {
                members[one]
                    .iter()
                    .for_each(|&u| members[other].iter().for_each(|&v| candidates.admit([u, v])));
            }
            extended(gains, &index, (&coarse, &found.solved.cover.flattened()), &delegates)
        }
        None => by_weight(gains, &index),
    };
    if gains.are_neighbours_best() {
        neighbours::admit(&index, &start, partners, &mut candidates);
    } else {
        candidates.admit_best(&start, share);
    }
    let level = Level { players: index.players.clone(), delegates: delegates.map(|&it| slots[it]), start };
    let (mut solve, mut admitted) = (solver(level), usize::MAX);
    // Ends, as each round admits a pair.
    let solved = loop {
        let solved = solve(candidates.graph.graph())?;
        let more = candidates.admit_uncovered(&solved.cover, share);
        if more == 0 {
            break solved;
        } else if 2 * more > std::mem::replace(&mut admitted, more) && share < MOST_SHARE {
            share *= 2;
        }
    };
    let candidates = candidates.graph;
    Ok((index, Found { candidates, solved }))
}

/// Duals under which a pair's slack depends on its weight alone.
fn by_weight(gains: &Gains, index: &Index) -> Cover {
    Cover::plain(1, index.players.map(|&player| gains.bonus(player)), gains.shift)
}

/// The slot of each of the source's players who has one.
fn slots_of(index: &Index, player_count: usize) -> IndexVec<Player, Player> {
    let mut slots = IndexVec::filled(Player::new(0), player_count);
    index.players.entries().for_each(|(slot, &player)| slots[player] = slot);
    slots
}

/// Who stands for each of the index's players in a sample, unless that would be little smaller.
fn sample(index: &Index, player_count: usize) -> Option<IndexVec<Player, Player>> {
    let (mut chosen, mut size) = (IndexVec::from_fn(player_count, |player| player), 0);
    for class in index.classes() {
        let players = &(*index.players)[class];
        let others = index.partners(players[0]).map_or(0, |it| index.regions[it].slots().len());
        // A few depots among many customers all matter.
        let is_whole = players.len() <= FEWEST_SAMPLED.max(others / SAMPLING);
        for group in players.chunks(if is_whole { 1 } else { SAMPLING }) {
            group.iter().for_each(|&player| chosen[player] = group[group.len() / 2]);
            size += 1;
        }
    }
    (4 * size < 3 * index.players.len()).then_some(chosen)
}

/// Gives each player the least dual that covers its pairs with a sample. It is below 0 only where its delegate's is.
fn extended(
    gains: &Gains,
    index: &Index,
    (coarse, cover): (&Index, &Cover),
    delegates: &IndexVec<Player, Player>,
) -> Cover {
    let slacks = &Slacks::new(coarse, gains, cover);
    let floor = |slot: Player| cover.duals[delegates[slot]].min(0);
    let standing =
        &|slot| Standing { dual: floor(slot) - cover.scale * gains.bonus(index.players[slot]), place: 0 };
    let duals = by_leaves(index, &|leaves| {
        let (mut duals, lists) = (Vec::new(), &mut std::array::from_fn(|_| Shortlist::new(1)));
        for &leaf in leaves {
            let wish = Wish { bar: 0, is_guess: true, lot: 0, first_slot: 0, is_known: &|_, _| false };
            search::fill(slacks, (index, leaf), standing, wish, lists);
            let slots = index.regions[leaf].slots().map(Player::new).zip(lists.iter_mut());
            duals.extend(slots.map(|(slot, list)| floor(slot) - list.drain().map(|it| it.0).sum::<i128>()));
        }
        duals
    });
    Cover::plain(cover.scale, duals.into(), cover.multiplier)
}
