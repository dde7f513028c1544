//! What a float solver is asked, and what it may reply.

/// Minimize `costs · x`. Costs and factors are finite, and a missing bound is infinite.
#[derive(Debug, Default)]
pub struct FloatProgram {
    pub costs: Vec<f64>,
    pub bounds: Vec<(f64, f64)>,
    pub rows: Vec<FloatRow>,
}

/// An equation, or an inequality with at most one finite bound. No variable is repeated.
#[derive(Debug)]
pub struct FloatRow {
    pub terms: Vec<(usize, f64)>,
    pub bounds: (f64, f64),
}

impl FloatRow {
    pub fn dot(&self, point: &[f64]) -> f64 {
        self.terms.iter().map(|&(variable, factor)| factor * point[variable]).sum()
    }

    /// The one of `[≥, ≤, =]` that applies and the right-hand side, unless the row binds nothing.
    pub fn relation<R>(&self, [at_least, at_most, equal]: [R; 3]) -> Option<(R, f64)> {
        let (lower, upper) = self.bounds;
        match (lower.is_finite(), upper.is_finite()) {
            (true, true) => Some((equal, lower)),
            (true, false) => Some((at_least, lower)),
            (false, true) => Some((at_most, upper)),
            (false, false) => None,
        }
    }
}

/// Why a float solver gave no point. None of these is trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    Infeasible,
    Unbounded,
    GaveUp,
}

/// A float solver: it returns a vertex that it takes to be optimal.
pub type FloatSolver = fn(&FloatProgram) -> Result<Vec<f64>, Miss>;
