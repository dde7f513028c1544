//! Reading and writing games in the file formats of the field.
//!
//! Each family of formats has a cargo feature, and `all-formats` turns on every one. The format is detected from
//! the content and the name. A file that can be read in two ways is refused, and the [`ReadError`] holds each
//! [`Setting`] that would settle it.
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
pub mod inspection;
mod listing;
mod loading;
mod note;
mod options;
mod plumbing;
mod range;
mod setting;

use std::io::{BufWriter, Read, Write};
use std::path::Path;
use std::sync::Arc;

pub use error::{Cure, Doubt, ReadError, ReadErrorKind, WriteError};
pub use format::{Format, UnknownFormat};
#[cfg(feature = "csv")]
pub use formats::table::{Groups, csv_cell, read_credits, read_groups, read_payoffs, read_targets};
pub use listing::{Entries, Entry, Listed, Listing};
#[cfg(feature = "csv")]
pub use loading::inspect_cells;
pub use loading::{inspect, load, load_path};
pub use note::Note;
pub use options::{Column, DecimalMark, Purpose, ReadOptions};
#[cfg(any(feature = "node-link", feature = "kidney"))]
#[doc(hidden)]
pub use plumbing::json;
use plumbing::{bytes, decode, output};
pub use range::{CellRange, InvalidRange};
pub use setting::Setting;

use crate::{Game, Points, SignedGame};

/// A game, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<G = Game> {
    /// The game.
    pub game: G,
    /// The format that the file turned out to have.
    pub format: Format,
    /// The format, the numbers of players and edges, and where the weights came from, in one line.
    pub summary: String,
    /// What was dropped or skipped.
    pub notes: Vec<Note>,
    /// Whether the weights are costs or ranks, as the options say or else as the file suggests.
    pub holds_costs: bool,
    /// What the rows, columns and rules that the options name say of the players. Outside options are already taken off.
    pub listings: Vec<(Listing, Entries)>,
    /// The players' points, if it has any and the options [keep](ReadOptions::keeps_points) them. The game then lists no pair.
    pub points: Option<Arc<Points>>,
}

impl<G> Loaded<G> {
    fn map<H>(self, convert: impl FnOnce(G) -> H) -> Loaded<H> {
        let Self { game, format, summary, notes, holds_costs, listings, points } = self;
        Loaded { game: convert(game), format, summary, notes, holds_costs, listings, points }
    }
}

/// Reads the game in a file. One that seems to hold costs or ranks is refused, unless the options give a direction.
pub fn read_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, ReadError> {
    Ok(load_path(path.as_ref(), options, Purpose::Game)?.map(Game::from))
}

/// Like [`read_path`], from a stream. `name` appears in errors, and counts as the file's name.
pub fn read(input: impl Read, name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    Ok(load(input, name, options, Purpose::Game)?.map(Game::from))
}

/// Like [`read_path`], but negative weights and a matrix's 0 are pairs, and a weight of `inf` is none.
///
/// Costs are not refused, since the caller goes on to choose an objective. [`Loaded::holds_costs`] tells of them.
pub fn read_signed_path(
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<Loaded<SignedGame>, ReadError> {
    load_path(path.as_ref(), options, Purpose::Network)
}

/// Like [`read_signed_path`], from a stream.
pub fn read_signed(
    input: impl Read,
    name: &str,
    options: &ReadOptions,
) -> Result<Loaded<SignedGame>, ReadError> {
    load(input, name, options, Purpose::Network)
}

/// The text of a file, decompressed and decoded as a game's would be. `cure` is for an empty file.
pub fn decode_text(input: impl Read, cure: &str) -> Result<String, ReadError> {
    decode::text(bytes::read_all(input, 0)?, cure, None).map_err(|error| error.with_cures(|_| false))
}

/// Writes a game so that [`read`] gives it back: the same names in the same order, and the same exact weights.
///
/// What a format cannot hold, such as a weight of 1/3 in DIMACS, is refused and never rounded. The output is
/// buffered here.
pub fn write(game: &Game, format: Format, output: impl Write) -> Result<(), WriteError> {
    write_as(game, output::GAINS, format, output)
}

/// Like [`write()`], with weights of any sign. The file says so if they are costs.
pub fn write_signed(
    game: SignedGame,
    holds_costs: bool,
    format: Format,
    output: impl Write,
) -> Result<(), WriteError> {
    // The writers only print the weights, whatever their sign.
    write_as(&Game { signed: game }, if holds_costs { output::COSTS } else { output::GAINS }, format, output)
}

fn write_as(game: &Game, noun: &str, format: Format, output: impl Write) -> Result<(), WriteError> {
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
    writer.ok_or(WriteError::CompiledOut(format.feature()))?(game, noun, &mut output)?;
    Ok(output.flush()?)
}
