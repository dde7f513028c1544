//! Where an instance comes from.

use std::fmt;
use std::path::PathBuf;

use crate::{clouds, families, flows, networks, programs};
use anyhow::{Result, bail};
use mg_graph::{Duplicates, Game, Network, io};
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub enum Source {
    Family(String, usize),
    File(PathBuf),
}

/// Any rule for repeated pairs makes a game to race on.
pub fn read_options() -> io::ReadOptions {
    let mut options = io::ReadOptions::default();
    options.maximize = true;
    options.duplicates = Some(Duplicates::Max);
    options
}

impl Source {
    pub fn game(&self) -> Result<Game> {
        match self {
            Self::Family(family, size) => families::game(family, *size),
            Self::File(path) => Ok(io::read_path(path, &read_options())?.game),
        }
    }

    pub fn capacities(&self, game: &Game) -> Vec<usize> {
        families::capacities(if let Self::Family(family, _) = self { family } else { "" }, game)
    }

    pub fn network(&self) -> Result<Network> {
        match self {
            Self::Family(family, size) => networks::network(family, *size),
            Self::File(path) => Ok(io::read_signed_path(path, &read_options())?.game.network().clone()),
        }
    }

    pub fn cloud(&self) -> Result<clouds::Cloud> {
        match self {
            Self::Family(family, size) => clouds::cloud(family, *size),
            Self::File(_) => bail!("a file is a game; race it with --problem perfect-matching"),
        }
    }

    pub fn flow(&self) -> Result<flows::Instance> {
        match self {
            Self::Family(family, size) => flows::instance(family, *size),
            Self::File(_) => bail!("a file is a game; race it with --problem blocking-value"),
        }
    }

    pub fn program(&self) -> Result<mg_lp::Model> {
        match self {
            Self::Family(family, size) => programs::program(family, *size),
            Self::File(_) => bail!("a file is a game; race it with --problem blocking-value"),
        }
    }

    pub fn matrix<M>(&self, of_family: fn(&str, usize) -> Result<M>) -> Result<M> {
        match self {
            Self::Family(family, size) => of_family(family, *size),
            Self::File(_) => bail!("a file is a game; race it with --problem matching or perfect-matching"),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Family(family, size) => write!(f, "{family}/{size}"),
            Self::File(path) => path.file_name().unwrap_or_default().display().fmt(f),
        }
    }
}
