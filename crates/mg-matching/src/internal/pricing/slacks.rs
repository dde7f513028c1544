//! A cover, laid over an index so that it bounds the slacks of a whole region.
//!
//! With odd sets, the least that a region's players give to a pair depends on who asks. But minus the cover of two players is
//! their distance in the tree of the sets, and in a tree the farthest of a group from anywhere is an end of the group's longest
//! path. So two players stand for a region.

use mg_graph::Player;
use mg_graph::internal::{IndexVec, Int};

use super::Gains;
use super::cover::{Cover, Nest};
use super::index::{Index, LANES, RegionId};

/// A player as a cover sees it: its dual less its bonus, and its place in the nest.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    pub dual: i128,
    pub place: u32,
}

/// A pair's slack is the `constant`, its players' duals and those of the sets around both, less `rate` times its weight.
pub(super) struct Slacks<'a> {
    pub index: &'a Index<'a>,
    pub nest: Nest,
    pub constant: i128,
    pub rate: i128,
    /// That of the rate.
    pub sign: f64,
    /// No pair weighs better.
    pub best_weight: i128,
    /// By slot.
    duals: IndexVec<Player, i128>,
    /// The same in units of weight and less the first of their class, which takes any shift out. There is room for a whole leaf
    /// at the end.
    pub rough_duals: Vec<f64>,
    /// The units of weight in a slack of 1.
    per_unit: f64,
    /// No rough dual, dual of sets or weight is larger.
    pub rough_size: f64,
    /// The two of each region whose pair is covered least.
    poorest: IndexVec<RegionId, [Standing; 2]>,
    /// The smallest set around all of each region.
    common_places: IndexVec<RegionId, u32>,
}

impl<'a> Slacks<'a> {
    pub(super) fn new(index: &'a Index<'a>, gains: &Gains, cover: &Cover) -> Self {
        let (nest, rate) = (Nest::of(cover), cover.scale * gains.rate);
        let own = |(slot, dual): (Player, &i128)| dual - cover.scale * gains.bonus(index.players[slot]);
        let (duals, per_unit) =
            (IndexVec::from_iter(cover.duals.entries().map(own)), 1.0 / rate.abs() as f64);
        let (constant, [least, most]) =
            (cover.multiplier - cover.scale * gains.shift, index.source.extremes());
        let mut rough_duals = Vec::with_capacity(duals.len() + LANES);
        for class in index.classes().map(|slots| &(*duals)[slots]) {
            rough_duals.extend(class.iter().map(|dual| (dual - class[0]).approximate() * per_unit));
        }
        rough_duals.extend([0.0; LANES]);
        let largest = nest
            .around
            .iter()
            .max()
            .map_or(0.0, |it| it.approximate() * per_unit)
            .max(most.max(-least) as f64);
        let mut slacks = Self {
            index,
            nest,
            constant,
            rate,
            sign: rate.signum() as f64,
            best_weight: if rate > 0 { most } else { least },
            duals,
            rough_size: rough_duals.iter().fold(largest, |largest, it| it.abs().max(largest)),
            rough_duals,
            per_unit,
            poorest: IndexVec::default(),
            common_places: IndexVec::default(),
        };
        slacks.sum_up();
        slacks
    }

    fn sum_up(&mut self) {
        let regions = &self.index.regions;
        self.poorest = IndexVec::filled([Standing::default(); 2], regions.len());
        self.common_places = IndexVec::filled(0, regions.len());
        for id in regions.indices().rev() {
            (self.poorest[id], self.common_places[id]) = match regions[id].second_half {
                Some(second) => {
                    let (first, others) = (RegionId::new(id.index() + 1), self.poorest[second]);
                    let rivals = self.poorest[first]
                        .into_iter()
                        .chain(others.into_iter().take(regions[second].slots().len()));
                    (
                        self.poorest_of(rivals),
                        self.nest.meet(self.common_places[first], self.common_places[second]),
                    )
                }
                None => {
                    let players = regions[id].slots().map(|slot| self.standing(Player::new(slot)));
                    (self.poorest_of(players.clone()), self.common_place(players))
                }
            };
        }
    }

    /// The smallest set around all, which in preorder is that around the first and the last.
    pub(super) fn common_place(&self, players: impl Iterator<Item = Standing> + Clone) -> u32 {
        let places = players.map(|it| it.place);
        self.nest.meet(places.clone().min().unwrap_or(0), places.max().unwrap_or(0))
    }

    /// The duals of the sets around a place and all of a region.
    #[inline]
    pub(super) fn around_all(&self, place: u32, region: RegionId) -> i128 {
        self.nest.around[self.nest.meet(place, self.common_places[region]) as usize]
    }

    /// One who is alone stands twice.
    pub(super) fn poorest_of(&self, mut players: impl Iterator<Item = Standing>) -> [Standing; 2] {
        let cover = |[one, other]: &[Standing; 2]| one.dual + self.given(one.place, *other);
        let first = players.next().unwrap_or_default();
        let join = |known: [Standing; 2], new| {
            [known, [known[0], new], [known[1], new]].into_iter().min_by_key(cover).unwrap_or(known)
        };
        let pair = [first, players.next().unwrap_or(first)];
        players.fold(pair, join)
    }

    #[inline]
    pub(super) fn standing(&self, slot: Player) -> Standing {
        Standing { dual: self.duals[slot], place: self.nest.places[slot] }
    }

    /// What a player gives to the cover of its pair with one at this place.
    #[inline]
    pub(super) fn given(&self, place: u32, other: Standing) -> i128 {
        other.dual + self.nest.around[self.nest.meet(place, other.place) as usize]
    }

    /// The least that any player of a region gives.
    #[inline(always)]
    pub(super) fn least_given(&self, place: u32, region: RegionId) -> i128 {
        let [one, other] = self.poorest[region];
        self.given(place, one).min(self.given(place, other))
    }

    /// In units of weight.
    #[inline]
    pub(super) fn rough(&self, slack: i128) -> f64 {
        slack.approximate() * self.per_unit
    }
}
