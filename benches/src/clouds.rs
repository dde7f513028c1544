//! The families of points.

use anyhow::{Result, bail};
use mg_graph::internal::Random;
use mg_graph::ndarray::{Array2, Axis};
use mg_graph::points::{Geometry, Metric};
use mg_graph::{Points, Side};
use mg_solutions::Limits;

use crate::networks::fraction;

/// Points to be paired at the least cost.
pub struct Cloud {
    /// A row for each.
    pub coordinates: Array2<f64>,
    /// What a pair costs.
    pub metric: Metric,
    /// In a market: how many come first and have one partner each, and the least and the most partners of the others.
    pub market: Option<(usize, [usize; 2])>,
}

/// In a market, `size` counts the first side.
pub fn cloud(family: &str, size: usize) -> Result<Cloud> {
    let random = &mut Random::new(1);
    let cloud = |coordinates, metric, market| Cloud { coordinates, metric, market };
    let uniform = |count, random: &mut Random| Array2::from_shape_simple_fn((count, 2), || fraction(random));
    // The second side has its mean so far off on each axis.
    let normal = |[first, second]: [usize; 2], axes, shift, random: &mut Random| {
        Array2::from_shape_fn((first + second, axes), |(row, _)| {
            gaussian(random) + if row < first { 0.0 } else { shift }
        })
    };
    Ok(match family {
        "uniform" => cloud(uniform(size, random), Metric::Euclidean, None),
        // As in the DIMACS challenge for the travelling salesman.
        "clustered" => {
            cloud(clusters(size, size / 100, (size as f64).sqrt().recip(), random), Metric::Euclidean, None)
        }
        "towns" => cloud(clusters(size, 100, 0.01, random), Metric::Euclidean, None),
        "islands" => cloud(clusters(size, size / 100, 0.0005, random), Metric::Euclidean, None),
        "repeats" => cloud(uniform(size, random).mapv(|it| (10.0 * it).floor()), Metric::Euclidean, None),
        "covariates" => cloud(normal([size, 0], 8, 0.0, random), Metric::Mahalanobis, None),
        "study" => cloud(normal([size, size / 9], 8, 0.3, random), Metric::Mahalanobis, Some((size, [1, 3]))),
        "score" => cloud(normal([size, size / 9], 1, 1.0, random), Metric::Euclidean, Some((size, [1, 3]))),
        "depots" => cloud(uniform(size + size / 25, random), Metric::Euclidean, Some((size, [0, 25]))),
        "centres" => cloud(uniform(size + 20, random), Metric::Squared, Some((size, [0, size / 20]))),
        "shifted" => cloud(normal([size, size], 2, 1.0, random), Metric::Euclidean, Some((size, [0, 1]))),
        _ => bail!("there is no family of points {family:?}"),
    })
}

impl Cloud {
    /// With their sides.
    pub fn points(&self) -> Result<Points> {
        let mut geometry = Geometry::default();
        geometry.metric = self.metric;
        geometry.sides = self.by_side(Side::Left, |_| Side::Right);
        Ok(Points::new(self.coordinates.clone(), geometry)?)
    }

    /// Those of a market.
    pub fn limits(&self) -> Option<Limits> {
        Some(
            Limits::capacities(&self.by_side(1, |ends| ends[1])?).at_least(&self.by_side(0, |ends| ends[0])?),
        )
    }

    /// An entry for each player of a market. The second side's follows from its least and most partners.
    pub fn by_side<T: Copy>(&self, of_first: T, of_second: fn([usize; 2]) -> T) -> Option<Vec<T>> {
        let (first, ends) = self.market?;
        Some(
            (0..self.coordinates.nrows())
                .map(|row| if row < first { of_first } else { of_second(ends) })
                .collect(),
        )
    }

    /// The unrounded costs of a market in the plane.
    pub fn matrix(&self) -> Option<Array2<f64>> {
        let (rows, columns) = self.coordinates.view().split_at(Axis(0), self.market?.0);
        Some(Array2::from_shape_fn((rows.nrows(), columns.nrows()), |(row, column)| {
            let square: f64 =
                rows.row(row).iter().zip(columns.row(column)).map(|(a, b)| (a - b).powi(2)).sum();
            if self.metric == Metric::Squared { square } else { square.sqrt() }
        }))
    }
}

fn gaussian(random: &mut Random) -> f64 {
    (-2.0 * (1.0 - fraction(random)).ln()).sqrt() * (std::f64::consts::TAU * fraction(random)).cos()
}

fn clusters(size: usize, count: usize, spread: f64, random: &mut Random) -> Array2<f64> {
    let centres = Vec::from_iter((0..count.max(1)).map(|_| [(); 2].map(|()| fraction(random))));
    Vec::from_iter(
        (0..size).map(|_| centres[random.below(centres.len())].map(|it| it + spread * gaussian(random))),
    )
    .into()
}
