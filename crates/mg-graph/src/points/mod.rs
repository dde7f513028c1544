//! Players as points, of whom every two are a pair.
//!
//! A weight is worked out from the coordinates as doubles, by steps that give the same bits on every machine, and is then
//! rounded to a whole number of [units](Points::unit). From there on all is exact.

mod error;
mod geometry;
mod listing;
mod ruler;
mod tsplib;
mod whitening;

use std::sync::Arc;

pub use error::PointsError;
pub use geometry::{Geometry, Metric};
use ndarray::{Array2, ArrayView2, Axis};
use ruler::{Curve, Fold, Ruler};
use tsplib::Nodes;
#[doc(hidden)]
pub use tsplib::Tsplib;

use crate::{Amount, Notation, Player, Side};

/// By default the greatest weight that the points' spread allows has this many digits.
const DIGITS: i32 = 10;

/// It is finer where outliers would leave fewer of the middle half's spread, or of the caliper.
const LEAST_DIGITS: i32 = 6;

/// A double holds no more digits, of a weight or of a coordinate.
const MOST_DIGITS: i32 = 15;

/// The mean radius of the Earth, in km.
const EARTH_RADIUS: f64 = 6371.0088;

/// Coordinates or covariates, with the rule that gives each pair its weight.
///
/// ```
/// use mg_graph::ndarray::array;
/// use mg_graph::points::{Geometry, Points};
///
/// let points = Points::new(array![[0.0, 0.0], [3.0, 4.0], [1.0, 1.0]], Geometry::default())?;
/// assert_eq!((points.weight(0, 2), points.unit().to_string()), (Some(1_414_213_562), "1/1000000000".into()));
/// # Ok::<(), mg_graph::points::PointsError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Points {
    given: Array2<f64>,
    /// Where the ruler measures, row by row: the given coordinates, whitened ones, or places on the unit sphere.
    places: Vec<f64>,
    axes: usize,
    geometry: Geometry,
    ruler: Ruler,
    /// They decide the roundings that doubles cannot.
    nodes: Option<Arc<Nodes>>,
    unit: Amount,
    /// No pair has a weight outside these. The second is no more than the caliper.
    extremes: [i64; 2],
}

impl Points {
    /// The points in the rows of a matrix.
    pub fn new(given: Array2<f64>, mut geometry: Geometry) -> Result<Self, PointsError> {
        geometry.complete(given.view())?;
        let (places, fold, curve, length) = match geometry.metric {
            Metric::Euclidean => (given.clone(), Fold::Squares, Curve::Root, 1.0),
            Metric::Squared => (given.clone(), Fold::Squares, Curve::Plain, 1.0),
            Metric::Manhattan => (given.clone(), Fold::Gaps, Curve::Plain, 1.0),
            Metric::Dot => (given.clone(), Fold::Products, Curve::Plain, 1.0),
            Metric::Mahalanobis => {
                (whitening::whitened(given.view(), &geometry.headings)?, Fold::Squares, Curve::Root, 1.0)
            }
            Metric::Sphere => {
                (on_sphere(given.view(), f64::to_radians), Fold::Squares, Curve::Arc, EARTH_RADIUS)
            }
        };
        let plain = Ruler::new(fold, curve, length);
        let exponent = unit_exponent(&plain, places.view(), &geometry)?;
        let power = format!("1e{}", -exponent).parse::<f64>().expect("it is a power of ten");
        let unit = format!("1e{exponent}").parse().expect("it is a power of ten");
        Ok(Self::measured(given, places, geometry, Ruler::new(fold, curve, length * power), unit))
    }

    fn measured(
        given: Array2<f64>,
        places: Array2<f64>,
        geometry: Geometry,
        ruler: Ruler,
        unit: Amount,
    ) -> Self {
        let (ruler, [least, most]) = ruler.fitted(places.view());
        let within = |caliper: &Amount| Amount((caliper / &unit).0.floor().into()).to_integer::<i64>();
        let extremes = [least, most.min(geometry.caliper.as_ref().and_then(within).unwrap_or(most))];
        let (axes, places) = (places.ncols(), places.iter().copied().collect());
        Self { given, places, axes, geometry, ruler, nodes: None, unit, extremes }
    }

