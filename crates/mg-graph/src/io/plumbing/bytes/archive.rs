//! A zip archive, which may be a workbook, another program's document, or one file in a wrapper.

use std::io::{Cursor, Read};

use zip::read::ZipFile;
use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

use super::allowance::{Allowance, damaged};
use super::foreign::{NUMPY, WORD, refusal};
use crate::io::ReadError;
use crate::io::plumbing::text::listed;

pub(in crate::io) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(in crate::io) fn open(bytes: &[u8]) -> Result<Archive<'_>, ReadError> {
    ZipArchive::new(Cursor::new(bytes)).map_err(damaged)
}

/// The content of the archive's one file, or nothing if the archive is a workbook.
pub(super) fn only_file(bytes: &[u8]) -> Result<Option<Vec<u8>>, ReadError> {
    let mut archive = open(bytes)?;
    if is_workbook(&archive)? {
        return Ok(None);
    }
    match &files(&archive)[..] {
        [] => Err(refusal("a zip archive without a file; add the game to it")),
        &[(index, _)] => {
            let mut again = archive.clone();
            Allowance::expand(bytes, [part(&mut archive, index)?, part(&mut again, index)?]).map(Some)
        }
        files => {
            let (count, names) = (files.len(), listed(files.iter().map(|(_, name)| name.as_str())));
            Err(refusal(&format!("a zip archive of {count} files, {names}; unpack it and give one of them")))
        }
    }
}

/// Tells a workbook from a mere archive, and refuses the documents of other programs.
pub(super) fn is_workbook(archive: &Archive) -> Result<bool, ReadError> {
    let names: Vec<_> = files(archive).into_iter().map(|(_, name)| name.to_ascii_lowercase()).collect();
    let has = |part: &str| names.iter().any(|name| name == part);
    let cause = if has("xl/workbook.bin") {
        "a binary Excel workbook (xlsb); save it as xlsx or CSV"
    } else if has("word/document.xml") {
        WORD
    } else if has("ppt/presentation.xml") {
        "a PowerPoint presentation; paste the table into a spreadsheet and save it as CSV"
    } else if names.iter().any(|name| name.ends_with(".iwa") || name.ends_with(".numbers/index.zip")) {
        "an Apple Numbers file; export it to Excel or CSV"
    } else if !names.is_empty() && names.iter().all(|name| name.ends_with(".npy")) {
        &format!("a NumPy archive (npz); {NUMPY}")
    } else {
        return Ok(
            has("_rels/.rels") || has("content.xml") && (has("mimetype") || has("meta-inf/manifest.xml"))
        );
    };
    Err(refusal(cause))
}

/// The size of the largest part, once expanded. All parts together must keep to the allowance. `see` is shown each
/// part's index and content, a piece at a time.
pub(in crate::io) fn largest_part(
    archive: &mut Archive,
    allowance: &mut Allowance,
    mut see: impl FnMut(usize, &[u8]),
) -> Result<u64, ReadError> {
    let (mut largest, mut buffer) = (0, vec![0; 1 << 16]);
    for index in 0..archive.len() {
        let (mut part, mut size) = (part(archive, index)?, 0);
        while let length @ 1.. = part.read(&mut buffer).map_err(damaged)? {
            allowance.charge(length as u64)?;
            see(index, &buffer[..length]);
            size += length as u64;
        }
        largest = largest.max(size);
    }
    Ok(largest)
}

/// The index of each file, and its name with `/` between folders. What file managers leave behind is passed over.
pub(in crate::io) fn files(archive: &Archive) -> Vec<(usize, String)> {
    let is_litter = |name: &str| {
        let last = name.rsplit('/').next().unwrap_or_default();
        ["", ".DS_Store", "Thumbs.db", "desktop.ini"].contains(&last)
            || last.starts_with("._")
            || name.split('/').any(|folder| folder == "__MACOSX")
    };
    let names = archive.file_names_raw().map(|name| String::from_utf8_lossy(name).replace('\\', "/"));
    names.enumerate().filter(|(_, name)| !is_litter(name)).collect()
}

pub(in crate::io) fn part<'a, 'b>(
    archive: &'a mut Archive<'b>,
    index: usize,
) -> Result<ZipFile<'a, Cursor<&'b [u8]>>, ReadError> {
    let method = archive.by_index_raw(index).map_err(damaged)?.compression();
    if ![CompressionMethod::STORE, CompressionMethod::DEFLATE, CompressionMethod::AES].contains(&method) {
        return Err(refusal("a zip archive with a compression other than deflate; unpack it first"));
    }
    archive.by_index(index).map_err(|error| match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            refusal("a password-protected zip archive; unpack it first")
        }
        error => damaged(error),
    })
}
