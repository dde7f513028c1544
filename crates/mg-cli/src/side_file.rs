//! A table that goes with the games.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use anyhow::{Result, anyhow};
use mg_graph::io::{Listed, ReadError};

use crate::{input, terminal};

#[derive(Clone)]
pub struct SideFile {
    pub path: PathBuf,
    /// The file serves every game of a batch, and a pipe can be read only once.
    bytes: Arc<OnceLock<Result<Vec<u8>>>>,
}

impl From<&std::ffi::OsStr> for SideFile {
    fn from(path: &std::ffi::OsStr) -> Self {
        Self { path: path.into(), bytes: Arc::default() }
    }
}

impl SideFile {
    /// Whether there is such a file, where the name could also be that of a row or a column.
    pub fn exists(&self) -> bool {
        input::is_stdin(&self.path) || self.path.exists() && !self.path.is_dir()
    }

    /// Hands its bytes and its name to a reader, and passes on that reader's notes.
    pub fn read<T>(
        &self,
        read: impl FnOnce(&[u8], &str) -> Result<Listed<T>, ReadError>,
    ) -> Result<Listed<T>> {
        let mut notes = Vec::new();
        self.read_into(&mut notes, read).inspect(|_| notes.iter().for_each(|note| terminal::note(note)))
    }

    /// The same, but it adds the notes to these.
    pub fn read_into<T>(
        &self,
        notes: &mut Vec<String>,
        read: impl FnOnce(&[u8], &str) -> Result<Listed<T>, ReadError>,
    ) -> Result<Listed<T>> {
        let bytes = self
            .bytes
            .get_or_init(|| input::bytes(&self.path))
            .as_ref()
            .map_err(|error| anyhow!("{error:#}"))?;
        let found = read(bytes, &input::label(&self.path))?;
        notes.extend(input::labelled(&self.path, &found.notes));
        Ok(found)
    }

    /// What a workbook or a page says of the terms that were read here.
    pub fn told<T>(&self, term: &str, found: &Listed<T>) -> Vec<String> {
        let name = input::bare_name(&self.path);
        let notes = found.notes.iter().map(|note| format!("{name}: {note}"));
        [format!("{term} from {name}")].into_iter().chain(notes).collect()
    }
}