    /// How many there are.
    pub fn player_count(&self) -> usize {
        self.given.nrows()
    }

    /// The coordinates as they were given, with a row for each player.
    pub fn coordinates(&self) -> ArrayView2<'_, f64> {
        self.given.view()
    }

    /// Its settings, with a heading for each coordinate.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// The power of ten of which every weight is a multiple.
    pub fn unit(&self) -> &Amount {
        &self.unit
    }

    /// How its weights are best shown.
    pub fn notation(&self) -> Notation {
        if self.unit.is_integer() { Notation::Whole } else { Notation::Decimal }
    }

    /// What its weights are called, such as `mahalanobis` or `EUC_2D`.
    pub fn rule(&self) -> &'static str {
        Tsplib::of(self).map_or(self.geometry.metric.name(), |(rule, _)| rule.name)
    }

    /// A pair's weight in units, unless the sides, the strata or the caliper rule it out.
    #[inline]
    pub fn weight(&self, u: usize, v: usize) -> Option<i64> {
        if u == v || self.class(u) != self.partner_class(v) {
            return None;
        }
        let length = self.ruler.length(self.place(u), self.place(v));
        let weight = match &self.nodes {
            Some(nodes) if self.ruler.is_doubtful(length) => nodes.distance(u, v),
            _ => self.ruler.round(length),
        };
        (weight <= self.extremes[1]).then_some(weight)
    }

    /// Two numbers of units between which every weight lies.
    pub fn extremes(&self) -> [i64; 2] {
        self.extremes
    }

    /// How many pairs the sides and the strata allow. A caliper may leave fewer.
    pub fn most_pairs(&self) -> u64 {
        let mut sizes = vec![0u64; 2 * self.player_count() + 2];
        (0..self.player_count()).for_each(|player| sizes[self.class(player)] += 1);
        let pairs = |two: &[u64]| match self.geometry.sides {
            Some(_) => two[0] * two[1],
            None => two[0] * two[0].saturating_sub(1) / 2,
        };
        sizes.chunks(2).map(pairs).sum()
    }

    /// These players alone, whose pairs keep their weights. None may stand twice.
    #[must_use]
    pub fn subset(&self, players: &[Player]) -> Self {
        let rows = Vec::from_iter(players.iter().map(|player| player.index()));
        Self {
            given: self.given.select(Axis(0), &rows),
            places: rows.iter().flat_map(|&row| self.place(row)).copied().collect(),
            geometry: self.geometry.subset(&rows),
            nodes: self.nodes.as_ref().map(|nodes| nodes.subset(&rows).into()),
            unit: self.unit.clone(),
            ..*self
        }
    }
}

/// What a spatial search needs.
#[doc(hidden)]
impl Points {
    /// The same for all of one stratum and side, and below twice the number of players.
    #[inline]
    pub fn class(&self, player: usize) -> usize {
        let Geometry { strata, sides, .. } = &self.geometry;
        2 * strata.as_ref().map_or(0, |all| all[player])
            + usize::from(sides.as_ref().is_some_and(|all| all[player] == Side::Right))
    }

    #[inline]
    pub fn partner_class(&self, player: usize) -> usize {
        self.class(player) ^ usize::from(self.geometry.sides.is_some())
    }

    #[inline]
    pub fn place(&self, player: usize) -> &[f64] {
        &self.places[player * self.axes..][..self.axes]
    }

    pub fn places(&self) -> &[f64] {
        &self.places
    }

    pub fn axes(&self) -> usize {
        self.axes
    }

    /// A bound on the weights between a player and the places in a box: from below for costs, and else from above.
    /// It is `None` if the caliper rules them all out.
    #[inline]
    pub fn best_within(&self, player: usize, corners: [&[f64]; 2], are_costs: bool) -> Option<i64> {
        let ([lowest, highest], ruler) = (self.extremes, &self.ruler);
        let place = self.place(player).as_chunks::<1>().0;
        let least = || ruler.round(ruler.least(place, corners)[0] - ruler.error).max(lowest);
        if are_costs {
            return Some(least()).filter(|&least| least <= highest);
        }
        let most = ruler.round(ruler.most(place, corners)[0] + ruler.error).min(highest);
        (self.geometry.caliper.is_none() || least() <= highest).then_some(most)
    }

