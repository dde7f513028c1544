//! Ropes: long paths of the support that act as one edge.
//!
//! On a chain of players the sink jumps to and fro, and every jump changes all flows in between. Along a path they
//! change by one amount with alternating signs, so an odd number of them can be tied into one load, and ropes into
//! longer ropes. A rope is untied when a cluster inside it is needed, or when one of its flows is bound to run out.

use mg_graph::internal::IndexVec;
use mg_graph::{Player, index_type};

use super::{Carrier, Load, Support};

/// The loads in a rope.
const STRANDS: usize = 7;

index_type!(pub(in crate::engines::sweep) RopeId);

#[derive(Clone, Copy)]
struct Rope {
    /// As they were when tied. The rope's own load started as the first.
    loads: [Load; STRANDS],
    /// The loads lie between these. The inner ones have no parent and no load.
    clusters: [Player; STRANDS + 1],
    /// While the constant of its line is in this range, no flow in it has a negative constant.
    safe: [i64; 2],
    outer: Option<RopeId>,
}

pub(super) struct Ropes {
    of: IndexVec<RopeId, Rope>,
    spare: Vec<RopeId>,
    /// The rope that has each cluster among its inner ones.
    around: IndexVec<Player, Option<RopeId>>,
}

impl Ropes {
    pub(super) fn new(player_count: usize) -> Self {
        Self { of: IndexVec::default(), spare: Vec::new(), around: IndexVec::filled(None, player_count) }
    }

    pub(super) fn exist(&self) -> bool {
        self.spare.len() < self.of.len()
    }

    /// The constants at which a load never runs out, if it has one of them.
    pub(super) fn safe_range(&self, load: Load) -> Option<[i64; 2]> {
        let range = match load.carrier {
            Carrier::ToParent(_) => [0, i64::MAX / 2],
            Carrier::Rope(id) => self.of[id].safe,
            Carrier::Closing(_) | Carrier::Outlet(_) => return None,
        };
        (range[0]..=range[1]).contains(&load.line.constant).then_some(range)
    }
}

impl Support {
    /// Ties up what it can of the way from a cluster to the top, between two breakpoints.
    pub(super) fn tie_above(&mut self, mut cluster: Player) {
        let (mut run, mut length) = ([cluster; STRANDS + 1], 0);
        while let Some(parent) = self.forest.parent(cluster) {
            let is_safe = self.load[cluster].is_some_and(|load| self.ropes.safe_range(load).is_some());
            length = if is_safe && !self.is_idle(cluster) { length + 1 } else { 0 };
            run[length] = parent;
            if length == STRANDS {
                self.tie(run);
                (run[0], length) = (parent, 0);
            }
            cluster = parent;
        }
    }

    fn tie(&mut self, clusters: [Player; STRANDS + 1]) {
        let loads: [Load; STRANDS] =
            std::array::from_fn(|at| self.unload(clusters[at]).expect("it has a parent"));
        let (line, mut safe) = (loads[0].line, [i64::MIN, i64::MAX]);
        for (at, &load) in loads.iter().enumerate() {
            let [fall, rise] =
                self.ropes.safe_range(load).expect("it is safe").map(|end| end - load.line.constant);
            let [least, most] = if at % 2 == 0 { [fall, rise] } else { [-rise, -fall] };
            safe = [safe[0].max(line.constant + least), safe[1].min(line.constant + most)];
        }
        let rope = Rope { loads, clusters, safe, outer: None };
        let id = self.ropes.spare.pop().unwrap_or_else(|| self.ropes.of.push(rope));
        self.ropes.of[id] = rope;
        clusters[1..STRANDS].iter().for_each(|&cluster| self.ropes.around[cluster] = Some(id));
        loads.iter().filter_map(Load::rope).for_each(|inner| self.ropes.of[inner].outer = Some(id));
        self.hang(clusters[0], clusters[STRANDS], Load::new(Carrier::Rope(id), line));
    }

    /// Unties a rope that is in no other, whichever way up it now hangs.
    pub(super) fn untie(&mut self, id: RopeId) {
        let Rope { mut loads, mut clusters, .. } = self.ropes.of[id];
        let first = loads[0].line;
        if self.load[clusters[0]].and_then(|load| load.rope()) != Some(id) {
            loads.reverse();
            clusters.reverse();
        }
        let own = self.unload(clusters[0]).expect("one end holds the rope");
        let (mut fall, mut sent) = (first - own.line, own.sent);
        for (pair, load) in clusters.windows(2).zip(loads) {
            self.hang(pair[0], pair[1], Load { line: load.line - fall, sent, ..load });
            self.ropes.around[pair[0]] = None;
            load.rope().into_iter().for_each(|inner| self.ropes.of[inner].outer = None);
            self.touched.extend((sent != 0).then_some(pair[0]));
            (fall, sent) = (-fall, -sent);
        }
        self.ropes.spare.push(id);
    }

    /// Unties the ropes around a cluster, so that it has its parent and its load.
    pub(super) fn uncover(&mut self, cluster: Player) {
        if let Some(id) = self.ropes.around[cluster] {
            let ropes: Vec<RopeId> = std::iter::successors(Some(id), |&id| self.ropes.of[id].outer).collect();
            ropes.into_iter().rev().for_each(|id| self.untie(id));
        }
    }

    /// A cluster's own load, which is no rope.
    pub(in crate::engines::sweep) fn plain_load(&mut self, cluster: Player) -> Option<Load> {
        self.uncover(cluster);
        while let Some(id) = self.load[cluster]?.rope() {
            self.untie(id);
        }
        self.load[cluster]
    }
}
