//! `--groups`: the game among the owners of the players.

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::{Amount, Game, Player, io};
use mg_results::internal::Names;
use mg_solutions::{CoalitionTable, Control};

use crate::side_file::SideFile;
use crate::terms::Loading;

#[derive(clap::Args)]
pub struct Grouping {
    /// A table player,group. The groups then play, each with the players that it owns, as countries do in kidney exchange
    #[arg(long, value_name = "FILE")]
    groups: Option<SideFile>,
}

pub struct Groups {
    names: Vec<String>,
    /// Those of each group's players, added up.
    options: Option<Vec<Amount>>,
    pub table: CoalitionTable,
}

impl Grouping {
    pub fn path(&self) -> Option<&PathBuf> {
        self.groups.as_ref().map(|table| &table.path)
    }

    pub fn load(&self, game: &Game, loading: &Loading, control: &Control) -> Result<Option<Groups>> {
        let (Some(table), options) = (&self.groups, &loading.reading.side_options()) else { return Ok(None) };
        let io::Groups { names, owners, .. } =
            table.read(|bytes, name, notes| io::read_groups_noting(bytes, name, game, options, notes))?;
        let options = game.outside_options().map(|options| {
            let mut sums = vec![Amount::ZERO; names.len()];
            options.iter().zip(&owners).for_each(|(option, &owner)| sums[owner] += option);
            sums
        });
        Ok(Some(Groups { table: CoalitionTable::from_groups(game, &owners, control)?, names, options }))
    }
}

impl Names for Groups {
    const KIND: &str = "group";

    fn name_of(&self, group: Player) -> &str {
        &self.names[group.index()]
    }

    fn options(&self) -> Option<&[Amount]> {
        self.options.as_deref()
    }
}
