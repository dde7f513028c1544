//! The files that go with a game, read as the command line reads them.

use mg_graph::Amount;
use mg_graph::io::SideTable;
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
        read: impl FnOnce(&mut SideTable) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let Self(bytes, name, flags, skip_absent) = self;
        work::run(py, None, move |task| {
            let (mut options, _) =
                mg_cli::internal::read_options(&flags, Objective::Heaviest).map_err(Failure::refused)?;
            options.skip_absent = skip_absent;
            let mut table = SideTable::new(&bytes, &name, &options);
            let found = read(&mut table)?;
            table.notes.iter().for_each(|note| task.note(&format!("{name}: {note}")));
            Ok(found)
        })
    }
}

fn listed(amounts: Vec<Amount>) -> Tree {
    Value::List(amounts.into_iter().map(Value::from).collect()).into()
}

#[pyfunction]
pub fn read_groups(py: Python, game: Game, file: File) -> PyResult<Owners> {
    file.read(py, move |table| {
        let groups = table.groups(game.plain()?)?;
        Ok((groups.names, groups.owners))
    })
}

#[pyfunction]
pub fn read_capacities(py: Python, game: Game, file: File) -> PyResult<Vec<usize>> {
    file.read(py, move |table| Ok(table.capacities(game.signed())?))
}

#[pyfunction]
pub fn read_outside_options(py: Python, game: Game, file: File) -> PyResult<Tree> {
    file.read(py, move |table| Ok(listed(table.outside_options(game.signed())?.0)))
}

#[pyfunction]
pub fn read_split(py: Python, game: Game, file: File) -> PyResult<Tree> {
    file.read(py, move |table| Ok(listed(results::read_split(game.plain()?, table)?.0.into())))
}

/// By name, which may be of other groups than these.
#[pyfunction]
pub fn read_credits(py: Python, groups: Vec<String>, file: File) -> PyResult<Tree> {
    file.read(py, move |table| {
        let (rows, _) = results::read_credits(&groups, table)?;
        Ok(Value::Object(rows.into_iter().map(|(name, credit)| (name, credit.into())).collect()).into())
    })
}

/// In the order of the groups, of which the first `present` must have one.
#[pyfunction]
pub fn read_targets(py: Python, groups: Vec<String>, present: usize, file: File) -> PyResult<Tree> {
    file.read(py, move |table| Ok(listed(table.targets(&groups, present)?.0)))
}
