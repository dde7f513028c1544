//! A reader's refusal as data, which `mgame._wording` puts into Python's words.

use mg_graph::io::{ReadError, ReadErrorKind, Setting};
use pyo3::prelude::*;

/// The name of a setting, and its value if it takes one.
type Parts = (&'static str, Option<String>);

#[pyclass(frozen, module = "mgame._native")]
pub struct Unread(pub ReadError);

fn parts(settings: &[Setting]) -> Vec<Parts> {
    settings.iter().map(Setting::parts).collect()
}

#[pymethods]
impl Unread {
    /// Whether the input has several readings, and is not merely faulty.
    #[getter]
    fn is_doubt(&self) -> bool {
        self.0.kind() == ReadErrorKind::Ambiguous
    }

    /// Each way to settle all doubts.
    fn cures(&self) -> Vec<Vec<Parts>> {
        self.0.cures().iter().map(|cure| parts(cure)).collect()
    }

    /// The cause and the cures of each doubt.
    fn doubts(&self) -> Vec<(&str, Vec<Vec<Parts>>)> {
        let doubts = self.0.doubts().iter();
        doubts.map(|it| (&*it.cause, it.cures.iter().map(|cure| parts(&cure.settings)).collect())).collect()
    }

    /// The message. `word` gives the words for some settings, or `None` if it has none.
    fn worded(&self, word: &Bound<PyAny>) -> String {
        self.0.worded(&|settings| word.call1((parts(settings),)).and_then(|words| words.extract()).ok()?)
    }
}
