//! From the stored form back to the libraries' answers and evidence.

use std::collections::HashSet;

use mg_graph::io::json::Json;
use mg_graph::{Amount, Edge, Game, Player, SignedGame};
use mg_matching::{BMatching, Blossom, HalfMatching, Matching, Objective, Pairing, Proof};
use mg_solutions::Allocation;
use mg_solutions::verify::{Budget, Constraint, Packing, Tightness};

use super::flaw::{Flaw, require};
use super::statements::{Stated, Statements, distinct_members};
use crate::answer::Names;
use crate::key::Key;

pub(super) fn player(game: &impl AsRef<SignedGame>, name: &str) -> Result<Player, Flaw> {
    game.as_ref()
        .player(name)
        .map(Player::new)
        .ok_or_else(|| Flaw::Unproven(format!("the game has no player {name:?}")))
}

pub(super) fn two(list: Json) -> Result<[Json; 2], Flaw> {
    Ok(list.array()?.try_into().map_err(|_| list.fault("expected a list of two"))?)
}

fn edge(game: &impl AsRef<SignedGame>, pair: Json) -> Result<Edge, Flaw> {
    let [u, v] = two(pair)?;
    let (u, v) = (u.text()?, v.text()?);
    game.as_ref()
        .edge(player(game, &u)?, player(game, &v)?)
        .ok_or_else(|| Flaw::Unproven(format!("the game has no pair {u:?} and {v:?}")))
}

/// A list of distinct pairs.
pub(super) fn edges(game: &impl AsRef<SignedGame>, pairs: Json) -> Result<Vec<Edge>, Flaw> {
    let edges = pairs.array()?.into_iter().map(|pair| edge(game, pair)).collect::<Result<Vec<_>, _>>()?;
    let mut seen = HashSet::with_capacity(edges.len());
    if let Some(&repeat) = edges.iter().find(|&&edge| !seen.insert(edge)) {
        let [u, v] = game.as_ref().network().ends(repeat.index()).map(|end| game.as_ref().name(end));
        return Err(Flaw::Unproven(format!("the pair {u:?} and {v:?} is listed twice")));
    }
    // Such a pair weighs 0 among the surpluses, and would hide what it loses.
    let game = game.as_ref();
    let loses = |edge: &usize| game.true_surplus(*edge) != game.network().weight(*edge);
    if let Some(edge) = game.outside_options().and_then(|_| edges.iter().map(|edge| edge.index()).find(loses))
    {
        let [u, v] = game.network().ends(edge).map(|end| game.name(end));
        return Err(Flaw::Unproven(format!("the pair {u:?} and {v:?} earns less than its outside options")));
    }
    Ok(edges)
}

fn flows(game: &impl AsRef<SignedGame>, list: Json) -> Result<Vec<(Edge, Amount)>, Flaw> {
    let mut flows = Vec::new();
    for entry in list.array()? {
        let [pair, flow] = two(entry)?;
        flows.push((edge(game, pair)?, flow.amount()?));
    }
    list.check_sum(flows.iter().map(|(_, flow)| flow))?;
    Ok(flows)
}

pub(super) fn named_amounts(object: Json) -> Result<Vec<(String, Amount)>, Flaw> {
    let mut amounts = Vec::new();
    for (name, amount) in distinct_members(object)? {
        amounts.push((name, amount.amount()?));
    }
    object.check_sum(amounts.iter().map(|(_, amount)| amount))?;
    Ok(amounts)
}

/// Amounts for some of the players.
fn by_name(game: &impl AsRef<SignedGame>, object: Json) -> Result<Vec<(Player, Amount)>, Flaw> {
    named_amounts(object)?.into_iter().map(|(name, amount)| Ok((player(game, &name)?, amount))).collect()
}

/// One amount for each player, no more and no fewer.
pub(super) fn allocation(game: &impl AsRef<SignedGame>, object: Json) -> Result<Allocation, Flaw> {
    Ok(for_all(game, by_name(game, object)?)?.into())
}

