//! Between this engine's integers and the plain values of a [`FlowAlgorithm`], both ways.

use mg_graph::internal::{Abs, IBig, IndexVec, Int, UBig, Width, ratio};
use mg_graph::{Amount, with_width};

use super::{Flow, Problem};
use crate::common::problems::{self as plain, FlowProblem};
use crate::engines::digraph::{Arc, ArcId, Digraph, Node};
use crate::{Control, Error, FlowAlgorithm};

fn amount<W: Int>(number: &W) -> Amount {
    number.over(&UBig::ONE)
}

impl<W: Int> Flow<W> {
    fn plain(&self) -> plain::Flow {
        let [carried, potentials] =
            [self.carried.iter(), self.potentials.iter()].map(|it| it.map(amount).collect());
        plain::Flow { carried, potentials }
    }

    fn of(plain::Flow { carried, potentials }: &plain::Flow) -> Option<Self> {
        let whole = |amount: &Amount| W::from_big(ratio(amount).numerator());
        Some(Self {
            carried: carried.iter().map(whole).collect::<Option<_>>()?,
            potentials: potentials.iter().map(whole).collect::<Option<_>>()?,
        })
    }
}

impl<W: Int> Problem<'_, W> {
    pub(super) fn by(
        &self,
        algorithm: &dyn FlowAlgorithm,
        start: &Flow<W>,
        control: &Control,
    ) -> Result<Flow<W>, Error> {
        let arcs = &self.digraph.arcs;
        let problem = FlowProblem {
            supplies: self.supply.iter().map(amount).collect(),
            arcs: arcs
                .iter()
                .map(|arc| plain::Arc { ends: [arc.tail.index(), arc.head.index()], cost: amount(&arc.cost) })
                .collect(),
            capacities: arcs.indices().map(|arc| (self.capacity)(arc).as_ref().map(amount)).collect(),
            start: start.plain(),
        };
        let (flow, blame) =
            (algorithm.solve(&problem, &control.without_engines())?, Error::blaming(algorithm.name()));
        problem.check(&flow).map_err(&blame)?;
        Flow::of(&flow).ok_or_else(|| blame("its numbers are needlessly large".to_owned()))
    }
}

/// The default engine.
pub(crate) struct Loads;

impl FlowAlgorithm for Loads {
    fn name(&self) -> &'static str {
        "loads"
    }

    fn solve(&self, problem: &FlowProblem, control: &Control) -> Result<plain::Flow, Error> {
        let FlowProblem { supplies, arcs, capacities, start } = problem;
        let size = |amount: &Amount| ratio(amount).numerator().abs();
        let total: IBig = supplies.iter().chain(capacities.iter().flatten()).map(size).sum();
        let largest =
            arcs.iter().map(|arc| &arc.cost).chain(&start.potentials).map(size).fold(total, IBig::max);
        with_width!(Width::for_sums(&largest, supplies.len()), W => {
            let whole = |amount: &Amount| W::narrow(ratio(amount).numerator());
            let arc = |arc: &plain::Arc| Arc { tail: Node::new(arc.ends[0]), head: Node::new(arc.ends[1]), cost: whole(&arc.cost) };
            let digraph = &Digraph { node_count: supplies.len(), arcs: arcs.iter().map(arc).collect() };
            let capacities: IndexVec<ArcId, _> = capacities.iter().map(|it| it.as_ref().map(whole)).collect();
            let capacity = &|arc| Option::<W>::clone(&capacities[arc]);
            let problem = Problem { digraph, capacity, supply: &supplies.iter().map(whole).collect() };
            Ok(problem.cheapest(Flow::of(start).expect("the width holds it"), &control.without_engines())?.plain())
        })
    }
}
