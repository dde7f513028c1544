//! Who can pair with whom.

use std::collections::BTreeSet;

use mg_graph::internal::Random;

pub(super) type Pair = (usize, usize);

/// The steps of a [`grid`].
pub(super) const SQUARES: &[Pair] = &[(0, 1), (1, 0)];
pub(super) const TRIANGLES: &[Pair] = &[(0, 1), (1, 0), (1, 1)];

/// Without loops and repeats.
pub(super) fn distinct(pairs: impl Iterator<Item = Pair>) -> BTreeSet<Pair> {
    pairs.filter(|(u, v)| u != v).map(|(u, v)| (u.min(v), u.max(v))).collect()
}

pub(super) fn sparse(players: usize, random: &mut Random) -> BTreeSet<Pair> {
    distinct((0..5 * players).map(|_| (random.below(players), random.below(players))))
}

/// A cycle and a random matching.
pub(super) fn cubic(players: usize, random: &mut Random) -> BTreeSet<Pair> {
    let mut order = Vec::from_iter(0..players);
    random.shuffle(&mut order);
    let chords = order.chunks_exact(2).map(|pair| (pair[0], pair[1]));
    distinct((0..players).map(|u| (u, (u + 1) % players)).chain(chords))
}

pub(super) fn complete(players: usize) -> impl Iterator<Item = Pair> {
    (0..players).flat_map(move |u| (u + 1..players).map(move |v| (u, v)))
}

/// Each player with the next three.
pub(super) fn band(players: usize) -> impl Iterator<Item = Pair> {
    (0..players).flat_map(move |u| (u + 1..players.min(u + 4)).map(move |v| (u, v)))
}

/// Cells row by row, each with those that lie these steps down and to the right.
pub(super) fn grid(rows: usize, columns: usize, steps: &[Pair]) -> impl Iterator<Item = Pair> {
    (0..rows * columns).flat_map(move |u| {
        let ends = steps.iter().map(move |(down, right)| (u / columns + down, u % columns + right));
        ends.filter(move |&(i, j)| i < rows && j < columns).map(move |(i, j)| (u, i * columns + j))
    })
}

/// For each odd `a`, the triangle of `a`, `a + 1` and `apex(a)`.
pub(super) fn triangles(players: usize, apex: fn(usize) -> usize) -> impl Iterator<Item = Pair> {
    (1..players - 1).step_by(2).flat_map(move |a| [(a, a + 1), (apex(a), a), (apex(a), a + 1)])
}

pub(super) fn wheel(players: usize) -> impl Iterator<Item = Pair> {
    (1..players).flat_map(move |u| [(u, u % (players - 1) + 1), (0, u)])
}

/// Even players buy from the ten odd players nearest in rank.
pub(super) fn banded_market(players: usize) -> impl Iterator<Item = Pair> {
    (0..players / 2)
        .flat_map(move |i| (i.saturating_sub(5)..(i + 5).min(players / 2)).map(move |j| (2 * i, 2 * j + 1)))
}

/// Couples, whose members can also pair with each of the first five players.
pub(super) fn five_hubs(players: usize) -> impl Iterator<Item = Pair> {
    let couples = (5..players - 1).step_by(2).map(|u| (u, u + 1));
    (0..5).flat_map(move |hub| (5..players).map(move |v| (hub, v))).chain(couples)
}

/// Each newcomer picks five players, in proportion to their edges so far.
pub(super) fn power_law(players: usize, random: &mut Random) -> BTreeSet<Pair> {
    let mut pairs = vec![(0, 1)];
    for v in 2..players {
        let picked = [(); 5].map(|()| pairs[random.below(pairs.len())]);
        pairs.extend(picked.map(|(a, b)| ([a, b][random.below(2)], v)));
    }
    distinct(pairs.into_iter())
}
