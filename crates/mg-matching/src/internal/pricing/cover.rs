//! The duals that a solver leaves, and what its odd sets give to any pair.

use mg_graph::internal::{IndexVec, Int, common_denominator, numerator_over, ratio};
use mg_graph::{Edge, Player};

use crate::Proof;
use crate::internal::{Integral, OddSetId};

/// A pair is covered if the multiplier and the duals of its players and of the sets around both reach `scale` times its gain.
pub struct Cover {
    /// It is above 0.
    pub scale: i128,
    /// By player.
    pub duals: IndexVec<Player, i128>,
    /// The dual of the number of pairs.
    pub multiplier: i128,
    pub(super) innermost: IndexVec<Player, Option<OddSetId>>,
    /// Parents first.
    pub(super) odd_sets: IndexVec<OddSetId, Set>,
}

pub(super) struct Set {
    pub parent: Option<OddSetId>,
    pub dual: i128,
    pub stem: Option<Edge>,
}

impl Cover {
    /// One without odd sets.
    pub fn plain(scale: i128, duals: IndexVec<Player, i128>, multiplier: i128) -> Self {
        Self {
            scale,
            innermost: IndexVec::filled(None, duals.len()),
            duals,
            multiplier,
            odd_sets: IndexVec::default(),
        }
    }

    pub(super) fn of_integral<W: Int>(Integral { dual_x4, innermost, odd_sets, .. }: Integral<W>) -> Self {
        let odd_sets =
            odd_sets.map(|set| Set { parent: set.parent, dual: i128::of(&set.dual_x4), stem: None });
        Self { scale: 4, duals: dual_x4.map(i128::of), multiplier: 0, innermost, odd_sets }
    }

    pub(super) fn of_proof(Proof { duals, blossoms, multiplier, .. }: &Proof) -> Self {
        let all = duals.iter().chain(blossoms.iter().map(|it| &it.dual)).chain([multiplier]);
        let scale = common_denominator(all.map(ratio));
        let whole = |amount| i128::narrow(&numerator_over(ratio(amount), &scale));
        let mut cover = Self::plain(
            i128::narrow(&scale.clone().into()),
            duals.iter().map(whole).collect(),
            whole(multiplier),
        );
        for blossom in blossoms {
            let (parent, stem) = (blossom.parent.map(OddSetId::new), blossom.stem.map(Edge::new));
            let set = cover.odd_sets.push(Set { parent, dual: whole(&blossom.dual), stem });
            blossom.players.iter().for_each(|&player| cover.innermost[Player::new(player)] = Some(set));
        }
        cover
    }

    /// Lets these players, who may have no partner, cover any gain up to this one. That costs nothing.
    pub fn cover_all(&mut self, gain: i128, is_idle: impl Fn(Player) -> bool) {
        let least = self.duals.iter().fold(0, |least, &dual| dual.min(least));
        let enough = (self.scale * gain - self.multiplier - least).max(0);
        self.duals.indices().filter(|&player| is_idle(player)).for_each(|player| self.duals[player] = enough);
    }

    /// One that covers no less, where each set's dual is shared out to its players.
    pub(super) fn flattened(&self) -> Self {
        let nest = Nest::of(self);
        let dual = |(player, dual): (Player, &i128)| dual + nest.around[nest.places[player] as usize] / 2;
        Self::plain(self.scale, self.duals.entries().map(dual).collect(), self.multiplier)
    }
}

/// The odd sets in preorder, after a place 0 for all players. The smallest set around two places is the least parent of
/// the places after the first and up to the second, which a sparse table finds in two looks.
pub(super) struct Nest {
    /// That of each player's smallest set.
    pub places: IndexVec<Player, u32>,
    /// By place, the duals of a set and of all around it.
    pub around: Vec<i128>,
    /// For each k, the least parent of 2^k places from each on.
    least_parents: Vec<Vec<u32>>,
}

impl Nest {
    pub(super) fn of(Cover { innermost, odd_sets, .. }: &Cover) -> Self {
        let count = odd_sets.len() + 1;
        let number = |set: Option<OddSetId>| set.map_or(0, |set| set.index() + 1);
        let mut sizes = vec![1; count];
        (1..count).rev().for_each(|at| sizes[number(odd_sets[OddSetId::new(at - 1)].parent)] += sizes[at]);
        let (mut places, mut next_free) = (vec![0; count], vec![1; count]);
        let (mut around, mut parents) = (vec![0; count], vec![0; count]);
        for (at, set) in (1..).zip(odd_sets.iter()) {
            let (parent, place) = (number(set.parent), next_free[number(set.parent)]);
            (places[at], next_free[at], next_free[parent]) = (place, place + 1, place + sizes[at]);
            (around[place], parents[place]) = (around[places[parent]] + set.dual, places[parent] as u32);
        }
        let mut least_parents = vec![parents];
        for half in (0..count.ilog2()).map(|k| 1 << k) {
            let last = &least_parents[least_parents.len() - 1];
            least_parents.push(last.iter().zip(&last[half..]).map(|(&a, &b)| a.min(b)).collect());
        }
        Self { places: innermost.map(|&set| places[number(set)] as u32), around, least_parents }
    }

    /// The place of the smallest set around both.
    #[inline]
    pub(super) fn meet(&self, one: u32, other: u32) -> u32 {
        let (first, last) = (one.min(other) as usize, one.max(other) as usize);
        if first == 0 || first == last {
            return first as u32;
        }
        let k = (last - first).ilog2() as usize;
        let parents = &self.least_parents[k];
        parents[first + 1].min(parents[last + 1 - (1 << k)])
    }
}
