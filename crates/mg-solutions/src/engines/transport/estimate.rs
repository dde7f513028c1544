//! Rough duals, from which the flow starts.
//!
//! A player's best dual, given all others, lies between what its last wanted and its first unwanted pair leave it. A few
//! rounds move each to the middle of that. In a market one side can also fall as the other rises, which no single player
//! sees. The side with more places falls until those in excess are free.

use mg_graph::internal::{Adjacency, Graph, IndexVec, Int};
use mg_graph::{Player, Side};

use super::Transport;

const ROUNDS: usize = 5;

pub(super) fn duals_x2<W: Int>(problem: &Transport<W>) -> IndexVec<Player, W> {
    if problem.is_once {
        of_places(problem.graph, &problem.most.map(|room| room.approximate() as u32), problem.sides)
    } else {
        of_quantities(problem)
    }
}

/// The side with less to trade takes all that its best pairs earn.
fn of_quantities<W: Int>(problem: &Transport<W>) -> IndexVec<Player, W> {
    let graph = problem.graph;
    let total = |side| {
        graph.players().filter(|&it| problem.is_on(it, side)).fold(W::ZERO, |sum, it| sum + &problem.most[it])
    };
    let short = if total(Side::Left) <= total(Side::Right) { Side::Left } else { Side::Right };
    let mut duals = IndexVec::filled(W::ZERO, graph.player_count);
    for (_, [u, v], weight) in graph.edges() {
        let player = if problem.is_on(u, short) { u } else { v };
        if problem.is_on(player, short) && *weight > duals[player] {
            duals[player] = weight.clone();
        }
    }
    duals.map(Int::twice)
}

fn of_places<W: Int>(
    graph: Graph<W>,
    room: &IndexVec<Player, u32>,
    sides: Option<&IndexVec<Player, Side>>,
) -> IndexVec<Player, W> {
    let (adjacency, mut gains) = (&graph.adjacency(), Vec::new());
    let nothing = IndexVec::filled(W::ZERO, graph.player_count);
    let mut middle = |player: Player, duals: &IndexVec<Player, W>| {
        gains.clear();
        gains.extend(
            adjacency[player].iter().map(|link| (link.weight.twice() - &duals[link.to]).max(W::ZERO)),
        );
        gains.resize(gains.len().max(room[player] as usize + 1), W::ZERO);
        let unwanted = gains.len() - 1 - room[player] as usize;
        let (_, first_unwanted, wanted) = gains.select_nth_unstable(unwanted);
        wanted.iter().min().map_or(W::ZERO, |last_wanted| (last_wanted.clone() + first_unwanted).half())
    };
    let mut duals = IndexVec::from_fn(graph.player_count, |player| middle(player, &nothing).half());
    for _ in 0..ROUNDS {
        sides.into_iter().for_each(|sides| tilt(adjacency, room, sides, &mut duals));
        graph.players().for_each(|player| duals[player] = middle(player, &duals));
    }
    duals
}

fn tilt<W: Int>(
    adjacency: &Adjacency<W>,
    room: &IndexVec<Player, u32>,
    sides: &IndexVec<Player, Side>,
    duals: &mut IndexVec<Player, W>,
) {
    let places = |player: Player| adjacency[player].len().min(room[player] as usize);
    let on = |side| adjacency.indices().filter(move |&player| sides[player] == side && room[player] > 0);
    let [left, right] = [Side::Left, Side::Right].map(|side| on(side).map(places).sum::<usize>());
    let (long, mut excess) = (if left > right { Side::Left } else { Side::Right }, left.abs_diff(right));
    let mut cheapest: Vec<Player> = on(long).collect();
    cheapest.sort_unstable_by_key(|&player| (&duals[player], player));
    let mut fall = W::ZERO;
    for player in cheapest {
        if excess > 0 {
            (fall, excess) = (duals[player].clone(), excess.saturating_sub(places(player)));
        }
    }
    for (dual, &side) in duals.iter_mut().zip(sides.iter()) {
        *dual = if side == long { (dual.clone() - &fall).max(W::ZERO) } else { dual.clone() + &fall };
    }
}
