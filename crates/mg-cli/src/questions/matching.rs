//! `matching`.

use anyhow::Result;
use mg_graph::Game;
use mg_matching::{MATCHING_ALGORITHMS, MatchingAlgorithm};
use mg_results::Command;
use mg_results::internal::Key;
use mg_solutions::Control;

use super::{Proof, algorithm_in, fields};
use crate::answer::{Answer, counted};
use crate::batch::{Games, Question};
use crate::certificate::Certificate;

/// Who should pair up to earn the most in all
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame matching houses.csv --format csv")]
pub struct Matching {
    /// How to solve
    #[arg(long, value_name = "NAME", default_value = MATCHING_ALGORITHMS[0].name(), value_parser = algorithm_in!(MATCHING_ALGORITHMS))]
    algorithm: &'static dyn MatchingAlgorithm,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for Matching {
    fields!(proof);

    fn answer(&self, game: &Game, _: &Control, answer: &mut Answer) -> Result<()> {
        let matching = self.algorithm.solve(game)?;
        describe(game, &matching, answer);
        answer.pairs("Pairs", game, matching.edges());
        if self.proof.certificate {
            Certificate::new(Command::Matching, game, &matching).attach(answer);
        }
        Ok(())
    }
}

/// Gives the value of the game, and says how many pair up.
pub(super) fn describe(game: &Game, matching: &mg_matching::Matching, answer: &mut Answer) {
    answer.key(Key::Value, matching.value());
    let (pairs, value) = (matching.pairs().len(), answer.show(matching.value()));
    answer.say(match game.player_count() - 2 * pairs {
        _ if pairs == 0 => "No pair can earn anything, so the game is worth 0.".to_owned(),
        0 => format!("The best pairing earns {value}, in {}.", counted(pairs, "pair")),
        single => format!(
            "The best pairing earns {value}, in {}, and leaves {} single.",
            counted(pairs, "pair"),
            counted(single, "player")
        ),
    });
}
