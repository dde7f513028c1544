//! `matching`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;
use mg_matching::{MATCHING_ALGORITHMS, Objective, PAIRING_ALGORITHMS};
use mg_results::Solution;
use mg_results::internal::Answer;
use mg_solutions::Control;

use super::{Proof, fields};
use crate::Status;
use crate::batch::{self, Games, Question};
use crate::input::{Aim, Posed};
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
        if self.capacities.path().is_some() {
            self.place_among(plain_names()[..1].to_vec(), "with --capacities")?;
        }
        self.place_for(self.objective.objective())?;
        batch::ask(self, control)
    }

    /// The place of the algorithm among those for an objective.
    fn place_for(&self, objective: Objective) -> Result<usize> {
        match objective {
            Objective::Heaviest => self.place_among(plain_names(), "without --minimize or --most-pairs"),
            _ => self.place_among(pairing_names(), "with --minimize or --most-pairs"),
        }
    }

    fn place_among(&self, names: Vec<&str>, case: &str) -> Result<usize> {
        let (name, known) = (&self.algorithm, names.join(", "));
        let place = names.iter().position(|known| known == name);
        place.with_context(|| format!("--algorithm {name} does not apply {case}; choose from {known}"))
    }
}

impl Question<Posed> for Matching {
    fields!(proof);

    fn side_files(&self) -> Vec<&PathBuf> {
        Vec::from_iter(self.capacities.path())
    }

    fn aim(&self) -> Aim {
        Aim::of(self.objective.objective())
    }

    fn answer(&self, posed: &Posed, control: &Control, answer: &mut Answer) -> Result<()> {
        let objective =
            if let Posed::Pairing(_, objective) = posed { *objective } else { Objective::Heaviest };
        let (place, with_certificate) = (self.place_for(objective)?, self.proof.certificate);
        match (self.capacities.load(posed, &self.games.loading)?, posed) {
            (Some(capacities), _) => {
                let best =
                    mg_solutions::b_matching(posed.as_ref().network(), &capacities, objective, control)?;
                answer.b_matching(posed.as_ref(), &best, with_certificate)?;
            }
            (None, Posed::Heaviest(game)) => {
                answer.solution(
                    game,
                    Solution::Matching(&MATCHING_ALGORITHMS[place].solve(game)?),
                    with_certificate,
                );
            }
            (None, Posed::Pairing(game, _)) => {
                answer.pairing(
                    game,
                    &PAIRING_ALGORITHMS[place].solve(game.network(), objective)?,
                    with_certificate,
                )?;
            }
        }
        Ok(())
    }
}
