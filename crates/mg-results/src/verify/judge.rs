//! Holding what each command's result says against its certificate.

use std::borrow::Cow;

use mg_graph::{Amount, Game};
use mg_matching::{HalfMatching, Matching, Objective};
use mg_solutions::verify::Budget;
use mg_solutions::{Allocation, verify};

use super::evidence;
use super::flaw::Flaw;
use super::statements::Statements;
use crate::answer::{Names, Payees};
use crate::command::Command;
use crate::key::Key;

/// What has been proven, in words, or the first condition that fails.
pub(super) type Proven = Result<Cow<'static, str>, Flaw>;

pub(super) struct Trial<'a> {
    pub game: &'a Game,
    pub command: Command,
    pub result: Statements<'a>,
    pub certificate: Statements<'a>,
}

pub(super) fn best_at(objective: Objective) -> Cow<'static, str> {
    Cow::Borrowed(match objective {
        Objective::LightestOfMostPairs => "no matching has more pairs, and none with as many is lighter",
        Objective::HeaviestOfMostPairs => "no matching has more pairs, and none with as many is heavier",
        Objective::Lightest | Objective::LightestOf(_) => "no matching is lighter",
        _ => "no matching is heavier",
    })
}

/// Fewer would pass the checkers if no more fit.
pub(super) fn has_count(objective: Objective, size: &Amount) -> Result<(), Flaw> {
    match objective.count().filter(|&count| *size != count.into()) {
        Some(count) => Err(Flaw::Unproven(format!("count is {count}, but the result has {size}"))),
        None => Ok(()),
    }
}

