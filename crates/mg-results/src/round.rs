//! One round of fair matchings, from the groups and what they bring in to the credits that they carry over.

use std::collections::HashMap;

use mg_graph::internal::Notation;
use mg_graph::{Amount, Game, Player, io, with_graph};
use mg_solutions::{Contributions, Control, Error, FairMatching, Rule, Sampling};

use crate::answer::{Answer, Groups, Style, listed};

/// A round that is still to be played.
pub struct Round {
    /// The groups with players, and then those that only have a credit.
    names: Vec<String>,
    present: usize,
    owners: Vec<usize>,
    rule: Rule,
    /// One for each of `names`.
    credits: Vec<Amount>,
    notation: Notation,
}

/// A round with its matching.
pub struct Played {
    names: Vec<String>,
    /// `None` if the user gave the shares.
    rule: Option<Rule>,
    shares: Contributions,
    found: FairMatching,
    notation: Notation,
}

impl Round {
    /// A round without credits. `is_estimated` says whether the user asked to sample.
    pub fn new(
        game: &Game,
        groups: io::Groups,
        rule: Rule,
        is_estimated: bool,
        note: &mut dyn FnMut(&str),
    ) -> Result<Self, Error> {
        let refuse = |cause: &str| Err(Error::Unsupported(cause.to_owned()));
        if game.outside_options().is_some() {
            return refuse(
                "a fair matching counts matched players and no money; leave out the outside options",
            );
        } else if is_estimated && !matches!(rule, Rule::Shapley | Rule::Banzhaf) {
            return refuse(
                "only shapley and banzhaf can be estimated; choose one of those, or ask for no estimate",
            );
        }
        if with_graph!(game, graph => graph.weights.iter().min() != graph.weights.iter().max()) {
            note("the weights differ, and are ignored: every pair counts as two matched players");
        }
        let (present, io::Groups { names, owners, .. }) = (groups.names.len(), groups);
        Ok(Self {
            names,
            present,
            owners,
            rule,
            credits: vec![Amount::ZERO; present],
            notation: Notation::Whole,
        })
    }

    /// The groups so far.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// How many of them, from the first, have players.
    pub fn present(&self) -> usize {
        self.present
    }

    /// Takes the credits of earlier rounds. Groups that have one but no player join the others.
    pub fn bring_in(
        &mut self,
        (rows, notation): (Vec<(String, Amount)>, Notation),
        note: &mut dyn FnMut(&str),
    ) -> Result<(), Error> {
        let (names, present) = (&mut self.names, self.present);
        let places: HashMap<String, usize> = names.iter().cloned().zip(0..).collect();
        let mut credits = vec![None; present];
        for (name, credit) in rows {
            match places.get(&name) {
                Some(&at) => credits[at] = Some(credit),
                None => {
                    names.push(name);
                    credits.push(Some(credit));
                }
            }
        }
        let new = Vec::from_iter((0..present).filter(|&at| credits[at].is_none()).map(Player::new));
        let absent = Vec::from_iter((present..names.len()).map(Player::new));
        let starting: HashMap<_, _> =
            new.iter().map(|it| &names[it.index()]).map(|name| (plainly(name), name)).collect();
        if let Some((old, new)) =
            names[present..].iter().find_map(|old| Some((old, starting.get(&plainly(old))?)))
        {
            return Err(Error::Unsupported(format!(
                "the credits name {old:?} and the groups {new:?}; spell it one way, or give {new:?} a credit of its own"
            )));
        }
        for (groups, fate) in
            [(new, "that are new, and start at 0"), (absent, "that have no player, and keep their credit")]
        {
            if !groups.is_empty() {
                note(&format!("groups {fate}: {}", listed(&Groups { names, options: None }, &groups)));
            }
        }
        self.credits = credits.into_iter().map(Option::unwrap_or_default).collect();
        self.notation = notation;
        Ok(())
    }

    /// Matches for the shares `given`, one for each of the first [`names`](Self::names), or else for those of the rule.
    pub fn play(
        self,
        game: &Game,
        given: Option<(Vec<Amount>, Notation)>,
        sampling: &Sampling,
        control: &Control,
        note: &mut dyn FnMut(&str),
    ) -> Result<Played, Error> {
        let Self { names, owners, rule, credits: mut targets, notation, .. } = self;
        let (rule, shares, notation) = match given {
            Some((shares, written)) => (None, Contributions::Exact(shares.into()), notation.max(written)),
            None => {
                (Some(rule), mg_solutions::fair_shares(game, &owners, rule, sampling, control)?, notation)
            }
        };
        targets.iter_mut().zip(shares.allocation().payoffs()).for_each(|(target, share)| *target += share);
        let found = mg_solutions::fair_matching(game, &owners, &targets, control)?;
        let (total, matched) = (shares.allocation().total(), 2 * found.edges().len());
        if total != Amount::from(matched) {
            let total = Style::of(notation).amount(&total);
            note(&format!(
                "the targets add up to {total}, but {matched} are matched, so the credits will not cancel"
            ));
        }
        Ok(Played { names, rule, shares, found, notation })
    }
}

impl Played {
    /// Adds it to an answer, with its certificate if asked to.
    pub fn describe(&self, game: &Game, with_certificate: bool, answer: &mut Answer) {
        answer.follow(self.notation);
        answer.fair_matching(game, &self.names, (self.rule, &self.shares), &self.found, with_certificate);
    }
}

/// What is left of a name if case, spacing and the way of writing a number do not count.
fn plainly(name: &str) -> String {
    let letters = || name.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    name.parse::<Amount>().map_or_else(|_| letters(), |number| number.to_string())
}
