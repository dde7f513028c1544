//! `ranges`.

use anyhow::Result;
use mg_graph::{Game, Side};
use mg_results::internal::{Answer, Extremes, Sides};
use mg_solutions::{Analysis, Control};

use super::fields;
use crate::batch::{Games, Question};
use crate::input::choice;

/// The least and the most that each player gets in any stable split
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame ranges houses.csv --vertices")]
pub struct Ranges {
    /// Also list the extreme points of the core, if it has at most 100,000
    #[arg(long)]
    vertices: bool,
    /// Which side of a market sells: the first is a matrix's rows, or the side that a list names first [default: the
    /// second, unless only the first has outside options]
    #[arg(long, value_name = "SIDE", value_parser = choice([
        ("first", Side::Left), ("second", Side::Right), ("rows", Side::Left), ("columns", Side::Right),
    ]))]
    sellers: Option<Side>,
    #[command(flatten)]
    games: Games,
}

impl Question for Ranges {
    fields!();

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        Extremes::solve(&Analysis::new(game), self.vertices, control)?.describe(
            game,
            Sides::of(game).as_ref(),
            self.sellers,
            answer,
        );
        Ok(())
    }
}
