//! Sets of players as blocks of bits, so that a scan reads many links at once.

use std::ops::{BitAnd, BitOr, Not};

use mg_graph::Player;
use mg_graph::internal::Lists;

const WORD: usize = u64::BITS as usize;

/// A set among 64·`N` consecutive players.
#[derive(Clone, Copy)]
pub(super) struct Bits<const N: usize>([u64; N]);

impl<const N: usize> Bits<N> {
    pub(super) const NONE: Self = Self([0; N]);
    pub(super) const WIDTH: usize = N * WORD;

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub(super) fn has(&self, player: Player) -> bool {
        self.0[player.index() / WORD % N] >> (player.index() % WORD) & 1 == 1
    }

    #[inline]
    pub(super) fn insert(&mut self, player: Player) {
        self.0[player.index() / WORD % N] |= 1 << (player.index() % WORD);
    }

    #[inline]
    pub(super) fn remove(&mut self, player: Player) {
        self.0[player.index() / WORD % N] &= !(1 << (player.index() % WORD));
    }

    /// Its players, if it is about the block with this number. Empty words cost no branch.
    #[inline]
    pub(super) fn players(mut self, block: usize) -> impl Iterator<Item = Player> {
        let mut filled = (0..N).fold(0u32, |filled, at| filled | u32::from(self.0[at] != 0) << at);
        std::iter::from_fn(move || {
            let at = (filled != 0).then(|| filled.trailing_zeros() as usize % N)?;
            let word = self.0[at];
            self.0[at] = word & (word - 1);
            filled ^= u32::from(self.0[at] == 0) << at;
            Some(Player::new(block * Self::WIDTH + at * WORD + word.trailing_zeros() as usize))
        })
    }
}

impl<const N: usize> BitAnd for Bits<N> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & other.0[at]))
    }
}

impl<const N: usize> BitOr for Bits<N> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }
}

impl<const N: usize> Not for Bits<N> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

/// Each player's neighbours, by the number of their block.
pub(super) type Neighbours<const N: usize> = Lists<Player, (usize, Bits<N>)>;

fn runs<const N: usize>(list: &[Player]) -> impl Iterator<Item = &[Player]> {
    list.chunk_by(|a, b| a.index() / Bits::<N>::WIDTH == b.index() / Bits::<N>::WIDTH)
}

/// How many blocks these sorted lists would take.
pub(super) fn block_count<const N: usize>(lists: &Lists<Player, Player>) -> usize {
    lists.indices().map(|player| runs::<N>(&lists[player]).count()).sum()
}

pub(super) fn in_blocks<const N: usize>(lists: &Lists<Player, Player>) -> Neighbours<N> {
    let blocks = lists.indices().flat_map(|player| {
        runs::<N>(&lists[player]).map(move |run| {
            let mut bits = Bits::NONE;
            run.iter().for_each(|&other| bits.insert(other));
            (player, (run[0].index() / Bits::<N>::WIDTH, bits))
        })
    });
    Lists::group(lists.count(), Vec::from_iter(blocks).into_iter())
}
