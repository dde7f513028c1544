//! `verify`.

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::internal::Notation;
use mg_results::internal::{Answer, Key, Value};
use mg_results::{Command, Verdict};

use crate::Status;
use crate::batch::ignore_closed_pipe;
use crate::input::{self, Reading, choice};
use crate::printing::Printing;

/// A sentence names no more keys than this.
const MOST_NAMED: usize = 12;

/// Check a stored result against its certificate, without solving. Exits with 1 if it is wrong
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  mgame nucleolus tennis.csv --certificate --output fair.json\n  mgame verify tennis.csv fair.json"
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
    printing: Printing,
    #[command(flatten)]
    reading: Reading,
}

impl Verify {
    pub fn run(self) -> Result<Status> {
        let mut status = Status::Answered;
        let printed = super::answer_with(
            [&self.file, &self.result],
            (&self.reading, &self.printing),
            |_, bytes| Ok((Notation::Whole, bytes)),
            |game, bytes, answer| {
                let verdict = mg_results::verify(game, bytes.as_slice(), &input::label(&self.result))?;
                let verdict = self.expect.into_iter().fold(verdict, Verdict::expecting);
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
}

fn describe(verdict: &Verdict, answer: &mut Answer) {
    let (is_valid, reason, unchecked) = (verdict.is_valid(), verdict.reason(), verdict.unchecked());
    answer.say(format!("{}: {reason}.", if is_valid { "Valid" } else { "Not valid" }));
    if !unchecked.is_empty() {
        let named: Vec<_> = unchecked.iter().take(MOST_NAMED).map(|key| format!("{key:?}")).collect();
        let rest = if named.len() < unchecked.len() { " and more" } else { "" };
        answer.say(format!("Left unchecked, as no part of the answer: {}{rest}.", named.join(", ")));
    }
    answer.key(Key::Valid, is_valid);
    answer.key(Key::Reason, reason);
    answer.key(Key::Command, verdict.command().map(Command::name));
    answer.key(Key::Unchecked, Value::List(unchecked.iter().map(|key| key.as_str().into()).collect()));
    answer.table("", ["valid", "reason"], [[is_valid.into(), reason.into()]].into_iter());
}
