//! `core` and `stable`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::Command;
use mg_results::internal::Key;
use mg_solutions::{Control, Witness};

use super::{Proof, fields, grouped, listed, matching};
use crate::answer::{Answer, Value, counted};
use crate::batch::{Games, Question};
use crate::certificate::Certificate;
use crate::groups::Grouping;

/// A split that no coalition would leave, or the reason why there is none
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame core triangle.csv")]
pub struct Core {
    #[command(flatten)]
    grouping: Grouping,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

/// Pairs and payments that no two players would leave (stable roommates with payments)
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame stable tennis.csv")]
pub struct Stable {
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for Core {
    fields!(proof, grouping);

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        if let Some(groups) = self.grouping.load(game, &self.games.reading, control)? {
            return grouped::answer(Command::Core, game, &groups, control, answer);
        }
        let core = mg_solutions::core(game);
        answer.say(verdict(core.is_empty()));
        matching::describe(game, core.matching(), answer);
        answer.key(Key::FractionalValue, core.fractional_value());
        answer.key(Key::CoreEmpty, core.is_empty());
        match &core {
            mg_solutions::Core::NonEmpty(stable) => {
                answer.allocation("One stable split", game, stable.allocation())
            }
            mg_solutions::Core::Empty(witness) => {
                explain(game, witness, answer);
                answer.no_allocation();
                answer.key_with(Key::Witness, || witness_value(game, witness));
            }
        }
        if self.proof.certificate {
            certify(Command::Core, game, &core, answer);
        }
        Ok(())
    }
}

impl Question for Stable {
    fields!(proof);

    fn answer(&self, game: &Game, _: &Control, answer: &mut Answer) -> Result<()> {
        let core = mg_solutions::core(game);
        answer.key(Key::Stable, !core.is_empty());
        answer.say(if core.is_empty() {
            "No pairing is stable, whatever the payments: some two players would always rather pair up."
        } else {
            "These pairs and payoffs are stable: no two players would earn more together."
        });
        matching::describe(game, core.matching(), answer);
        answer.pairs("The best pairing", game, core.matching().edges());
        match &core {
            mg_solutions::Core::NonEmpty(stable) => answer.allocation("Payoffs", game, stable.allocation()),
            mg_solutions::Core::Empty(witness) => {
                explain(game, witness, answer);
                answer.no_allocation();
            }
        }
        if self.proof.certificate {
            certify(Command::Stable, game, &core, answer);
        }
        Ok(())
    }
}

pub(super) fn verdict(is_empty: bool) -> &'static str {
    if is_empty {
        "No split is stable: the core is empty, so some players could always earn more on their own."
    } else {
        "A stable split exists: the core is not empty."
    }
}

fn explain(game: &Game, witness: &Witness, answer: &mut Answer) {
    let (half, cycles) = (witness.half_matching(), witness.half_matching().odd_cycles(game));
    let (needed, gap) = (answer.show(half.value()), answer.show(&witness.gap()));
    answer.say(format!("Paying every pair its weight takes {needed}, which is {gap} more."));
    let others = match half.whole_edges().len() {
        0 => String::new(),
        count => format!(", and {} all the time", counted(count, "other pair")),
    };
    let cycle_count = counted(cycles.len(), "odd cycle");
    answer.say(format!("That much is earned if each pair on {cycle_count} meets half the time{others}."));
    let rows = cycles.iter().map(|cycle| [cycle.len().into(), Value::Text(listed(game, cycle))]);
    answer.table("Odd cycles", ["length", "players"], rows);
}

fn witness_value(game: &Game, witness: &Witness) -> Value {
    let half = witness.half_matching();
    Value::object([
        (Key::Gap.name(), witness.gap().into()),
        (Key::Pairs.name(), Value::pairs(game, half.whole_edges().iter().copied())),
        (Key::HalfPairs.name(), Value::pairs(game, half.half_edges().iter().copied())),
    ])
}

fn certify(kind: Command, game: &Game, core: &mg_solutions::Core, answer: &mut Answer) {
    let certificate = Certificate::new(kind, game, core.matching());
    match core {
        mg_solutions::Core::NonEmpty(_) => certificate,
        mg_solutions::Core::Empty(witness) => certificate.half_matching(game, witness.half_matching()),
    }
    .attach(answer);
}
