//! A parametric search that meets the least-mean cycles in order.
//!
//! Raise λ, and let the potentials fall at whole speeds so that every arc between two blobs keeps a slack of at least λ.
//! A *blob* is a contracted set of nodes. An arc that gets tight becomes *taut*: its head must now fall one faster than
//! its tail. So either the head speeds up, with all that taut arcs lead to from it, or the tail slows down, with all that
//! leads to it. If the two sides meet, they close a cycle of mean λ, which is contracted.
//!
//! Young, Tarjan and Orlin keep one tree of shortest paths instead, and so always move the head's side, and move it back
//! after a contraction. That is quadratic on chains and around hubs. Here all starts at rest, the side with fewer arcs
//! gives way, and whatever is no longer pushed coasts on untouched. If that still moves too much, see [`rest`].

mod forest;
mod keys;
mod pivot;
mod rest;
mod scalar;
mod ties;

use std::sync::mpsc::Sender;

use forest::Forest;
use mg_graph::internal::IndexVec;
use mg_matching::internal::Agenda;
use pivot::Side;
use rest::Stir;
pub(super) use scalar::Scalar;

use super::cycles::Cycles;
use super::piece::{Link, Piece, Way};
use super::watch::Watch;
use crate::Error;
use crate::engines::digraph::Node;

/// What is read of a node for each of its arcs. Its potential is `base − speed·λ`.
#[derive(Clone)]
struct Spot<S> {
    base: S,
    speed: i32,
    /// The member that names its blob.
    leader: Node,
}

/// The rest that is known of a node.
struct Member<S> {
    /// When its outgoing and its incoming arcs are read next. No arc gets tight before it is read from one end.
    keys: [Option<S>; 2],
    /// The members of a blob form a ring.
    next: Node,
    /// For a leader: how many arcs its members have.
    weight: u32,
    /// For a leader: which side of the present pivot has reached it, and its place there or in the present rest.
    reached: Option<(Way, u32)>,
    /// For a leader: whether it has given way since the last rest.
    is_stirred: bool,
    /// Whether it has led a side that gave way further than needed.
    has_led: bool,
}

struct CycleSearch<'a, S> {
    piece: &'a Piece<'a>,
    spots: IndexVec<Node, Spot<S>>,
    members: IndexVec<Node, Member<S>>,
    /// The keys, among outdated ones. Its clock is λ.
    agenda: Agenda<S, (Node, Way)>,
    taut: Forest,
    sides: [Side; 2],
    /// The arcs that the present reading has found tight.
    due: Vec<Link>,
    /// The cycles not yet handed over.
    cycles: Cycles,
    /// How many more pivots may move either side before the next contraction.
    patience: usize,
    stir: Stir,
    /// How many nodes have changed speed since the last report.
    moved: usize,
    /// By keys and pivots. A rest reads a few times what the moves before it have.
    links_read: u64,
}

/// How many nodes change speed between two reports.
const REPORT_EVERY: usize = 4_096;

/// The memory is counted again once about this many bytes have been written for each node.
const COUNT_EVERY: u64 = 64;

/// Finds the cycles in numbers of type `S`, and hands them over in batches for as long as they are taken. Says whether
/// it ended within the `budget`, which is how often it may read each link for each node.
pub(super) fn run<S: Scalar>(
    piece: &Piece,
    budget: f64,
    watch: &Watch,
    replay: Sender<Cycles>,
) -> Result<bool, Error> {
    let links = f64::from(piece.starts[piece.starts.len() - 1] - piece.starts[0]);
    let most_read = (budget * links * piece.node_count as f64) as u64;
    let mut search = CycleSearch::<S>::new(piece);
    let (mut blobs, mut uncounted_bytes) = (piece.node_count, 0);
    while blobs > 1 + search.cycles.merged()
        && let Some((node, way)) = search.agenda.pop()
    {
        if search.links_read >= most_read {
            return Ok(false);
        }
        search.attend(node, way);
        if search.stir.calls_for_rest() {
            search.rest();
        }
        if search.moved >= REPORT_EVERY {
            uncounted_bytes += search.agenda.now().long_bytes() * std::mem::take(&mut search.moved) as u64;
            if uncounted_bytes > COUNT_EVERY * piece.node_count as u64 {
                watch.hold(search.spots.iter().map(|spot| spot.base.long_bytes()).sum())?;
                uncounted_bytes = 0;
            }
            blobs -= search.cycles.merged();
            watch.advance(search.cycles.merged())?;
            if replay.send(std::mem::take(&mut search.cycles)).is_err() {
                return Ok(true);
            }
        }
    }
    watch.advance(search.cycles.merged())?;
    _ = replay.send(search.cycles);
    Ok(true)
}

impl<'a, S: Scalar> CycleSearch<'a, S> {
    fn new(piece: &'a Piece) -> Self {
        let least_cost = |node| piece.links(node, Way::Out).map(|link| S::cost(piece, link)).min();
        let member = |node| {
            let weight = piece.degree(node);
            Member {
                keys: [least_cost(node), None],
                next: node,
                weight,
                reached: None,
                is_stirred: false,
                has_led: false,
            }
        };
        let members = IndexVec::from_fn(piece.node_count, member);
        let keys = || members.entries().filter_map(|(node, member)| Some((member.keys[0].clone()?, node)));
        let mut agenda = Agenda::new(keys().map(|(key, _)| key).min().unwrap_or_default());
        keys().for_each(|(key, node)| agenda.schedule(key, (node, Way::Out)));
        Self {
            piece,
            spots: IndexVec::from_fn(piece.node_count, |leader| Spot {
                base: S::default(),
                speed: 0,
                leader,
            }),
            members,
            agenda,
            taut: Forest::new(piece.node_count),
            sides: Default::default(),
            due: Vec::new(),
            cycles: Cycles::default(),
            patience: pivot::PATIENCE_PER_NODE * piece.node_count,
            stir: Stir::default(),
            moved: 0,
            links_read: 0,
        }
    }
}
