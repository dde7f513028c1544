//! A file that changes only once its new content is whole.

use std::fs::{File, Metadata};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::signals;

pub(super) struct Draft {
    pub file: File,
    target: PathBuf,
    /// Where it waits to take the target's name. Without one it is copied into the target, which so keeps what a new
    /// file could not have: its owner, its other names, or its place in a folder that is closed to us.
    path: Option<TempPath>,
}

impl Draft {
    /// `target` must be no symbolic link.
    pub(super) fn new(target: &Path) -> io::Result<Self> {
        let existing = target.metadata().ok();
        let mut affairs = signals::hold();
        let (file, path) = match beside(target, existing.as_ref()) {
            Ok((file, path)) => (file, Some(path)),
            Err(_) if existing.is_some() => {
                (tempfile::tempfile_in(folder_of(target)).or_else(|_| tempfile::tempfile())?, None)
            }
            Err(error) => return Err(error),
        };
        affairs.draft = path.as_ref().map(|path| path.to_path_buf());
        Ok(Self { file, target: target.to_owned(), path })
    }

    pub(super) fn publish(mut self) -> io::Result<()> {
        self.file.sync_all()?;
        let _no_signals = signals::hold();
        if let Some(path) = self.path {
            return path.persist(&self.target).map_err(|failure| failure.error);
        }
        let mut target = File::options().write(true).open(&self.target)?;
        self.file.rewind()?;
        let length = io::copy(&mut self.file, &mut target)?;
        target.set_len(length)?;
        target.sync_all()
    }
}

/// A hidden file that can stand in for the target in every respect.
fn beside(target: &Path, existing: Option<&Metadata>) -> io::Result<(File, TempPath)> {
    // Made like any new file, so that it gets the usual permissions and not a temporary file's.
    let create = |path: &Path| File::create_new(path);
    let draft = tempfile::Builder::new().prefix(".mgame-").make_in(folder_of(target), create)?;
    if let Some(existing) = existing {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            if existing.nlink() > 1 {
                return Err(io::ErrorKind::TooManyLinks.into());
            }
            fchown(draft.as_file(), Some(existing.uid()), Some(existing.gid()))?;
        }
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft.into_parts())
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
