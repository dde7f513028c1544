//! Reading a point from each row.

use hashbrown::HashMap;
use ndarray::Array2;

use super::{doubt_comments, listings, row_labels};
use crate::io::formats::table::cell_kinds::{Mark, has_digits};
use crate::io::formats::table::layout::{Layout, Roster};
use crate::io::formats::table::numbers::{Numbers, whole_number};
use crate::io::formats::table::picks::{self, Picks, Suspect};
use crate::io::formats::table::row::{Row, name_in};
use crate::io::formats::table::veto::names::is_no_player;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::direction::Direction;
use crate::io::plumbing::text::{listed, quoted};
use crate::io::range::letters;
use crate::io::{CellRange, Format, Listing, ReadError, Setting};
use crate::points::{Geometry, Metric, PointsError};
use crate::{Points, Side};

/// With gaps in more rows than this, nobody would skip them one by one.
const MOST_SKIPPED: usize = 30;

pub(super) fn read(
    layout: &Layout,
    roster: &Roster,
    picks: &Picks,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let (options, columns) = (collector.options, &roster.coordinates);
    let span = columns.iter().min().map_or(0, |&it| it)..columns.iter().max().map_or(0, |it| it + 1);
    let mut numbers = Numbers::new(&layout.table, span, options.decimal_mark);
    let (mut rows, mut row, mut cells, mut lines) = (layout.data(), Row::default(), Vec::new(), Vec::new());
    let (mut sides, mut strata) =
        (Values::of(Vec::from_iter(roster.side)), Values::of(roster.within.clone()));
    let needed = Vec::from_iter(columns.iter().chain(&roster.side).chain(&roster.within).copied());
    while rows.advance(&mut row)? {
        if row.cells.len() > layout.columns.len() {
            let cause =
                "this row has more cells than the table has columns; quote any that holds the delimiter";
            return Err(row.refuse(layout.columns.len(), cause));
        } else if let Some(column) = gap(&row, &needed, picks) {
            return Err(row.blame(column, missing(layout, &needed, column, picks)));
        }
        for &column in columns {
            cells.push(coordinate(&mut numbers, &row, column)?);
        }
        sides.add(&row, 2, picks)?;
        strata.add(&row, usize::MAX, picks)?;
        lines.push(row.line);
    }
    doubt_comments(&rows.table, collector);
    let names = roster.labels.map(|column| row_labels(layout, column, picks)).transpose()?;
    // Such rows stand at the end.
    let last = names
        .iter()
        .flat_map(|names| names.iter().zip(&lines).skip(names.len().saturating_sub(MOST_SKIPPED)));
    let margins = last.filter(|(name, _)| is_no_player(name) && !picks.keeps(name));
    let margins = Vec::from_iter(margins.map(|(name, &line)| Suspect::of_line(line, name)));
    if let Some(first) = margins.first() {
        collector
            .doubts
            .push(picks::doubt(&margins, "being named like a total").on_line(first.place.lines.start));
    }
    for name in names.unwrap_or_else(|| (1..=lines.len()).map(|number| number.to_string()).collect()) {
        collector.names().find_or_add(&name)?;
    }
    let metric = options.metric.unwrap_or_default();
    let geometry = Geometry {
        metric,
        sides: roster.side.map(|column| sides.into_sides(layout, column, collector)).transpose()?,
        strata: (!roster.within.is_empty()).then_some(strata.of_rows),
        caliper: options.caliper.clone(),
        unit: options.unit.clone(),
        headings: columns.iter().map(|&column| heading(layout, column)).collect(),
    };
    let weights = match &geometry.headings[..] {
        [up, across] if metric == Metric::Sphere => {
            format!("sphere on the latitude {} and the longitude {}", quoted(up), quoted(across))
        }
        all => format!("{metric} on {}", listed(all.iter().map(String::as_str))),
    };
    let given =
        Array2::from_shape_vec((lines.len(), columns.len()), cells).expect("each row gave all its cells");
    let points = Points::new(given, geometry).map_err(|error| placed(error, layout, roster, &lines))?;
    Listing::ALL.into_iter().try_for_each(|listing| listings::of_rows(listing, layout, picks, collector))?;
    collector.direction = if metric.is_distance() { Direction::Distances } else { Direction::Gains };
    collector.wording.weight =
        metric.is_distance().then(|| if metric == Metric::Sphere { "km" } else { "distance" }.to_owned());
    (collector.sides, collector.points) = (points.geometry().sides.clone(), Some(points));
    Ok(Reading::new(Format::Points, "points", Some(weights)))
}

fn heading(layout: &Layout, column: usize) -> String {
    match layout.heading(column) {
        "" => format!("column {}", letters(layout.table.margin() + column)),
        heading => heading.to_owned(),
    }
}

/// Yes and no count as 1 and 0.
fn coordinate(numbers: &mut Numbers, row: &Row, column: usize) -> Result<f64, ReadError> {
    match Mark::of(row.get(column)) {
        Some(Mark::Yes) => Ok(1.0),
        Some(Mark::No) => Ok(0.0),
        _ => numbers.coordinate(row, column).map_err(|error| {
            let (text, cure) =
                (row.get(column), "write a number, or if the column holds kinds, match within them");
            if has_digits(text) {
                error
            } else {
                row.refuse(column, format!("{} is no coordinate; {cure}", quoted(text)))
            }
        }),
    }
}

