//! Which columns of an edge list hold the players and the weight.

use super::cell_kinds::is_timestamp;
use super::dictionary::is_dictionary;
use super::headed_table::HeadedTable;
use super::vocabulary;
use crate::io::plumbing::text::{listed, quoted};
use crate::io::plumbing::weight::{Weight, is_placeholder, looks_numeric};
use crate::io::plumbing::weight_column::{self, Candidate, rank, same_name};
use crate::io::{Column, ReadError, ReadOptions};

pub(super) struct Columns {
    pub ends: [usize; 2],
    pub weight: Source,
    /// How many cells a row may have.
    pub width: usize,
}

pub(super) enum Source {
    Unit,
    Column(usize),
    /// A column of Python dictionaries.
    Attributes(usize),
}

impl Columns {
    pub(super) fn choose(
        headed: &HeadedTable,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        let width = width(headed);
        let attributes = headed
            .live
            .iter()
            .copied()
            .find(|&column| headed.values(column).next().is_some_and(is_dictionary));
        let find = |column: &Option<Column>, flag| {
            column.as_ref().map(|it| find(headed, it, flag, width)).transpose()
        };
        let chosen_weight = match attributes {
            None if !options.unweighted => find(&options.weight_column, "--weight-column")?,
            _ => None,
        };
        let chosen = [
            find(&options.source_column, "--source-column")?,
            find(&options.target_column, "--target-column")?,
        ];
        let ends = ends(headed, chosen, chosen_weight, notes)?;
        let others: Vec<_> =
            headed.data_columns().iter().copied().filter(|column| !ends.contains(column)).collect();
        let weight = match (chosen_weight, attributes) {
            _ if options.unweighted => Source::Unit,
            (Some(column), _) => Source::Column(column),
            (None, Some(column)) if !others.iter().any(|&other| rank(headed.heading(other)).is_some()) => {
                Source::Attributes(column)
            }
            _ if has_headings(headed) => {
                let candidate = |&column: &usize| Candidate {
                    name: headed.heading(column),
                    is_numeric: headed.values(column).any(looks_numeric)
                        || headed.values(column).next().is_some_and(|first| {
                            is_placeholder(first)
                                || others.len() == 1 && vocabulary::names_quantity(headed.heading(column))
                        }),
                };
                let candidates: Vec<_> = others.iter().map(candidate).collect();
                let line = headed.header.as_ref().map_or(1, |header| header.line);
                let place = weight_column::choose(&candidates, options, notes).map_err(|error| {
                    let error = error.on_line(line);
                    if headed.header.as_ref().is_some_and(vocabulary::is_sure_header) {
                        error
                    } else {
                        error.with_hint("for a matrix, use --input-format market")
                    }
                })?;
                place.map_or(Source::Unit, |place| Source::Column(others[place]))
            }
            _ => {
                if let [first, _, ..] = others[..] {
                    notes.push(format!(
                        "took column {} as the weight, and ignored the later ones; see --weight-column",
                        first + 1
                    ));
                }
                if let [column] = others[..]
                    && headed.sample.iter().all(|row| is_timestamp(row.get(column)))
                {
                    notes.push(format!(
                        "took column {} as the weight; use --unweighted if it holds times",
                        column + 1
                    ));
                }
                others.first().map_or(Source::Unit, |&column| Source::Column(column))
            }
        };
        Ok(Self { ends, weight, width })
    }
}

/// Whether there is a header with more to say than 0, 1, 2.
fn has_headings(headed: &HeadedTable) -> bool {
    headed.header.as_ref().is_some_and(|header| !header.filled().all(looks_numeric))
}

/// A longer row has probably split a name or a number in two, and must not be read.
fn width(headed: &HeadedTable) -> usize {
    let lengths = || headed.sample.iter().map(|row| row.cells.len());
    let longest = lengths().max().unwrap_or(0);
    let splits_numbers = matches!(headed.body.delimiter(), Some(b',' | b' '));
    match &headed.header {
        Some(header) if headed.body.delimiter().is_some() => header.cells.len().max(header.written),
        Some(_) => usize::MAX,
        None if splits_numbers => {
            let shortest_full =
                headed.sample.iter().filter(|row| row.cells.len() > 2).map(|row| row.written).min();
            shortest_full.unwrap_or(longest).min(longest)
        }
        None => longest,
    }
}

