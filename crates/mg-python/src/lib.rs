//! `mgame._native`: the libraries as the Python package calls them.
//!
//! Players are numbers and names here. Labels, pandas and all that users see are in `python/mgame/`, whose `_native.pyi`
//! lists this module.

mod arrays;
mod assignment;
mod building;
mod failure;
mod finding;
mod game;
mod networkx;
mod numbering;
mod numbers;
mod points;
mod reading;
mod refusal;
mod request;
mod storing;
mod tables;
mod tree;
mod wording;
mod words;
mod work;
mod writing;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: mg_cli::Allocator = mg_cli::Allocator;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        assignment::{Amounts, assign, assign_all, assign_fully, contenders, match_most},
        building::{build, generate},
        finding::{Finding, ask},
        game::Game,
        networkx::pair_up,
        numbering::{number_edges, number_texts},
        points::{points_of, with_points},
        reading::{Understood, order_of_sides, read, understand},
        refusal::Unread,
        request::admit,
        storing::{restore, store},
        tables::{read_rule, read_table},
        tree::Tree,
        work::configure,
        writing::{names_workbook, write_game, write_report, write_result},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const MOST_PLAYERS: usize = mg_graph::limits::PLAYERS;

    /// The command line. It sets signal handlers and may end the process, so it is for a process of its own.
    #[pyfunction]
    fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| mg_cli::run(&arguments))
    }
}
