//! Holding what each command's result says against its certificate.

use mg_graph::{Game, SignedGame};
use mg_matching::{Matching, Objective};
use mg_solutions::verify::Budget;
use mg_solutions::{Allocation, verify};

use super::evidence;
use super::flaw::Flaw;
use super::statements::Statements;
use crate::command::Command;
use crate::key::Key;

/// What has been proven, in words, or the first condition that fails.
type Finding = Result<&'static str, Flaw>;

/// A stored result, taken apart.
pub(super) struct Claim<'a> {
    pub command: Command,
    pub result: Statements<'a>,
    pub certificate: Statements<'a>,
}

struct Trial<'a> {
    game: &'a Game,
    command: Command,
    result: Statements<'a>,
    certificate: Statements<'a>,
}

impl<'a> Claim<'a> {
    /// `game` is the same as `signed`, if that is known to have no negative weights.
    pub(super) fn judge(self, signed: &SignedGame, game: Option<&'a Game>) -> Finding {
        let Self { command, mut result, certificate } = self;
        result.agree(Key::Command, &command.to_string())?;
        result.agree(Key::Players, &signed.network().player_count())?;
        result.agree(Key::Edges, &signed.network().edge_count())?;
        match (command.objective(), game) {
            (Some(objective), _) => pairing(signed, objective, result, certificate),
            (None, Some(game)) => Trial { game, command, result, certificate }.judge(),
            (None, None) => Err(Flaw::Unproven(format!(
                "the certificate is for {command}, but most-pairs or minimize was expected"
            ))),
        }
    }
}

fn pairing(
    game: &SignedGame,
    objective: Objective,
    mut result: Statements,
    mut certificate: Statements,
) -> Finding {
    let proof = certificate.object(Key::Matching)?;
    let pairing = evidence::pairing(game, objective, result.required(Key::Pairs)?, proof)?;
    pairing.check_named(game)?;
    result.demand(Key::Value, pairing.value())?;
    result.agree(Key::Perfect, &pairing.is_perfect())?;
    Ok(match objective {
        Objective::LightestOfMostPairs => "no matching has more pairs, and none with as many is lighter",
        _ => "no matching has more pairs, and none with as many is heavier",
    })
}

impl Trial<'_> {
    fn judge(mut self) -> Finding {
        let mut proof = self.certificate.object(Key::Matching)?;
        let lister = if self.command.lists_pairs() { &mut self.result } else { &mut proof };
        let matching = evidence::matching(self.game, lister.required(Key::Pairs)?, proof)?;
        let proven = match self.command {
            Command::Matching => self.heaviest(&matching)?,
            Command::Core | Command::Stable => self.core(&matching)?,
            Command::Solve | Command::Nucleolus | Command::LeastCore => self.fair_split(&matching)?,
            Command::Subsidy => self.subsidy(&matching)?,
            Command::BlockingValue => self.blocking_value(&matching)?,
            Command::MostPairs | Command::Minimize => unreachable!("they have an objective"),
        };
        self.result.demand(Key::Value, matching.value())?;
        Ok(proven)
    }

    fn heaviest(&mut self, matching: &Matching) -> Finding {
        matching.check(self.game)?;
        self.result.agree(Key::Perfect, &(2 * matching.pairs().len() == self.game.player_count()))?;
        Ok("no matching is heavier")
    }

    fn amounts(&mut self, key: Key) -> Result<Allocation, Flaw> {
        evidence::allocation(self.game, self.result.required(key)?)
    }

    fn core(&mut self, matching: &Matching) -> Finding {
        let member = self.result.optional(Key::Allocation);
        self.result.agree(Key::CoreEmpty, &member.is_none())?;
        self.result.agree(Key::Stable, &member.is_some())?;
        let Some(member) = member else { return self.empty_core(matching) };
        verify::core_member(self.game, matching, &evidence::allocation(self.game, member)?)?;
        self.result.agree(Key::FractionalValue, matching.value())?;
        Ok("the split is in the core")
    }

    fn empty_core(&mut self, matching: &Matching) -> Finding {
        let half = evidence::half_matching(self.game, self.certificate.object(Key::HalfMatching)?)?;
        verify::empty_core(self.game, matching, &half)?;
        self.result.agree(Key::FractionalValue, half.value())?;
        if let Some(mut witness) = self.result.optional_object(Key::Witness)? {
            evidence::half_pairs(self.game, &mut witness, half.cover().to_vec())?
                .check(self.game)
                .map_err(|fault| Flaw::Unproven(format!("the witness is wrong: {fault}")))?;
            witness.demand(Key::Gap, &(half.value() - matching.value()))?;
        }
        Ok("the core is empty")
    }

    fn fair_split(&mut self, matching: &Matching) -> Finding {
        let (game, allocation) = (self.game, self.amounts(Key::Allocation)?);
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
        Ok(match self.command {
            Command::LeastCore => "the split attains the least-core value, and none does better",
            _ => "the split is the nucleolus",
        })
    }

    fn subsidy(&mut self, matching: &Matching) -> Finding {
        let (allocation, subsidies) = (self.amounts(Key::Allocation)?, self.amounts(Key::Subsidies)?);
        let half = evidence::half_matching(self.game, self.certificate.object(Key::HalfMatching)?)?;
        verify::subsidy(self.game, matching, &half, &allocation, &subsidies)?;
        self.result.demand(Key::Subsidy, &subsidies.total())?;
        Ok("the subsidy removes all blocking pairs, and no smaller one does")
    }

    fn blocking_value(&mut self, matching: &Matching) -> Finding {
        let (allocation, total) = (self.amounts(Key::Allocation)?, self.result.amount(Key::BlockingValue)?);
        let packing = evidence::packing(self.game, self.certificate.object(Key::Packing)?)?;
        verify::blocking_value(self.game, matching, &allocation, &total, &packing)?;
        Ok("the split has this blocking value, and none has less")
    }
}
