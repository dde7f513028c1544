//! The commands that take something besides games, or give something other than an answer.

mod check;
mod completions;
mod convert;
mod export;
mod generate;
mod report;
mod verify;

pub use check::Check;
pub use completions::Completions;
pub use convert::Convert;
pub use export::Export;
pub use generate::Generate;
pub use report::Report;
pub use verify::Verify;

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::Game;
use mg_graph::internal::Notation;
use mg_results::internal::{Answer, Format};

use crate::destination::Destination;
use crate::input::{self, Reading};
use crate::printing::Printing;

/// Answers for a game and one more file, whose bytes `parse` makes sense of. It also says how they write amounts.
fn answer_with<T>(
    [game, other]: [&PathBuf; 2],
    (reading, printing): (&Reading, &Printing),
    parse: impl FnOnce(&Game, Vec<u8>) -> Result<(Notation, T)>,
    solve: impl FnOnce(&Game, &T, &mut Answer) -> Result<()>,
) -> Result<()> {
    let format = printing.format()?.unwrap_or(Format::Text);
    input::ensure_one_stdin([game, other])?;
    let destination = Destination::new(printing.output.as_deref(), [game, other])?;
    let read = || {
        let game = reading.game(game)?;
        let (notation, parsed) = parse(&game, input::bytes(other)?)?;
        Ok((notation.max(game.notation()), (game, parsed)))
    };
    let answer =
        crate::batch::timed(printing, format, read, |(game, parsed), answer| solve(game, parsed, answer))?;
    crate::batch::print(answer, &destination)
}
