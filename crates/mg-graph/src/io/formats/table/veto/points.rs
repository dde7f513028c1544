//! Columns of points that are probably no coordinates, or not those of a plane.

use crate::io::formats::table::cell_kinds::{Mark, counts_up};
use crate::io::formats::table::frame::Frame;
use crate::io::formats::table::layout::Roster;
use crate::io::plumbing::headings::{axis_of_sphere, is_axis};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::vocabulary::{attribute_in, listing_in, names_treatment};
use crate::io::{ReadError, ReadOptions, Setting};
use crate::points::Metric;

pub(super) fn of_roster(frame: &Frame, roster: &Roster, options: &ReadOptions) -> Option<ReadError> {
    let unasked = || {
        roster
            .coordinates
            .iter()
            .copied()
            .filter(|&it| options.coordinates.is_empty() && frame.picks[it].is_none())
    };
    let of_terms = || unasked().find_map(|column| term(frame, column));
    let of_names =
        || unasked().next().filter(|_| roster.labels.is_none()).and_then(|it| names(frame, it, roster));
    side(frame, roster).or_else(of_terms).or_else(of_names).or_else(|| degrees(frame, roster, options))
}

fn keep(frame: &Frame, column: usize) -> [Setting; 1] {
    [Setting::Keep(frame.suspect(column).argument())]
}

/// A study without its sides would pair the treated with each other.
fn side(frame: &Frame, roster: &Roster) -> Option<ReadError> {
    let is_side = |it: usize| {
        let is_named = names_treatment(frame.heading(it))
            || frame.cells(it).any(|cell| Mark::of(cell).is_none() && names_treatment(cell));
        frame.picks[it].is_none() && !roster.within.contains(&it) && frame.distinct(it).len() == 2 && is_named
    };
    let column = frame
        .live()
        .into_iter()
        .take(100)
        .find(|&it| roster.side.is_none() && roster.labels != Some(it) && is_side(it))?;
    let doubt = frame.doubt(column, format!("{} may tell two sides", quoted(frame.heading(column))), &[]);
    Some(
        doubt
            .cure([Setting::Side(frame.column(column))], "if pairs go across")
            .cure(keep(frame, column), "if not"),
    )
}

fn term(frame: &Frame, column: usize) -> Option<ReadError> {
    let (listing, argument) = (listing_in(frame.heading(column))?, frame.suspect(column).argument());
    let cause = format!("{} may hold {}, and no coordinate", quoted(frame.heading(column)), listing.plural());
    let doubt = frame.doubt(column, cause, &[]).cure([listing.setting(&argument)], "if so");
    Some(doubt.cure([Setting::Skip(argument)], "to leave it out").cure(keep(frame, column), "if it is one"))
}

/// Different whole numbers in the first column may be names.
fn names(frame: &Frame, column: usize, roster: &Roster) -> Option<ReadError> {
    let heading = frame.heading(column);
    let has_other_numbers = roster.coordinates.iter().any(|&it| frame.has_fractions(it));
    let is_likely = match heading {
        "" => frame.rows.len() > 2 && (has_other_numbers || counts_up(frame.cells(column)).is_some()),
        _ => attribute_in(heading).is_none(),
    };
    let is_possible = frame.live()[0] == column
        && frame.is_whole(column)
        && frame.is_key(column)
        && roster.coordinates.len() > 1;
    let doubt = frame.doubt(column, "this column may name the rows, or be a coordinate", &[]);
    (is_likely && is_possible && !is_axis(heading)).then(|| {
        doubt
            .cure([Setting::SourceColumn(frame.column(column))], "if it names them")
            .cure(keep(frame, column), "if not")
    })
}

/// A degree of longitude is shorter than one of latitude.
fn degrees(frame: &Frame, roster: &Roster, options: &ReadOptions) -> Option<ReadError> {
    let headed =
        |axis| roster.coordinates.iter().copied().find(|&it| axis_of_sphere(frame.heading(it)) == Some(axis));
    let (column, _) = headed(0).zip(headed(1)).filter(|_| options.metric.is_none())?;
    let doubt = frame.doubt(column, "these seem to be latitudes and longitudes", &[]);
    Some(
        doubt
            .cure([Setting::Metric(Metric::Sphere)], "for km")
            .cure([Setting::Metric(Metric::Euclidean)], "to take them as a plane"),
    )
}
