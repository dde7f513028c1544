//! What the race and the criterion benchmarks share.

pub mod families;
pub mod flows;
pub mod hard;
pub mod networks;
