//! What each release made public, which every later version must keep. A release lists only what it added.
//!
//! The listings of Rust items are a program that uses all of them, so a break stops it from compiling. Never edit a
//! listing but for a break that the changelog has.

mod command_line;
mod listing;
mod release_1;
mod release_2;
mod release_3;
#[allow(dead_code)]
#[path = "../cli/support.rs"]
mod support;
