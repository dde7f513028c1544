//! A table that goes with the games.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use anyhow::{Result, anyhow};
use mg_graph::io::{ReadError, ReadOptions, SideTable};

use crate::input;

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
    /// Hands it to a reader, and passes on that reader's notes.
    pub fn read<T>(
        &self,
        options: &ReadOptions,
        read: impl FnOnce(&mut SideTable) -> Result<T, ReadError>,
    ) -> Result<T> {
        let (path, name) = (&self.path, input::label(&self.path));
        let bytes =
            self.bytes.get_or_init(|| input::bytes(path)).as_ref().map_err(|error| anyhow!("{error:#}"))?;
        let mut table = SideTable::new(bytes, &name, options);
        let found = read(&mut table)?;
        input::note_all(path, &table.notes);
        Ok(found)
    }
}
