//! Columns that may have another part than their place gives them.

use crate::io::formats::table::cell_kinds::{are_clocks, counts_up, starts_with_digit};
use crate::io::formats::table::frame::Frame;
use crate::io::formats::table::layout::{List, Matrix, Weights};
use crate::io::formats::table::types::Type;
use crate::io::plumbing::headings::is_id;
use crate::io::plumbing::text::{listed, quoted};
use crate::io::plumbing::vocabulary::{names_remarks, names_role, names_weight};
use crate::io::plumbing::weight::is_digits;
use crate::io::plumbing::words::series;
use crate::io::{Format, ReadError, ReadOptions, Setting};

type Verdict = Result<(), ReadError>;

pub(super) fn of_list(frame: &Frame, list: &List, options: &ReadOptions) -> Verdict {
    let are_chosen = options.source_column.is_some() || options.target_column.is_some();
    let is_kind_given =
        matches!(options.format, Some(Format::EdgeList | Format::MarketList | Format::Donations));
    let is_weight_given = options.weight_column.is_some() || options.unweighted;
    if frame.header.is_none() && !are_chosen {
        names_without_header(frame, list)?;
    }
    if frame.header.is_none() && !is_weight_given {
        weight_without_header(frame, list, is_kind_given)?;
    }
    if options.header.is_none() && !is_weight_given && frame.named_ends().is_none() {
        header_as_pair(frame, list)?;
    }
    if are_chosen || is_kind_given {
        return Ok(());
    }
    numbers_as_names(frame, list)?;
    if frame.named_ends().is_none() {
        third_names(frame, list)?;
        roster(frame, list)?;
    }
    Ok(())
}

fn as_ends(frame: &Frame, [u, v]: [usize; 2]) -> [Setting; 2] {
    [Setting::SourceColumn(frame.column(u)), Setting::TargetColumn(frame.column(v))]
}

/// Words above the weights may be a pair like the others, whose weight is mistyped.
fn header_as_pair(frame: &Frame, list: &List) -> Verdict {
    let (Some(_), Weights::Column(weight)) = (&frame.header, &list.weights) else { return Ok(()) };
    let heading = frame.heading(*weight);
    let is_name = |&end: &usize| {
        series(frame.heading(end)).is_some()
            && frame.cells(end).all(|it| series(it) == series(frame.heading(end)))
    };
    if names_weight(heading)
        || !(starts_with_digit(heading) && !is_digits(heading) || list.ends.iter().all(is_name))
    {
        return Ok(());
    }
    let error = ReadError::invalid(format!("the weight {} is refused: it is not a number", quoted(heading)));
    Err(frame.blame(*weight, error.cure([Setting::Header(true)], "if this row heads the columns")))
}

/// Times and row numbers may stand before the names, and spaces may have cut a name in pieces.
fn names_without_header(frame: &Frame, list: &List) -> Verdict {
    let [u, v] = list.ends;
    if let Some(column) = frame.types.iter().position(|&it| it == Type::Attributes).filter(|&it| it != v + 1)
    {
        let cause = "these words are neither a name nor a weight; put names that have spaces in quotes, or write the list with commas";
        return Err(frame.blame(column.min(v + 1), ReadError::invalid(cause)));
    }
    let Weights::Column(third) = list.weights else { return Ok(()) };
    let [first, second, last] = [u, v, third].map(|column| frame.distinct(column));
    let are_ends = frame.is_whole(third) && frame.rows.iter().all(|row| row.get(v) != row.get(third));
    let are_alike = 2 * second.intersection(&last).count() > second.len().max(last.len());
    let is_index = frame.rows.len() > 4 && frame.live().len() > 3 && counts_up(frame.cells(u)).is_some();
    let is_time = are_clocks(frame.cells(u)) && !are_clocks(frame.cells(v));
    if !(are_ends && (is_time || is_index || are_alike && first.len() > 3 && first.is_disjoint(&second))) {
        return Ok(());
    }
    let doubt = ReadError::ambiguous("this column may hold times or row numbers, and no players");
    Err(frame.blame(
        u,
        doubt.cure(as_ends(frame, [v, third]), "if so").cure(as_ends(frame, [u, v]), "if it names players"),
    ))
}

