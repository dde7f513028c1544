//! `verify`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Arg;
use mg_matching::Objective;
use mg_results::{Command, Instance, Term, Verdict, claimed_objective, verify};

use crate::Status;
use crate::destination::ignore_closed_pipe;
use crate::input::{self, Aim, choice};
use crate::posing::Posing;
use crate::printing::Printing;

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
}

impl Verify {
    /// Here the flags of terms say what to accept.
    pub fn reworded(flag: Arg) -> Arg {
        match flag.get_id().as_str() {
            "groups" => flag
                .conflicts_with("capacities")
                .help("Accept only a fair matching among the groups of this table"),
            "minimize" | "most_pairs" | "pairs" => {
                flag.help("Accept only a proof that was found with this flag")
            }
            _ => flag,
        }
    }

    pub fn run(self, posing: &Posing) -> Result<Status> {
        let mut status = Status::Answered;
        let read = || {
            let result = input::bytes(&self.result)?;
            let objective = accepted(posing, claimed_objective(&result));
            let aim = Aim { maximize: !objective.minimizes(), ..Aim::of(objective) };
            Ok((posing.instance_under(&self.file, aim, &|_| objective)?, result))
        };
        let files = posing.flags.files().chain([&self.file, &self.result]);
        let printed = self.printing.answer_once(files, read, |(instance, result), format, style| {
            let verdict = verify(instance, result.as_slice(), &input::label(&self.result))?;
            let verdict = self.expected(posing, instance).fold(verdict, Verdict::expecting);
            if !verdict.is_valid() {
                status = Status::FaultFound;
            }
            Ok(verdict.answer(format, style))
        });
        printed.or_else(ignore_closed_pipe)?;
        Ok(status)
    }

    /// The flags of `matching` and `solve` narrow what `--expect` means for those two.
    fn expected(&self, posing: &Posing, instance: &Instance) -> impl Iterator<Item = Command> {
        // A metric says which way a flag counts, but asks for no objective by itself.
        let are_costs = posing.reading.has_distances() && posing.flags.objective(false).wants_most_pairs();
        let objective = match posing.flags.objective(are_costs) {
            // Under these flags release 2 formed the most pairs, and its results still prove that.
            Objective::Lightest if instance.objective() == Objective::LightestOfMostPairs => {
                instance.objective()
            }
            objective => objective,
        };
        let flagged = objective.wants_most_pairs().then(|| Command::of_objective(objective));
        let has_places = instance.capacities.iter().flat_map(|all| all.iter()).any(|&it| it != 1);
        let expected = match self.expect {
            Some(Command::Matching | Command::Solve) if flagged.is_some() => None,
            Some(Command::Solve) if instance.terms().contains(&Term::Minimums) => Some(Command::Matching),
            Some(Command::Solve) if has_places || instance.terms().contains(&Term::Quantities) => {
                Some(Command::Stable)
            }
            other => other,
        };
        expected.into_iter().chain(flagged)
    }
}

/// The result says which way the weights count, whatever the file suggests, unless the flags rule that out.
fn accepted(posing: &Posing, claimed: Objective) -> Objective {
    let objective = match (posing.flags.objective(false), claimed) {
        (Objective::Lightest, Objective::LightestOfMostPairs) => claimed,
        (Objective::Lightest, _) => Objective::Lightest,
        (_, Objective::Lightest) if posing.reading.maximize => Objective::Heaviest,
        _ => claimed,
    };
    posing.flags.count.pairs.into_iter().fold(objective, Objective::with_count)
}
