//! Finding a broken row of a matching game without listing coalitions.
//!
//! Let the *anchor* be a coalition with the least `payoffs(S) − factor · v(S)`: the players of a heaviest matching
//! under the weights `factor · w_uv − payoff_u − payoff_v`. Any other coalition's best matching differs from the
//! anchor's by alternating paths. Each path puts at most two players in or out, and their costs add up, none being
//! negative. If the anchor is settled and the other coalition is not, one path alone leads out of the span, at no
//! greater cost. So the worst unsettled coalition is within two players of the anchor.

use mg_graph::internal::{Graph, IBig, IndexVec, Int, Weights};
use mg_graph::{Game, Player, with_graph};
use mg_matching::internal::heaviest;

use super::{Claim, Measure, Separator, Sequence, Trial, deepest};
use crate::engines::moving_coalition::WithDoubles;
use crate::engines::parallel;
use crate::{Allocation, Control, Error};

/// Probes lie on a grid this much finer than the weights.
const GRID: u32 = 1 << 24;
/// A probe goes one of this many strides towards the trial.
const STRIDES: u32 = 10;
const PROBES: usize = 20;

/// The nucleolus, or the nucleon of a game in which at least two edges earn something.
pub(crate) fn solve_game(game: &Game, measure: Measure, control: &Control) -> Result<Allocation, Error> {
    with_graph!(game, graph => {
        let (floors, total) = (vec![IBig::ZERO; graph.player_count], heaviest(graph).value(graph).big());
        let with_doubles = WithDoubles::new(graph);
        let oracle = Oracle { game, graph, with_doubles, signatures: IndexVec::default(), known: None, best: None };
        let claims = first_claims(graph, measure);
        Sequence::new(measure, floors, total, claims, Box::new(oracle))?.finish(game.denominator(), control)
    })
}

/// The edges. For ratios, which a single player has none of, also each player together with an edge.
fn first_claims<W: Int>(graph: Graph<W>, measure: Measure) -> Vec<Claim> {
    let mut claims: Vec<Claim> =
        graph.edges().map(|(_, ends, weight)| Claim { members: ends.into(), value: weight.big() }).collect();
    if measure == Measure::Ratio {
        // The edge's weight may fall short of the three players' value. The row is then weak, but still true.
        let with_edge = |player| {
            let (_, [u, v], weight) = graph.edges().find(|(_, ends, _)| !ends.contains(&player))?;
            Some(Claim { members: vec![u, v, player], value: weight.big() })
        };
        claims.extend(graph.players().filter_map(with_edge));
    }
    claims
}

struct Oracle<'a, W> {
    game: &'a Game,
    graph: Graph<'a, W>,
    with_doubles: WithDoubles<W>,
    signatures: IndexVec<Player, IBig>,
    /// The last settled anchor, which often serves for many trials.
    known: Option<Surroundings<W>>,
    /// The best probe of this round: its anchor's room, and its payoffs times [`GRID`].
    best: Option<(IBig, IndexVec<Player, IBig>)>,
}

struct Surroundings<W> {
    anchor: Claim,
    inside: IndexVec<Player, bool>,
    /// At `[u][v]` for `v < u`, the value with both players moved across. At `[u][u]`, with `u` alone.
    values: Vec<Vec<W>>,
}

impl<W: Int> Separator for Oracle<'_, W> {
    fn settle(&mut self, signatures: IndexVec<Player, IBig>) {
        (self.signatures, self.best) = (signatures, None);
    }

    fn broken(&mut self, trial: &Trial, control: &Control) -> Result<Vec<Claim>, Error> {
        let anchor = self.anchor(trial);
        let least = room(trial, &anchor);
        if least >= IBig::ZERO {
            return Ok(Vec::new());
        }
        if !self.is_settled(&anchor) {
            return Ok(vec![self.probe(trial).unwrap_or(anchor)]);
        }
        let around = match self.known.take() {
            Some(known) if room(trial, &known.anchor) == least => known,
            _ => self.survey(anchor, control)?,
        };
        Ok(self.known.insert(around).broken(trial, &self.signatures))
    }
}

/// By how much a coalition's row holds.
fn room(trial: &Trial, claim: &Claim) -> IBig {
    let paid: IBig = claim.members.iter().map(|&player| &trial.payoffs[player]).sum();
    paid - &trial.factor * &claim.value - &trial.bar
}

