//! The search for a pair of a source that the duals do not cover. It shares nothing with the solvers' but the weights, and
//! their bounds over a box.
//!
//! Points are halved again and again. What two players' duals and common blossoms give is minus their distance in the tree of
//! the blossoms. So the one of a cell that gives least to any player is one of the two that give least to each other.

use hashbrown::HashSet;
use mg_graph::internal::{Ancestry, BitTest, RBig, common_denominator, numerator_over, ratio};
use mg_graph::{Amount, Points};
use rayon::prelude::*;

use crate::halt::unhalted;
use crate::{Fault, Objective, PairSource, Proof};

const PLAYERS_IN_LEAF: usize = 12;

/// A halt is noticed after the pairs of so many players.
const PLAYERS_PER_TURN: usize = 4_096;

/// A sum of a few such numbers fits 128 bits.
const MOST_BITS: usize = 123;

/// A proof in whole numbers.
pub(super) struct Duals<'a> {
    source: &'a dyn PairSource,
    /// What a unit of weight gains.
    rate: i128,
    multiplier: i128,
    /// With any outside option.
    of_players: Vec<i128>,
    innermost: Vec<Option<usize>>,
    forest: Ancestry,
    /// The duals of each blossom and of all around it.
    around: Vec<i128>,
    /// The pairs that are checked elsewhere.
    listed: HashSet<[usize; 2]>,
}

struct Cell {
    /// Its players end here in the order of all.
    end: usize,
    corners: [Vec<f64>; 2],
    /// The two that give least to each other, or its only player.
    poorest: Vec<usize>,
    parts: Vec<Cell>,
    players: Vec<usize>,
}

impl<'a> Duals<'a> {
    /// The proof must have passed on the listed pairs.
    pub(super) fn of(
        source: &'a dyn PairSource,
        objective: Objective,
        options: Option<&[Amount]>,
        Proof { duals, blossoms, multiplier, .. }: &Proof,
        listed: impl Iterator<Item = [usize; 2]>,
    ) -> Result<Self, Fault> {
        let (unit, mut around) = (source.unit(), Vec::<RBig>::new());
        let in_units = |amount: &Amount| ratio(amount) / ratio(&unit);
        let mut innermost = vec![None; duals.len()];
        for (at, blossom) in blossoms.iter().enumerate() {
            around
                .push(in_units(&blossom.dual) + blossom.parent.map_or(&RBig::ZERO, |parent| &around[parent]));
            blossom.players.iter().for_each(|&player| innermost[player] = Some(at));
        }
        let with_option = |(player, dual): (usize, &Amount)| match options {
            Some(options) => in_units(&(dual + objective.gain(options[player].clone()))),
            None => in_units(dual),
        };
        let (of_players, multiplier) =
            (Vec::from_iter(duals.iter().enumerate().map(with_option)), in_units(multiplier));
        let scale = common_denominator(of_players.iter().chain(&around).chain([&multiplier]));
        let whole = |number: &RBig| {
            let whole = Some(numerator_over(number, &scale)).filter(|it| it.bit_len() <= MOST_BITS);
            whole.and_then(|it| i128::try_from(it).ok()).ok_or(Fault::TooLong)
        };
        source.extremes().into_iter().try_for_each(|end| whole(&end.into()).map(drop))?;
        Ok(Self {
            source,
            rate: objective.gain(whole(&RBig::ONE)?),
            multiplier: whole(&multiplier)?,
            of_players: of_players.iter().map(whole).collect::<Result<_, _>>()?,
            innermost,
            forest: Ancestry::new(blossoms.iter().map(|it| it.parent)).ok_or(Fault::NotNested)?,
            around: around.iter().map(whole).collect::<Result<_, _>>()?,
            listed: listed.map(|[u, v]| [u.min(v), u.max(v)]).collect(),
        })
    }

    fn cover(&self, u: usize, v: usize) -> i128 {
        let blossom = self.innermost[u].zip(self.innermost[v]).and_then(|(u, v)| self.forest.meet(u, v));
        self.multiplier + self.of_players[u] + self.of_players[v] + blossom.map_or(0, |it| self.around[it])
    }

    fn lacks(&self, u: usize, v: usize, weight: i128) -> bool {
        self.cover(u, v) < self.rate * weight && !self.listed.contains(&[u.min(v), u.max(v)])
    }

