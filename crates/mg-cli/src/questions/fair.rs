//! `solve`, `nucleolus` and `least-core`.

use anyhow::Result;
use mg_graph::{Amount, Game};
use mg_results::Command;
use mg_results::internal::Key;
use mg_solutions::{Allocation, Control, NUCLEOLUS_ALGORITHMS, NucleolusAlgorithm};

use super::{Proof, algorithm_in, core, grouped, matching};
use crate::answer::Answer;
use crate::batch::{Games, Question};
use crate::certificate::Certificate;
use crate::groups::Grouping;

/// Who pairs up, whether a stable split exists, and the fairest split. Start here
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame solve tennis.csv")]
pub struct Solve {
    #[command(flatten)]
    request: Request,
}

/// The fairest split: it helps the worst-off coalition most, then the next, and so on
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame nucleolus network.gml --format json --output fair.json")]
pub struct Nucleolus {
    #[command(flatten)]
    request: Request,
}

/// How well off the worst-off coalition can be made, and a split that does it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame least-core triangle.csv")]
pub struct LeastCore {
    #[command(flatten)]
    request: Request,
}

#[derive(clap::Args)]
struct Request {
    /// How to solve. The default takes any game; the others cross-check it
    #[arg(long, value_name = "NAME", conflicts_with = "groups", default_value = NUCLEOLUS_ALGORITHMS[0].name(), value_parser = algorithm_in!(NUCLEOLUS_ALGORITHMS))]
    algorithm: &'static dyn NucleolusAlgorithm,
    #[command(flatten)]
    grouping: Grouping,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

/// A member of the least core, whichever algorithm found it.
struct Split {
    matching: mg_matching::Matching,
    allocation: Allocation,
    epsilon: Amount,
    certificate: Option<Certificate>,
}

macro_rules! question {
    ($($command:ident),*) => {$(
        impl Question for $command {
            fn games(&self) -> &Games {
                &self.request.games
            }

            fn wants_certificate(&self) -> bool {
                self.request.proof.certificate
            }

            fn side_file(&self) -> Option<&std::path::PathBuf> {
                self.request.grouping.groups.as_ref()
            }

            fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
                self.request.answer(Command::$command, game, control, answer)
            }
        }
    )*};
}
question!(Solve, Nucleolus, LeastCore);

impl Request {
    fn answer(&self, command: Command, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        if let Some(groups) = self.grouping.load(game, &self.games.reading, control)? {
            return grouped::answer(command, game, &groups, control, answer);
        }
        let certify = self.proof.certificate.then_some(command);
        let split = if command == Command::LeastCore && self.is_default() {
            least_core(game, certify, control)?
        } else {
            self.nucleolus(game, certify, control)?
        };
        let title = match command {
            Command::Solve => {
                answer.key(Key::Players, game.player_count());
                answer.key(Key::Edges, game.edge_count());
                matching::describe(game, &split.matching, answer);
                answer.say(core::verdict(split.epsilon.is_negative()));
                describe_excess("the fairest split", &split.epsilon, answer);
                answer.pairs("Who pairs up", game, split.matching.edges());
                "The fairest split (the nucleolus)"
            }
            Command::LeastCore => {
                answer.key(Key::Value, split.matching.value());
                answer.say(format!("The least-core value is {}.", answer.show(&split.epsilon)));
                describe_excess("this split", &split.epsilon, answer);
                "A split in the least core"
            }
            _ => {
                answer.key(Key::Value, split.matching.value());
                answer.say(format!("The nucleolus splits {}.", answer.show(split.matching.value())));
                describe_excess("it", &split.epsilon, answer);
                "The nucleolus"
            }
        };
        answer.allocation(title, game, &split.allocation);
        split.certificate.into_iter().for_each(|certificate| certificate.attach(answer));
        Ok(())
    }

    fn is_default(&self) -> bool {
        self.algorithm.name() == NUCLEOLUS_ALGORITHMS[0].name()
    }

    /// The nucleolus. The evidence always comes from the default algorithm, and fits as the nucleolus is unique.
    fn nucleolus(&self, game: &Game, certify: Option<Command>, control: &Control) -> Result<Split> {
        let certificate_of = |fair: &mg_solutions::Nucleolus, kind| {
            Certificate::new(kind, game, fair.matching())
                .tightness(game, fair.tightness())
                .budget(game, fair.budget())
        };
        if self.is_default() {
            let fair = mg_solutions::nucleolus_with(game, control)?;
            let certificate = certify.map(|kind| certificate_of(&fair, kind));
            let (matching, allocation, epsilon) =
                (fair.matching().clone(), fair.allocation().clone(), fair.epsilon().clone());
            return Ok(Split { matching, allocation, epsilon, certificate });
        }
        let allocation = self.algorithm.solve(game, control)?;
        let epsilon = mg_solutions::audit(game, &allocation)?.worst_excess;
        let certificate = certify.map(|kind| certificate_of(&mg_solutions::nucleolus(game), kind));
        Ok(Split { matching: mg_matching::matching(game), allocation, epsilon, certificate })
    }
}

fn least_core(game: &Game, certify: Option<Command>, control: &Control) -> Result<Split> {
    let least = mg_solutions::least_core_with(game, control)?;
    let certificate =
        certify.map(|kind| Certificate::new(kind, game, least.matching()).tightness(game, least.tightness()));
    let (matching, allocation, epsilon) =
        (least.matching().clone(), least.allocation().clone(), least.epsilon().clone());
    Ok(Split { matching, allocation, epsilon, certificate })
}

/// Gives the least excess of the `split` named, and says what it means.
pub(super) fn describe_excess(split: &str, epsilon: &Amount, answer: &mut Answer) {
    answer.key(Key::CoreEmpty, epsilon.is_negative());
    answer.key(Key::Epsilon, epsilon);
    answer.say(if epsilon.is_negative() {
        format!(
            "Under {split} no coalition is short by more than {}, and no split does better.",
            answer.show(&-epsilon)
        )
    } else if epsilon.is_zero() {
        format!("Under {split} every coalition gets at least what it could earn on its own.")
    } else {
        format!(
            "Under {split} every coalition gets at least {} more than it could earn on its own.",
            answer.show(epsilon)
        )
    });
}
