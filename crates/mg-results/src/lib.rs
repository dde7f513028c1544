#![doc = include_str!("../README.md")]
//!
//! An [`Instance`] is a game with its terms, a [`Request`] says what is asked, and [`ask`] gives a [`Finding`]. What the lower
//! layers found, perhaps by an algorithm of your own, is written by [`store`] and judged by [`verify()`].

mod answer;
mod balance;
mod certificate;
mod command;
mod inspection;
mod instance;
mod key;
mod questions;
mod report;
mod term;
mod verify;

pub use answer::{Advice, Answer, Format, Style, Value, write_joined};
pub use command::Command;
pub use instance::Instance;
pub use questions::{
    Finding, Question, Request, Sellers, Solution, ask, store, store_b_matching, store_fair_matching,
    store_pairing,
};
pub use report::{ReportFormat, report};
pub use term::Term;
pub use verify::{
    Verdict, claimed_objective, read_credits, read_split, verify, verify_pairing, verify_pairing_within,
    verify_within,
};
