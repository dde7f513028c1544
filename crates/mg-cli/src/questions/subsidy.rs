//! `subsidy`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::Command;
use mg_results::internal::Key;
use mg_solutions::Control;

use super::{Proof, fields};
use crate::answer::{Answer, Names, Value};
use crate::batch::{Games, Question};
use crate::certificate::Certificate;

/// The least outside money that leaves no pair wanting to walk away
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame subsidy triangle.csv")]
pub struct Subsidy {
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for Subsidy {
    fields!(proof);

    fn answer(&self, game: &Game, _: &Control, answer: &mut Answer) -> Result<()> {
        let found = mg_solutions::subsidy(game);
        let (total, value) = (found.total(), found.matching().value());
        answer.say(if total.is_zero() {
            "No subsidy is needed: this split is stable.".to_owned()
        } else {
            let (total, value) = (answer.show(total), answer.show(value));
            format!("A subsidy of {total}, on top of the {value} earned, removes all blocking pairs. No less will do.")
        });
        answer.key(Key::Value, value);
        answer.key(Key::Subsidy, total);
        answer.key_with(Key::Allocation, || Value::by_name(game, found.allocation()));
        answer.key_with(Key::Subsidies, || Value::by_name(game, found.subsidies()));
        let rows = found
            .allocation()
            .iter()
            .map(|(u, payoff)| [game.value(u), payoff.into(), (&found.subsidies()[u]).into()]);
        answer.table("Payoffs and subsidies", ["player", "payoff", "subsidy"], rows);
        if self.proof.certificate {
            Certificate::new(Command::Subsidy, game, found.matching())
                .half_matching(game, found.half_matching())
                .attach(answer);
        }
        Ok(())
    }
}
