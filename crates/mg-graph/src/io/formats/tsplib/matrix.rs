//! Distances that are written out, as a full matrix or a triangle of one.

use super::outline::Section;
use crate::Player;
use crate::io::ReadError;
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::numbered::Labels;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::Weight;

/// The diagonal is only filler, and any other 0 is a pair.
pub(super) fn read(
    layout: &Section,
    section: &Section,
    count: usize,
    is_directed: bool,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    // The columns of one triangle are the rows of the other.
    let [has_lower, has_diagonal, has_upper] = match &*layout.value() {
        "FULL_MATRIX" => [true, true, true],
        "UPPER_ROW" | "LOWER_COL" => [false, false, true],
        "LOWER_ROW" | "UPPER_COL" => [true, false, false],
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => [false, true, true],
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => [true, true, false],
        other => {
            let cure = "give FULL_MATRIX, or a triangle such as UPPER_ROW or LOWER_DIAG_ROW";
            return Err(layout
                .heading
                .invalid(format!("{} is no layout of a matrix; {cure}", quoted(other))));
        }
    };
    let columns = |row: usize| {
        let start = if has_lower { 0 } else { row + usize::from(!has_diagonal) };
        start..if has_upper { count } else { row + usize::from(has_diagonal) }
    };
    let needed: u64 = (0..count).map(|row| columns(row).len() as u64).sum();
    let found = section.words().count();
    if found as u64 != needed {
        return Err(section.heading.invalid(format!(
            "{} for {count} nodes has {needed} numbers, but here are {found}; if the file was not cut short, correct \
             DIMENSION or EDGE_WEIGHT_FORMAT",
            layout.value()
        )));
    }
    Labels::default().add_players(count, collector)?;
    let has_mirror = has_lower && has_upper && !is_directed && is_symmetric(section, count);
    let cells = (0..count).flat_map(|row| columns(row).map(move |column| [row, column]));
    for ([row, column], (line, word)) in cells.zip(section.words()) {
        if row < column || row > column && !has_mirror {
            collector.add_written_edge([row, column].map(Player::new), &line, word)?;
        }
    }
    if is_directed {
        collector.note_directed();
    }
    Ok(())
}

fn is_symmetric(section: &Section, count: usize) -> bool {
    let words: Vec<_> = section.words().map(|(_, word)| word).collect();
    let are_equal = |one, other| {
        one == other || Weight::from_plain(one).is_ok_and(|it| Weight::from_plain(other) == Ok(it))
    };
    (0..count)
        .all(|row| (0..row).all(|column| are_equal(words[row * count + column], words[column * count + row])))
}
