//! Which columns of a list hold the players and the weight.

use super::hints::Hint;
use super::sample::Sample;
use crate::io::formats::table::cell_kinds::{Mark, is_number, is_text, is_weight};
use crate::io::formats::table::dictionary::{self, is_dictionary};
use crate::io::formats::table::layout::{List, Role, Source};
use crate::io::formats::table::row::Kind;
use crate::io::formats::table::vocabulary;
use crate::io::plumbing::text::{listed, quoted};
use crate::io::plumbing::weight::is_placeholder;
use crate::io::plumbing::weight_column::{self, Candidate, among, rank, same_name, words};
use crate::io::{Column, Format, ReadError, ReadOptions};

pub(super) fn roles(
    sample: &Sample,
    format: Format,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(List, Vec<Role>), ReadError> {
    let attributes =
        sample.live.iter().copied().find(|&it| sample.values(it).next().is_some_and(is_dictionary));
    let find = |column: &Option<Column>, flag| column.as_ref().map(|it| find(sample, it, flag)).transpose();
    let chosen_weight = match attributes {
        None if !options.unweighted => find(&options.weight_column, "--weight-column")?,
        _ => None,
    };
    let chosen =
        [find(&options.source_column, "--source-column")?, find(&options.target_column, "--target-column")?];
    let ends = ends(sample, chosen, chosen_weight, notes)?;
    let others: Vec<_> =
        sample.data_columns().iter().copied().filter(|column| !ends.contains(column)).collect();
    let weight = match (chosen_weight, attributes) {
        _ if options.unweighted => Source::Unit,
        (Some(column), _) => in_column(sample, column),
        (None, Some(column)) if !others.iter().any(|&other| rank(sample.heading(other)).is_some()) => {
            Source::Attributes(column, dictionary::weight_key(&sample.table, column, options, notes)?)
        }
        _ if has_headings(sample) => by_heading(sample, &others, options, notes)?,
        _ => by_place(sample, &others, notes)?,
    };
    let role = |column: usize| match weight {
        _ if ends.contains(&column) => Role::Labels,
        Source::Column(it) | Source::Answers(it) | Source::Attributes(it, _) if it == column => Role::Data,
        _ if sample.skipped.binary_search(&column).is_ok() => Role::Skipped,
        _ if sample.live.binary_search(&column).is_err() => Role::Empty,
        _ if column < sample.data_columns()[0] || Hint::of(sample.heading(column)) == Some(Hint::Index) => {
            Role::Index
        }
        _ => Role::Remark,
    };
    let roles = (0..=*sample.live.iter().chain(&sample.skipped).max().unwrap_or(&0)).map(role).collect();
    let kind =
        if matches!(format, Format::MarketList | Format::Donations) { format } else { Format::EdgeList };
    let width = width(sample, &weight);
    Ok((List { kind, ends, weight, width }, roles))
}

/// Whether there is a header with more to say than 0, 1, 2.
fn has_headings(sample: &Sample) -> bool {
    sample.header.as_ref().is_some_and(|header| !header.filled().all(is_number))
}

/// For each filled cell of a column, whether it says yes, if all of them say yes or no.
fn answers(sample: &Sample, column: usize) -> Option<Vec<bool>> {
    let cells =
        sample.rows.iter().filter_map(|row| row.cells.get(column)).filter(|cell| !cell.text.is_empty());
    let answers = cells.map(|cell| match Mark::of(&cell.text) {
        _ if cell.kind == Kind::Mark => Some(cell.text == "1"),
        Some(Mark::Yes) => Some(true),
        Some(Mark::No) => Some(false),
        _ => None,
    });
    answers.collect::<Option<Vec<_>>>().filter(|answers| answers.contains(&true))
}

fn in_column(sample: &Sample, column: usize) -> Source {
    if answers(sample, column).is_some() { Source::Answers(column) } else { Source::Column(column) }
}

fn by_heading(
    sample: &Sample,
    others: &[usize],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Source, ReadError> {
    let candidate = |&column: &usize| Candidate {
        name: sample.heading(column),
        is_numeric: sample.values(column).any(is_number) && answers(sample, column).is_none()
            || sample.values(column).next().is_some_and(|first| {
                is_placeholder(first)
                    || first.starts_with('=')
                    || others.len() == 1 && vocabulary::names_quantity(sample.heading(column))
            }),
    };
    let candidates: Vec<_> = others.iter().map(candidate).collect();
    let header = sample.header.as_ref().expect("there are headings");
    let place = weight_column::choose(&candidates, options, notes).map_err(|error| {
        let is_list =
            vocabulary::is_sure_header(header) || !sample.live.iter().take(2).any(|&it| sample.is_key(it));
        let error = error.on_line(header.line);
        if is_list { error } else { error.with_hint("for a matrix, use --input-format market") }
    })?;
    if let Some(place) = place {
        return Ok(in_column(sample, others[place]));
    }
    // A column of yes and no may say which rows are pairs at all.
    let says = |column, list| words(sample.heading(column)).iter().any(|word| among(list, word));
    let is_mixed = |&&column: &&usize| {
        answers(sample, column).is_some_and(|it| it.contains(&false)) && !says(column, "directed")
    };
    match others.iter().find(is_mixed) {
        Some(&column) if says(column, "compatible compatibility feasible allowed possible eligible suitable can") => {
            Ok(Source::Answers(column))
        }
        Some(&column) if others.len() == 1 => Err(header.blame(column, ReadError::ambiguous(format!(
            "{} may say which rows are pairs; use --weight-column {} if so, or --unweighted if they all are",
            quoted(header.get(column)),
            header.margin + column + 1
        )))),
        _ => Ok(Source::Unit),
    }
}

fn by_place(sample: &Sample, others: &[usize], notes: &mut Vec<String>) -> Result<Source, ReadError> {
    let Some(&column) = others.first() else { return Ok(Source::Unit) };
    if others.len() > 1 {
        let number = sample.table.margin() + column + 1;
        notes.push(format!(
            "took column {number} as the weight, and ignored the later ones; see --weight-column"
        ));
    }
    Ok(in_column(sample, column))
}

/// How many cells a row may have. A longer one has probably split a name or a number in two, or holds several pairs.
fn width(sample: &Sample, weight: &Source) -> usize {
    let longest = sample.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let Some(delimiter) = sample.table.delimiter() else { return usize::MAX };
    let usual = match &sample.header {
        Some(header) => header.cells.len().max(header.written),
        None => sample
            .rows
            .iter()
            .filter(|row| row.cells.len() > 2)
            .map(|row| row.written)
            .min()
            .unwrap_or(longest)
            .min(longest),
    };
    let spare = || sample.rows.iter().flat_map(|row| row.texts().skip(usual)).filter(|text| !text.is_empty());
    // Words after a weight that is still in its place are a remark.
    let ends_in_weight = matches!(*weight, Source::Column(column) if sample.values(column).all(is_weight));
    let are_remarks = ends_in_weight && spare().all(is_text);
    let are_figures = sample.header.is_none() && !matches!(delimiter, b',' | b' ') && !spare().any(is_text);
    let width = if are_remarks || are_figures { usual.max(longest) } else { usual };
    // A skipped column may be the last.
    (width..).find(|column| sample.skipped.binary_search(column).is_err()).unwrap_or(width)
}

fn find(sample: &Sample, column: &Column, flag: &str) -> Result<usize, ReadError> {
    let margin = sample.table.margin();
    let numbers = margin + 1..=margin + sample.live.last().map_or(0, |last| last + 1);
    let cause = match (column, &sample.header) {
        (Column::Number(number), _) if numbers.contains(number) => return Ok(number - numbers.start()),
        (Column::Number(number), _) => {
            format!("{flag} {number} is not among the columns {} to {}", numbers.start(), numbers.end())
        }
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

/// The columns that the user chose, or else those with the right names, or else the first two that remain.
fn ends(
    sample: &Sample,
    chosen: [Option<usize>; 2],
    weight: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<[usize; 2], ReadError> {
    let named = sample.header.as_ref().and_then(vocabulary::named_ends);
    let named = named.filter(|ends| ends.iter().all(|end| sample.live.binary_search(end).is_ok()));
    let is_spoken_for = |column: usize| match (weight, Hint::of(sample.heading(column))) {
        (Some(weight), _) if column == weight => true,
        _ if sample.live.len() > 2
            && column == sample.live[0]
            && among("t time timestamp date", &sample.heading(column).to_lowercase()) =>
        {
            true
        }
        (_, Some(Hint::Remark)) if sample.live.len() > 3 => true,
        _ => {
            weight.is_none()
                && rank(sample.heading(column)).is_some_and(|rank| rank < 3)
                && !sample.has_text(column)
        }
    };
    let free: Vec<_> =
        sample.data_columns().iter().copied().filter(|&column| !is_spoken_for(column)).collect();
    // Under unknown headings, the only two columns of text are the players wherever they stand.
    let texts: Vec<_> = free.iter().copied().take(100).filter(|&column| sample.has_text(column)).collect();
    let starts_with_weight = free.len() == 3 && !texts.contains(&free[0]);
    let by_content =
        if texts.len() == 2 && (has_headings(sample) || starts_with_weight) { &texts[..] } else { &[] };
    let mut spare = named.iter().flatten().chain(by_content).chain(&free).copied();
    let mut ends = chosen;
    for side in 0..2 {
        if ends[side].is_none() {
            ends[side] = spare.find(|&column| !ends.contains(&Some(column)) && Some(column) != weight);
        }
    }
    match ends {
        [Some(u), Some(v)] if u != v && weight != Some(u) && weight != Some(v) => {
            if named.is_none()
                && chosen == [None; 2]
                && free.len() > 2
                && has_headings(sample)
                && texts.len() > 2
            {
                let names = listed([u, v].map(|end| sample.heading(end)));
                notes.push(format!("took {names} as the players; see --source-column and --target-column"));
            }
            Ok([u, v])
        }
        [Some(_), Some(_)] => {
            Err(ReadError::invalid("--source-column, --target-column and --weight-column must differ"))
        }
        _ => Err(ReadError::invalid(
            "an edge list needs two columns of players; give each player of a pair a column",
        )
        .on_line(sample.header.iter().chain(&sample.rows).next().map_or(1, |row| row.line))),
    }
}
