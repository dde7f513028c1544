//! The testbed: families of instances, and the [`race`], in which another crate's algorithms can take part.

mod clouds;
pub mod families;
pub mod flows;
pub mod hard;
pub mod networks;
mod programs;
pub mod race;
