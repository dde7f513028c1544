//! Mending potentials that are balanced only as far as floats can see.
//!
//! The true slacks are within some small *doubt* of the draft's. So cycles whose levels are further apart than that were
//! taken in the right order, and an arc whose slack is that far above the level that joined its ends plays no part. The
//! levels fall into bands, and the cycles of a band that touch each other, with the arcs that are nearly as tight, form
//! a tangle. Most tangles are one cycle. Any other is balanced on its own, with the draft's slacks less the band's level
//! as costs. Those are tiny, so floats now see their digits. The result needs its own proof.

use mg_graph::internal::{BitTest, IndexVec, Lists, RBig};

use super::piece::{Link, Piece, Row, Step};
use super::proof::Sketch;
use super::replay::{Balanced, KnotId, Level, Replay};
use super::rough::Scale;
use super::watch::Watch;
use crate::Error;
use crate::engines::digraph::{GROUND, Node, ROUNDING};

type Solver<'a> = dyn Fn(&Piece) -> Result<Balanced, Error> + 'a;

/// Denominators that are longer than this on average come from slacks that converge, further than magnifying can follow.
const MOST_DENOMINATOR_BITS: usize = 400;

pub(super) fn is_promising(draft: &Replay, flaw: f64) -> bool {
    let bits: usize = draft.members.iter().map(|member| member.offset.denominator().bit_len()).sum();
    flaw.is_finite() && bits <= MOST_DENOMINATOR_BITS * draft.members.len()
}

/// Replays a draft again, whose conditions fail by at most about `flaw`.
pub(super) fn mend(
    piece: &Piece,
    draft: Replay,
    flaw: f64,
    solve: &Solver,
    watch: &Watch,
) -> Result<Replay, Error> {
    // An error can add up along a path.
    let tangles = tangles(piece, &draft, 4.0 * flaw * piece.node_count as f64);
    let local = IndexVec::filled(None, piece.node_count);
    let mut mender = Mender { piece, draft, replay: Replay::new(piece.node_count), local, watch };
    for top in tangles.indices().filter(|&top| !tangles[top].is_empty()) {
        mender.take(&tangles[top], top, solve)?;
    }
    Ok(mender.replay)
}

/// The arcs of each tangle, under its last knot.
fn tangles(piece: &Piece, draft: &Replay, doubt: f64) -> Lists<KnotId, Step> {
    let level = |knot: KnotId| draft.knots[knot].level.rough;
    let mut falling: Vec<KnotId> = draft.knots.indices().collect();
    falling.sort_unstable_by(|&a, &b| level(b).total_cmp(&level(a)));
    // The greatest slack that still belongs to each knot's band, which also tells the bands apart.
    let mut ceiling = IndexVec::filled(0.0, falling.len());
    let (mut top, mut last) = (f64::INFINITY, f64::INFINITY);
    for knot in falling {
        let doubt = doubt + 4.0 * ROUNDING * level(knot).abs() + f64::MIN_POSITIVE;
        if last - level(knot) > 2.0 * doubt {
            top = level(knot) + doubt;
        }
        (ceiling[knot], last) = (top, level(knot));
    }
    let mut last_knot: IndexVec<KnotId, KnotId> = draft.knots.indices().collect();
    for knot in draft.knots.indices().rev() {
        if let Some(outer) = draft.knots[knot].outer.filter(|&outer| ceiling[outer] <= ceiling[knot]) {
            last_knot[knot] = last_knot[outer];
        }
    }
    let sketch = Sketch::of(piece, draft).expect("a draft with a finite flaw is whole");
    let near = piece.arcs().filter_map(|(tail, link)| {
        let (knot, _) = sketch.joining(tail, link.other);
        let step = Step { tail, head: link.other, row: link.row };
        (sketch.least_slack(tail, link) <= ceiling[knot]).then(|| (last_knot[knot], step))
    });
    let near: Vec<_> = near.collect();
    Lists::group(draft.knots.len(), near.iter().copied())
}

