//! The families on which least-cost perfect matchings are usually compared.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use delaunator::{Point, triangulate};
use mg_graph::Network;
use mg_graph::internal::Random;

const MILLION: u64 = 1_000_000;

type Edges = Vec<(usize, usize, i64)>;

/// The network of a family, with about this many players. Those of an even size have a perfect matching.
pub fn network(family: &str, players: usize) -> Result<Network> {
    let random = &mut Random::new(1);
    let (players, edges) = match family {
        "random" => (players, around_a_matching(players, random)),
        "neighbours" => {
            let points = scatter(players, random);
            let pairs = nearest(&points, &points, 16).into_iter().filter(|(u, v, _)| u != v);
            (
                players,
                BTreeSet::from_iter(pairs.map(|(u, v, cost)| (u.min(v), u.max(v), cost)))
                    .into_iter()
                    .collect(),
            )
        }
        "delaunay" => (players, delaunay(players, MILLION, random)),
        "delaunay-ties" => (players, delaunay(players, 1_000, random)),
        "planar-cut" => planar_cut(players, MILLION, random),
        "planar-cut-ties" => planar_cut(players, 3, random),
        _ => return Ok(crate::families::game(family, players)?.network().clone()),
    };
    Ok(Network::from_edges(players, edges)?)
}

/// A random perfect matching and further random pairs, five edges for each player, with costs within a million of 0.
fn around_a_matching(players: usize, random: &mut Random) -> Edges {
    let mut order = Vec::from_iter(0..players);
    random.shuffle(&mut order);
    let mut planted = order.chunks_exact(2);
    let mut costs = BTreeMap::new();
    while costs.len() < 5 * players {
        let [u, v] =
            planted.next().map_or_else(|| [(); 2].map(|()| random.below(players)), |pair| [pair[0], pair[1]]);
        if u != v {
            costs.insert((u.min(v), u.max(v)), random.between(0, 2 * MILLION) as i64 - MILLION as i64);
        }
    }
    costs.into_iter().map(|((u, v), cost)| (u, v, cost)).collect()
}

/// A float from 0 up to 1.
pub(crate) fn fraction(random: &mut Random) -> f64 {
    (random.bits() >> 11) as f64 / (1u64 << 53) as f64
}

/// Points in the unit square.
pub(crate) fn scatter(count: usize, random: &mut Random) -> Vec<Point> {
    (0..count).map(|_| Point { x: fraction(random), y: fraction(random) }).collect()
}

/// Each of `points` with its `count` nearest among `others`, and their distances in millionths.
pub(crate) fn nearest(points: &[Point], others: &[Point], count: usize) -> Edges {
    let mut order = Vec::from_iter(0..others.len());
    order.sort_by(|&a, &b| others[a].x.total_cmp(&others[b].x));
    // A strip of this many on either side holds them even in a corner, but for a chance that does not matter.
    let reach = 2 * (count * others.len()).isqrt();
    let own = |(u, point): (usize, &Point)| {
        let middle = order.partition_point(|&it| others[it].x < point.x);
        let strip = &order[middle.saturating_sub(reach)..order.len().min(middle + reach)];
        let square = |v: usize| (point.x - others[v].x).powi(2) + (point.y - others[v].y).powi(2);
        let mut near = Vec::from_iter(strip.iter().map(|&v| ((square(v).sqrt() * MILLION as f64) as i64, v)));
        near.select_nth_unstable(count);
        Vec::from_iter(near[..count].iter().map(|&(cost, v)| (u, v, cost)))
    };
    points.iter().enumerate().flat_map(own).collect()
}

/// The sides of triangles that are listed corner by corner, each with the places at which it starts.
fn sides(corners: &[usize]) -> BTreeMap<(usize, usize), Vec<usize>> {
    let mut sides = BTreeMap::<_, Vec<_>>::new();
    for (place, &u) in corners.iter().enumerate() {
        let v = corners[delaunator::next_halfedge(place)];
        sides.entry((u.min(v), u.max(v))).or_default().push(place);
    }
    sides
}

/// The Delaunay triangulation of random points in a square, with rounded distances.
fn delaunay(players: usize, side: u64, random: &mut Random) -> Edges {
    let points = scatter(players, random);
    let distance = |a: &Point, b: &Point| ((a.x - b.x).hypot(a.y - b.y) * side as f64).round() as i64;
    triangulation(&points).map(|(u, v)| (u, v, distance(&points[u], &points[v]))).collect()
}

pub(crate) fn triangulation(points: &[Point]) -> impl Iterator<Item = (usize, usize)> + use<> {
    sides(&triangulate(points).triangles).into_keys()
}

/// A triangle of cost 0 for each face of a triangulated sphere, and a random cost between neighbouring faces.
fn planar_cut(players: usize, dearest: u64, random: &mut Random) -> (usize, Edges) {
    let pole = players / 6 + 1;
    let plane = triangulate(&scatter(pole, random));
    let mut corners = plane.triangles;
    for (place, &u) in plane.hull.iter().enumerate() {
        corners.extend([u, plane.hull[(place + 1) % plane.hull.len()], pole]);
    }
    let mut edges: Edges =
        (0..corners.len()).map(|place| (place, delaunator::next_halfedge(place), 0)).collect();
    edges.extend(
        sides(&corners).values().map(|places| (places[0], places[1], random.between(0, dearest) as i64)),
    );
    (corners.len(), edges)
}
