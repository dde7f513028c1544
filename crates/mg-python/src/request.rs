//! From Python's keywords to a request.

use std::time::Duration;

use mg_graph::{Amount, Notation, Player, Side, SignedGame};
use mg_results::{Question, Request, Sellers, Term};
use mg_solutions::{CoalitionOrder, Rule};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::numbers::amounts;
use crate::words::chosen;

fn question_named(name: &str) -> PyResult<Question> {
    chosen("the question", name, Question::ALL.iter().map(|&it| (it.name(), it)))
}

/// Raises the reason why a question lacks a keyword, if that is one of a term.
#[pyfunction]
pub fn admit(question: &str, keyword: &str) -> PyResult<()> {
    let term = match keyword {
        "minimize" => Term::SharedCosts,
        "most_pairs" => Term::Objective,
        "capacities" => Term::Capacities,
        "pairs" => Term::Count,
        "quantities" => Term::Quantities,
        "groups" => Term::Groups,
        _ => return Ok(()),
    };
    question_named(question)?.admit(&[term]).map_err(|reason| PyTypeError::new_err(reason.to_string()))
}

/// Players are places in `settings`, and groups are names. What is `None` stays at its default.
pub fn request(question: &str, settings: &Bound<PyDict>, game: &SignedGame) -> PyResult<Request> {
    let mut request = Request::new(question_named(question)?);
    for (keyword, given) in settings.iter().filter(|(_, given)| !given.is_none()) {
        match keyword.extract()? {
            "samples" => request.samples = given.extract()?,
            "seed" => request.seed = given.extract()?,
            "estimate" => request.estimate = given.is_truthy()?,
            "time_limit" => request.time_limit = Duration::try_from_secs_f64(given.extract()?).ok(),
            "at_most" => request.at_most = given.extract()?,
            "vertices" => request.vertices = given.is_truthy()?,
            "sellers" => request.sellers = Some(sellers(&given)?),
            "rule" => {
                request.rule =
                    Some(chosen("rule", given.extract()?, Rule::ALL.iter().map(|&it| (it.name(), it)))?)
            }
            "targets" => request.targets = Some(by_group(&given, "target", &mut request.notation)?),
            "credits" => request.credits = Some(by_group(&given, "credit", &mut request.notation)?),
            "order" => {
                let orders = [("binary", CoalitionOrder::Binary), ("size", CoalitionOrder::BySize)];
                request.order = Some(chosen("order", given.extract()?, orders)?);
            }
            "known_pairs" => {
                let pairs: Vec<[usize; 2]> = given.extract()?;
                request.known_pairs = Some(pairs.into_iter().map(|pair| pair.map(Player::new)).collect());
            }
            "split" => {
                let (split, notation) = amounts(&given.extract::<Vec<_>>()?, "payoff", |at| game.name(at))?;
                (request.split, request.notation) = (Some(split), notation);
            }
            other => return Err(PyTypeError::new_err(format!("a request has no {other}"))),
        }
    }
    Ok(request)
}

fn sellers(given: &Bound<PyAny>) -> PyResult<Sellers> {
    let sides =
        [("first", Side::Left), ("second", Side::Right), ("rows", Side::Left), ("columns", Side::Right)];
    match given.extract() {
        Ok(word) => chosen("sellers", word, sides).map(Sellers::Side),
        Err(_) => Ok(Sellers::Players(given.extract::<Vec<_>>()?.into_iter().map(Player::new).collect())),
    }
}

fn by_group(given: &Bound<PyAny>, noun: &str, notation: &mut Notation) -> PyResult<Vec<(String, Amount)>> {
    let (names, numbers): (Vec<String>, Vec<_>) =
        given.extract::<Vec<(_, Bound<PyAny>)>>()?.into_iter().unzip();
    let (amounts, written) = amounts(&numbers, noun, |at| &names[at])?;
    *notation = written.max(*notation);
    Ok(names.into_iter().zip(amounts).collect())
}
