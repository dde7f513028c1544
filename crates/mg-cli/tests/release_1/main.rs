//! What release 1 (commit 786db9a) made public, which every later version must keep.
//!
//! The four listings of Rust items are a program that uses all of them, so a break stops it from compiling. Never edit
//! a listing to make it pass.

mod command_line;
mod graph;
mod listing;
mod lp;
mod matching;
mod solutions;
#[allow(dead_code)]
#[path = "../cli/support.rs"]
mod support;