    /// The same for several places at once, roughly, and with NaN for `None`.
    #[inline(always)]
    pub fn rough_best_within<const N: usize>(
        &self,
        places: &[[f64; N]],
        corners: [&[f64]; 2],
        are_costs: bool,
    ) -> [f64; N] {
        let mut best =
            if are_costs { self.ruler.least(places, corners) } else { self.ruler.most(places, corners) };
        if self.geometry.caliper.is_some() {
            let (least, limit) = (
                if are_costs { best } else { self.ruler.least(places, corners) },
                self.extremes[1] as f64 + self.errors()[0],
            );
            for lane in 0..N {
                best[lane] = if least[lane] > limit { f64::NAN } else { best[lane].min(limit) };
            }
        }
        best
    }

    /// A player's weights with some places, which come axis by axis. Only TSPLIB's are not exact.
    #[inline(always)]
    pub fn estimates<const N: usize>(&self, player: usize, places: &[[f64; N]]) -> [f64; N] {
        let mut weights = self.ruler.lengths(self.place(player), places);
        for weight in &mut weights {
            *weight = (*weight + 0.5f64.copysign(*weight)).trunc();
        }
        weights
    }

    /// How many units a rough bound may be off, and an estimate.
    pub fn errors(&self) -> [f64; 2] {
        let error = 1.0 + self.ruler.error;
        [error, if self.nodes.is_some() { error } else { 0.0 }]
    }
}

/// The unit is 10 to this power.
fn unit_exponent(ruler: &Ruler, places: ArrayView2<f64>, geometry: &Geometry) -> Result<i32, PointsError> {
    let [least, most] = ruler.spread(places);
    let spread = most.max(-least);
    let is_spread = places.columns().into_iter().any(|column| column.iter().any(|&it| it != column[0]));
    if spread == 0.0 && (!is_spread || geometry.metric == Metric::Dot) {
        return Ok(0);
    } else if !(1e-140..1e140).contains(&spread) {
        return Err(PointsError::Range);
    }
    let finest = leading_exponent(spread) + 1 - MOST_DIGITS;
    let Some(unit) = &geometry.unit else {
        // Far from 0, the later digits of a short distance are those of the doubles, and not the user's.
        let noise = leading_exponent(ruler.sensitivity(places).max(spread)) + 1 - MOST_DIGITS;
        let usual = geometry.metric.is_distance().then(|| ruler.spread(quartiles(places).view())[1]);
        let sizes = usual.into_iter().chain(geometry.caliper.as_ref().map(Amount::to_f64));
        let fine = sizes.filter(|it| it.is_normal()).map(|it| leading_exponent(it) + 1 - LEAST_DIGITS);
        return Ok(fine.fold(leading_exponent(spread) + 1 - DIGITS, i32::min).max(noise));
    };
    let is_unit = |&exponent: &i32| format!("1e{exponent}").parse().as_ref() == Ok(unit);
    (finest..finest + 200).find(is_unit).ok_or(PointsError::Unit { finest })
}

/// Two corners of the box that holds the middle half on each axis.
fn quartiles(places: ArrayView2<f64>) -> Array2<f64> {
    let ranks = [places.nrows() / 4, places.nrows() - 1 - places.nrows() / 4];
    Array2::from_shape_fn((2, places.ncols()), |(corner, axis)| {
        *places.column(axis).to_vec().select_nth_unstable_by(ranks[corner], f64::total_cmp).1
    })
}

/// The place of a positive number's first digit. A logarithm might differ between machines.
fn leading_exponent(number: f64) -> i32 {
    format!("{number:e}").rsplit('e').next().and_then(|it| it.parse().ok()).unwrap_or(0)
}

/// From a latitude and a longitude in each row.
fn on_sphere(given: ArrayView2<f64>, radians: fn(f64) -> f64) -> Array2<f64> {
    let place = |row: usize| {
        let [(up, across), (east, north)] = [0, 1].map(|axis| libm::sincos(radians(given[[row, axis]])));
        [across * north, across * east, up]
    };
    Vec::from_iter((0..given.nrows()).map(place)).into()
}
