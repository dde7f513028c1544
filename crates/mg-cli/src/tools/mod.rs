//! The commands that take something besides games, or give something other than an answer.

mod check;
mod completions;
mod convert;
mod export;
mod generate;
mod inspect;
mod report;
mod verify;

pub use check::Check;
pub use completions::Completions;
pub use convert::Convert;
pub use export::Export;
pub use generate::Generate;
pub use inspect::Inspect;
pub use report::Report;
pub use verify::Verify;

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::internal::Notation;
use mg_results::internal::{Answer, Format};

use crate::destination::Destination;
use crate::input;
use crate::printing::Printing;

/// Answers for a game and any file that goes with it. `read` reads them, and says how they write amounts.
fn answer_with<'a, T>(
    files: impl Iterator<Item = &'a PathBuf> + Clone,
    printing: &Printing,
    read: impl FnOnce() -> Result<(Notation, T)>,
    solve: impl FnOnce(&T, &mut Answer) -> Result<()>,
) -> Result<()> {
    let format = printing.format()?.unwrap_or(Format::Text);
    input::ensure_one_stdin(files.clone())?;
    let destination = Destination::new(printing.output.as_deref(), files)?;
    crate::batch::print(crate::batch::timed(printing, format, read, solve)?, &destination)
}
