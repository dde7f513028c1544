//! `--groups`: the game among the owners of the players.

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::{Game, io};
use mg_results::Command;
use mg_results::internal::{Answer, GroupSplit};
use mg_solutions::Control;

use crate::side_file::SideFile;
use crate::terms::Loading;

#[derive(clap::Args)]
pub struct Grouping {
    /// A table player,group. The groups then play, each with the players that it owns, as countries do in kidney exchange
    #[arg(long, value_name = "FILE")]
    groups: Option<SideFile>,
    /// Let that table also list players who are not in this game, as a register of all rounds does
    #[arg(long, requires = "groups")]
    skip_absent: bool,
}

impl Grouping {
    pub fn path(&self) -> Option<&PathBuf> {
        self.groups.as_ref().map(|table| &table.path)
    }

    /// How to read its table, and any that is about its groups.
    pub fn options(&self, loading: &Loading) -> io::ReadOptions {
        let mut options = loading.reading.side_options();
        options.skip_absent = self.skip_absent;
        options
    }

    pub fn load(&self, game: &Game, loading: &Loading) -> Result<Option<io::Groups>> {
        let options = &self.options(loading);
        let read = |table: &SideFile| table.read(options, |it| it.groups(game));
        self.groups.as_ref().map(read).transpose()
    }

    /// Answers for the groups if there are any, and says whether it did.
    pub fn answer(
        &self,
        command: Command,
        game: &Game,
        loading: &Loading,
        control: &Control,
        answer: &mut Answer,
    ) -> Result<bool> {
        let Some(groups) = self.load(game, loading)? else { return Ok(false) };
        GroupSplit::solve(command, game, groups, control)?.describe(
            game,
            &mg_matching::matching(game),
            answer,
        );
        Ok(true)
    }
}
