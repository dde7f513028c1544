//! Trades within limits, and the ends of their prices.
//!
//! Under any duals y and multiplier λ, k units gain at most λ·k, each player's y times the limit that makes this greatest,
//! and what the pairs that trade only once still lack. Other pairs may lack nothing.

use mg_graph::internal::{IndexVec, Lists, Scale};
use mg_graph::{Amount, Edge, Game, Network, Player, Side, SignedGame};
use mg_matching::Fault::{Gap, NotLargest, Uncovered};
use mg_matching::{Objective, PairSource, Selection, Trial};

use super::{Fault, require};
use crate::{Limits, PriceRange, Terms, Trade};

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

/// Proves that a selection keeps to the terms, and that no choice among all the source's pairs which does is better.
pub fn selection(source: &dyn PairSource, terms: Terms, selection: &Selection) -> Result<(), Fault> {
    let (count, name, proof) = (source.player_count(), &|player| terms.name(player), selection.proof());
    let trial = Trial::of(selection, source, terms.options, name)?;
    match terms.limits {
        None => trial.check_matching(None)?,
        Some(limits) if source.sides().is_none() => {
            require(limits.are_plain(), || Fault::OtherGame)?;
            trial.check_matching(Some(&Vec::from_iter(limits.capacities_up_to(usize::MAX))))?;
        }
        Some(limits) => {
            require(proof.blossoms.is_empty(), || Fault::OtherGame)?;
            let units = (0..).map(Edge::new).zip(selection.units().iter().cloned()).collect();
            let trade =
                Trade::new(Objective::Heaviest, units, Vec::new(), proof.multiplier.clone(), Vec::new());
            Market::on(&trial.network, Box::new(name), limits, &trade)?.check_duals(&proof.duals)?;
        }
    }
    let places = terms.limits.map_or(count.into(), |limits| limits.most.iter().sum());
    Ok(trial.check_others(&places, terms.limits.is_none() || source.sides().is_some())?)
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
    network: &'a Network,
    name: Box<dyn Fn(usize) -> String + 'a>,
    limits: &'a Limits,
    trade: &'a Trade,
    trades: IndexVec<Edge, bool>,
    loads: Vec<Amount>,
}

impl<'a> Market<'a> {
    fn of(game: &'a SignedGame, limits: &'a Limits, trade: &'a Trade) -> Result<Self, Fault> {
        Self::on(game.network(), Box::new(|player| game.name(player).to_owned()), limits, trade)
    }

    fn on(
        network: &'a Network,
        name: Box<dyn Fn(usize) -> String + 'a>,
        limits: &'a Limits,
        trade: &'a Trade,
    ) -> Result<Self, Fault> {
        let Limits { least, most, is_once } = limits;
        require([least.len(), most.len()] == [network.player_count(); 2], || Fault::OtherGame)?;
        let (mut trades, mut loads) =
            (IndexVec::filled(false, network.edge_count()), vec![Amount::ZERO; most.len()]);
        for (edge, units) in &trade.units {
            let is_repeat = std::mem::replace(trades.get_mut(edge.index()).ok_or(Fault::OtherGame)?, true);
            let ends = network.ends(edge.index());
            let fault = || Fault::BadUnits(name(ends[0]), name(ends[1]));
            require(!is_repeat && units.is_positive() && (!is_once || *units == Amount::ONE), fault)?;
            ends.into_iter().for_each(|end| loads[end] += units);
        }
        match (0..most.len()).find(|&it| loads[it] < least[it] || loads[it] > most[it]) {
            Some(player) => Err(Fault::OutsideLimits(name(player))),
            None => Ok(Self { network, name, limits, trade, trades, loads }),
        }
    }

    fn pairs(&self) -> impl Iterator<Item = (Edge, [usize; 2])> {
        self.trades.indices().map(|edge| (edge, self.network.ends(edge.index())))
    }

    fn check_duals(&self, duals: &[Amount]) -> Result<(), Fault> {
        let (Self { network, name, limits, trade, .. }, objective) = (self, self.trade.objective);
        require(duals.len() == limits.most.len(), || Fault::OtherGame)?;
        let (scale, mut of_pairs) = (Scale::of(duals, &trade.multiplier, []), Amount::ZERO);
        for (edge, [u, v]) in self.pairs() {
            let lacking = scale.lacking(&objective.gain(network.weight(edge.index())), [u, v]);
            if lacking.is_positive() {
                let uncovered = || Uncovered(name(u), name(v)).into();
                require(limits.is_once && self.trades[edge], uncovered)?;
                of_pairs += lacking;
            }
        }
        let of_player = |(at, dual): (usize, &Amount)| {
            dual * if dual.is_negative() { &limits.least[at] } else { &limits.most[at] }
        };
        let bound = duals.iter().enumerate().map(of_player).sum::<Amount>() + scale.down(of_pairs);
        let value: Amount =
            trade.units.iter().map(|(edge, units)| network.weight(edge.index()) * units).sum();
        let gap = bound + &trade.multiplier * trade.volume() - objective.gain(value);
        require(gap.is_zero(), || Gap(gap.clone()).into())
    }
}
