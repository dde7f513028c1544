//! The residual network: a flow that need not meet the supplies yet, and potentials under which no way with room has
//! negative slack.
//!
//! Each node keeps its arcs in three runs: those along which it can only send, both send and take, and only take. So a
//! scan reads only arcs with room, and no flows.

use std::collections::BinaryHeap;

use mg_graph::index_type;
use mg_graph::internal::{IndexVec, Int};

use super::{Flow, Problem, larger_size};
use crate::engines::digraph::{Arc, ArcId, GROUND, Node};

index_type!(
    /// An arc, passed along (even) or against (odd) its direction.
    pub(super) Way
);

impl Way {
    fn along(arc: ArcId) -> Self {
        Self::new(2 * arc.index())
    }

    fn arc(self) -> ArcId {
        ArcId::new(self.index() / 2)
    }

    fn is_along(self) -> bool {
        self.index().is_multiple_of(2)
    }

    pub(super) fn back(self) -> Self {
        Self::new(self.index() ^ 1)
    }
}

/// Whether surplus is sent on or a lack is drawn in. Drawing is sending with every arc, surplus and potential reversed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sense {
    Send,
    Draw,
}

impl Sense {
    #[inline]
    pub(super) fn signed<W: Int>(self, amount: W) -> W {
        if self == Self::Send { amount } else { -amount }
    }

    pub(super) fn opposite(self) -> Self {
        if self == Self::Send { Self::Draw } else { Self::Send }
    }
}

/// A way out of a node.
#[derive(Clone)]
pub(super) struct Exit<W> {
    pub(super) to: Node,
    pub(super) way: Way,
    pub(super) cost: W,
}

/// A way with the nodes that it leaves and enters.
pub(super) type Step = ([Node; 2], Way);

/// All that a search reads of a node, side by side in memory.
#[derive(Clone)]
pub(super) struct Site<W> {
    pub(super) potential: W,
    pub(super) surplus: W,
    /// How far the search is that has reached it.
    pub(super) distance: W,
    /// The node that it was reached from, or itself at a root. `None` between searches.
    pub(super) parent: Option<Node>,
    /// The way from its parent.
    pub(super) entry: Way,
    /// Where its three runs of exits start, and where the last ends.
    runs: [u32; 4],
}

impl<W: Int> Site<W> {
    /// Leaves a search that has come as far as `length`, and takes the slack off the way to it.
    #[inline]
    pub(super) fn release(&mut self, length: &W, sense: Sense) {
        if self.parent.take().is_some() && self.distance < *length {
            self.potential += &sense.signed(self.distance.clone() - length);
        }
    }
}

pub(super) struct Residual<'a, W> {
    capacity: &'a dyn Fn(ArcId) -> Option<W>,
    carried: IndexVec<ArcId, W>,
    pub(super) sites: IndexVec<Node, Site<W>>,
    pub(super) exits: Vec<Exit<W>>,
    /// Where each way is among the exits.
    place: IndexVec<Way, u32>,
    /// More than the cost of any way.
    span: W,
    /// The slacks of an arc's two ways add up to this, so flow that has passed an arc does not return at once.
    pub(super) margin: W,
}

impl<'a, W: Int> Residual<'a, W> {
    /// Fills or empties each arc that has a way with negative slack.
    ///
    /// The `margin`, at most the greatest cost, is shared between an arc's ways. An unlimited arc cannot be filled, so
    /// there all of it goes to the way back.
    pub(super) fn new(
        problem: &Problem<'a, W>,
        Flow { mut carried, potentials }: Flow<W>,
        margin: W,
    ) -> Self {
        let Problem { digraph, capacity, supply } = *problem;
        let cost_of = |id, arc: &Arc<W>| {
            if margin > W::ZERO && capacity(id).is_some() {
                arc.cost.clone() + &margin.half()
            } else {
                arc.cost.clone()
            }
        };
        let unused = Way::new(0);
        let mut sites = IndexVec::from_fn(digraph.node_count, |node| Site {
            potential: potentials[node].clone(),
            surplus: supply[node].clone(),
            distance: W::ZERO,
            parent: None,
            entry: unused,
            runs: [0; 4],
        });
        // Until the runs are laid out, this holds each way's run.
        let mut place = IndexVec::<Way, u32>::with_capacity(2 * digraph.arcs.len());
        for (id, arc) in digraph.arcs.entries() {
            let (limit, amount) = (capacity(id), &mut carried[id]);
            let slack = cost_of(id, arc) + &potentials[arc.tail] - &potentials[arc.head];
            if slack < W::ZERO {
                *amount = limit.clone().expect("no unlimited arc has negative slack");
            } else if slack > margin {
                *amount = W::ZERO;
            }
            sites[arc.tail].surplus -= amount;
            sites[arc.head].surplus += amount;
            let run = run_at_tail(amount, limit.as_ref());
            for (node, run) in [(arc.tail, run), (arc.head, 2 - run)] {
                sites[node].runs[run + 1] += 1;
                place.push(run as u32);
            }
        }
        let mut total = 0;
        for site in sites.iter_mut() {
            site.runs[0] = total;
            site.runs[1..].iter_mut().for_each(|run| total += std::mem::replace(run, total));
        }
        let mut exits = vec![Exit { to: GROUND, way: unused, cost: W::ZERO }; total as usize];
        for (id, arc) in digraph.arcs.entries() {
            let (way, cost) = (Way::along(id), cost_of(id, arc));
            for (from, exit) in [
                (arc.tail, Exit { to: arc.head, way, cost: cost.clone() }),
                (arc.head, Exit { to: arc.tail, way: way.back(), cost: margin.clone() - &cost }),
            ] {
                let next = &mut sites[from].runs[place[exit.way] as usize + 1];
                place[exit.way] = *next;
                exits[*next as usize] = exit;
                *next += 1;
            }
        }
        Self {
            capacity,
            carried,
            sites,
            exits,
            place,
            margin,
            span: problem.greatest_cost().twice() + &W::from(1),
        }
    }

