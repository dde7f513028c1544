//! The second step: every layout is tried on a frame, and only one may fit.
//!
//! Each grammar is a file that knows no other. Its `fits` looks at the structure alone.

mod bare;
mod choices;
mod half;
mod list;
mod matrix;
pub(super) mod per_player;
mod points;
mod sized;

use super::cursor::Table;
use super::frame::Frame;
use super::layout::{Layout, Shape};
use super::picks::Picks;
use super::types::Type;
use crate::io::listing::first_named;
use crate::io::{Format, ReadError, ReadOptions};

#[derive(Clone, Copy, PartialEq)]
enum Grammar {
    List,
    Matrix,
    Choices,
    Points,
}

impl Grammar {
    /// The one that the format or the other options ask for.
    fn asked(format: Format, options: &ReadOptions) -> Option<Self> {
        match format {
            _ if options.asks_for_points() => Some(Self::Points),
            Format::EdgeList | Format::MarketList | Format::Donations => Some(Self::List),
            Format::Market | Format::Adjacency => Some(Self::Matrix),
            Format::Choices | Format::MarketChoices => Some(Self::Choices),
            _ if options.target_column.is_some() || options.weight_column.is_some() => Some(Self::List),
            _ => None,
        }
    }

    fn fits(self, frame: &Frame, is_array: bool) -> bool {
        match (self, bare::is_bare(frame)) {
            (Self::List, true) => bare::is_list(frame, is_array),
            (Self::Matrix, true) => bare::is_matrix(frame, is_array),
            (Self::Choices, true) | (Self::Points, _) => false,
            (Self::List, false) => list::fits(frame),
            (Self::Matrix, false) => matrix::fits(frame),
            (Self::Choices, false) => choices::fits(frame),
        }
    }

    /// The formats that read a frame by this grammar.
    fn formats(self, frame: &Frame) -> Vec<Format> {
        match self {
            Self::List => list::formats(frame),
            Self::Matrix => vec![Format::Market, Format::Adjacency],
            Self::Choices if frame.types.contains(&Type::Numbers) => {
                vec![Format::Choices, Format::MarketChoices]
            }
            Self::Choices => vec![Format::Choices],
            Self::Points => vec![Format::Points],
        }
    }
}

/// The matrices that are no rectangle, and that only a count of their cells reveals.
pub(super) fn counted<'a>(
    table: &Table<'a>,
    format: Format,
    options: &ReadOptions,
) -> Result<Option<Layout<'a>>, ReadError> {
    let asked = Grammar::asked(format, options);
    let is_picked = options.header.is_some() || !options.skip.is_empty() || first_named(options).is_some();
    if is_picked || asked.is_some_and(|it| it != Grammar::Matrix) {
        return Ok(None);
    }
    match sized::layout(table, asked.is_some())? {
        None => half::layout(table, format),
        sized => Ok(sized),
    }
}

pub(super) fn decide(
    frame: &Frame,
    is_array: bool,
    format: Format,
    options: &ReadOptions,
) -> Result<Shape, ReadError> {
    let all = [Grammar::List, Grammar::Matrix, Grammar::Choices];
    let fitting = || Vec::from_iter(all.into_iter().filter(|grammar| grammar.fits(frame, is_array)));
    let grammar = match Grammar::asked(format, options).map_or_else(fitting, |asked| vec![asked])[..] {
        [only] => only,
        [Grammar::List, Grammar::Matrix] if first_named(options).is_some() => Grammar::Matrix,
        [] if bare::is_bare(frame) && first_named(options).is_some() => Grammar::Matrix,
        [] if bare::is_bare(frame) && frame.live().len() > 1 => return Err(undecided(frame, &all[..2])),
        [] => {
            per_player::refuse_as_game(frame)?;
            // Reading then shows the first bad cell.
            if matrix::is_nearest(frame) { Grammar::Matrix } else { Grammar::List }
        }
        ref several => return Err(undecided(frame, several)),
    };
    match (grammar, first_named(options)) {
        (Grammar::Matrix, _) => matrix::shape(frame, options).map(Shape::Matrix),
        (Grammar::Points, _) => points::shape(frame, options).map(Shape::Points),
        (_, Some((listing, name))) => Err(listing.no_such(name).cure_as(Format::Market)),
        (Grammar::List, None) => list::shape(frame, format, options).map(Shape::List),
        (Grammar::Choices, None) => choices::shape(frame, format, options).map(Shape::Choices),
    }
}

fn undecided(frame: &Frame, grammars: &[Grammar]) -> ReadError {
    let noun = |grammar: &Grammar| match grammar {
        Grammar::List => "an edge list",
        Grammar::Matrix => "a matrix",
        Grammar::Choices => "a list of choices",
        Grammar::Points => "points",
    };
    let cause = format!("this table may be {}", Vec::from_iter(grammars.iter().map(noun)).join(" or "));
    let formats = grammars.iter().flat_map(|grammar| grammar.formats(frame));
    let may_be_points =
        frame.header.is_some() && frame.named_ends.is_none() && frame.columns_of(&[Type::Numbers]).len() > 1;
    frame.doubt(0, cause, &Vec::from_iter(formats.chain(may_be_points.then_some(Format::Points))))
}

/// Whether a worksheet has a table, and more in it than a value for each player.
pub(super) fn may_be_game(table: &Table) -> bool {
    let options = ReadOptions { header: Some(true), ..ReadOptions::default() };
    match Frame::of(table, &Picks::new(&options, table), &options) {
        Ok(frame) => {
            frame.named_ends.is_some()
                || frame.rows.iter().any(|it| it.is_wide()) && !per_player::fits(&frame)
        }
        Err(_) => true,
    }
}