    /// It is a fault too if a source has a weight beyond its own extremes.
    pub(super) fn uncovered_pair(&self) -> Result<Option<[usize; 2]>, Fault> {
        let (source, count) = (self.source, self.source.player_count());
        let Some(points) = source.points() else {
            let [least, most] = source.extremes();
            let is_beyond = |u, v| source.weight(u, v).is_some_and(|it| it < least || it > most);
            let found = first_of(count, &|u| {
                let mut others =
                    (u + 1..count).filter(|&v| source.sides().is_none_or(|sides| sides[u] != sides[v]));
                let fails = |v, weight| weight < least || weight > most || self.lacks(u, v, weight);
                Some([u, others.find(|&v| source.weight(u, v).is_some_and(|weight| fails(v, weight)))?])
            });
            return if found.is_some_and(|[u, v]| is_beyond(u, v)) {
                Err(Fault::OtherGame)
            } else {
                Ok(found)
            };
        };
        let mut order = Vec::from_iter(0..count);
        order.sort_by_key(|&player| points.class(player));
        let (mut cells, mut done) = (hashbrown::HashMap::new(), 0);
        for class in order.chunk_by_mut(|&u, &v| points.class(u) == points.class(v)) {
            cells.insert(points.class(class[0]), self.cell(points, class, done));
            done += class.len();
        }
        Ok(first_of(count, &|at| {
            let cell = cells.get(&points.partner_class(order[at]))?;
            Some([order[at], self.uncovered_in(points, cell, order[at], at)?])
        }))
    }

    fn cell(&self, points: &Points, players: &mut [usize], start: usize) -> Cell {
        let corners = [f64::min, f64::max].map(|pick| {
            let mut corner = points.place(players[0]).to_vec();
            for &player in &*players {
                corner.iter_mut().zip(points.place(player)).for_each(|(end, &own)| *end = pick(*end, own));
            }
            corner
        });
        let (end, mut parts) = (start + players.len(), Vec::new());
        if players.len() > PLAYERS_IN_LEAF {
            let width = |&axis: &usize| corners[1][axis] - corners[0][axis];
            let axis = (0..points.axes()).max_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or(0);
            let middle = players.len() / 2;
            players.select_nth_unstable_by(middle, |&u, &v| {
                points.place(u)[axis].total_cmp(&points.place(v)[axis])
            });
            let (low, high) = players.split_at_mut(middle);
            parts = vec![self.cell(points, low, start), self.cell(points, high, start + middle)];
        }
        let players = if parts.is_empty() { players.to_vec() } else { Vec::new() };
        let rivals =
            Vec::from_iter(players.iter().chain(parts.iter().flat_map(|part| &part.poorest)).copied());
        let pairs = (0..rivals.len()).flat_map(|last| (0..last).map(move |first| [first, last]));
        let poorest = pairs.map(|pair| pair.map(|at| rivals[at])).min_by_key(|&[u, v]| self.cover(u, v));
        Cell { end, corners, poorest: poorest.map_or(rivals, Vec::from), parts, players }
    }

    /// A partner of the player at this place in the order. Those before it have looked for themselves.
    fn uncovered_in(&self, points: &Points, cell: &Cell, player: usize, at: usize) -> Option<usize> {
        if cell.end <= at + 1 {
            return None;
        }
        let best = points.best_within(player, [&cell.corners[0], &cell.corners[1]], self.rate < 0)?;
        let least = cell.poorest.iter().map(|&other| self.cover(player, other)).min()?;
        if least >= self.rate * i128::from(best) {
            return None;
        }
        let lacks = |&other: &usize| {
            let weight = points.weight(player, other).map(i128::from);
            weight.is_some_and(|weight| least < self.rate * weight && self.lacks(player, other, weight))
        };
        let in_parts = || cell.parts.iter().find_map(|part| self.uncovered_in(points, part, player, at));
        cell.players.iter().copied().find(lacks).or_else(in_parts)
    }
}

fn first_of(count: usize, find: &(dyn Fn(usize) -> Option<[usize; 2]> + Sync)) -> Option<[usize; 2]> {
    let turn = |start| {
        unhalted(|| (start..count.min(start + PLAYERS_PER_TURN)).into_par_iter().find_map_first(find))
    };
    (0..count).step_by(PLAYERS_PER_TURN).find_map(turn)
}
