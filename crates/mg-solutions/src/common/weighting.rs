//! What tells the Shapley value from the Banzhaf value.

/// How likely each coalition of the others is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Weighting {
    Shapley,
    Banzhaf,
}
