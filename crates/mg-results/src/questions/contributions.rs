//! `shapley` and `banzhaf`.

use mg_solutions::{Contributions, Estimate};

use super::Asked;
use super::finding::{Outcome, found};
use crate::answer::{Answer, Names, Payees, Value};
use crate::key::Key;

pub(super) fn shapley(Asked { instance, request, control, .. }: &mut Asked) -> Outcome {
    let means = instance.analysis()?.shapley(instance.owners(), &request.sampling(), control)?;
    described("Shapley value", true, means)
}

pub(super) fn banzhaf(Asked { instance, request, control, .. }: &mut Asked) -> Outcome {
    described(
        "Banzhaf value",
        false,
        instance.analysis()?.banzhaf(instance.owners(), &request.sampling(), control)?,
    )
}

/// It `is_efficient` if the payoffs add up to the value of the game.
fn described(name: &'static str, is_efficient: bool, means: Contributions) -> Outcome {
    found(move |instance, answer| {
        describe(
            name,
            is_efficient,
            &Payees::of(instance.game(), instance.groups.as_deref()),
            &means,
            answer,
        );
        Ok(())
    })
}

fn describe(name: &str, is_efficient: bool, names: &Payees, found: &Contributions, answer: &mut Answer) {
    let Contributions::Estimated(estimate) = found else {
        let total = names.worth(&found.allocation().total());
        let of_total = if is_efficient { format!(", {}", answer.best_total()) } else { String::new() };
        answer.say(format!("The exact {name} adds up to {}{of_total}.", answer.show(&total)));
        answer.key(Key::Exact, true);
        return answer.allocation(&format!("The {name}"), names, found.allocation());
    };
    answer.sampling(name, estimate);
    let percent = 100.0 * Estimate::CONFIDENCE;
    answer.say(format!(
        "About {percent:.0}% of the intervals hold the true value. A payoff without one is exact."
    ));
    answer.key_with(Key::Allocation, || Value::payoffs(names, estimate.allocation()));
    answer.intervals(names, estimate);
    let rows = estimate.allocation().iter().map(|(it, payoff)| {
        let ends = [0, 1].map(|end| estimate.interval(it).map(|ends| &ends[end]));
        let [low, high] = names.span(it, ends).map(|end| end.map(Value::Rough).into());
        [names.value(it), Value::Rough(names.payoff(it, payoff)), low, high]
    });
    answer.table(format!("The {name}, estimated"), [names.kind(), "estimate", "low", "high"], rows);
    answer.keep_split(names, estimate.allocation());
}
