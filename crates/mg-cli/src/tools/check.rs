//! `check`.

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::Game;
use mg_graph::internal::counted;
use mg_results::internal::{Answer, Key, Names, Value, listed, read_split};
use mg_solutions::{Allocation, Analysis, Audit, Control};

use crate::Status;
use crate::input;
use crate::printing::Printing;
use crate::terms::Loading;

/// Audit a split that you propose: who would walk away, and how much they would gain
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame check tennis.csv offer.csv")]
pub struct Check {
    /// The game
    file: PathBuf,
    /// The split: a table with the columns player,payoff, or the JSON of another command
    allocation: PathBuf,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    loading: Loading,
}

impl Check {
    pub fn run(self, control: &Control) -> Result<Status> {
        let (name, options) = (input::label(&self.allocation), self.loading.reading.side_options());
        let read = || {
            let game = self.loading.game(&self.file)?;
            let (bytes, mut notes) = (input::bytes(&self.allocation)?, Vec::new());
            let (split, notation) = read_split(&game, &bytes, &name, &options, &mut notes)?;
            input::note_all(&self.allocation, &notes);
            Ok((notation.max(game.notation()), (split.less_options(&game), game)))
        };
        let files = [&self.file, &self.allocation].into_iter().chain(self.loading.side_file());
        super::answer_with(files, &self.printing, read, |(split, game), answer| {
            describe(game, split, &Analysis::new(game).audit(split, control)?, answer);
            Ok(())
        })?;
        Ok(Status::Answered)
    }
}

fn describe(game: &Game, split: &Allocation, audit: &Audit, answer: &mut Answer) {
    let [total, value] = [&split.total(), &audit.value].map(|surplus| game.worth(surplus));
    answer.say(match split.iter().find(|(_, payoff)| payoff.is_negative()) {
        _ if audit.is_in_core => "The split is stable: it is in the core.".to_owned(),
        _ if audit.is_imputation => "The split is an imputation, but it is not stable.".to_owned(),
        Some((player, payoff)) => format!(
            "The split is no imputation: {} gets {}, which is below {}{}.",
            game.name(player),
            answer.show(&game.payoff(player, payoff)),
            if game.options().is_some() { "its outside option of " } else { "" },
            answer.show(&game.option(player))
        ),
        None => format!(
            "The split is no imputation: it pays out {}, and the players earn {}.",
            answer.show(&total),
            answer.show(&value)
        ),
    });
    answer.say(match audit.blocking_pairs.len() {
        0 => "No pair blocks it.".to_owned(),
        count => format!(
            "It is blocked by {}, short by {} in all.",
            counted(count, "pair"),
            answer.show(&audit.blocking_value)
        ),
    });
    if !audit.worst_coalition.is_empty() {
        let (members, excess) = (listed(game, &audit.worst_coalition), &audit.worst_excess);
        let outcome = match excess.is_negative() {
            true => format!("{} less than", answer.show(&-excess)),
            false if excess.is_zero() => "just what".to_owned(),
            false => format!("{} more than", answer.show(excess)),
        };
        answer.say(format!("The worst-off coalition ({members}) gets {outcome} it could earn on its own."));
    }
    answer.key(Key::Value, value);
    answer.key(Key::Total, total);
    answer.key(Key::Imputation, audit.is_imputation);
    answer.key(Key::InCore, audit.is_in_core);
    answer.key_with(Key::BlockingPairs, || {
        Value::pairs(game, audit.blocking_pairs.iter().map(|&(edge, _)| edge))
    });
    answer.key_with(Key::Shortfalls, || {
        Value::List(audit.blocking_pairs.iter().map(|(_, lack)| lack.into()).collect())
    });
    answer.key(Key::BlockingValue, &audit.blocking_value);
    answer.key_with(Key::WorstCoalition, || Value::players(game, audit.worst_coalition.iter().copied()));
    answer.key(Key::WorstExcess, &audit.worst_excess);
    answer.blocking_pairs(game, &audit.blocking_pairs);
}
