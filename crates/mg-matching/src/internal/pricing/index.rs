//! Some players of a source in a k-d tree.
//!
//! The tree numbers them afresh, so that neighbours are near in memory too. Such a number is a *slot*, and it is the player
//! that a solver sees. A *class* is one side of one stratum, and has a tree of its own.

use std::ops::Range;

use mg_graph::internal::IndexVec;
use mg_graph::{Player, Points, Side, index_type};

use super::places::Places;
use crate::PairSource;

index_type!(pub(super) RegionId);

/// How many players a leaf holds. Their floats are worked on at once.
pub(super) const LANES: usize = 16;

pub(super) struct Index<'a> {
    pub source: &'a dyn PairSource,
    pub points: Option<&'a Points>,
    /// The source's player in each slot.
    pub players: IndexVec<Player, Player>,
    /// Parents first. A region's first half follows it.
    pub regions: IndexVec<RegionId, Region>,
    /// By class.
    roots: Vec<Option<RegionId>>,
    /// Each region's low and high corner.
    corners: Vec<f64>,
    /// The places in each leaf, axis by axis.
    blocks: Vec<[f64; LANES]>,
}

pub(super) struct Region {
    start: u32,
    end: u32,
    pub second_half: Option<RegionId>,
    /// Where a leaf starts in the blocks.
    block: u32,
}

impl Region {
    #[inline]
    pub(super) fn slots(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<'a> Index<'a> {
    pub(super) fn new(source: &'a dyn PairSource, mut players: Vec<Player>) -> Self {
        let mut index = Self {
            source,
            points: source.points(),
            players: IndexVec::default(),
            regions: IndexVec::default(),
            roots: Vec::new(),
            corners: Vec::new(),
            blocks: Vec::new(),
        };
        players.sort_by_key(|&player| index.class(player));
        let (places, mut start) = (Places::of(source, &players), 0);
        while let Some(class) = players.get(start).map(|&first| index.class(first)) {
            let end = start + players[start..].partition_point(|&it| index.class(it) == class);
            index.roots.resize(class, None);
            let root = index.grow(&places, &mut players[start..end], start);
            index.roots.push(Some(root));
            start = end;
        }
        index.players = players.into();
        index
    }

    fn class(&self, player: Player) -> usize {
        match (self.points, self.source.sides()) {
            (Some(points), _) => points.class(player.index()),
            (_, sides) => usize::from(sides.is_some_and(|all| all[player.index()] == Side::Right)),
        }
    }

    /// The region of those with whom any player of the source may pair.
    pub(super) fn partners(&self, player: Player) -> Option<RegionId> {
        *self.roots.get(self.class(player) ^ usize::from(self.source.sides().is_some()))?
    }

    /// The slots of each class.
    pub(super) fn classes(&self) -> impl Iterator<Item = Range<usize>> {
        self.roots.iter().flatten().map(|&root| self.regions[root].slots())
    }

    #[inline]
    pub(super) fn corners(&self, region: RegionId, axes: usize) -> [&[f64]; 2] {
        self.corners[2 * axes * region.index()..][..2 * axes].split_at(axes).into()
    }

    #[inline]
    pub(super) fn block(&self, leaf: RegionId, axes: usize) -> &[[f64; LANES]] {
        &self.blocks[self.regions[leaf].block as usize..][..axes]
    }

    /// Whether a leaf's class is the larger side of a market, or has no other side.
    pub(super) fn is_on_larger_side(&self, leaf: RegionId) -> bool {
        let class = self.class(self.players[Player::new(self.regions[leaf].slots().start)]);
        let size = |class: usize| {
            self.roots.get(class).copied().flatten().map_or(0, |it| self.regions[it].slots().len())
        };
        (size(class), class ^ 1) > (size(class ^ 1), class)
    }

    /// In the order of their slots.
    pub(super) fn leaves(&self) -> Vec<RegionId> {
        self.regions.indices().filter(|&region| self.regions[region].second_half.is_none()).collect()
    }

    fn grow(&mut self, places: &Places, players: &mut [Player], start: usize) -> RegionId {
        let (end, block) = ((start + players.len()) as u32, self.blocks.len() as u32);
        let region = self.regions.push(Region { start: start as u32, end, second_half: None, block });
        self.corners.extend(places.corners(players));
        if players.len() > LANES {
            let middle = players.len().div_ceil(2 * LANES) * LANES;
            places.halve(self.corners(region, places.axes), players, middle);
            self.grow(places, &mut players[..middle], start);
            self.regions[region].second_half =
                Some(self.grow(places, &mut players[middle..], start + middle));
        } else {
            places.arrange(players);
            let place = |lane: usize| places.of_player(players[lane.min(players.len() - 1)]);
            self.blocks.extend((0..places.axes).map(|axis| std::array::from_fn(|lane| place(lane)[axis])));
        }
        region
    }
}
