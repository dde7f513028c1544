//! Reading a stored result, and judging all that it says.

mod claim;
mod evidence;
mod flaw;
mod judge;
mod reuse;
mod round;
mod statements;

use std::io::Read;

use claim::Claim;
pub use claim::Subject;
use flaw::Flaw;
use mg_graph::io::json::{Document, Json};
use mg_graph::io::{self, ReadError};
use mg_graph::{Game, SignedGame};
pub use reuse::{read_credits, read_split};
use statements::{Leftovers, Stated, Statements};

use crate::command::{Command, FORMAT_VERSION};
use crate::key::Key;

const CURE: &str = "give one result that was stored with its certificate (of several files, one line)";

/// What [`verify()`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Verdict {
    proven: Option<Command>,
    reason: String,
    unchecked: Vec<String>,
}

/// Checks every statement of a stored result against its certificate, exactly and without solving.
///
/// The result is JSON as `mgame --certificate` writes it, perhaps gzipped or in UTF-16. `name` appears in errors. A
/// result that is wrong is no error but a [`Verdict`], so look at that. One under outside options needs their
/// [surplus](Game::surplus) as the game.
pub fn verify(game: &Game, result: impl Read, name: &str) -> Result<Verdict, ReadError> {
    verdict(Subject::of(game), result, name)
}

/// Like [`verify()`], for a result of `matching --most-pairs` or `--minimize`. No other is valid.
pub fn verify_pairing(game: &SignedGame, result: impl Read, name: &str) -> Result<Verdict, ReadError> {
    verdict(Subject::of_signed(game), result, name)
}

/// Like [`verify()`], for a result that was found under these capacities.
pub fn verify_within(
    game: &Game,
    capacities: &[usize],
    result: impl Read,
    name: &str,
) -> Result<Verdict, ReadError> {
    verdict(Subject { capacities: Some(capacities), ..Subject::of(game) }, result, name)
}

/// Like [`verify_pairing`], for a result that was found under these capacities.
pub fn verify_pairing_within(
    game: &SignedGame,
    capacities: &[usize],
    result: impl Read,
    name: &str,
) -> Result<Verdict, ReadError> {
    verdict(Subject { capacities: Some(capacities), ..Subject::of_signed(game) }, result, name)
}

/// The command that a result claims to be of, which says how to read its game. Nothing is checked.
pub fn claimed_command(result: &[u8]) -> Option<Command> {
    let text = io::decode_text(result, CURE).ok()?;
    let document = Document::new(&text).ok()?;
    let certificate = document.root().ok()?.object().ok()?.get(Key::Certificate.name())?;
    command(certificate.object().ok()?.get(Key::Command.name())?).ok()
}

/// Like [`verify()`], under any terms. With groups, only a fair matching among them is valid.
pub fn verdict(subject: Subject, result: impl Read, name: &str) -> Result<Verdict, ReadError> {
    let read = || {
        let text = io::decode_text(result, CURE)?;
        judge(subject, Document::new(&text)?.root().map_err(|error| error.with_hint(CURE))?)
    };
    match read() {
        Ok(verdict) => Ok(verdict),
        Err(Flaw::Unproven(reason)) => Ok(Verdict::invalid(reason)),
        Err(Flaw::Unreadable(error)) => Err(error.in_file(name)),
    }
}

fn judge(subject: Subject, root: Json) -> Result<Verdict, Flaw> {
    let leftovers = Leftovers::default();
    let mut result = Statements::top(root, &leftovers)?;
    let (Some(version), Some(certificate)) =
        (result.optional(Key::FormatVersion), result.optional(Key::Certificate))
    else {
        return Err(ReadError::invalid(format!("it has no certificate or no format_version; {CURE}")).into());
    };
    let version = usize::read(version)?;
    if version != FORMAT_VERSION {
        let cause = format!(
            "its format_version is {version}, and this mgame reads {FORMAT_VERSION}; check it with a newer mgame"
        );
        return Err(ReadError::invalid(cause).into());
    }
    let mut certificate = result.inner(Key::Certificate, certificate)?;
    let command = command(certificate.required(Key::Command)?)?;
    let reason = Claim { command, result, certificate }.judge(subject)?.to_owned();
    Ok(Verdict { proven: Some(command), reason, unchecked: leftovers.unchecked()? })
}

fn command(stored: Json) -> Result<Command, ReadError> {
    let name = stored.text()?;
    let command = Command::ALL.iter().copied().find(|command| command.name() == name);
    command.ok_or_else(|| stored.fault("no such command has certificates; correct it, or use a newer mgame"))
}

impl Verdict {
    fn invalid(reason: String) -> Self {
        Self { proven: None, reason, unchecked: Vec::new() }
    }

    /// Whether every statement is proven.
    pub fn is_valid(&self) -> bool {
        self.proven.is_some()
    }

    /// The command whose answer is proven, if the result is valid.
    pub fn command(&self) -> Option<Command> {
        self.proven
    }

    /// What is proven, or the first condition that fails.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The keys of a valid result that the proof says nothing about: the user's own, `file`, `seconds`, and where a fair
    /// matching's shares come from.
    pub fn unchecked(&self) -> &[String] {
        &self.unchecked
    }

    /// This verdict, but not valid unless it is this command that was proven.
    pub fn expecting(self, command: Command) -> Self {
        match self.proven {
            Some(proven) if proven != command => {
                Self::invalid(format!("the certificate proves {proven}, but {command} was expected"))
            }
            _ => self,
        }
    }
}
