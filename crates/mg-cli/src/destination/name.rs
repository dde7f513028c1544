//! What a file's name promises about its content.

use std::path::Path;

use anyhow::{Result, bail, ensure};

use crate::terminal;

/// Archives, documents and pictures, which nothing that we write could pass for.
const NEVER_WRITTEN: &str = "7z arrow br bz2 bmp db doc docx dta eps feather gif h5 hdf5 jpeg jpg lz lz4 lzma mat npy \
    npz numbers ods odt parquet pdf pickle pkl png pptx ps rar rda rdata rds rtf sav sqlite svgz tar tgz tif tiff tsv \
    webp xls xlsb xlsm xlsx xz z zip zst zstd";

/// Kinds of text, besides the formats of games. `--format` may put something else in them.
const KINDS_OF_TEXT: &str = "adjlist cyjs dl dot g6 gdf gexf graph graphviz gv htm html jsonl lgl metis mps ndjson s6 \
    sif svg tab tex tgf toml tsp xgmml xhtml xml yaml yml";

/// The end of the name given to `--output`, in lower case. It is empty for standard output.
pub struct FileName {
    extension: String,
    is_gzip: bool,
}

impl FileName {
    pub fn of(path: Option<&Path>) -> Self {
        let name = path.and_then(Path::file_name).unwrap_or_default().to_string_lossy().to_lowercase();
        let unpacked = name.strip_suffix(".gz").or(name.strip_suffix(".gzip"));
        let extension = unpacked.unwrap_or(&name).rsplit_once('.').map_or("", |(_, extension)| extension);
        Self { extension: extension.to_owned(), is_gzip: unpacked.is_some() }
    }

    /// The extension before any `.gz`.
    pub fn extension(&self) -> &str {
        &self.extension
    }

    pub fn promises_gzip(&self) -> bool {
        self.is_gzip
    }

    pub fn promises_json_lines(&self) -> bool {
        matches!(self.extension(), "jsonl" | "ndjson")
    }

    /// The format of games that the extension stands for.
    pub fn game_format(&self) -> Option<mg_graph::io::Format> {
        mg_graph::io::Format::from_path(format!("game.{}", self.extension))
    }

    /// The format `chosen` by a flag, or else the first of those that are `fitting` for this name. A name that
    /// promises what the command cannot write is refused.
    pub fn format<F: Copy + PartialEq>(&self, chosen: Option<F>, fitting: &[F]) -> Result<Option<F>> {
        let extension = self.extension();
        let is_among = |list: &str| list.split(' ').any(|known| known == extension);
        ensure!(
            !is_among(NEVER_WRITTEN),
            "mgame writes no .{extension} files; --help lists the formats, such as csv for a table and svg for a picture"
        );
        let is_telling = is_among(KINDS_OF_TEXT) || self.game_format().is_some() && extension != "txt";
        match chosen {
            None if is_telling && fitting.is_empty() => {
                bail!(
                    "this command writes no .{extension} files; --help lists its formats, so end the name in one of them"
                )
            }
            Some(format) if is_telling && !fitting.contains(&format) => {
                terminal::note(&format!(
                    "the output has the --format asked for, though its name ends in .{extension}"
                ));
            }
            _ => {}
        }
        Ok(chosen.or(fitting.first().copied()))
    }
}
