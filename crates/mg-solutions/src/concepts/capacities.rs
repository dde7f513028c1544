//! Players with several partners: the best pairs, and stable payments for them.
//!
//! The latter is the stable fixtures problem with payments, of Biró, Kern, Paulusma and Wojuteczky. Payments exist exactly
//! when no choice in halves beats the best whole one. Each player then gets its dual from each pair, and half of the rest.

use mg_graph::internal::{Graph, IBig, Int, UBig, Weights};
use mg_graph::{Amount, Edge, Game, Network, Player, with_graph};
use mg_matching::internal::{Shifted, by_prices, exact_duals};
use mg_matching::{BMatching, HalfMatching, Objective, Proof};

use crate::engines::capacities::{self, Optimum, Relaxation};
use crate::verify::{self, Fault};
use crate::{Allocation, Analysis, Control, Error};

/// The best pairs within capacities, with stable payments for them or the reason why there are none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fixtures {
    best: BMatching,
    outcome: Outcome,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Outcome {
    Stable { payments: Vec<[Amount; 2]>, allocation: Allocation },
    Unstable(HalfMatching),
}

/// The best edges of any network, if each player may have as many as its capacity, and each edge is used at most once.
///
/// Time and memory do not grow with the capacities. A given number of pairs takes many solutions; in a market,
/// [`trade`](crate::trade) needs only one.
///
/// ```
/// use mg_solutions::{Control, Game, Objective, b_matching};
///
/// let game = Game::from_edges([("firm", "ann", 7), ("firm", "bo", 5), ("firm", "cy", 4)])?;
/// let best = b_matching(game.network(), &[2, 1, 1, 1], Objective::Heaviest, &Control::default())?;
/// assert_eq!(best.pairs(), [[0, 1], [0, 2]]);
/// best.check(game.network())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn b_matching(
    network: &Network,
    capacities: &[usize],
    objective: Objective,
    control: &Control,
) -> Result<BMatching, Error> {
    let best = of_any_size(network, capacities, objective, control)?;
    let Some(count) = objective.count().filter(|&count| count < best.edges().len()) else { return Ok(best) };
    let (edges, proof) = by_prices(network, (objective, count), best.edges().to_vec(), |priced| {
        of_any_size(priced, capacities, Objective::Heaviest, control)
            .map(|it| (it.edges().to_vec(), it.proof().clone()))
    })?;
    Ok(BMatching::new(network, capacities, objective, edges, proof))
}

/// It passes over the objective's count, and forms the most pairs.
fn of_any_size(
    network: &Network,
    capacities: &[usize],
    objective: Objective,
    control: &Control,
) -> Result<BMatching, Error> {
    let (gains, shift) = gains(network, capacities, objective)?;
    with_graph!(network, &gains, graph => {
        Ok(exact(network, capacities, objective, &shift, &capacities::solve(graph, capacities, control)?))
    })
}

/// Pairs within the capacities, and shares of their weights, that no two players would leave. Every market has them.
///
/// A player's *threshold* is its least share if it has no vacancy, and otherwise 0. The thresholds of every pair that does
/// not form add up to its weight or more.
///
/// ```
/// use mg_solutions::{Control, Game, stable_fixtures};
///
/// let game = Game::from_edges([("firm", "ann", 7), ("firm", "bo", 5), ("firm", "cy", 5)])?;
/// let found = stable_fixtures(&game, &[2, 1, 1, 1], &Control::default())?;
/// assert_eq!(found.allocation().unwrap().total().to_string(), "12");
/// found.check(&game)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn stable_fixtures(game: &Game, capacities: &[usize], control: &Control) -> Result<Fixtures, Error> {
    let (gains, shift) = gains(game.network(), capacities, Objective::Heaviest)?;
    with_graph!(game, &gains, graph => {
        let optimum = capacities::solve(graph, capacities, control)?;
        let best = exact(game.network(), capacities, Objective::Heaviest, &shift, &optimum);
        let outcome = match heavier_halves(game, &optimum.relaxation, best.value()) {
            Some(halves) => Outcome::Unstable(halves),
            None => payments(graph, &optimum.relaxation, &best, game.denominator()),
        };
        Ok(Fixtures { best, outcome })
    })
}

impl Analysis<'_> {
    /// As [`stable_fixtures()`].
    pub fn stable_fixtures(&self, capacities: &[usize], control: &Control) -> Result<Fixtures, Error> {
        stable_fixtures(self.game(), capacities, control)
    }
}

