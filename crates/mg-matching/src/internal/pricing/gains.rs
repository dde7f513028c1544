//! A source's weights as whole gains, and the way back.

use mg_graph::internal::{
    Abs, BitTest, IBig, Int, RBig, UBig, amount, common_denominator, numerator_over, ratio,
};
use mg_graph::{Amount, Player};

use super::Found;
use crate::internal::OddSetId;
use crate::{Blossom, Error, Objective, PairSource, Proof, Selection};

/// A pair gains `rate` times its weight, the `bonus` of each of its players, and the `shift`.
pub struct Gains<'a> {
    pub(super) source: &'a dyn PairSource,
    pub(super) objective: Objective,
    pub(super) rate: i128,
    /// Empty without outside options.
    bonus: Vec<i128>,
    /// Where the most pairs are wanted, it makes one more outweigh any change of the others. Otherwise it is 0.
    pub(super) shift: i128,
    /// More than any gain, and than any change along an alternating path.
    pub ample: i128,
    /// No two gains differ by more.
    pub range: i128,
    /// No gain is greater, or less than minus this.
    pub largest: i128,
}

impl<'a> Gains<'a> {
    /// No alternating path may need to drop more than `longest` pairs.
    pub fn new(
        source: &'a dyn PairSource,
        objective: Objective,
        options: Option<&[Amount]>,
        longest: usize,
    ) -> Result<Self, Error> {
        let unit = source.unit();
        let options = Vec::from_iter(options.into_iter().flatten().map(|it| ratio(it) / ratio(&unit)));
        let parts = common_denominator(&options);
        let bonus = Vec::from_iter(options.iter().map(|it| -objective.gain(numerator_over(it, &parts))));
        let rate = objective.gain(IBig::from(parts));
        let [one, other] = source.extremes().map(|end| &rate * end);
        let [least, most] =
            [(one.clone().min(other.clone()), bonus.iter().min()), (one.max(other), bonus.iter().max())]
                .map(|(end, bonus)| end + bonus.map_or(IBig::ZERO, Int::twice));
        let size = least.clone().abs().max(most.clone().abs());
        let ample: IBig = (&most - &least) * longest + &size + 1;
        let shift = if objective.wants_most_pairs() { ample.clone() } else { IBig::ZERO };
        // Sums over all players must fit, and so must duals in parts as fine as a count of pairs.
        let reach = &ample
            + size.clone()
            + rate.clone().abs()
                * source.extremes().iter().map(|it| it.unsigned_abs()).max().unwrap_or(0).max(1);
        if reach.bit_len() + longest.max(source.player_count()).bit_len() > 116 {
            return Err(Error::TooLong);
        }
        let (narrow, largest) = (i128::narrow, size + &shift);
        let bonus = bonus.iter().map(narrow).collect();
        let [rate, shift, ample, range, largest] =
            [rate, shift, ample, most - least, largest].each_ref().map(narrow);
        Ok(Self { source, objective, rate, bonus, shift, ample, range, largest })
    }

    /// Whether these are like points at the least distance, so that most pair with one of their nearest.
    pub(super) fn are_neighbours_best(&self) -> bool {
        self.rate < 0
            && self.source.points().is_some_and(|it| it.geometry().metric.is_distance())
            && self.source.sides().is_none()
    }

    pub(super) fn bonus(&self, player: Player) -> i128 {
        self.bonus.get(player.index()).copied().unwrap_or(0)
    }

    pub(super) fn of_weight(&self, weight: i128, [u, v]: [Player; 2]) -> i128 {
        self.rate * weight + self.bonus(u) + self.bonus(v) + self.shift
    }

    /// The answer in the source's amounts. What a pair carries counts in this `part` of a unit.
    pub fn selection(&self, Found { candidates, solved }: Found, part: &Amount) -> Selection {
        let (unit, mut cover) = (self.source.unit(), solved.cover);
        let ends = |edge| {
            let [u, v] = candidates.ends[edge].map(Player::index);
            [u.min(v), u.max(v)]
        };
        let mut carried = Vec::from_iter(solved.carried.iter().map(|&(edge, count)| (ends(edge), count)));
        carried.sort_unstable();
        let weight = |[u, v]: [usize; 2]| self.source.weight(u, v).expect("a candidate is a pair");
        let total: IBig = carried.iter().map(|&(ends, count)| IBig::from(weight(ends)) * count).sum();
        let pairs = carried.into_iter().map(|(ends, count)| (ends, Amount::from(count) * part)).collect();
        let step =
            ratio(&unit) / RBig::from(UBig::from(self.rate.unsigned_abs()) * cover.scale.unsigned_abs());
        let exact = |dual: i128| amount(&step * IBig::from(dual));
        let (mut blossoms, mut stems) = (Vec::new(), Vec::new());
        for set in std::mem::take(&mut cover.odd_sets).into_vec() {
            let stem = set.stem.map(|edge| (stems.len(), stems.push(ends(edge))).0);
            blossoms.push(Blossom {
                stem,
                ..Blossom::new(Vec::new(), set.parent.map(OddSetId::index), exact(set.dual))
            });
        }
        for (player, set) in cover.innermost.iter().enumerate() {
            if let Some(set) = set {
                blossoms[set.index()].players.push(player);
            }
        }
        let multiplier = exact(cover.multiplier - cover.scale * self.shift);
        let proof =
            Proof::new(cover.duals.iter().map(|&it| exact(it)).collect(), blossoms, multiplier, Vec::new());
        Selection::new(self.objective, pairs, total.over(&UBig::ONE) * unit * part, proof, stems)
    }
}
