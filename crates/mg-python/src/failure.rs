//! Errors and notes, as Python's exceptions and warnings.

use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// An error that holds no Python object, so that it can be made without the interpreter.
pub enum Failure {
    Refused(String),
    NoRoom(String),
    Panicked,
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        use mg_solutions::Error::{MemoryLimit, OutOfMemory};
        match (&error as &dyn std::error::Error).downcast_ref() {
            Some(MemoryLimit { .. } | OutOfMemory) => Self::NoRoom(error.to_string()),
            _ => Self::Refused(error.to_string()),
        }
    }
}

impl Failure {
    pub fn refused(cause: impl ToString) -> Self {
        Self::Refused(cause.to_string())
    }

    /// Refuses work that would end the interpreter for lack of memory.
    pub fn unless_room_for(items: usize, bytes_each: u64, what: &str) -> Result<(), Self> {
        let fits = mg_graph::internal::has_room_for((items as u64).saturating_mul(bytes_each));
        if fits {
            Ok(())
        } else {
            Err(Self::NoRoom(format!("there is not enough memory for {items} {what}")))
        }
    }

    /// The libraries name flags of the command line, so their words are put in Python's terms.
    pub fn raised(self, py: Python) -> PyErr {
        let reworded = |text| wording(py)?.call_method1("reworded", (text,))?.extract::<String>();
        match self {
            Self::Refused(cause) => reworded(cause).map_or_else(|error| error, PyValueError::new_err),
            Self::NoRoom(cause) => reworded(cause).map_or_else(|error| error, PyMemoryError::new_err),
            Self::Panicked => PyRuntimeError::new_err(
                "mgame failed by a fault of its own; please report it with this input",
            ),
        }
    }
}

pub fn warn(py: Python, note: &str) -> PyResult<()> {
    wording(py)?.call_method1("warn", (note,)).map(drop)
}

fn wording(py: Python<'_>) -> PyResult<Bound<'_, PyModule>> {
    py.import("mgame._wording")
}
