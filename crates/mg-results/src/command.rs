//! The commands whose results can be stored with a proof.

use std::fmt;

use mg_matching::Objective;

/// The layout of certificates that `docs/certificates.md` describes. Every earlier one must stay readable.
pub(crate) const FORMAT_VERSION: usize = 1;

macro_rules! commands {
    ($($(#[$doc:meta])* $command:ident = $name:literal,)*) => {
        /// What a stored result is the answer to. It prints as its [`name`](Self::name).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum Command {
            $($(#[$doc])* $command,)*
        }

        impl Command {
            /// Every command. Most are the [question](crate::Question) of the same name.
            pub const ALL: &[Self] = &[$(Self::$command),*];

            /// Its name in a certificate.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }
    };
}

commands! {
    Solve = "solve",
    Matching = "matching",
    Core = "core",
    Stable = "stable",
    Nucleolus = "nucleolus",
    LeastCore = "least-core",
    Subsidy = "subsidy",
    BlockingValue = "blocking-value",
    /// The heaviest among the matchings with the most pairs.
    MostPairs = "most-pairs",
    /// The lightest among them.
    Minimize = "minimize",
    FairMatching = "fair-matching",
    /// The heaviest among the matchings with a given number of pairs.
    Pairs = "pairs",
    /// The lightest among them.
    MinimizePairs = "minimize-pairs",
    /// Under capacities or quantities.
    Ranges = "ranges",
}

impl Command {
    /// The command with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|command| command.name() == name)
    }

    /// What it asks for, if that is the most pairs.
    pub fn objective(self) -> Option<Objective> {
        match self {
            Self::MostPairs => Some(Objective::HeaviestOfMostPairs),
            Self::Minimize => Some(Objective::LightestOfMostPairs),
            _ => None,
        }
    }

    /// The form of `matching` that has this objective.
    pub fn of_objective(objective: Objective) -> Self {
        match objective {
            Objective::HeaviestOfMostPairs => Self::MostPairs,
            Objective::LightestOfMostPairs => Self::Minimize,
            Objective::HeaviestOf(_) => Self::Pairs,
            Objective::LightestOf(_) => Self::MinimizePairs,
            _ => Self::Matching,
        }
    }

    /// Whether the result itself lists the matching's pairs, so that its certificate does not.
    pub(crate) fn lists_pairs(self) -> bool {
        matches!(self, Self::Solve | Self::Matching | Self::Stable)
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
