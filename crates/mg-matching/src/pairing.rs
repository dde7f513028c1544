//! The best matching of a network, under any objective.

use std::convert::Infallible;

use mg_graph::internal::{Graph, IBig, Int, Weights};
use mg_graph::{Amount, Edge, Network, Player, with_graph};

use crate::internal::blossom::{solve_in_rounds, solve_up_to};
use crate::internal::{self, Integral, Shifted, Stage, by_prices, exact_duals};
use crate::{Blossom, Objective};

/// The best matching of any network, by the fastest algorithm for it.
///
/// Among equally good matchings, the same network always gives the same one.
///
/// ```
/// use mg_matching::{Network, Objective, pairing};
///
/// let network = Network::from_edges(4, [(0, 1, 2), (0, 2, -2), (1, 2, 1), (1, 3, -1), (2, 3, -6)])?;
/// assert_eq!(pairing(&network, Objective::Heaviest).pairs(), [[0, 1]]);
/// assert_eq!(pairing(&network, Objective::HeaviestOfMostPairs).pairs(), [[0, 2], [1, 3]]);
/// let cheapest = pairing(&network, Objective::LightestOfMostPairs);
/// assert_eq!((cheapest.edges(), cheapest.value().to_string()), (&[0, 4][..], "-4".into()));
/// cheapest.check(&network)?;
/// assert_eq!(pairing(&network, Objective::LightestOf(1)).pairs(), [[2, 3]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn pairing(network: &Network, objective: Objective) -> Pairing {
    let early_stop = objective.count().filter(|&count| count < network.player_count() / 2);
    let by_trees = || {
        with_graph!(network, graph => {
            let Shifted { gains, shift } = Shifted::new(graph, objective);
            let gains = network.graph_with(&gains);
            let integral = match early_stop {
                Some(count) => Stage::Trees.is_on().then(|| solve_up_to(gains, count)),
                // Equal weights have a faster engine of their own.
                None => (Stage::Rounds.is_on() && internal::common_weight(gains).is_none()).then(|| solve_in_rounds(gains)),
            };
            Some(Pairing::from_engine(network, objective, gains, &shift.big(), integral??))
        })
    };
    objective.wants_most_pairs().then(by_trees).flatten().unwrap_or_else(|| by_shifting(network, objective))
}

/// The best matching as the heaviest one under shifted weights. For a number of pairs, it searches for the shift.
pub(crate) fn by_shifting(network: &Network, objective: Objective) -> Pairing {
    let best = of_any_size(network, objective);
    let Some(count) = objective.count().filter(|&count| count < best.edges.len()) else { return best };
    let Ok((edges, mut proof)) = by_prices(network, (objective, count), best.edges, |priced| {
        let Pairing { edges, proof, .. } = of_any_size(priced, Objective::Heaviest);
        Ok::<_, Infallible>((edges, proof))
    });
    // Only capacities have stems.
    proof.blossoms.iter_mut().for_each(|blossom| blossom.stem = None);
    Pairing::new(network, objective, edges, proof)
}

/// It passes over the objective's count, and works at the width that the sums of the shifted weights need.
fn of_any_size(network: &Network, objective: Objective) -> Pairing {
    let (gains, shift) = with_graph!(network, graph => {
        let Shifted { gains, shift } = Shifted::new(graph, objective);
        (Weights::narrowest(gains.into_vec(), network.player_count()), shift.big())
    });
    with_graph!(network, &gains, gains => {
        Pairing::from_engine(network, objective, gains, &shift, internal::heaviest(gains))
    })
}

/// A least-cost matching that leaves nobody single, or the proof that there is none.
///
/// ```
/// use mg_matching::{Network, perfect_matching};
///
/// let star = Network::from_edges(4, [(0, 1, 5), (0, 2, 3), (0, 3, 4)])?;
/// let largest = perfect_matching(&star).unwrap_err().into_largest();
/// assert_eq!((largest.pairs(), &largest.proof().barrier[..]), (&[[0, 2]][..], &[0][..]));
/// # Ok::<(), mg_graph::Error>(())
/// ```
pub fn perfect_matching(network: &Network) -> Result<Pairing, NoPerfectMatching> {
    let largest = pairing(network, Objective::LightestOfMostPairs);
    if largest.is_perfect() { Ok(largest) } else { Err(NoPerfectMatching(Box::new(largest))) }
}

/// Disjoint pairs of a [`Network`], in its own numbers, with the proof that they are the best.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pairing {
    objective: Objective,
    edges: Vec<usize>,
    pairs: Vec<[usize; 2]>,
    mates: Vec<Option<Player>>,
    value: Amount,
    proof: Proof,
}

