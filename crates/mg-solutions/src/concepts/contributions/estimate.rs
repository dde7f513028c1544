//! Estimates, their options and their confidence intervals.
//!
//! A player adds between 0 and its heaviest edge, and a group up to those of all its members. The interval is the normal one, worked out as if z²/2 more samples
//! had fallen on each of those two ends. That is Agresti and Coull's rule when only the ends occur. It keeps the
//! interval honest for a player who seldom adds anything, and whose samples may all be equal.

use mg_graph::internal::{Graph, IBig, IndexVec, Int, Lists, RBig, UBig};
use mg_graph::{Amount, Player};

use crate::common::weighting::Weighting;
use crate::engines::sampling::{self, Tally};
use crate::{Allocation, Control, Error};

/// 95% of a normal distribution lies within this many standard deviations.
const Z: f64 = 1.959_964;
/// The ends of an interval are rounded outwards to this many parts of the player's heaviest edge.
const PARTS: u32 = 1_000_000;

/// How to sample. The default has seed 0, and samples only the components that are too large for an exact answer.
///
/// ```
/// use mg_solutions::{Amount, Contributions, Control, Game, Player, Sampling, shapley_with};
///
/// let game = Game::from_edges([("ann", "bo", 6), ("bo", "cy", 6)])?;
/// let sampling = Sampling::default().samples(2_000).seed(7).forced(true);
/// let Contributions::Estimated(estimate) = shapley_with(&game, &sampling, &Control::default())? else {
///     unreachable!("sampling was forced")
/// };
/// let [low, high] = estimate.interval(Player::new(1)).expect("bo was sampled");
/// assert!((low..high).contains(&&Amount::from(4)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sampling {
    pub(super) samples: Option<usize>,
    pub(super) seed: u64,
    pub(super) forced: bool,
}

impl Sampling {
    /// Takes this many samples of each player. By default it is 10,000 for a small game, and fewer where a sample
    /// takes much work.
    #[must_use]
    pub fn samples(self, samples: usize) -> Self {
        Self { samples: Some(samples), ..self }
    }

    /// Draws the samples from this seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether to sample small components too.
    #[must_use]
    pub fn forced(self, forced: bool) -> Self {
        Self { forced, ..self }
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        let cause = "an estimate needs samples; ask for at least 1";
        if self.samples == Some(0) { Err(Error::Unsupported(cause.into())) } else { Ok(()) }
    }

    /// What the `members` of each group add together. A group without edges adds exactly 0.
    pub(super) fn estimate<W: Int>(
        &self,
        graph: Graph<W>,
        denominator: &UBig,
        members: &Lists<Player, Player>,
        weighting: Weighting,
        control: &Control,
    ) -> Result<Estimate, Error> {
        let (samples, tallies) = sampling::run(graph, members, weighting, self.samples, self.seed, control)?;
        let allocation = tallies.iter().map(|tally| tally.mean(samples, denominator)).collect();
        let interval = |tally: &Tally| (!tally.most.is_zero()).then(|| tally.interval(samples, denominator));
        Ok(Estimate {
            allocation,
            intervals: tallies.iter().map(interval).collect(),
            samples,
            seed: self.seed,
        })
    }
}

/// Payoffs of which some are means of samples, and not the true values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Estimate {
    pub(super) allocation: Allocation,
    pub(super) intervals: IndexVec<Player, Option<[Amount; 2]>>,
    pub(super) samples: usize,
    pub(super) seed: u64,
}

impl Estimate {
    /// About how often an [`interval`](Self::interval) holds its player's true value.
    pub const CONFIDENCE: f64 = 0.95;

    /// The estimated payoffs.
    pub fn allocation(&self) -> &Allocation {
        &self.allocation
    }

    /// The two ends of a player's confidence interval, or `None` if its payoff is exact.
    pub fn interval(&self, player: Player) -> Option<&[Amount; 2]> {
        self.intervals[player].as_ref()
    }

    /// How many samples each estimated payoff is the mean of.
    pub fn samples(&self) -> usize {
        self.samples
    }

    /// The seed that they were drawn from.
    pub fn seed(&self) -> u64 {
        self.seed
    }
}

impl Tally {
    fn mean(&self, samples: usize, denominator: &UBig) -> Amount {
        self.sum.over(&(denominator * samples))
    }

    fn interval(&self, samples: usize, denominator: &UBig) -> [Amount; 2] {
        // In units of the heaviest edge, floats neither overflow nor vanish.
        let padded_mean = |sum: &IBig, unit: UBig| {
            (RBig::from_parts(sum.clone(), unit).to_f64().value() + Z * Z / 2.0) / (samples as f64 + Z * Z)
        };
        let centre = padded_mean(&self.sum, self.most.clone());
        let variance = padded_mean(&self.squares, self.most.sqr()) - centre * centre;
        let margin = Z * (variance.max(0.0) / (samples as f64 + Z * Z)).sqrt();
        let in_parts = |share: f64| share.clamp(0.0, 1.0) * f64::from(PARTS);
        [in_parts(centre - margin).floor(), in_parts(centre + margin).ceil()]
            .map(|parts| IBig::from(&self.most * parts as u32).over(&(denominator * PARTS)))
    }
}
