//! TSPLIB: `KEY : value` lines, then sections that give the distances of a complete graph as a matrix or by
//! coordinates. A Hamiltonian cycle problem lists its edges instead.

mod coordinates;
mod matrix;
mod outline;

use outline::{Outline, Section};

use crate::Player;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::numbered::{self, Labels};
use crate::io::plumbing::text::{listed, quoted};
use crate::io::{Format, ReadError};
use crate::points::Tsplib;

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let mut outline = Outline::of(text, &mut collector.notes)?;
    let problem = outline.take("TYPE");
    let kind = problem.as_ref().map_or_else(|| "TSP".to_owned(), Section::value);
    if let Some(problem) = problem.filter(|_| !matches!(&*kind, "TSP" | "ATSP" | "CVRP" | "HCP")) {
        let cause = format!("the TSPLIB type {} is not a game; give a TSP, ATSP, CVRP or HCP", quoted(&kind));
        return Err(problem.heading.invalid(cause));
    }
    let dimension = outline.require("DIMENSION")?.heading;
    let count = dimension.count(dimension.rest, "the number of nodes")?;
    numbered::check_size([count, 0], text, dimension.number, collector.options)?;
    let weights = if kind == "HCP" {
        read_edges(&mut outline, count, collector)?;
        None
    } else {
        collector.direction.suspect("those of TSPLIB are distances");
        Some(read_distances(&mut outline, count, kind == "ATSP", collector)?)
    };
    let unused = outline.unused();
    if !unused.is_empty() {
        collector.note(format!("ignored {}", listed(unused)));
    }
    Ok(Reading::new(Format::Tsplib, format!("TSPLIB {kind}"), weights))
}

/// Adds the complete graph or its points, and says where its weights came from.
fn read_distances(
    outline: &mut Outline,
    count: usize,
    is_directed: bool,
    collector: &mut Collector,
) -> Result<String, ReadError> {
    if let Some(edges) = outline.take("EDGE_DATA_SECTION") {
        let cause = "distances are read only for a complete graph; remove this section, or give an edge list";
        return Err(edges.heading.invalid(cause));
    }
    let rule = outline.require("EDGE_WEIGHT_TYPE")?;
    if rule.value() == "EXPLICIT" {
        let (layout, cells) =
            (outline.require("EDGE_WEIGHT_FORMAT")?, outline.require("EDGE_WEIGHT_SECTION")?);
        matrix::read(&layout, &cells, count, is_directed, collector)?;
        return Ok("the matrix of distances".to_owned());
    }
    let metric = Tsplib::named(&rule.value()).ok_or_else(|| {
        let name = quoted(&rule.value());
        rule.heading.invalid(format!("the TSPLIB distance {name} is not computed; give an EXPLICIT matrix"))
    })?;
    coordinates::read(&outline.require("NODE_COORD_SECTION")?, metric, count, collector)?;
    Ok(format!("the {} distances", rule.value()))
}

/// A list of edges ends in -1. So does each node's list of neighbours, and the list of those.
fn read_edges(outline: &mut Outline, count: usize, collector: &mut Collector) -> Result<(), ReadError> {
    let has_lists = outline.take("EDGE_DATA_FORMAT").is_some_and(|layout| layout.value() == "ADJ_LIST");
    let section = outline.require("EDGE_DATA_SECTION")?;
    Labels::default().add_players(count, collector)?;
    let (mut words, mut first) = (section.words(), None);
    while let Some((line, word)) = words.next() {
        let node = || numbered::index(&line, word, count).map(Player::new);
        match (first, word) {
            (None, "-1") => {
                let cause = "the edges have already ended in -1; remove that, or the rest";
                return words.next().map_or(Ok(()), |(line, _)| Err(line.invalid(cause)));
            }
            (None, _) => first = Some(node()?),
            (Some(_), "-1") if has_lists => first = None,
            (Some(end), _) => {
                collector.add_edge([end, node()?], None, line.number)?;
                first = first.filter(|_| has_lists);
            }
        }
    }
    Err(section.heading.invalid("these edges do not end in -1; if the file was not cut short, add it"))
}
