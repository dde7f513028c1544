//! The distance from every node to its mirror image.
//!
//! One pass of Dijkstra's algorithm from the ground gives the paths through the ground: reversed and mirrored, a path
//! from the ground is one to it. In a market there are no others. Elsewhere each node needs a search of its own, which
//! three things keep small:
//!
//! - The search back from the image is the mirror image of the search forward, so one search does for both, and it
//!   ends at half the distance.
//! - It leaves out every node that is reached as soon through the ground.
//! - Slacks are taken midway between the highest and the lowest potentials, where few of them are 0.

use std::sync::atomic::{AtomicUsize, Ordering};

use mg_graph::internal::{IndexVec, Int, Lists, Partition};
use mg_matching::internal::Agenda;
use rayon::prelude::*;

use crate::engines::digraph::{GROUND, Node};
use crate::engines::slacks::Slacks;
use crate::{Control, Error, Progress};

/// Searches between two reports.
const BATCH: usize = 256;

/// Each node's arcs, as cost and head.
type Successors<W> = Lists<Node, (W, Node)>;

pub(super) fn to_images<W: Int>(slacks: &Slacks<W>, control: &Control) -> Result<IndexVec<Node, W>, Error> {
    let Slacks { digraph, mirror, .. } = slacks;
    let rise = from_ground(slacks);
    let fall = mirror.map(|&image| rise[image].clone());
    let shift_x2 = IndexVec::from_fn(digraph.node_count, |node| rise[node].clone() - &fall[node]);
    let shortcuts = digraph.arcs.iter().filter(|arc| arc.cost < fall[arc.tail].clone() + &rise[arc.head]);
    let mut linked = Partition::new(digraph.node_count);
    shortcuts.clone().for_each(|arc| _ = linked.join(arc.tail, arc.head));
    let roots: Vec<_> =
        digraph.nodes().skip(1).filter(|&node| linked.find(node) == linked.find(mirror[node])).collect();
    let centred = shortcuts
        .map(|arc| (arc.tail, (arc.cost.twice() + &shift_x2[arc.tail] - &shift_x2[arc.head], arc.head)));
    let mut successors = Lists::group(digraph.node_count, centred);
    digraph.nodes().for_each(|node| successors[node].sort_unstable());
    let to_ground = IndexVec::from_fn(digraph.node_count, |node| rise[node].clone() + &fall[node]);

    let done = AtomicUsize::new(0);
    let start = || Search {
        successors: &successors,
        mirror,
        to_ground: &to_ground,
        reached: IndexVec::filled(None, digraph.node_count),
        touched: Vec::new(),
        agenda: Agenda::new(W::ZERO),
    };
    let found = roots.par_iter().with_min_len(BATCH).map_init(start, |search, &root| {
        match done.fetch_add(1, Ordering::Relaxed) {
            done if done % BATCH == 0 => {
                control.report(Progress::counting("bounding payoffs", done, Some(roots.len())))?;
            }
            _ if control.is_stopped() => return Err(Error::Stopped),
            _ => {}
        }
        Ok(search.distance_to_image(root).half() - &shift_x2[root])
    });
    let mut distances = fall.map(Int::twice);
    for (&root, distance) in roots.iter().zip(found.collect::<Result<Vec<W>, _>>()?) {
        distances[root] = distance;
    }
    Ok(distances)
}

fn from_ground<W: Int>(slacks: &Slacks<W>) -> IndexVec<Node, W> {
    let digraph = &slacks.digraph;
    let successors: Successors<W> = Lists::group(
        digraph.node_count,
        digraph.arcs.iter().map(|arc| (arc.tail, (arc.cost.clone(), arc.head))),
    );
    let mut reached = IndexVec::<Node, Option<W>>::filled(None, digraph.node_count);
    let mut agenda = Agenda::new(W::ZERO);
    reached[GROUND] = Some(W::ZERO);
    agenda.schedule(W::ZERO, GROUND);
    while let Some(node) = agenda.pop() {
        if reached[node].as_ref() != Some(agenda.now()) {
            continue;
        }
        for (cost, head) in &successors[node] {
            let distance = agenda.now().clone() + cost;
            if reached[*head].as_ref().is_none_or(|known| distance < *known) {
                reached[*head] = Some(distance.clone());
                agenda.schedule(distance, *head);
            }
        }
    }
    reached.map(|distance| distance.clone().expect("the core is bounded"))
}

/// Lengths here are doubled, and taken at the midway potentials.
struct Search<'a, W> {
    /// Cheapest first, and without the ground.
    successors: &'a Successors<W>,
    mirror: &'a IndexVec<Node, Node>,
    /// At the midway potentials it is also the distance from the ground.
    to_ground: &'a IndexVec<Node, W>,
    /// `None` between searches.
    reached: IndexVec<Node, Option<W>>,
    touched: Vec<Node>,
    agenda: Agenda<W, Node>,
}

impl<W: Int> Search<'_, W> {
    fn distance_to_image(&mut self, root: Node) -> W {
        let mut best = self.to_ground[root].twice();
        self.agenda.restart(W::ZERO);
        self.reach(root, W::ZERO);
        while let Some(node) = self.agenda.pop() {
            let now = self.agenda.now().clone();
            if now.twice() >= best {
                break;
            }
            if self.reached[node].as_ref() != Some(&now) {
                continue;
            }
            for (cost, head) in &self.successors[node] {
                let distance = now.clone() + cost;
                if distance >= best {
                    break;
                }
                if let Some(rest) = &self.reached[self.mirror[*head]] {
                    best = best.min(distance.clone() + rest);
                }
                if distance.twice() < best
                    && self.reached[*head].as_ref().is_none_or(|known| distance < *known)
                    && distance.clone() + &self.to_ground[root] < best.clone() + &self.to_ground[*head]
                {
                    self.reach(*head, distance);
                }
            }
        }
        self.touched.drain(..).for_each(|node| self.reached[node] = None);
        best
    }

    fn reach(&mut self, node: Node, distance: W) {
        if self.reached[node].replace(distance.clone()).is_none() {
            self.touched.push(node);
        }
        self.agenda.schedule(distance, node);
    }
}
