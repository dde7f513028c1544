//! Settings that Python gives as words.

use mg_matching::Objective;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub const OBJECTIVES: [(&str, Objective); 4] = [
    ("matching", Objective::Heaviest),
    ("most-pairs", Objective::HeaviestOfMostPairs),
    ("minimize", Objective::LightestOfMostPairs),
    ("shared-costs", Objective::Lightest),
];

pub fn objective_named(name: &str) -> PyResult<Objective> {
    chosen("the objective", name, OBJECTIVES)
}

/// The value of one of these words.
pub fn chosen<T: Copy>(
    what: &str,
    word: &str,
    options: impl IntoIterator<Item = (&'static str, T)>,
) -> PyResult<T> {
    let options = Vec::from_iter(options);
    options.iter().find(|it| it.0 == word).map(|it| it.1).ok_or_else(|| {
        let known = Vec::from_iter(options.iter().map(|it| format!("{:?}", it.0))).join(", ");
        PyValueError::new_err(format!("{what} is {word:?}; give one of {known}"))
    })
}
