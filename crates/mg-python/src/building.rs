//! Making a game: from arrays, from the bytes of a file, or from a family.

use mg_graph::io::inspection::Inspection;
use mg_graph::io::{self, Loaded};
use mg_graph::{Duplicates, Error, GameBuilder, Player, Skipped};
use mg_matching::Objective;
use numpy::{PyArray1, PyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::arrays::readable;
use crate::failure::Failure;
use crate::game::{Game, Kind, objective_named};
use crate::numbers::Number;
use crate::work;

/// Generously, what a builder takes for each edge or player.
const BYTES_PER_ITEM: u64 = 64;

/// The game of numbered edges under an objective, and how many loops, negative weights and repeats were left out.
#[pyfunction]
pub fn build(
    names: Vec<String>,
    ends: &Bound<PyArray2<u32>>,
    weights: &Bound<PyAny>,
    duplicates: Option<&str>,
    objective: &str,
) -> PyResult<(Game, (usize, usize, usize))> {
    let (py, objective, ends) = (weights.py(), objective_named(objective)?, readable(ends)?);
    let ends = ends.as_array();
    Failure::unless_room_for(ends.nrows() + names.len(), BYTES_PER_ITEM, "pairs and players")
        .map_err(|it| it.raised(py))?;
    let ends = Vec::from_iter(
        ends.rows().into_iter().map(|row| [row[0], row[1]].map(|end| Player::new(end as usize))),
    );
    let weights = weights_of(weights, |at| weight_of(&names, ends[at]))?;
    let mut builder = GameBuilder::default();
    duplicates.map(rule_named).transpose()?.map(|rule| builder.duplicates(rule));
    work::run(py, None, move |_| {
        let forbidden = add_edges(&mut builder, &names, ends.into_iter().zip(weights), objective)?;
        let (kind, Skipped { loops, negative, repeats, .. }) = match objective {
            Objective::Heaviest => {
                let (game, skipped) = builder.build_and_count().map_err(explain)?;
                (Kind::Plain(game), skipped)
            }
            _ => {
                builder.finish(true).map(|(game, skipped)| (Kind::Signed(game), skipped)).map_err(explain)?
            }
        };
        if let Some(&pair) = forbidden.iter().find(|&&[u, v]| kind.signed().edge(u, v).is_some()) {
            return Err(Failure::refused(
                weight_of(&names, pair) + " is both infinite and finite; remove one",
            ));
        }
        Ok((kind.into(), (loops, negative, repeats)))
    })
}

fn weight_of(names: &[String], [u, v]: [Player; 2]) -> String {
    format!("the weight of {:?} and {:?}", names[u.index()], names[v.index()])
}

fn rule_named(name: &str) -> PyResult<Duplicates> {
    Ok(match name {
        "max" => Duplicates::Max,
        "min" => Duplicates::Min,
        "sum" => Duplicates::Sum,
        "mean" => Duplicates::Mean,
        _ => {
            return Err(PyValueError::new_err(format!(
                r#"duplicates is {name:?}; give "max", "min", "sum" or "mean""#
            )));
        }
    })
}

fn weights_of(given: &Bound<PyAny>, what: impl Fn(usize) -> String) -> PyResult<Vec<Number>> {
    fn of_array<T: numpy::Element + Copy>(
        given: &Bound<PyAny>,
        number: fn(T) -> Number,
    ) -> Option<PyResult<Vec<Number>>> {
        let array = readable(given.cast::<PyArray1<T>>().ok()?);
        Some(array.map(|array| array.as_array().iter().copied().map(number).collect()))
    }
    let number = |(at, weight): (usize, PyResult<_>)| Number::of(&weight?, || what(at));
    of_array(given, Number::Float)
        .or_else(|| of_array(given, Number::Whole))
        .or_else(|| of_array(given, Number::Single))
        .unwrap_or_else(|| given.try_iter()?.enumerate().map(number).collect())
}

/// Adds the players and the edges, and gives the pairs that an infinite loss forbids.
pub fn add_edges(
    builder: &mut GameBuilder,
    names: &[String],
    edges: impl IntoIterator<Item = ([Player; 2], Number)>,
    objective: Objective,
) -> Result<Vec<[Player; 2]>, Failure> {
    names.iter().try_for_each(|name| builder.add_player(name).map(drop))?;
    let (mut forbidden, mut digits) = (Vec::new(), zmij::Buffer::new());
    for ([u, v], weight) in edges {
        if let Some(fault) = weight.fault(objective).filter(|_| u != v) {
            return Err(Failure::refused(format!("{} {fault}", weight_of(names, [u, v]))));
        }
        match weight {
            _ if weight.not_finite().is_some() => forbidden.push([u, v]),
            Number::Whole(whole) => builder.add_edge(u, v, whole)?,
            Number::Float(float) => builder.add_written_edge(u, v, digits.format(float))?,
            Number::Single(float) => builder.add_written_edge(u, v, digits.format(float))?,
            Number::Exact(exact) => builder.add_edge(u, v, exact.0)?,
        }
    }
    Ok(forbidden)
}

fn explain(error: Error) -> Failure {
    let Error::ConflictingWeights { pair: [u, v], weights, .. } = error else { return error.into() };
    Failure::refused(format!(
        "the pair {u:?} and {v:?} has two weights, {} and {}; remove one, or combine them with --duplicates max|min|sum|mean",
        weights[0], weights[1]
    ))
}

/// The game in a file's bytes under the flags of the command line, the reader's summary and notes, and whether
/// the weights seem to be costs.
#[pyfunction]
pub fn read(
    py: Python,
    bytes: PyBackedBytes,
    name: String,
    flags: Vec<String>,
    outside_options: Vec<String>,
    objective: &str,
) -> PyResult<(Game, String, Vec<String>, bool)> {
    fn opened<G>(loaded: Loaded<G>, kind: fn(G) -> Kind) -> (Game, String, Vec<String>, bool) {
        (kind(loaded.game).into(), loaded.summary, loaded.notes, loaded.holds_costs)
    }
    let objective = objective_named(objective)?;
    work::run(py, None, move |_| {
        let mut options = mg_cli::internal::read_options(&flags, objective).map_err(Failure::refused)?;
        options.outside_options = outside_options;
        Ok(match objective {
            Objective::Heaviest => opened(io::read(&*bytes, &name, &options)?, Kind::Plain),
            _ => opened(io::read_signed(&*bytes, &name, &options)?, Kind::Signed),
        })
    })
}

/// The roles of the first columns, the notes, whether the weights seem to be costs, and any refusal.
type Survey = (Vec<&'static str>, Vec<String>, bool, Option<String>);

/// How the reader understands a sample of a table.
#[pyfunction]
pub fn survey(py: Python, table: String, flags: Vec<String>) -> PyResult<Survey> {
    work::run(py, None, move |_| {
        let options =
            mg_cli::internal::read_options(&flags, Objective::Heaviest).map_err(Failure::refused)?;
        let Inspection { sketch, outcome } = io::inspect(table.as_bytes(), "table.csv", &options, true);
        let roles = sketch.iter().flat_map(|sketch| &sketch.columns).map(|column| column.role).collect();
        Ok(match outcome {
            Ok(Loaded { notes, holds_costs, .. }) => (roles, notes, holds_costs, None),
            Err(error) => (roles, Vec::new(), false, Some(error.to_string())),
        })
    })
}

#[pyfunction]
pub fn suggests_margin(label: &str) -> bool {
    io::suggests_margin(label)
}

#[pyfunction]
pub fn generate(py: Python, words: Vec<String>, objective: &str) -> PyResult<Game> {
    let is_plain = objective_named(objective)? == Objective::Heaviest;
    work::run(py, None, move |_| {
        let game = mg_cli::internal::generate(&words).map_err(Failure::refused)?;
        Ok(if is_plain { Kind::Plain(game) } else { Kind::Signed(game.as_ref().clone()) }.into())
    })
}
