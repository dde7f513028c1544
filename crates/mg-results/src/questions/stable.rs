//! `stable`.

use mg_graph::text::counted;
use mg_graph::{Amount, Edge, Game};
use mg_matching::HalfMatching;
use mg_solutions::{Core, Fixtures};

use super::core::{explain, witness_value};
use super::finding::{Outcome, of_game};
use super::{Asked, market, matching};
use crate::answer::{Answer, Format, Names, Pair, Payees, Value, pair_cells};
use crate::certificate::Certificate;
use crate::command::Command;
use crate::key::Key;

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    let (instance, control) = (asked.instance, asked.control);
    if instance.quantities.is_some() {
        return market::solve(asked, Command::Stable);
    }
    if let Some(capacities) = &instance.capacities {
        let found = instance.analysis()?.stable_fixtures(capacities, control)?;
        return of_game(move |game, answer| describe_fixtures(game, &found, true, answer));
    }
    let core = instance.analysis()?.matched(control)?.core();
    of_game(move |game, answer| describe(game, &core, answer))
}

pub(super) fn describe(game: &Game, core: &Core, answer: &mut Answer) {
    answer.key(Key::Stable, !core.is_empty());
    answer.best_pairing(game, core.matching());
    answer.stability_verdict(!core.is_empty());
    answer.pairs("The best pairing", game, core.matching().edges());
    match core {
        Core::NonEmpty(stable) => {
            answer.allocation(answer.either("Payoffs", "Payments"), game, stable.allocation())
        }
        Core::Empty(witness) => {
            explain(game, witness, answer);
            answer.no_allocation();
        }
    }
    answer.certify(|| Certificate::of_core(Command::Stable, game, core));
}

pub(super) fn describe_fixtures(game: &Game, found: &Fixtures, is_stability_news: bool, answer: &mut Answer) {
    let places = &Payees::with_places(game.as_ref(), found.b_matching().capacities());
    answer.key(Key::Stable, found.payments().is_some());
    let edges = matching::describe_places(game.as_ref(), found.b_matching(), answer);
    if let (Some(payments), Some(totals)) = (found.payments(), found.allocation()) {
        let paid = |(&edge, paid): (&Edge, &[Amount; 2])| {
            let pair = Pair::new(game.as_ref(), edge);
            let shares = pair.ends.map(|end| game.payoff(end, &paid[usize::from(end != game.ends(edge)[0])]));
            Pair { shares: Some(shares.into()), ..pair }
        };
        answer.pairs_with(game.as_ref(), edges.iter().zip(payments).map(paid).collect(), [false, true]);
        if is_stability_news {
            answer.stability_verdict(true);
        }
        answer.allocation(answer.paid_title(), places, totals);
        // CSV has the pairs.
        if answer.format() == Format::Csv {
            answer.tables.truncate(1);
        }
    } else if let Some(halves) = found.halves() {
        answer.pairs("The best pairing", game, &edges);
        answer.stability_verdict(false);
        explain_halves(game, places, halves, halves.value() - found.b_matching().value(), answer);
    }
    answer.certify(|| {
        let certificate = Certificate::of_b_matching(Command::Stable, game.as_ref(), found.b_matching());
        found.halves().into_iter().fold(certificate, Certificate::half_matching)
    });
}

fn explain_halves(game: &Game, places: &Payees, halves: &HalfMatching, gap: Amount, answer: &mut Answer) {
    let (worth, halved) = (places.worth(halves.value()), counted(halves.half_edges().len(), "pair"));
    let [more, much, earned] = answer.either(["more", "much", "earned"], ["less", "little", "the cost"]);
    answer.say(format!(
        "Stable payments would add up to {} or {more}, which is {} too {much}: that is {earned} if {halved} meet half the time.",
        answer.show(&worth),
        answer.show(&gap)
    ));
    let mut used: Vec<_> = halves.half_edges().iter().map(|&edge| (edge, "half")).collect();
    used.extend(halves.whole_edges().iter().map(|&edge| (edge, "all")));
    let rows = used.into_iter().map(|(edge, time)| {
        let [u, v, weight] = pair_cells(game.as_ref(), edge);
        [u, v, weight, time.into()]
    });
    answer.table(
        answer.either("The heavier choice", "The cheaper choice"),
        ["u", "v", "weight", "time"],
        rows,
    );
    answer.key(Key::Allocation, Value::Null);
    answer.key(Key::Payments, Value::Null);
    answer.key(Key::FractionalValue, worth);
    answer.key_with(Key::Witness, || witness_value(game, halves, gap));
    answer.table("", ["u", "v", "weight", "share_u", "share_v"], std::iter::empty());
}
