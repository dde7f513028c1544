//! Solymosi and Raghavan's O(n⁴) method for markets, run on the duplicate as Biró, Kern and Paulusma do.
//!
//! Fix a heaviest matching of the market. In the core each matched pair has one unknown, its row's payoff, and single
//! players get 0. A row, a column or an edge has a *satisfaction*: what it gets less what it earns. The method starts
//! at the corner of the core that is worst for the rows, and raises the *level*, the least unsettled satisfaction.
//!
//! Pairs whose payoffs move together form a class, and class 0 does not move. Each satisfaction at the level is an arc
//! from its column's class to its row's. The arcs of a cycle cannot all rise, so they are settled and their classes
//! merge. With no cycle left, each class's rows gain at the length of the longest path to it, which lifts every arc at
//! rate 1 or more, until another satisfaction meets the level. Every class stays reachable from class 0 along arcs.
//! There are O(n²) such steps of O(m) operations each. Pairs with no edge never matter and are left out.

use mg_graph::internal::{Gcd, Graph, IBig, IndexVec, Int, UBig, UnsignedAbs};
use mg_graph::{Amount, Game, Player, with_graph};
use mg_matching::internal::heaviest;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Allocation, Control, Error, Progress};

/// The nucleolus of a game whose core is not empty.
pub(crate) fn nucleolus(game: &Game, control: &Control) -> Result<Allocation, Error> {
    let market = game.duplicate().map_err(|error| Error::Unsupported(error.to_string()))?;
    let payoffs = with_graph!(market, graph => solve_market(graph, market.denominator(), control))?;
    let (rows, columns) = payoffs.split_at(game.player_count());
    Ok(rows.iter().zip(columns).map(|(row, column)| row + column).collect())
}

/// The first half of the players are the rows.
fn solve_market<W: Int>(
    graph: Graph<W>,
    denominator: &UBig,
    control: &Control,
) -> Result<Vec<Amount>, Error> {
    let mate = heaviest(graph).mate;
    let is_row = |player: Player| player.index() < graph.player_count / 2;
    // A pair goes by its row, counting from 1. Pair 0 stands for every single player.
    let pair =
        IndexVec::from_fn(mate.len(), |u: Player| mate[u].map_or(0, |edge| graph.ends[edge][0].index() + 1));
    let earned = mate.map(|edge| edge.map_or(IBig::ZERO, |edge| graph.weights[edge].big()));
    let alone = graph.players().map(|u| match is_row(u) {
        true => Satisfaction { row: pair[u], column: 0, constant: IBig::ZERO },
        false => Satisfaction { row: 0, column: pair[u], constant: earned[u].clone() },
    });
    let together = graph.edges().map(|(_, [u, v], weight)| Satisfaction {
        row: pair[u],
        column: pair[v],
        constant: &earned[v] - weight.big(),
    });
    let mut climb = Climb::from_worst_corner(graph.player_count / 2 + 1, alone.chain(together).collect());
    let total = climb.unsettled.len();
    loop {
        let speeds = climb.settle_cycles();
        control.report(Progress::counting("settling pairs", total - climb.unsettled.len(), Some(total)))?;
        if climb.unsettled.is_empty() {
            break;
        }
        climb.step(&speeds);
    }
    let common = denominator * &climb.scale;
    let payoff = |u: Player| match is_row(u) {
        true => climb.payoffs[pair[u]].over(&common),
        false => (&earned[u] * &climb.scale - &climb.payoffs[pair[u]]).over(&common),
    };
    Ok(graph.players().map(payoff).collect())
}

/// The payoff of one pair's row, less that of another pair's row, plus a constant.
struct Satisfaction {
    row: usize,
    column: usize,
    constant: IBig,
}

