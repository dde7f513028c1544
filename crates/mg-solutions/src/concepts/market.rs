//! Markets in which players trade several units: the best trade within limits, and the range of competitive prices.

use mg_graph::internal::{
    Abs, IBig, IndexVec, Int, UBig, Width, common_denominator, long_bytes, numerator_over, ratio,
};
use mg_graph::{Amount, Edge, Game, Player, Side, SignedGame, with_graph, with_width};
use mg_matching::Objective;

use crate::engines::market::Cleared;
use crate::engines::transport::Transport;
use crate::{Control, Error, Limits, PriceRange, Trade};

/// The best trade in a market, within capacities, minimums or quantities. [`verify::trade`](crate::verify::trade) proves it.
///
/// Minimums that nothing meets are [`Error::Unmet`].
///
/// ```
/// use mg_solutions::{Amount, Control, Game, Limits, Objective, trade, verify};
///
/// let costs = Game::from_edges([("mill", "east", 2), ("mill", "west", 7), ("mine", "west", 3)])?;
/// let limits = Limits::quantities([5, 4, 6, 1].map(Amount::from).into());
/// let cheapest = trade(costs.as_ref(), &limits, Objective::LightestOfMostPairs, &Control::default())?;
/// assert_eq!([cheapest.volume(), cheapest.value(costs.as_ref())], [6, 18].map(Amount::from));
/// verify::trade(costs.as_ref(), &limits, &cheapest)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn trade(
    game: &SignedGame,
    limits: &Limits,
    objective: Objective,
    control: &Control,
) -> Result<Trade, Error> {
    Ok(Market::of(game, limits, objective, control)?.solve(false, control)?.0)
}

/// The heaviest trade, and each player's range over its optimal duals. For a seller those are the competitive prices.
///
/// The trade has the duals in the middle, which favour neither side. [`verify::prices`](crate::verify::prices) proves the ranges.
/// The limits must have no minimums.
pub fn prices(game: &Game, limits: &Limits, control: &Control) -> Result<(Trade, Vec<PriceRange>), Error> {
    if limits.least.iter().any(Amount::is_positive) {
        return Err(Error::Unsupported(
            "players who must trade cannot walk away, so no price is competitive".into(),
        ));
    }
    Market::of(game.as_ref(), limits, Objective::Heaviest, control)?.solve(true, control)
}

/// A market in whole numbers.
struct Market<'a> {
    game: &'a SignedGame,
    limits: &'a Limits,
    objective: Objective,
    sides: IndexVec<Player, Side>,
    /// The limits are in parts of a unit, of which it has so many.
    parts: UBig,
    least: IndexVec<Player, IBig>,
    most: IndexVec<Player, IBig>,
    /// More than the gains along any path add up to.
    ample: IBig,
}

impl<'a> Market<'a> {
    fn of(
        game: &'a SignedGame,
        limits: &'a Limits,
        objective: Objective,
        control: &Control,
    ) -> Result<Self, Error> {
        let (network, sides) = (game.network(), limits.sides_of(game)?.into());
        let parts = common_denominator(limits.most.iter().map(ratio));
        let numbers = 4 * (network.player_count() + network.edge_count()) as u64;
        control.metered().charge(numbers * long_bytes(&parts.clone().into()))?;
        let [least, mut most] = [&limits.least, &limits.most]
            .map(|all| IndexVec::from_iter(all.iter().map(|it| numerator_over(ratio(it), &parts))));
        let largest = with_graph!(network, graph => {
            if limits.is_once {
                // One vacancy keeps a player's dual at 0, as more would.
                let mut enough = IndexVec::<Player, _>::filled(1usize, graph.player_count);
                graph.ends.iter().flatten().for_each(|&end| enough[end] += 1);
                most.iter_mut().zip(enough.iter()).for_each(|(most, &enough)| *most = most.clone().min(enough.into()));
            }
            [graph.weights.iter().min(), graph.weights.iter().max()].into_iter().flatten().map(|it| it.big().abs()).max()
        });
        let least = least.iter().zip(most.iter()).map(|(least, most)| least.min(most).clone()).collect();
        let ample = largest.unwrap_or_default() * network.player_count() + 1;
        Ok(Self { game, limits, objective, sides, parts, least, most, ample })
    }

