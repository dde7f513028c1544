//! `fair-matching`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use mg_graph::Game;
use mg_results::internal::{Answer, Round, read_credits};
use mg_solutions::{Control, Rule};

use super::{Proof, algorithm_in, fields};
use crate::batch::{Games, Question};
use crate::groups::Grouping;
use crate::sampling::SamplingFlags;
use crate::side_file::SideFile;
use crate::terminal;

/// Among the largest matchings, the one that serves each group closest to its fair share. What is left becomes credit
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  mgame fair-matching january.csv --groups countries.csv --output january.json\n  \
                  mgame fair-matching april.csv --groups countries.csv --credits january.json",
    mut_arg("groups", |it| it.required(true).help("A table player,group: the country or hospital of each patient and donor")),
    mut_arg("outside_options", |it| it.hide(true))
)]
pub struct FairMatching {
    #[command(flatten)]
    grouping: Grouping,
    /// How to share the matched players. Beyond 25 groups shapley and banzhaf are estimated, and nucleolus and tau refused
    #[arg(long, value_name = "NAME", default_value = Rule::ALL[0].name(), value_parser = algorithm_in!(Rule::ALL))]
    rule: Rule,
    /// A table group,amount: your own shares, in matched players
    #[arg(long, value_name = "FILE", conflicts_with_all = ["rule", "samples", "seed", "estimate"])]
    targets: Option<SideFile>,
    /// What the groups bring in from earlier rounds: the last round's JSON, or a table group,amount
    #[arg(long, value_name = "FILE")]
    credits: Option<SideFile>,
    #[command(flatten)]
    sampling: SamplingFlags,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for FairMatching {
    fields!(proof);

    fn side_files(&self) -> Vec<&PathBuf> {
        let tables = [&self.targets, &self.credits].into_iter().flatten().map(|table| &table.path);
        tables.chain(self.grouping.path()).collect()
    }

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        let (loading, note) = (&self.games.loading, &mut terminal::note);
        let mut round = Round::new(
            game,
            self.grouping.load(game, loading)?.context("give --groups")?,
            self.rule,
            self.sampling.estimate,
            note,
        )?;
        if let Some(file) = &self.credits {
            let options = &loading.reading.side_options();
            let credits = file.read(options, |it| read_credits(round.names(), it))?;
            round.bring_in(credits, note)?;
        }
        let options = &self.grouping.options(loading);
        let read = |table: &SideFile| table.read(options, |it| it.targets(round.names(), round.present()));
        let targets = self.targets.as_ref().map(read).transpose()?;
        round.play(game, targets, &self.sampling.sampling(), control, note)?.describe(
            game,
            self.proof.certificate,
            answer,
        );
        Ok(())
    }
}
