//! Columns of points that are probably no coordinates, or not those of a plane.

use crate::io::formats::table::cell_kinds::{Mark, counts_up, is_number};
use crate::io::formats::table::frame::Frame;
use crate::io::formats::table::kinds::Kind;
use crate::io::formats::table::layout::Roster;
use crate::io::formats::table::types::Type;
use crate::io::plumbing::headings::{axis_of_sphere, is_axis};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::vocabulary::{
    attribute_in, listing_in, may_identify, names_remarks, names_treatment,
};
use crate::io::plumbing::words::mentions;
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
    let of_column =
        |it| term(frame, it).or_else(|| names(frame, it, roster)).or_else(|| second_side(frame, it, roster));
    let is_unnamed = |&it: &usize| {
        let is_named = !options.coordinates.is_empty() && roster.coordinates.contains(&it);
        frame.picks[it].is_none()
            && roster.labels != Some(it)
            && roster.side != Some(it)
            && !roster.within.contains(&it)
            && !is_named
    };
    let unnamed = || frame.live().into_iter().filter(is_unnamed);
    side(frame, roster)
        .or_else(|| unnamed().filter(|_| !options.capacities.is_empty()).find_map(|it| minimums(frame, it)))
        .or_else(|| unasked().find_map(of_column))
        .or_else(|| unnamed().filter(|_| options.coordinates.is_empty()).find_map(|it| bounds(frame, it)))
        .or_else(|| unfilled(frame).filter(|_| options.coordinates.is_empty()))
        .or_else(|| counted_header(frame, options))
        .or_else(|| degrees(frame, roster, options))
        .or_else(|| longitude_first(frame, roster, options))
}

fn skip(frame: &Frame, column: usize) -> [Setting; 1] {
    [Setting::Skip(frame.suspect(column).argument())]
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
    Some(doubt.cure(skip(frame, column), "to leave it out").cure(keep(frame, column), "if it is one"))
}

/// A copy of the sides would add to every distance, and upset the covariance.
fn second_side(frame: &Frame, column: usize, roster: &Roster) -> Option<ReadError> {
    let (side, heading) = (roster.side?, frame.heading(column));
    let is_code = names_treatment(heading)
        || !is_axis(heading) && frame.cells(column).all(|it| matches!(it, "0" | "1"));
    let both = || hashbrown::HashSet::<_>::from_iter(frame.cells(column).zip(frame.cells(side)));
    (is_code && frame.rows.len() > 2 && frame.distinct(column).len() == 2 && both().len() == 2).then(|| {
        let doubt = frame.doubt(column, format!("{} only tells the sides again", quoted(heading)), &[]);
        doubt.cure(skip(frame, column), "to leave it out").cure(keep(frame, column), "if it is a coordinate")
    })
}

fn minimums(frame: &Frame, column: usize) -> Option<ReadError> {
    Kind::CAPACITIES.heads_minimums(frame.heading(column)).then(|| {
        let doubt = frame.doubt(column, format!("{} may hold minimums", quoted(frame.heading(column))), &[]);
        doubt
            .cure([Setting::Capacities(frame.suspect(column).argument())], "if so")
            .cure(skip(frame, column), "to leave it out")
    })
}

/// A column is judged by its first rows, so its numbers may yet come.
fn unfilled(frame: &Frame) -> Option<ReadError> {
    let is_unfilled =
        |it: usize, kind| kind == Type::Empty && frame.picks[it].is_none() && !frame.heading(it).is_empty();
    let column =
        frame.columns_where(is_unfilled).into_iter().find(|&it| !names_remarks(frame.heading(it)))?;
    let doubt = frame.doubt(column, format!("{} is missing; fill it in", quoted(frame.heading(column))), &[]);
    Some(doubt.cure(skip(frame, column), "to leave it out")).filter(|_| !frame.rows.is_empty())
}

