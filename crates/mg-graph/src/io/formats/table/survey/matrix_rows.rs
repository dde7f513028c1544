//! The roles of a matrix's rows.

use hashbrown::HashSet;

use super::figures::Figures;
use super::hints::{self, Hint};
use super::placement::{self, Span};
use super::sample::Sample;
use super::strangers::Axis;
use crate::io::formats::table::cell_kinds::{Mark, is_number, is_text, is_zero};
use crate::io::formats::table::layout::{Aside, Cells, Matrix, Role};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::remarks::{self, Style};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::vocabulary;
use crate::io::{ReadError, ReadOptions};

/// What the survey keeps of a row.
struct Line {
    /// With its label as the name. A row without values has its wording there.
    aside: Aside,
    is_settled: bool,
    has_label: bool,
    content: Content,
    span: Span,
    /// Whether it has only numbers, among rows of marks.
    is_stray: bool,
}

/// What a row has in the columns of data.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    Nothing,
    Words,
    OneValue,
    Values,
}

impl Line {
    fn has_values(&self) -> bool {
        !self.is_settled && matches!(self.content, Content::OneValue | Content::Values)
    }
}

/// Without a header, rows beyond the sample may add `columns`.
pub(super) fn roles(
    sample: &Sample,
    labels: Option<usize>,
    columns: &mut Vec<Role>,
    options: &ReadOptions,
) -> Result<(Matrix, Vec<Aside>), ReadError> {
    let data: Vec<_> = (0..columns.len()).filter(|&column| columns[column] == Role::Data).collect();
    let mut lines = outline(sample, labels, columns)?;
    let headings: HashSet<_> =
        data.iter().map(|&column| sample.heading(column)).filter(|it| !it.is_empty()).collect();
    judge_values(sample, &mut lines, labels.is_some(), &data, &headings, options);
    judge_remarks(&mut lines, labels.is_some(), data.len(), &headings);
    let rows: Vec<_> =
        lines.iter().filter(|line| line.aside.role == Role::Data).map(|line| line.span).collect();
    let (size, placement) = placement::decide(sample, &rows, labels, columns, options)?;
    let asides = lines.into_iter().map(|line| line.aside).filter(|aside| aside.role != Role::Data).collect();
    Ok((Matrix { labels, size, placement, cells: sample.cells }, asides))
}

fn outline(sample: &Sample, labels: Option<usize>, columns: &[Role]) -> Result<Vec<Line>, ReadError> {
    let (mut table, mut row, mut lines, mut is_apart) =
        (sample.table.clone(), Row::default(), Vec::new(), false);
    let mut is_below_values = false;
    while table.advance(&mut row)? {
        let label = labels.map_or("", |column| row.get(column));
        let role =
            sample.plain_role(&row).or_else(|| sample.choices.of_row(row.line, &[label, first_word(&row)]));
        let is_data =
            |&column: &usize| columns.get(column).map_or(sample.header.is_none(), |&it| it == Role::Data);
        let cells = || row.filled_columns().filter(is_data).map(|column| row.get(column));
        let content = match cells().filter(|text| !is_text(text) || Mark::of(text).is_some()).take(2).count()
        {
            0 if cells().next().is_none() => Content::Nothing,
            // Dashes without a label stand in for units.
            _ if labels.is_some()
                && label.is_empty()
                && cells().all(|text| Mark::of(text) == Some(Mark::Nothing)) =>
            {
                Content::Nothing
            }
            0 => Content::Words,
            1 => Content::OneValue,
            _ => Content::Values,
        };
        let mut aside = Aside::new(&row, role.unwrap_or(Role::Data));
        let wording = sample.wording(&row);
        match labels {
            _ if role.is_some() => {}
            _ if wording != row.first()
                && (content != Content::Values || remarks::is_announced(&wording))
                || remarks::is_marked(row.first()) =>
            {
                aside.name = wording
            }
            Some(column) if !label.is_empty() || content != Content::Nothing && content != Content::Words => {
                aside = Aside::labelled(&row, column, Role::Data);
            }
            _ => {}
        }
        is_apart |= is_below_values && row.gap > sample.spacing;
        let span = Span { line: row.line, is_apart, filled: row.cells.len(), written: row.written };
        let is_stray = sample.cells != Cells::Weights && cells().all(is_number) && !cells().all(is_zero);
        let line =
            Line { aside, is_settled: role.is_some(), has_label: !label.is_empty(), content, span, is_stray };
        if line.has_values() {
            (is_below_values, is_apart) = (true, false);
        }
        lines.push(line);
    }
    Ok(lines)
}

fn first_word<'r>(row: &'r Row) -> &'r str {
    Some(row.first()).filter(|text| is_text(text)).unwrap_or_default()
}

