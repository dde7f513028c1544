//! Splitting a digraph at the ground into pieces, of which only one of each mirrored pair is solved.
//!
//! The outgoing arcs of a piece's image are the piece's incoming arcs. So each arc of the whole is listed once, under
//! its tail, and that gives every piece both kinds of list.

use mg_graph::internal::{IndexVec, Int, Partition, RBig};

use super::piece::{ExactCost, Link, Piece, Row};
use super::rough::Scale;
use super::{Fixed, Potentials, prune};
use crate::engines::digraph::{Arc, Digraph, GROUND, Node};
use crate::engines::parallel;

pub(super) struct Split {
    seats: IndexVec<Node, Seat>,
    /// The first list of each piece, and its number of nodes.
    pieces: Vec<(usize, usize)>,
    starts: Vec<u32>,
    links: Vec<Link>,
    scale: Scale,
    blur: f64,
}

/// Where a node's leader, or the image of that, is found in the pieces.
#[derive(Clone, Copy)]
struct Seat {
    local: Node,
    /// The outgoing list of the piece's ground, or the incoming one if it is the image that is seated. For a node tied
    /// to the ground it is 0.
    ground_list: u32,
}

impl Split {
    pub(super) fn of<W: Int>(whole: &Digraph<W>, fixed: Option<&Fixed>) -> Self {
        let leader = |node: Node| fixed.map_or(node, |fixed| fixed.leader[node]);
        let is_between = |row: &Row| leader(whole.arcs[row.arc()].tail) != leader(whole.arcs[row.arc()].head);
        let rows = match fixed {
            None => prune::rows(whole),
            Some(_) => (0..whole.arcs.len() / 2).map(Row::new).filter(is_between).collect(),
        };
        let mut parts = Partition::new(whole.node_count);
        let mut greatest = W::ZERO;
        for arc in rows.iter().map(|row| &whole.arcs[row.arc()]) {
            let (tail, head) = (leader(arc.tail), leader(arc.head));
            if tail != GROUND && head != GROUND && parts.join(tail, head) {
                parts.join(tail.image(), head.image());
            }
            greatest = greatest.max(arc.cost.clone()).max(-arc.cost.clone());
        }
        let offsets = fixed.map_or(&[][..], |fixed| &fixed.offset);
        let scale = Scale::fitting(offsets.iter().chain([&greatest.big().into()])).only_reducing();
        let rough_offsets = parallel::tabulate(offsets.len(), &|node| scale.rough(&offsets[node]));
        let blur = 4.0 * rough_offsets.iter().fold(0.0, |most, offset| offset.abs().max(most));
        let (seats, pieces, list_count) = seat(parts, IndexVec::from_fn(whole.node_count, leader));

        let rough_cost = |row: Row| {
            let arc = &whole.arcs[row.arc()];
            let is_plain = scale == Scale::default();
            let cost = if is_plain { arc.cost.approximate() } else { scale.rough(&arc.cost.big().into()) };
            fixed.map_or(cost, |_| cost + rough_offsets[arc.tail.index()] - rough_offsets[arc.head.index()])
        };
        // Each arc between two classes with its list, its head and its row. An arc and its image have the same cost.
        let seats_of = &seats;
        let entries = || {
            rows.iter().flat_map(|&row| {
                let Arc { tail, head, .. } = whole.arcs[row.arc()];
                [(tail, head), (head.image(), tail.image())].into_iter().filter_map(move |(tail, head)| {
                    let (tail, head) = (seats_of[tail], seats_of[head]);
                    let list = tail.ground_list.max(head.ground_list) as usize + tail.local.index();
                    (tail.local != head.local).then_some((list, head.local, row))
                })
            })
        };
        let mut starts = vec![0u32; list_count + 1];
        entries().for_each(|(list, ..)| starts[list + 1] += 1);
        (0..list_count).for_each(|list| starts[list + 1] += starts[list]);
        let filler = Link { other: GROUND, row: Row::new(0), rough_cost: 0.0 };
        let (mut links, mut next) = (vec![filler; starts[list_count] as usize], starts.clone());
        entries().for_each(|(list, other, row)| {
            links[next[list] as usize] = Link { other, row, rough_cost: rough_cost(row) };
            next[list] += 1;
        });
        Self { seats, pieces, starts, links, scale, blur }
    }

    pub(super) fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    /// How many nodes the pieces have besides their grounds.
    pub(super) fn free_node_count(&self) -> usize {
        self.pieces.iter().map(|(_, node_count)| node_count - 1).sum()
    }

    pub(super) fn piece<'a>(&'a self, at: usize, exact_cost: &'a ExactCost) -> Piece<'a> {
        let (first, node_count) = self.pieces[at];
        let end = self.pieces.get(at + 1).map_or(self.starts.len() - 1, |&(next, _)| next);
        let starts = &self.starts[first..=end];
        Piece { node_count, starts, links: &self.links, exact_cost, scale: self.scale, blur: self.blur }
    }

    /// The potentials of the whole, from those of the pieces.
    pub(super) fn gather(self, solved: &[Potentials], fixed: Option<&Fixed>) -> Potentials {
        let Self { seats, pieces, links, .. } = self;
        drop(links);
        let potential = |at| {
            let Seat { local, ground_list } = seats[Node::new(at)];
            let offset = fixed.map_or(&RBig::ZERO, |fixed| &fixed.offset[Node::new(at)]).clone();
            if local == GROUND {
                return offset;
            }
            let piece = pieces.partition_point(|&(first, _)| first <= ground_list as usize) - 1;
            let found = &solved[piece][local];
            let found = if pieces[piece].0 == ground_list as usize { found.clone() } else { -found };
            if offset.is_zero() { found } else { found + offset }
        };
        parallel::tabulate(seats.len(), &potential).into()
    }
}

/// Numbers the pieces, their nodes and their lists. Images stay neighbours within a piece that is its own image.
fn seat(
    mut parts: Partition<Node>,
    leader: IndexVec<Node, Node>,
) -> (IndexVec<Node, Seat>, Vec<(usize, usize)>, usize) {
    let part = leader.map(|&leader| parts.find(leader));
    let is_solved = |node: Node| leader[node] == node && part[node] <= part[node.image()];
    let mut size = IndexVec::<Node, u32>::filled(1, leader.len());
    let mut seats = IndexVec::filled(Seat { local: GROUND, ground_list: 0 }, leader.len());
    for node in leader.indices().skip(1).filter(|&node| is_solved(node)) {
        seats[node].local = Node::new(size[part[node]] as usize);
        size[part[node]] += 1;
    }
    let (mut pieces, mut list_count) = (Vec::new(), 0);
    for (node, &size) in size.entries().filter(|&(_, &size)| size > 1) {
        pieces.push((list_count as usize, size as usize));
        seats[node].ground_list = list_count;
        list_count += if part[node.image()] == node { size } else { 2 * size };
    }
    for node in leader.indices().skip(1) {
        seats[node] = if leader[node] != node {
            seats[leader[node]]
        } else if is_solved(node) {
            Seat { ground_list: seats[part[node]].ground_list, ..seats[node] }
        } else {
            let solved = part[node.image()];
            Seat { ground_list: seats[solved].ground_list + size[solved], ..seats[node.image()] }
        };
    }
    (seats, pieces, list_count as usize)
}
