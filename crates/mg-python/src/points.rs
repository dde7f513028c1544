//! The points of a game, as plain values both ways.

use mg_graph::Amount;
use mg_graph::points::{Geometry, Metric, Points, Tsplib};
use mg_results::Instance;
use numpy::{PyArray2, ToPyArray};
use pyo3::prelude::*;

use crate::arrays::readable;
use crate::failure::Failure;
use crate::game::Game;
use crate::words::chosen;
use crate::work;

/// The metric or TSPLIB's rule; the headings; any strata, caliper and unit; and TSPLIB's exact coordinates, with spaces
/// between. Users' pickles hold this, so it must stay.
type Settings = (String, Vec<String>, Option<Vec<usize>>, Option<String>, Option<String>, String);

/// The players and sides of a game, with these points in place of its pairs.
#[pyfunction]
pub fn with_points(game: Game, coordinates: &Bound<PyArray2<f64>>, settings: Settings) -> PyResult<Game> {
    let (py, coordinates) = (coordinates.py(), readable(coordinates)?.as_array().to_owned());
    let (rule, headings, strata, caliper, unit, exact) = settings;
    let tsplib = Tsplib::named(&rule).filter(|_| !exact.is_empty() || coordinates.is_empty());
    let mut geometry = Geometry::default();
    if tsplib.is_none() {
        geometry.metric = chosen("metric", &rule, Metric::ALL.iter().map(|&it| (it.name(), it)))?;
    }
    work::run(py, None, move |_| {
        let amount = |name: &str, text: Option<String>| {
            let refused = |why| Failure::refused(format!("the {name} is refused: {why}"));
            text.map(|it| it.parse::<Amount>().map_err(refused)).transpose()
        };
        (geometry.caliper, geometry.unit) = (amount("caliper", caliper)?, amount("unit", unit)?);
        (geometry.headings, geometry.strata) = (headings, strata);
        geometry.sides = game.0.game().market().map(Vec::from);
        let points = match tsplib {
            Some(rule) => {
                let exact =
                    exact.split_whitespace().map(Amount::parse_unbounded).collect::<Result<Vec<_>, _>>()?;
                rule.points(&exact, geometry)
            }
            None => Points::new(coordinates, geometry),
        };
        Ok(Game(Instance::of_points(points.map_err(Failure::refused)?, game.0.game(), game.0.objective())))
    })
}

/// What [`with_points`] takes, if the game has points.
#[pyfunction]
pub fn points_of(py: Python<'_>, game: Game) -> Option<(Bound<'_, PyArray2<f64>>, Settings)> {
    let points = game.0.points()?;
    let Geometry { headings, strata, caliper, .. } = points.geometry().clone();
    let exact = Tsplib::of(points).into_iter().flat_map(|it| it.1).map(|it| it.to_string() + " ").collect();
    let (caliper, unit) = (caliper.as_ref().map(Amount::to_string), Some(points.unit().to_string()));
    Some((
        points.coordinates().to_pyarray(py),
        (points.rule().to_owned(), headings, strata, caliper, unit, exact),
    ))
}
