//! Placing a scene's players on the page.
//!
//! Each component is laid out so that distances on the page follow distances in the graph (stress minimisation by Zheng,
//! Pawar and Goodman's pairwise steps), and components are set in rows.

use super::scene::Scene;
use super::svg::Point;

/// The length of an edge, and the height of a player with its labels, in pixels.
const STEP: f64 = 130.0;
const HEIGHT: f64 = 56.0;
const MARGIN: f64 = 14.0;
const ROW_WIDTH: f64 = 1100.0;

/// Each player's centre, and the size of the picture. `widths` are those of the players' labels.
pub(super) fn place(scene: &Scene, widths: &[f64]) -> (Vec<Point>, Point) {
    let mut points = vec![[0.0; 2]; scene.players.len()];
    let distances = distances(scene);
    let groups = components(&distances);
    for group in &groups {
        relax(group, &distances, &mut points);
        separate(group, widths, &mut points);
    }
    let size = set_in_rows(&groups, widths, &mut points);
    (points, size)
}

/// Floyd–Warshall, which suits a scene's hundred players.
fn distances(scene: &Scene) -> Vec<Vec<f64>> {
    let count = scene.players.len();
    let mut distances = vec![vec![f64::INFINITY; count]; count];
    (0..count).for_each(|at| distances[at][at] = 0.0);
    for tie in &scene.ties {
        let ([a, b], length) = (tie.ends, if tie.is_idle() { 1.15 * STEP } else { STEP });
        (distances[a][b], distances[b][a]) = (length, length);
    }
    for via in 0..count {
        let onward = distances[via].clone();
        for row in &mut distances {
            let first_leg = row[via];
            row.iter_mut()
                .zip(&onward)
                .for_each(|(distance, rest)| *distance = distance.min(first_leg + rest));
        }
    }
    distances
}

/// Largest first.
fn components(distances: &[Vec<f64>]) -> Vec<Vec<usize>> {
    let reach = |row: &Vec<f64>| (0..row.len()).filter(|&at| row[at].is_finite()).collect::<Vec<_>>();
    let mut groups: Vec<_> = distances
        .iter()
        .map(reach)
        .enumerate()
        .filter(|(at, group)| group[0] == *at)
        .map(|(_, group)| group)
        .collect();
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    groups
}

fn pairs_of(group: &[usize]) -> Vec<[usize; 2]> {
    group.iter().enumerate().flat_map(|(at, &a)| group[..at].iter().map(move |&b| [a, b])).collect()
}

fn relax(group: &[usize], distances: &[Vec<f64>], points: &mut [Point]) {
    const ROUNDS: usize = 200;
    let mut random = mg_graph::internal::Random::new(1);
    group.iter().for_each(|&at| points[at] = [(); 2].map(|()| random.below(1_000) as f64));
    let mut pairs = pairs_of(group);
    let mut pace = pairs.iter().map(|&[a, b]| distances[a][b] * distances[a][b]).fold(0.0, f64::max);
    for _ in 0..ROUNDS {
        random.shuffle(&mut pairs);
        for &[a, b] in &pairs {
            let (wanted, apart) = (distances[a][b], [0, 1].map(|axis| points[a][axis] - points[b][axis]));
            let length = (apart[0] * apart[0] + apart[1] * apart[1]).sqrt().max(0.01);
            let share = (pace / (wanted * wanted)).min(1.0) * (length - wanted) / (2.0 * length);
            for axis in 0..2 {
                points[a][axis] -= share * apart[axis];
                points[b][axis] += share * apart[axis];
            }
        }
        pace *= 0.96;
    }
    // Turns the group so that its first two players are level, which makes small shapes look upright.
    if let [a, b, ..] = *group {
        let [x, y] = [0, 1].map(|axis| points[b][axis] - points[a][axis]);
        let length = (x * x + y * y).sqrt().max(0.01);
        group.iter().for_each(|&at| {
            points[at] = [
                (points[at][0] * x + points[at][1] * y) / length,
                (points[at][1] * x - points[at][0] * y) / length,
            ]
        });
    }
}

/// Pushes players apart until their labels no longer overlap.
fn separate(group: &[usize], widths: &[f64], points: &mut [Point]) {
    const ROUNDS: usize = 400;
    let pairs = pairs_of(group);
    for &[a, b] in std::iter::repeat_n(&pairs, ROUNDS).flatten() {
        let apart = [0, 1].map(|axis| points[a][axis] - points[b][axis]);
        let overlap = [(widths[a] + widths[b]) / 2.0 + 6.0 - apart[0].abs(), HEIGHT - apart[1].abs()];
        let axis = usize::from(overlap[1] < overlap[0]);
        let push = overlap[axis].max(0.0).copysign(apart[axis]) / 2.0;
        points[a][axis] += push;
        points[b][axis] -= push;
    }
}

/// Moves each group to its place, and gives the size of the whole.
fn set_in_rows(groups: &[Vec<usize>], widths: &[f64], points: &mut [Point]) -> Point {
    let (mut corner, mut size): (Point, Point) = ([0.0; 2], [0.0; 2]);
    for group in groups.iter().filter(|group| !group.is_empty()) {
        let edge = |axis: usize, sign: f64| {
            let reach = |&at: &usize| sign * points[at][axis] + [widths[at], HEIGHT][axis] / 2.0 + MARGIN;
            sign * group.iter().map(reach).fold(f64::NEG_INFINITY, f64::max)
        };
        let (low, high) = ([0, 1].map(|axis| edge(axis, -1.0)), [0, 1].map(|axis| edge(axis, 1.0)));
        if corner[0] > 0.0 && corner[0] + high[0] - low[0] > ROW_WIDTH.max(size[0]) {
            corner = [0.0, size[1]];
        }
        group
            .iter()
            .for_each(|&at| points[at] = [0, 1].map(|axis| points[at][axis] - low[axis] + corner[axis]));
        size = [0, 1].map(|axis| size[axis].max(corner[axis] + high[axis] - low[axis]));
        corner[0] += high[0] - low[0];
    }
    size
}
