//! Writing files, through the code of the command.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use mg_cli::{Destination, FileName};
use mg_graph::Amount;
use mg_graph::io::{WriteError, write_signed};
use mg_results::Format;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::failure::{Failure, warn};
use crate::game::Game;
use crate::work::{self, Listener};

fn refused(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

fn failure(error: anyhow::Error) -> Failure {
    let message = format!("{error:#}");
    match (error.downcast_ref(), error.downcast_ref::<io::Error>()) {
        (Some(WriteError::Io(cause)), _) | (_, Some(cause)) => {
            Failure::Unwritten(io::Error::new(cause.kind(), message))
        }
        _ => Failure::Refused(message),
    }
}

/// After Ctrl-C the file stays as it was, and the caller waits so that nothing is written behind its back.
pub fn write(
    py: Python,
    path: &Path,
    produce: impl FnOnce(&mut dyn Write) -> anyhow::Result<()> + Send,
) -> PyResult<()> {
    // Here a dash is a name like any other.
    let path = if path == Path::new("-") { Path::new("./-") } else { path };
    work::run_borrowing(py, |control| {
        let whole = |output: &mut dyn Write| produce(output).and_then(|()| Ok(control.run(|| ())?));
        Destination::new(Some(path), []).and_then(|it| it.write(whole)).map_err(failure)
    })
}

/// In this format, or else in that of the name.
#[pyfunction]
pub fn write_game(py: Python, game: Game, path: PathBuf, format: Option<String>) -> PyResult<()> {
    let format = format.map(|name| name.parse()).transpose().map_err(refused)?;
    let (format, instance) =
        (FileName::of(Some(&path)).game_format(format).map_err(refused)?, game.listed(py)?);
    let (game, holds_costs) = (instance.game(), instance.objective().minimizes());
    if game.outside_options().is_some() {
        warn(py, "the file holds the weights as given, and no outside options")?;
    }
    let no_options = vec![Amount::ZERO; game.network().player_count()];
    write(py, &path, |output| Ok(write_signed(game.surplus(no_options)?, holds_costs, format, output)?))
}

#[pyfunction]
pub fn write_report(
    py: Python,
    game: Game,
    path: PathBuf,
    title: String,
    listener: Listener,
) -> PyResult<()> {
    let format = FileName::of(Some(&path)).report_format(None).map_err(refused)?;
    let report =
        work::run(py, listener, move |task| Ok(mg_results::report(game.0, format, &title, &task.control)?))?;
    write(py, &path, |output| Ok(output.write_all(report.as_bytes())?))
}

/// Whether a result is saved under this name as a workbook, and not as JSON.
#[pyfunction]
pub fn names_workbook(path: PathBuf) -> PyResult<bool> {
    match FileName::of(Some(&path)).answer_format(None) {
        Ok(None | Some(Format::Json)) => Ok(false),
        Ok(Some(Format::Workbook)) => Ok(true),
        _ => Err(refused(
            "save() writes JSON or a workbook; end the name in .json, .json.gz or .xlsx, or use to_pandas()",
        )),
    }
}

#[pyfunction]
pub fn write_result(py: Python, mut json: String, path: PathBuf) -> PyResult<()> {
    if FileName::of(Some(&path)).promises_json_lines() {
        json = json.lines().map(|line| line.trim_start().replacen(": ", ":", 1)).collect::<String>() + "\n";
    }
    write(py, &path, |output| Ok(output.write_all(json.as_bytes())?))
}