struct Climb {
    /// Each satisfaction between two classes, with its height above the level times `scale`.
    unsettled: Vec<(Satisfaction, IBig)>,
    /// Each pair's class, named after its first pair.
    classes: Vec<usize>,
    /// Each pair's row's payoff, times `scale`.
    payoffs: Vec<IBig>,
    /// The level, times `scale`.
    level: IBig,
    scale: UBig,
}

impl Climb {
    fn from_worst_corner(pair_count: usize, satisfactions: Vec<Satisfaction>) -> Self {
        let mut payoffs = vec![IBig::ZERO; pair_count];
        // Bellman and Ford's passes. They end, as the matching is heaviest and so the core is not empty.
        let mut raised = true;
        while std::mem::take(&mut raised) {
            for Satisfaction { row, column, constant } in &satisfactions {
                let needed = &payoffs[*column] - constant;
                if payoffs[*row] < needed {
                    (payoffs[*row], raised) = (needed, true);
                }
            }
        }
        let unsettled = satisfactions.into_iter().map(|each| (each, IBig::ZERO)).collect();
        let classes = (0..pair_count).collect();
        let mut climb = Self { unsettled, classes, payoffs, level: IBig::ZERO, scale: UBig::ONE };
        climb.measure();
        climb
    }

    fn measure(&mut self) {
        for (Satisfaction { row, column, constant }, height) in &mut self.unsettled {
            *height = &*constant * &self.scale + &self.payoffs[*row] - &self.payoffs[*column] - &self.level;
        }
    }

    /// Merges the classes on each cycle, and gives for each pair the length of the longest path to its class.
    fn settle_cycles(&mut self) -> Vec<i64> {
        let count = self.classes.len();
        let mut arcs = DiGraph::<(), ()>::new();
        (0..count).for_each(|_| _ = arcs.add_node(()));
        for (each, _) in self.unsettled.iter().filter(|(_, height)| height.is_zero()) {
            let [from, to] = [each.column, each.row].map(|pair| NodeIndex::new(self.classes[pair]));
            arcs.add_edge(from, to, ());
        }
        let (mut merged, mut longest) = (vec![0; count], vec![0; count]);
        // Reversed, the strong components come in the order of the arcs.
        for component in kosaraju_scc(&arcs).iter().rev() {
            let members = || component.iter().map(|class| class.index());
            let (first, length) =
                members().fold((count, 0), |(a, b), class| (a.min(class), longest[class].max(b)));
            for next in component.iter().flat_map(|&class| arcs.neighbors(class)) {
                longest[next.index()] = longest[next.index()].max(length + 1);
            }
            members().for_each(|class| (merged[class], longest[class]) = (first, length));
        }
        self.classes.iter_mut().for_each(|class| *class = merged[*class]);
        self.unsettled.retain(|(each, _)| self.classes[each.row] != self.classes[each.column]);
        self.classes.iter().map(|&class| longest[class]).collect()
    }

    /// Raises the level at rate 1, and the rows' payoffs at these speeds, for as long as no satisfaction falls below.
    fn step(&mut self, speeds: &[i64]) {
        let closing =
            self.unsettled.iter().map(|(each, height)| (height, 1 + speeds[each.column] - speeds[each.row]));
        let first = closing.filter(|&(_, rate)| rate > 0).min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
        let (height, rate) = first.expect("the column of a moving pair cannot pay for ever");
        let common = height.unsigned_abs().gcd(UBig::from(rate.unsigned_abs()));
        let (length, finer) = (height / &common, rate.unsigned_abs() / common);
        for (payoff, &speed) in self.payoffs.iter_mut().zip(speeds) {
            *payoff = &*payoff * finer + &length * speed;
        }
        self.level = &self.level * finer + length;
        self.scale *= finer;
        let amounts = self.payoffs.iter().chain([&self.level]);
        let common = amounts.fold(self.scale.clone(), |common, amount| common.gcd(amount));
        self.payoffs.iter_mut().chain([&mut self.level]).for_each(|amount| *amount /= &common);
        self.scale /= common;
        self.measure();
    }
}
