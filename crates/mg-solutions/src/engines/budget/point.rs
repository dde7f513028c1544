//! Exact potentials on the digraph of slacks, and what is asked of them for every arc.

use std::collections::BTreeMap;

use mg_graph::internal::{IBig, IndexVec, Int, RBig};

use crate::engines::balance::Potentials;
use crate::engines::digraph::{Arc, ArcId, Digraph, Node, ROUNDING};

/// Potentials, with floats beside them to spare most exact comparisons.
pub(super) struct Point<'a, W> {
    pub(super) digraph: &'a Digraph<W>,
    pub(super) exact: Potentials,
    rough: IndexVec<Node, f64>,
}

impl<'a, W: Int> Point<'a, W> {
    pub(super) fn new(digraph: &'a Digraph<W>, exact: Potentials) -> Self {
        Self { digraph, rough: exact.map(|potential| potential.to_f64().value()), exact }
    }

    pub(super) fn slack(&self, arc: ArcId) -> RBig {
        let Arc { tail, head, cost } = &self.digraph.arcs[arc];
        &self.exact[*tail] - &self.exact[*head] + cost.big()
    }

    #[inline]
    pub(super) fn rough_slack(&self, arc: ArcId) -> f64 {
        let Arc { tail, head, cost } = &self.digraph.arcs[arc];
        self.rough[*tail] - self.rough[*head] + cost.approximate()
    }

    /// Compares slacks with a level exactly, in floats where their error cannot matter.
    pub(super) fn against(&self, level: &RBig) -> impl Fn(ArcId) -> std::cmp::Ordering {
        let rough_level = level.to_f64().value();
        move |id| {
            let Arc { tail, head, cost } = &self.digraph.arcs[id];
            let size =
                self.rough[*tail].abs() + self.rough[*head].abs() + cost.approximate() + rough_level.abs();
            let difference = self.rough_slack(id) - rough_level;
            let is_clear = difference.abs() > ROUNDING * size + f64::MIN_POSITIVE;
            if is_clear { difference.total_cmp(&0.0) } else { self.slack(id).cmp(level) }
        }
    }

    /// The slacks of some arcs, each times its amount.
    pub(super) fn total_slack(&self, amounts: &[(ArcId, i64)]) -> RBig {
        let (mut leaving, mut cost) = (IndexVec::filled(0, self.exact.len()), IBig::ZERO);
        for &(id, amount) in amounts {
            let arc = &self.digraph.arcs[id];
            leaving[arc.tail] += amount;
            leaving[arc.head] -= amount;
            cost += arc.cost.big() * amount;
        }
        weighted_sum(&self.exact, &leaving) + cost
    }

    /// One of each two arcs that are images of each other, and so have the same slack.
    pub(super) fn rows(&self) -> impl Iterator<Item = ArcId> + Clone + use<W> {
        (0..self.digraph.arcs.len()).step_by(2).map(ArcId::new)
    }
}

/// The mirror image of an arc.
pub(super) fn image(arc: ArcId) -> ArcId {
    ArcId::new(arc.index() ^ 1)
}

/// Terms with the same denominator are added first, which spares most of the work on long numbers.
pub(super) fn weighted_sum(potentials: &Potentials, weights: &IndexVec<Node, i64>) -> RBig {
    let mut numerators = BTreeMap::<_, IBig>::new();
    for (potential, &weight) in potentials.iter().zip(weights.iter()).filter(|(_, weight)| **weight != 0) {
        *numerators.entry(potential.denominator()).or_default() += potential.numerator() * weight;
    }
    let terms = numerators
        .into_iter()
        .map(|(denominator, numerator)| RBig::from_parts(numerator, denominator.clone()));
    terms.fold(RBig::ZERO, |total, term| total + term)
}
