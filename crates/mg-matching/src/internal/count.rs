//! A given number of pairs, with or without capacities, from a solver that leaves the number free.
//!
//! The best gain of k pairs is concave in k. So a price on each pair leads to any number: the slope between a choice that is
//! too small and one that is too large either finds one between them, or shows both to be best at that price. Then so is
//! every mixture of the two along alternating trails.

use mg_graph::{Amount, Network};

use crate::{Objective, Proof};

/// The best `count` edges and their proof, from the best choice of some greater size. `heaviest` gives the same for a network.
pub fn by_prices<E>(
    network: &Network,
    (objective, count): (Objective, usize),
    mut large: Vec<usize>,
    heaviest: impl Fn(&Network) -> Result<(Vec<usize>, Proof), E>,
) -> Result<(Vec<usize>, Proof), E> {
    let total =
        |edges: &[usize]| objective.gain(edges.iter().map(|&edge| network.weight(edge)).sum::<Amount>());
    let mut small = Vec::new();
    // Ends, as the two sizes come closer each time.
    loop {
        let price = (total(&large) - total(&small)) / Amount::from(large.len() - small.len());
        let (best, mut proof) = heaviest(&network.priced(objective.gain(1), &price))?;
        proof.multiplier = price;
        if best.len() == count {
            return Ok((best, proof));
        } else if best.len() <= small.len() || best.len() >= large.len() {
            let edges = mixture(network, &small, &large, count);
            move_stems(network, &mut proof, best.iter().chain(&edges));
            return Ok((edges, proof));
        } else if best.len() < count {
            small = best;
        } else {
            large = best;
        }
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
