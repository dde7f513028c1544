//! Columns that may have another part than their place gives them.

use hashbrown::HashSet;

use crate::AmountError::NotANumber;
use crate::io::Format::{Adjacency, Donations, EdgeList, Market, MarketList, Points};
use crate::io::formats::table::cell_kinds::{are_clocks, counts_up, starts_with_digit};
use crate::io::formats::table::frame::Frame;
use crate::io::formats::table::layout::{Choices, List, Matrix, Weights};
use crate::io::formats::table::picks;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::types::Type;
use crate::io::plumbing::headings::{is_choice, is_id, ordinal};
use crate::io::plumbing::text::{listed, quoted};
use crate::io::plumbing::vocabulary::{
    names_bookkeeping, names_qualifier, names_remarks, names_role, names_weight,
};
use crate::io::plumbing::weight::{is_digits, refused};
use crate::io::plumbing::weight_column;
use crate::io::plumbing::words::{mentions, series, words};
use crate::io::{ReadError, ReadOptions, Setting};

/// The first doubt that no option has settled.
pub(super) fn of_list(frame: &Frame, list: &List, options: &ReadOptions) -> Option<ReadError> {
    let are_ends_open = options.source_column.is_none() && options.target_column.is_none();
    let is_kind_open = !matches!(options.format, Some(EdgeList | MarketList | Donations));
    let weight = if let Weights::Column(column) = list.weights { Some(column) } else { None };
    let open_weight = weight.filter(|_| options.weight_column.is_none());
    let (ends, is_named, is_all_open) =
        (list.ends, frame.named_ends.is_some(), are_ends_open && is_kind_open);
    let of_top = match frame.header {
        Some(_) => open_weight
            .filter(|_| options.header.is_none() && !is_named)
            .and_then(|it| pair_as_header(frame, ends, it)),
        None => (are_ends_open.then(|| names_without_header(frame, ends, weight)).flatten())
            .or_else(|| weight_without_header(frame, ends, open_weight?, is_kind_open)),
    };
    let of_names =
        || third_names(frame, ends, weight).or_else(|| roster(frame, ends, weight)).filter(|_| !is_named);
    let of_ends = || is_all_open.then(|| numbers_as_names(frame, ends).or_else(of_names))?;
    of_top.or_else(of_ends).or_else(|| qualifier(frame, ends, weight?))
}

/// A spare column that strikes pairs out, or gives their weights different units.
fn qualifier(frame: &Frame, ends: [usize; 2], weight: usize) -> Option<ReadError> {
    let is_spare = |it: usize| it != weight && !ends.contains(&it) && frame.picks[it].is_none();
    let columns = frame.columns_where(|it, kind| kind != Type::Empty && is_spare(it));
    let varies = |&it: &usize| names_qualifier(frame.heading(it)) && frame.distinct(it).len() > 1;
    let column = columns.into_iter().take(100).find(varies)?;
    let cause = format!(
        "{} differs between the rows, and is not read; keep only the rows that are pairs, with weights in one unit",
        quoted(frame.heading(column))
    );
    let skipped = [Setting::Skip(frame.suspect(column).argument())];
    Some(frame.doubt(column, cause, &[]).cure(skipped, "if it does not matter"))
}

/// A column such as `Backup` or `Nickname` holds names that are chosen, but has no part.
pub(super) fn of_choices(frame: &Frame, Choices { chooser, columns, .. }: &Choices) -> Option<ReadError> {
    let chosen: HashSet<_> = columns.iter().flat_map(|&column| frame.cells(column)).collect();
    let taken: HashSet<_> = columns.iter().chain([chooser]).collect();
    let is_stray = |column: usize, kind| {
        let (heading, count) = (frame.heading(column), frame.cells(column).count());
        let known = frame.cells(column).filter(|it| chosen.contains(it)).count();
        let chooses_itself = |row: &Row| columns.iter().take(20).any(|&it| row.get(it) == row.get(column));
        match kind {
            Type::Names => {
                3 * known >= count
                    || is_choice(heading) && ordinal(heading).is_none()
                    || mentions(heading, "backup fallback")
            }
            _ => is_id(heading) && 2 * known > count && !frame.rows.iter().any(chooses_itself),
        }
    };
    let strays = frame
        .columns_where(|it, kind| !taken.contains(&it) && frame.picks[it].is_none() && is_stray(it, kind));
    let (first, suspects) =
        (*strays.first()?, Vec::from_iter(strays.iter().take(30).map(|&it| frame.suspect(it))));
    let doubt = picks::doubt(&suspects, "seeming to hold further choices");
    let doubt = match Some(&first) < columns.first() && frame.is_key(first) {
        true => doubt.cure([Setting::SourceColumn(frame.column(first))], "if it says who chooses"),
        false => doubt,
    };
    Some(frame.blame(first, doubt))
}

fn as_ends(frame: &Frame, [u, v]: [usize; 2]) -> [Setting; 2] {
    [Setting::SourceColumn(frame.column(u)), Setting::TargetColumn(frame.column(v))]
}

