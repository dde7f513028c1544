//! A market whose pairs come from a source, as the solver of its candidates.

use mg_graph::internal::{Graph, IndexVec, Int, Width};
use mg_graph::{Edge, Player, Side};
use mg_matching::internal::pricing::{self, Cover, Found, Gains, Level, Solved, Solver};

use super::{Plan, Transport, Working};
use crate::{Control, Error, Progress};

/// The limits of a [`Transport`], whose sums fit 128 bits.
#[derive(Clone)]
pub(crate) struct Market<W> {
    pub(crate) sides: IndexVec<Player, Side>,
    pub(crate) most: IndexVec<Player, W>,
    /// The minimums and the fine.
    pub(crate) least: Option<(IndexVec<Player, W>, W)>,
    pub(crate) is_once: bool,
    pub(crate) total: Option<W>,
}

impl Market<i128> {
    pub(crate) fn solve(&self, gains: &Gains, control: &Control) -> Result<Found, Error> {
        let (count, fine) = (self.sides.len(), self.least.as_ref().map_or(0, |it| it.1));
        let volume = self.most.iter().sum::<i128>() / count.max(1) as i128 + 1;
        let is_narrow = Width::for_sums(&(gains.largest + fine).max(volume).into(), 2 * count) == Width::Word;
        let largest_gain = gains.largest;
        let solver = |level| {
            if is_narrow {
                self.solver::<i64>(level, largest_gain, control)
            } else {
                self.solver::<i128>(level, largest_gain, control)
            }
        };
        control.run(|| pricing::best(gains, self.usual_partners(), &solver))?
    }

    /// The middle capacity of the side where that is less.
    fn usual_partners(&self) -> usize {
        let middle = |side| {
            let mut rooms =
                Vec::from_iter(self.most.entries().filter(|it| self.sides[it.0] == side).map(|it| *it.1));
            rooms.sort_unstable();
            rooms.get(rooms.len() / 2).map_or(1, |&room| room.clamp(1, 1 << 20) as usize)
        };
        if self.is_once { middle(Side::Left).min(middle(Side::Right)) } else { 1 }
    }

    /// A delegate has the limits of all for whom it stands.
    fn of_level<W: Int>(&self, level: &Level) -> Market<W> {
        let gathered = |limits: &IndexVec<Player, i128>| {
            let mut sums = IndexVec::filled(0, level.players.len());
            level.delegates.iter().zip(limits.iter()).for_each(|(&delegate, limit)| sums[delegate] += limit);
            sums.map(W::of)
        };
        let has_several =
            |side| self.most.entries().any(|(player, &most)| self.sides[player] == side && most > 1);
        Market {
            sides: level.players.map(|&player| self.sides[player]),
            most: gathered(&self.most),
            least: self.least.as_ref().map(|(least, fine)| (gathered(least), W::of(fine))),
            // Beside a player with one place, a pair needs no limit of its own, and the duals then cover it too.
            is_once: self.is_once
                && !level.is_sample()
                && has_several(Side::Left)
                && has_several(Side::Right),
            total: self.total.as_ref().map(W::of),
        }
    }

    fn solver<'c, W: Int>(
        &self,
        level: Level,
        largest_gain: i128,
        control: &'c Control,
    ) -> Solver<'c, Error> {
        let (market, Cover { scale, duals, multiplier, .. }) = (self.of_level::<W>(&level), &level.start);
        // The rows carry the multiplier in their potentials. No arc to the ground may start out with negative slack.
        let start_x2 = |(player, dual): (Player, &i128)| {
            let dual =
                W::of(&((dual + if market.sides[player] == Side::Left { *multiplier } else { 0 }) / scale));
            let fine = market.least.as_ref().filter(|it| it.0[player] > W::ZERO).map(|it| -it.1.clone());
            dual.max(fine.unwrap_or(W::ZERO)).twice()
        };
        let start_x2 = duals.entries().map(start_x2).collect();
        let (mut weights, mut working, mut round) = (IndexVec::<Edge, W>::default(), None::<Working<W>>, 0);
        Box::new(move |Graph { player_count, ends, weights: gains }| {
            control.report(Progress::counting("pricing all pairs, round", round, None))?;
            round += 1;
            let admitted = Vec::from_iter(gains.indices().skip(weights.len()));
            admitted.iter().for_each(|&edge| _ = weights.push(W::of(&gains[edge])));
            let problem = market.on(Graph { player_count, ends, weights: &weights });
            let working = working.get_or_insert_with(|| problem.without_pairs(&start_x2, control));
            problem.route(admitted, working, control)?;
            let Plan { carried, dual_x2, multiplier } = problem.plan(working);
            let mut cover = Cover::plain(1, dual_x2.map(|it| i128::of(&it.half())), i128::of(&multiplier));
            cover.cover_all(largest_gain, |player| market.most[player] == W::ZERO);
            Ok(Solved {
                carried: carried.iter().map(|(edge, amount)| (*edge, i128::of(amount))).collect(),
                cover,
            })
        })
    }
}

impl<W: Int> Market<W> {
    pub(crate) fn on<'a>(&'a self, graph: Graph<'a, W>) -> Transport<'a, W> {
        let least = self.least.as_ref().map(|(least, fine)| (least, fine.clone()));
        Transport {
            graph,
            sides: Some(&self.sides),
            most: &self.most,
            least,
            is_once: self.is_once,
            total: self.total.clone(),
        }
    }
}
