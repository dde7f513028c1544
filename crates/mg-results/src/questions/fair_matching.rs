//! `fair-matching`: one round, from the groups and what they bring in to the credits that they carry over.

use std::collections::HashMap;

use indexmap::IndexMap;
use mg_graph::text::counted;
use mg_graph::{Amount, Game, Player};
use mg_solutions::{Contributions, Error, FairMatching, Rule};

use super::Asked;
use super::finding::{Outcome, of_game};
use crate::answer::{Answer, Names, Payees, Style, Value, listed, pair_count};
use crate::certificate::Certificate;
use crate::key::Key;

pub(super) fn solve(Asked { instance, request, control, notes, .. }: &mut Asked) -> Outcome {
    let refuse = |cause: &str| Err(Error::Unsupported(cause.to_owned()));
    let (analysis, rule) = (instance.analysis()?, request.rule.unwrap_or(Rule::Shapley));
    let Some(groups) = &instance.groups else { return refuse("fair-matching needs groups") };
    if request.targets.is_some() && (request.rule.is_some() || request.is_about_samples()) {
        return refuse(
            "targets take the place of a rule; leave out the rule, the samples, the seed and the estimate",
        );
    } else if request.estimate && !matches!(rule, Rule::Shapley | Rule::Banzhaf) {
        return refuse(
            "only shapley and banzhaf can be estimated; choose one of those, or ask for no estimate",
        );
    }
    let (names, mut targets) = match &request.credits {
        Some(credits) => bring_in(&groups.names, credits, notes)?,
        None => (groups.names.clone(), vec![Amount::ZERO; groups.names.len()]),
    };
    let shares = match &request.targets {
        Some(given) => Contributions::Exact(in_order(given, &names, groups.names.len())?.into()),
        None => analysis.fair_shares(&groups.owners, rule, &request.sampling(), control)?,
    };
    targets.iter_mut().zip(shares.allocation().payoffs()).for_each(|(target, share)| *target += share);
    let found = analysis.fair_matching(&groups.owners, &targets, control)?;
    let (total, matched) = (shares.allocation().total(), 2 * found.edges().len());
    if total != Amount::from(matched) {
        let total = Style::default().amount(&total, request.notation);
        notes.push(format!(
            "the targets add up to {total}, but {matched} are matched, so the credits will not cancel"
        ));
    }
    let (rule, notation) = (request.targets.is_none().then_some(rule), request.notation);
    of_game(move |game, answer| {
        // Shares count players, so the way in which the weights were written plays no part.
        answer.notation = notation;
        describe(game, &names, (rule, &shares), &found, answer);
    })
}

/// The groups and their credits. Those that have a credit but no player come last.
fn bring_in(
    present: &[String],
    credits: &[(String, Amount)],
    notes: &mut Vec<String>,
) -> Result<(Vec<String>, Vec<Amount>), Error> {
    let unknown = present.iter().map(|name| (name.clone(), None));
    let ledger =
        IndexMap::<_, _>::from_iter(unknown.chain(credits.iter().map(|(name, it)| (name.clone(), Some(it)))));
    let (names, credits): (Vec<_>, Vec<_>) = ledger.into_iter().unzip();
    let new = Vec::from_iter((0..present.len()).filter(|&at| credits[at].is_none()).map(Player::new));
    let absent = Vec::from_iter((present.len()..names.len()).map(Player::new));
    let starting: HashMap<_, _> =
        new.iter().map(|it| &names[it.index()]).map(|name| (plainly(name), name)).collect();
    if let Some((old, new)) =
        names[present.len()..].iter().find_map(|old| Some((old, starting.get(&plainly(old))?)))
    {
        return Err(Error::Unsupported(format!(
            "the credits name {old:?} and the groups {new:?}; spell it one way, or give {new:?} a credit of its own"
        )));
    }
    for (groups, fate) in
        [(new, "that are new, and start at 0"), (absent, "that have no player, and keep their credit")]
    {
        if !groups.is_empty() {
            notes.push(format!("groups {fate}: {}", listed(&Payees::groups(&names), &groups)));
        }
    }
    Ok((names, credits.into_iter().map(|credit| credit.cloned().unwrap_or_default()).collect()))
}

/// What is left of a name if case, spacing and the way of writing a number do not count.
fn plainly(name: &str) -> String {
    let letters = || name.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    name.parse::<Amount>().map_or_else(|_| letters(), |number| number.to_string())
}

