//! Judging a result of `fair-matching`. It states its own groups and targets.

use indexmap::IndexSet;
use mg_graph::io::Groups;
use mg_graph::io::json::Json;
use mg_graph::{Amount, Game};
use mg_solutions::verify;

use super::evidence;
use super::flaw::Flaw;
use super::judge::Proven;
use super::statements::{Statements, distinct_members};
use crate::key::Key;

/// Proven the shares again would take as long as solving.
const OF_THE_SHARES: [Key; 6] =
    [Key::Rule, Key::Exact, Key::Samples, Key::Seed, Key::Confidence, Key::Intervals];

pub(super) fn judge(
    game: &Game,
    given: Option<&Groups>,
    mut result: Statements,
    mut certificate: Statements,
) -> Proven {
    if game.outside_options().is_some() {
        return Err(Flaw::Unproven("fair-matching takes no outside options".to_owned()));
    }
    let (names, targets): (IndexSet<_>, Vec<_>) =
        evidence::named_amounts(result.required(Key::Targets)?)?.into_iter().unzip();
    let groups = owners(game, &names, certificate.required(Key::Groups)?)?;
    let differs = |given: &Groups| {
        game.players().find(|it| given.names[given.owners[it.index()]] != names[groups[it.index()]])
    };
    if let Some(player) = given.and_then(differs) {
        return Err(Flaw::Unproven(format!("the result has {:?} in another group", game.name(player))));
    }
    let edges = evidence::edges(game, result.required(Key::Pairs)?)?;
    let barrier = evidence::players(game.as_ref(), certificate.required(Key::Barrier)?)?;
    let received =
        verify::fair_matching(game, &groups, &targets, &edges, &barrier).map_err(|fault| match fault {
            verify::Fault::Transfer { from, to, .. } => Flaw::Unproven(format!(
                "nothing rules out moving a match from {:?} to {:?}, which would be fairer",
                names[from], names[to]
            )),
            verify::Fault::Matching(fault) => fault.into(),
            fault => fault.into(),
        })?;
    result.demand(Key::Value, &Amount::from(2 * edges.len()))?;
    // Release 2 did not choose among the fair matchings.
    let of_weight = certificate.optional_object(Key::Matching)?;
    let is_heaviest = of_weight.is_some();
    if let Some(proof) = of_weight {
        let ties = verify::Ties::of(game, &groups, &targets, &edges, &barrier)?;
        ties.check(&evidence::proof_within(ties.game().as_ref(), true, proof)?)?;
        result.agree(Key::Weight, &edges.iter().map(|&edge| game.weight(edge)).sum::<Amount>())?;
    }

    let brought = by_group(&names, Key::Credits, &mut certificate)?;
    let received = Vec::from_iter(received.into_iter().map(Amount::from));
    let less = |amounts: &[Amount]| {
        Vec::from_iter(targets.iter().zip(amounts).map(|(target, amount)| target - amount))
    };
    for (key, proven) in
        [(Key::Shares, less(&brought)), (Key::Credits, less(&received)), (Key::Received, received)]
    {
        let stated = by_group(&names, key, &mut result)?;
        if let Some(at) = (0..names.len()).find(|&at| stated[at] != proven[at]) {
            let cause =
                format!("{} of {:?} must be {}, not {}", key.name(), names[at], proven[at], stated[at]);
            return Err(Flaw::Unproven(cause));
        }
    }
    result.leave_unchecked(Key::Shares);
    OF_THE_SHARES.into_iter().for_each(|key| result.pass_over(key));
    let whose = if given.is_some() { "" } else { " of the stated groups" };
    let weight = if is_heaviest { ", or as close and is heavier" } else { "" };
    Ok(format!(
        "no matching has more pairs, and none with as many comes closer to the stated targets{whose}{weight}"
    )
    .into())
}

fn place(names: &IndexSet<String>, group: &str) -> Result<usize, Flaw> {
    names.get_index_of(group).ok_or_else(|| Flaw::Unproven(format!("the group {group:?} has no target")))
}

fn owners(game: &Game, names: &IndexSet<String>, object: Json) -> Result<Vec<usize>, Flaw> {
    let mut owners = vec![None; game.player_count()];
    for (name, group) in distinct_members(object)? {
        owners[evidence::player(game, &name)?.index()] = Some(place(names, &group.text()?)?);
    }
    let missing = |player| Flaw::Unproven(format!("the player {:?} has no group", game.name(player)));
    game.players().zip(owners).map(|(player, owner)| owner.ok_or_else(|| missing(player))).collect()
}

/// One amount for each group, no more and no fewer.
fn by_group(names: &IndexSet<String>, key: Key, stored: &mut Statements) -> Result<Vec<Amount>, Flaw> {
    let mut amounts = vec![None; names.len()];
    for (name, amount) in evidence::named_amounts(stored.required(key)?)? {
        amounts[place(names, &name)?] = Some(amount);
    }
    let missing = |name| Flaw::Unproven(format!("{} lacks the group {name:?}", key.name()));
    names.iter().zip(amounts).map(|(name, amount)| amount.ok_or_else(|| missing(name))).collect()
}
