//! Kidney pools as games of two-way exchanges.
//!
//! A player is a recipient together with their donors. Two players have an edge when each can give to the other,
//! and it is worth the sum of the two transplants, each by the best donor. Altruistic donors take no part.

pub(in crate::io) mod arcs;
mod donors;
pub(in crate::io) mod kep;
pub(in crate::io) mod kep_xml;
pub(in crate::io) mod wmd;

use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::exchanges::{self, Transplant};
use crate::io::plumbing::text::counted;
use crate::io::{Format, ReadError};

fn collect(
    transplants: Vec<Transplant>,
    donors: &[String],
    altruists: usize,
    format: Format,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    collector.add_exchanges(transplants, donors)?;
    if altruists > 0 {
        collector.note(format!("left out {}", counted(altruists, "altruistic donor")));
    }
    let layout = match format {
        Format::Wmd => "PrefLib kidney pool",
        Format::KidneyArcs => "kidney pool of one-way arcs",
        _ => "kep_solver kidney pool",
    };
    Ok(Reading::new(format, layout, Some(exchanges::WEIGHTS)))
}