/// Finds the totals and the like among the rows that have values.
fn judge_values(
    sample: &Sample,
    lines: &mut [Line],
    has_labels: bool,
    data: &[usize],
    headings: &HashSet<&str>,
    options: &ReadOptions,
) {
    let labels: Vec<_> =
        lines.iter().filter(|line| line.has_values()).map(|line| &*line.aside.name).collect();
    let sampled = |line: &Line| {
        let find = |rows: &'_ [Row]| rows.binary_search_by_key(&line.aside.line, |row| row.line).ok();
        find(&sample.rows)
            .map(|at| &sample.rows[at])
            .or_else(|| find(&sample.others).map(|at| &sample.others[at]))
    };
    let rows = lines
        .iter()
        .filter(|line| line.has_values())
        .map_while(sampled)
        .take_while(|_| sample.is_whole)
        .collect();
    let span = data.first().map_or(0, |&it| it)..data.last().map_or(0, |last| last + 1);
    let figures = Figures::new(rows, data, false, Numbers::new(&sample.table, span, options.decimal_mark));
    let chosen = vec![None; labels.len()];
    let roles = Axis {
        labels: has_labels.then_some(&labels[..]),
        chosen: &chosen,
        across: headings,
        figures: &figures,
    }
    .roles();
    lines
        .iter_mut()
        .filter(|line| line.has_values())
        .zip(roles)
        .for_each(|(line, role)| line.aside.role = role);
}

/// Finds the footnotes, by how they differ from the rows that are plainly data.
fn judge_remarks(lines: &mut [Line], has_labels: bool, width: usize, headings: &HashSet<&str>) {
    let is_data = |line: &&Line| line.has_values() && line.aside.role == Role::Data;
    let fullest = if lines.iter().filter(is_data).any(|it| it.content == Content::Values) {
        Content::Values
    } else {
        Content::OneValue
    };
    let models = || {
        lines
            .iter()
            .filter(is_data)
            .filter(|it| has_labels && it.content == fullest)
            .map(|it| &*it.aside.name)
    };
    let (style, series) = (
        Style::of(models().filter(|name| !remarks::is_announced(name))),
        hints::common_series(models()).filter(|it| it.len() > 2),
    );
    // The rows of values after the last empty line are a table's foot if they are sparse, or a single phrase.
    let foot = lines.iter().rposition(|line| line.has_values() && line.span.is_apart).filter(|&start| {
        let [above, mut below] = [&lines[..start], &lines[start..]].map(|lines| lines.iter().filter(is_data));
        let is_phrase = || {
            Style::of(above.clone().map(|it| &*it.aside.name)).role_of_lone(&lines[start].aside.name, false)
                == Role::Remark
        };
        below.clone().count() == 1 && is_phrase()
            || width > 1 && fullest == Content::Values && below.all(|it| it.content == Content::OneValue)
    });
    let first_unsettled = lines.iter().position(|line| !line.is_settled);
    let last_data = lines.iter().rposition(|line| is_data(&line));
    for (index, line) in
        lines.iter_mut().enumerate().filter(|(_, it)| !it.is_settled && it.aside.role == Role::Data)
    {
        let name = &*line.aside.name;
        let is_in_series = series.is_some() && hints::series(name) == series;
        let hint = Hint::of(name).filter(|&hint| hint < Hint::Faint);
        // pandas puts the name of its index below the header.
        let is_said = vocabulary::is_corner(name)
            && (line.content == Content::Words || Some(index) == first_unsettled)
            || hint.is_some_and(|hint| hint <= Hint::Remark || line.content == Content::Words);
        let is_in_foot = foot.is_some_and(|start| index >= start);
        line.aside.role = match line.content {
            _ if line.has_label && (headings.contains(name) || is_in_series) => Role::Data,
            Content::OneValue | Content::Values
                if style.is_announced(name)
                    && (line.content == Content::OneValue || line.span.is_apart || !line.has_label) =>
            {
                Role::Remark
            }
            Content::OneValue | Content::Values if line.is_stray => Role::Doubtful,
            Content::OneValue if style.is_remark(name) && is_text(name) => Role::Doubtful,
            Content::OneValue | Content::Values if is_in_foot && has_labels => Role::Doubtful,
            Content::OneValue | Content::Values => Role::Data,
            // These may be headings below the matrix, which reading must report.
            Content::Words
                if !line.has_label
                    && headings.is_empty()
                    && line.span.filled > 2
                    && !line.span.is_apart
                    && !style.is_remark(name) =>
            {
                Role::Data
            }
            _ if line.span.is_apart
                && last_data < Some(index)
                && is_text(name)
                && hints::series(name).is_none_or(|it| it.len() > 2) =>
            {
                Role::Remark
            }
            // Among the players, a phrase may be the heading of a section or a long name.
            Content::Nothing
                if line.has_label
                    && first_unsettled < Some(index)
                    && Some(index) < last_data
                    && !remarks::is_marked(name)
                    && style.is_remark(name) =>
            {
                Role::Doubtful
            }
            _ if has_labels && !line.has_label || is_said || style.is_remark(name) => Role::Remark,
            Content::Nothing if !has_labels && !is_text(name) => Role::Data,
            _ if !has_labels && (line.span.is_apart || line.span.filled == 1 && width > 1) => Role::Remark,
            Content::Words if line.span.is_apart || is_in_foot => Role::Doubtful,
            Content::Words => Role::Data,
            Content::Nothing => match style.role_of_lone(name, line.span.is_apart) {
                Role::Data
                    if line.span.is_apart
                        || is_in_foot
                        || series.is_some() && hints::series(name).is_none()
                        || hint.is_some() =>
                {
                    Role::Doubtful
                }
                role => role,
            },
        };
    }
}