struct Mender<'a> {
    piece: &'a Piece<'a>,
    draft: Replay,
    replay: Replay,
    /// Each blob's number in the present tangle.
    local: IndexVec<Node, Option<Node>>,
    watch: &'a Watch<'a>,
}

impl Mender<'_> {
    fn take(&mut self, steps: &[Step], top: KnotId, solve: &Solver) -> Result<(), Error> {
        let leader = |node: Node| self.replay.members[node].leader;
        let staying = steps.iter().map(|step| leader(step.tail)).max_by_key(|&blob| self.replay.rank(blob));
        let mut blobs = IndexVec::<Node, Node>::default();
        for blob in staying.into_iter().chain(steps.iter().map(|step| leader(step.tail))) {
            self.local[blob].get_or_insert_with(|| blobs.push(blob));
        }
        let local = |node: Node| self.local[leader(node)].expect("a tangle is strongly connected");
        let ends: Vec<[Node; 2]> = steps.iter().map(|step| [local(step.tail), local(step.head)]).collect();
        blobs.iter().for_each(|&blob| self.local[blob] = None);
        if steps.len() > blobs.len() {
            return self.untangle(steps, &blobs, &ends, top, solve);
        }
        let mut leaving = IndexVec::<Node, usize>::filled(0, blobs.len());
        ends.iter().enumerate().for_each(|(at, &[tail, _])| leaving[tail] = at);
        let around = std::iter::successors(Some(0), |&at: &usize| Some(leaving[ends[at][1]]));
        let cycle: Vec<Step> = around.take(steps.len()).map(|at| steps[at]).collect();
        self.replay.contract(self.piece, &cycle, self.watch)
    }

    fn untangle(
        &mut self,
        steps: &[Step],
        blobs: &IndexVec<Node, Node>,
        ends: &[[Node; 2]],
        top: KnotId,
        solve: &Solver,
    ) -> Result<(), Error> {
        let drafted = |blob: Node| &self.draft.members[blob].offset;
        let start = blobs.map(|&blob| drafted(blob) - drafted(blobs[GROUND]));
        let level = &self.draft.knots[top].level.exact;
        let cost = |(&step, &[tail, head]): (&Step, &[Node; 2])| {
            self.replay.slack(self.piece, step) + &start[tail] - &start[head] - level
        };
        let costs: IndexVec<Row, RBig> = steps.iter().zip(ends).map(cost).collect();
        let Balanced { potentials, lowest, highest } = balance_alone(blobs.len(), ends, &costs, solve)?;
        let levels = [lowest, highest].map(|above| Level::new(self.piece, above + level));
        let shifts = blobs.entries().skip(1).map(|(local, &blob)| (blob, &start[local] + &potentials[local]));
        self.replay.tangled.extend(steps);
        self.replay.tie(blobs[GROUND], shifts, levels, self.watch)
    }
}

pub(super) fn balance_alone(
    node_count: usize,
    ends: &[[Node; 2]],
    costs: &IndexVec<Row, RBig>,
    solve: &Solver,
) -> Result<Balanced, Error> {
    let scale = Scale::fitting(costs.iter());
    let rough_costs = costs.map(|cost| scale.rough(cost));
    let entries = rough_costs.entries().zip(ends).flat_map(|((row, &rough_cost), &[tail, head])| {
        let incoming = Node::new(node_count + head.index());
        [(tail, head), (incoming, tail)].map(|(list, other)| (list, Link { other, row, rough_cost }))
    });
    let lists = Lists::group(2 * node_count, entries);
    let mut starts = vec![0];
    lists.indices().for_each(|list| starts.push(starts[list.index()] + lists[list].len() as u32));
    let exact_cost = |row: Row| costs[row].clone();
    solve(&Piece {
        node_count,
        starts: &starts,
        links: lists.items(),
        exact_cost: &exact_cost,
        scale,
        blur: 0.0,
    })
}
