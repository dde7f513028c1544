//! Reading a stored result, and judging all that it says.

mod claim;
mod evidence;
mod flaw;
mod judge;
mod market;
mod points;
mod reuse;
mod round;
mod statements;
mod verdict;

use std::io::Read;

use claim::Claim;
use flaw::Flaw;
use mg_graph::io::json::{Document, Json};
use mg_graph::io::{self, ReadError};
use mg_graph::text::counted;
use mg_graph::{Amount, Game, SignedGame};
use mg_matching::Objective;
pub use reuse::{read_credits, read_split};
use statements::Leftovers;
pub use verdict::Verdict;

use crate::certificate::has_all_weights;
use crate::command::Command;
use crate::instance::Instance;

const CURE: &str = "give one result that was stored with its certificate (of several files, one line)";

/// Checks every statement of a stored result against its certificate, exactly and without solving.
///
/// It takes a game, or an [`Instance`] with the outside options, capacities, minimums and quantities that the result was
/// found under. The objective is the result's own, but costs are shared only in an instance that shares them, and one with a
/// number of pairs takes no other number.
/// With groups, only a fair matching among them is valid.
///
/// The result is JSON with a certificate, perhaps gzipped or in UTF-16. `name` appears in errors. A result that is wrong is
/// no error but a [`Verdict`], so look at that.
pub fn verify<'a>(
    instance: impl Into<Instance<'a>>,
    result: impl Read,
    name: &str,
) -> Result<Verdict, ReadError> {
    let read = || {
        let text = io::decode_text(result, CURE)?;
        let document = Document::new(&text)?;
        judge_any_release(&instance.into(), document.root().map_err(|error| error.with_hint(CURE))?)
    };
    match read() {
        Ok(verdict) => Ok(verdict),
        Err(Flaw::Unproven(reason)) => Ok(Verdict::invalid(&reason)),
        Err(Flaw::Unreadable(error)) => Err(error.in_file(name)),
    }
}

/// [`verify()`] on a signed game, for which only a matching with the most pairs is valid.
pub fn verify_pairing(game: &SignedGame, result: impl Read, name: &str) -> Result<Verdict, ReadError> {
    verify(game, result, name)
}

/// [`verify()`] on a game under these capacities.
pub fn verify_within(
    game: &Game,
    capacities: &[usize],
    result: impl Read,
    name: &str,
) -> Result<Verdict, ReadError> {
    verify(Instance::from(game).within(capacities), result, name)
}

/// [`verify()`] on a signed game under these capacities.
pub fn verify_pairing_within(
    game: &SignedGame,
    capacities: &[usize],
    result: impl Read,
    name: &str,
) -> Result<Verdict, ReadError> {
    verify(Instance::from(game).within(capacities), result, name)
}

/// The objective that a result claims, which says how to read its game. Nothing is checked.
pub fn claimed_objective(result: &[u8]) -> Objective {
    let claimed = || {
        let text = io::decode_text(result, CURE).ok()?;
        let document = Document::new(&text).ok()?;
        let leftovers = Leftovers::default();
        Some(Claim::of(document.root().ok()?, &leftovers).ok()?.objective)
    };
    claimed().unwrap_or(Objective::Heaviest)
}

/// Release 2 dropped each negative weight, and a matrix's 0, before it took the outside options off. Where that matters, a
/// later certificate says that it has all weights, and an earlier one is held against the game that it was found in.
fn judge_any_release(instance: &Instance, root: Json) -> Result<Verdict, Flaw> {
    let (outcome, game) = (judge(instance, root), instance.game());
    let may_be_earlier = || {
        let fits = |it: Claim| {
            !it.has_all_weights && it.objective == Objective::Heaviest && it.command != Command::Ranges
        };
        instance.quantities.is_none() && Claim::of(root, &Leftovers::default()).is_ok_and(fits)
    };
    if outcome.is_ok() || !has_all_weights(game) || !may_be_earlier() {
        return outcome;
    }
    let tests: [fn(&Amount) -> bool; 2] = [|weight| !weight.is_negative(), Amount::is_positive];
    let earlier = |keeps| judge(&instance.with_pairs(game.keeping(keeps), Objective::Heaviest), root).ok();
    let Some(mut verdict) = tests.into_iter().find_map(earlier) else { return outcome };
    verdict.reason += ", but only among the pairs that lose nothing before the outside options";
    Ok(verdict)
}

fn judge(instance: &Instance, root: Json) -> Result<Verdict, Flaw> {
    let leftovers = Leftovers::default();
    let claim = Claim::of(root, &leftovers)?;
    let (command, objective) = (claim.command, claim.objective);
    let mut reason = claim.judge(instance)?.into_owned();
    let noun = if instance.quantities.is_some() { "unit" } else { "pair" };
    reason.extend(objective.count().map(|count| format!(", of those with {}", counted(count, noun))));
    if instance.game().is_savings() && objective == Objective::Lightest {
        reason += ", in what the players save on their costs";
    }
    Ok(Verdict { proven: Some(command), reason, unchecked: leftovers.unchecked()? })
}
