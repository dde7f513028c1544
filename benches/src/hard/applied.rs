//! Games from applications: tournaments, meshes, clustering, lattices and trials.

use std::f64::consts::TAU;

use delaunator::{EMPTY, Point, triangulate};
use mg_graph::internal::Random;
use mg_graph::{Amount, Error, Game};

use super::pairs::{Pair, complete, distinct};
use super::weighed;
use crate::networks::fraction;

/// A round of a Swiss tournament. Five criteria of falling rank get twelve digits each.
pub(super) fn swiss(players: usize, random: &mut Random) -> Result<Game, Error> {
    let mut points = Vec::from_iter((0..players).map(|_| (0..6).map(|_| random.below(3)).sum::<usize>()));
    points.sort_unstable_by(|a, b| b.cmp(a));
    let colours = Vec::from_iter((0..players).map(|_| random.below(3)));
    let has_floated = Vec::from_iter((0..players).map(|_| random.below(10) == 0));
    let group_sizes =
        Vec::from_iter((0..=12).map(|group| points.iter().filter(|&&own| own == group).count()));
    let played = distinct((0..3 * players).map(|_| (random.below(players), random.below(players))));
    weighed(complete(players).filter(|pair| !played.contains(pair)), |u, v| {
        let gap = points[u] - points[v];
        let criteria = [
            100_000_000_200 - gap * gap,
            2 - (colours[u] + colours[v]).abs_diff(2),
            usize::from(gap == 0 || !(has_floated[u] || has_floated[v])),
            players - (v - u).abs_diff(group_sizes[points[u]] / 2),
            players * players - u * (v - u),
        ];
        let append = |higher, &digits: &usize| higher * Amount::from(10u64.pow(12)) + Amount::from(digits);
        criteria.iter().fold(Amount::ZERO, append)
    })
}

/// The triangles of a jittered grid. Neighbours earn more the closer their centres are.
pub(super) fn quad_mesh(players: usize, random: &mut Random) -> Result<Game, Error> {
    let side = (players / 2).isqrt();
    let mut jitter = |place: usize| place as f64 + 0.15 * normal(random);
    let points =
        Vec::from_iter((0..side * side).map(|at| Point { x: jitter(at / side), y: jitter(at % side) }));
    let mesh = triangulate(&points);
    let mean = |corners: &[usize], axis: fn(&Point) -> f64| {
        corners.iter().map(|&corner| axis(&points[corner])).sum::<f64>() / 3.0
    };
    let centres = Vec::from_iter(mesh.triangles.chunks(3).map(|it| [mean(it, |p| p.x), mean(it, |p| p.y)]));
    let inner = mesh.halfedges.iter().enumerate().filter(|&(_, &other)| other != EMPTY);
    let pairs = distinct(inner.map(|(own, &other)| (own / 3, other / 3)));
    weighed(pairs, |u, v| 1.0 / (1.0 + distance(&centres[u], &centres[v])))
}

/// Each point of a cloud with heavy tails, and its ten nearest. The similarities span 87 orders of magnitude.
pub(super) fn gaussian_kernel(players: usize, random: &mut Random) -> Result<Game, Error> {
    let mut student = || normal(random) / ((0..4).map(|_| normal(random).powi(2)).sum::<f64>() / 4.0).sqrt();
    let mut points = Vec::from_iter((0..players).map(|_| [(); 3].map(|()| student())));
    points.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    let near = Vec::from_iter((0..players).flat_map(|u| ten_nearest(&points, u)));
    let mut lengths = Vec::from_iter(near.iter().map(|&(u, v)| distance(&points[u], &points[v])));
    let median = *lengths.select_nth_unstable_by(near.len() / 2, f64::total_cmp).1;
    let mut names = Vec::from_iter(0..players);
    random.shuffle(&mut names);
    let similarity =
        |u: usize, v: usize| (-(distance(&points[u], &points[v]) / median).powi(2).min(200.0)).exp();
    let mut edges = Vec::from_iter(
        distinct(near.into_iter()).into_iter().map(|(u, v)| (names[u], names[v], similarity(u, v))),
    );
    edges.sort_unstable_by_key(|&(u, v, _)| (u.min(v), u.max(v)));
    Game::from_edges(edges)
}

/// The points are sorted by their first coordinate.
fn ten_nearest(points: &[[f64; 3]], own: usize) -> [Pair; 10] {
    let mut best = [(f64::INFINITY, own); 10];
    let sides: [&mut dyn Iterator<Item = usize>; 2] = [&mut (0..own).rev(), &mut (own + 1..points.len())];
    for side in sides {
        for other in side {
            if (points[own][0] - points[other][0]).abs() > best[9].0 {
                break;
            }
            let length = distance(&points[own], &points[other]);
            if length < best[9].0 {
                best[9] = (length, other);
                best.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
    }
    best.map(|(_, other)| (own, other))
}

/// A honeycomb with a few bonds too many, and bond energies of about 10.
pub(super) fn dimers(players: usize, random: &mut Random) -> Result<Game, Error> {
    let side = players.isqrt() & !1;
    let mut pairs = Vec::new();
    for u in 0..side * side {
        let (has_right, has_below) = (u % side + 1 < side, u / side + 1 < side);
        let is_rung = (u / side + u).is_multiple_of(2) || random.below(100) == 0;
        pairs.extend(has_right.then_some((u, u + 1)));
        pairs.extend((has_below && is_rung).then_some((u, u + side)));
        pairs.extend((has_right && has_below && random.below(500) == 0).then_some((u, u + side + 1)));
    }
    weighed(pairs, |_, _| (1e6 * (10.0 + normal(random))).round() / 1e6)
}

/// The distances between all units of a trial, by three measurements and two marks, each of variance 1.
pub(super) fn mahalanobis(players: usize, random: &mut Random) -> Result<Game, Error> {
    let mut covariate =
        |at| if at < 3 { normal(random) } else { f64::from(fraction(random) < 0.3) / 0.21f64.sqrt() };
    let units = Vec::from_iter((0..players).map(|_| std::array::from_fn::<_, 5, _>(&mut covariate)));
    weighed(complete(players), |u, v| distance(&units[u], &units[v]))
}

/// Each player with the next ten by rating, who earn more the closer they are.
pub(super) fn elo_queue(players: usize, random: &mut Random) -> Result<Game, Error> {
    let mut hundredths = Vec::from_iter((0..players).map(|_| (30_000.0 * normal(random)) as i64));
    hundredths.sort_unstable();
    let pairs = (0..players).flat_map(|u| (u + 1..players.min(u + 11)).map(move |v| (u, v)));
    weighed(pairs, |u, v| (100_000 - (hundredths[v] - hundredths[u])).max(0) as f64 / 100.0)
}

/// By the method of Box and Muller.
fn normal(random: &mut Random) -> f64 {
    (-2.0 * (1.0 - fraction(random)).ln()).sqrt() * (TAU * fraction(random)).cos()
}

fn distance<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}