/// Words above the weights may be a pair like the others, whose weight is mistyped.
fn pair_as_header(frame: &Frame, ends: [usize; 2], weight: usize) -> Option<ReadError> {
    let is_name = |end| {
        series(frame.heading(end))
            .is_some_and(|top| frame.cells(end).all(|it| series(it).as_ref() == Some(&top)))
    };
    let text = frame.heading(weight);
    let is_pair = starts_with_digit(text) && !is_digits(text) || ends.into_iter().all(is_name);
    let error =
        refused("weight", text, NotANumber).cure([Setting::Header(true)], "if this row heads the columns");
    (is_pair && !names_weight(text)).then(|| frame.blame(weight, error))
}

/// Times and row numbers may stand before the names, and spaces may have cut a name in pieces.
fn names_without_header(frame: &Frame, [u, v]: [usize; 2], weight: Option<usize>) -> Option<ReadError> {
    if let Some(column) = frame.types.iter().position(|&it| it == Type::Attributes).filter(|&it| it != v + 1)
    {
        let cause =
            "these words are neither a name nor a weight; quote names that have spaces, or use commas";
        return Some(frame.blame(column.min(v + 1), ReadError::invalid(cause)));
    }
    let third =
        weight.filter(|&it| frame.is_whole(it) && frame.rows.iter().all(|row| row.get(v) != row.get(it)))?;
    let [first, second, last] = [u, v, third].map(|column| frame.distinct(column));
    let are_alike = 2 * second.intersection(&last).count() > second.len().max(last.len());
    let is_index = frame.rows.len() > 4 && frame.live().len() > 3 && counts_up(frame.cells(u)).is_some();
    let is_time = are_clocks(frame.cells(u)) && !are_clocks(frame.cells(v));
    let doubt = frame.doubt(u, "this column may hold times or row numbers, and no players", &[]);
    (is_time || is_index || are_alike && first.len() > 3 && first.is_disjoint(&second)).then(|| {
        doubt.cure(as_ends(frame, [v, third]), "if so").cure(as_ends(frame, [u, v]), "if it names players")
    })
}

/// Only its place makes a column the weight here.
fn weight_without_header(
    frame: &Frame,
    ends: [usize; 2],
    weight: usize,
    is_kind_open: bool,
) -> Option<ReadError> {
    let is_full = |it: usize| frame.cells(it).count() == frame.rows.len() && !are_clocks(frame.cells(it));
    let rivals = frame
        .columns_where(|it, kind| kind == Type::Numbers && it > weight && !ends.contains(&it) && is_full(it));
    let columns = std::iter::once(&weight).chain(&rivals).map(|&it| frame.column(it));
    let doubt = |cause| frame.blame(weight, weight_column::doubt(cause, columns));
    let is_typed = frame.types.contains(&Type::Names) || frame.rows.len() == frame.live().len();
    match are_clocks(frame.cells(weight)) {
        true => Some(doubt("this column may hold times, and no weights")),
        false if rivals.is_empty() || !is_typed || !is_kind_open => None,
        false => Some(doubt("any of several columns could be the weight").cure_as(Market)),
    }
}

/// Numbers in a column of names may be a matrix's cells, or count two sides.
fn numbers_as_names(frame: &Frame, [u, v]: [usize; 2]) -> Option<ReadError> {
    let is_numbered = |end: usize| frame.types[end] == Type::Numbers;
    let is_doubtful = |&end: &usize| {
        let is_said =
            is_id(frame.heading(end)) || names_role(frame.heading(end)) || frame.named_ends.is_some();
        let is_apart = !frame.share_cells(u, v) && (frame.header.is_some() || !is_numbered(u + v - end));
        is_numbered(end) && !is_said && (is_apart || frame.has_fractions(end))
    };
    if let Some(end) = [u, v].into_iter().find(is_doubtful) {
        let cause = "this column may hold amounts, where a list has names";
        return Some(frame.doubt(end, cause, &[Market, Adjacency, EdgeList, Points]));
    }
    // The OR-Library gives `n`, and then a row, a column and a cost on each line. No graph needs `1 1`.
    let is_counted = frame.header.is_none() && frame.asides.first().is_some_and(|it| is_digits(&it.name));
    (is_counted && frame.rows.iter().any(|row| row.get(u) == row.get(v)))
        .then(|| frame.doubt(u, "each of these columns may number its own side", &[MarketList, EdgeList]))
}

