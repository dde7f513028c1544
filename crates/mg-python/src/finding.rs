//! What a question found, which is put into words, keys or a table only when those are asked for.

use std::sync::Arc;

use mg_results::internal::{Advice, Answer, Format, Style, Value};
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::game::Game;
use crate::tree::Tree;
use crate::work::{self, Listener, Task};

/// Adds what was found about a game to an answer, with its certificate if that is wanted and there is one.
pub type Describe = Box<dyn Fn(&Game, &mut Answer, bool) -> Result<(), Failure> + Send + Sync>;

#[pyclass(frozen, module = "mgame._native")]
pub struct Finding(Arc<(Game, Describe)>);

impl Finding {
    pub fn of(
        py: Python,
        game: Game,
        listener: Listener,
        solve: impl FnOnce(&Game, &Task) -> Result<Describe, Failure> + Send + 'static,
    ) -> PyResult<Self> {
        work::run(py, listener, move |task| {
            solve(&game, task).map(|describe| Self(Arc::new((game, describe))))
        })
    }

    fn with_answer<T: Send + 'static>(
        &self,
        py: Python,
        format: Format,
        with_certificate: bool,
        take: impl FnOnce(Answer) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let found = self.0.clone();
        work::run(py, None, move |_| {
            let (game, describe) = &*found;
            let mut answer = Answer::new(format, Style { advice, ..Style::of(game.signed().notation()) });
            describe(game, &mut answer, with_certificate)?;
            take(answer)
        })
    }
}

fn advice(advice: Advice) -> &'static str {
    match advice {
        Advice::AllRows => "to_pandas() has the rest",
        Advice::AllDigits => "to_pandas(exact=True) has its exact",
        Advice::MoreSamples => "samples= takes more",
        Advice::MoreTime => "a greater time_limit= may close the gap",
        Advice::OtherSellers => "sellers=\"second\" says otherwise",
    }
}

fn written(answer: Answer) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    answer.write(&mut bytes)?;
    Ok(String::from_utf8(bytes)?)
}

#[pymethods]
impl Finding {
    fn text(&self, py: Python) -> PyResult<String> {
        self.with_answer(py, Format::Text, false, written)
    }

    fn json(&self, py: Python) -> PyResult<String> {
        self.with_answer(py, Format::Json, true, written)
    }

    fn keys(&self, py: Python) -> PyResult<Tree> {
        self.with_answer(py, Format::Json, false, |answer| Ok(answer.into_keys().into()))
    }

    /// The columns of its first table, or else of the last, which is the one that CSV holds.
    fn table(&self, py: Python, is_first: bool) -> PyResult<Tree> {
        self.with_answer(py, Format::Csv, false, move |answer| {
            let mut tables = answer.into_tables();
            Ok(if is_first { tables.next() } else { tables.next_back() }.unwrap_or(Value::Null).into())
        })
    }
}