/// The target of each of `names`, of which the first `present` must have one.
fn in_order(given: &[(String, Amount)], names: &[String], present: usize) -> Result<Vec<Amount>, Error> {
    let given = HashMap::<_, _>::from_iter(given.iter().map(|(name, target)| (name, target)));
    match names[..present].iter().find(|name| !given.contains_key(name)) {
        Some(name) => Err(Error::Unsupported(format!(
            "the group {name:?} has no target; give one to each group with players"
        ))),
        None => Ok(names.iter().map(|name| given.get(name).copied().cloned().unwrap_or_default()).collect()),
    }
}

/// The arguments are those of [`store_fair_matching`](crate::store_fair_matching).
pub(super) fn describe(
    game: &Game,
    names: &[String],
    (rule, source): (Option<Rule>, &Contributions),
    found: &FairMatching,
    answer: &mut Answer,
) {
    let (groups, credits) = (&Payees::groups(names), found.credits());
    let mut shares = source.allocation().payoffs().to_vec();
    shares.resize(names.len(), Amount::ZERO);
    let brought = Vec::from_iter(found.targets().iter().zip(&shares).map(|(target, share)| target - share));
    let received = Vec::from_iter(found.received().iter().map(|&count| Amount::from(count)));
    let (pairs, players) = (found.edges().len(), counted(game.player_count(), "player"));
    answer.say(format!(
        "At most {} of the {players} can be matched, in {}.",
        2 * pairs,
        pair_count(game.as_ref(), pairs)
    ));
    answer.key(Key::Value, Amount::from(2 * pairs));
    answer.owned_pairs(game.as_ref(), found.edges(), groups, found.groups());
    for (key, amounts) in [
        (Key::Shares, &shares[..]),
        (Key::Targets, found.targets()),
        (Key::Received, &received),
        (Key::Credits, &credits),
    ] {
        answer.key_with(key, || Value::by_name(groups, amounts));
    }
    origin_of_shares(groups, rule, source, answer);
    let present = found.groups().iter().max().map_or(0, |last| last + 1);
    let worst = credits[..present].iter().map(|credit| credit.clone().max(-credit)).max().unwrap_or_default();
    let group = if present < names.len() { "group with players" } else { "group" };
    answer.say(match worst.is_zero() {
        true => format!("Every {group} gets just what it is due."),
        false => format!(
            "No {group} is off by more than {}, and no such matching comes closer.",
            answer.show(&worst)
        ),
    });

    if found.heaviest().is_some() {
        let weight = found.edges().iter().map(|&edge| game.weight(edge)).sum();
        let shown = answer.style.amount(&weight, game.as_ref().notation());
        answer.say(format!("Its pairs weigh {shown}, and no matching that is as fair weighs more."));
        answer.key(Key::Weight, weight);
    }

    let rows = (0..names.len()).map(|at| {
        let [share, brought, target, got, credit] =
            [&shares, &brought, found.targets(), &received, &credits].map(|column| (&column[at]).into());
        [groups.value(Player::new(at)), share, brought, target, got, credit]
    });
    let title = "What each group was due (its target), got, and carries over as credit";
    let share = if matches!(source, Contributions::Exact(_)) { "share" } else { "estimated_share" };
    answer.table(title, ["group", share, "brought_in", "target", "received", "credit"], rows);
    answer.certify(|| Certificate::of_fair_matching(game, groups, found, &brought));
}

fn origin_of_shares(groups: &Payees, rule: Option<Rule>, shares: &Contributions, answer: &mut Answer) {
    let what = rule.map_or("given targets", |rule| match rule {
        Rule::Shapley => "Shapley value",
        Rule::Banzhaf => "scaled Banzhaf value",
        Rule::Benefit => "benefit value",
        Rule::Contribution => "contribution value",
        Rule::Tau => "tau value",
        other => other.name(),
    });
    answer.say(format!("The shares are the {what}, counted in matched players."));
    answer.key(Key::Rule, rule.map(Rule::name));
    match shares {
        Contributions::Exact(_) => answer.key(Key::Exact, true),
        Contributions::Estimated(estimate) => {
            answer.sampling(what, estimate);
            answer.intervals(groups, estimate);
        }
    }
}
