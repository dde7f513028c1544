//! One module for each family of formats. What they share is in [`plumbing`](super::plumbing).

#[cfg(feature = "dimacs")]
pub(super) mod dimacs;
#[cfg(feature = "gexf")]
pub(super) mod gexf;
#[cfg(feature = "gml")]
pub(super) mod gml;
#[cfg(feature = "graphml")]
pub(super) mod graphml;
#[cfg(any(feature = "node-link", feature = "kidney"))]
pub(super) mod json_game;
#[cfg(feature = "kidney")]
pub(super) mod kidney;
#[cfg(feature = "matrix-market")]
pub(super) mod matrix_market;
#[cfg(feature = "node-link")]
pub(super) mod node_link;
#[cfg(feature = "pajek")]
pub(super) mod pajek;
#[cfg(feature = "node-link")]
mod records;
#[cfg(feature = "csv")]
pub(super) mod table;
#[cfg(feature = "tsplib")]
pub(super) mod tsplib;

use super::listing::first_named;
use super::plumbing::collector::{Collector, Reading};
use super::{Format, ReadError, ReadOptions, Setting};

pub(super) fn read(text: &str, format: Format, collector: &mut Collector) -> Result<Reading, ReadError> {
    if format.feature() != Format::Csv.feature() {
        refuse_table_options(format, collector.options)?;
    }
    let reading = by_format(text, format, collector);
    collector.direction.hear_comments(text);
    reading
}

fn refuse_table_options(format: Format, options: &ReadOptions) -> Result<(), ReadError> {
    if let Some((listing, name)) = first_named(options) {
        return Err(listing.no_such(name));
    }
    let named = options
        .skip
        .iter()
        .cloned()
        .map(Setting::Skip)
        .chain(options.keep.iter().cloned().map(Setting::Keep));
    let Some(given) = named.chain(options.range.clone().map(Setting::Range)).next() else { return Ok(()) };
    Err(ReadError::of_given(
        given,
        format!("applies only to tables, and this is {format}; convert it to CSV first"),
    ))
}

fn by_format(text: &str, format: Format, collector: &mut Collector) -> Result<Reading, ReadError> {
    match format {
        #[cfg(feature = "csv")]
        _ if format.feature() == "csv" => table::read_text(text, format, collector),
        #[cfg(feature = "dimacs")]
        Format::Dimacs | Format::DimacsAssignment => dimacs::read(text, collector),
        #[cfg(feature = "gml")]
        Format::Gml => gml::read(text, collector),
        #[cfg(feature = "graphml")]
        Format::GraphMl => graphml::read(text, collector),
        #[cfg(feature = "pajek")]
        Format::Pajek => pajek::read(text, collector),
        #[cfg(feature = "matrix-market")]
        Format::MatrixMarket => matrix_market::read(text, collector),
        #[cfg(any(feature = "node-link", feature = "kidney"))]
        Format::NodeLink | Format::KepJson => json_game::read(text, collector),
        #[cfg(feature = "kidney")]
        Format::Wmd => kidney::wmd::read(text, collector),
        #[cfg(feature = "kidney")]
        Format::KepXml => kidney::kep_xml::read(text, collector),
        #[cfg(feature = "kidney")]
        Format::KidneyArcs => kidney::arcs::read(text, collector),
        #[cfg(feature = "gexf")]
        Format::Gexf => gexf::read(text, collector),
        #[cfg(feature = "tsplib")]
        Format::Tsplib => tsplib::read(text, collector),
        Format::Xlsx => Err(ReadError::invalid("this is text, and no workbook").cure_as(Format::Csv)),
        #[allow(unreachable_patterns)]
        _ => Err(ReadError::compiled_out(format.feature())),
    }
}
