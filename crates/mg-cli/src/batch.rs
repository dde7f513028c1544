//! Asking one question of one game or of many.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use mg_results::{Answer, Format, Question, Term, ask, write_joined};
use mg_solutions::Control;

use crate::destination::{Destination, ignore_closed_pipe};
use crate::posing::Posing;
use crate::printing::{Printing, print};
use crate::{Status, input, progress, signals, terminal, workers};

/// What follows the name of a question in the examples of its help. Any other gets a triangle.
const EXAMPLES: &[(Question, &[&str])] = &[
    (Question::Solve, &["tennis.csv", "shifts.csv --minimize --output roster.xlsx"]),
    (
        Question::Matching,
        &[
            "houses.csv --format csv",
            "shifts.csv --minimize --pairs 2",
            "study.csv --minimize --capacities treated=1..3",
            "patients.csv --input-format points --metric mahalanobis --side treated",
        ],
    ),
    (Question::Stable, &["tennis.csv", "jobs.csv --capacities vacancies.csv"]),
    (
        Question::Nucleolus,
        &["network.gml --format json --output fair.json", "rides.csv --minimize --outside-options fares.csv"],
    ),
    (Question::BlockingPairs, &["network.gml --time-limit 10"]),
    (Question::Ranges, &["houses.csv --vertices", "grain.csv --quantities tonnes.csv"]),
    (Question::Shapley, &["pool.wmd --groups countries.csv"]),
    (Question::Banzhaf, &["network.gml --samples 1000 --seed 7"]),
    (
        Question::FairMatching,
        &[
            "january.csv --groups countries.csv --output january.json",
            "april.csv --groups countries.csv --credits january.json",
        ],
    ),
];

#[derive(Args)]
struct Games {
    /// The game, or - for standard input. Several are solved in parallel, and each gives one line of JSON
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    printing: Printing,
}

/// A question, as it was put to some games.
pub struct Batch {
    question: Question,
    games: Games,
    posing: Posing,
}

impl Batch {
    /// The command for a question, with the flags of the terms that it takes.
    pub fn command(question: Question) -> Command {
        let examples = EXAMPLES.iter().find(|it| it.0 == question).map_or(&["triangle.csv"][..], |it| it.1);
        let lines: String =
            examples.iter().map(|example| format!("\n  mgame {question} {example}")).collect();
        let command = Posing::add(Games::augment_args(Command::new(question.name())), question.terms())
            .about(question.summary())
            .after_help(format!("Example{}:{lines}", if examples.len() > 1 { "s" } else { "" }));
        let algorithms = question.algorithms();
        command.mut_args(|flag| match flag.get_id().as_str() {
            "algorithm" => {
                flag.default_value(algorithms[0]).value_parser(PossibleValuesParser::new(&algorithms))
            }
            "groups" if question.terms().contains(&Term::Shares) => flag
                .required(true)
                .help("A table player,group: the country or hospital of each patient and donor"),
            _ => flag,
        })
    }

    pub fn of(question: Question, matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self {
            question,
            games: Games::from_arg_matches(matches)?,
            posing: Posing::of(matches, question.terms())?,
        })
    }

    pub fn run(&self, control: &Control) -> Result<Status> {
        let (Games { files, printing }, flags) = (&self.games, &self.posing.flags);
        let is_for_programs = files.len() > 1 || flags.proof.certificate;
        let format = printing.format()?.unwrap_or(if is_for_programs { Format::Json } else { Format::Text });
        if flags.proof.certificate {
            if flags.grouping.groups.is_some() {
                self.question.admit(&[Term::Groups, Term::Certificate])?;
            }
            ensure!(format == Format::Json, "a certificate comes only in JSON; use --format json");
            ensure!(printing.decimals.is_none(), "a certificate needs exact amounts; leave out --decimals");
        }
        let destination = Destination::new(printing.output.as_deref(), files.iter().chain(flags.files()))?;
        if let [file] = files.as_slice() {
            print(self.answer(file, format, &progress::shown(control))?, &destination)?;
            return Ok(Status::Answered);
        }
        let mut failures = 0;
        let written = destination.write_if(|output| {
            self.answer_all(format, control, output, &mut failures)?;
            Ok(failures < files.len())
        });
        written.or_else(ignore_closed_pipe)?;
        Ok(if failures == 0 { Status::Answered } else { Status::BadInput })
    }

    fn answer(&self, file: &Path, format: Format, control: &Control) -> Result<Answer> {
        let read = || self.posing.read(file, self.question);
        self.games.printing.timed(format, read, |(instance, request), style| {
            let solve = || Ok(ask(instance, request, control)?);
            let is_search = self.question.terms().contains(&Term::Search);
            let finding =
                workers::contained(
                    || if is_search { signals::interruptible(control, solve) } else { solve() },
                );
            let finding = finding.with_context(|| input::label(file))?;
            finding.notes().iter().for_each(|note| terminal::note(note));
            finding.answer(format, style, control).with_context(|| input::label(file))
        })
    }

    /// Prints each answer as soon as all before it are out.
    fn answer_all(
        &self,
        format: Format,
        control: &Control,
        output: &mut dyn Write,
        failures: &mut usize,
    ) -> Result<()> {
        let (Games { files, printing }, aim) = (&self.games, self.posing.aim);
        // Once nobody reads the answers, the files are only read, so that the exit code still tells of a bad one.
        let is_unread = AtomicBool::new(false);
        let job = |at: usize| match is_unread.load(Ordering::Relaxed) {
            true => {
                workers::contained(|| input::load(&files[at], None, &self.posing.read_options(aim)?, aim))
                    .map(|_| None)
            }
            false => self.answer(&files[at], format, control).map(Some),
        };
        // The columns of a table are known only once all answers are.
        let (mut tables, mut is_first) = (Vec::new(), true);
        let waiting = |done| progress::show(format_args!("{done} of {} files solved", files.len()));
        workers::in_order(files.len(), job, waiting, |at, outcome| {
            let answer = outcome.unwrap_or_else(|error| {
                let message = terminal::worded(&error);
                terminal::error(&message);
                *failures += 1;
                matches!(format, Format::Json | Format::Workbook)
                    .then(|| Answer::failure(format, printing.style(), &message))
            });
            let (Some(answer), file) = (answer, files[at].to_string_lossy()) else { return Ok(()) };
            if matches!(format, Format::Csv | Format::Workbook) {
                tables.push((file.into_owned(), answer));
                return Ok(());
            }
            let written = answer
                .write_among(&file, std::mem::take(&mut is_first), output)
                .and_then(|()| output.flush());
            written.or_else(|error| {
                is_unread.store(true, Ordering::Relaxed);
                ignore_closed_pipe(error.into())
            })
        })?;
        if !tables.is_empty() {
            for (file, answer) in &tables {
                answer.notes().iter().for_each(|note| terminal::note(&format!("{file}: {note}")));
            }
            write_joined(tables, output)?;
        }
        Ok(())
    }
}
