//! Families whose edges are drawn uniformly.

use hashbrown::HashSet;

use super::{numbered, pairs_among, require, require_draw, require_size, require_weight, two_sided};
use crate::internal::Random;
use crate::{Error, Game};

/// A uniform random graph with uniform weights.
pub fn sparse(players: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error> {
    require_weight(max_weight)?;
    let mut random = Random::new(seed);
    let pairs = distinct_pairs(players, edges, Vec::new(), &mut random)?;
    numbered(players, pairs.into_iter().map(|(u, v)| (u, v, random.between(1, max_weight))))
}

/// A uniform random market. With `rows · columns` edges it is dense.
pub fn market(rows: usize, columns: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error> {
    require_weight(max_weight)?;
    require_draw(rows as u128 + columns as u128, edges, rows as u128 * columns as u128)?;
    let mut random = Random::new(seed);
    let cells = if edges == rows * columns {
        (0..edges).map(|cell| (cell / columns, cell % columns)).collect()
    } else {
        fill(Vec::new(), edges, || Some((random.below(rows), random.below(columns))))
    };
    two_sided(
        rows,
        columns,
        cells.into_iter().map(|(row, column)| (row, column, random.between(1, max_weight))),
    )
}

/// A random graph, in general not bipartite, whose core is not empty.
///
/// Each player gets a hidden payoff. The players are paired up by edges worth exactly their two payoffs, and every
/// other edge is worth a uniform amount up to that, so the hidden payoffs are in the core.
pub fn planted(players: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error> {
    require_size(players as u128, edges as u128)?;
    let pair_count = players / 2;
    require(edges >= pair_count, || format!("pairing up these players takes at least {pair_count} edges"))?;
    let mut random = Random::new(seed);
    let mut payoffs = halves(players, max_weight, &mut random)?;
    let mut order: Vec<usize> = (0..players).collect();
    random.shuffle(&mut order);
    if let Some(&single) = order.get(2 * pair_count) {
        payoffs[single] = 0;
    }
    let couples = order.chunks_exact(2).map(|pair| (pair[0].min(pair[1]), pair[0].max(pair[1]))).collect();
    let pairs = distinct_pairs(players, edges, couples, &mut random)?;
    let weigh = |(place, (u, v)): (usize, (usize, usize))| {
        let most = payoffs[u] + payoffs[v];
        (u, v, if place < pair_count { most } else { random.between(1, most) })
    };
    numbered(players, pairs.into_iter().enumerate().map(weigh))
}

/// A uniform random graph in which each player brings a fixed amount to any pair.
pub fn node_weighted(players: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error> {
    let mut random = Random::new(seed);
    let pairs = distinct_pairs(players, edges, Vec::new(), &mut random)?;
    let brings = halves(players, max_weight, &mut random)?;
    numbered(players, pairs.into_iter().map(|(u, v)| (u, v, brings[u] + brings[v])))
}

/// Positive amounts of which any two add up to at most `max_weight`.
fn halves(players: usize, max_weight: u64, random: &mut Random) -> Result<Vec<u64>, Error> {
    require(max_weight >= 2, || "in this family the greatest weight must be at least 2".to_owned())?;
    Ok((0..players).map(|_| random.between(1, max_weight / 2)).collect())
}

fn distinct_pairs(
    players: usize,
    count: usize,
    given: Vec<(usize, usize)>,
    random: &mut Random,
) -> Result<Vec<(usize, usize)>, Error> {
    require_draw(players as u128, count, pairs_among(players as u128))?;
    Ok(fill(given, count, || {
        let (u, v) = (random.below(players), random.below(players));
        (u != v).then_some((u.min(v), u.max(v)))
    }))
}

/// Draws until there are `count` distinct pairs. The caller has checked that so many exist.
fn fill(
    mut pairs: Vec<(usize, usize)>,
    count: usize,
    mut draw: impl FnMut() -> Option<(usize, usize)>,
) -> Vec<(usize, usize)> {
    let mut seen: HashSet<_> = pairs.iter().copied().collect();
    while pairs.len() < count {
        pairs.extend(draw().filter(|&pair| seen.insert(pair)));
    }
    pairs
}
