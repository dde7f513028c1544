//! Trades within limits, and the ends of their prices.
//!
//! Under any duals y and multiplier λ, k units gain at most λ·k, each player's y times the limit that makes this greatest,
//! and what the pairs that trade only once still lack. Other pairs may lack nothing.

use mg_graph::internal::{IndexVec, Lists, Scale};
use mg_graph::{Amount, Edge, Game, Player, Side, SignedGame};
use mg_matching::Fault::{Gap, NotLargest, Uncovered};
use mg_matching::Objective;

use super::{Fault, require};
use crate::{Limits, PriceRange, Trade};

/// Proves that a trade keeps to the limits, and that none which does is better under its objective.
pub fn trade(game: &SignedGame, limits: &Limits, trade: &Trade) -> Result<(), Fault> {
    let market = Market::of(game, limits, trade)?;
    market.check_duals(&trade.duals)?;
    if !trade.objective.must_be_largest(&trade.volume(), &trade.multiplier)? {
        return Ok(());
    }
    let mut is_barrier = vec![false; limits.most.len()];
    for player in &trade.barrier {
        *is_barrier.get_mut(player.index()).ok_or(Fault::OtherGame)? = true;
    }
    let beside = market.pairs().filter(|(_, ends)| ends.iter().all(|&end| !is_barrier[end])).count();
    let through = trade.barrier.iter().map(|player| &limits.most[player.index()]).sum::<Amount>();
    require((limits.is_once || beside == 0) && through + Amount::from(beside) == trade.volume(), || {
        NotLargest.into()
    })
}

/// Proves that these are the least and the greatest optimal duals, given a heaviest trade. Its own duals play no part.
///
/// Each side's greatest and the other's least are optimal together, and a chain of tight pairs holds each where it is.
pub fn prices(game: &Game, limits: &Limits, trade: &Trade, ranges: &[PriceRange]) -> Result<(), Fault> {
    let (game, market) = (game.as_ref(), Market::of(game.as_ref(), limits, trade)?);
    let sides = limits.sides_of(game).map_err(|_| Fault::OtherGame)?;
    let is_free = trade.objective == Objective::Heaviest && trade.multiplier.is_zero();
    require(is_free && limits.least.iter().all(Amount::is_zero) && ranges.len() == sides.len(), || {
        Fault::OtherGame
    })?;
    let loose = |player: usize| Fault::Loose(game.name(player).to_owned());
    if let Some(player) = (0..sides.len()).find(|&it| ranges[it].1.is_none() != limits.most[it].is_zero()) {
        return Err(loose(player));
    }
    let heaviest = (0..game.network().edge_count()).map(|edge| game.network().weight(edge)).max();
    for favoured in [Side::Left, Side::Right] {
        let is_unbounded = |player: usize| sides[player] == favoured && ranges[player].1.is_none();
        let end = |(side, (least, greatest)): (&Side, &PriceRange)| match *side == favoured {
            true => greatest.clone().or(heaviest.clone()).unwrap_or_default(),
            false => least.clone(),
        };
        let duals = Vec::from_iter(sides.iter().zip(ranges).map(end));
        require(!duals.iter().any(Amount::is_negative), || Fault::OtherGame)?;
        market.check_duals(&duals)?;
        let (scale, mut holds) = (Scale::of(&duals, &Amount::ZERO, []), Vec::new());
        for (edge, [u, v]) in market.pairs() {
            let [gainer, loser] = if sides[u] == favoured { [u, v] } else { [v, u] };
            if !is_unbounded(gainer) && scale.lacking(&game.network().weight(edge.index()), [u, v]).is_zero()
            {
                holds.extend(market.trades[edge].then_some((loser, gainer)));
                holds.extend((!limits.is_once || !market.trades[edge]).then_some((gainer, loser)));
            }
        }
        let holds = Lists::group(sides.len(), holds.iter().map(|&(from, to)| (Player::new(from), to)));
        let is_anchor = |&it: &usize| match sides[it] == favoured {
            true => is_unbounded(it) || market.loads[it] < limits.most[it],
            false => duals[it].is_zero(),
        };
        let (mut pending, mut is_held) =
            (Vec::from_iter((0..sides.len()).filter(is_anchor)), vec![false; sides.len()]);
        while let Some(player) = pending.pop() {
            if !std::mem::replace(&mut is_held[player], true) {
                pending.extend(&holds[Player::new(player)]);
            }
        }
        is_held.iter().position(|is_held| !is_held).map_or(Ok(()), |player| Err(loose(player)))?;
    }
    Ok(())
}

/// A trade that keeps to the limits.
struct Market<'a> {
    game: &'a SignedGame,
    limits: &'a Limits,
    trade: &'a Trade,
    trades: IndexVec<Edge, bool>,
    loads: Vec<Amount>,
}

impl<'a> Market<'a> {
    fn of(game: &'a SignedGame, limits: &'a Limits, trade: &'a Trade) -> Result<Self, Fault> {
        let (network, Limits { least, most, is_once }) = (game.network(), limits);
        require([least.len(), most.len()] == [network.player_count(); 2], || Fault::OtherGame)?;
        let (mut trades, mut loads) =
            (IndexVec::filled(false, network.edge_count()), vec![Amount::ZERO; most.len()]);
        for (edge, units) in &trade.units {
            let is_repeat = std::mem::replace(trades.get_mut(edge.index()).ok_or(Fault::OtherGame)?, true);
            let ends = network.ends(edge.index());
            let fault = || Fault::BadUnits(game.name(ends[0]).to_owned(), game.name(ends[1]).to_owned());
            require(!is_repeat && units.is_positive() && (!is_once || *units == Amount::ONE), fault)?;
            ends.into_iter().for_each(|end| loads[end] += units);
        }
        match (0..most.len()).find(|&it| loads[it] < least[it] || loads[it] > most[it]) {
            Some(player) => Err(Fault::OutsideLimits(game.name(player).to_owned())),
            None => Ok(Self { game, limits, trade, trades, loads }),
        }
    }

    fn pairs(&self) -> impl Iterator<Item = (Edge, [usize; 2])> {
        self.trades.indices().map(|edge| (edge, self.game.network().ends(edge.index())))
    }

    fn check_duals(&self, duals: &[Amount]) -> Result<(), Fault> {
        let (Self { game, limits, trade, .. }, objective) = (self, self.trade.objective);
        require(duals.len() == limits.most.len(), || Fault::OtherGame)?;
        let (scale, mut of_pairs) = (Scale::of(duals, &trade.multiplier, []), Amount::ZERO);
        for (edge, [u, v]) in self.pairs() {
            let lacking = scale.lacking(&objective.gain(game.network().weight(edge.index())), [u, v]);
            if lacking.is_positive() {
                let uncovered = || Uncovered(game.name(u).to_owned(), game.name(v).to_owned()).into();
                require(limits.is_once && self.trades[edge], uncovered)?;
                of_pairs += lacking;
            }
        }
        let of_player = |(at, dual): (usize, &Amount)| {
            dual * if dual.is_negative() { &limits.least[at] } else { &limits.most[at] }
        };
        let bound = duals.iter().enumerate().map(of_player).sum::<Amount>() + scale.down(of_pairs);
        let gap = bound + &trade.multiplier * trade.volume() - objective.gain(trade.value(game));
        require(gap.is_zero(), || Gap(gap.clone()).into())
    }
}
