//! The primal network simplex method, with a strongly feasible tree (Cunningham) and pricing in blocks.
//!
//! The tree hangs from node 0. At first it is a star of dear arcs, which carry what the start leaves over.

use mg_solutions::{Amount, Control, Error, Flow, FlowAlgorithm, FlowProblem};

/// A flow algorithm for problems that fit in 64 bits.
pub struct NetworkSimplex;

const UNLIMITED: i64 = i64::MAX;
const NONE: u32 = u32::MAX;

impl FlowAlgorithm for NetworkSimplex {
    fn name(&self) -> &'static str {
        "network-simplex"
    }

    fn solve(&self, problem: &FlowProblem, control: &Control) -> Result<Flow, Error> {
        let too_long = || Error::Unsupported("the numbers need more than 64 bits".to_owned());
        let mut simplex = Simplex::new(problem).ok_or_else(too_long)?;
        for pivots in 0usize.. {
            let Some((arc, is_forward)) = simplex.entering() else { break };
            simplex.pivot(arc, is_forward);
            if pivots % 1_024 == 0 && control.is_stopped() {
                return Err(Error::Stopped);
            }
        }
        let carried = simplex.room[..problem.arcs.len()].iter().map(|room| room[1].into()).collect();
        let potentials = simplex.potential.iter().map(|own| (own - simplex.potential[0]).into()).collect();
        Ok(Flow { carried, potentials })
    }
}

#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// The arc to its parent, and the side of its room that is on the way up.
    arc: u32,
    up: usize,
    size: u32,
    first_child: u32,
    siblings: [u32; 2],
}

struct Simplex {
    ends: Vec<[u32; 2]>,
    cost: Vec<i64>,
    /// How much more each arc can carry, and how much less.
    room: Vec<[i64; 2]>,
    nodes: Vec<Node>,
    potential: Vec<i64>,
    dear: i64,
    priced: usize,
}

impl Simplex {
    fn new(problem: &FlowProblem) -> Option<Self> {
        let count = problem.supplies.len();
        let most = i64::MAX / 16 / (count + problem.arcs.len()) as i64;
        let word = |amount: &Amount| amount.to_integer().filter(|word| (-most..=most).contains(word));
        let mut left: Vec<i64> = problem.supplies.iter().map(word).collect::<Option<_>>()?;
        let (mut ends, mut cost, mut room) = (Vec::new(), Vec::new(), Vec::new());
        for ((arc, limit), carried) in
            problem.arcs.iter().zip(&problem.capacities).zip(&problem.start.carried)
        {
            let (limit, carried) = (limit.as_ref().map_or(Some(UNLIMITED), word)?, word(carried)?);
            left[arc.ends[0]] -= carried;
            left[arc.ends[1]] += carried;
            ends.push(arc.ends.map(|end| end as u32));
            cost.push(word(&arc.cost)?);
            room.push([limit - carried, carried]);
        }
        let dear = 1 + count as i64 * cost.iter().fold(0, |most, cost| cost.abs().max(most));
        let root = Node {
            parent: NONE,
            arc: NONE,
            up: 0,
            size: count as u32,
            first_child: NONE,
            siblings: [NONE; 2],
        };
        let mut simplex =
            Self { ends, cost, room, nodes: vec![root; count], potential: vec![0; count], dear, priced: 0 };
        for (node, &left) in (0..).zip(&left).skip(1) {
            let arc = simplex.ends.len() as u32;
            simplex.ends.push(if left >= 0 { [node, 0] } else { [0, node] });
            simplex.cost.push(dear);
            simplex.room.push([UNLIMITED - left.abs(), left.abs()]);
            simplex.potential[node as usize] = if left >= 0 { -dear } else { dear };
            simplex.nodes[node as usize].size = 1;
            simplex.attach(node, 0, arc);
        }
        Some(simplex)
    }

    fn node(&mut self, node: u32) -> &mut Node {
        &mut self.nodes[node as usize]
    }

    fn slack(&self, arc: usize) -> i64 {
        let [tail, head] = self.ends[arc].map(|end| self.potential[end as usize]);
        self.cost[arc] + tail - head
    }

