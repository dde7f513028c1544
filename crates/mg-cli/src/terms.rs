//! The flags that add to a game's file: `--outside-options` and `--capacities`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use mg_graph::internal::Notation;
use mg_graph::io::ReadOptions;
use mg_graph::{Game, SignedGame};

use crate::input::{self, Aim, Input, Reading};
use crate::side_file::SideFile;
use crate::terminal;

/// How to read a game, with any outside options. What comes out is the surplus over those.
#[derive(clap::Args)]
pub struct Loading {
    /// What the players earn alone, such as reserve prices: a table player,amount, or the name of a row or column of the
    /// matrix. Repeat it for a row and a column
    #[arg(long, value_name = "FILE|NAME", help_heading = "Terms of the game")]
    outside_options: Vec<SideFile>,

    #[command(flatten)]
    pub reading: Reading,
}

impl Loading {
    fn table(&self) -> Option<&SideFile> {
        let is_file = |path: &Path| input::is_stdin(path) || path.exists() && !path.is_dir();
        self.outside_options.iter().find(|given| is_file(&given.path))
    }

    pub fn side_file(&self) -> Option<&PathBuf> {
        self.table().map(|table| &table.path)
    }

    pub fn options(&self, aim: Aim) -> Result<ReadOptions> {
        let mut options = self.reading.options(aim);
        if self.table().is_none() {
            options.outside_options =
                self.outside_options.iter().map(|it| it.path.to_string_lossy().into()).collect();
        } else {
            ensure!(
                self.outside_options.len() == 1,
                "--outside-options takes either one file, or rows and columns of the matrix; put all amounts into one file"
            );
        }
        Ok(options)
    }

    pub fn game(&self, path: &Path) -> Result<Game> {
        self.game_for(path, Aim::GAME)
    }

    pub fn game_for<G: Input>(&self, path: &Path, aim: Aim) -> Result<G> {
        let game = G::of(input::noted(path, input::load(path, &self.options(aim)?, aim)?), aim);
        match self.amounts(game.as_ref())? {
            Some((amounts, notation)) => Ok(game.over_options(amounts, notation)?),
            None => Ok(game),
        }
    }

    /// The outside options, if a file gives them.
    pub fn amounts(&self, game: &SignedGame) -> Result<Option<(Vec<mg_graph::Amount>, Notation)>> {
        let options = &self.reading.side_options();
        let read = |table: &SideFile| table.read(options, |it| it.outside_options(game));
        self.table().map(read).transpose()
    }
}

#[derive(clap::Args)]
pub struct Capacities {
    /// A table player,capacity: how many different partners each may have. An unlisted player has 1
    #[arg(long, value_name = "FILE", help_heading = "Terms of the game")]
    capacities: Option<SideFile>,
}

impl Capacities {
    pub fn path(&self) -> Option<&PathBuf> {
        self.capacities.as_ref().map(|table| &table.path)
    }

    pub fn load(&self, game: &impl AsRef<SignedGame>, loading: &Loading) -> Result<Option<Vec<usize>>> {
        let (Some(table), game) = (&self.capacities, game.as_ref()) else { return Ok(None) };
        let options = &loading.reading.side_options();
        let capacities = table.read(options, |it| it.capacities(game))?;
        let mut places = game.outside_options().unwrap_or_default().iter().zip(&capacities);
        if places.any(|(option, &capacity)| !option.is_zero() && capacity != 1) {
            terminal::note("an outside option counts once for each of its player's places that stays empty");
        }
        Ok(Some(capacities))
    }
}
