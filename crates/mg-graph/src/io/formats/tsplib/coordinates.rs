//! Nodes with coordinates.

use super::outline::Section;
use crate::Amount;
use crate::internal::{Abs, BitTest, RBig};
use crate::io::ReadError;
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::lines::Line;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::refused;
use crate::points::{Geometry, Tsplib};

/// With these bounds a distance fits a machine word, and costs a bounded time.
const LARGEST: i64 = 1_000_000_000_000_000_000;
const DENOMINATOR_BITS: usize = 200;

/// The nodes keep their numbers as names, whether those count from 0 or from 1.
pub(super) fn read(
    section: &Section,
    rule: Tsplib,
    count: usize,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    let found = section.rows().count();
    if found != count {
        return Err(section.heading.invalid(format!(
            "DIMENSION is {count}, but this section has {found} lines; if the file was not cut short, correct that"
        )));
    }
    let mut coordinates = Vec::with_capacity(count * rule.axes());
    for (node, mut line) in section.rows().enumerate() {
        let word = line.word();
        let number = line.count(word, "a node's number")?;
        if collector.names().find_or_add(&number.to_string())?.index() != node {
            return Err(line.invalid(format!("node {number} is listed twice; renumber one")));
        }
        coordinates.extend(read_point(line, rule.axes())?);
    }
    let geometry = Geometry { caliper: collector.options.caliper.clone(), ..Geometry::default() };
    collector.points = Some(rule.points(&coordinates, geometry).map_err(ReadError::invalid)?);
    Ok(())
}

fn read_point(line: Line, axes: usize) -> Result<Vec<Amount>, ReadError> {
    if line.rest.split_whitespace().count() != axes {
        return Err(line
            .invalid(format!("a node has a number and {axes} coordinates; correct it or EDGE_WEIGHT_TYPE")));
    }
    let coordinate = |word: &str| {
        let Amount(number) = word.parse().map_err(|why| refused("coordinate", word, why))?;
        let is_short = number.denominator().bit_len() <= DENOMINATOR_BITS && !word.contains('/');
        if is_short && number.clone().abs() <= RBig::from(LARGEST) {
            return Ok(Amount(number));
        }
        let cure = "give a decimal of up to 18 digits before the point and 60 after it";
        Err(ReadError::limit(format!("the coordinate {} is refused; {cure}", quoted(word))))
    };
    line.rest
        .split_whitespace()
        .map(|word| coordinate(word).map_err(|error| line.blame(word, error)))
        .collect()
}
