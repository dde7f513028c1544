//! Sets of players in blocks: of one player each for a sparse graph, and of many for a dense one, where a scan then reads
//! many links at once.

use std::ops::{BitAnd, BitOr};

use mg_graph::Player;
use mg_graph::internal::Lists;

/// A set among the consecutive players of one block.
pub(super) trait Bits: Copy + BitAnd<Output = Self> + BitOr<Output = Self> {
    const NONE: Self;
    /// How many players a block has.
    const WIDTH: usize;
    /// What reading a block costs, in links.
    const COST: usize;

    fn is_empty(self) -> bool;
    fn has(&self, player: Player) -> bool;
    fn insert(&mut self, player: Player);
    fn remove(&mut self, player: Player);
    /// Its players, if it is about the block with this number.
    fn players(self, block: u32) -> impl Iterator<Item = Player>;
}

impl Bits for bool {
    const NONE: Self = false;
    const WIDTH: usize = 1;
    const COST: usize = 1;

    #[inline]
    fn is_empty(self) -> bool {
        !self
    }

    #[inline]
    fn has(&self, _: Player) -> bool {
        *self
    }

    #[inline]
    fn insert(&mut self, _: Player) {
        *self = true;
    }

    #[inline]
    fn remove(&mut self, _: Player) {
        *self = false;
    }

    #[inline]
    fn players(self, block: u32) -> impl Iterator<Item = Player> {
        self.then(|| Player::new(block as usize)).into_iter()
    }
}

const WORD: usize = u64::BITS as usize;
const WORDS: usize = 8;

/// One line of the cache.
#[derive(Clone, Copy)]
pub(super) struct Line([u64; WORDS]);

impl Bits for Line {
    const NONE: Self = Self([0; WORDS]);
    const WIDTH: usize = WORDS * WORD;
    const COST: usize = WORDS;

    #[inline]
    fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    fn has(&self, player: Player) -> bool {
        self.0[player.index() / WORD % WORDS] >> (player.index() % WORD) & 1 == 1
    }

    #[inline]
    fn insert(&mut self, player: Player) {
        self.0[player.index() / WORD % WORDS] |= 1 << (player.index() % WORD);
    }

    #[inline]
    fn remove(&mut self, player: Player) {
        self.0[player.index() / WORD % WORDS] &= !(1 << (player.index() % WORD));
    }

    /// Empty words cost no branch.
    #[inline]
    fn players(mut self, block: u32) -> impl Iterator<Item = Player> {
        let mut filled = (0..WORDS).fold(0u32, |filled, at| filled | u32::from(self.0[at] != 0) << at);
        std::iter::from_fn(move || {
            let at = (filled != 0).then(|| filled.trailing_zeros() as usize % WORDS)?;
            let word = self.0[at];
            self.0[at] = word & (word - 1);
            filled ^= u32::from(self.0[at] == 0) << at;
            Some(Player::new(block as usize * Self::WIDTH + at * WORD + word.trailing_zeros() as usize))
        })
    }
}

impl BitAnd for Line {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & other.0[at]))
    }
}

impl BitOr for Line {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }
}

/// Each player's neighbours, by the number of their block.
pub(super) type Neighbours<B> = Lists<Player, (u32, B)>;

fn runs<B: Bits>(list: &[Player]) -> impl Iterator<Item = &[Player]> {
    list.chunk_by(|a, b| a.index() / B::WIDTH == b.index() / B::WIDTH)
}

/// What reading all these sorted lists would cost.
pub(super) fn cost<B: Bits>(lists: &Lists<Player, Player>) -> usize {
    B::COST * lists.indices().map(|player| runs::<B>(&lists[player]).count()).sum::<usize>()
}

pub(super) fn in_blocks<B: Bits>(lists: &Lists<Player, Player>) -> Neighbours<B> {
    let blocks = lists.indices().flat_map(|player| {
        runs::<B>(&lists[player]).map(move |run| {
            let mut bits = B::NONE;
            run.iter().for_each(|&other| bits.insert(other));
            (player, ((run[0].index() / B::WIDTH) as u32, bits))
        })
    });
    Lists::group(lists.count(), Vec::from_iter(blocks).into_iter())
}
