//! Which checks a result needs, by its command and the terms of its game. The forms of `matching` are judged here.

use mg_graph::io::Groups;
use mg_graph::{Game, SignedGame};
use mg_matching::Objective;

use super::flaw::Flaw;
use super::judge::{Finding, Trial, best_at};
use super::statements::{Stated, Statements};
use super::{evidence, round};
use crate::answer::Names;
use crate::command::Command;
use crate::key::Key;
use crate::places::Places;

/// What a result is held against.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Subject<'a> {
    pub signed: &'a SignedGame,
    /// The same, if it is known to have no negative weights.
    pub game: Option<&'a Game>,
    pub capacities: Option<&'a [usize]>,
    pub groups: Option<&'a Groups>,
}

impl<'a> Subject<'a> {
    /// A game without other terms.
    pub fn of(game: &'a Game) -> Self {
        Self { game: Some(game), ..Self::of_signed(game.as_ref()) }
    }

    /// The same, for a result of `matching` under an objective.
    pub fn of_signed(signed: &'a SignedGame) -> Self {
        Self { signed, game: None, capacities: None, groups: None }
    }
}

/// A stored result, taken apart.
pub(super) struct Claim<'a> {
    pub command: Command,
    pub result: Statements<'a>,
    pub certificate: Statements<'a>,
}

impl<'a> Claim<'a> {
    pub(super) fn judge(mut self, Subject { signed, game, capacities, groups }: Subject<'a>) -> Finding {
        self.is_under(Key::OutsideOptions, signed.outside_options().is_some())?;
        self.is_under(Key::Capacities, capacities.is_some())?;
        let Self { command, mut result, certificate } = self;
        result.agree(Key::Command, &command.to_string())?;
        result.agree(Key::Players, &signed.network().player_count())?;
        result.agree(Key::Edges, &signed.network().edge_count())?;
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

    /// The proof would fail anyway under other terms. This says why.
    fn is_under(&mut self, terms: Key, is_given: bool) -> Result<(), Flaw> {
        let flag = terms.name().replace('_', "-");
        match (self.certificate.optional(terms).map(bool::read).transpose()?.unwrap_or(false), is_given) {
            (true, false) => Err(Flaw::Unproven(format!(
                "the result was found with --{flag}, and here there are none; give the same"
            ))),
            (false, true) => Err(Flaw::Unproven(format!("the result was found without --{flag}"))),
            _ => Ok(()),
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
) -> Finding {
    let (pairs, proof) = (result.required(Key::Pairs)?, certificate.object(Key::Matching)?);
    let best = evidence::b_matching(game, capacities, objective, pairs, proof)?;
    best.check_named(game)?;
    result.demand(Key::Value, &Places::of(game, capacities).worth(best.value()))?;
    result.agree(Key::Perfect, &best.is_perfect())?;
    Ok(best_at(best.objective()))
}
