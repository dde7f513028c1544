//! `mgame`, run as a user would.

mod amounts;
mod answers;
mod batches;
mod capacities;
mod certificates;
#[cfg(unix)]
mod destinations;
mod docs;
mod faults;
#[cfg(target_os = "linux")]
mod limits;
mod names;
mod objectives;
mod output;
mod outside_options;
mod pages;
mod points;
mod questions;
mod reading;
mod release;
mod rounds;
mod snapshots;
mod solve;
mod support;
mod terms;
mod words;
