//! `matching` among points, whose pairs are not listed. All other questions have them listed here.

use mg_graph::{Edge, Player};
use mg_matching::{Matching, Selection};
use mg_solutions::{Control, Error, Trade};

use super::finding::{Outcome, found};
use super::{Question, Request, market, require_count};
use crate::answer::Answer;
use crate::certificate::Certificate;
use crate::command::Command;
use crate::instance::Instance;
use crate::key::Key;

/// The instance with the pairs that the question needs. If those are just the best, their selection comes too.
pub(super) fn prepared<'a>(
    instance: &Instance<'a>,
    request: &Request,
    control: &Control,
) -> Result<(Instance<'a>, Option<Selection>), Error> {
    let only_matches = match request.question {
        Question::Solve => instance.analysis().is_err(),
        question => question == Question::Matching,
    };
    let Some(points) = instance.points().filter(|_| only_matches && request.other_algorithm().is_none())
    else {
        return Ok((instance.listed()?, None));
    };
    match mg_solutions::selection(
        points,
        instance.terms_of_source(&instance.limits()),
        instance.objective(),
        control,
    ) {
        Err(Error::Matching(cause @ mg_matching::Error::TooLong)) => {
            Ok((instance.listed().map_err(|_| Error::Matching(cause))?, None))
        }
        Err(error) => Err(error),
        Ok(best) => Ok((instance.listing(best.pairs().iter().copied())?, Some(best))),
    }
}

/// The instance lists just the pairs of the selection.
pub(super) fn outcome(instance: &Instance, best: Selection) -> Outcome {
    let noun = if instance.quantities.is_some() { "units" } else { "pairs" };
    require_count(best.objective(), &best.units().iter().sum(), noun)?;
    found(move |instance, answer| {
        describe(instance, &best, answer);
        answer.certify(|| Certificate::of_selection(instance, &best));
        Ok(())
    })
}

fn describe(instance: &Instance, best: &Selection, answer: &mut Answer) {
    let edge =
        |&[u, v]: &[usize; 2]| instance.game().edge(Player::new(u), Player::new(v)).expect("it was listed");
    let edges: Vec<Edge> = best.pairs().iter().map(edge).collect();
    match instance.plain() {
        Ok(game) if instance.capacities.is_none() && instance.quantities.is_none() => {
            answer.best_pairing(game, &Matching::new(game, edges.clone(), Vec::new(), Vec::new()));
            answer.key(Key::Perfect, 2 * edges.len() == game.player_count());
            answer.pairs("Pairs", game, &edges);
        }
        _ => {
            let units = edges.into_iter().zip(best.units().iter().cloned()).collect();
            let trade = Trade::new(instance.aim(), units, Vec::new(), Default::default(), Vec::new());
            market::describe(Command::Matching, instance, &instance.limits(), &trade, answer);
        }
    }
}
