//! The first step: deciding the role of every row and column.
//!
//! It goes from the outside in, and no later stage undoes an earlier one.
//!
//! 1. `counted` knows the matrices that only a count of their cells reveals.
//! 2. `blocks` and `beside` refuse a file with several tables, and `heading` finds the titles and the header.
//! 3. `shape` tells a list from a matrix, by a `Sample` of the rows below.
//! 4. The modules for that shape give the columns their roles, and then the rows.
//!
//! What the user said, in `choices`, goes before all evidence. What has two readings gets the role `Doubtful`.

mod beside;
mod blocks;
mod choices;
mod counted;
mod ends;
mod figures;
mod heading;
mod hints;
mod list_columns;
mod list_doubts;
mod list_rows;
mod marks;
mod matrix_columns;
mod matrix_rows;
mod number_headings;
mod per_player;
mod placement;
mod profile;
mod sample;
mod shape;
mod shape_by_headings;
mod shape_by_numbers;
mod strangers;

pub(super) use choices::refuse_doubts;
pub use hints::suggests_margin;
pub(super) use per_player::Wanted;
use sample::Sample;

use super::cell_kinds::is_number;
use super::cursor::Table;
use super::layout::{Aside, Layout, Role, Shape};
use super::row::Row;
use super::sheet::SUREST;
use super::source::Habit;
use super::vocabulary;
use crate::io::plumbing::payoffs::no_such_options;
use crate::io::{Format, ReadError, ReadOptions};

pub(super) fn game<'a>(
    table: &Table<'a>,
    format: Format,
    habit: Habit,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Layout<'a>, ReadError> {
    let names_columns =
        options.source_column.is_some() || options.target_column.is_some() || options.weight_column.is_some();
    let is_matrix = match format {
        Format::Market | Format::Adjacency => Some(true),
        Format::EdgeList | Format::MarketList | Format::Donations => Some(false),
        _ => names_columns.then_some(false),
    };
    if is_matrix != Some(false)
        && options.header.is_none()
        && options.skip.is_empty()
        && options.outside_options.is_empty()
        && let Some(layout) =
            counted::labelled_half(table).or_else(|| counted::matrix(table, format, notes).map(Ok))
    {
        return layout;
    }
    let sample = Sample::take(table, habit, options, notes)?;
    let (shape, mut columns, mut asides) =
        if is_matrix.map_or_else(|| shape::is_matrix(&sample, habit, notes), Ok)? {
            let (labels, mut columns) = matrix_columns::roles(&sample, options, notes);
            let (matrix, asides) = matrix_rows::roles(&sample, labels, &mut columns, options)?;
            (Shape::Matrix(matrix), columns, asides)
        } else if let Some(name) = options.outside_options.first() {
            let hint = "this table is read as a list of pairs; if it is a matrix, add --input-format market";
            return Err(no_such_options(name).with_hint(hint));
        } else {
            let (list, columns) = list_columns::roles(&sample, format, options, notes)?;
            list_doubts::refuse(&sample, &list, format, options)?;
            let asides = list_rows::roles(&sample, &list, notes)?;
            (Shape::List(list), columns, asides)
        };
    refuse_mere_text(&sample, &asides)?;
    let Sample { header, choices, .. } = sample;
    choices.refuse_unused()?;
    choices.mark_options(&mut columns, &mut asides);
    Ok(Layout { table: table.clone(), shape, header, columns, asides })
}

/// Refuses a table without data, and a text with as many sentences as rows.
fn refuse_mere_text(sample: &Sample, asides: &[Aside]) -> Result<(), ReadError> {
    let is_data = |row: &&Row| asides.binary_search_by_key(&row.line, |aside| aside.line).is_err();
    let rows = sample.rows.iter().chain(&sample.others).filter(is_data).count();
    let remarks = || asides.iter().filter(|aside| aside.role == Role::Remark);
    let is_prose =
        sample.table.delimiter() == Some(b' ') && sample.header.is_none() && rows <= remarks().count();
    let Some(remark) = remarks().next().filter(|_| sample.is_whole && (rows == 0 || is_prose)) else {
        return Ok(());
    };
    let cause =
        "this seems to be text, with no pairs; give an edge list such as u,v,weight, or a matrix of numbers";
    Err(ReadError::invalid(cause).on_line(remark.line))
}

/// How much a worksheet looks like a game, so that a cover page or a list of players is passed over.
pub(super) fn rank_as_game(table: Table) -> u8 {
    let top = || table.preview().take(vocabulary::MOST_TITLES);
    if top().any(|row| vocabulary::is_sure_header(&row)) {
        SUREST
    } else if top().any(|row| row.filled().count() > 2 && row.filled().any(is_number)) {
        2
    } else {
        u8::from(top().any(|row| row.is_wide()))
    }
}
