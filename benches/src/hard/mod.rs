//! Games that are hard for some engine: near-ties, hubs, long chains and complete graphs.
//!
//! None has more than about 500,000 edges at its full size. A float means its shortest decimal, as it does in a file.

mod applied;
mod pairs;
mod planted;

use mg_graph::internal::Random;
use mg_graph::{Error, Game, IntoAmount};
use pairs::*;

use crate::networks::scatter;

/// A family of games, by the number of players.
pub struct Family {
    /// The name that selects it.
    pub name: &'static str,
    /// The players at full size, and with a quarter of the edges.
    pub sizes: [usize; 2],
    draw: Draw,
}

type Draw = fn(usize, &mut Random) -> Result<Game, Error>;

/// An odd number of players usually empties the core.
const ODD: [usize; 2] = [100_001, 25_001];
const COMPLETE: [usize; 2] = [1_001, 501];

/// Every hard family.
pub const FAMILIES: &[Family] = &[
    family("near-equal", ODD, |n, random| near_equal(sparse(n, random), random)),
    family("near-equal-cubic", ODD, |n, random| near_equal(cubic(n, random), random)),
    family("near-equal-grid", ODD, |n, random| {
        near_equal(grid(n.isqrt() | 1, n.isqrt() | 1, TRIANGLES), random)
    }),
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
    family("complete-roots", COMPLETE, |n, random| {
        by_skill(complete(n), skills(n, 1_000_000, random), |a, b| ((a + b) as f64).sqrt())
    }),
    family("complete-far", COMPLETE, |n, random| {
        let points = scatter(n, random);
        weighed(complete(n), |u, v| (points[u].x - points[v].x).hypot(points[u].y - points[v].y))
    }),
    family("near-equal-power-law", ODD, |n, random| near_equal(power_law(n, random), random)),
    family("near-equal-ladder", [330_000, 82_500], |n, random| near_equal(grid(n / 2, 2, SQUARES), random)),
    family("noisy-sums", ODD, |n, random| {
        let skills = skills(n, 1_000_000, random);
        weighed(sparse(n, random), |u, v| skills[u] + skills[v] + random.between(0, 9))
    }),
    family("five-hubs", [90_001, 22_501], |n, random| drawn(five_hubs(n), 1_000_000, 100_000, random)),
    family("assortative-market", [100_000, 25_000], |n, _| {
        weighed(banded_market(n), |u, v| (u / 2 + 1) * (v / 2 + 1))
    }),
    family("rising-band", [100_000, 25_000], |n, random| {
        let pairs = (0..n).step_by(2).flat_map(|u| (u + 1..n.min(u + 8)).step_by(2).map(move |v| (u, v)));
        weighed(pairs, |u, v| 1_000_000_000 + u / 2 - if v == u + 1 { 0 } else { random.below(50) })
    }),
    family("tied-rope", [330_000, 82_500], planted::tied_rope),
    family("tied-grid", [330_000, 82_500], planted::tied_grid),
    family("weak-diagonals", [250_000, 62_500], planted::weak_diagonals),
    family("swiss", COMPLETE, applied::swiss),
    family("quad-mesh", [333_000, 83_250], applied::quad_mesh),
    family("gaussian-kernel", [83_333, 20_833], applied::gaussian_kernel),
    family("dimers", [333_000, 83_250], applied::dimers),
    family("mahalanobis", COMPLETE, applied::mahalanobis),
    family("elo-queue", [50_001, 12_501], applied::elo_queue),
];

/// The last families, which come from applications and are also raced with three partners for each player.
pub const APPLIED: &[Family] = FAMILIES.split_at(FAMILIES.len() - 6).1;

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
