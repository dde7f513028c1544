//! Why a question was not answered.

/// Why a question was not answered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The method needs a core that is not empty.
    #[error(
        "the core is empty, and this method needs a stable split to exist; use the least core or the default algorithm"
    )]
    EmptyCore,
    /// The players of a table earn more alone than all together.
    #[error(
        "the players' own values add up to more than the value of all together, so no split can pay each its own"
    )]
    NoImputation,
    /// A [`Rule`](crate::Rule) gives no shares in this game.
    #[error("the rule {rule} is undefined here: {reason}; use shapley, which is always defined")]
    #[non_exhaustive]
    Undefined {
        /// Its name.
        rule: &'static str,
        /// Why.
        reason: &'static str,
    },
    /// The game is beyond what the method can take.
    #[error("{what} number {size}, and this method takes at most {limit}; {cure}")]
    #[non_exhaustive]
    TooLarge {
        /// What there are too many of, such as "the players".
        what: &'static str,
        /// How many there are.
        size: usize,
        /// How many the method takes.
        limit: usize,
        /// What to do instead.
        cure: &'static str,
    },
    /// The core has more extreme points than can be listed.
    #[error("the core has more than {limit} vertices, too many to list; ask for the payoff ranges instead")]
    #[non_exhaustive]
    TooManyVertices {
        /// How many can be listed for this game.
        limit: usize,
    },
    /// The exact numbers are so long that they pass the [memory limit](crate::Control::memory_limit).
    #[error(
        "the exact answer has such long fractions that it needs more than the limit of {} GB of memory", *limit as f64 / 1e9
    )]
    #[non_exhaustive]
    MemoryLimit {
        /// The limit, in bytes.
        limit: u64,
    },
    /// The answer is within the memory limit, but the system has no room for it.
    #[error(
        "the exact answer needs more memory than the system grants; lift the system's limit, or solve a smaller game"
    )]
    OutOfMemory,
    /// A list that needs one entry per player or coalition has another length.
    #[error("{expected} entries are needed, but {found} were given")]
    #[non_exhaustive]
    WrongLength {
        /// The length needed.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// Some players of a market need more partners than they can get.
    #[error(
        "the minimums cannot be met: {} must have {} in all, but can get only {places}; lower a minimum, or \
         add pairs or places",
        some_of(players),
        mg_graph::text::counted(*needs, "partner")
    )]
    #[non_exhaustive]
    Unmet {
        /// Their names. They are all on one side.
        players: Vec<String>,
        /// Their minimums added up.
        needs: usize,
        /// The most that their partners can give them.
        places: usize,
    },
    /// The [`Control`](crate::Control) stopped the work.
    #[error("stopped before the answer was known")]
    Stopped,
    /// The method needs a matching algorithm that does not apply.
    #[error(transparent)]
    Matching(#[from] mg_matching::Error),
    /// A chosen [`Engine`](crate::Engine) gave an answer that fails its check.
    #[error("the algorithm {algorithm} gave a wrong answer: {fault}")]
    #[non_exhaustive]
    WrongAnswer {
        /// Its name.
        algorithm: &'static str,
        /// The condition that fails.
        fault: String,
    },
    /// The method does not apply, for this reason.
    #[error("{0}")]
    Unsupported(String),
}

fn some_of(names: &[String]) -> String {
    const MOST: usize = 40;
    let first = Vec::from_iter(names.iter().take(MOST).map(|name| format!("{name:?}"))).join(", ");
    if names.len() > MOST { format!("{first} and {} more", names.len() - MOST) } else { first }
}

impl From<mg_lp::Error> for Error {
    fn from(error: mg_lp::Error) -> Self {
        Self::Unsupported(error.to_string())
    }
}

impl Error {
    pub(crate) fn blaming<F: ToString>(algorithm: &'static str) -> impl Fn(F) -> Self {
        move |fault| Self::WrongAnswer { algorithm, fault: fault.to_string() }
    }

    pub(crate) fn limit(
        what: &'static str,
        size: usize,
        limit: usize,
        cure: &'static str,
    ) -> Result<(), Self> {
        if size <= limit { Ok(()) } else { Err(Self::TooLarge { what, size, limit, cure }) }
    }
}