impl Trial<'_> {
    pub(super) fn judge(mut self) -> Proven {
        let mut proof = self.certificate.object(Key::Matching)?;
        let lister = if self.command.lists_pairs() { &mut self.result } else { &mut proof };
        let matching = evidence::matching(self.game, lister.required(Key::Pairs)?, proof)?;
        let proven = match self.command {
            Command::Matching => self.heaviest(&matching)?,
            Command::Core | Command::Stable => self.core(&matching)?,
            Command::Solve | Command::Nucleolus | Command::LeastCore => self.fair_split(&matching)?,
            Command::Subsidy => self.subsidy(&matching)?,
            Command::BlockingValue => self.blocking_value(&matching)?,
            _ => unreachable!("the others are judged apart"),
        };
        self.result.demand(Key::Value, &self.game.worth(matching.value()))?;
        Ok(proven)
    }

    fn heaviest(&mut self, matching: &Matching) -> Proven {
        matching.check(self.game)?;
        self.result.agree(Key::Perfect, &(2 * matching.pairs().len() == self.game.player_count()))?;
        Ok(best_at(Objective::Heaviest))
    }

    fn payoffs(&mut self) -> Result<Allocation, Flaw> {
        evidence::payoffs(self.game, self.result.required(Key::Allocation)?)
    }

    fn core(&mut self, matching: &Matching) -> Proven {
        let member = self.result.optional(Key::Allocation);
        self.result.agree(Key::CoreEmpty, &member.is_none())?;
        self.result.agree(Key::Stable, &member.is_some())?;
        let Some(member) = member else { return self.empty_core(matching) };
        verify::core_member(self.game, matching, &evidence::payoffs(self.game, member)?)?;
        self.result.agree(Key::FractionalValue, &self.game.worth(matching.value()))?;
        Ok("the split is in the core".into())
    }

    fn empty_core(&mut self, matching: &Matching) -> Proven {
        let game = self.game;
        let half = evidence::half_matching(game, self.certificate.object(Key::HalfMatching)?)?;
        verify::empty_core(game, matching, &half)?;
        self.result.agree(Key::FractionalValue, &self.game.worth(half.value()))?;
        self.witness(&half, matching.value(), &|witness| witness.check(game))?;
        Ok("the core is empty".into())
    }

    fn witness(
        &mut self,
        half: &HalfMatching,
        best: &Amount,
        check: &dyn Fn(&HalfMatching) -> Result<(), mg_matching::Fault>,
    ) -> Result<(), Flaw> {
        let Some(mut witness) = self.result.optional_object(Key::Witness)? else { return Ok(()) };
        check(&evidence::half_pairs(self.game, &mut witness, half.cover().to_vec())?)
            .map_err(|fault| Flaw::Unproven(format!("the witness is wrong: {fault}")))?;
        witness.demand(Key::Gap, &(half.value() - best))
    }

    pub(super) fn fixtures(mut self, capacities: &[usize]) -> Proven {
        if self.command != Command::Stable {
            return Err(Flaw::Unproven(format!("{} takes no capacities", self.command)));
        }
        let (game, places) = (self.game, Payees::with_places(self.game.as_ref(), capacities));
        let (pairs, proof) = (self.result.required(Key::Pairs)?, self.certificate.object(Key::Matching)?);
        let best = evidence::b_matching(game.as_ref(), capacities, Objective::Heaviest, pairs, proof)?;
        let payments = self.result.optional(Key::Payments);
        self.result.agree(Key::Stable, &payments.is_some())?;
        let proven = if let Some(payments) = payments {
            let totals = evidence::allocation(game, self.result.required(Key::Allocation)?)?;
            let totals = totals
                .iter()
                .map(|(it, total)| game.as_ref().without_option(total, &places.option(it)))
                .collect();
            verify::stable_payments(game, &best, &evidence::payments(game, pairs, payments)?, &totals)?;
            "the pairs and their payments are stable"
        } else {
            let half = evidence::half_matching(game, self.certificate.object(Key::HalfMatching)?)?;
            verify::no_stable_payments(game, &best, &half)?;
            if self.result.optional(Key::Allocation).is_some() {
                return Err(Flaw::Unproven("allocation must be null, as nothing is stable".to_owned()));
            }
            self.result.agree(Key::FractionalValue, &places.worth(half.value()))?;
            self.witness(&half, best.value(), &|witness| witness.check_within(game, capacities))?;
            "no payments are stable"
        };
        self.result.demand(Key::Value, &places.worth(best.value()))?;
        Ok(proven.into())
    }

    fn fair_split(&mut self, matching: &Matching) -> Proven {
        let (game, allocation) = (self.game, self.payoffs()?);
        let epsilon = self.result.amount(Key::Epsilon)?;
        let tightness = self.certificate.optional_object(Key::Tightness)?;
        let tightness = tightness.map(|proof| evidence::tightness(game, proof)).transpose()?;
        verify::least_core(game, matching, &allocation, &epsilon, tightness.as_ref())?;
        self.result.agree(Key::CoreEmpty, &epsilon.is_negative())?;
        // Some algorithms give the nucleolus as their member of the least core, and its budget with it.
        let budget = self.certificate.optional_object(Key::Budget)?;
        if budget.is_some() || self.command != Command::LeastCore {
            let budget = budget.map_or(Ok(Budget::default()), |proof| evidence::budget(game, proof))?;
            verify::nucleolus(game, matching, &allocation, tightness.as_ref(), &budget)?;
        }
        Ok(Cow::Borrowed(match self.command {
            Command::LeastCore => "the split attains the least-core value, and none does better",
            _ => "the split is the nucleolus",
        }))
    }

    fn subsidy(&mut self, matching: &Matching) -> Proven {
        let (allocation, subsidies) =
            (self.payoffs()?, evidence::allocation(self.game, self.result.required(Key::Subsidies)?)?);
        let half = evidence::half_matching(self.game, self.certificate.object(Key::HalfMatching)?)?;
        verify::subsidy(self.game, matching, &half, &allocation, &subsidies)?;
        self.result.demand(Key::Subsidy, &subsidies.total())?;
        Ok("the subsidy removes all blocking pairs, and no smaller one does".into())
    }

    fn blocking_value(&mut self, matching: &Matching) -> Proven {
        let (allocation, total) = (self.payoffs()?, self.result.amount(Key::BlockingValue)?);
        let packing = evidence::packing(self.game, self.certificate.object(Key::Packing)?)?;
        verify::blocking_value(self.game, matching, &allocation, &total, &packing)?;
        Ok("the split has this blocking value, and none has less".into())
    }
}
