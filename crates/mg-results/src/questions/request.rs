//! What is asked.

use std::time::Duration;

use mg_graph::{Amount, Notation, Player, Side};
use mg_solutions::{CoalitionOrder, Engine, Rule, Sampling};

use super::Question;
use crate::term::Term;

/// A question with its settings. Each belongs to a [`Term`], and stays at its default unless the question takes that.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// What is asked.
    pub question: Question,
    /// One of the question's [`algorithms`](Question::algorithms).
    pub algorithm: Option<String>,
    /// Whether the JSON of the answer holds its proof.
    pub certificate: bool,
    /// How many samples an estimate takes.
    pub samples: Option<usize>,
    /// Which samples it draws.
    pub seed: u64,
    /// Whether to sample even where the exact value is in reach.
    pub estimate: bool,
    /// When a search gives the best that it has.
    pub time_limit: Option<Duration>,
    /// Only decide whether some split has at most so many blocking pairs.
    pub at_most: Option<usize>,
    /// Who sells in a market.
    pub sellers: Option<Sellers>,
    /// Whether to list the extreme points of the core.
    pub vertices: bool,
    /// How to share the matched players among groups. The default is the Shapley value.
    pub rule: Option<Rule>,
    /// The groups' shares by name, in place of a rule's.
    pub targets: Option<Vec<(String, Amount)>>,
    /// What the groups bring in from earlier rounds, by name.
    pub credits: Option<Vec<(String, Amount)>>,
    /// The order of a list of coalitions. The default is the binary one.
    pub order: Option<CoalitionOrder>,
    /// The payoffs to audit, in player order and with any outside options.
    pub split: Option<Vec<Amount>>,
    /// How the amounts among these were written.
    pub notation: Notation,
    /// The best pairs of the most, where a front end has shown them already. Others that are as good are then not taken.
    #[doc(hidden)]
    pub known_pairs: Option<Vec<[Player; 2]>>,
}

/// Those who sell in a market.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sellers {
    /// One of the game's [sides](mg_graph::SignedGame::sides).
    Side(Side),
    /// These, to all the others.
    Players(Vec<Player>),
}

impl Request {
    /// The question with every setting at its default.
    pub fn new(question: Question) -> Self {
        Self { question, ..Self::default() }
    }

    pub(super) fn terms(&self) -> [(Term, bool); 8] {
        [
            (Term::Algorithm, self.other_algorithm().is_some()),
            (Term::Certificate, self.certificate),
            (Term::Sampling, self.is_about_samples()),
            (Term::Search, self.time_limit.is_some() || self.at_most.is_some()),
            (Term::Market, self.sellers.is_some() || self.vertices),
            (Term::Shares, self.rule.is_some() || self.targets.is_some() || self.credits.is_some()),
            (Term::Order, self.order.is_some()),
            (Term::Split, self.split.is_some()),
        ]
    }

    /// The algorithm, unless it is the default.
    pub(super) fn other_algorithm(&self) -> Option<&str> {
        self.algorithm.as_deref().filter(|name| self.question.algorithms().first() != Some(name))
    }

    /// The engine that it names. Where a half-matching has the name too, that is taken, as it applies to more games.
    pub(super) fn engine(&self) -> Option<Engine> {
        let wanted = self.other_algorithm()?;
        self.question.engines().filter(|engine| engine.name() == wanted).last()
    }

    pub(super) fn is_about_samples(&self) -> bool {
        self.samples.is_some() || self.seed != 0 || self.estimate
    }

    pub(super) fn sampling(&self) -> Sampling {
        self.samples
            .into_iter()
            .fold(Sampling::default().seed(self.seed).forced(self.estimate), Sampling::samples)
    }
}
