//! The readers, on the bytes of a file and on the cells of a table.

use mg_graph::io::inspection::{self, Inspection, Place};
use mg_graph::io::{self, Listing, Note, Purpose, ReadOptions};
use mg_matching::Objective;
use mg_results::{Instance, Value};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBool, PyFloat, PyInt};

use crate::failure::Failure;
use crate::game::{Game, number_of_buyers};
use crate::refusal::Unread;
use crate::tables::of_entries;
use crate::tree::Tree;
use crate::words::objective_named;
use crate::work;

fn settings(flags: &[String], objective: Objective) -> Result<(ReadOptions, Purpose), Failure> {
    mg_cli::read_options(flags, objective).map_err(Failure::refused)
}

/// The game in a file's bytes under the flags of the command line, with the reader's summary and notes, and any capacities
/// and quantities. `listed` names the rows and columns of outside options and of those two.
#[pyfunction]
pub fn read(
    py: Python,
    bytes: PyBackedBytes,
    name: String,
    flags: Vec<String>,
    listed: [Vec<String>; 3],
    objective: &str,
) -> PyResult<(Game, String, Vec<String>, Tree)> {
    let objective = objective_named(objective)?;
    work::run(py, None, move |_| {
        let (mut options, purpose) = settings(&flags, objective)?;
        [options.outside_options, options.capacities, options.quantities] = listed;
        let mut loaded = io::load(&*bytes, &name, &options, purpose)?;
        let (summary, notes) = (loaded.summary.clone(), loaded.notes.iter().map(Note::to_string).collect());
        let limits = loaded.listings.drain(..).filter(|it| it.0 != Listing::OutsideOptions);
        let limits =
            Value::object(limits.map(|(listing, entries)| (listing.plural(), of_entries(entries).values)));
        Ok((Game(Instance::loaded(loaded, purpose)), summary, notes, limits.into()))
    })
}

/// How the reader understands a table. Rows and columns count from 0.
#[pyclass(frozen, get_all, module = "mgame._native")]
pub struct Understood {
    /// Whether it is a list of choices.
    has_choices: bool,
    /// The columns that name the players of a row, and then those of the weights or the choices.
    used: Vec<usize>,
    /// How many of those name players.
    labels: usize,
    /// Each with whether it is a row, and its role.
    left_out: Vec<(bool, usize, &'static str)>,
    game: Option<Game>,
    refusal: Option<Py<Unread>>,
}

/// Reads rows of Python's values. With `is_list`, only a list of pairs or of choices is looked for.
#[pyfunction]
pub fn understand(
    py: Python,
    rows: Vec<Vec<Bound<PyAny>>>,
    flags: Vec<String>,
    objective: &str,
    is_list: bool,
) -> PyResult<Understood> {
    let (objective, mut cells, mut digits) = (objective_named(objective)?, Vec::new(), zmij::Buffer::new());
    for (row, line) in rows.iter().zip(1..) {
        for (column, cell) in row.iter().enumerate().filter(|(_, cell)| !cell.is_none()) {
            let (text, is_number) = match cell.cast::<PyFloat>().map(|it| it.value()) {
                Ok(float) if float.is_nan() => continue,
                Ok(float) => (digits.format(float).trim_end_matches(".0").to_owned(), true),
                Err(_) => (
                    cell.str()?.to_string_lossy().into_owned(),
                    cell.is_instance_of::<PyInt>() && !cell.is_instance_of::<PyBool>(),
                ),
            };
            cells.push((line, column, text, is_number));
        }
    }
    let (Inspection { sketch, outcome, .. }, purpose) = work::run(py, None, move |_| {
        let (options, purpose) = settings(&flags, objective)?;
        let cells = cells.iter().map(|(line, column, text, is_number)| (*line, *column, &**text, *is_number));
        Ok((io::inspect_cells(cells, is_list, &options, purpose), purpose))
    })?;
    let left_out = sketch.iter().flat_map(|sketch| &sketch.left_out).map(|it| match it.place {
        Place::Line(line) => (true, line - 1, it.role),
        Place::Column(column) => (false, column, it.role),
    });
    Ok(Understood {
        has_choices: sketch.as_ref().is_some_and(|sketch| sketch.has_choices),
        left_out: left_out.collect(),
        labels: sketch.as_ref().map_or(0, |sketch| sketch.labels),
        used: sketch.map(|sketch| sketch.used).unwrap_or_default(),
        refusal: outcome
            .as_ref()
            .err()
            .map(|error| Py::new(py, Unread(error.clone().without_places())))
            .transpose()?,
        game: outcome.ok().map(|loaded| Game(Instance::loaded(loaded, purpose))),
    })
}

/// Whether the players under the second of two headings are numbered first, and who buys, as a market says that.
#[pyfunction]
pub fn order_of_sides(one: &str, other: &str) -> (bool, usize) {
    let (is_reversed, buyers) = inspection::order_of_sides([one, other]);
    (is_reversed, number_of_buyers(buyers))
}
