//! The least core of a game with an empty core, by a parametric primal–dual method.
//!
//! With θ = 1 − t, minus the least-core value is the greatest `w·y − t·v(N)` over `y` in the matching polytope whose
//! degrees are at most `t`. For a fixed θ the dual is Edmonds' with players' duals discounted:
//!
//! ```text
//! min t·x(N) + Σ ⌊|B|/2⌋ z_B     x_u + x_v + Σ_{B ∋ u,v} z_B ≥ w_uv,  x, z ≥ 0
//! ```
//!
//! The payout `x(N)` is the slope in `t`, so the best θ is where it passes `v(N)`. For θ ≥ 1/3 the heaviest
//! half-matching times `t` and the minimum cover are optimal. From there θ is swept down through its breakpoints.
//!
//! Tight odd sets are shrunk, and a cluster `B` then needs outside degree `1 − |B|·θ`. The edges with flow form
//! components with at most one odd cycle or one outlet each, so flows are linear in θ, and the only odd-set
//! constraints that can bind are those cycles. At a breakpoint, a flow reaches 0 or a cycle gets tight. What then lacks
//! or exceeds its degree is routed along tight edges as in the Hungarian method, which moves the duals.
//!
//! The first breakpoint is θ = 1/3, where triangles get tight, and most real networks end there. Ties cost nothing
//! extra, since each routing is a flow in whole numbers. Rates are at most 4n, so θ takes O(n²) values. No bound is proven
//! on the passes at one of them.
//!
//! There is about one pass for each odd set, so each must cost far less than a pass over the graph. Flows change only along
//! the way to a sink ([`support`]), and a search keeps its labels and events for the next breakpoint ([`labels`]).
//!
//! Take the triangle below, whose best pair earns 7. The minimum cover is in brackets, and pays out 8.
//!
//! ```text
//!   ann (3) ──7── bo (4)     θ > 1/3   Each pair carries t/2. Together they may carry at most 1, ...
//!        ╲       ╱           θ = 1/3   ... which they now do, so the triangle is shrunk to a cluster.
//!         4     5            θ < 1/3   It lacks the outside degree 1 − 3θ, and has no edge to get it from.
//!          ╲   ╱
//!          cy (1)
//! ```
//!
//! So the search lowers all three payoffs until cy has none. That takes the payout from 8 to 5, past the budget, and two
//! thirds of the step are taken back. The payoffs are 8/3, 11/3 and 2/3, and each pair lacks 2/3.

mod breakpoint;
mod clusters;
mod events;
mod finish;
mod labels;
mod line;
mod route;
mod searches;
mod support;

use std::collections::BinaryHeap;

use breakpoint::Limit;
use clusters::Clusters;
pub(crate) use finish::Optimum;
use line::{Line, Theta};
use mg_graph::Player;
use mg_graph::internal::{Adjacency, Graph, IndexVec, Int, UBig};
use mg_matching::internal::Fractional;
use searches::Searches;
use support::{Carrier, Load, Outlet, Support};

use super::matchings::Matchings;
use crate::{Control, Error, Progress};

struct Sweep<'a, W> {
    graph: Graph<'a, W>,
    clusters: Clusters<'a, W>,
    support: Support,
    searches: Searches<W>,
    /// The θ at which each limit is reached, among outdated entries.
    breakpoints: BinaryHeap<(Theta, Limit)>,
    /// Twice the payout.
    payout_x2: W,
    budget_x2: W,
    /// Twice the sum of ⌊|B|/2⌋·z_B.
    deficit_x2: W,
    /// Searches with fewer links are not kept.
    least_kept_links: i64,
    /// While labels are mended, the clusters whose turn is yet to come.
    awaits_label: IndexVec<Player, bool>,
    /// Empty between uses.
    pending: Vec<Player>,
}

/// Gives nothing if the core is not empty. `halves` is the denominator of doubled payoffs.
pub(crate) fn run<W: Int>(
    graph: Graph<W>,
    matchings: &Matchings<W>,
    halves: &UBig,
    control: &Control,
) -> Result<Option<Optimum<W>>, Error> {
    if matchings.has_core(graph) {
        return Ok(None);
    }
    let adjacency = graph.adjacency();
    let mut sweep =
        Sweep::new(graph, &adjacency, &matchings.fractional, matchings.integral.value(graph).twice());
    for passed in 0.. {
        control.report(Progress::counting("least core, breakpoints passed", passed, None))?;
        let (theta, needs) = sweep.next_breakpoint();
        for (cluster, need) in needs {
            if let Some(search) = sweep.route(cluster, need, theta) {
                return Ok(Some(sweep.finish(theta, search, halves)));
            }
        }
        sweep.settle(theta);
    }
    unreachable!("the payout passes the budget before θ reaches 0")
}

impl<'a, W: Int> Sweep<'a, W> {
    fn new(graph: Graph<'a, W>, adjacency: &'a Adjacency<W>, start: &Fractional<W>, budget_x2: W) -> Self {
        let (mut support, degree) = (Support::new(graph.player_count), Line::degree(1));
        for (player, &mate) in start.mate.entries() {
            match mate.map(|edge| (graph.other(edge, player), edge)) {
                Some((other, edge)) if other < player => {
                    support.hang(player, other, Load::new(Carrier::ToParent(edge), degree))
                }
                Some(_) => {}
                None => support.load[player] = Some(Load::new(Carrier::Outlet(Outlet::Short), degree)),
            }
        }
        start.cycles.iter().for_each(|cycle| support.lay_cycle(cycle, &vec![degree; cycle.len()]));
        let mut sweep = Self {
            graph,
            clusters: Clusters::new(graph, adjacency, &start.cover_x2),
            support,
            searches: Searches::new(graph.player_count, graph.ends.len()),
            breakpoints: BinaryHeap::new(),
            payout_x2: start.value_x2(),
            budget_x2,
            deficit_x2: W::ZERO,
            least_kept_links: adjacency.items().len().isqrt() as i64 / 4,
            awaits_label: IndexVec::filled(false, graph.player_count),
            pending: Vec::new(),
        };
        start.cycles.iter().for_each(|cycle| sweep.watch(cycle[0].0));
        sweep
    }
}