    pub(super) fn into_flow(self) -> Flow<W> {
        Flow { carried: self.carried, potentials: self.sites.map(|site| site.potential.clone()) }
    }

    /// What a node has to pass on. The ground never has anything.
    #[inline]
    pub(super) fn load(&self, node: Node, sense: Sense) -> W {
        if node == GROUND { W::ZERO } else { sense.signed(self.sites[node].surplus.clone()) }
    }

    #[inline]
    pub(super) fn sense_of(&self, node: Node) -> Option<Sense> {
        [Sense::Send, Sense::Draw].into_iter().find(|&sense| self.load(node, sense) > W::ZERO)
    }

    #[inline]
    pub(super) fn takes(&self, node: Node, sense: Sense) -> bool {
        node == GROUND || self.load(node, sense) < W::ZERO
    }

    /// The positions of the exits with room.
    #[inline]
    pub(super) fn open(&self, node: Node, sense: Sense) -> std::ops::Range<usize> {
        let (runs, first) = (&self.sites[node].runs, usize::from(sense == Sense::Draw));
        runs[first] as usize..runs[first + 2] as usize
    }

    #[inline]
    pub(super) fn slack(&self, node: Node, exit: &Exit<W>, sense: Sense) -> W {
        self.facing(exit.cost.clone() + &self.sites[node].potential - &self.sites[exit.to].potential, sense)
    }

    /// The slack of the way that load takes, from that of the exit. Drawing takes the way back.
    #[inline]
    pub(super) fn facing(&self, slack: W, sense: Sense) -> W {
        if sense == Sense::Send { slack } else { self.margin.clone() - &slack }
    }

    #[inline]
    pub(super) fn exit(&self, way: Way) -> &Exit<W> {
        &self.exits[self.place[way] as usize]
    }

    /// As much of `amount` as can pass.
    #[inline]
    pub(super) fn fitting(&self, amount: W, way: Way, sense: Sense) -> W {
        let carried = &self.carried[way.arc()];
        if way.is_along() != (sense == Sense::Send) {
            amount.min(carried.clone())
        } else if let Some(limit) = (self.capacity)(way.arc()) {
            amount.min(limit - carried)
        } else {
            amount
        }
    }

    pub(super) fn is_full(&self, way: Way, sense: Sense) -> bool {
        self.fitting(W::from(1), way, sense) == W::ZERO
    }

    /// Passes a positive amount of load from one node to the next.
    pub(super) fn pass(&mut self, [from, to]: [Node; 2], way: Way, amount: &W, sense: Sense) {
        let (arc, amount) = (way.arc(), sense.signed(amount.clone()));
        self.sites[from].surplus -= &amount;
        self.sites[to].surplus += &amount;
        let (limit, carried) = ((self.capacity)(arc), &mut self.carried[arc]);
        let before = run_at_tail(carried, limit.as_ref());
        *carried += &if way.is_along() { amount } else { -amount };
        let after = run_at_tail(carried, limit.as_ref());
        let [tail, head] = if way.is_along() { [from, to] } else { [to, from] };
        self.shift(tail, Way::along(arc), before, after);
        self.shift(head, Way::along(arc).back(), 2 - before, 2 - after);
    }

    /// Passes as much as a path allows, whose steps may come in any order.
    pub(super) fn pass_along(&mut self, [root, goal]: [Node; 2], path: &[Step], sense: Sense) {
        let wanted = (goal != GROUND).then(|| -self.load(goal, sense));
        let most = wanted.into_iter().fold(self.load(root, sense), W::min);
        let amount = path.iter().fold(most, |amount, &(_, way)| self.fitting(amount, way, sense));
        path.iter().for_each(|&(ends, way)| self.pass(ends, way, &amount, sense));
    }

    /// Keeps the potentials from drifting out of range: if they are far apart, each gap between them that no cost spans
    /// shrinks to the least such. No slack changes its sign.
    pub(super) fn close_gaps(&mut self) {
        let farthest = self.sites.iter().map(|site| site.potential.clone()).fold(W::ZERO, larger_size);
        if farthest.clone() / &W::from(self.sites.len() as i64) <= self.span {
            return;
        }
        let mut highest: BinaryHeap<_> =
            self.sites.entries().map(|(node, site)| (site.potential.clone(), node)).collect();
        let (mut above, mut level) = (farthest, W::ZERO);
        while let Some((potential, node)) = highest.pop() {
            level -= &(above - &potential).min(self.span.clone());
            (self.sites[node].potential, above) = (level.clone(), potential);
        }
        let ground = self.sites[GROUND].potential.clone();
        self.sites.iter_mut().for_each(|site| site.potential -= &ground);
    }

    /// Moves an exit to another run, by trading places with the exit at each border.
    fn shift(&mut self, node: Node, way: Way, mut run: usize, target: usize) {
        while run != target {
            let runs = &mut self.sites[node].runs;
            let border = if run < target {
                run += 1;
                runs[run] -= 1;
                runs[run]
            } else {
                runs[run] += 1;
                run -= 1;
                runs[run + 1] - 1
            };
            let other = self.exits[border as usize].way;
            self.exits.swap(self.place[way] as usize, border as usize);
            self.place.swap(way.index(), other.index());
        }
    }
}

/// At the head, the runs come in the opposite order.
#[inline]
fn run_at_tail<W: Int>(carried: &W, limit: Option<&W>) -> usize {
    usize::from(*carried != W::ZERO) + usize::from(Some(carried) == limit)
}
