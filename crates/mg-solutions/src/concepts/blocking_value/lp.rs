//! The least blocking value as the linear program of Biró, Kern and Paulusma, to cross-check the flow.

use mg_graph::internal::{amount, ratio};
use mg_graph::{Amount, Game};
use mg_lp::{Bounds, Model, Relation};

use super::{BlockingValue, BlockingValueAlgorithm};
use crate::verify::Packing;
use crate::{Control, Error, Progress};

/// A general solver takes minutes beyond this.
const MOST_EDGES: usize = 20_000;

pub(super) struct Lp;

impl BlockingValueAlgorithm for Lp {
    fn name(&self) -> &'static str {
        "lp"
    }

    fn solve(&self, game: &Game, control: &Control) -> Result<BlockingValue, Error> {
        Error::limit("the edges", game.edge_count(), MOST_EDGES, "use the default algorithm")?;
        control.report(Progress::at("solving a linear program"))?;
        let matching = mg_matching::matching(game);
        let mut model = Model::minimize();
        let payoffs: Vec<_> = game.players().map(|_| model.add_variable(0, Bounds::at_least(0))).collect();
        let mut rows = Vec::new();
        for edge in game.edges() {
            let [u, v] = game.ends(edge).map(|end| payoffs[end.index()]);
            let terms = [u, v, model.add_variable(1, Bounds::at_least(0))].map(|variable| (variable, 1));
            rows.push(model.add_row(terms, Relation::AtLeast, ratio(&game.weight(edge)).clone())?);
        }
        // Paying more never hurts, so a cap has the same optimum as the equation, and a dual that is never negative.
        let everyone = payoffs.iter().map(|&payoff| (payoff, 1));
        let budget = model.add_row(everyone, Relation::AtMost, ratio(matching.value()).clone())?;
        let best = model.solve()?.optimum().expect("paying nothing is feasible, and no total is below 0");

        let mut allocation: Vec<Amount> =
            payoffs.iter().map(|&payoff| amount(best.point[payoff].clone())).collect();
        let unspent = matching.value() - allocation.iter().sum::<Amount>();
        allocation.iter_mut().take(1).for_each(|payoff| *payoff += &unspent);
        let flows = game.edges().zip(rows).map(|(edge, row)| (edge, amount(best.duals[row].clone())));
        let flows = flows.filter(|(_, flow)| flow.is_positive()).collect();
        let packing = Packing::new(amount(best.duals[budget].clone()), flows);
        Ok(BlockingValue::new(amount(best.objective), allocation.into(), matching, packing))
    }
}
