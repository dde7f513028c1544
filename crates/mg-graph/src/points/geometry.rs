//! The settings of points.

use std::fmt;

use hashbrown::{HashMap, HashSet};
use ndarray::ArrayView2;

use super::PointsError;
use crate::{Amount, Side};

/// What a pair of points weighs. It prints as its [`name`](Self::name).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The straight distance.
    #[default]
    Euclidean,
    /// Its square.
    Squared,
    /// The sum of the differences.
    Manhattan,
    /// The straight distance once the sample covariance of all the points is made the identity.
    Mahalanobis,
    /// The km along a great circle of the Earth, from a latitude and a longitude in degrees.
    Sphere,
    /// The product x·y, which is a gain.
    Dot,
}

impl Metric {
    /// Every metric.
    pub const ALL: &[Self] =
        &[Self::Euclidean, Self::Squared, Self::Manhattan, Self::Mahalanobis, Self::Sphere, Self::Dot];

    /// The word that a user types.
    pub fn name(self) -> &'static str {
        ["euclidean", "squared", "manhattan", "mahalanobis", "sphere", "dot"][self as usize]
    }

    /// Whether its weights are costs.
    pub fn is_distance(self) -> bool {
        self != Self::Dot
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Which points may pair, and at what weight. By default all may, at their Euclidean distance.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// What a pair weighs.
    pub metric: Metric,
    /// Each player's side. Pairs then go across.
    pub sides: Option<Vec<Side>>,
    /// A number for each player. Pairs then join only those with the same.
    pub strata: Option<Vec<usize>>,
    /// No pair weighs more.
    pub caliper: Option<Amount>,
    /// The power of ten to which weights are rounded. By default they have about ten digits.
    pub unit: Option<Amount>,
    /// What the coordinates are called. By default they are `x1`, `x2` and so on.
    pub headings: Vec<String>,
}

impl Geometry {
    /// Checks it against the coordinates, fills in the headings, and numbers the strata from 0.
    pub(super) fn complete(&mut self, given: ArrayView2<f64>) -> Result<(), PointsError> {
        let (rows, columns) = given.dim();
        if self.headings.is_empty() {
            self.headings = (1..=columns).map(|number| format!("x{number}")).collect();
        }
        // They become keys.
        let mut seen = HashSet::new();
        for heading in &mut self.headings {
            while !seen.insert(heading.clone()) {
                *heading += &format!(" ({})", seen.len() + 1);
            }
        }
        let lengths = [
            ("the sides", "point", self.sides.as_ref().is_some_and(|all| all.len() != rows)),
            ("the strata", "point", self.strata.as_ref().is_some_and(|all| all.len() != rows)),
            ("the headings", "coordinate", self.headings.len() != columns),
        ];
        if let Some(&(what, each, _)) = lengths.iter().find(|it| it.2) {
            return Err(PointsError::Length(what, each));
        } else if columns == 0 {
            return Err(PointsError::NoCoordinates);
        } else if self.caliper.as_ref().is_some_and(|it| it.is_negative() || !self.metric.is_distance()) {
            return Err(PointsError::Caliper);
        } else if self.metric == Metric::Sphere && columns != 2 {
            return Err(PointsError::NotTwo(columns));
        }
        for ((row, column), cell) in given.indexed_iter() {
            let (heading, limit) = (|| self.headings[column].clone(), if column == 0 { 90 } else { 360 });
            if !cell.is_finite() {
                return Err(PointsError::Missing { row, heading: heading() });
            } else if self.metric == Metric::Sphere && cell.abs() > f64::from(limit) {
                return Err(PointsError::Degrees { row, heading: heading(), limit });
            }
        }
        self.strata = self.strata.take().map(numbered);
        Ok(())
    }

    pub(super) fn subset(&self, rows: &[usize]) -> Self {
        Self {
            sides: self.sides.as_ref().map(|all| rows.iter().map(|&row| all[row]).collect()),
            strata: self.strata.as_ref().map(|all| numbered(rows.iter().map(|&row| all[row]).collect())),
            ..self.clone()
        }
    }
}

fn numbered(strata: Vec<usize>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |stratum| {
        let next = numbers.len();
        *numbers.entry(stratum).or_insert(next)
    };
    strata.into_iter().map(number).collect()
}