/// Why no matching beats a [`Pairing`].
///
/// The multiplier and the duals of a pair's players and of the blossoms around both reach the pair's
/// [gain](Objective). So no matching with as many pairs gains more than the multiplier for each pair, all players'
/// duals, and each blossom's dual for each pair that fits in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// Each player's dual, which is not negative.
    pub duals: Vec<Amount>,
    /// The blossoms, parents first.
    pub blossoms: Vec<Blossom<usize>>,
    /// The dual of the number of pairs. It is 0 where that number is free.
    pub multiplier: Amount,
    /// If the most pairs are wanted, a Tutte–Berge set. Without these players the others fall into parts, and each
    /// part of odd size leaves a player single or takes one of them. That forces as many singles as there are.
    pub barrier: Vec<usize>,
}

impl Proof {
    /// The proof with these fields.
    pub fn new(
        duals: Vec<Amount>,
        blossoms: Vec<Blossom<usize>>,
        multiplier: Amount,
        barrier: Vec<usize>,
    ) -> Self {
        Self { duals, blossoms, multiplier, barrier }
    }
}

impl Pairing {
    /// An answer from elsewhere, which is only a claim until it passes [`check`](Self::check).
    /// Panics if it names an edge that the network does not have.
    pub fn new(network: &Network, objective: Objective, mut edges: Vec<usize>, proof: Proof) -> Self {
        edges.sort_unstable();
        let pairs: Vec<_> = edges.iter().map(|&edge| network.ends(edge)).collect();
        let mut mates = vec![None; network.player_count()];
        for &[u, v] in &pairs {
            (mates[u], mates[v]) = (Some(Player::new(v)), Some(Player::new(u)));
        }
        let value = edges.iter().map(|&edge| network.weight(edge)).sum();
        Self { objective, edges, pairs, mates, value, proof }
    }

    /// From the heaviest matching under `gains`, which are the true ones plus `shift`.
    fn from_engine<W: Int>(
        network: &Network,
        objective: Objective,
        gains: Graph<W>,
        shift: &IBig,
        mut integral: Integral<W>,
    ) -> Self {
        let singles = integral.mate.iter().filter(|mate| mate.is_none()).count();
        let (mut multiplier_x4, mut barrier) = (-shift.twice().twice(), Vec::new());
        let has_count = objective.count() == Some((integral.mate.len() - singles) / 2);
        if objective.wants_most_pairs() && (singles == 0 || has_count) {
            // The shift is in every dual, and this takes it out again. Any singles have the least.
            let least = integral.dual_x4.iter().min().map_or(W::ZERO, W::clone);
            integral.dual_x4.iter_mut().for_each(|dual| *dual -= &least);
            multiplier_x4 += least.big().twice();
        } else if objective.wants_most_pairs() && singles > 1 {
            barrier = internal::cardinality::barrier(gains, &integral.mate).map(Player::index).collect();
        }
        let (duals, blossoms) = exact_duals(&integral, network.denominator(), Player::index);
        let multiplier = multiplier_x4.over(&(network.denominator() * 4u8));
        let edges = integral.edges(|edge| gains.ends[edge]).map(Edge::index).collect();
        Self::new(network, objective, edges, Proof { duals, blossoms, multiplier, barrier })
    }

    /// What it is the best at.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// The total weight of the pairs.
    pub fn value(&self) -> &Amount {
        &self.value
    }

    /// The numbers of the matched edges, in order.
    pub fn edges(&self) -> &[usize] {
        &self.edges
    }

    /// The players of each of [`edges`](Self::edges).
    pub fn pairs(&self) -> &[[usize; 2]] {
        &self.pairs
    }

    /// Whom a player is matched with. Panics if there is no such player.
    pub fn mate(&self, player: usize) -> Option<usize> {
        self.mates[player].map(Player::index)
    }

    /// Whether everyone is matched.
    pub fn is_perfect(&self) -> bool {
        2 * self.pairs.len() == self.mates.len()
    }

    /// The evidence that [`check`](Self::check) goes by.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }
}

/// A network has no perfect matching.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no perfect matching: at most {} of the {} players can be paired", 2 * self.0.pairs.len(), self.0.mates.len())]
pub struct NoPerfectMatching(Box<Pairing>);

impl NoPerfectMatching {
    /// The least-cost matching with the most pairs. Its [`barrier`](Proof::barrier) proves that none has more.
    pub fn into_largest(self) -> Pairing {
        *self.0
    }
}