fn find(headed: &HeadedTable, column: &Column, flag: &str, width: usize) -> Result<usize, ReadError> {
    let width = width.min(headed.live.last().map_or(0, |last| last + 1));
    let cause = match (column, &headed.header) {
        (Column::Number(number), _) if (1..=width).contains(number) => return Ok(number - 1),
        (Column::Number(number), _) => format!("{flag} {number} is not among the columns 1 to {width}"),
        (Column::Name(name), None) => {
            format!(
                "{flag} {} needs a header, and none was found; give a number, or use --header yes",
                quoted(name)
            )
        }
        (Column::Name(name), Some(header)) => {
            let exact = header.texts().position(|heading| heading == name);
            match exact.or_else(|| header.texts().position(|heading| same_name(heading, name))) {
                Some(place) => return Ok(place),
                None => {
                    format!("{flag} {} is not among the columns {}", quoted(name), listed(header.filled()))
                }
            }
        }
    };
    Err(ReadError::invalid(cause))
}

/// Whether this is a table of nodes, or of payoffs, given in place of the game.
fn lists_players(headed: &HeadedTable) -> bool {
    let [first, second, ..] = headed.live[..] else { return false };
    let is_decimal = |text: &str| {
        Weight::parse(text).is_ok_and(|weight| weight.amount().is_some_and(|it| !it.is_integer()))
    };
    same_name(headed.heading(first), "id") && same_name(headed.heading(second), "label")
        || headed.live.len() == 2
            && headed.has_text(first)
            && !headed.has_text(second)
            && headed.values(second).any(is_decimal)
}

/// The columns that the user chose, or else those with the right names, or else the first two that remain.
fn ends(
    headed: &HeadedTable,
    chosen: [Option<usize>; 2],
    weight: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<[usize; 2], ReadError> {
    let named = headed.header.as_ref().and_then(vocabulary::named_ends);
    let is_weight = |column: usize| match weight {
        Some(weight) => column == weight,
        None => rank(headed.heading(column)).is_some_and(|rank| rank < 3) && !headed.has_text(column),
    };
    let free: Vec<_> = headed.data_columns().iter().copied().filter(|&column| !is_weight(column)).collect();
    // Under unknown headings, the only two columns of text are the players wherever they stand.
    let texts: Vec<_> = free.iter().copied().take(100).filter(|&column| headed.has_text(column)).collect();
    let starts_with_weight = free.len() == 3 && !texts.contains(&free[0]);
    let by_content =
        if texts.len() == 2 && (has_headings(headed) || starts_with_weight) { &texts[..] } else { &[] };
    if named.is_none() && chosen == [None; 2] && lists_players(headed) {
        let cause = "this seems to list players with a label or a value, and not pairs; if it lists pairs, use \
            --source-column and --target-column";
        return Err(ReadError::invalid(cause));
    }
    let mut spare = named.iter().flatten().chain(by_content).chain(&free).copied();
    let mut ends = chosen;
    for side in 0..2 {
        if ends[side].is_none() {
            ends[side] = spare.find(|&column| !ends.contains(&Some(column)) && Some(column) != weight);
        }
    }
    match ends {
        [Some(u), Some(v)] if u != v && weight != Some(u) && weight != Some(v) => {
            if named.is_none() && chosen == [None; 2] && free.len() > 2 && has_headings(headed) && texts.len() > 2 {
                let names = listed([u, v].map(|end| headed.heading(end)));
                notes.push(format!("took {names} as the players; see --source-column and --target-column"));
            }
            Ok([u, v])
        }
        [Some(_), Some(_)] => Err(ReadError::invalid("--source-column, --target-column and --weight-column must differ")),
        _ => Err(ReadError::invalid(
            "an edge list needs two columns of players; add the other, or choose with --source-column and --target-column",
        )
        .on_line(headed.header.iter().chain(&headed.sample).next().map_or(1, |row| row.line))),
    }
}