    /// The most promising arc of the next block that has any, and whether it should carry more.
    fn entering(&mut self) -> Option<(usize, bool)> {
        let (count, mut best) = (self.ends.len(), (0, 0));
        let block = count.isqrt().max(1);
        for _ in 0..=count.div_ceil(block) {
            let end = count.min(self.priced + block);
            for arc in self.priced..end {
                let slack = self.slack(arc);
                let gain = if self.room[arc][usize::from(slack > 0)] > 0 { slack.abs() } else { 0 };
                if gain > best.0 {
                    best = (gain, arc);
                }
            }
            self.priced = if end == count { 0 } else { end };
            if best.0 > 0 {
                return Some((best.1, self.slack(best.1) < 0));
            }
        }
        None
    }

    /// Sends flow round the arc's cycle: down to `ends[0]`, across, and up from `ends[1]`.
    fn pivot(&mut self, arc: usize, is_forward: bool) {
        let (way, [tail, head]) = (usize::from(!is_forward), self.ends[arc]);
        let ends = if is_forward { [tail, head] } else { [head, tail] };
        let (mut at, mut tightest) = (ends, [(UNLIMITED, NONE); 2]);
        while at[0] != at[1] {
            let side = usize::from(self.node(at[1]).size < self.node(at[0]).size);
            let node = *self.node(at[side]);
            let room = self.room[node.arc as usize][node.up ^ side ^ 1];
            // Of equally tight arcs, the last after the apex leaves.
            if room < tightest[side].0 || room == tightest[side].0 && side == 1 {
                tightest[side] = (room, at[side]);
            }
            at[side] = node.parent;
        }
        let (apex, own) = (at[0], self.room[arc][way]);
        let amount = own.min(tightest[0].0).min(tightest[1].0);
        let leaving = (tightest[1].0 == amount).then_some(1).or((own > amount).then_some(0));
        let moved = leaving.map_or(0, |side| self.node(tightest[side].1).size);
        self.send(arc, way, amount);
        for side in 0..2 {
            let (mut at, mut is_above_cut) = (ends[side], false);
            while at != apex {
                let node = *self.node(at);
                self.send(node.arc as usize, node.up ^ side ^ 1, amount);
                if leaving != Some(side) {
                    self.node(at).size += moved;
                } else if is_above_cut {
                    self.node(at).size -= moved;
                }
                (is_above_cut, at) = (is_above_cut || at == tightest[side].1, node.parent);
            }
        }
        if let Some(side) = leaving {
            self.rehang(tightest[side].1, [ends[side], ends[side ^ 1]], arc);
        }
    }

    fn send(&mut self, arc: usize, way: usize, amount: i64) {
        self.room[arc][way] -= amount;
        self.room[arc][way ^ 1] += amount;
    }

    /// Cuts off the subtree of `top`, and hangs it by an arc from one of its nodes to one outside.
    fn rehang(&mut self, top: u32, [inside, outside]: [u32; 2], arc: usize) {
        let rise = if self.ends[arc][0] == inside { -self.slack(arc) } else { self.slack(arc) };
        let moved = self.node(top).size;
        self.detach(top);
        // Moving the smaller part is enough, while node 0 does not drift far.
        if 2 * moved as usize > self.nodes.len() && (self.potential[0] - rise).abs() < 4 * self.dear {
            self.raise(0, -rise);
        } else {
            self.raise(top, rise);
        }
        let (mut at, mut parent, mut arc, mut below) = (inside, outside, arc as u32, 0);
        while parent != top {
            let old = *self.node(at);
            if at != top {
                self.detach(at);
            }
            self.attach(at, parent, arc);
            self.node(at).size = moved - below;
            (parent, at, arc, below) = (at, old.parent, old.arc, old.size);
        }
    }

    fn raise(&mut self, top: u32, rise: i64) {
        let mut at = top;
        loop {
            self.potential[at as usize] += rise;
            let mut next = self.node(at).first_child;
            while next == NONE {
                if at == top {
                    return;
                }
                (next, at) = (self.node(at).siblings[1], self.node(at).parent);
            }
            at = next;
        }
    }

    fn attach(&mut self, node: u32, parent: u32, arc: u32) {
        let next = std::mem::replace(&mut self.node(parent).first_child, node);
        if next != NONE {
            self.node(next).siblings[0] = node;
        }
        let up = usize::from(self.ends[arc as usize][0] != node);
        *self.node(node) = Node { parent, arc, up, siblings: [NONE, next], ..*self.node(node) };
    }

    fn detach(&mut self, node: u32) {
        let Node { parent, siblings: [previous, next], .. } = *self.node(node);
        match previous {
            NONE => self.node(parent).first_child = next,
            _ => self.node(previous).siblings[1] = next,
        }
        if next != NONE {
            self.node(next).siblings[0] = previous;
        }
    }
}