/// These entries in player order, if everyone has one.
pub(super) fn for_all<T: Clone>(
    game: &impl AsRef<SignedGame>,
    entries: Vec<(Player, T)>,
) -> Result<Vec<T>, Flaw> {
    let mut amounts = vec![None; game.as_ref().network().player_count()];
    for (player, amount) in entries {
        amounts[player.index()] = Some(amount);
    }
    let missing =
        |player| Flaw::Unproven(format!("the player {:?} has no amount", game.as_ref().name(player)));
    amounts.into_iter().enumerate().map(|(player, amount)| amount.ok_or_else(|| missing(player))).collect()
}

/// Payoffs as they are stored, as those of the game that the checkers see.
pub(super) fn payoffs(game: &Game, object: Json) -> Result<Allocation, Flaw> {
    Ok(allocation(game, object)?.less_options(game))
}

/// The two shares of each of `pairs`, less the outside options, in the order of the game's edges and their ends.
pub(super) fn payments(game: &Game, pairs: Json, list: Json) -> Result<Vec<[Amount; 2]>, Flaw> {
    let (pairs, stored) = (pairs.array()?, list.array()?);
    if pairs.len() != stored.len() {
        return Err(Flaw::Unproven("payments must have two shares for each of pairs".to_owned()));
    }
    let mut payments = Vec::new();
    for (pair, payment) in pairs.into_iter().zip(stored) {
        let (edge, [first, second]) = (edge(game, pair)?, two(payment)?);
        let is_in_order = player(game, &two(pair)?[0].text()?)? == game.ends(edge)[0];
        let [first, second] = if is_in_order { [first, second] } else { [second, first] };
        payments.push((edge, [first.amount()?, second.amount()?]));
    }
    list.check_sum(Vec::from_iter(payments.iter().flat_map(|(_, shares)| shares)).into_iter())?;
    payments.sort_by_key(|&(edge, _)| edge);
    let net = |(edge, shares): (Edge, [Amount; 2])| {
        [0, 1].map(|end| game.as_ref().without_option(&shares[end], &game.option(game.ends(edge)[end])))
    };
    Ok(payments.into_iter().map(net).collect())
}

pub(super) fn players(game: &SignedGame, names: Json) -> Result<Vec<Player>, Flaw> {
    names.array()?.into_iter().map(|name| player(game, &name.text()?)).collect()
}

/// What so many pairs trade.
pub(super) fn units(list: Json, count: usize) -> Result<Vec<Amount>, Flaw> {
    let units = list.array()?.into_iter().map(|it| it.amount()).collect::<Result<Vec<_>, _>>()?;
    list.check_sum(units.iter())?;
    require(units.len() == count, "units must have an amount for each of pairs").map(|()| units)
}

/// Gives a stored stem its number.
type Stems<'a> = &'a mut dyn FnMut(Json) -> Result<usize, Flaw>;

/// The duals of the players and the blossoms.
pub(super) fn duals<P>(
    game: &SignedGame,
    player: fn(Player) -> P,
    proof: &mut Statements,
    mut stems: Option<Stems>,
) -> Result<(Vec<Amount>, Vec<Blossom<P>>), Flaw> {
    let duals = allocation(game, proof.required(Key::Duals)?)?;
    let (list, mut blossoms) = (proof.required(Key::Blossoms)?, Vec::new());
    for stored in list.array()? {
        let mut stored = proof.inner(Key::Blossoms, stored)?;
        let players = players(game, stored.required(Key::Players)?)?.into_iter().map(player).collect();
        let parent = stored.optional(Key::Parent).map(usize::read).transpose()?;
        let mut blossom = Blossom::new(players, parent, stored.amount(Key::Dual)?);
        if let Some(number) = &mut stems
            && let Some(stem) = stored.optional(Key::Stem)
        {
            blossom.stem = Some(number(stem)?);
        }
        blossoms.push(blossom);
    }
    list.check_sum(blossoms.iter().map(|blossom| &blossom.dual))?;
    Ok((duals.into(), blossoms))
}