/// A further column of names that stands before the weight, or holds the same names.
fn third_names(frame: &Frame, ends: [usize; 2], weight: Option<usize>) -> Option<ReadError> {
    let is_third = |&it: &usize| {
        let may_play =
            weight.is_none_or(|weight| it < weight) || ends.iter().any(|&end| frame.share_cells(end, it));
        ends.contains(&it) || may_play && !frame.is_index(it) && !names_remarks(frame.heading(it))
    };
    let names = frame.columns_where(|it, kind| {
        kind == Type::Names || is_id(frame.heading(it)) && !frame.is_key(it) && frame.has_numbers(it)
    });
    let mut names = Vec::from_iter(names.into_iter().take(20).filter(is_third).take(5));
    let third = *names.iter().find(|column| !ends.contains(column))?;
    names.retain(|&it| !is_id(frame.heading(it)) || !frame.is_key(it));
    // The columns of a roster make no game, and neither do two among many that hold the same words.
    let alike = |column: usize| names.iter().filter(|&&it| frame.share_cells(it, column)).count();
    let has_key = names.iter().any(|&it| frame.is_key(it));
    let is_game = |&[u, v]: &[usize; 2]| {
        u < v && if frame.share_cells(u, v) { alike(u).max(alike(v)) == 2 } else { !has_key }
    };
    let pairs = names.iter().flat_map(|&u| names.iter().map(move |&v| [u, v])).filter(is_game);
    let cause = "more than two columns hold names, and a list has one pair in each row; give each pair a row";
    Some(pairs.fold(frame.doubt(third, cause, &[]), |doubt, ends| doubt.cure(as_ends(frame, ends), "")))
}

/// With one row for each name, or a number before the names, the other columns more likely describe those players.
fn roster(frame: &Frame, ends @ [u, v]: [usize; 2], weight: Option<usize>) -> Option<ReadError> {
    let is_once = |end: usize| frame.is_key(end) && frame.cells(end).all(|name| name.len() > 1);
    let has_lists = frame.cells(v).all(|it| it.matches(", ").count() > 1);
    let is_roster = match frame.header {
        Some(_) => {
            (is_once(u) || is_once(v) || weight.is_some_and(|it| it < u.min(v)))
                && (has_lists || !ends.iter().all(|&end| names_role(frame.heading(end))))
        }
        None => is_once(u) && is_once(v) && frame.types[u] == Type::Names,
    };
    let cause = "this may list players, one in each row, and what is known of them";
    (is_roster && frame.rows.len() > 2 && !frame.share_cells(u, v))
        .then(|| frame.doubt(u, cause, &[EdgeList, Points]))
}

pub(super) fn of_matrix(frame: &Frame, matrix: &Matrix, options: &ReadOptions) -> Option<ReadError> {
    let (first, headings) =
        (matrix.columns[0], Vec::from_iter(matrix.columns.iter().map(|&it| frame.heading(it))));
    let is_series =
        series(headings[0]).is_some_and(|it| headings.get(1).and_then(|it| series(it)) == Some(it));
    let lacks_labels = frame.header.is_some() && matrix.labels.is_none() && !is_series;
    let is_of_people = |corner: &str| !corner.is_empty() && !names_role(corner) && !names_weight(corner);
    let axes = headings.iter().take(4).flat_map(|it| words(it)).filter(|it| !mentions(it, "coord pos"));
    let are_coordinates = matches!(&*String::from_iter(axes), "xy" | "xyz")
        && matrix.labels.is_some_and(|it| is_of_people(frame.heading(it)));
    let are_records = lacks_labels && frame.rows.len() > 20.max(3 * headings.len());
    let may_be_labels = lacks_labels && frame.is_key(first) && frame.is_whole(first);
    stray_words(frame, matrix).or_else(|| match options.format {
        _ if frame.picks[first].is_some() => None,
        None if are_coordinates || are_records => {
            let cause = format!(
                "{} may be coordinates or the attributes of records, and no players",
                listed(headings)
            );
            Some(frame.doubt(first, cause, &[Points, Market]))
        }
        format if may_be_labels && format != Some(Adjacency) => {
            let doubt = frame.doubt(
                first,
                format!("{} may label the rows, or be a player", quoted(headings[0])),
                &[],
            );
            let doubt = doubt.cure([Setting::SourceColumn(frame.column(first))], "if it labels them");
            Some(doubt.cure([Setting::Keep(frame.suspect(first).argument())], "if it plays"))
        }
        _ => None,
    })
}

/// Words among the values, and figures with a unit beside them, may be a player's mistyped cells.
fn stray_words(frame: &Frame, Matrix { labels, columns, .. }: &Matrix) -> Option<ReadError> {
    let has_figures = |it| {
        let are_most =
            2 * frame.cells(it).filter(|it| starts_with_digit(it)).count() > frame.cells(it).count();
        (frame.has_numbers(it) || are_most) && !is_id(frame.heading(it))
    };
    // A spreadsheet turns 1.5 into a date.
    let is_word = |it, kind| {
        kind == Type::Names || kind == Type::Times && it > columns[0] && !names_bookkeeping(frame.heading(it))
    };
    let is_stray =
        |it: usize| *labels < Some(it) && (columns[0] < it && Some(&it) < columns.last() || has_figures(it));
    let strays = frame
        .columns_where(|it, kind| is_word(it, kind) && columns.binary_search(&it).is_err() && is_stray(it));
    let column = *strays.first()?;
    let row = frame.rows.iter().find(|row| Type::of(row.get(column)) == frame.types[column])?;
    let skipped = strays.iter().take(30).map(|&column| Setting::Skip(frame.suspect(column).argument()));
    let error =
        refused("weight", row.get(column), NotANumber).cure(skipped, "if that is no part of the game");
    Some(row.blame(column, error))
}
