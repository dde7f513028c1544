//! Games with a wide core and odd cycles. Each is built from a stable split, by giving every edge its slack.
//!
//! Couple `i` is the players `2i` and `2i + 1`, who are matched.

use std::collections::BTreeMap;

use mg_graph::internal::Random;
use mg_graph::{Error, Game};

use super::pairs::{Pair, SQUARES, grid};

/// Three chains of tied couples, which close an odd cycle at every link.
pub(super) fn tied_rope(players: usize, random: &mut Random) -> Result<Game, Error> {
    let couples = players / 6 * 3;
    let along = (3..couples).map(|i| (tie((i - 3, i)), 0));
    let across = (0..couples).flat_map(|i| alike(i, i - i % 3 + (i + 1) % 3)).map(|pair| (pair, 1_000));
    plant(2 * couples, along.chain(across).collect(), random)
}

/// Couples on a grid, each tied to the next ones, with a hundred odd cycles.
pub(super) fn tied_grid(players: usize, random: &mut Random) -> Result<Game, Error> {
    let side = (players / 2).isqrt();
    let mut slacks: BTreeMap<_, _> = grid(side, side, SQUARES).map(|couples| (tie(couples), 0)).collect();
    for _ in 0..100 {
        let couple = random.below(side * side - 1);
        slacks.extend(alike(couple, couple + 1).map(|pair| (pair, random.between(100_000, 1_000_000))));
    }
    plant(2 * side * side, slacks, random)
}

/// A square grid of near-ties, and a thousand diagonals that are worth much less.
pub(super) fn weak_diagonals(players: usize, random: &mut Random) -> Result<Game, Error> {
    let side = players.isqrt() & !1;
    let mut slacks: BTreeMap<_, _> =
        grid(side, side, SQUARES).map(|pair| (pair, random.between(0, 10_000))).collect();
    for _ in 0..1_000 {
        let u = random.below(side - 1) * side + random.below(side - 1);
        slacks.insert((u, u + side + 1), 100_000_000 + random.between(0, 10_000));
    }
    plant(side * side, slacks, random)
}

/// The edge that keeps one couple's split from passing another's.
fn tie((earlier, later): Pair) -> Pair {
    (2 * earlier + 1, 2 * later)
}

/// The edges between the like members of two couples.
fn alike(one: usize, other: usize) -> [Pair; 2] {
    [0, 1].map(|member| (2 * one + member, 2 * other + member))
}

fn plant(players: usize, mut slacks: BTreeMap<Pair, u64>, random: &mut Random) -> Result<Game, Error> {
    let payoffs = Vec::from_iter((0..players).map(|_| 1_000_000_000 + random.between(0, 1_000_000)));
    slacks.extend((0..players).step_by(2).map(|u| ((u, u + 1), 0)));
    Game::from_edges(slacks.into_iter().map(|((u, v), slack)| (u, v, payoffs[u] + payoffs[v] - slack)))
}