/// The first of these columns that is empty in a row, or says `NA` or the like.
fn gap(row: &Row, columns: &[usize], picks: &Picks) -> Option<usize> {
    let is_missing =
        |text: &str| text.is_empty() || Mark::of(text) == Some(Mark::Nothing) && !picks.keeps(text);
    columns.iter().copied().find(|&column| is_missing(row.get(column)))
}

fn missing(layout: &Layout, needed: &[usize], column: usize, picks: &Picks) -> ReadError {
    let lines = Vec::from_iter(
        layout.data().preview().filter(|row| gap(row, needed, picks).is_some()).map(|row| row.line),
    );
    let others =
        if lines.len() > 1 { format!(", and {} rows have such a gap", lines.len()) } else { String::new() };
    let cause = format!(
        "{} is missing{others}; fill it in, or leave out the row or the column",
        quoted(&heading(layout, column))
    );
    let skipped = lines.iter().map(|&line| Setting::Skip(CellRange::of_lines(line, line).to_string()));
    ReadError::invalid(cause)
        .cure(skipped, "for the complete rows")
        .with_cures(|_| lines.len() <= MOST_SKIPPED)
}

/// Puts an error at its cell or column.
fn placed(error: PointsError, layout: &Layout, roster: &Roster, lines: &[usize]) -> ReadError {
    let place = |name: &str| {
        roster
            .coordinates
            .iter()
            .find(|&&it| heading(layout, it) == name)
            .map_or(0, |it| layout.table.margin() + it)
    };
    match &error {
        PointsError::Degrees { row, heading, limit } => {
            let cause =
                format!("{} is beyond ±{limit}; give degrees, and the latitude first", quoted(heading));
            ReadError::invalid(cause).at(lines[*row], place(heading) + 1)
        }
        PointsError::Constant(heading) | PointsError::Singular(heading) => {
            let (column, line) =
                (place(heading), layout.header.as_ref().map_or(lines[0], |header| header.line));
            let name = if layout.header.is_some() {
                heading.clone()
            } else {
                CellRange::of_columns(column, column).to_string()
            };
            ReadError::invalid(&error).cure([Setting::Skip(name)], "").at(line, column + 1)
        }
        _ => ReadError::invalid(error),
    }
}

/// Numbers the different values that the rows have in some columns.
struct Values {
    columns: Vec<usize>,
    /// By the values in small letters: their number, and how they were first spelt.
    numbers: HashMap<String, (usize, String)>,
    of_rows: Vec<usize>,
}

impl Values {
    fn of(columns: Vec<usize>) -> Self {
        Self { columns, numbers: HashMap::new(), of_rows: Vec::new() }
    }

    fn add(&mut self, row: &Row, most: usize, picks: &Picks) -> Result<(), ReadError> {
        let Some(&column) = self.columns.first() else { return Ok(()) };
        let spelt =
            |&it: &usize| whole_number(row.get(it)).unwrap_or_else(|| name_in(row.get(it)).into_owned());
        let (text, next) = (Vec::from_iter(self.columns.iter().map(spelt)).join("\t"), self.numbers.len());
        let key = if picks.keeps(&text) { format!("\n{text}") } else { text.to_lowercase() };
        let (number, first) = self.numbers.entry(key).or_insert_with(|| (next, text.clone()));
        if *first != text && Mark::of(first).is_none() {
            let cause =
                format!("{} and {} differ only in case; spell them alike", quoted(&text), quoted(first));
            return Err(
                row.blame(column, ReadError::ambiguous(cause).cure([Setting::Keep(text)], "if they differ"))
            );
        } else if *number >= most {
            let mut all = Vec::from_iter(self.numbers.values());
            all.sort_unstable();
            let (third, others) = (quoted(&text), listed(all[..most].iter().map(|it| it.1.as_str())));
            return Err(row.refuse(
                column,
                format!("{third} would be a third side, after {others}; correct one of them"),
            ));
        }
        self.of_rows.push(*number);
        Ok(())
    }

    /// Of yes and no, or 1 and 0, the first side is that which the heading names. Otherwise it is that of the first row.
    fn into_sides(
        self,
        layout: &Layout,
        column: usize,
        collector: &mut Collector,
    ) -> Result<Vec<Side>, ReadError> {
        let (mut values, heading) = (Vec::from_iter(self.numbers.into_values()), heading(layout, column));
        values.sort_unstable();
        let [(_, one), (_, other)] = &values[..] else {
            return Err(ReadError::invalid(format!(
                "{} has only one value, so there is no other side; a column of sides has two",
                quoted(&heading)
            )));
        };
        let says = |text: &str| match (text, Mark::of(text)) {
            ("1", _) | (_, Some(Mark::Yes)) => Some(true),
            ("0", _) | (_, Some(Mark::No)) => Some(false),
            _ => None,
        };
        let (first, ends) = match says(one).zip(says(other)) {
            Some((is_yes, other_is_yes)) if is_yes != other_is_yes => {
                (usize::from(other_is_yes), [heading.clone(), format!("not {heading}")])
            }
            _ => (0, [one.clone(), other.clone()]),
        };
        collector.wording.ends = ends.map(Some);
        Ok(self
            .of_rows
            .into_iter()
            .map(|number| if number == first { Side::Left } else { Side::Right })
            .collect())
    }
}
