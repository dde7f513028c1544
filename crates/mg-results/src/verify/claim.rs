//! Which checks a result needs, by its command and the terms of its game. The forms of `matching` are judged here.

use mg_graph::SignedGame;
use mg_matching::Objective;

use super::flaw::Flaw;
use super::judge::{Proven, Trial, best_at};
use super::statements::{Stated, Statements};
use super::{evidence, round};
use crate::answer::{Names, Payees};
use crate::command::Command;
use crate::instance::Instance;
use crate::key::Key;

/// A stored result, taken apart.
pub(super) struct Claim<'a> {
    pub command: Command,
    pub result: Statements<'a>,
    pub certificate: Statements<'a>,
}

impl<'a> Claim<'a> {
    pub(super) fn judge(mut self, instance: &Instance) -> Proven {
        let (signed, game) = (instance.game(), instance.plain().ok());
        let (has_options, has_capacities) = (self.says(Key::OutsideOptions)?, self.says(Key::Capacities)?);
        // Capacities of 1 are as good as none.
        let capacities =
            if has_capacities { instance.capacities.as_deref() } else { instance.true_capacities() };
        let groups = instance.groups.as_deref();
        is_under(Key::OutsideOptions, has_options, signed.outside_options().is_some())?;
        is_under(Key::Capacities, has_capacities, capacities.is_some())?;
        let Self { command, mut result, certificate } = self;
        result.agree(Key::Command, &command.to_string())?;
        result.agree(Key::Players, &signed.network().player_count())?;
        result.agree(Key::Edges, &signed.network().edge_count())?;
        if command.objective().is_some() && result.optional(Key::Allocation).is_some() {
            return Err(Flaw::Unproven("allocation must be null, as no split is proven".to_owned()));
        }
        match (command.objective(), game, capacities) {
            (_, Some(game), None) if command == Command::FairMatching => {
                round::judge(game, groups, result, certificate)
            }
            _ if groups.is_some() => Err(Flaw::Unproven("the result was found without groups".to_owned())),
            (Some(objective), _, None) => pairing(signed, objective, result, certificate),
            (None, None, _) => Err(Flaw::Unproven(format!(
                "the certificate is for {command}, but most-pairs or minimize was expected"
            ))),
            (None, Some(game), None) => Trial { game, command, result, certificate }.judge(),
            (None, Some(game), Some(capacities)) if command != Command::Matching => {
                Trial { game, command, result, certificate }.fixtures(capacities)
            }
            (objective, _, Some(capacities)) => {
                b_matching(signed, capacities, objective, result, certificate)
            }
        }
    }

    fn says(&mut self, terms: Key) -> Result<bool, Flaw> {
        Ok(self.certificate.optional(terms).map(bool::read).transpose()?.unwrap_or(false))
    }
}

/// The proof would fail anyway under other terms. This says why.
fn is_under(terms: Key, is_claimed: bool, is_given: bool) -> Result<(), Flaw> {
    let noun = terms.name().replace('_', " ");
    match (is_claimed, is_given) {
        (true, false) => Err(Flaw::Unproven(format!(
            "the result was found with {noun}, and here there are none; give the same"
        ))),
        (false, true) => Err(Flaw::Unproven(format!("the result was found without {noun}"))),
        _ => Ok(()),
    }
}

fn pairing(
    game: &SignedGame,
    objective: Objective,
    mut result: Statements,
    mut certificate: Statements,
) -> Proven {
    let proof = certificate.object(Key::Matching)?;
    let pairing = evidence::pairing(game, objective, result.required(Key::Pairs)?, proof)?;
    pairing.check_named(game)?;
    result.demand(Key::Value, &game.worth(pairing.value()))?;
    result.agree(Key::Perfect, &pairing.is_perfect())?;
    Ok(best_at(objective))
}

fn b_matching(
    game: &SignedGame,
    capacities: &[usize],
    objective: Option<Objective>,
    mut result: Statements,
    mut certificate: Statements,
) -> Proven {
    let (pairs, proof) = (result.required(Key::Pairs)?, certificate.object(Key::Matching)?);
    let best = evidence::b_matching(game, capacities, objective, pairs, proof)?;
    best.check_named(game)?;
    result.demand(Key::Value, &Payees::with_places(game, capacities).worth(best.value()))?;
    result.agree(Key::Perfect, &best.is_perfect())?;
    Ok(best_at(best.objective()))
}
