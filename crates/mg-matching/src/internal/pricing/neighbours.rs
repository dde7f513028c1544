//! The first pairs among like points, of whom most pair with a neighbour. They must also join each cluster to those around
//! it, or an odd one would have its duals raised without bound.

use mg_graph::Player;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::Cover;
use super::candidates::Candidates;
use super::index::Index;
use crate::internal::Stage;

/// With many axes a search reads much of the tree, so a round costs more than a few further pairs for each axis do.
const PAIRS_PER_AXIS: usize = 2;
const MOST_PAIRS: usize = 24;

/// Most pairs that a triangulation misses cross one of its sides, and are at most this many times as long.
const LONGEST_DIAGONAL: f64 = 2.0;

struct Site(Point2<f64>, Player);

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.0
    }
}

/// `by_weight` must leave each pair a slack that follows its weight.
pub(super) fn admit(index: &Index, by_weight: &Cover, partners: usize, candidates: &mut Candidates) {
    if let Some(pairs) = (partners == 1).then(|| triangulation(index)).flatten() {
        return pairs.into_iter().for_each(|pair| candidates.admit(pair));
    }
    let axes = index.points.map_or(0, |points| points.axes());
    candidates.admit_best(by_weight, 2 * partners + (PAIRS_PER_AXIS * axes).min(MOST_PAIRS));
    for slot in index.classes().filter(|_| Stage::Path.is_on()).flat_map(|class| class.skip(1)) {
        candidates.admit([slot - 1, slot].map(Player::new));
    }
}

/// The Delaunay triangulation of each class and its short diagonals, for points in the plane that are not mostly duplicates or on a line.
fn triangulation(index: &Index) -> Option<Vec<[Player; 2]>> {
    let (points, mut pairs) =
        (index.points.filter(|it| it.axes() == 2 && Stage::Triangles.is_on())?, Vec::new());
    for class in index.classes() {
        let site = |slot: Player| {
            let place = points.place(index.players[slot].index());
            Site(Point2::new(place[0], place[1]), slot)
        };
        let triangles =
            DelaunayTriangulation::<Site>::bulk_load(class.map(Player::new).map(site).collect()).ok()?;
        for side in triangles.undirected_edges() {
            pairs.push(side.vertices().map(|end| end.data().1));
            let [one, other] =
                [side.as_directed(), side.as_directed().rev()].map(|way| way.opposite_vertex());
            if let Some((one, other)) = one.zip(other)
                && one.position().distance_2(other.position()) < LONGEST_DIAGONAL.powi(2) * side.length_2()
            {
                pairs.push([one, other].map(|end| end.data().1));
            }
        }
    }
    (pairs.len() > 2 * index.players.len()).then_some(pairs)
}
