//! The pairs of least slack, for all the players of a leaf at once.
//!
//! They go down the tree together, one in each lane of a vector. A player drops out of a region if the least that it could
//! be covered there, less the most that it could gain, reaches its bar. Floats decide that only beyond their margin of error.

use std::array::from_fn;

use mg_graph::internal::Int;
use mg_graph::{Player, Points};
use multiversion::multiversion;

use super::Shortlist;
use super::index::{Index, LANES, RegionId};
use super::slacks::{Slacks, Standing};

/// Beyond any slack.
pub(super) const NO_BAR: i128 = 1 << 124;

/// A bit for each lane.
type Lanes = u16;

/// A slack, and a partner's slot.
pub(super) type Offer = (i128, Player);

/// What the players of a leaf look for.
pub(super) struct Wish<'a> {
    /// Only less slack is wanted.
    pub bar: i128,
    /// Whether it only guides a start. Many pairs are then below the bar, and their slacks need not be exact.
    pub is_guess: bool,
    /// Where ties leave a choice it follows these bits, or all would take the same few partners.
    pub lot: u64,
    /// No region is searched that ends before this slot.
    pub first_slot: usize,
    /// Whether the uncovered pair of a lane and a slot is to be passed over.
    pub is_known: &'a dyn Fn(usize, Player) -> bool,
}

struct Search<'a> {
    slacks: &'a Slacks<'a>,
    wish: Wish<'a>,
    /// Who asks, in the source's numbers, and for points where they are.
    players: &'a [Player],
    places: &'a [[f64; LANES]],
    /// With the constant in the duals.
    standings: [Standing; LANES],
    /// The dual from which the partners' rough ones count. These have it added.
    base: i128,
    rough_duals: [f64; LANES],
    /// How many units of weight the floats of a region may be off, and those of a pair.
    margins: [f64; 2],
    /// The two whose pair is covered least, and the smallest set around all.
    poorest: [Standing; 2],
    common_place: u32,
    bars: [i128; LANES],
    /// The greatest slacks that are wanted.
    rough_bars: [f64; LANES],
    lists: &'a mut [Shortlist<Offer>; LANES],
}

/// Fills a list for each player of a leaf, which may be of another index than the slacks.
pub(super) fn fill(
    slacks: &Slacks,
    (index, leaf): (&Index, RegionId),
    standing: &dyn Fn(Player) -> Standing,
    wish: Wish,
    lists: &mut [Shortlist<Offer>; LANES],
) {
    let slots = index.regions[leaf].slots();
    let (players, count) = (&(*index.players)[slots.clone()], slots.len());
    let Some(root) = slacks.index.partners(players[0]) else { return };
    let standings: [_; LANES] = from_fn(|lane| {
        let own = standing(Player::new(slots.start + lane.min(count - 1)));
        Standing { dual: own.dual + slacks.constant, ..own }
    });
    let base = slacks.standing(Player::new(slacks.index.regions[root].slots().start)).dual;
    let rough_duals = standings.map(|it| slacks.rough(it.dual + base));
    let noise =
        64.0 * f64::EPSILON * rough_duals.iter().fold(slacks.rough_size, |size, it| it.abs().max(size));
    let mut search = Search {
        slacks,
        players,
        places: index.points.map_or(&[], |points| index.block(leaf, points.axes())),
        base,
        rough_duals,
        margins: index.points.map_or([0.0; 2], Points::errors).map(|error| error + noise),
        poorest: slacks.poorest_of(standings[..count].iter().copied()),
        common_place: slacks.common_place(standings.into_iter()),
        standings,
        bars: [wish.bar; LANES],
        rough_bars: [slacks.rough(wish.bar - 1); LANES],
        wish,
        lists,
    };
    descend(&mut search, root, Lanes::MAX >> (LANES - count));
}

/// A region that is yet to be searched.
#[derive(Clone, Copy)]
struct Prospect {
    region: RegionId,
    /// For each lane, about the most that it could gain there, in units of weight.
    gains: [f64; LANES],
    /// And about the least slack that it could have.
    slacks: [f64; LANES],
}

