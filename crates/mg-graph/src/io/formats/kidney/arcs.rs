//! The `.input` files of kidney_solver: a line `pairs arcs`, then `from to score` lines that count from 0, and last
//! `-1 -1 -1`. A second block of that shape, which may also be an `.ndds` file, holds the arcs of altruistic donors.

use super::Transplant;
use crate::Player;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::lines::{Line, data_lines};
use crate::io::plumbing::numbered::{self, Labels};
use crate::io::{Format, ReadError};

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let mut data = data_lines(text);
    let heading = data.next().ok_or_else(|| ReadError::invalid("there are only comments; add the pool"))?;
    let [pairs, arcs] = read_counts(heading)?;
    numbered::check_size([pairs, arcs], text, heading.number, collector.options)?;
    Labels::default().add_numbered(0..pairs, collector)?;
    let mut transplants = Vec::new();
    let block = read_block(heading, &mut data)?;
    numbered::check_count([arcs, block.len()], "arc", heading.number, collector)?;
    for mut line in block {
        let ends = [read_pair(&mut line, pairs)?, read_pair(&mut line, pairs)?];
        let word = line.cell();
        let score = collector.weight(word, || line.weight(word))?.filter(|_| line.rest.is_empty());
        let score =
            score.ok_or_else(|| line.invalid("an arc has two pairs and one score; correct this one"))?;
        transplants.extend(Transplant::new(ends, &score));
    }
    let mut altruists = 0;
    if let Some(heading) = data.next() {
        [altruists, _] = read_counts(heading)?;
        read_block(heading, &mut data)?;
    }
    if let Some(line) = data.next() {
        return Err(
            line.invalid("a pool ends after the arcs of its pairs and of its altruists; remove the rest")
        );
    }
    super::collect(transplants, &[], altruists, Format::KidneyArcs, collector)
}

fn read_counts(mut line: Line) -> Result<[usize; 2], ReadError> {
    let vertices = line.cell();
    Ok([line.count(vertices, "the number of vertices")?, line.count(line.rest, "the number of arcs")?])
}

/// The lines before the next `-1 -1 -1`.
fn read_block<'a>(heading: Line, data: impl Iterator<Item = Line<'a>>) -> Result<Vec<Line<'a>>, ReadError> {
    let mut block = Vec::new();
    for line in data {
        if line.cells().eq(["-1"; 3]) {
            return Ok(block);
        }
        block.push(line);
    }
    Err(heading
        .invalid("the arcs below do not end in -1 -1 -1; if the file was not cut short, add that line"))
}

fn read_pair(line: &mut Line, pairs: usize) -> Result<Player, ReadError> {
    let word = line.cell();
    let number = line.count(word, "a pair's number")?;
    if number >= pairs {
        let cause =
            format!("the {pairs} pairs of this kidney pool count from 0; correct this number or the count");
        return Err(line.blame(word, ReadError::invalid(cause)));
    }
    Ok(Player::new(number))
}
