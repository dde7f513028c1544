//! Reading and writing games in the file formats of the field.
//!
//! Each family of formats has a cargo feature, and `all-formats` turns on every one. The format is detected from
//! the content and the name. Where a file can be read in two ways, the error names the `mgame` flag that settles
//! it, and each flag is a field of [`ReadOptions`].
//!
//! ```
//! # #[cfg(feature = "csv")] {
//! use mg_graph::io::{self, Format, ReadOptions};
//!
//! let text = "From;To;Value\nann;bo;1,5\nbo;cy;2\n";
//! let loaded = io::read(text.as_bytes(), "pairs.csv", &ReadOptions::default())?;
//! assert_eq!((loaded.game.player_count(), loaded.game.edge_count()), (3, 2));
//!
//! let mut copy = Vec::new();
//! io::write(&loaded.game, Format::Csv, &mut copy)?;
//! assert_eq!(copy, b"u,v,weight\nann,bo,1.5\nbo,cy,2\n");
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each shared helper serves only some of the formats.
#![cfg_attr(not(feature = "all-formats"), allow(dead_code, unused_imports, unused_variables, unused_mut))]

mod error;
mod format;
mod formats;
#[doc(hidden)]
pub mod inspection;
mod options;
mod plumbing;
mod range;

use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::Path;

pub use error::{ReadError, ReadErrorKind, WriteError};
pub use format::{Format, UnknownFormat};
#[cfg(feature = "csv")]
#[doc(hidden)]
pub use formats::table::suggests_margin;
#[cfg(feature = "csv")]
pub use formats::table::{
    Groups, csv_cell, read_capacities, read_capacities_noting, read_credits, read_groups, read_groups_noting,
    read_outside_options, read_outside_options_noting, read_payoffs, read_payoffs_noting, read_targets,
};
use inspection::{Inspected, Inspection};
pub use options::{Column, DecimalMark, ReadOptions};
use plumbing::collector::{Collected, Collector, Reading};
#[cfg(any(feature = "node-link", feature = "kidney"))]
#[doc(hidden)]
pub use plumbing::json;
use plumbing::{bytes, decode, detect, output};
pub use range::{CellRange, InvalidRange};

use crate::{Game, SignedGame, internal};

/// A game, and how it was read. The summary and the notes are single lines without control characters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<G = Game> {
    /// The game.
    pub game: G,
    /// The format that the file turned out to have.
    pub format: Format,
    /// The format, the numbers of players and edges, and where the weights came from.
    pub summary: String,
    /// What was dropped, skipped or assumed.
    pub notes: Vec<String>,
    /// Whether the file calls its weights costs or distances, so that its owner probably wants the least total.
    pub holds_costs: bool,
}

impl<G> Loaded<G> {
    fn map<H>(self, convert: impl FnOnce(G) -> H) -> Loaded<H> {
        let Self { game, format, summary, notes, holds_costs } = self;
        Loaded { game: convert(game), format, summary, notes, holds_costs }
    }
}

/// Reads the game in a file.
pub fn read_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, ReadError> {
    Ok(load_path(path.as_ref(), options)?.map(Collected::into_game))
}

/// Reads a game from a stream. `name` appears in errors, and its extension is a hint to the format.
pub fn read(input: impl Read, name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    Ok(load_stream(input, name, options)?.map(Collected::into_game))
}

