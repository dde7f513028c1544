//! The questions, the terms that each takes, and the one call that asks them. Each has its solver and its words in a file.

mod among_groups;
mod blocking_pairs;
mod blocking_value;
mod check;
mod contributions;
mod core;
mod export;
mod fair_matching;
mod finding;
mod market;
mod matching;
mod nucleolus;
mod nucleon;
mod points;
mod ranges;
mod request;
mod restored;
mod solve;
mod stable;
mod store;
mod subsidy;

use std::fmt;

pub use finding::Finding;
use finding::Outcome;
use mg_graph::Amount;
use mg_matching::{Objective, Selection};
use mg_solutions::{Control, Engine, Error};
pub use request::{Request, Sellers};
pub use store::{Solution, store, store_b_matching, store_fair_matching, store_pairing};

use crate::instance::Instance;
use crate::term::Term;

struct Row {
    name: &'static str,
    summary: &'static str,
    solve: fn(&mut Asked) -> Outcome,
    takes: &'static [Term],
    /// Where its reason for refusing a term is not the usual one.
    reasons: &'static [(Term, &'static str)],
}

macro_rules! questions {
    ($(#[doc = $summary:literal] $question:ident $name:literal $solve:path, [$($term:ident),*] $(, not $refused:ident: $reason:literal)*;)*) => {
        /// What can be asked of an [`Instance`]. It prints as its [`name`](Self::name).
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Question {
            #[default]
            $(#[doc = $summary] $question,)*
        }

        impl Question {
            /// Every question.
            pub const ALL: &[Self] = &[$(Self::$question),*];
        }

        static TABLE: &[Row] = &[$(Row {
            name: $name,
            summary: $summary,
            solve: $solve,
            takes: &[$(Term::$term),*],
            reasons: &[$((Term::$refused, $reason)),*],
        }),*];
    };
}

questions! {
    /// Who goes with whom and, where there is money to share, the fairest split. Start here
    Solve "solve" solve::solve, [Objective, Count, SharedCosts, OutsideOptions, Capacities, Minimums, Quantities, Groups, Algorithm, Certificate];
    /// Who should pair up to earn the most in all, or to pair everyone at the least cost
    Matching "matching" matching::solve, [Objective, Count, SharedCosts, OutsideOptions, Capacities, Minimums, Quantities, Algorithm, Certificate],
        not Groups: "who owns the players does not change the best pairs; fair-matching serves groups evenly";
    /// A split that no coalition would leave, or the reason why there is none
    Core "core" core::solve, [SharedCosts, OutsideOptions, Groups, Certificate];
    /// Pairs and payments that no two players would leave (stable roommates with payments)
    Stable "stable" stable::solve, [SharedCosts, OutsideOptions, Capacities, Quantities, Certificate];
    /// The fairest split: it helps the worst-off coalition most, then the next, and so on
    Nucleolus "nucleolus" nucleolus::solve, [SharedCosts, OutsideOptions, Groups, Algorithm, Certificate];
    /// How well off the worst-off coalition can be made, and a split that does it
    LeastCore "least-core" nucleolus::solve, [SharedCosts, OutsideOptions, Groups, Algorithm, Certificate];
    /// The least outside money that leaves no pair wanting to walk away
    Subsidy "subsidy" subsidy::solve, [SharedCosts, OutsideOptions, Certificate];
    /// The split under which the pairs that get less than their weight lack least in all
    BlockingValue "blocking-value" blocking_value::solve, [SharedCosts, OutsideOptions, Algorithm, Certificate];
    /// The split with the fewest blocking pairs. If it is stopped, it gives the best found and a lower bound
    BlockingPairs "blocking-pairs" blocking_pairs::solve, [SharedCosts, OutsideOptions, Search];
    /// The least and the most that each player gets in any stable split
    Ranges "ranges" ranges::solve, [SharedCosts, OutsideOptions, Capacities, Quantities, Market, Certificate],
        not Groups: "ranges are found from the pairs, and the core of groups has no such shape";
    /// What each player adds, on average over all orders of arrival. Estimated in components of more than 25 players, and beyond 25 groups
    Shapley "shapley" contributions::shapley, [SharedCosts, OutsideOptions, Groups, Sampling];
    /// What each player adds, on average over all coalitions of the others. Estimated in components of more than 25 players, and beyond 25 groups
    Banzhaf "banzhaf" contributions::banzhaf, [SharedCosts, OutsideOptions, Groups, Sampling];
    /// Like the nucleolus, but a coalition is judged by the share of its own value that it gets
    Nucleon "nucleon" nucleon::solve, [],
        not SharedCosts: "it compares ratios, and those of costs are not those of savings; use the nucleolus, which compares differences",
        not OutsideOptions: "it compares ratios, and those change when the options are taken off; use the nucleolus, which compares differences",
        not Groups: "it is found from the pairs, which groups do not form; use the nucleolus";
    /// Among the largest matchings, the heaviest that serves each group closest to its fair share. What is left becomes credit
    FairMatching "fair-matching" fair_matching::solve, [Groups, Shares, Sampling, Certificate],
        not Objective: "it always forms the most pairs, and counts matched players and no money",
        not Count: "it always forms the most pairs",
        not SharedCosts: "it counts matched players and no money",
        not Quantities: "it counts matched players, each with one partner",
        not OutsideOptions: "it counts matched players and no money",
        not Capacities: "it counts matched players, each with one partner";
    /// Audit a split that you propose: who would walk away, and how much they would gain
    Check "check" check::solve, [SharedCosts, OutsideOptions, Split];
    /// Write the value of every coalition, for MatTuGames or R's CoopGame
    Export "export" export::solve, [SharedCosts, OutsideOptions, Groups, Order];
}

/// Answers a request about an instance. A term that the question does not take is [`Error::Unsupported`].
pub fn ask<'a>(instance: &Instance<'a>, request: &Request, control: &Control) -> Result<Finding<'a>, Error> {
    let settings = request.terms().into_iter().filter(|it| it.1).map(|it| it.0);
    request.question.admit(&Vec::from_iter(instance.terms().into_iter().chain(settings)))?;
    let (instance, selection) = points::prepared(instance, request, control)?;
    // The shared matching may have been found by another engine.
    let swapped = request.engine().map(|engine| (instance.unmatched(), control.clone().with(engine)));
    let (instance, control) = swapped.as_ref().map_or((&instance, control), |it| (&it.0, &it.1));
    let mut asked = Asked { instance, request, control, selection, notes: Vec::new() };
    if let Some(options) = instance.game().outside_options().filter(|_| !instance.is_one_to_one())
        && options
            .iter()
            .zip(instance.limits().most())
            .any(|(option, most)| !option.is_zero() && *most != Amount::ONE)
    {
        let each = if instance.quantities.is_some() {
            "units that is not traded"
        } else {
            "places that stays empty"
        };
        asked.notes.push(format!("an outside option counts once for each of its player's {each}"));
    }
    let found = (request.question.row().solve)(&mut asked)?;
    let (notation, has_certificate) = (request.notation, request.certificate);
    Ok(Finding {
        instance: instance.clone(),
        question: request.question,
        found,
        notes: asked.notes,
        notation,
        has_certificate,
    })
}

