//! Making a game: from arrays, or from a family.

use mg_graph::{Duplicates, Error, GameBuilder, Player, SignedGame, Skipped};
use mg_matching::Objective;
use mg_results::Instance;
use numpy::{PyArray1, PyArray2};
use pyo3::prelude::*;

use crate::arrays::readable;
use crate::failure::Failure;
use crate::game::{Game, Market, sides_of};
use crate::numbers::Number;
use crate::wording::{Words, wording_of};
use crate::words::{chosen, objective_named};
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
    market: Option<Market>,
    words: Option<Words>,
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
    let rules = [
        ("max", Duplicates::Max),
        ("min", Duplicates::Min),
        ("sum", Duplicates::Sum),
        ("mean", Duplicates::Mean),
    ];
    duplicates
        .map(|rule| chosen("duplicates", rule, rules))
        .transpose()?
        .map(|rule| builder.duplicates(rule));
    work::run(py, None, move |_| {
        let forbidden = add_edges(&mut builder, &names, ends.into_iter().zip(weights), objective)?;
        let (game, Skipped { loops, negative, repeats, .. }) =
            builder.finish(objective != Objective::Heaviest).map_err(explain)?;
        if let Some(&pair) = forbidden.iter().find(|&&[u, v]| game.edge(u, v).is_some()) {
            return Err(Failure::refused(
                weight_of(&names, pair) + " is both infinite and finite; remove one",
            ));
        }
        let game = market.into_iter().map(sides_of).fold(game, SignedGame::with_sides);
        let game = game.with_wording(words.map(wording_of).unwrap_or_default());
        Ok((Game(Instance::new(game, objective)), (loops, negative, repeats)))
    })
}

fn weight_of(names: &[String], [u, v]: [Player; 2]) -> String {
    format!("the weight of {:?} and {:?}", names[u.index()], names[v.index()])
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
        "the pair {u:?} and {v:?} has two weights, {} and {}; remove one, or combine them with duplicates=\"max\", \"min\", \"sum\" or \"mean\"",
        weights[0], weights[1]
    ))
}

#[pyfunction]
pub fn generate(py: Python, words: Vec<String>, objective: &str) -> PyResult<Game> {
    let objective = objective_named(objective)?;
    work::run(py, None, move |_| {
        Ok(Game(Instance::new(mg_cli::generate(&words).map_err(Failure::refused)?, objective)))
    })
}
