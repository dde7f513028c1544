//! From a game's file and the flags of its terms to an instance.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use mg_graph::io::ReadOptions;
use mg_results::{Instance, Question, Request, Term};

use crate::flags::Flags;
use crate::input::{self, Aim, Reading};

/// The flags of some terms, and those for reading.
pub struct Posing {
    pub flags: Flags,
    pub reading: Reading,
    /// How the flags ask the game to be read.
    pub aim: Aim,
    /// The flags for reading as they were typed, which may leave out or assume without a note.
    typed: Vec<String>,
}

impl Posing {
    pub fn add(command: Command, terms: &[Term]) -> Command {
        Reading::augment_args(Flags::add(command.next_help_heading(None), terms))
    }

    pub fn of(matches: &ArgMatches, terms: &[Term]) -> Result<Self, clap::Error> {
        let flags = Flags::of(matches, terms)?;
        let aim = if terms.contains(&Term::Objective) { Aim::of(flags.objective.get()) } else { Aim::GAME };
        Ok(Self { flags, reading: Reading::from_arg_matches(matches)?, aim, typed: typed(matches) })
    }

    pub fn read_options(&self, aim: Aim) -> Result<ReadOptions> {
        let (mut options, given) = (self.reading.options(aim), &self.flags.options.outside_options);
        if self.flags.options.table().is_none() {
            options.outside_options = given.iter().map(|it| it.path.to_string_lossy().into()).collect();
        } else {
            ensure!(
                given.len() == 1,
                "--outside-options takes either one file, or rows and columns of the matrix; put all amounts into one file"
            );
        }
        Ok(options)
    }

    pub fn instance(&self, path: &Path, aim: Aim) -> Result<Instance<'static>> {
        let loaded = input::noted(path, input::load(path, &self.read_options(aim)?, aim)?);
        let mut instance = Instance::loaded(loaded, aim.purpose);
        instance
            .notes
            .extend((!self.typed.is_empty()).then(|| format!("read with {}", self.typed.join(" "))));
        self.flags.complete(instance, &self.reading).with_context(|| input::label(path))
    }

    pub fn read(&self, path: &Path, question: Question) -> Result<(Instance<'static>, Request)> {
        let (instance, mut request) = (self.instance(path, self.aim)?, Request::new(question));
        self.flags.fill(&mut request, &instance, &self.reading).with_context(|| input::label(path))?;
        Ok((instance, request))
    }
}

fn typed(matches: &ArgMatches) -> Vec<String> {
    let mut words = Vec::new();
    for flag in Reading::augment_args(Command::new("")).get_arguments() {
        let (id, name) = (flag.get_id().as_str(), flag.get_long().unwrap_or_default());
        let values =
            matches.get_raw(id).filter(|_| matches.value_source(id) == Some(ValueSource::CommandLine));
        words.extend(values.into_iter().flatten().map(|value| match flag.get_action().takes_values() {
            true => format!("--{name} {}", value.display()),
            false => format!("--{name}"),
        }));
    }
    words
}
