//! One component of the support: a tree of clusters, with perhaps one odd cycle or one outlet.

use std::cmp::Ordering;

use mg_graph::internal::Int;
use mg_graph::{Amount, Edge, Player};

use super::Sweep;

/// A positive fraction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Theta {
    pub(super) numerator: i64,
    pub(super) denominator: i64,
}

impl Ord for Theta {
    fn cmp(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| i128::from(a.numerator) * i128::from(b.denominator);
        cross(self, other).cmp(&cross(other, self))
    }
}

impl PartialOrd for Theta {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Theta {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Theta {}

/// A quantity that is `(constant − rate·θ) / 2`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub(super) constant: i64,
    pub(super) rate: i64,
}

impl Line {
    pub(super) fn at(self, theta: Theta) -> Amount {
        let numerator = i128::from(self.constant) * i128::from(theta.denominator)
            - i128::from(self.rate) * i128::from(theta.numerator);
        Amount::from(numerator) / Amount::from(2 * theta.denominator)
    }

    /// The θ below which it is negative.
    pub(super) fn runs_out(self) -> Option<Theta> {
        (self.rate < 0 && self.constant < 0)
            .then_some(Theta { numerator: -self.constant, denominator: -self.rate })
    }
}

/// What takes up the demand that the tree cannot.
#[derive(Clone, Copy)]
pub(super) enum Sink {
    /// An edge that closes an odd cycle between the clusters at these places.
    Cycle(Edge, [usize; 2]),
    /// The outlet of the cluster at this place.
    Outlet(usize),
}

/// A cluster of a component.
pub(super) struct Branch {
    pub(super) cluster: Player,
    /// The place of its parent, and the edge to it.
    pub(super) parent: Option<(usize, Edge)>,
    /// Whether it is an even number of edges from the first cluster.
    pub(super) is_even: bool,
}

pub(super) struct Component {
    /// Breadth-first.
    pub(super) branches: Vec<Branch>,
    pub(super) sink: Option<Sink>,
}

/// Flows that meet some demands.
pub(super) struct Spread {
    /// By place: the flow to the parent. For the first cluster, what is left unmet.
    pub(super) upward: Vec<i64>,
    /// The flow on the closing edge, or by how much the outlet's cluster falls short.
    pub(super) sunk: i64,
}

impl<W: Int> Sweep<'_, W> {
    pub(super) fn component(&mut self, first: Player) -> Component {
        let mut component =
            Component { branches: vec![Branch { cluster: first, parent: None, is_even: true }], sink: None };
        self.place[first] = Some(0);
        let mut at = 0;
        while let Some(&Branch { cluster, parent, is_even }) = component.branches.get(at) {
            if self.clusters.of[cluster].outlet.is_some() {
                debug_assert!(component.sink.is_none(), "a component has two sinks");
                component.sink = Some(Sink::Outlet(at));
            }
            for &edge in
                self.clusters.of[cluster].support.iter().filter(|&&edge| parent.is_none_or(|up| up.1 != edge))
            {
                let other = self.clusters.across(edge, cluster);
                if let Some(place) = self.place[other] {
                    debug_assert_eq!(component.branches[place as usize].is_even, is_even, "an even cycle");
                    component.sink = Some(Sink::Cycle(edge, [at, place as usize]));
                } else {
                    self.place[other] = Some(component.branches.len() as u32);
                    component.branches.push(Branch {
                        cluster: other,
                        parent: Some((at, edge)),
                        is_even: !is_even,
                    });
                }
            }
            at += 1;
        }
        component.branches.iter().for_each(|branch| self.place[branch.cluster] = None);
        component
    }

    /// The components of these players, each once.
    pub(super) fn components(&mut self, players: Vec<Player>) -> Vec<Component> {
        let mut seen = std::collections::HashSet::new();
        let mut components = Vec::new();
        for player in players {
            let cluster = self.clusters.leader(player);
            if !seen.contains(&cluster) {
                let component = self.component(cluster);
                seen.extend(component.branches.iter().map(|branch| branch.cluster));
                components.push(component);
            }
        }
        components
    }

    /// The flows that give each cluster its degree: `upward` and `sunk` as in [`Spread`], but as functions of θ.
    pub(super) fn lines(&self, component: &Component) -> (Vec<Line>, Line) {
        let constants = component.spread(|_| 2);
        let rates = component.spread(|cluster| 2 * self.clusters.of[cluster].shape.size as i64);
        let line = |(constant, rate)| Line { constant, rate };
        (
            constants.upward.into_iter().zip(rates.upward).map(line).collect(),
            line((constants.sunk, rates.sunk)),
        )
    }
}

impl Component {
    /// The one way to meet these demands, which must be even.
    pub(super) fn spread(&self, demand: impl Fn(Player) -> i64) -> Spread {
        let mut upward: Vec<i64> = self.branches.iter().map(|branch| demand(branch.cluster)).collect();
        let signed = |at: usize, amount: i64| if self.branches[at].is_even { amount } else { -amount };
        let net: i64 = upward.iter().enumerate().map(|(at, &demand)| signed(at, demand)).sum();
        let takers = match &self.sink {
            Some(Sink::Cycle(_, ends)) => ends.as_slice(),
            Some(Sink::Outlet(at)) => std::slice::from_ref(at),
            None => &[],
        };
        let sunk = takers.first().map_or(0, |&at| signed(at, net) / takers.len() as i64);
        takers.iter().for_each(|&at| upward[at] -= sunk);
        for (at, branch) in self.branches.iter().enumerate().rev() {
            if let Some((parent, _)) = branch.parent {
                upward[parent] -= upward[at];
            }
        }
        Spread { upward, sunk }
    }

    /// Each edge with its entry of `upward`, or with `sunk` if it closes the cycle.
    pub(super) fn edges<'a, T: Copy>(&'a self, upward: &'a [T], sunk: T) -> impl Iterator<Item = (Edge, T)> {
        let tree =
            self.branches.iter().zip(upward).filter_map(|(branch, &flow)| Some((branch.parent?.1, flow)));
        tree.chain(if let Some(Sink::Cycle(edge, _)) = self.sink { Some((edge, sunk)) } else { None })
    }

    /// The clusters around the odd cycle, each with the edge to the next, and how far its flow is below the most that a
    /// matching can put on it.
    pub(super) fn cycle(&self, upward: &[Line], sunk: Line) -> Option<(Vec<(Player, Edge)>, Line)> {
        let Some(Sink::Cycle(closing, [mut a, mut b])) = self.sink else { return None };
        let (mut down, mut up) = (vec![(self.branches[a].cluster, closing)], Vec::new());
        let mut room = Line { constant: -sunk.constant, rate: -sunk.rate };
        // The ends of an edge that closes an odd cycle are equally deep.
        while a != b {
            let ((above_a, edge_a), (above_b, edge_b)) = (self.branches[a].parent?, self.branches[b].parent?);
            down.push((self.branches[above_a].cluster, edge_a));
            up.push((self.branches[b].cluster, edge_b));
            room.constant += 2 - upward[a].constant - upward[b].constant;
            room.rate -= upward[a].rate + upward[b].rate;
            (a, b) = (above_a, above_b);
        }
        down.reverse();
        down.extend(up);
        Some((down, room))
    }
}
