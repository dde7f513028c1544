//! What is said of pairs whose weights are ranks, or the scores of exchanges.

use std::collections::BTreeMap;

use mg_graph::text::counted;
use mg_graph::{Amount, Edge, Meaning, Network, Player, SignedGame};
use mg_matching::{Objective, pairing};

use super::{Advice, Answer, Names};

impl Answer {
    /// Each further exchange is two more patients, whatever the scores.
    pub(super) fn more_exchanges(&mut self, game: &SignedGame, count: usize) {
        let network = game.network();
        let edges = (0..network.edge_count()).map(|edge| network.ends(edge)).map(|[u, v]| (u, v, 1));
        if network.player_count() >= 2 * count + 2
            && let Meaning::Exchanges(_) = game.wording().meaning
            && let Ok(unweighted) = Network::from_edges(network.player_count(), edges)
            && let most = pairing(&unweighted, Objective::HeaviestOfMostPairs).pairs().len()
            && most > count
        {
            let fact = format!(
                "More pairs were possible, at a total that may be lower: {} and not {count}",
                pair_count(game, most)
            );
            self.advise(&fact, Advice::MostPairs);
        }
    }
}

/// In a kidney pool each player is itself a pair.
pub(crate) fn pair_count(game: &SignedGame, count: usize) -> String {
    counted(count, if let Meaning::Exchanges(_) = game.wording().meaning { "exchange" } else { "pair" })
}

pub(super) fn transplant(
    donors: &BTreeMap<(String, Option<String>), String>,
    [giver, recipient]: [&str; 2],
) -> String {
    let donor = |recipient: Option<&str>| donors.get(&(giver.to_owned(), recipient.map(str::to_owned)));
    match donor(Some(recipient)).or_else(|| donor(None)) {
        Some(donor) => format!("donor {donor} gives to {recipient}"),
        None => format!("the donor of {giver} gives to {recipient}"),
    }
}

/// How many got which choice, if the weights are ranks.
pub(crate) fn ranks_won(game: &SignedGame, edges: &[Edge]) -> Option<String> {
    const ORDINALS: [&str; 10] =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
    let network = game.given();
    let is_rank = |weight: Amount| weight.is_integer() && weight.is_positive();
    let ranks: Vec<Amount> = match &game.wording().meaning {
        Meaning::Ranks
            if game.market().is_some() && (0..network.edge_count()).all(|it| is_rank(network.weight(it))) =>
        {
            edges.iter().map(|edge| network.weight(edge.index())).collect()
        }
        Meaning::MutualRanks(ranks) => {
            let ways = edges.iter().map(|&edge| game.pair(edge)).flat_map(|[u, v]| [[u, v], [v, u]]);
            let rank = |way: [Player; 2]| ranks.get(&way.map(|it| game.name_of(it).to_owned()).into());
            ways.map(|way| rank(way).map(|&it| it.into())).collect::<Option<_>>()?
        }
        _ => return None,
    };
    let mut counts = BTreeMap::<usize, usize>::new();
    for rank in &ranks {
        *counts
            .entry((1..=ORDINALS.len()).take_while(|&it| Amount::from(it) < *rank).count())
            .or_default() += 1;
    }
    let part = |(at, (&place, count)): (usize, (&usize, &usize))| match (at, ORDINALS.get(place)) {
        (0, Some(ordinal)) => format!("{count} got their {ordinal} choice"),
        (0, None) => format!("{count} got a choice after their tenth"),
        (_, Some(ordinal)) => format!("{count} their {ordinal}"),
        (_, None) => format!("{count} a later one"),
    };
    (!counts.is_empty()).then(|| Vec::from_iter(counts.iter().enumerate().map(part)).join(", ") + ".")
}