/// All that a solver is given, and where it leaves its notes.
struct Asked<'a> {
    instance: &'a Instance<'a>,
    request: &'a Request,
    control: &'a Control,
    /// The best pairs of its points, if those are all that the instance lists.
    selection: Option<Selection>,
    notes: Vec<String>,
}

impl Asked<'_> {
    /// The algorithm that is asked for, unless that is the default or only a step of it. `case` says where only these apply.
    fn algorithm<T: Copy>(
        &self,
        all: &[T],
        name: fn(T) -> &'static str,
        case: &str,
    ) -> Result<Option<T>, Error> {
        let Some(wanted) = self.request.other_algorithm().filter(|_| self.request.engine().is_none()) else {
            return Ok(None);
        };
        all.iter().copied().find(|&it| name(it) == wanted).map(Some).ok_or_else(|| {
            let known = Vec::from_iter(all.iter().copied().map(name)).join(", ");
            Error::Unsupported(format!("the algorithm {wanted} does not apply {case}; choose from {known}"))
        })
    }
}

/// Refuses an answer that has fewer pairs or units than were wanted, and so the most that fit.
fn require_count(objective: Objective, most: &Amount, noun: &str) -> Result<(), Error> {
    match objective.count().filter(|&count| *most < count.into()) {
        Some(count) => {
            let most = most.exact_decimal().unwrap_or_else(|| most.to_string());
            Err(Error::Unsupported(format!(
                "too many {noun} are wanted: {count}, and at most {most} can form; ask for fewer"
            )))
        }
        None => Ok(()),
    }
}