/// Measurements that are mostly like `<5` would pass for a remark.
fn bounds(frame: &Frame, column: usize) -> Option<ReadError> {
    let is_bound = |cell: &str| is_number(cell.trim_start_matches(['<', '>', '≤', '≥', '=', '~', ' ']));
    (frame.types[column] == Type::Names && frame.cells(column).all(is_bound)).then(|| {
        let cause =
            format!("{} holds bounds such as <5; replace them by numbers", quoted(frame.heading(column)));
        frame.doubt(column, cause, &[]).cure(skip(frame, column), "to leave it out")
    })
}

/// Different whole numbers may be names: in the first column, or under a heading such as `subject`.
fn names(frame: &Frame, column: usize, roster: &Roster) -> Option<ReadError> {
    let heading = frame.heading(column);
    let has_other_numbers = || roster.coordinates.iter().any(|&it| frame.has_fractions(it));
    let is_likely = || match heading {
        "" => frame.rows.len() > 2 && (has_other_numbers() || counts_up(frame.cells(column)).is_some()),
        _ => attribute_in(heading).is_none() && !is_axis(heading),
    };
    let leads =
        roster.labels.is_none() && frame.types.iter().position(|&it| it != Type::Empty) == Some(column);
    let is_possible = || frame.is_whole(column) && frame.is_key(column) && roster.coordinates.len() > 1;
    ((leads && is_likely() || may_identify(heading)) && is_possible()).then(|| {
        let naming = match roster.labels {
            Some(_) => skip(frame, column),
            None => [Setting::SourceColumn(frame.column(column))],
        };
        let doubt = frame.doubt(column, "this column may name the rows, or be a coordinate", &[]);
        doubt.cure(naming, "if it names them").cure(keep(frame, column), "if not")
    })
}

/// pandas heads the columns of an array with their numbers.
fn counted_header(frame: &Frame, options: &ReadOptions) -> Option<ReadError> {
    let (first, rest) =
        frame.rows.split_first().filter(|_| frame.header.is_none() && options.header.is_none())?;
    let counts = first.texts().enumerate().all(|(at, text)| text == at.to_string());
    (counts && rest.iter().all(|row| row.texts().all(|it| it.contains(['.', ',']))) && !rest.is_empty()).then(
        || {
            let doubt = frame.doubt(0, "this row may number the columns, or be a point", &[]);
            doubt.cure([Setting::Header(true)], "if it numbers them").cure([Setting::Header(false)], "if not")
        },
    )
}

/// A degree of longitude is shorter than one of latitude.
fn degrees(frame: &Frame, roster: &Roster, options: &ReadOptions) -> Option<ReadError> {
    let [latitude, longitude] = frame.axes_of_sphere(&roster.coordinates);
    let column = longitude.and(latitude).filter(|_| options.metric.is_none())?;
    let doubt = frame.doubt(column, "these seem to be latitudes and longitudes", &[]);
    Some(
        doubt
            .cure([Setting::Metric(Metric::Sphere)], "for km")
            .cure([Setting::Metric(Metric::Euclidean)], "to take them as a plane"),
    )
}

/// On a map x is the longitude, but the latitude comes first.
fn longitude_first(frame: &Frame, roster: &Roster, options: &ReadOptions) -> Option<ReadError> {
    let &[x, y] = &roster.coordinates[..] else { return None };
    let is_open = options.metric == Some(Metric::Sphere) && options.coordinates.is_empty();
    let is_lettered =
        |it, letter| mentions(frame.heading(it), letter) && axis_of_sphere(frame.heading(it)).is_none();
    (is_open && is_lettered(x, "x") && is_lettered(y, "y")).then(|| {
        let order = |both: [usize; 2]| [Setting::Coordinates(both.map(|it| frame.column(it)).into())];
        let doubt =
            frame.doubt(x, format!("{} may be the longitude, as on a map", quoted(frame.heading(x))), &[]);
        doubt.cure(order([y, x]), "if so").cure(order([x, y]), "if it is the latitude")
    })
}
