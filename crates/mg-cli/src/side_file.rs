//! A table that goes with the games.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use anyhow::{Result, anyhow};
use mg_graph::io::{Note, ReadError};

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
    /// Hands its bytes and its name to a reader, and passes on that reader's notes.
    pub fn read<T>(
        &self,
        read: impl FnOnce(&[u8], &str, &mut Vec<Note>) -> Result<T, ReadError>,
    ) -> Result<T> {
        let (path, mut notes): (&Path, _) = (&self.path, Vec::new());
        let bytes =
            self.bytes.get_or_init(|| input::bytes(path)).as_ref().map_err(|error| anyhow!("{error:#}"))?;
        let found = read(bytes, &input::label(path), &mut notes)?;
        input::note_all(path, &notes);
        Ok(found)
    }
}