/// Weights whose heaviest choice is the best one, and by how much they are shifted.
fn gains(network: &Network, capacities: &[usize], objective: Objective) -> Result<(Weights, IBig), Error> {
    let (expected, found) = (network.player_count(), capacities.len());
    if expected != found {
        return Err(Error::WrongLength { expected, found });
    }
    let places = capacities.iter().fold(0, |places, &capacity| usize::saturating_add(places, capacity));
    let most_pairs = network.edge_count().min(places / 2);
    let widened = with_graph!(network, graph => Weights::narrowest(graph.weights.to_vec(), most_pairs));
    Ok(with_graph!(network, &widened, graph => {
        let Shifted { mut gains, shift } = Shifted::for_pairs(graph, objective, most_pairs);
        for (edge, _) in graph.ends.entries().filter(|(_, ends)| ends.iter().any(|end| capacities[end.index()] == 0)) {
            gains[edge] = Int::ZERO;
        }
        (Weights::narrowest(gains.into_vec(), 8 * expected), shift.big())
    }))
}

fn exact<W: Int>(
    network: &Network,
    capacities: &[usize],
    objective: Objective,
    shift: &IBig,
    Optimum { edges, duals, .. }: &Optimum<W>,
) -> BMatching {
    let (of_players, mut blossoms) =
        exact_duals(&duals.of_doubles, &(network.denominator() * 2u8), Player::index);
    blossoms
        .iter_mut()
        .zip(duals.stems.iter())
        .for_each(|(blossom, &stem)| blossom.stem = stem.map(Edge::index));
    let proof = Proof::new(of_players, blossoms, -shift.over(network.denominator()), Vec::new());
    BMatching::new(network, capacities, objective, edges.iter().map(|edge| edge.index()).collect(), proof)
}

fn heavier_halves<W: Int>(game: &Game, relaxation: &Relaxation<W>, best: &Amount) -> Option<HalfMatching> {
    let used = |halves| Vec::from_iter(game.edges().filter(|&edge| relaxation.halves[edge] == halves));
    let halved = Some(used(1)).filter(|halved| !halved.is_empty())?;
    let halves = game.denominator() * 2u8;
    let cover = relaxation.dual_x2.iter().map(|dual| dual.over(&halves)).collect();
    Some(HalfMatching::new(game, used(2), halved, cover)).filter(|half| half.value() > best)
}

fn payments<W: Int>(
    graph: Graph<W>,
    relaxation: &Relaxation<W>,
    best: &BMatching,
    denominator: &UBig,
) -> Outcome {
    let (quarters, mut totals) = (denominator * 4u8, vec![Amount::ZERO; graph.player_count]);
    let shares = |edge: Edge| {
        let rest_x2 = relaxation.excess_x2(graph, edge);
        graph.ends[edge].map(|end| {
            let share = (relaxation.dual_x2[end].twice() + &rest_x2).over(&quarters);
            totals[end.index()] += &share;
            share
        })
    };
    let payments = best.edges().iter().map(|&edge| Edge::new(edge)).map(shares).collect();
    Outcome::Stable { payments, allocation: totals.into() }
}

impl Fixtures {
    /// The pairs: a heaviest choice within the capacities.
    pub fn b_matching(&self) -> &BMatching {
        &self.best
    }

    /// The two shares of each of its [`pairs`](BMatching::pairs), if any are stable.
    pub fn payments(&self) -> Option<&[[Amount; 2]]> {
        match &self.outcome {
            Outcome::Stable { payments, .. } => Some(payments),
            Outcome::Unstable(_) => None,
        }
    }

    /// Each player's shares added up.
    pub fn allocation(&self) -> Option<&Allocation> {
        match &self.outcome {
            Outcome::Stable { allocation, .. } => Some(allocation),
            Outcome::Unstable(_) => None,
        }
    }

    /// If nothing is stable, a heavier choice in halves. Its own `check` and `odd_cycles` know nothing of capacities.
    pub fn halves(&self) -> Option<&HalfMatching> {
        match &self.outcome {
            Outcome::Stable { .. } => None,
            Outcome::Unstable(halves) => Some(halves),
        }
    }

    /// Proves this for `game`.
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        match &self.outcome {
            Outcome::Stable { payments, allocation } => {
                verify::stable_payments(game, &self.best, payments, allocation)
            }
            Outcome::Unstable(halves) => verify::no_stable_payments(game, &self.best, halves),
        }
    }
}
