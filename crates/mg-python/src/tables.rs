//! The files that go with a game, read as the command line reads them.

use mg_graph::Amount;
use mg_graph::io::{self, Note, ReadOptions};
use mg_matching::Objective;
use mg_results::internal::{self as results, Value};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::failure::Failure;
use crate::game::{Game, Owners};
use crate::tree::Tree;
use crate::work;

/// Its bytes, its name, the flags for reading it, and whether it may list players who are absent.
#[derive(FromPyObject)]
pub struct File(PyBackedBytes, String, Vec<String>, bool);

impl File {
    fn read<T: Send + 'static>(
        self,
        py: Python,
        read: impl FnOnce(&[u8], &str, &ReadOptions, &mut Vec<Note>) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let Self(bytes, name, flags, skip_absent) = self;
        work::run(py, None, move |task| {
            let (mut options, _) =
                mg_cli::internal::read_options(&flags, Objective::Heaviest).map_err(Failure::refused)?;
            options.skip_absent = skip_absent;
            let mut notes = Vec::new();
            let found = read(&bytes, &name, &options, &mut notes)?;
            notes.iter().for_each(|note| task.note(&format!("{name}: {note}")));
            Ok(found)
        })
    }
}

fn listed(amounts: Vec<Amount>) -> Tree {
    Value::List(amounts.into_iter().map(Value::from).collect()).into()
}

#[pyfunction]
pub fn read_groups(py: Python, game: Game, file: File) -> PyResult<Owners> {
    file.read(py, move |bytes, name, options, notes| {
        let groups = io::read_groups_noting(bytes, name, game.plain()?, options, notes)?;
        Ok((groups.names, groups.owners))
    })
}

#[pyfunction]
pub fn read_capacities(py: Python, game: Game, file: File) -> PyResult<Vec<usize>> {
    file.read(py, move |bytes, name, options, notes| {
        Ok(io::read_capacities_noting(bytes, name, game.signed(), options, notes)?)
    })
}

#[pyfunction]
pub fn read_outside_options(py: Python, game: Game, file: File) -> PyResult<Tree> {
    file.read(py, move |bytes, name, options, notes| {
        Ok(listed(io::read_outside_options_noting(bytes, name, game.signed(), options, notes)?.0))
    })
}

#[pyfunction]
pub fn read_split(py: Python, game: Game, file: File) -> PyResult<Tree> {
    file.read(py, move |bytes, name, options, notes| {
        Ok(listed(results::read_split(game.plain()?, bytes, name, options, notes)?.0.into()))
    })
}

/// By name, which may be of other groups than these.
#[pyfunction]
pub fn read_credits(py: Python, groups: Vec<String>, file: File) -> PyResult<Tree> {
    file.read(py, move |bytes, name, options, notes| {
        let (rows, _) = results::read_credits(&groups, bytes, name, options, notes)?;
        Ok(Value::Object(rows.into_iter().map(|(name, credit)| (name, credit.into())).collect()).into())
    })
}

/// In the order of the groups, of which the first `present` must have one.
#[pyfunction]
pub fn read_targets(py: Python, groups: Vec<String>, present: usize, file: File) -> PyResult<Tree> {
    file.read(py, move |bytes, name, options, notes| {
        Ok(listed(io::read_targets(bytes, name, (&groups, present), options, notes)?.0))
    })
}