/// Goes into the more promising half first.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn descend(search: &mut Search<'_>, root: RegionId, lanes: Lanes) {
    let (index, mut pending) = (search.slacks.index, Vec::with_capacity(32));
    pending.push((search.prospect(root), lanes));
    while let Some((prospect, lanes)) = pending.pop() {
        let (region, lanes) = (prospect.region, search.still_open(&prospect, lanes));
        if lanes == 0 {
            continue;
        }
        let Some(second) = index.regions[region].second_half else {
            each_of(lanes).for_each(
                #[inline(always)]
                |lane| search.scan(lane, region, prospect.gains[lane]),
            );
            continue;
        };
        let first = RegionId::new(region.index() + 1);
        if index.regions[first].slots().end <= search.wish.first_slot {
            pending.push((search.prospect(second), lanes));
            continue;
        }
        let halves = [search.prospect(first), search.prospect(second)];
        let nearer = usize::from(search.prefers_second(&halves, lanes));
        pending.push((halves[1 - nearer], lanes));
        pending.push((halves[nearer], lanes));
    }
}

impl Search<'_> {
    #[inline(always)]
    fn prospect(&self, region: RegionId) -> Prospect {
        let (Self { slacks, poorest: [one, other], .. }, index) = (self, self.slacks.index);
        let best = match index.points {
            Some(points) => {
                best_within(points, self.places, index.corners(region, points.axes()), slacks.rate < 0)
            }
            None => [slacks.best_weight.approximate(); LANES],
        };
        let given = slacks.rough(slacks.least_given(self.common_place, region) - self.base);
        let cover = |own: &Standing| own.dual + slacks.least_given(own.place, region);
        let floor = slacks.rough(cover(one).min(cover(other)));
        let mut prospect = Prospect { region, gains: best, slacks: best };
        for lane in 0..LANES {
            prospect.gains[lane] *= slacks.sign;
            prospect.slacks[lane] = greater(self.rough_duals[lane] + given, floor) - prospect.gains[lane];
        }
        prospect
    }

    /// The lanes vote, and a tie goes by lot.
    #[inline(always)]
    fn prefers_second(&mut self, halves: &[Prospect; 2], lanes: Lanes) -> bool {
        let sampled = (self.is_blind_guess())
            .then(|| [&halves[0], &halves[1]].map(|half| self.sampled_slacks(half.region)));
        let [one, other] =
            sampled.as_ref().map_or([&halves[0].slacks, &halves[1].slacks], |both| both.each_ref());
        let for_first = (lanes & lanes_where(|lane| one[lane] < other[lane])).count_ones();
        let for_second = (lanes & lanes_where(|lane| other[lane] < one[lane])).count_ones();
        self.wish.lot = self.wish.lot.rotate_left(1);
        for_second + self.wish.lot as u32 % 2 > for_first
    }

    /// Without geometry a bound says little of which half is better. The slacks with a player from its middle say more.
    fn sampled_slacks(&self, region: RegionId) -> [f64; LANES] {
        let (slacks, slots, mut weights) =
            (self.slacks, self.slacks.index.regions[region].slots(), [0.0; LANES]);
        let middle = slots.start.midpoint(slots.end);
        let player = slacks.index.players[Player::new(middle)].index();
        slacks.index.source.estimate(player, self.players, &mut weights[..self.players.len()]);
        weights.map(|weight| slacks.rough_duals[middle] - slacks.sign * weight)
    }

    /// Those of these lanes for which a region may hold something.
    #[inline(always)]
    fn still_open(&self, Prospect { region, slacks: least, .. }: &Prospect, lanes: Lanes) -> Lanes {
        let (bars, margin) = (&self.rough_bars, self.margins[0]);
        let open = lanes & lanes_where(|lane| least[lane] <= bars[lane] + margin);
        // Among duplicates every bound is a tie, which only integers can tell.
        let doubtful = open & lanes_where(|lane| least[lane] > bars[lane] - margin);
        each_of(doubtful)
            .filter(|&lane| self.is_closed(lane, *region))
            .fold(open, |open, lane| open ^ 1 << lane)
    }

    fn is_closed(&self, lane: usize, region: RegionId) -> bool {
        let (slacks, Standing { dual, place }) = (self.slacks, self.standings[lane]);
        let best = slacks.index.points.map_or(Some(slacks.best_weight), |points| {
            let corners = slacks.index.corners(region, points.axes());
            points.best_within(self.players[lane].index(), corners, slacks.rate < 0).map(i128::from)
        });
        best.is_none_or(|best| {
            dual + slacks.least_given(place, region) - slacks.rate * best >= self.bars[lane]
        })
    }

    /// Offers a lane the players of a leaf, where it gains at most about so much.
    #[inline(always)]
    fn scan(&mut self, lane: usize, leaf: RegionId, gain: f64) {
        let (slacks, index, Standing { place, .. }) = (self.slacks, self.slacks.index, self.standings[lane]);
        let floor = slacks.rough(slacks.least_given(place, leaf) - self.base);
        if self.rough_duals[lane] + floor - gain > self.rough_bars[lane] + self.margins[0] {
            return;
        }
        let (player, slots, mut weights) =
            (self.players[lane].index(), index.regions[leaf].slots(), [f64::NAN; LANES]);
        match index.points {
            Some(points) => weights = estimates(points, player, index.block(leaf, points.axes())),
            None => {
                index.source.estimate(player, &(*index.players)[slots.clone()], &mut weights[..slots.len()])
            }
        }
        let duals =
            slacks.rough_duals[slots.start..].first_chunk::<LANES>().expect("there is room for a leaf");
        let (own, around) =
            (self.rough_duals[lane] - self.margins[1], slacks.rough(slacks.around_all(place, leaf)));
        let mut least = [0.0; LANES];
        for other in 0..LANES {
            least[other] = own + greater(duals[other] + around, floor) - slacks.sign * weights[other];
        }
        let open =
            lanes_where(|other| least[other] <= self.rough_bars[lane]) & Lanes::MAX >> (LANES - slots.len());
        for other in each_of(open.rotate_right(lane as u32)).map(|turned| (turned + lane) % LANES) {
            let slot = Player::new(slots.start + other);
            let given = slacks.given(place, slacks.standing(slot));
            if own + slacks.rough(given - self.base) - slacks.sign * weights[other] <= self.rough_bars[lane] {
                self.offer(lane, slot, given, weights[other]);
            }
        }
    }

    fn is_blind_guess(&self) -> bool {
        self.wish.is_guess && self.slacks.index.points.is_none()
    }

    fn offer(&mut self, lane: usize, slot: Player, given: i128, estimate: f64) {
        let slacks = self.slacks;
        let (player, other) = (self.players[lane].index(), slacks.index.players[slot].index());
        // An exact weight may cost a miss of the cache.
        let weigh = || {
            if self.is_blind_guess() {
                Some(estimate as i128)
            } else {
                slacks.index.source.weight(player, other)
            }
        };
        let Some(weight) = (player != other).then(weigh).flatten() else { return };
        let slack = self.standings[lane].dual + given - slacks.rate * weight;
        if slack < self.bars[lane]
            && !(self.wish.is_known)(lane, slot)
            && let Some(&(worst, _)) = self.lists[lane].offer((slack, slot))
        {
            (self.bars[lane], self.rough_bars[lane]) = (worst, slacks.rough(worst - 1));
        }
    }
}

/// Inlined, this and the next would be vectorised worse.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
#[inline(never)]
fn best_within(
    points: &Points,
    places: &[[f64; LANES]],
    corners: [&[f64]; 2],
    are_costs: bool,
) -> [f64; LANES] {
    points.rough_best_within(places, corners, are_costs)
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
#[inline(never)]
fn estimates(points: &Points, player: usize, places: &[[f64; LANES]]) -> [f64; LANES] {
    points.estimates(player, places)
}

#[inline(always)]
fn lanes_where(holds: impl Fn(usize) -> bool) -> Lanes {
    // Bits as wide as the floats, from a table that the compiler cannot see, keep this in vectors.
    static BITS: [u64; LANES] =
        [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1_024, 2_048, 4_096, 8_192, 16_384, 32_768];
    let (bits, mut lanes) = (std::hint::black_box(&BITS), 0);
    for (lane, bit) in bits.iter().enumerate() {
        lanes |= bit & u64::from(holds(lane)).wrapping_neg();
    }
    lanes as Lanes
}

#[inline(always)]
fn each_of(lanes: Lanes) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(lanes), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

#[inline(always)]
fn greater(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}
