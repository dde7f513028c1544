//! Solved matching games as files: results with their proofs, the judgement of such results, and reports.
//!
//! `mgame` writes and judges through this crate, so any other front end gets the same bytes.
//!
//! ```
//! use mg_results::{Command, ReportFormat, Solution, report, store, verify};
//! use mg_solutions::{Analysis, Control, Game};
//!
//! let game = Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5), ("ann", "cy", 4)])?;
//! let (analysis, control) = (Analysis::new(&game), Control::default());
//!
//! let mut json = Vec::new();
//! store(&game, Solution::Nucleolus(&analysis.nucleolus(&control)?), &mut json)?;
//! assert_eq!(verify(&game, json.as_slice(), "fair.json")?.command(), Some(Command::Nucleolus));
//!
//! let page = report(&analysis, ReportFormat::Html, "Three friends", &control)?;
//! assert!(page.contains("No split is stable"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[allow(missing_docs)]
mod answer;
mod command;
mod describe;
mod key;
mod places;
mod report;
mod round;
mod store;
mod verify;

pub use command::Command;
pub use report::{ReportFormat, report};
pub use store::{Solution, store, store_b_matching, store_fair_matching, store_pairing};
pub use verify::{Verdict, verify, verify_pairing, verify_pairing_within, verify_within};

/// What the command and the Python package build their other answers from. It is no part of the public API and may change in any version.
#[doc(hidden)]
pub mod internal {
    pub use crate::answer::{
        Advice, Answer, Format, Groups, Names, Style, Value, decimal, listed, write_joined_csv, write_json,
    };
    pub use crate::describe::{Concept, Extremes, GroupSplit, Sides};
    pub use crate::key::Key;
    pub use crate::report::picture;
    pub use crate::round::{Played, Round};
    pub use crate::store::FairSplit;
    pub use crate::verify::{Subject, claimed_command, read_credits, read_split, verdict};
}
