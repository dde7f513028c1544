//! What a row or a column is to the game.

use super::row::Row;
use crate::io::Listing;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Role {
    Title,
    Heading,
    /// A column that names players.
    Labels,
    Data,
    /// A list's column of weights.
    Weight,
    /// A column of first, second or further choices.
    Choice,
    /// A column of points that tells their sides.
    Side,
    /// One that tells their strata.
    Stratum,
    /// It numbers or identifies the rows, and plays no part.
    Index,
    /// Totals, means and the like.
    Summary,
    Remark,
    Empty,
    /// The user said so.
    Skipped,
    /// The user said that it holds this term.
    Listing(Listing),
    /// It may be data or not, and the user must say which.
    Doubtful,
}

impl Role {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Title => "title",
            Self::Heading => "heading",
            Self::Labels => "labels",
            Self::Data => "data",
            Self::Weight => "weight",
            Self::Choice => "choice",
            Self::Side => "side",
            Self::Stratum => "stratum",
            Self::Index => "index",
            Self::Summary => "summary",
            Self::Remark => "remark",
            Self::Empty => "",
            Self::Skipped => "skipped",
            Self::Listing(Listing::OutsideOptions) => "options",
            Self::Listing(listing) => listing.plural(),
            Self::Doubtful => "doubtful",
        }
    }

    pub(super) fn is_left_out(self) -> bool {
        matches!(
            self,
            Self::Title | Self::Index | Self::Summary | Self::Remark | Self::Skipped | Self::Doubtful
        )
    }
}

/// A row that is no data.
pub(super) struct Aside {
    pub line: usize,
    pub role: Role,
    /// Its label, or else its first cell.
    pub name: String,
    /// Whether it has two cells or more.
    pub is_wide: bool,
}

impl Aside {
    pub(super) fn new(row: &Row, role: Role) -> Self {
        Self { line: row.line, role, name: row.first().to_owned(), is_wide: row.is_wide() }
    }
}