impl<W: Int> Oracle<'_, W> {
    fn is_settled(&self, claim: &Claim) -> bool {
        claim.members.iter().map(|&player| &self.signatures[player]).sum::<IBig>().is_zero()
    }

    /// A broken row found on the way from the best point so far to the trial, which is Wentges's smoothing.
    ///
    /// Optima jump from corner to corner, and their own anchors say little about where they will end up.
    fn probe(&mut self, trial: &Trial) -> Option<Claim> {
        let target = trial.payoffs.map(|payoff| payoff * GRID / &trial.factor);
        (0..PROBES).find_map(|_| {
            let from = self.best.as_ref().map_or(&target, |(_, payoffs)| payoffs);
            let payoffs =
                from.iter().zip(target.iter()).map(|(from, to)| from + (to - from) / STRIDES).collect();
            let probe = Trial { payoffs, factor: GRID.into(), bar: IBig::ZERO };
            let anchor = self.anchor(&probe);
            let least = room(&probe, &anchor);
            if self.best.as_ref().is_none_or(|(best, _)| least > *best) {
                self.best = Some((least, probe.payoffs));
            }
            (room(trial, &anchor) < IBig::ZERO && !self.is_settled(&anchor)).then_some(anchor)
        })
    }

    fn anchor(&self, trial: &Trial) -> Claim {
        let gains = self.graph.ends.iter().zip(self.graph.weights.iter()).map(|(&[u, v], weight)| {
            (&trial.factor * weight.big() - &trial.payoffs[u] - &trial.payoffs[v]).max(IBig::ZERO)
        });
        let gains = Weights::narrowest(gains.collect(), self.graph.player_count);
        let mate = with_graph!(self.game, &gains, graph => heaviest(graph).mate);
        let members = self.graph.players().filter(|&player| mate[player].is_some()).collect();
        Claim { members, value: self.graph.total(mate.iter().flatten().copied()).half().big() }
    }

    fn survey(&self, anchor: Claim, control: &Control) -> Result<Surroundings<W>, Error> {
        let mut inside = IndexVec::filled(false, self.graph.player_count);
        anchor.members.iter().for_each(|&player| inside[player] = true);
        let start = self.with_doubles.start(&inside);
        let row = |index| {
            if control.is_stopped() {
                return Err(Error::Stopped);
            }
            let mut once = start.clone();
            once.move_across(&[Player::new(index)]);
            let twice = self.graph.players().take(index).map(|other| {
                let mut twice = once.clone();
                twice.move_across(&[other]);
                twice.value()
            });
            Ok(twice.chain([once.value()]).collect())
        };
        let values = parallel::try_map(inside.len(), row)?;
        Ok(Surroundings { anchor, inside, values })
    }
}

impl<W: Int> Surroundings<W> {
    fn broken(&self, trial: &Trial, signatures: &IndexVec<Player, IBig>) -> Vec<Claim> {
        let change = |amounts: &IndexVec<Player, IBig>| -> Vec<IBig> {
            amounts
                .entries()
                .map(|(u, amount)| if self.inside[u] { -amount } else { amount.clone() })
                .collect()
        };
        let (payoffs, signatures) = (change(&trial.payoffs), change(signatures));
        let start = room(trial, &self.anchor) + &trial.factor * &self.anchor.value;
        let worst_with = |u: usize| {
            let (start, opposite) = (&start + &payoffs[u], -&signatures[u]);
            let unsettled = |&v: &usize| if v == u { !opposite.is_zero() } else { signatures[v] != opposite };
            let room = |v: usize| {
                let once = &start - &trial.factor * self.values[u][v].big();
                (if v == u { once } else { once + &payoffs[v] }, [u, v])
            };
            (0..=u).filter(unsettled).map(room).min().filter(|(room, _)| *room < IBig::ZERO)
        };
        let found = (0..payoffs.len()).filter_map(worst_with).collect();
        let claim = |[u, v]: [usize; 2]| {
            let members = self.inside.indices().filter(|&w| self.inside[w] != [u, v].contains(&w.index()));
            Claim { members: members.collect(), value: self.values[u][v].big() }
        };
        deepest(found, payoffs.len()).map(claim).collect()
    }
}