/// Only its place makes a column the weight here.
fn weight_without_header(frame: &Frame, list: &List, is_kind_given: bool) -> Verdict {
    let Weights::Column(weight) = list.weights else { return Ok(()) };
    let is_rival = |&it: &usize| {
        it > weight
            && !list.ends.contains(&it)
            && frame.cells(it).count() == frame.rows.len()
            && !are_clocks(frame.cells(it))
    };
    let rivals: Vec<_> = frame.columns_of(&[Type::Numbers]).into_iter().filter(is_rival).take(4).collect();
    let is_typed = frame.types.contains(&Type::Names) || frame.rows.len() == frame.live().len();
    let cause = match are_clocks(frame.cells(weight)) {
        true => "this column may hold times, and no weights",
        false if !rivals.is_empty() && is_typed && !is_kind_given => {
            "any of several columns could be the weight"
        }
        false => return Ok(()),
    };
    let as_weight = |doubt: ReadError, column| doubt.cure([Setting::WeightColumn(frame.column(column))], "");
    let doubt = std::iter::once(weight).chain(rivals).fold(ReadError::ambiguous(cause), as_weight);
    let doubt = doubt.cure([Setting::Unweighted], "if each pair earns 1");
    Err(frame
        .blame(weight, if are_clocks(frame.cells(weight)) { doubt } else { doubt.cure_as(Format::Market) }))
}

/// Numbers in a column of names may be a matrix's cells, or count two sides.
fn numbers_as_names(frame: &Frame, list: &List) -> Verdict {
    let [u, v] = list.ends;
    let is_said = |end: usize| {
        let heading = frame.heading(end);
        is_id(heading) || names_role(heading) || frame.named_ends().is_some()
    };
    let is_numbered = |end: usize| frame.types[end] == Type::Numbers;
    let is_doubtful = |&end: &usize| {
        let is_apart = !frame.share_cells(u, v) && (frame.header.is_some() || !is_numbered(u + v - end));
        is_numbered(end) && !is_said(end) && (is_apart || frame.has_fractions(end))
    };
    if let Some(end) = list.ends.into_iter().find(is_doubtful) {
        let doubt = ReadError::ambiguous("this column may hold amounts, where a list has names");
        return Err(frame
            .blame(end, doubt.cure_as(Format::Market).cure_as(Format::Adjacency).cure_as(Format::EdgeList)));
    }
    // The OR-Library gives `n`, and then a row, a column and a cost on each line. No graph needs `1 1`.
    let is_counted =
        frame.header.is_none() && frame.asides.first().is_some_and(|title| is_digits(&title.name));
    let Some(row) = frame.rows.iter().find(|row| is_counted && row.get(u) == row.get(v)) else {
        return Ok(());
    };
    let doubt = ReadError::ambiguous("each of these columns may number its own side of a market");
    Err(row.blame(u, doubt.cure_as(Format::MarketList).cure_as(Format::EdgeList)))
}

/// A further column of names that stands before the weight, or holds the same names.
fn third_names(frame: &Frame, list: &List) -> Verdict {
    let weight = if let Weights::Column(column) = list.weights { column } else { usize::MAX };
    let is_third = |&it: &usize| {
        let is_alike = list.ends.iter().any(|&end| frame.share_cells(end, it));
        list.ends.contains(&it)
            || !frame.is_index(it) && !names_remarks(frame.heading(it)) && (it < weight || is_alike)
    };
    let names: Vec<_> =
        frame.columns_of(&[Type::Names]).into_iter().take(20).filter(is_third).take(5).collect();
    let Some(&third) = names.iter().find(|column| !list.ends.contains(column)) else { return Ok(()) };
    let mut pairs: Vec<_> =
        names.iter().flat_map(|&u| names.iter().filter(move |&&v| u < v).map(move |&v| [u, v])).collect();
    // The columns of a roster make no game, and neither do two among many that hold the same words.
    let alike = |column: usize| names.iter().filter(|&&it| frame.share_cells(it, column)).count();
    let has_key = names.iter().any(|&it| frame.is_key(it));
    pairs.retain(|&[u, v]| if frame.share_cells(u, v) { alike(u).max(alike(v)) == 2 } else { !has_key });
    let cause = "more than two columns hold names, and a list has one pair in each row; give each pair a row";
    let doubt = pairs
        .into_iter()
        .fold(ReadError::ambiguous(cause), |doubt, ends| doubt.cure(as_ends(frame, ends), ""));
    Err(frame.blame(third, doubt))
}

