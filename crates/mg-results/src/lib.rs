//! Stored results of matching games, and their judgement.

mod command;
mod key;
mod verify;

pub use command::Command;
pub use verify::{Verdict, verify};

/// What `mgame` shares with this crate. It is no part of the public API and may change in any version.
#[doc(hidden)]
pub mod internal {
    pub use crate::command::FORMAT_VERSION;
    pub use crate::key::Key;
    pub use crate::verify::read_split;
}
