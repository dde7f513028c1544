//! The engines that can be swapped under the answers.

use mg_graph::{Amount, Game};
use mg_matching::{HalfMatching, HalfMatchingAlgorithm, Matching, MatchingAlgorithm};

use super::Control;
use crate::common::evidence::Tightness;
use crate::common::problems::{BalancingProblem, Flow, FlowProblem};
use crate::{Allocation, Error};

/// An algorithm for one step of the answers, which [`Control::with`] puts in place of the default.
///
/// Each of its answers is checked before anything is built on it, and a wrong one is [`Error::WrongAnswer`]. If it does not
/// apply, its error is the answer's. It is itself given a control without engines.
///
/// ```
/// use mg_solutions::{Analysis, Control, Engine, Game};
///
/// let game = Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5), ("ann", "cy", 4)])?;
/// let blossom = Engine::all().find(|engine| engine.name() == "blossom").unwrap();
/// let fair = Analysis::new(&game).nucleolus(&Control::default().with(blossom))?;
/// assert_eq!(fair.epsilon().to_string(), "-2/3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Engine {
    /// Under every answer of an [`Analysis`](crate::Analysis) that is not matched yet. Duals without blossoms are also
    /// its cover.
    Matching(&'static dyn MatchingAlgorithm),
    /// The same. Unless a matching is chosen too, that is completed from this.
    HalfMatching(&'static dyn HalfMatchingAlgorithm),
    /// Under the least core and the nucleolus, where the core is empty.
    Sweep(&'static dyn SweepAlgorithm),
    /// Under the nucleolus.
    Balancing(&'static dyn BalancingAlgorithm),
    /// Under the blocking value, capacities, and the nucleolus of an empty core.
    Flow(&'static dyn FlowAlgorithm),
}

impl Engine {
    /// Its algorithm's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Matching(algorithm) => algorithm.name(),
            Self::HalfMatching(algorithm) => algorithm.name(),
            Self::Sweep(algorithm) => algorithm.name(),
            Self::Balancing(algorithm) => algorithm.name(),
            Self::Flow(algorithm) => algorithm.name(),
        }
    }
}

/// A way to find the least core of a game whose core is empty.
pub trait SweepAlgorithm: Sync {
    /// The name that selects it.
    fn name(&self) -> &'static str;
    /// A member of the least core with its evidence, from the game's two heaviest matchings.
    fn solve(
        &self,
        game: &Game,
        matchings: (&Matching, &HalfMatching),
        control: &Control,
    ) -> Result<(Allocation, Tightness), Error>;
}

/// A way to balance a digraph.
pub trait BalancingAlgorithm: Sync {
    /// The name that selects it.
    fn name(&self) -> &'static str;
    /// The balanced potentials, or why this algorithm does not apply.
    fn solve(&self, problem: &BalancingProblem, control: &Control) -> Result<Vec<Amount>, Error>;
}

/// A way to find a minimum-cost flow.
pub trait FlowAlgorithm: Sync {
    /// The name that selects it.
    fn name(&self) -> &'static str;
    /// A cheapest flow with its potentials, or why this algorithm does not apply.
    fn solve(&self, problem: &FlowProblem, control: &Control) -> Result<Flow, Error>;
}

/// The algorithm of one kind that a control has been given last.
macro_rules! chosen {
    ($control:expr, $kind:ident) => {
        $control
            .engines()
            .rev()
            .find_map(|it| if let $crate::Engine::$kind(it) = it { Some(it) } else { None })
    };
}
pub(crate) use chosen;