/// With one row for each name, the other columns more likely describe those players.
fn roster(frame: &Frame, list: &List) -> Verdict {
    let [u, v] = list.ends;
    let is_once = |end: usize| frame.is_key(end) && frame.cells(end).all(|name| name.len() > 1);
    let is_roster = match frame.header {
        Some(_) => (is_once(u) || is_once(v)) && !list.ends.iter().all(|&end| names_role(frame.heading(end))),
        None => is_once(u) && is_once(v) && frame.types[u] == Type::Names,
    };
    if !is_roster || frame.rows.len() < 3 || frame.share_cells(u, v) {
        return Ok(());
    }
    let cause =
        "each name stands in one row only, so this may list players and what is known of them, and not pairs";
    Err(frame.blame(u, ReadError::ambiguous(cause).cure_as(Format::EdgeList)))
}

pub(super) fn of_matrix(frame: &Frame, matrix: &Matrix, options: &ReadOptions) -> Verdict {
    let (first, last) = (matrix.columns[0], matrix.columns[matrix.columns.len() - 1]);
    // Words among the values, and figures with a unit beside them, may be a player's mistyped cells.
    let is_stray = |&it: &usize| {
        let has_figures = frame.has_numbers(it) || frame.cells(it).all(starts_with_digit);
        let is_beside =
            matrix.labels.is_none_or(|labels| it > labels) && has_figures && !is_id(frame.heading(it));
        Some(it) != matrix.labels
            && matrix.columns.binary_search(&it).is_err()
            && ((first..last).contains(&it) && matrix.labels < Some(it) || is_beside)
    };
    let strays: Vec<_> = frame.columns_of(&[Type::Names]).into_iter().filter(is_stray).take(30).collect();
    if let Some(&column) = strays.first() {
        let row = frame
            .rows
            .iter()
            .find(|row| Type::of(row.get(column)) == Type::Names)
            .expect("the column has names");
        let error = ReadError::invalid(format!(
            "the weight {} is refused: it is not a number",
            quoted(row.get(column))
        ));
        let skipped = strays.iter().map(|&column| Setting::Skip(frame.suspect(column).argument()));
        return Err(row.blame(column, error.cure(skipped, "if that is no part of the game")));
    }
    let headings = Vec::from_iter(matrix.columns.iter().map(|&column| frame.heading(column)));
    let is_kept = frame.picks[first].is_some();
    let are_coordinates = matches!(&*headings.concat().to_lowercase(), "xy" | "xyz")
        && matrix.labels.is_some_and(|it| {
            !frame.heading(it).is_empty()
                && !names_role(frame.heading(it))
                && !names_weight(frame.heading(it))
        });
    if are_coordinates && !is_kept && options.format.is_none() {
        let doubt = ReadError::ambiguous(format!("{} may be coordinates, and no players", listed(headings)));
        return Err(frame.blame(first, doubt.cure_as(Format::Market)));
    }
    let is_like_next = series(headings[0]).is_some()
        && headings.get(1).is_some_and(|next| series(next) == series(headings[0]));
    let is_tall = frame.rows.len() > 20.max(3 * headings.len());
    if frame.header.is_some()
        && matrix.labels.is_none()
        && is_tall
        && !is_like_next
        && options.format.is_none()
    {
        let doubt = ReadError::ambiguous(
            "so many rows without labels may be records, with an attribute in each column",
        );
        return Err(frame.blame(first, doubt.cure_as(Format::Market)));
    }
    let may_be_labels =
        frame.header.is_some() && matrix.labels.is_none() && frame.is_key(first) && frame.is_whole(first);
    if may_be_labels && !is_like_next && !is_kept && options.format != Some(Format::Adjacency) {
        let doubt = ReadError::ambiguous(format!(
            "{} may label the rows, or be a player like the other columns",
            quoted(headings[0])
        ));
        let doubt = doubt.cure([Setting::SourceColumn(frame.column(first))], "if it labels them");
        return Err(
            frame.blame(first, doubt.cure([Setting::Keep(frame.suspect(first).argument())], "if it plays"))
        );
    }
    Ok(())
}
