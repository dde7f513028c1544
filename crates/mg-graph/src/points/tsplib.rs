//! The distance functions of TSPLIB 95, section 2. All give whole numbers.
//!
//! Where doubles leave a rounding in doubt, the coordinates over one denominator decide it. Only `GEO`, which needs cosines,
//! is computed in doubles, as the specification defines it.

use dashu_base::SquareRoot;
use ndarray::Array2;

use super::ruler::{Curve, Fold, Ruler};
use super::{Geometry, Points, on_sphere};
use crate::Amount;
use crate::internal::{IBig, Int, UBig, UnsignedAbs, common_denominator, numerator_over};

const RADIUS: f64 = 6378.388;

/// How many km the specification's cosines may be off, for places that are near or opposite.
const GEO_ERROR: f64 = 0.01;

/// An `EDGE_WEIGHT_TYPE`.
#[derive(Clone, Copy, Debug)]
pub struct Tsplib {
    /// Such as `EUC_2D`.
    pub name: &'static str,
    norm: Norm,
}

#[derive(Clone, Copy, Debug)]
enum Norm {
    Euclidean,
    /// The Euclidean distance over the root of a divisor, rounded up.
    Ceiling {
        divisor: u8,
    },
    Manhattan,
    Maximum,
    Geographical,
}

#[derive(Clone, Debug)]
pub(super) struct Nodes {
    rule: Tsplib,
    /// Node by node.
    numerators: Vec<IBig>,
    denominator: UBig,
}

impl Tsplib {
    /// The one with this name.
    pub fn named(name: &str) -> Option<Self> {
        let all = [
            ("EUC_2D", Norm::Euclidean),
            ("EUC_3D", Norm::Euclidean),
            ("CEIL_2D", Norm::Ceiling { divisor: 1 }),
            ("ATT", Norm::Ceiling { divisor: 10 }),
            ("MAN_2D", Norm::Manhattan),
            ("MAN_3D", Norm::Manhattan),
            ("MAX_2D", Norm::Maximum),
            ("MAX_3D", Norm::Maximum),
            ("GEO", Norm::Geographical),
        ];
        all.into_iter().find(|it| it.0 == name).map(|(name, norm)| Self { name, norm })
    }

    /// How many coordinates a node has.
    pub fn axes(self) -> usize {
        if self.name.ends_with("3D") { 3 } else { 2 }
    }

    /// The coordinates come node by node, and none is beyond 10¹⁸.
    pub fn points(
        self,
        coordinates: &[Amount],
        mut geometry: Geometry,
    ) -> Result<Points, super::PointsError> {
        let shape = (coordinates.len() / self.axes(), self.axes());
        let given = Array2::from_shape_fn(shape, |(node, axis)| coordinates[node * shape.1 + axis].to_f64());
        geometry.complete(given.view())?;
        let (mut ruler, places) = match self.norm {
            Norm::Euclidean => (Ruler::new(Fold::Squares, Curve::Root, 1.0), given.clone()),
            Norm::Ceiling { divisor } => {
                (Ruler::new(Fold::Squares, Curve::Root, f64::from(divisor).sqrt().recip()), given.clone())
            }
            Norm::Manhattan => (Ruler::new(Fold::Gaps, Curve::Plain, 1.0), given.clone()),
            Norm::Maximum => (Ruler::new(Fold::WidestGap, Curve::Plain, 1.0), given.clone()),
            Norm::Geographical => {
                (Ruler::new(Fold::Squares, Curve::Arc, RADIUS), on_sphere(given.view(), radians))
            }
        };
        let largest = given.fold(1.0, |largest, it| it.abs().max(largest));
        ruler.rounds_up = matches!(self.norm, Norm::Ceiling { .. } | Norm::Geographical);
        ruler.error = 16.0 * f64::EPSILON * largest;
        if let Norm::Geographical = self.norm {
            ruler.error = GEO_ERROR + ruler.error * RADIUS;
        }
        let denominator = common_denominator(coordinates.iter().map(|it| &it.0));
        let numerators = coordinates.iter().map(|it| numerator_over(&it.0, &denominator)).collect();
        let nodes = Some(Nodes { rule: self, numerators, denominator }.into());
        Ok(Points { nodes, ..Points::measured(given, places, geometry, ruler, Amount::ONE) })
    }

    /// What [`points`](Self::points) was given, if it made these.
    pub fn of(points: &Points) -> Option<(Self, impl Iterator<Item = Amount>)> {
        let Nodes { rule, numerators, denominator } = points.nodes.as_deref()?;
        Some((*rule, numerators.iter().map(move |it| it.over(denominator))))
    }
}

impl Nodes {
    fn node(&self, node: usize) -> &[IBig] {
        &self.numerators[node * self.rule.axes()..][..self.rule.axes()]
    }

    pub(super) fn subset(&self, nodes: &[usize]) -> Self {
        let numerators = nodes.iter().flat_map(|&node| self.node(node)).cloned().collect();
        Self { rule: self.rule, numerators, denominator: self.denominator.clone() }
    }

    pub(super) fn distance(&self, u: usize, v: usize) -> i64 {
        let (one, other, unit) = (self.node(u), self.node(v), &self.denominator);
        let gaps = one.iter().zip(other).map(|(a, b)| (a - b).unsigned_abs());
        let square = || gaps.clone().map(|gap| gap.sqr()).sum::<UBig>();
        // A half goes up. The whole part of twice the length is enough to tell.
        let nearest = |twice: UBig| (twice + unit) / (unit << 1);
        let place = |node: &[IBig]| [0, 1].map(|axis| radians(node[axis].over(unit).to_f64()));
        let distance = match self.rule.norm {
            Norm::Euclidean => nearest((square() << 2).sqrt()),
            Norm::Manhattan => nearest(gaps.sum::<UBig>() << 1),
            Norm::Maximum => nearest(gaps.max().unwrap_or_default() << 1),
            Norm::Ceiling { divisor } => match square() {
                square if square.is_zero() => square,
                square => ((square - 1u8) / (unit.sqr() * divisor)).sqrt() + 1u8,
            },
            Norm::Geographical => kilometres(place(one), place(other)).into(),
        };
        i64::narrow(&distance.into())
    }
}

/// From `DDD.MM`. The degrees are truncated, since only that gives the tour lengths that the specification lists.
fn radians(coordinate: f64) -> f64 {
    #[allow(clippy::approx_constant)]
    const SHORT_PI: f64 = 3.141592;
    SHORT_PI * (coordinate.trunc() + 5.0 * coordinate.fract() / 3.0) / 180.0
}

/// Each place is a latitude and a longitude.
fn kilometres(one: [f64; 2], other: [f64; 2]) -> u32 {
    let [across, apart, together] = [one[1] - other[1], one[0] - other[0], one[0] + other[0]].map(libm::cos);
    let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together);
    (RADIUS * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0) as u32
}