pub(super) fn matching(game: &Game, pairs: Json, mut proof: Statements) -> Result<Matching, Flaw> {
    let pairs = edges(game, pairs)?;
    let (duals, blossoms) = duals(game.as_ref(), |it| it, &mut proof, None)?;
    Ok(Matching::new(game, pairs, duals, blossoms))
}

pub(super) fn pairing(
    game: &SignedGame,
    objective: Objective,
    pairs: Json,
    mut proof: Statements,
) -> Result<Pairing, Flaw> {
    let pairs = edges(game, pairs)?.into_iter().map(Edge::index).collect();
    let (duals, blossoms) = duals(game, Player::index, &mut proof, None)?;
    let barrier = players(game, proof.required(Key::Barrier)?)?.into_iter().map(Player::index).collect();
    let proof = Proof::new(duals, blossoms, proof.amount(Key::Multiplier)?, barrier);
    Ok(Pairing::new(game.network(), objective, pairs, proof))
}

pub(super) fn b_matching(
    game: &SignedGame,
    capacities: &[usize],
    objective: Objective,
    pairs: Json,
    proof: Statements,
) -> Result<BMatching, Flaw> {
    let pairs = edges(game, pairs)?.into_iter().map(Edge::index).collect();
    let proof = proof_within(game, objective.wants_most_pairs(), proof)?;
    Ok(BMatching::new(game.network(), capacities, objective, pairs, proof))
}

/// A proof under capacities.
pub(super) fn proof_within(
    game: &SignedGame,
    has_multiplier: bool,
    mut proof: Statements,
) -> Result<Proof, Flaw> {
    let (duals, blossoms) =
        duals(game, Player::index, &mut proof, Some(&mut |stem| Ok(edge(game, stem)?.index())))?;
    let multiplier = if has_multiplier { proof.amount(Key::Multiplier)? } else { Amount::ZERO };
    Ok(Proof::new(duals, blossoms, multiplier, Vec::new()))
}

/// The pairs of a witness or of a proof, with this cover.
pub(super) fn half_pairs(
    game: &Game,
    stored: &mut Statements,
    cover: Vec<Amount>,
) -> Result<HalfMatching, Flaw> {
    let whole = edges(game, stored.required(Key::Pairs)?)?;
    Ok(HalfMatching::new(game, whole, edges(game, stored.required(Key::HalfPairs)?)?, cover))
}

pub(super) fn half_matching(game: &Game, mut proof: Statements) -> Result<HalfMatching, Flaw> {
    let cover = allocation(game, proof.required(Key::Cover)?)?;
    half_pairs(game, &mut proof, cover.into())
}

pub(super) fn tightness(game: &Game, mut proof: Statements) -> Result<Tightness, Flaw> {
    let cycles = proof.required(Key::OddSets)?.array()?;
    let odd_sets = cycles.into_iter().map(|cycle| edges(game, cycle)).collect::<Result<_, _>>()?;
    Ok(Tightness::new(proof.amount(Key::Degree)?, odd_sets, flows(game, proof.required(Key::Flows)?)?))
}

pub(super) fn budget(game: &Game, mut proof: Statements) -> Result<Budget, Flaw> {
    let players = by_name(game, proof.required(Key::Players)?)?;
    let pairs = flows(game, proof.required(Key::Pairs)?)?;
    let mut rows: Vec<_> = players.into_iter().map(|(u, weight)| (Constraint::Player(u), weight)).collect();
    rows.extend(pairs.into_iter().map(|(edge, weight)| (Constraint::Pair(edge), weight)));
    Ok(Budget::new(rows, proof.amount(Key::Multiplier)?))
}

pub(super) fn packing(game: &Game, mut proof: Statements) -> Result<Packing, Flaw> {
    Ok(Packing::new(proof.amount(Key::Degree)?, flows(game, proof.required(Key::Flows)?)?))
}
