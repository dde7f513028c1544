//! `--groups`: the game among the owners of the players.

use std::path::PathBuf;
use std::sync::OnceLock;

use anyhow::{Result, anyhow};
use mg_graph::{Game, Player, io};
use mg_results::internal::Names;
use mg_solutions::{CoalitionTable, Control};

use crate::input::{self, Reading};

#[derive(clap::Args)]
pub struct Grouping {
    /// A table player,group. The groups then play, each with the players that it owns, as countries do in kidney exchange
    #[arg(long, value_name = "FILE")]
    pub groups: Option<PathBuf>,

    /// The file serves every game of a batch, and a pipe can be read only once.
    #[arg(skip)]
    bytes: OnceLock<Result<Vec<u8>>>,
}

pub struct Groups {
    names: Vec<String>,
    pub table: CoalitionTable,
}

impl Grouping {
    pub fn load(&self, game: &Game, reading: &Reading, control: &Control) -> Result<Option<Groups>> {
        let Some(path) = &self.groups else { return Ok(None) };
        let bytes =
            self.bytes.get_or_init(|| input::bytes(path)).as_ref().map_err(|error| anyhow!("{error:#}"))?;
        let (name, mut notes) = (input::label(path), Vec::new());
        let io::Groups { names, owners, .. } =
            io::read_groups_noting(bytes.as_slice(), &name, game, &reading.side_options(), &mut notes)?;
        input::note_all(path, &notes);
        Ok(Some(Groups { table: CoalitionTable::from_groups(game, &owners, control)?, names }))
    }
}

impl Names for Groups {
    const KIND: &str = "group";

    fn name_of(&self, group: Player) -> &str {
        &self.names[group.index()]
    }
}