impl Question {
    fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }

    /// The question with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|question| question.name() == name)
    }

    /// Its name, such as `least-core`.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// What it answers, in one line.
    pub fn summary(self) -> &'static str {
        self.row().summary.trim_start()
    }

    /// The terms that it takes.
    pub fn terms(self) -> &'static [Term] {
        self.row().takes
    }

    /// Whether it takes these terms together, or else why not.
    pub fn admit(self, terms: &[Term]) -> Result<(), Error> {
        let refusal = |term: &Term| {
            if !self.terms().contains(term) {
                let reason = self.row().reasons.iter().find(|(refused, _)| refused == term);
                return Some(term.refusal(self.name(), reason.map(|it| it.1)));
            }
            if *term == Term::Quantities && terms.contains(&Term::Capacities) {
                let reason =
                    "to limit both a player's partners and its units is NP-hard; give one of the two";
                return Some(term.refusal(&format!("{self} under capacities"), Some(reason)));
            }
            let has_units = terms.contains(&Term::Capacities) || terms.contains(&Term::Quantities);
            if self == Self::Ranges && *term == Term::Certificate && !has_units {
                let reason = "only prices under capacities or quantities have a proof that could be stored";
                return Some(term.refusal("ranges over the core", Some(reason)));
            }
            let lacks_nucleolus = terms.iter().find(|it| {
                matches!(it, Term::Objective | Term::Capacities | Term::Minimums | Term::Quantities)
            });
            if let Some(other) = lacks_nucleolus.filter(|_| self == Self::Solve)
                && matches!(term, Term::Groups | Term::Algorithm)
            {
                let reason = "only the fairest split has a use for that, and then there is none";
                return Some(term.refusal(&format!("{self} under {}", other.noun()), Some(reason)));
            }
            // A fair matching is proven on the players, whom its groups only own.
            let do_groups_play = terms.contains(&Term::Groups) && self != Self::FairMatching;
            let reason = "they are solved from the list of all their coalitions, in one way and without a stored proof";
            (do_groups_play && matches!(term, Term::Algorithm | Term::Certificate))
                .then(|| term.refusal(&format!("{self} among groups"), Some(reason)))
        };
        terms.iter().find_map(refusal).map_or(Ok(()), |cause| Err(Error::Unsupported(cause)))
    }

    /// The names of the algorithms to choose from, the default first.
    pub fn algorithms(self) -> Vec<&'static str> {
        let own = match self {
            Self::Matching => matching::algorithms(),
            Self::Solve | Self::Nucleolus | Self::LeastCore => nucleolus::algorithms(),
            Self::BlockingValue => blocking_value::algorithms(),
            _ => Vec::new(),
        };
        let names = own.into_iter().chain(self.engines().map(Engine::name));
        indexmap::IndexSet::<_>::from_iter(names).into_iter().collect()
    }

    /// Those that can take one step of its default algorithm.
    fn engines(self) -> impl Iterator<Item = Engine> {
        Engine::all().filter(move |engine| match self {
            Self::Solve | Self::Nucleolus | Self::LeastCore => true,
            Self::BlockingValue => !matches!(engine, Engine::Sweep(_) | Engine::Balancing(_)),
            _ => false,
        })
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
