//! The cheapest flow for a level λ, at which an arc costs `(σ − λ)⁺`.
//!
//! Few arcs can matter, so it is found on a working set and the others are priced. The set starts with each node's
//! cheapest rows, and its cheapest to the ground and to its own image. A node holds some +A, which has an arc to the
//! ground, or else is a lone −A, which has one to +A. So in this set every node is at most two arcs from the ground, either
//! way: any supplies can be routed, and no potential exceeds two costs.

use mg_graph::internal::{IBig, IndexVec, Int, RBig, Width, common_denominator, long_bytes, numerator_over};
use mg_graph::with_width;

use super::point::{Point, image};
use crate::engines::digraph::{Arc, ArcId, Digraph, GROUND, Node};
use crate::engines::min_cost_flow::{Flow, Problem};
use crate::{Control, Error};

/// The arcs that carry flow, with the amounts.
pub(super) type Carriers = Vec<(ArcId, i64)>;

/// Costs are rounded to this many steps: coarser than the floats' own noise, so that true ties mostly stay ties.
const STEPS: i64 = 1 << 44;

/// After pricing has failed this often, all arcs join the working set.
const MOST_PRICINGS: usize = 10;

pub(super) struct Flows<'a, W> {
    free: &'a Point<'a, W>,
    supply: IndexVec<Node, i64>,
    control: &'a Control,
    /// The same for an arc and its image.
    is_working: IndexVec<ArcId, bool>,
    failed_pricings: usize,
    greatest_slack: f64,
}

impl<'a, W: Int> Flows<'a, W> {
    pub(super) fn new(free: &'a Point<'a, W>, supply: IndexVec<Node, i64>, control: &'a Control) -> Self {
        // To the ground, to the image, and the best two to elsewhere.
        let mut best = IndexVec::<Node, [(f32, Option<ArcId>); 4]>::filled([(0.0, None); 4], supply.len());
        let greatest_slack = free.rows().map(|row| free.rough_slack(row)).fold(f64::MIN_POSITIVE, f64::max);
        for row in free.rows() {
            let (&Arc { tail, head, .. }, slack) =
                (&free.digraph.arcs[row], free.rough_slack(row) / greatest_slack);
            let own_image = head.image();
            let places = if head == GROUND || tail == GROUND {
                0..1
            } else if tail == own_image {
                1..2
            } else {
                2..4
            };
            for node in [tail, own_image].into_iter().filter(|&node| node != GROUND) {
                let mut offer = (slack as f32, Some(row));
                for place in &mut best[node][places.clone()] {
                    if offer.1.is_some() && (place.1.is_none() || offer.0 < place.0) {
                        std::mem::swap(place, &mut offer);
                    }
                }
            }
        }
        let is_working = IndexVec::filled(false, free.digraph.arcs.len());
        let mut flows = Self { free, supply, control, is_working, failed_pricings: 0, greatest_slack };
        best.iter().flatten().filter_map(|&(_, row)| row).for_each(|row| flows.admit(row));
        flows
    }

    fn admit(&mut self, row: ArcId) {
        (self.is_working[row], self.is_working[image(row)]) = (true, true);
    }

    /// A flow, and whether it is a cheapest one under rounded costs. If not, the next has more arcs to choose from.
    pub(super) fn rounded(&mut self, level: &RBig) -> Result<(Carriers, bool), Error> {
        let (free, level) = (self.free, level.to_f64().value());
        let scale = STEPS as f64 / (self.greatest_slack - level).max(self.greatest_slack * f64::EPSILON);
        self.route(&|arc| (((free.rough_slack(arc) - level) * scale + 0.5) as i64).clamp(0, STEPS))
    }

    /// The same under exact costs.
    pub(super) fn exact(&mut self, level: &RBig) -> Result<(Carriers, bool), Error> {
        let Point { digraph, exact, .. } = self.free;
        let common = common_denominator(exact.iter().chain([level]));
        // The flow holds each cost three times, and as often again if it scales them.
        let numbers = 6 * self.is_working.iter().filter(|&&is_working| is_working).count() + 4 * exact.len();
        self.control.metered().charge(numbers as u64 * long_bytes(&common.clone().into()))?;
        let (potentials, level) =
            (exact.map(|potential| numerator_over(potential, &common)), numerator_over(level, &common));
        let cost = |arc: ArcId| {
            let Arc { tail, head, cost } = &digraph.arcs[arc];
            (cost.big() * &common + &potentials[*tail] - &potentials[*head] - &level).max(IBig::ZERO)
        };
        let greatest = self.free.rows().map(cost).fold(IBig::from(self.supply.len()), IBig::max);
        with_width!(Width::for_sums(&greatest, digraph.node_count), C => self.route(&|arc| C::narrow(&cost(arc))))
    }

    fn route<C: Int>(&mut self, cost: &dyn Fn(ArcId) -> C) -> Result<(Carriers, bool), Error> {
        let Digraph { node_count, ref arcs } = *self.free.digraph;
        let rows: Vec<ArcId> = self.free.rows().filter(|&row| self.is_working[row]).collect();
        let mut working = Digraph { node_count, arcs: IndexVec::with_capacity(2 * rows.len()) };
        for &row in &rows {
            let cost = cost(row);
            for &Arc { tail, head, .. } in [&arcs[row], &arcs[image(row)]] {
                working.arcs.push(Arc { tail, head, cost: cost.clone() });
            }
        }
        let problem = Problem {
            digraph: &working,
            capacity: &|_| None,
            supply: &self.supply.map(|&supply| C::from(supply)),
        };
        let Flow { carried, potentials } = problem.cheapest(Flow::none(&working), self.control)?;
        let carrying = carried.iter().enumerate().filter(|(_, amount)| **amount > C::ZERO);
        let carrier = |(at, amount): (usize, &C)| {
            (ArcId::new(rows[at / 2].index() + at % 2), i64::narrow(&amount.big()))
        };
        Ok((carrying.map(carrier).collect(), self.price(&potentials, cost)))
    }

    /// Says whether no arc has negative slack. If some have, they join the working set, with those that nearly have.
    fn price<C: Int>(&mut self, potentials: &IndexVec<Node, C>, cost: &dyn Fn(ArcId) -> C) -> bool {
        // The mirror image of the potentials is optimal too, and so is the mean of the two.
        let mean_x2 = IndexVec::from_fn(potentials.len(), |node: Node| {
            potentials[node].clone() - &potentials[node.image()]
        });
        let (mut doubtful, mut is_cheapest) = (Vec::new(), true);
        for row in self.free.rows().filter(|&row| !self.is_working[row]) {
            let Arc { tail, head, .. } = self.free.digraph.arcs[row];
            let rise_x2 = mean_x2[head].clone() - &mean_x2[tail];
            if let Some(cost) = (rise_x2 > C::ZERO).then(|| cost(row)).filter(|cost| *cost < rise_x2) {
                doubtful.push(row);
                is_cheapest &= cost.twice() >= rise_x2;
            }
        }
        if !is_cheapest {
            doubtful.into_iter().for_each(|row| self.admit(row));
            self.failed_pricings += 1;
            if self.failed_pricings == MOST_PRICINGS {
                self.is_working.fill(true);
            }
        }
        is_cheapest
    }
}
