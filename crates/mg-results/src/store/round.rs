//! What `fair-matching` says.

use mg_graph::internal::counted;
use mg_graph::{Amount, Game, Player};
use mg_solutions::{Contributions, FairMatching, Rule};

use super::certificate::Certificate;
use crate::answer::{Answer, Groups, Names, Value};
use crate::key::Key;

impl Answer {
    /// Adds one round, as [`store_fair_matching`](super::store_fair_matching) takes it, and its certificate if asked to.
    pub fn fair_matching(
        &mut self,
        game: &Game,
        names: &[String],
        (rule, source): (Option<Rule>, &Contributions),
        found: &FairMatching,
        with_certificate: bool,
    ) {
        let (groups, credits) = (&Groups { names, options: None }, found.credits());
        let mut shares = source.allocation().payoffs().to_vec();
        shares.resize(names.len(), Amount::ZERO);
        let brought =
            Vec::from_iter(found.targets().iter().zip(&shares).map(|(target, share)| target - share));
        let received = Vec::from_iter(found.received().iter().map(|&count| Amount::from(count)));
        let (pairs, players) = (found.edges().len(), counted(game.player_count(), "player"));
        self.say(format!(
            "At most {} of the {players} can be matched, in {}.",
            2 * pairs,
            counted(pairs, "pair")
        ));
        self.key(Key::Value, Amount::from(2 * pairs));
        self.key_with(Key::Pairs, || Value::pairs(game, found.edges().iter().copied()));
        for (key, amounts) in [
            (Key::Shares, &shares[..]),
            (Key::Targets, found.targets()),
            (Key::Received, &received),
            (Key::Credits, &credits),
        ] {
            self.key_with(key, || Value::by_name(groups, amounts));
        }
        self.origin_of_shares(groups, rule, source);
        let present = found.groups().iter().max().map_or(0, |last| last + 1);
        let worst =
            credits[..present].iter().map(|credit| credit.clone().max(-credit)).max().unwrap_or_default();
        let group = if present < names.len() { "group with players" } else { "group" };
        self.say(match worst.is_zero() {
            true => format!("Every {group} gets just what it is due."),
            false => format!(
                "No {group} is off by more than {}, and no such matching comes closer.",
                self.show(&worst)
            ),
        });

        let group_of = |player: Player| groups.value(Player::new(found.groups()[player.index()]));
        let rows = found.edges().iter().map(|&edge| {
            let [u, v] = game.ends(edge);
            [game.value(u), game.value(v), group_of(u), group_of(v)]
        });
        self.table("Pairs", ["u", "v", "group_u", "group_v"], rows);
        let rows = (0..names.len()).map(|at| {
            let [share, brought, target, got, credit] =
                [&shares, &brought, found.targets(), &received, &credits].map(|column| (&column[at]).into());
            [groups.value(Player::new(at)), share, brought, target, got, credit]
        });
        let title = "What each group was due (its target), got, and carries over as credit";
        let share = if matches!(source, Contributions::Exact(_)) { "share" } else { "estimated_share" };
        self.table(title, ["group", share, "brought_in", "target", "received", "credit"], rows);
        if with_certificate {
            Certificate::of_fair_matching(game, groups, found, &brought).attach(self);
        }
    }

    fn origin_of_shares(&mut self, groups: &Groups, rule: Option<Rule>, shares: &Contributions) {
        let what = rule.map_or("given targets", |rule| match rule {
            Rule::Shapley => "Shapley value",
            Rule::Banzhaf => "scaled Banzhaf value",
            Rule::Benefit => "benefit value",
            Rule::Contribution => "contribution value",
            Rule::Tau => "tau value",
            other => other.name(),
        });
        self.say(format!("The shares are the {what}, counted in matched players."));
        self.key(Key::Rule, rule.map(Rule::name));
        match shares {
            Contributions::Exact(_) => self.key(Key::Exact, true),
            Contributions::Estimated(estimate) => {
                self.sampling(what, estimate);
                self.intervals(groups, estimate);
            }
        }
    }
}
