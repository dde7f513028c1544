//! `verify`.

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::internal::Notation;
use mg_matching::Objective;
use mg_results::internal::{Answer, Key, Subject, Value, claimed_command, verdict};
use mg_results::{Command, Verdict};

use crate::Status;
use crate::batch::ignore_closed_pipe;
use crate::groups::Grouping;
use crate::input::{self, Aim, Posed, choice};
use crate::objective::ObjectiveFlags;
use crate::printing::Printing;
use crate::terms::{Capacities, Loading};

/// A sentence names no more keys than this.
const MOST_NAMED: usize = 12;

/// Check a stored result against its certificate, without solving. Exits with 1 if it is wrong
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  mgame nucleolus tennis.csv --certificate --output fair.json\n  mgame verify tennis.csv fair.json",
    mut_arg("groups", |it| it.conflicts_with("capacities").help("Accept only a fair matching among the groups of this table"))
)]
pub struct Verify {
    /// The game
    file: PathBuf,
    /// The output of a command run with --certificate
    #[arg(value_name = "RESULT.json")]
    result: PathBuf,
    /// Accept only a proof of this command's answer
    #[arg(long, value_name = "COMMAND", value_parser = choice(Command::ALL.iter().map(|&command| (command.name(), command))))]
    expect: Option<Command>,
    #[command(flatten)]
    capacities: Capacities,
    #[command(flatten)]
    grouping: Grouping,
    #[command(flatten, next_help_heading = "Accept only a proof of matching with this flag")]
    objective: ObjectiveFlags,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    loading: Loading,
}

impl Verify {
    pub fn run(self) -> Result<Status> {
        let mut status = Status::Answered;
        let read = || {
            let result = input::bytes(&self.result)?;
            // The result says which way the weights count, whatever the file suggests.
            let claimed = claimed_command(&result)
                .and_then(Command::objective)
                .filter(|_| self.grouping.path().is_none());
            let aim = Aim::of(claimed.unwrap_or(Objective::Heaviest));
            let loaded: Posed = self.loading.game_for(&self.file, Aim { maximize: !aim.minimize, ..aim })?;
            let capacities = self.capacities.load(&loaded, &self.loading)?;
            Ok((Notation::Whole, (loaded, capacities, result)))
        };
        let printed = super::answer_with(
            [&self.file, &self.result]
                .into_iter()
                .chain(self.capacities.path())
                .chain(self.grouping.path())
                .chain(self.loading.side_file()),
            &self.printing,
            read,
            |(loaded, capacities, result), answer| {
                let (subject, groups) = match loaded {
                    Posed::Heaviest(game) => (Subject::of(game), self.grouping.load(game, &self.loading)?),
                    Posed::Pairing(game, _) => (Subject::of_signed(game), None),
                };
                let subject =
                    Subject { capacities: capacities.as_deref(), groups: groups.as_ref(), ..subject };
                let verdict = verdict(subject, result.as_slice(), &input::label(&self.result))?;
                let verdict = self.expected().fold(verdict, Verdict::expecting);
                if !verdict.is_valid() {
                    status = Status::FaultFound;
                }
                describe(&verdict, answer);
                Ok(())
            },
        );
        printed.or_else(ignore_closed_pipe)?;
        Ok(status)
    }

    /// The flags of `matching` narrow what `--expect matching` means.
    fn expected(&self) -> impl Iterator<Item = Command> {
        let flagged = self.objective.command();
        self.expect
            .filter(|&command| command != Command::Matching || flagged.is_none())
            .into_iter()
            .chain(flagged)
    }
}

fn describe(verdict: &Verdict, answer: &mut Answer) {
    let (is_valid, reason, unchecked) = (verdict.is_valid(), verdict.reason(), verdict.unchecked());
    answer.say(format!("{}: {reason}.", if is_valid { "Valid" } else { "Not valid" }));
    if !unchecked.is_empty() {
        let named: Vec<_> = unchecked.iter().take(MOST_NAMED).map(|key| format!("{key:?}")).collect();
        let rest = if named.len() < unchecked.len() { " and more" } else { "" };
        answer.say(format!("Left unchecked, as the proof does not cover them: {}{rest}.", named.join(", ")));
    }
    answer.key(Key::Valid, is_valid);
    answer.key(Key::Reason, reason);
    answer.key(Key::Command, verdict.command().map(Command::name));
    answer.key(Key::Unchecked, Value::List(unchecked.iter().map(|key| key.as_str().into()).collect()));
    answer.table("", ["valid", "reason"], [[is_valid.into(), reason.into()]].into_iter());
}
