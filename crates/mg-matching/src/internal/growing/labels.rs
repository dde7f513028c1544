//! The labels of a forest's players, block by block.

use mg_graph::Player;

use super::bits::Bits;

/// Those in none of the first three sets are absent.
#[derive(Clone)]
pub(super) struct Block<const N: usize> {
    /// Matched, and in no tree.
    pub(super) free: Bits<N>,
    pub(super) outer: Bits<N>,
    pub(super) inner: Bits<N>,
    /// The outer players that are single.
    pub(super) roots: Bits<N>,
    /// Everyone whom a scanned player of another tree has passed by.
    pub(super) wanted: Bits<N>,
    /// Some players of the blossom that is being scanned, if `era` is the present one.
    known: Bits<N>,
    era: u64,
}

#[derive(Clone)]
pub(super) struct Labels<const N: usize> {
    pub(super) blocks: Vec<Block<N>>,
    era: u64,
}

impl<const N: usize> Labels<N> {
    pub(super) fn absent(count: usize) -> Self {
        let none = Bits::NONE;
        let block =
            Block { free: none, outer: none, inner: none, roots: none, wanted: none, known: none, era: 0 };
        Self { blocks: vec![block; count.div_ceil(Bits::<N>::WIDTH)], era: 0 }
    }

    #[inline]
    pub(super) fn around(&mut self, player: Player) -> &mut Block<N> {
        &mut self.blocks[player.index() / Bits::<N>::WIDTH]
    }

    /// The players of a block that are known to be in the blossom that is being scanned.
    #[inline]
    pub(super) fn known(&mut self, block: usize) -> &mut Bits<N> {
        let block = &mut self.blocks[block];
        if std::mem::replace(&mut block.era, self.era) != self.era {
            block.known = Bits::NONE;
        }
        &mut block.known
    }

    #[inline]
    pub(super) fn make_known(&mut self, player: Player) {
        self.known(player.index() / Bits::<N>::WIDTH).insert(player);
    }

    #[inline]
    pub(super) fn forget_blossom(&mut self) {
        self.era += 1;
    }
}
