//! The coalitions whose payoffs are settled: the linear span of those that have been fixed.

use mg_graph::Player;
use mg_graph::internal::{BitTest, Gcd, IBig, IndexVec, UBig, UnsignedAbs};

/// A span, known by the directions in which the payoffs can still move.
pub(crate) struct Span {
    player_count: usize,
    /// A basis of the vectors that add up to 0 over every settled coalition, each in lowest terms.
    pub(super) directions: Vec<IndexVec<Player, IBig>>,
}

impl Span {
    /// Only the grand coalition is settled.
    pub(super) fn new(player_count: usize) -> Self {
        let unit = |one| IndexVec::from_fn(player_count, |player: Player| IBig::from(player.index() == one));
        let mut span = Self { player_count, directions: (0..player_count).map(unit).collect() };
        span.settle(&Vec::from_iter((0..player_count).map(Player::new)));
        span
    }

    /// How fast a coalition's payoff changes along each direction.
    pub(super) fn rates(&self, members: &[Player]) -> Vec<IBig> {
        self.directions
            .iter()
            .map(|direction| members.iter().map(|&player| &direction[player]).sum())
            .collect()
    }

    pub(super) fn settle(&mut self, members: &[Player]) {
        let mut rates = self.rates(members);
        let moving = (0..rates.len()).filter(|&place| !rates[place].is_zero());
        let size = |place: usize| self.directions[place].iter().filter(|entry| !entry.is_zero()).count();
        let Some(place) = moving.min_by_key(|&place| size(place)) else { return };
        let (pivot, pivot_rate) = (self.directions.remove(place), rates.remove(place));
        for (direction, rate) in self.directions.iter_mut().zip(rates).filter(|(_, rate)| !rate.is_zero()) {
            let mut common = UBig::ZERO;
            for (entry, other) in direction.iter_mut().zip(pivot.iter()) {
                *entry = &*entry * &pivot_rate - other * &rate;
                if !entry.is_zero() {
                    common = common.gcd(&*entry);
                }
            }
            direction.iter_mut().for_each(|entry| *entry /= &common);
        }
    }

    /// A number for each player, such that a coalition is settled exactly when its numbers add up to 0.
    ///
    /// Each direction gets a field of bits that is too wide for any sum to spill out of.
    pub(crate) fn signatures(&self) -> IndexVec<Player, IBig> {
        let mut signatures = IndexVec::<Player, _>::filled(IBig::ZERO, self.player_count);
        for direction in &self.directions {
            let width = direction.iter().map(|entry| entry.unsigned_abs()).sum::<UBig>().bit_len();
            for (signature, entry) in signatures.iter_mut().zip(direction.iter()) {
                *signature = (&*signature << width) + entry;
            }
        }
        signatures
    }
}
