//! What a question may be asked under, and why most questions refuse some of it.

/// Something that an [`Instance`](crate::Instance) or a [`Request`](crate::Request) may hold beyond the pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Term {
    /// The most pairs, whatever they earn or cost.
    Objective,
    /// A given number of pairs.
    Count,
    /// Costs, where players may stay single at a cost of their own.
    SharedCosts,
    /// What the players earn alone.
    OutsideOptions,
    /// How many partners they may have.
    Capacities,
    /// How many they must have.
    Minimums,
    /// How many units they have or want.
    Quantities,
    /// Who owns them.
    Groups,
    /// Another algorithm than the default.
    Algorithm,
    /// The proof, beside the answer.
    Certificate,
    /// How to estimate.
    Sampling,
    /// When a search ends: a time limit, or a count that is enough.
    Search,
    /// Who sells, and whether to list the vertices of the core.
    Market,
    /// What groups are due: a rule or targets, and credits.
    Shares,
    /// The order of a list of coalitions.
    Order,
    /// A split that is proposed.
    Split,
}

impl Term {
    /// What it is called in a sentence.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Objective => "costs or most pairs",
            Self::Count => "number of pairs",
            Self::SharedCosts => "shared costs",
            Self::Minimums => "minimums",
            Self::Quantities => "quantities",
            Self::OutsideOptions => "outside options",
            Self::Capacities => "capacities",
            Self::Groups => "groups",
            Self::Algorithm => "choice of algorithm",
            Self::Certificate => "certificate",
            Self::Sampling => "samples",
            Self::Search => "limits of a search",
            Self::Market => "sellers or vertices",
            Self::Shares => "rule, targets or credits",
            Self::Order => "order of coalitions",
            Self::Split => "split",
        }
    }

    /// That `subject` does not take it, for a reason of its own or else for the usual one.
    pub(crate) fn refusal(self, subject: &str, reason: Option<&str>) -> String {
        let usual = match self {
            Self::Objective => {
                "players share what their pairs earn or save and may always stay single, so nobody must be paired; ask \
                 solve or matching, or beside costs give outside options, which are what each would pay alone"
            }
            Self::Count | Self::Minimums => {
                "players who must pair up cannot walk away, so no split is stable or fair; ask solve or matching"
            }
            Self::Quantities => {
                "with many units, coalitions of any size can block, and even testing whether a split is in the core is \
                 NP-hard; stable and ranges give the prices of a unit"
            }
            Self::Capacities => {
                "with several partners, coalitions of any size can block, so even testing whether a split is in the \
                 core is NP-hard, and so is the nucleolus; stable gives payments that no two players would leave"
            }
            Self::Groups => "it is about pairs of players, which groups do not form",
            Self::Certificate => "its answer has no proof that could be stored",
            _ => "it has no use for that",
        };
        format!("{subject} takes no {}: {}", self.noun(), reason.unwrap_or(usual))
    }
}