/// Like [`read_path`], but negative weights and a matrix's 0 are pairs, and a weight of `inf` is none.
pub fn read_signed_path(
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<Loaded<SignedGame>, ReadError> {
    Ok(load_path(path.as_ref(), &options.signed())?.map(|collected| collected.signed))
}

/// Like [`read_signed_path`], from a stream.
pub fn read_signed(
    input: impl Read,
    name: &str,
    options: &ReadOptions,
) -> Result<Loaded<SignedGame>, ReadError> {
    Ok(load_stream(input, name, &options.signed())?.map(|collected| collected.signed))
}

fn load_path(path: &Path, options: &ReadOptions) -> Result<Loaded<Collected>, ReadError> {
    let name = path.to_string_lossy();
    let load = || {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        load(bytes::read_all(file, size)?, &name, options)
    };
    load().map_err(|error| error.in_file(&name))
}

fn load_stream(input: impl Read, name: &str, options: &ReadOptions) -> Result<Loaded<Collected>, ReadError> {
    bytes::read_all(input, 0)
        .and_then(|bytes| load(bytes, name, options))
        .map_err(|error| error.in_file(name))
}

/// The text of a file, decompressed and decoded as a game's would be. `cure` is for an empty file.
#[doc(hidden)]
pub fn decode_text(input: impl Read, cure: &str) -> Result<String, ReadError> {
    decode::text(bytes::read_all(input, 0)?, cure, &ReadOptions::default(), &mut Vec::new())
}

/// Reads a file, as a signed game if asked, and also says how a table was understood.
#[doc(hidden)]
pub fn inspect(input: impl Read, name: &str, options: &ReadOptions, is_signed: bool) -> Inspection {
    let options = ReadOptions { is_signed, wants_sketch: true, ..options.clone() };
    let mut collector = Collector::new(&options);
    let reading = bytes::read_all(input, 0).and_then(|bytes| collect(bytes, name, &mut collector));
    let sketch = collector.sketch.take();
    let loaded = reading.and_then(|reading| collector.finish(reading)).map_err(|error| error.in_file(name));
    let with_sides = |Collected { signed: game, sides, .. }| {
        let by_edges = || internal::sides(game.network.player_count(), game.network.ends.iter().copied());
        Inspected { sides: sides.or_else(|| by_edges().map(internal::IndexVec::into_vec)), game }
    };
    Inspection { sketch, outcome: loaded.map(|loaded| loaded.map(with_sides)) }
}

fn load(bytes: Vec<u8>, name: &str, options: &ReadOptions) -> Result<Loaded<Collected>, ReadError> {
    let mut collector = Collector::new(options);
    let reading = collect(bytes, name, &mut collector)?;
    collector.finish(reading)
}

fn collect(bytes: Vec<u8>, name: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    if bytes::is_workbook(&bytes) {
        return formats::read_workbook(&bytes, collector);
    }
    let options = collector.options;
    plumbing::foreign::refuse_binary_dimacs(&bytes)?;
    let text =
        decode::text(bytes, "an edge list starts with the line u,v,weight", options, &mut collector.notes)?;
    let format = detect::format(&text, name, options)?;
    let is_table = format.feature() == Format::Csv.feature();
    if let Some(name) = options.outside_options.first().filter(|_| !is_table) {
        return Err(plumbing::payoffs::no_such_options(name));
    }
    if !is_table && options.chooses_cells() {
        let cause = format!(
            "--range, --skip and --keep apply only to tables, and this is {format}; convert it to CSV first"
        );
        return Err(ReadError::invalid(cause));
    }
    let reading = formats::read(&text, format, collector)?;
    collector.read_titles(&text);
    Ok(reading)
}

/// Like [`write()`], so that [`read_signed`] gives it back. The writers only print the weights, whatever their sign.
#[doc(hidden)]
pub fn write_signed(game: &SignedGame, format: Format, output: impl Write) -> Result<(), WriteError> {
    write(&Game { signed: game.clone(), declared_sides: None, buyers_come_first: false }, format, output)
}

/// Writes a game so that [`read`] gives it back: the same names in the same order, and the same exact weights.
///
/// What a format cannot hold, such as a weight of 1/3 in DIMACS, is refused and never rounded. The output is
/// buffered here.
pub fn write(game: &Game, format: Format, output: impl Write) -> Result<(), WriteError> {
    if !format.is_writable() {
        return Err(WriteError::ReadOnly(format));
    }
    output::check_names(game)?;
    let writer: Option<output::Writer> = match format {
        #[cfg(feature = "csv")]
        Format::Csv | Format::EdgeList => Some(formats::table::write),
        #[cfg(feature = "dimacs")]
        Format::Dimacs => Some(formats::dimacs::write_edges),
        #[cfg(feature = "dimacs")]
        Format::DimacsAssignment => Some(formats::dimacs::write_assignment),
        #[cfg(feature = "gml")]
        Format::Gml => Some(formats::gml::write),
        #[cfg(feature = "graphml")]
        Format::GraphMl => Some(formats::graphml::write),
        #[cfg(feature = "pajek")]
        Format::Pajek => Some(formats::pajek::write),
        #[cfg(feature = "matrix-market")]
        Format::MatrixMarket => Some(formats::matrix_market::write),
        #[cfg(feature = "node-link")]
        Format::NodeLink => Some(formats::node_link::write),
        _ => None,
    };
    let mut output = BufWriter::with_capacity(1 << 16, output);
    writer.ok_or(WriteError::CompiledOut(format.feature()))?(game, &mut output)?;
    Ok(output.flush()?)
}
