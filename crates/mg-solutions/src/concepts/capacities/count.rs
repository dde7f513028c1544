//! A given number of pairs under capacities.
//!
//! The best gain of k pairs is concave in k. So a price on each pair leads to any number: the slope between a choice that is
//! too small and one that is too large either finds one between them, or shows both to be best at that price. Then so is
//! every mixture of the two along alternating trails.

use mg_graph::{Amount, Network};
use mg_matching::{BMatching, Objective, Proof};

use super::of_any_size;
use crate::{Control, Error};

pub(super) fn b_matching(
    network: &Network,
    capacities: &[usize],
    (objective, count): (Objective, usize),
    control: &Control,
) -> Result<BMatching, Error> {
    let largest = of_any_size(network, capacities, objective, control)?;
    if largest.edges().len() <= count {
        return Ok(largest);
    }
    let gain = |edge: usize| objective.gain(network.weight(edge));
    let total = |edges: &[usize]| edges.iter().copied().map(gain).sum::<Amount>();
    let (mut small, mut large) = (Vec::new(), largest.edges().to_vec());
    // Ends, as the two sizes come closer each time.
    loop {
        let price = (total(&large) - total(&small)) / Amount::from(large.len() - small.len());
        let edges = (0..network.edge_count()).map(|edge| (network.ends(edge), gain(edge) - &price));
        let priced = Network::from_edges(network.player_count(), edges.map(|([u, v], gain)| (u, v, gain)));
        let priced = priced.map_err(|cause| Error::Unsupported(cause.to_string()))?;
        let best = of_any_size(&priced, capacities, Objective::Heaviest, control)?;
        let size = best.edges().len();
        let edges = if size == count {
            best.edges().to_vec()
        } else if size <= small.len() || size >= large.len() {
            mixture(network, &small, &large, count)
        } else {
            *(if size < count { &mut small } else { &mut large }) = best.edges().to_vec();
            continue;
        };
        let mut proof = best.proof().clone();
        proof.multiplier = price;
        move_stems(network, &mut proof, best.edges().iter().chain(&edges));
        return Ok(BMatching::new(network, capacities, objective, edges, proof));
    }
}

/// Turns `small` into `large` trail by trail, until it has `count` edges.
fn mixture(network: &Network, small: &[usize], large: &[usize], count: usize) -> Vec<usize> {
    let [mut is_chosen, mut is_wanted] = [(); 2].map(|()| vec![false; network.edge_count()]);
    small.iter().for_each(|&edge| is_chosen[edge] = true);
    large.iter().for_each(|&edge| is_wanted[edge] = true);
    // Each player's edges to drop, and to take.
    let mut changes = vec![[Vec::new(), Vec::new()]; network.player_count()];
    let mut lack = vec![0isize; network.player_count()];
    for &edge in small.iter().chain(large).filter(|&&edge| is_chosen[edge] != is_wanted[edge]) {
        for end in network.ends(edge) {
            changes[end][usize::from(is_wanted[edge])].push(edge);
            lack[end] += if is_wanted[edge] { 1 } else { -1 };
        }
    }
    let mut size = small.len();
    for start in 0..network.player_count() {
        while size < count && lack[start] > 0 {
            let (mut player, mut takes) = (start, true);
            while let Some(edge) = changes[player][usize::from(takes)].pop() {
                if std::mem::replace(&mut is_chosen[edge], takes) != takes {
                    let [u, v] = network.ends(edge);
                    (player, takes) = (u + v - player, !takes);
                }
            }
            lack[start] -= 1;
            lack[player] += if takes { 1 } else { -1 };
            size += usize::from(!takes);
        }
    }
    (0..network.edge_count()).filter(|&edge| is_chosen[edge]).collect()
}

/// Keeps the edges that each blossom covers while these are flipped. Two best choices differ from those in at most one edge
/// that leaves it, so all but the new stem cancel.
fn move_stems<'a>(network: &Network, proof: &mut Proof, flipped: impl Iterator<Item = &'a usize>) {
    let mut at_players = vec![0; network.player_count()];
    flipped.for_each(|&edge| network.ends(edge).into_iter().for_each(|end| at_players[end] ^= edge + 1));
    let mut leaving = vec![0; proof.blossoms.len()];
    for (at, blossom) in proof.blossoms.iter_mut().enumerate().rev() {
        let own = blossom.players.iter().fold(leaving[at], |all, &player| all ^ at_players[player]);
        blossom.parent.into_iter().for_each(|parent| leaving[parent] ^= own);
        blossom.stem = (own ^ blossom.stem.map_or(0, |stem| stem + 1)).checked_sub(1);
    }
}
