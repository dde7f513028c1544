//! Families whose players are random points in a square. Coordinates are integers, so no float decides an edge.

use super::{numbered, pairs_among, require_draw, require_size, require_weight};
use crate::internal::{Lists, Random};
use crate::{Error, Game, index_type};

const SIDE: u64 = 1 << 30;

type Point = [u64; 2];

index_type!(Cell);

/// Random points, joined in their `edges` closest pairs. The closer a pair, the more it earns.
pub fn geometric(players: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error> {
    require_weight(max_weight)?;
    let pairs = pairs_among(players as u128);
    require_draw(players as u128, edges, pairs)?;
    let points = scatter(players, seed);
    // A disc of this radius holds about 1.3 times the share of pairs wanted.
    let mut radius =
        (u128::from(SIDE * SIDE) * 5 * (edges as u128 + 1) / (12 * pairs + 1)).isqrt() as u64 + 1;
    let mut close = pairs_within(&points, radius);
    while close.len() < edges {
        radius += radius / 2 + 1;
        close = pairs_within(&points, radius);
    }
    close.sort_unstable();
    close.truncate(edges);
    let reach = close.last().map_or(1, |&(distance, ..)| distance + 1);
    numbered(
        players,
        close.into_iter().map(|(distance, u, v)| (u, v, max_weight - part(max_weight, distance, reach))),
    )
}

/// Random points, all joined. The farther apart a pair, the more it earns.
pub fn euclidean(players: usize, max_weight: u64, seed: u64) -> Result<Game, Error> {
    require_weight(max_weight)?;
    require_size(players as u128, pairs_among(players as u128))?;
    let points = scatter(players, seed);
    let diagonal = distance([0, 0], [SIDE, SIDE]) + 1;
    let pairs = (0..players).flat_map(|u| (u + 1..players).map(move |v| (u, v)));
    numbered(
        players,
        pairs.map(|(u, v)| (u, v, 1 + part(max_weight, distance(points[u], points[v]), diagonal))),
    )
}

fn scatter(count: usize, seed: u64) -> Vec<Point> {
    let mut random = Random::new(seed);
    (0..count).map(|_| [random.between(0, SIDE - 1), random.between(0, SIDE - 1)]).collect()
}

fn distance(a: Point, b: Point) -> u64 {
    (a[0].abs_diff(b[0]).pow(2) + a[1].abs_diff(b[1]).pow(2)).isqrt()
}

fn part(whole: u64, numerator: u64, denominator: u64) -> u64 {
    (u128::from(whole) * u128::from(numerator) / u128::from(denominator)) as u64
}

/// Every `(distance, u, v)` below `radius`, found on a grid of cells at least that wide.
fn pairs_within(points: &[Point], radius: u64) -> Vec<(u64, usize, usize)> {
    let width = radius.max(SIDE / (points.len().isqrt() as u64 + 1));
    let across = SIDE / width + 1;
    let cell = |x: u64, y: u64| Cell::new((x * across + y) as usize);
    let placed = points.iter().enumerate().map(|(u, point)| (cell(point[0] / width, point[1] / width), u));
    let grid = Lists::group((across * across) as usize, placed);
    let around =
        |coordinate: u64| (coordinate / width).saturating_sub(1)..(coordinate / width + 2).min(across);
    let mut close = Vec::new();
    for (u, &point) in points.iter().enumerate() {
        for x in around(point[0]) {
            let later = around(point[1]).flat_map(|y| &grid[cell(x, y)]).filter(|&&v| v > u);
            close.extend(later.map(|&v| (distance(point, points[v]), u, v)).filter(|pair| pair.0 < radius));
        }
    }
    close
}
