//! Which checks a result needs, by its command and the terms of its game. The forms of `matching` are judged here.

use mg_graph::SignedGame;
use mg_graph::io::ReadError;
use mg_graph::io::json::Json;
use mg_graph::text::counted;
use mg_matching::Objective;

use super::flaw::{Flaw, require};
use super::judge::{Proven, Trial, best_at, has_count};
use super::statements::{Leftovers, Stated, Statements};
use super::{CURE, evidence, market, points, round};
use crate::answer::{Names, Payees};
use crate::certificate::has_options;
use crate::command::{Command, FORMAT_VERSION};
use crate::instance::Instance;
use crate::key::Key;

/// A stored result, taken apart.
pub(super) struct Claim<'a> {
    pub command: Command,
    pub objective: Objective,
    /// Whether it was found among the pairs of any weight.
    pub has_all_weights: bool,
    result: Statements<'a>,
    certificate: Statements<'a>,
}

impl<'a> Claim<'a> {
    pub(super) fn of(root: Json<'a>, leftovers: &'a Leftovers) -> Result<Self, Flaw> {
        let mut result = Statements::top(root, leftovers)?;
        let (Some(version), Some(certificate)) =
            (result.optional(Key::FormatVersion), result.optional(Key::Certificate))
        else {
            return Err(
                ReadError::invalid(format!("it has no certificate or no format_version; {CURE}")).into()
            );
        };
        let version = usize::read(version)?;
        if version != FORMAT_VERSION {
            let cause = format!(
                "its format_version is {version}, and this mgame reads {FORMAT_VERSION}; check it with a newer mgame"
            );
            return Err(ReadError::invalid(cause).into());
        }
        let mut certificate = result.inner(Key::Certificate, certificate)?;
        let name = certificate.required(Key::Command)?;
        let command = Command::named(&name.text()?).ok_or_else(|| {
            name.fault("no such command has certificates; correct it, or use a newer mgame")
        })?;
        let objective = match (command, command.objective()) {
            (_, Some(objective)) => objective,
            (Command::Pairs, _) => Objective::HeaviestOf(usize::read(certificate.required(Key::Count)?)?),
            (Command::MinimizePairs, _) => {
                Objective::LightestOf(usize::read(certificate.required(Key::Count)?)?)
            }
            _ if certificate.says(Key::Costs)? => Objective::Lightest,
            _ => Objective::Heaviest,
        };
        Ok(Self {
            command,
            objective,
            has_all_weights: certificate.says(Key::AllWeights)?,
            result,
            certificate,
        })
    }

    pub(super) fn judge(self, instance: &Instance) -> Proven {
        let Self { command, objective, mut result, mut certificate, .. } = self;
        if let Some(count) = instance.objective().count().filter(|&count| objective.count() != Some(count)) {
            return Err(Flaw::Unproven(format!(
                "the result was not found for exactly {}",
                counted(count, "pair")
            )));
        }
        let is_counted = objective.wants_most_pairs();
        let instance = &if is_counted && instance.game().hides_losses() {
            instance.under(objective)
        } else {
            instance.clone()
        };
        if !is_counted && instance.objective().wants_most_pairs() {
            return Err(Flaw::Unproven(format!(
                "the certificate is for {command}, but most-pairs or minimize was expected"
            )));
        } else if !is_counted && objective != instance.objective() {
            let [found, here] = if objective.minimizes() { ["costs", "gains"] } else { ["gains", "costs"] };
            return Err(Flaw::Unproven(format!(
                "the result takes the weights for {found}, and here they are {here}"
            )));
        }
        let of_points = certificate.optional_object(Key::Points)?;
        let instance = &match of_points {
            Some(_) => instance.clone(),
            None => instance.listed().map_err(|cause| Flaw::Unproven(cause.to_string()))?,
        };
        points::check_description(instance, &mut result)?;
        let (signed, groups) = (instance.game(), instance.groups.as_deref());
        let has_capacities = certificate.says(Key::Capacities)?;
        // Capacities of 1 are as good as none.
        let capacities =
            if has_capacities { instance.capacities.as_deref() } else { instance.true_capacities() };
        is_under(Key::OutsideOptions, certificate.says(Key::OutsideOptions)?, has_options(signed))?;
        is_under(Key::Capacities, has_capacities, capacities.is_some())?;
        is_under(Key::Minimums, certificate.says(Key::Minimums)?, instance.minimums().is_some())?;
        is_under(Key::Quantities, certificate.says(Key::Quantities)?, instance.quantities.is_some())?;
        result.agree(Key::Command, &command.to_string())?;
        result.agree(Key::Players, &signed.network().player_count())?;
        match instance.pair_count() {
            None if of_points.is_some() => {
                require(result.optional(Key::Edges).is_none(), "edges must be null under a caliper")?
            }
            Some(count) if of_points.is_some() => result.agree(Key::Edges, &count)?,
            _ => result.agree(Key::Edges, &signed.network().edge_count())?,
        }
        let game = instance.plain().ok().filter(|_| !is_counted);
        if game.is_none() && result.optional(Key::Allocation).is_some() {
            return Err(Flaw::Unproven("allocation must be null, as no split is proven".to_owned()));
        }
        let aim = if game.is_some() { Objective::Heaviest } else { objective };
        if let Some(proof) = of_points {
            require(groups.is_none(), "the result was found without groups")?;
            return points::judge(instance, command, objective, result, proof);
        }
        let is_trade =
            instance.quantities.is_some() || instance.minimums().is_some() || command == Command::Ranges;
        let of_market = if is_trade {
            Some(certificate.object(Key::Market)?)
        } else {
            certificate.optional_object(Key::Market)?
        };
        match (of_market, game, capacities) {
            (None, Some(game), None) if command == Command::FairMatching => {
                round::judge(game, groups, result, certificate)
            }
            _ if groups.is_some() => Err(Flaw::Unproven("the result was found without groups".to_owned())),
            (Some(proof), ..) => market::judge(instance, command, aim, result, proof),
            (None, None, None) => pairing(signed, aim, result, certificate),
            (None, Some(game), None) => Trial { game, command, result, certificate }.judge(),
            (None, Some(game), Some(capacities)) if command != Command::Matching => {
                Trial { game, command, result, certificate }.fixtures(capacities)
            }
            (None, _, Some(capacities)) => b_matching(signed, capacities, aim, result, certificate),
        }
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
    has_count(objective, &pairing.edges().len().into())?;
    result.demand(Key::Value, &game.worth(pairing.value()))?;
    result.agree(Key::Perfect, &pairing.is_perfect())?;
    Ok(best_at(objective))
}

fn b_matching(
    game: &SignedGame,
    capacities: &[usize],
    objective: Objective,
    mut result: Statements,
    mut certificate: Statements,
) -> Proven {
    let (pairs, proof) = (result.required(Key::Pairs)?, certificate.object(Key::Matching)?);
    let best = evidence::b_matching(game, capacities, objective, pairs, proof)?;
    best.check_named(game)?;
    has_count(objective, &best.edges().len().into())?;
    result.demand(Key::Value, &Payees::with_places(game, capacities).worth(best.value()))?;
    result.agree(Key::Perfect, &best.is_perfect())?;
    Ok(best_at(best.objective()))
}
