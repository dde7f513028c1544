//! Families with no randomness: hard cases, and the two constructions of Biró, Kern and Paulusma.

use super::{numbered, pairs_among, require, require_size, two_sided};
use crate::{Error, Game};

/// The dense market in which row `i` and column `j` earn `i · j`, a hard case for the Hungarian method.
pub fn product(rows: usize, columns: usize) -> Result<Game, Error> {
    require_size(rows as u128 + columns as u128, rows as u128 * columns as u128)?;
    let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
    two_sided(rows, columns, cells.map(|(row, column)| (row, column, (row as u64 + 1) * (column as u64 + 1))))
}

/// Unit triangles in a row, each joined to the next by one edge, a hard case for blossom algorithms.
pub fn triangle_chain(triangles: usize) -> Result<Game, Error> {
    require_size(3 * triangles as u128, 4 * triangles as u128)?;
    let sides = (0..triangles).flat_map(|triangle| clique(3 * triangle, 3));
    let joins = (1..triangles).map(|next| (3 * (next - 1) + next % 3, 3 * next + next % 3, 1));
    numbered(3 * triangles, sides.chain(joins))
}

/// A clique of `2q + 1` players beside a star of `leaves` leaves, with unit weights.
///
/// If `2q` exceeds `leaves`, its least blocking value is half of `leaves` although a subsidy of 1/2 suffices.
pub fn clique_and_star(q: usize, leaves: usize) -> Result<Game, Error> {
    let size = 2 * q as u128 + 1;
    require_size(size + 1 + leaves as u128, pairs_among(size) + leaves as u128)?;
    let centre = 2 * q + 1;
    let rays = (1..=leaves).map(|leaf| (centre, centre + leaf, 1));
    numbered(centre + 1 + leaves, clique(0, centre).chain(rays))
}

/// The unit-weight game that reduces independent set to fewest blocking pairs, and its threshold.
///
/// Every player of `cubic` must have three neighbours; its weights are ignored. It has `size` players with no edge
/// among them exactly when some imputation of the new game has at most the threshold of blocking pairs.
pub fn independent_set_reduction(cubic: &Game, size: usize) -> Result<(Game, usize), Error> {
    let (n, m) = (cubic.player_count(), cubic.edge_count());
    let mut degrees = vec![0; n];
    cubic.edges().flat_map(|edge| cubic.ends(edge)).for_each(|end| degrees[end.index()] += 1);
    require(degrees.iter().all(|&degree| degree == 3), || {
        "the reduction needs a graph in which every player has exactly three neighbours".to_owned()
    })?;
    require(size <= n / 2, || {
        format!("no such graph on {n} players has more than {} independent ones", n / 2)
    })?;
    let leaves = m + 1;
    let order = 2 * n as u128 * leaves as u128 + 2 * m as u128 + 3;
    let cliques = 2 * (n - size);
    let starred = n as u128 * (leaves as u128 + 1);
    let inside = pairs_among(order).saturating_mul(cliques as u128);
    require_size(starred + cliques as u128 * order, inside.saturating_add(starred + m as u128))?;
    let (order, starred) = (order as usize, starred as usize);
    let given = cubic.edges().map(|edge| cubic.ends(edge)).map(|[u, v]| (u.index(), v.index(), 1));
    let rays = (0..n * leaves).map(|leaf| (leaf / leaves, n + leaf, 1));
    let sinks = (0..cliques).flat_map(|copy| clique(starred + copy * order, order));
    let game = numbered(starred + cliques * order, given.chain(rays).chain(sinks))?;
    Ok((game, (n - size) * leaves + m - 3 * size))
}

fn clique(first: usize, size: usize) -> impl Iterator<Item = (usize, usize, u64)> {
    (first..first + size).flat_map(move |u| (u + 1..first + size).map(move |v| (u, v, 1)))
}
