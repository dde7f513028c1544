//! `shapley` and `banzhaf`.

use mg_solutions::{Contributions, Estimate};

use super::Asked;
use super::finding::{Outcome, found};
use crate::answer::{Answer, Names, Payees, Value};
use crate::key::Key;

pub(super) fn shapley(Asked { instance, request, control, .. }: &mut Asked) -> Outcome {
    let means = instance.analysis()?.shapley(instance.owners(), &request.sampling(), control)?;
    described("Shapley value", ", the highest total", means)
}

pub(super) fn banzhaf(Asked { instance, request, control, .. }: &mut Asked) -> Outcome {
    described(
        "Banzhaf value",
        "",
        instance.analysis()?.banzhaf(instance.owners(), &request.sampling(), control)?,
    )
}

/// `of_total` follows the sum of the payoffs.
fn described(name: &'static str, of_total: &'static str, means: Contributions) -> Outcome {
    found(move |instance, answer| {
        describe(name, of_total, &Payees::of(instance.game(), instance.groups.as_deref()), &means, answer);
        Ok(())
    })
}

fn describe(name: &str, of_total: &str, names: &Payees, found: &Contributions, answer: &mut Answer) {
    let Contributions::Estimated(estimate) = found else {
        let total = names.worth(&found.allocation().total());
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
        let [low, high] = [0, 1]
            .map(|end| estimate.interval(it).map(|ends| Value::Rough(names.payoff(it, &ends[end]))).into());
        [names.value(it), Value::Rough(names.payoff(it, payoff)), low, high]
    });
    answer.table(format!("The {name}, estimated"), [names.kind(), "estimate", "low", "high"], rows);
    answer.keep_split(names, estimate.allocation());
}
