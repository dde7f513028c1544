//! Fair matchings: one round, or a whole study. Groups own the players by turns.

use anyhow::Result;
use mg_graph::internal::Random;
use mg_graph::{Amount, Game, Player};
use mg_solutions::{Control, FairMatching, Rule, Sampling, fair_matching, fair_shares};

const COUNTRIES: usize = 15;
const ROUNDS: usize = 24;
/// An unmatched pair leaves after so many rounds.
const PATIENCE: usize = 4;

pub fn owners(game: &Game, count: usize) -> Vec<usize> {
    (0..game.player_count()).map(|player| player % count).collect()
}

/// Seeded targets that add up to what can be matched, and differ by up to a half.
pub fn targets(game: &Game, count: usize) -> Vec<Amount> {
    let random = &mut Random::new(1);
    let weights = Vec::from_iter((0..count).map(|_| Amount::from(random.between(1_000, 1_500))));
    let rate = Amount::from(2 * mg_matching::matching(game).pairs().len()) / weights.iter().sum::<Amount>();
    weights.into_iter().map(|weight| weight * &rate).collect()
}

/// A round under the Shapley value.
pub fn round(game: &Game, groups: &[usize], mut credits: Vec<Amount>) -> Result<FairMatching> {
    let control = &Control::default();
    let shares = fair_shares(game, groups, Rule::Shapley, &Sampling::default(), control)?;
    credits.iter_mut().zip(shares.allocation().payoffs()).for_each(|(credit, share)| *credit += share);
    Ok(fair_matching(game, groups, &credits, control)?)
}

/// Each round's pool and matching. A quarter of the pairs are there at the start, and the others arrive evenly.
pub fn study(all: &Game) -> Result<Vec<(Game, FairMatching)>> {
    let (count, first) = (all.player_count(), all.player_count() / 4);
    let arrival =
        |pair: usize| pair.checked_sub(first).map_or(0, |later| 1 + later * (ROUNDS - 1) / (count - first));
    let (mut is_matched, mut credits, mut rounds) =
        (vec![false; count], vec![Amount::ZERO; COUNTRIES], Vec::new());
    for now in 0..ROUNDS {
        let is_waiting =
            |&pair: &usize| !is_matched[pair] && (arrival(pair)..arrival(pair) + PATIENCE).contains(&now);
        let waiting = Vec::from_iter((0..count).filter(is_waiting));
        let pool = all.subgame(waiting.iter().map(|&pair| Player::new(pair)));
        let found = round(&pool, &Vec::from_iter(waiting.iter().map(|pair| pair % COUNTRIES)), credits)?;
        found
            .edges()
            .iter()
            .flat_map(|&edge| pool.ends(edge))
            .for_each(|it| is_matched[waiting[it.index()]] = true);
        credits = found.credits();
        rounds.push((pool, found));
    }
    Ok(rounds)
}