    fn solve(&self, wants_prices: bool, control: &Control) -> Result<(Trade, Vec<PriceRange>), Error> {
        let count = self.sides.len();
        let is_plain = !self.objective.wants_most_pairs() && self.least.iter().all(IBig::is_zero);
        let weight = if is_plain { &self.ample / count.max(1) + 1 } else { self.ample.twice() };
        let volume = self.most.iter().sum::<IBig>() / count.max(1) + 1;
        with_width!(Width::for_sums(&weight.max(volume), 2 * count), W => self.solve_at::<W>(wants_prices, control))
    }

    fn solve_at<W: Int>(
        &self,
        wants_prices: bool,
        control: &Control,
    ) -> Result<(Trade, Vec<PriceRange>), Error> {
        let (network, objective, sides) = (self.game.network(), self.objective, &self.sides);
        let shift = if objective.wants_most_pairs() { W::narrow(&self.ample) } else { W::ZERO };
        let gains: IndexVec<Edge, W> = with_graph!(network, graph => {
            graph.weights.iter().map(|weight| objective.gain(W::of(weight)) + &shift).collect()
        });
        let (least, most) = (&self.least.map(W::narrow), &self.most.map(W::narrow));
        let of_rows = self.most.entries().filter(|it| sides[it.0] == Side::Left).map(|it| it.1).sum();
        let wanted = objective.count().map(|count| IBig::from(count) * &self.parts);
        let problem = Transport {
            graph: network.graph_with(&gains),
            sides: Some(sides),
            most,
            least: least.iter().any(|it| *it > W::ZERO).then(|| (least, W::narrow(&self.ample))),
            is_once: self.limits.is_once,
            total: wanted.filter(|wanted| *wanted < of_rows).as_ref().map(W::narrow),
        };
        let plan = problem.solve(control)?;
        let cleared = Cleared::new(&problem, sides, &plan);
        if let Some(short) = least.indices().find(|&it| cleared.loads[it] < least[it]) {
            let is_short = |&it: &Player| sides[it] == sides[short] && cleared.loads[it] < least[it];
            let mut players = cleared.reached(sides[short], least.indices().filter(is_short).collect());
            players.retain(|&player| sides[player] == sides[short]);
            let without_count = || trade(self.game, self.limits, Objective::Heaviest, control).err();
            let (load, name) = (|it| cleared.loads[it].over(&self.parts), |it| self.game.name(it).to_owned());
            return Err(unmet(objective, without_count, self.limits, players, &load, &name));
        }
        let exact = |dual: &W| dual.over(network.denominator());
        let mut units = Vec::from_iter(plan.carried.iter().map(|(edge, it)| (*edge, it.over(&self.parts))));
        units.sort_unstable_by_key(|&(edge, _)| edge);
        let (duals, multiplier) =
            (cleared.duals.iter().map(exact).collect(), exact(&(plan.multiplier - &shift)));
        let mut found = Trade::new(objective, units, duals, multiplier, Vec::new());
        if objective.must_be_largest(&found.volume(), &found.multiplier) == Ok(true) {
            found.barrier = cleared.barrier();
        }
        let ends = wants_prices.then(|| [Side::Left, Side::Right].map(|side| cleared.best_for(side)));
        if let Some(ends) = &ends {
            found.duals = cleared.middle_x2(ends).iter().map(|dual| exact(dual) / Amount::from(2)).collect();
        }
        let ranges = ends.iter().flat_map(|[left, right]| {
            sides.entries().map(move |(player, &side)| {
                let [least, greatest] = if side == Side::Left { [right, left] } else { [left, right] };
                let least = least[player].as_ref().expect("no dual falls below 0");
                (exact(least), greatest[player].as_ref().map(exact))
            })
        });
        Ok((found, ranges.collect()))
    }
}

/// Why a plan falls short, from those of one side whom the short could take partners from.
pub(super) fn unmet(
    objective: Objective,
    without_count: impl FnOnce() -> Option<Error>,
    limits: &Limits,
    players: Vec<Player>,
    load: &dyn Fn(Player) -> Amount,
    name: &dyn Fn(usize) -> String,
) -> Error {
    if let Some(count) = objective.count() {
        return without_count().unwrap_or_else(|| {
            Error::Unsupported(format!(
                "the minimums need more pairs than {count}; ask for more, or lower them"
            ))
        });
    }
    let total = |amounts: Amount| amounts.to_integer().unwrap_or(usize::MAX);
    Error::Unmet {
        needs: total(players.iter().map(|it| &limits.least[it.index()]).sum()),
        places: total(players.iter().map(|&it| load(it)).sum()),
        players: players.iter().map(|it| name(it.index())).collect(),
    }
}
