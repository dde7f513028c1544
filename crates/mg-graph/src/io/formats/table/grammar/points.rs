//! A name in each row, and then its coordinates. Any table of numbers could be that, so it is read only when asked for.

use crate::io::formats::table::cell_kinds::counts_up;
use crate::io::formats::table::frame::Frame;
use crate::io::formats::table::layout::Roster;
use crate::io::formats::table::picks::Pick;
use crate::io::formats::table::types::Type;
use crate::io::plumbing::headings::{is_axis, is_id, names_rows};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::vocabulary::attribute_in;
use crate::io::{Column, ReadError, ReadOptions, Setting};
use crate::points::Metric;

pub(super) fn shape(frame: &Frame, options: &ReadOptions) -> Result<Roster, ReadError> {
    let find_all = |given: &[Column], option: fn(Column) -> Setting| {
        given
            .iter()
            .filter_map(|it| frame.find(&Some(it.clone()), option).transpose())
            .collect::<Result<Vec<_>, _>>()
    };
    let named = find_all(&options.coordinates, |column| Setting::Coordinates(vec![column]))?;
    let (side, within) =
        (frame.find(&options.side, Setting::Side)?, find_all(&options.within, Setting::Within)?);
    if let Some((_, &twice)) = named.iter().enumerate().find(|(at, it)| named[..*at].contains(it)) {
        let cause =
            format!("{} is named twice among the coordinates; name it once", quoted(frame.heading(twice)));
        return Err(frame.blame(twice, ReadError::invalid(cause)));
    }
    let is_free = |it: usize| side != Some(it) && !within.contains(&it) && !named.contains(&it);
    let labels =
        frame.find(&options.source_column, Setting::SourceColumn)?.or_else(|| labels(frame, &is_free));
    let is_coordinate = |it: usize, kind| {
        let is_index = frame.is_index(it) || is_id(frame.heading(it)) && frame.picks[it].is_none();
        kind == Type::Numbers && is_free(it) && labels != Some(it) && !is_index
    };
    let mut coordinates = if named.is_empty() { frame.columns_where(is_coordinate) } else { named.clone() };
    if options.metric == Some(Metric::Sphere) {
        match (frame.axes_of_sphere(&coordinates), &coordinates[..]) {
            ([Some(latitude), Some(longitude)], _) if named.len() <= 2 => {
                coordinates = vec![latitude, longitude]
            }
            ([Some(last), None], &[_, second]) if last == second => coordinates.reverse(),
            ([None, Some(lead)], &[first, _]) if lead == first => coordinates.reverse(),
            _ => {}
        }
    }
    Ok(Roster { labels, coordinates, side, within })
}

/// A column of words that tells the rows apart, or else an ID, or else a first column that numbers them.
fn labels(frame: &Frame, is_free: &dyn Fn(usize) -> bool) -> Option<usize> {
    let free = |test: &dyn Fn(usize, Type) -> bool| {
        frame.columns_where(|it, kind| kind != Type::Empty && is_free(it) && test(it, kind))
    };
    let mostly_differs = |&it: &usize| 2 * frame.distinct(it).len() > frame.rows.len();
    let live = frame.live();
    let is_first = |it: usize| live.iter().all(|&other| other >= it || frame.is_index(other));
    let by_words = frame.best_labels(&free(&|_, kind| kind == Type::Names)).filter(mostly_differs);
    let by_id = free(&|it, _| names_rows(frame.heading(it)) && frame.picks[it].is_none())
        .into_iter()
        .find(mostly_differs);
    let numbers_rows = |it: usize| {
        let is_headed = !frame.heading(it).is_empty()
            && !is_axis(frame.heading(it))
            && attribute_in(frame.heading(it)).is_none();
        is_first(it)
            && frame.picks[it] != Some(Pick::Keep)
            && is_headed
            && counts_up(frame.cells(it)).is_some_and(|first| first < 2)
    };
    let by_place = || free(&|it, _| numbers_rows(it) || frame.is_index(it)).pop();
    by_words.filter(|&it| by_id.is_none() || frame.is_key(it)).or(by_id).or_else(by_place)
}
