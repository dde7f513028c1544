//! Why points were refused.

/// Why [`Points`](super::Points) could not be made or listed. Rows count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum PointsError {
    #[error("there are no coordinates; give a column of numbers")]
    NoCoordinates,
    #[error("{0} must have one entry for each {1}")]
    Length(&'static str, &'static str),
    #[error(
        "{heading:?} is missing or infinite in row {row}; fill it in, or leave out the row or the column"
    )]
    Missing { row: usize, heading: String },
    #[error("{0:?} is the same in every row, so mahalanobis cannot scale it; leave that column out")]
    Constant(String),
    #[error(
        "the covariance is singular, since {0:?} follows from the columns before it; leave that column out, or one of those"
    )]
    Singular(String),
    #[error(
        "the covariance of {columns} columns is singular with only {rows} rows; leave out columns, or choose another metric"
    )]
    TooFewRows { rows: usize, columns: usize },
    #[error("sphere takes a latitude and a longitude, and there are {0} coordinates; name just those two")]
    NotTwo(usize),
    #[error("{heading:?} is beyond ±{limit} in row {row}; give degrees, and the latitude first")]
    Degrees { row: usize, heading: String, limit: u16 },
    #[error("the caliper must be 0 or more, and goes only with a distance, which dot is not")]
    Caliper,
    #[error("the unit must be a power of ten, and for these points at least 1e{finest}")]
    Unit { finest: i32 },
    #[error("the weights would be beyond 1e140, or all below 1e-140; rescale the coordinates")]
    Range,
    #[error(
        "the {points} points make {pairs} pairs, and this needs them listed, which is done for at most {limit} and where memory \
         allows; matching lists none, so ask that, or take fewer points"
    )]
    TooManyPairs { points: usize, pairs: u64, limit: u64 },
    #[error("the outside options need too many digits; round them to a few decimal places")]
    OptionsTooLong,
}
