//! Edmonds' weighted blossom algorithm. O(n·m·log n + n²·log² n).
//!
//! ```text
//! max Σ w_e x_e   x(δ(u)) ≤ 1,  x(E[B]) ≤ ⌊|B|/2⌋ for odd B,  x ≥ 0
//! min Σ y_u + Σ ⌊|B|/2⌋ z_B   y_u + y_v + Σ_{B ∋ u,v} z_B ≥ w_uv,  y, z ≥ 0
//! ```
//!
//! It starts from the fractional optimum with one player of each odd cycle left single. Those players root
//! alternating trees, which grow alone in rounds and at last all at once against one clock: outer duals fall at rate 1
//! and inner ones rise. A tree ends when it meets another tree or a single player, or when an outer dual reaches 0. The
//! other trees stay.
//!
//! Galil, Micali and Gabow reach their bound with concatenable queues. Here a blossom inherits the label, the dual
//! offset and the heap of its largest child, and hands them back when it expands. Only the players of smaller
//! children are touched, O(log n) times each between augmentations. Matchings inside blossoms are settled only on
//! expansion. All amounts are four times their true size, which keeps them whole.

mod augment;
mod batch;
mod count;
mod expand;
mod extract;
mod grow;
mod resume;
mod rounds;
mod shrink;
mod state;

pub(crate) use count::solve_up_to;
use mg_graph::internal::{Adjacency, Graph, IndexVec, Int};
use mg_graph::{Edge, Player};
pub(crate) use resume::Paused;
pub(crate) use rounds::solve_in_rounds;
pub use state::Matcher;
use state::{Event, Label};

use super::{Fractional, Integral};
use crate::halt::checkpoint;

/// How many players' links the root of an odd cycle may read in its first search. Most need fewer.
const FIRST_BUDGET: usize = 48;

/// Completes the fractional optimum to a heaviest matching.
pub fn solve<W: Int>(graph: Graph<W>, adjacency: &Adjacency<W>, start: &Fractional<W>) -> Integral<W> {
    start.as_integral().unwrap_or_else(|| {
        let roots = start.cycles.iter().map(|cycle| cycle[0].0).collect();
        complete(graph, adjacency, &start.rounded(graph), &start.cover_x2.map(Int::twice), roots)
    })
}

/// Completes a matching whose edges are tight under even, feasible duals. The `roots` are its singles with a dual.
pub(super) fn complete<W: Int>(
    graph: Graph<W>,
    adjacency: &Adjacency<W>,
    mate: &IndexVec<Player, Option<Edge>>,
    dual_x4: &IndexVec<Player, W>,
    roots: Vec<Player>,
) -> Integral<W> {
    let mut matcher = Matcher::from_start(graph, adjacency, mate, dual_x4);
    matcher.search(roots, FIRST_BUDGET);
    matcher.finish()
}

impl<W: Int> Matcher<'_, W> {
    /// Adds an absent player, repairs the matching with one search, and gives the weight gained.
    pub fn add(&mut self, player: Player) -> W {
        let present = self.adjacency[player].iter().filter(|link| self.label(link.to) != Label::Absent);
        let dual = present.map(|link| quadruple(&link.weight) - &self.dual(link.to)).fold(W::ZERO, W::max);
        self.admit(player, dual.clone());
        if dual == W::ZERO {
            return W::ZERO;
        }
        self.plant(player);
        let time = self.run();
        // The dual objective rose by the new dual, and then fell at rate 1.
        (dual - &time).half().half()
    }

    /// Grows the roots' trees until none is left: alone while that is cheap, and then all at once.
    fn search(&mut self, mut roots: Vec<Player>, first_budget: usize) {
        self.search_in_rounds(&mut roots, first_budget);
        roots.into_iter().for_each(|root| _ = self.plant(root));
        self.run();
    }

    /// Gives the time that it took.
    ///
    /// Ends, as between two augmentations every valid event grows, shrinks or expands, O(n) times in all.
    fn run(&mut self) -> W {
        while self.live_trees > 0 {
            self.step();
        }
        self.forget_trees()
    }

    #[inline]
    fn step(&mut self) {
        checkpoint();
        match self.agenda.pop().expect("a live tree has a deadline") {
            Event::Reach(group) => self.reach(group),
            Event::Meet(edge) => self.meet(edge),
            Event::Expand(group) => self.expand(group),
            Event::Drain(player) => self.drain(player),
        }
    }
}

#[inline]
fn quadruple<W: Int>(weight: &W) -> W {
    weight.twice().twice()
}
