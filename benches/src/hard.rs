//! Games that are hard for some engine: near-ties, hubs, long chains and complete graphs.
//!
//! None has more than about 500,000 edges at its full size. A float means its shortest decimal, as it does in a file.

use std::collections::BTreeSet;

use mg_graph::internal::Random;
use mg_graph::{Error, Game, IntoAmount};

/// A family of games, by the number of players.
pub struct Family {
    /// The name that selects it.
    pub name: &'static str,
    /// The players at full size, and with a quarter of the edges.
    pub sizes: [usize; 2],
    draw: Draw,
}

type Draw = fn(usize, &mut Random) -> Result<Game, Error>;
type Pair = (usize, usize);

/// An odd number of players usually empties the core.
const ODD: [usize; 2] = [100_001, 25_001];
const COMPLETE: [usize; 2] = [1_001, 501];

/// Every hard family.
pub const FAMILIES: &[Family] = &[
    family("near-equal", ODD, |n, random| near_equal(sparse(n, random), random)),
    family("near-equal-cubic", ODD, |n, random| near_equal(cubic(n, random), random)),
    family("near-equal-grid", ODD, |n, random| near_equal(triangular_grid(n.isqrt() | 1), random)),
    family("float-sums", ODD, |n, random| {
        by_skill(sparse(n, random), skills(n, 10_000, random), |a, b| a as f64 / 100.0 + b as f64 / 100.0)
    }),
    family("better-of-two", ODD, |n, random| {
        by_skill(sparse(n, random), skills(n, 10_000, random), u64::max)
    }),
    family("assortative-floats", ODD, |n, _| by_skill(band(n), ranks(n), |a, b| ((a * b) as f64).sqrt())),
    family("assortative", ODD, |n, _| by_skill(band(n), ranks(n), |a, b| a * b)),
    family("windmill", ODD, |n, random| drawn(triangles(n, |_| 0), 1_000_000, 100_000, random)),
    family("wheel", ODD, |n, random| drawn(wheel(n), 1_000_000, 1_000, random)),
    family("falling-triangles", ODD, |n, _| weighed(triangles(n, |a| a - 1), |_, v| 2 * n - ((v - 1) | 1))),
    family("complete-max", COMPLETE, |n, random| {
        by_skill(complete(n), skills(n, 1_000_000, random), u64::max)
    }),
    family("complete-close", COMPLETE, |n, random| {
        by_skill(complete(n), skills(n, 1_000_000, random), |a, b| 1_000_000 - a.abs_diff(b))
    }),
    family("complete-product", COMPLETE, |n, random| {
        by_skill(complete(n), skills(n, 1_000_000, random), |a, b| a * b)
    }),
];

const fn family(name: &'static str, sizes: [usize; 2], draw: Draw) -> Family {
    Family { name, sizes, draw }
}

impl Family {
    /// Its game with about this many players.
    pub fn game(&self, players: usize) -> Result<Game, Error> {
        (self.draw)(players, &mut Random::new(1))
    }
}

fn weighed<W: IntoAmount>(
    pairs: impl IntoIterator<Item = Pair>,
    mut weight: impl FnMut(usize, usize) -> W,
) -> Result<Game, Error> {
    Game::from_edges(pairs.into_iter().map(|(u, v)| (u, v, weight(u, v))))
}

/// Each weight is `least` and a draw below `spread`.
fn drawn(
    pairs: impl IntoIterator<Item = Pair>,
    least: usize,
    spread: usize,
    random: &mut Random,
) -> Result<Game, Error> {
    weighed(pairs, |_, _| least + random.below(spread))
}

/// The most pairs first and then a score, as kidney programmes weigh.
fn near_equal(pairs: impl IntoIterator<Item = Pair>, random: &mut Random) -> Result<Game, Error> {
    drawn(pairs, 1_000_000_000, 10_000, random)
}

fn by_skill<W: IntoAmount>(
    pairs: impl IntoIterator<Item = Pair>,
    skills: Vec<u64>,
    weight: fn(u64, u64) -> W,
) -> Result<Game, Error> {
    weighed(pairs, |u, v| weight(skills[u], skills[v]))
}

fn skills(players: usize, most: u64, random: &mut Random) -> Vec<u64> {
    (0..players).map(|_| random.between(1, most)).collect()
}

fn ranks(players: usize) -> Vec<u64> {
    (1..=players as u64).collect()
}

/// Without loops and repeats.
fn distinct(pairs: impl Iterator<Item = Pair>) -> BTreeSet<Pair> {
    pairs.filter(|(u, v)| u != v).map(|(u, v)| (u.min(v), u.max(v))).collect()
}

fn sparse(players: usize, random: &mut Random) -> BTreeSet<Pair> {
    distinct((0..5 * players).map(|_| (random.below(players), random.below(players))))
}

/// A cycle and a random matching.
fn cubic(players: usize, random: &mut Random) -> BTreeSet<Pair> {
    let mut order = Vec::from_iter(0..players);
    random.shuffle(&mut order);
    let chords = order.chunks_exact(2).map(|pair| (pair[0], pair[1]));
    distinct((0..players).map(|u| (u, (u + 1) % players)).chain(chords))
}

fn complete(players: usize) -> impl Iterator<Item = Pair> {
    (0..players).flat_map(move |u| (u + 1..players).map(move |v| (u, v)))
}

/// Each player with the next three.
fn band(players: usize) -> impl Iterator<Item = Pair> {
    (0..players).flat_map(move |u| (u + 1..players.min(u + 4)).map(move |v| (u, v)))
}

fn triangular_grid(side: usize) -> impl Iterator<Item = Pair> {
    (0..side * side).flat_map(move |u| {
        let ends = [(0, 1), (1, 0), (1, 1)].map(|(down, right)| (u / side + down, u % side + right));
        ends.into_iter().filter(move |&(i, j)| i < side && j < side).map(move |(i, j)| (u, i * side + j))
    })
}

/// For each odd `a`, the triangle of `a`, `a + 1` and `apex(a)`.
fn triangles(players: usize, apex: fn(usize) -> usize) -> impl Iterator<Item = Pair> {
    (1..players - 1).step_by(2).flat_map(move |a| [(a, a + 1), (apex(a), a), (apex(a), a + 1)])
}

fn wheel(players: usize) -> impl Iterator<Item = Pair> {
    (1..players).flat_map(move |u| [(u, u % (players - 1) + 1), (0, u)])
}
