//! From a game's file and the flags of its terms to an instance.

use std::path::Path;

use anyhow::{Context, Result};
use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use mg_graph::io::{Listing, Purpose, ReadOptions};
use mg_matching::Objective;
use mg_results::{Instance, Question, Request, Term};

use crate::flags::Flags;
use crate::input::{self, Aim, Reading};
use crate::terminal;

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
        let (flags, reading) = (Flags::of(matches, terms)?, Reading::from_arg_matches(matches)?);
        let objective = flags.objective(reading.has_distances());
        let aim = if terms.contains(&Term::Objective) || objective.minimizes() {
            Aim::of(objective)
        } else {
            Aim::GAME
        };
        Ok(Self { flags, reading, aim, typed: typed(matches) })
    }

    pub fn read_options(&self, aim: Aim) -> Result<ReadOptions> {
        let mut options = self.reading.options(aim);
        for listing in Listing::ALL {
            *listing.names_mut(&mut options) = self.flags.names(listing)?;
        }
        Ok(options)
    }

    pub fn instance(&self, path: &Path) -> Result<Instance<'static>> {
        self.instance_under(path, self.aim, &|holds_costs| self.flags.objective(holds_costs))
    }

    /// `objective` is told whether the file holds costs.
    pub fn instance_under(
        &self,
        path: &Path,
        aim: Aim,
        objective: &dyn Fn(bool) -> Objective,
    ) -> Result<Instance<'static>> {
        // Only the terms show whether a second reading is needed, and a pipe has just one.
        let may_repeat =
            !aim.purpose.is_signed() && Listing::ALL.iter().any(|&it| !self.flags.given(it).is_empty());
        let held = (may_repeat && !path.is_file()).then(|| input::bytes(path)).transpose()?;
        let read = |aim: Aim, notes: &mut Vec<String>| {
            let options = self.read_options(aim)?;
            let loaded = input::load(path, held.as_deref(), &options, aim)?;
            let (own, objective) = (loaded.listings.clone(), objective(loaded.holds_costs));
            *notes = input::notes_on(path, &loaded);
            let mut instance = Instance::loaded(loaded, aim.purpose);
            instance
                .notes
                .extend((!self.typed.is_empty()).then(|| format!("read with {}", self.typed.join(" "))));
            for listing in Listing::ALL {
                let rules = listing.names(&options).iter().filter(|name| Listing::is_rule(name));
                instance.notes.extend(rules.map(|rule| format!("{}: {rule}", listing.plural())));
            }
            let instance = self.flags.complete(instance, &own, &self.reading, notes);
            anyhow::Ok(instance.with_context(|| input::label(path))?.under(objective))
        };
        let mut notes = Vec::new();
        let mut outcome = read(aim, &mut notes);
        if may_repeat && outcome.as_ref().is_ok_and(Instance::needs_all_weights) {
            outcome = read(Aim { purpose: Purpose::Pairing, ..aim }, &mut notes);
        }
        notes.iter().for_each(|note| terminal::note(note));
        outcome
    }

    pub fn read(&self, path: &Path, question: Question) -> Result<(Instance<'static>, Request)> {
        // This needs no file, so it comes before what the file might be refused for.
        if self.flags.objective(self.reading.has_distances()) == Objective::LightestOfMostPairs {
            question.admit(&[Term::Objective])?;
        }
        let (instance, mut request) = (self.instance(path)?, Request::new(question));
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
