//! What a file's name promises about its content.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use mg_graph::io;
use mg_results::{Format, ReportFormat};

use crate::terminal;

/// Archives, documents and pictures, which no text could pass for.
const NEVER_WRITTEN: &str = "7z arrow br bz2 bmp db doc docx dta eps feather gif h5 hdf5 jpeg jpg lz lz4 lzma mat npy \
    npz numbers ods odt parquet pdf pickle pkl png pptx ps rar rda rdata rds rtf sav sqlite svgz tar tgz tif tiff tsv \
    webp xls xlsb xlsm xlsx xz z zip zst zstd";

/// Kinds of text, besides the formats of games. `--format` may put something else in them.
const KINDS_OF_TEXT: &str = "adjlist cyjs dl dot g6 gdf gexf graph graphviz gv htm html jsonl lgl metis mps ndjson s6 \
    sif svg tab tex tgf toml tsp xgmml xhtml xml yaml yml";

pub(crate) const REPORT_FORMATS: [(&str, ReportFormat); 6] = [
    ("html", ReportFormat::Html),
    ("svg", ReportFormat::Svg),
    ("dot", ReportFormat::Dot),
    ("htm", ReportFormat::Html),
    ("gv", ReportFormat::Dot),
    ("graphviz", ReportFormat::Dot),
];

/// The end of the name of an output, in lower case. It is empty for standard output.
pub struct FileName {
    extension: String,
    is_gzip: bool,
}

impl FileName {
    /// The end of this name.
    pub fn of(path: Option<&Path>) -> Self {
        let name = path.and_then(Path::file_name).unwrap_or_default().to_string_lossy().to_lowercase();
        let unpacked = name.strip_suffix(".gz").or(name.strip_suffix(".gzip"));
        let extension = unpacked.unwrap_or(&name).rsplit_once('.').map_or("", |(_, extension)| extension);
        Self { extension: extension.to_owned(), is_gzip: unpacked.is_some() }
    }

    /// The extension before any `.gz`.
    fn extension(&self) -> &str {
        &self.extension
    }

    pub(crate) fn promises_gzip(&self) -> bool {
        self.is_gzip
    }

    /// Whether JSON should take a single line.
    pub fn promises_json_lines(&self) -> bool {
        matches!(self.extension(), "jsonl" | "ndjson")
    }

    /// The format of an answer: the one `chosen`, or else any that the name asks for.
    pub fn answer_format(&self, chosen: Option<Format>) -> Result<Option<Format>> {
        let fitting = match self.extension() {
            "html" | "svg" => bail!("only a report is a page or a picture; use `mgame report`"),
            "xlsx" if chosen.is_none() => return Ok(Some(Format::Workbook)),
            "xlsx" => bail!("a name that ends in .xlsx is that of a workbook; leave out --format"),
            "json" | "jsonl" | "ndjson" => Some(Format::Json),
            "csv" => Some(Format::Csv),
            _ => None,
        };
        self.format(chosen, fitting.as_slice(), ".xlsx, .csv or .json")
    }

    /// The same for a report, which is otherwise a page.
    pub fn report_format(&self, chosen: Option<ReportFormat>) -> Result<ReportFormat> {
        let fitting = REPORT_FORMATS.iter().find(|it| it.0 == self.extension()).map(|it| it.1);
        Ok(self
            .format(chosen, fitting.as_slice(), ".html, or .svg for a picture")?
            .unwrap_or(ReportFormat::Html))
    }

    /// The same for a game, which is otherwise CSV.
    pub fn game_format(&self, chosen: Option<io::Format>) -> Result<io::Format> {
        use io::Format::{Csv, Dimacs, DimacsAssignment, EdgeList};
        let fitting = match self.format_of_games() {
            Some(EdgeList) => {
                ensure!(
                    chosen.is_some_and(|format| format != EdgeList),
                    "other programs expect spaces and no header in a .{} file, and mgame writes commas; end the name in \
                     .csv, or in .graphml for networkx and igraph",
                    self.extension()
                );
                Vec::new()
            }
            Some(Csv) => vec![Csv, EdgeList],
            Some(Dimacs) => vec![Dimacs, DimacsAssignment],
            other => Vec::from_iter(other),
        };
        let format = self.format(chosen, &fitting, ".csv or .json")?.unwrap_or(Csv);
        ensure!(
            format.is_writable(),
            "{format} can be read but not written; choose another format, such as csv"
        );
        Ok(format)
    }

    fn format_of_games(&self) -> Option<io::Format> {
        io::Format::from_path(format!("game.{}", self.extension))
    }

    /// The format `chosen` by a flag, or else the first of those that are `fitting` for this name. A name that
    /// promises what the command cannot write is refused, with the `usual` endings as the cure.
    pub(crate) fn format<F: Copy + PartialEq>(
        &self,
        chosen: Option<F>,
        fitting: &[F],
        usual: &str,
    ) -> Result<Option<F>> {
        let extension = self.extension();
        let is_among = |list: &str| list.split(' ').any(|known| known == extension);
        ensure!(
            !is_among(NEVER_WRITTEN),
            "this cannot be written as a .{extension} file; end the name in {usual}"
        );
        let is_telling = is_among(KINDS_OF_TEXT) || self.format_of_games().is_some() && extension != "txt";
        match chosen {
            None if is_telling && fitting.is_empty() => {
                bail!(
                    "this cannot be written as a .{extension} file; end the name in one of the formats that the help lists"
                )
            }
            Some(format) if is_telling && !fitting.contains(&format) => {
                terminal::note(&format!(
                    "the output has the format asked for, though its name ends in .{extension}"
                ));
            }
            _ => {}
        }
        Ok(chosen.or(fitting.first().copied()))
    }
}
