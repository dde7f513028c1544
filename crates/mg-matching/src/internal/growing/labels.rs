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
}

impl<B: Bits> Labels<B> {
    pub(super) fn absent(count: usize) -> Self {
        let (none, count) = (B::NONE, count.div_ceil(B::WIDTH));
        let block = Block { free: none, outer: none, inner: none, roots: none, wanted: none };
        Self { blocks: vec![block; count] }
    }

    #[inline]
    pub(super) fn around(&mut self, player: Player) -> &mut Block<B> {
        &mut self.blocks[player.index() / B::WIDTH]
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
