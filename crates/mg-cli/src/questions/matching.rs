//! `matching`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;
use mg_graph::{Game, SignedGame};
use mg_matching::{MATCHING_ALGORITHMS, MatchingAlgorithm, Objective, PAIRING_ALGORITHMS, PairingAlgorithm};
use mg_results::internal::Answer;
use mg_results::{Command, Solution};
use mg_solutions::Control;

use super::Proof;
use crate::Status;
use crate::batch::{self, Games, Question};
use crate::input::Aim;
use crate::objective::ObjectiveFlags;
use crate::terms::Capacities;

/// Who should pair up to earn the most in all, or to pair everyone at the least cost
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mgame matching houses.csv --format csv\n  mgame matching shifts.csv --minimize"
)]
pub struct Matching {
    #[command(flatten)]
    objective: ObjectiveFlags,
    #[command(flatten)]
    capacities: Capacities,
    #[arg(help = format!("How to solve. With --minimize or --most-pairs, {}", pairing_names().join(" or ")))]
    #[arg(long, value_name = "NAME", default_value = MATCHING_ALGORITHMS[0].name(), value_parser = algorithm_names())]
    algorithm: String,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

fn plain_names() -> Vec<&'static str> {
    MATCHING_ALGORITHMS.iter().map(|algorithm| algorithm.name()).collect()
}

fn pairing_names() -> Vec<&'static str> {
    PAIRING_ALGORITHMS.iter().map(|algorithm| algorithm.name()).collect()
}

fn algorithm_names() -> PossibleValuesParser {
    let further = pairing_names().into_iter().filter(|name| !plain_names().contains(name));
    PossibleValuesParser::new(plain_names().into_iter().chain(further))
}

impl Matching {
    pub fn ask(&self, control: &Control) -> Result<Status> {
        let place_among = |names: Vec<&str>, case: &str| {
            let (name, known) = (&self.algorithm, names.join(", "));
            let place = names.iter().position(|known| known == name);
            place.with_context(|| format!("--algorithm {name} does not apply {case}; choose from {known}"))
        };
        if self.capacities.path().is_some() {
            place_among(plain_names()[..1].to_vec(), "with --capacities")?;
        }
        match self.objective.command().and_then(Command::objective) {
            None => {
                let algorithm =
                    MATCHING_ALGORITHMS[place_among(plain_names(), "without --minimize or --most-pairs")?];
                batch::ask(&Asked { flags: self, method: algorithm }, control)
            }
            Some(objective) => {
                let algorithm =
                    PAIRING_ALGORITHMS[place_among(pairing_names(), "with --minimize or --most-pairs")?];
                batch::ask(&Asked { flags: self, method: (algorithm, objective) }, control)
            }
        }
    }
}

/// The command, once its flags have chosen how to read and solve.
struct Asked<'a, M> {
    flags: &'a Matching,
    method: M,
}

impl<M> Asked<'_, M> {
    /// Answers if there are capacities, and says whether it did.
    fn answer_within(
        &self,
        game: &SignedGame,
        objective: Objective,
        control: &Control,
        answer: &mut Answer,
    ) -> Result<bool> {
        let Matching { capacities, games, proof, .. } = self.flags;
        let Some(capacities) = capacities.load(game, &games.loading)? else { return Ok(false) };
        let best = mg_solutions::b_matching(game.network(), &capacities, objective, control)?;
        answer.b_matching(game, &best, proof.certificate)?;
        Ok(true)
    }
}

impl Question for Asked<'_, &dyn MatchingAlgorithm> {
    fn games(&self) -> &Games {
        &self.flags.games
    }

    fn wants_certificate(&self) -> bool {
        self.flags.proof.certificate
    }

    fn side_files(&self) -> Vec<&PathBuf> {
        Vec::from_iter(self.flags.capacities.path())
    }

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        if !self.answer_within(game.as_ref(), Objective::Heaviest, control, answer)? {
            answer.solution(game, Solution::Matching(&self.method.solve(game)?), self.wants_certificate());
        }
        Ok(())
    }
}

impl Question<SignedGame> for Asked<'_, (&dyn PairingAlgorithm, Objective)> {
    fn games(&self) -> &Games {
        &self.flags.games
    }

    fn wants_certificate(&self) -> bool {
        self.flags.proof.certificate
    }

    fn side_files(&self) -> Vec<&PathBuf> {
        Vec::from_iter(self.flags.capacities.path())
    }

    fn aim(&self) -> Aim {
        self.method.1.into()
    }

    fn answer(&self, game: &SignedGame, control: &Control, answer: &mut Answer) -> Result<()> {
        let (algorithm, objective) = self.method;
        if !self.answer_within(game, objective, control, answer)? {
            answer.pairing(game, &algorithm.solve(game.network(), objective)?, self.wants_certificate())?;
        }
        Ok(())
    }
}
