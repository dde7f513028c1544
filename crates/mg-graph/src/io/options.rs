//! The choices that override detection.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use super::{CellRange, Format};
use crate::points::Metric;
use crate::{Amount, Duplicates};

/// How to read a file. Whatever is left at its default is detected.
///
/// ```
/// let mut options = mg_graph::io::ReadOptions::default();
/// options.duplicates = Some(mg_graph::Duplicates::Max);
/// options.weight_column = Some("rating".parse()?);
/// # Ok::<(), std::convert::Infallible>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `--input-format`. The table layouts also apply inside a workbook, and the two kinds of matrix to a Matrix
    /// Market file.
    pub format: Option<Format>,
    /// `--duplicates`: how to combine the weights of a repeated pair.
    pub duplicates: Option<Duplicates>,
    /// `--source-column`: the first player of each edge, the labels of a matrix's rows, or those who choose.
    pub source_column: Option<Column>,
    /// `--target-column`: the second player of each edge.
    pub target_column: Option<Column>,
    /// `--weight-column`: the weight's column, or its attribute in GML, GraphML and JSON.
    pub weight_column: Option<Column>,
    /// `--unweighted`: give every edge the weight 1.
    pub unweighted: bool,
    /// `--no-pair`: a weight that stands for no pair, such as 0 among ranks or 9999 among costs.
    pub no_pair: Option<Amount>,
    /// `--delimiter`: an ASCII character. A space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// `--header`: whether a table has a row of column names.
    pub header: Option<bool>,
    /// `--decimal-mark`.
    pub decimal_mark: Option<DecimalMark>,
    /// `--encoding`: a label such as `windows-1251` or `shift_jis`. A byte-order mark overrides it.
    pub encoding: Option<String>,
    /// `--sheet`: a worksheet's name, or the number of a worksheet or a graph, counting from 1.
    pub sheet: Option<String>,
    /// `--range`: the only cells of a table that are read.
    pub range: Option<CellRange>,
    /// `--skip`: rows and columns of a table to leave out, by heading or label, or by place as `C:C` or `7:9`.
    pub skip: Vec<String>,
    /// `--keep`: rows and columns that are data, whatever they look like. They are named as for `skip`.
    pub keep: Vec<String>,
    /// `--outside-options`: rows and columns of a matrix that hold what the players earn alone, named as for `skip`, or
    /// [rules](super::Listing::is_rule). The game that is read is then the [surplus](crate::Game::surplus) over them.
    pub outside_options: Vec<String>,
    /// `--capacities`: the same for [`Loaded::listings`](super::Loaded::listings).
    pub capacities: Vec<String>,
    /// `--quantities`: the same.
    pub quantities: Vec<String>,
    /// `--coordinates`: the columns of points. By default they are all that hold numbers.
    pub coordinates: Vec<Column>,
    /// `--metric`: what a pair of points weighs.
    pub metric: Option<Metric>,
    /// `--side`: a column of two values, across which points pair.
    pub side: Option<Column>,
    /// `--within`: columns in which the points of a pair must agree.
    pub within: Vec<Column>,
    /// `--caliper`: no pair of points weighs more.
    pub caliper: Option<Amount>,
    /// `--unit`: the power of ten to which the weights of points are rounded.
    pub unit: Option<Amount>,
    /// Whether points come as [`Loaded::points`](super::Loaded::points), beside a game without edges. Otherwise all their pairs
    /// are listed.
    pub keeps_points: bool,
    /// `--skip-absent`: a table of groups may also list players who are not in the game.
    pub skip_absent: bool,
    /// `--unlisted-players`: replaces [`limits::UNLISTED_PLAYERS`](crate::limits::UNLISTED_PLAYERS).
    pub unlisted_players: Option<usize>,
    /// `--minimize`: less is better. A column of costs then goes before one of values, and the best donor of a kidney
    /// pool is the cheapest.
    pub minimize: bool,
    /// `--maximize`: more is better, even if the file seems to hold costs or ranks.
    pub maximize: bool,
}

impl ReadOptions {
    /// Whether they ask for a table of points, by the format or by an option that only points have.
    pub fn asks_for_points(&self) -> bool {
        let names_columns = !self.coordinates.is_empty() || self.side.is_some() || !self.within.is_empty();
        self.format.map_or(names_columns || self.metric.is_some(), |format| format == Format::Points)
    }
}

/// What a file is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Only what earns is a pair, so a list of choices is refused.
    Game,
    /// Like `Game`, but a list of choices is taken as the costs that it is.
    Matching,
    /// Like `Matching`, but a negative weight is kept.
    Copy,
    /// Like `Copy`, but a matrix's 0 is a pair too, and an infinite weight is none.
    Pairing,
    /// Like `Pairing`, for a caller that chooses the direction afterwards.
    Network,
}

impl Purpose {
    /// Whether every weight is a pair.
    pub fn is_signed(self) -> bool {
        matches!(self, Self::Pairing | Self::Network)
    }

    pub(super) fn keeps_losses(self) -> bool {
        self.is_signed() || self == Self::Copy
    }
}

/// A column of a table. It parses from a number, or else from a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// The column with this name, in any letter case.
    Name(String),
    /// The column with this number, counting from 1.
    Number(usize),
}

impl FromStr for Column {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(text.parse().map_or_else(|_| Self::Name(text.to_owned()), Self::Number))
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => name.fmt(f),
            Self::Number(number) => number.fmt(f),
        }
    }
}

/// What separates a number's whole part from its decimals. The other mark may then separate thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}
