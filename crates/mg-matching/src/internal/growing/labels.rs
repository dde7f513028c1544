//! The labels of a forest's players, block by block.

use mg_graph::Player;

use super::bits::Bits;

/// Those in none of the first three sets are absent.
#[derive(Clone)]
pub(super) struct Block<B> {
    /// Matched, and in no tree.
    pub(super) free: B,
    pub(super) outer: B,
    pub(super) inner: B,
    /// The outer players that are single.
    pub(super) roots: B,
    /// Everyone whom a scanned player of another tree has passed by.
    pub(super) wanted: B,
}

#[derive(Clone)]
pub(super) struct Labels<B> {
    blocks: Vec<Block<B>>,
    /// Some players of the blossom that is being scanned, where the number beside them is the `era`. Blocks of one player
    /// gain nothing by it, and have none.
    known: Vec<(u64, B)>,
    era: u64,
}

impl<B: Bits> Labels<B> {
    pub(super) fn absent(count: usize) -> Self {
        let (none, count) = (B::NONE, count.div_ceil(B::WIDTH));
        let block = Block { free: none, outer: none, inner: none, roots: none, wanted: none };
        Self {
            blocks: vec![block; count],
            known: vec![(0, none); if B::WIDTH > 1 { count } else { 0 }],
            era: 0,
        }
    }

    #[inline]
    pub(super) fn around(&mut self, player: Player) -> &mut Block<B> {
        &mut self.blocks[player.index() / B::WIDTH]
    }

    #[inline]
    pub(super) fn known(&self, block: u32) -> B {
        self.known.get(block as usize).filter(|(era, _)| *era == self.era).map_or(B::NONE, |it| it.1)
    }

    #[inline]
    pub(super) fn make_known(&mut self, player: Player) {
        if B::WIDTH > 1 {
            let (era, known) = &mut self.known[player.index() / B::WIDTH];
            if std::mem::replace(era, self.era) != self.era {
                *known = B::NONE;
            }
            known.insert(player);
        }
    }

    #[inline]
    pub(super) fn forget_blossom(&mut self) {
        self.era += 1;
    }
}

impl<B> std::ops::Index<u32> for Labels<B> {
    type Output = Block<B>;

    #[inline]
    fn index(&self, block: u32) -> &Block<B> {
        &self.blocks[block as usize]
    }
}

impl<B> std::ops::IndexMut<u32> for Labels<B> {
    #[inline]
    fn index_mut(&mut self, block: u32) -> &mut Block<B> {
        &mut self.blocks[block as usize]
    }
}
