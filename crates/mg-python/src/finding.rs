//! Asking a question, and the forms of what it found.

use std::path::PathBuf;
use std::sync::Arc;

use mg_results::{Advice, Format, Question, Style, Term, Value};
use mg_solutions::Control;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::Failure;
use crate::game::Game;
use crate::request::request;
use crate::tree::Tree;
use crate::words::chosen;
use crate::work::{self, Listener};
use crate::writing;

#[pyclass(frozen, module = "mgame._native")]
pub struct Finding(Arc<mg_results::Finding<'static>>);

/// Its JSON has a certificate wherever the question has one.
#[pyfunction]
pub fn ask(game: Game, question: &str, settings: &Bound<PyDict>, listener: Listener) -> PyResult<Finding> {
    let mut request = request(question, settings, game.0.game())?;
    let terms = Vec::from_iter(game.0.terms().into_iter().chain([Term::Certificate]));
    request.certificate = request.question.admit(&terms).is_ok();
    work::run(settings.py(), listener, move |task| {
        let finding = mg_results::ask(&game.0, &request, &task.control)?;
        finding.notes().iter().for_each(|note| task.note(note));
        Ok(Finding(Arc::new(finding)))
    })
}

fn style() -> Style {
    let mut style = Style::default();
    style.advice = Some(advice);
    style
}

fn advice(advice: Advice) -> &'static str {
    match advice {
        Advice::AllRows => "to_pandas() has them all",
        Advice::AllDigits => "to_pandas(exact=True) has its exact value",
        Advice::MoreSamples => "samples= takes more",
        Advice::MoreTime => "a greater time_limit= may close the gap",
        Advice::MostPairs => "most_pairs=True forms them",
        Advice::Sellers => "sellers=\"first\" or \"second\" says who sells",
    }
}

impl Finding {
    fn form<T: Send + 'static>(
        &self,
        py: Python,
        make: impl FnOnce(&mg_results::Finding, &Control) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let finding = self.0.clone();
        work::run(py, None, move |task| make(&finding, &task.control))
    }

    fn written(&self, py: Python, format: Format) -> PyResult<String> {
        self.form(py, move |finding, control| {
            let mut bytes = Vec::new();
            finding.answer(format, style(), control)?.write(&mut bytes)?;
            Ok(String::from_utf8(bytes)?)
        })
    }
}

#[pymethods]
impl Finding {
    fn text(&self, py: Python) -> PyResult<String> {
        self.written(py, Format::Text)
    }

    fn json(&self, py: Python) -> PyResult<String> {
        self.written(py, Format::Json)
    }

    fn keys(&self, py: Python) -> PyResult<Tree> {
        self.form(py, |finding, _| Ok(finding.keys()?.into()))
    }

    /// The columns of its first table, or else of the last, which is the one that CSV holds.
    fn table(&self, py: Python, is_first: bool) -> PyResult<Tree> {
        self.form(py, move |finding, _| {
            let mut tables = finding.tables()?.into_iter();
            Ok(if is_first { tables.next() } else { tables.next_back() }.unwrap_or(Value::Null).into())
        })
    }

    /// The sheets of its workbook, by name.
    fn sheets(&self, py: Python) -> PyResult<Tree> {
        self.form(py, |finding, control| Ok(finding.sheets(control)?.into()))
    }

    fn html(&self, py: Python) -> PyResult<String> {
        self.form(py, |finding, control| Ok(finding.html(style(), control)?))
    }

    fn write_workbook(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let answer =
            self.form(py, |finding, control| Ok(finding.answer(Format::Workbook, style(), control)?))?;
        writing::write(py, &path, |output| Ok(answer.write(output)?))
    }

    /// From the forms that a pickle holds.
    #[staticmethod]
    fn restored(game: Game, question: &str, text: &str, keys: Tree, table: Tree) -> PyResult<Self> {
        let question = chosen("question", question, Question::ALL.iter().map(|&it| (it.name(), it)))?;
        Ok(Self(mg_results::Finding::restored(game.0, question, text, keys.into(), table.into()).into()))
    }
}
