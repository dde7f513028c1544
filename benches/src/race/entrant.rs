//! Who races beside the default, and where.

use mg_lp::Backend;
use mg_matching::{
    ASSIGNMENT_ALGORITHMS, AssignmentAlgorithm, FLOAT_ASSIGNMENT_ALGORITHMS, FloatAssignmentAlgorithm,
    PAIRING_ALGORITHMS, PairingAlgorithm,
};
use mg_solutions::{
    BLOCKING_VALUE_ALGORITHMS, BlockingValueAlgorithm, Engine, NUCLEOLUS_ALGORITHMS, NucleolusAlgorithm,
};

use super::problems::Problem;

/// An algorithm in the race.
#[derive(Clone, Copy)]
pub enum Entrant {
    /// For a step on which answers are built.
    Engine(Engine),
    /// For a matching under any objective.
    Pairing(&'static dyn PairingAlgorithm),
    /// For a matrix of integers.
    Assignment(&'static dyn AssignmentAlgorithm),
    /// For a matrix of floats.
    FloatAssignment(&'static dyn FloatAssignmentAlgorithm),
    /// For the whole nucleolus.
    Nucleolus(&'static dyn NucleolusAlgorithm),
    /// For the whole blocking value.
    BlockingValue(&'static dyn BlockingValueAlgorithm),
    /// For a linear program, with its name.
    Lp(&'static str, Backend),
}

impl Entrant {
    /// All in the registries but the defaults.
    pub(super) fn registered() -> impl Iterator<Item = Self> {
        (Engine::all().map(Self::Engine))
            .chain(PAIRING_ALGORITHMS[1..].iter().copied().map(Self::Pairing))
            .chain(ASSIGNMENT_ALGORITHMS[1..].iter().copied().map(Self::Assignment))
            .chain(FLOAT_ASSIGNMENT_ALGORITHMS[1..].iter().copied().map(Self::FloatAssignment))
            .chain(NUCLEOLUS_ALGORITHMS[1..].iter().copied().map(Self::Nucleolus))
            .chain(BLOCKING_VALUE_ALGORITHMS[1..].iter().copied().map(Self::BlockingValue))
            .chain([Self::Lp("minilp", Backend::Minilp), Self::Lp("simplex", Backend::Simplex)])
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Engine(engine) => engine.name(),
            Self::Pairing(algorithm) => algorithm.name(),
            Self::Assignment(algorithm) => algorithm.name(),
            Self::FloatAssignment(algorithm) => algorithm.name(),
            Self::Nucleolus(algorithm) => algorithm.name(),
            Self::BlockingValue(algorithm) => algorithm.name(),
            Self::Lp(name, _) => name,
        }
    }

    /// Its own problem, and then those whose answers are built on it.
    pub(super) fn problems(self) -> &'static [Problem] {
        use Problem::*;
        match self {
            Self::Engine(Engine::Matching(_)) => {
                &[Matching, MarketMatching, Nucleolus, BlockingValue, Ranges]
            }
            Self::Engine(Engine::HalfMatching(_)) => &[HalfMatching, Nucleolus, BlockingValue, Ranges],
            Self::Engine(Engine::Flow(_)) => {
                &[Flow, Fixtures, Minimums, Quantities, Nucleolus, BlockingValue]
            }
            Self::Engine(_) | Self::Nucleolus(_) => &[Nucleolus],
            Self::Pairing(_) => &[PerfectMatching],
            Self::Assignment(_) => &[Assignment],
            Self::FloatAssignment(_) => &[FloatAssignment],
            Self::BlockingValue(_) => &[BlockingValue],
            Self::Lp(..) => &[Lp],
        }
    }

    /// Its name, and its kind where it is only one step of the problem.
    pub(super) fn label(self, problem: Problem) -> String {
        match self {
            Self::Engine(Engine::Sweep(_)) => format!("sweep by {}", self.name()),
            Self::Engine(Engine::Balancing(_)) => format!("balancing by {}", self.name()),
            _ if self.problems()[0] == problem => self.name().to_owned(),
            _ => format!("{} by {}", self.problems()[0], self.name()),
        }
    }
}
