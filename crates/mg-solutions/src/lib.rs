//! Exact solutions of matching games: can the money be split so that nobody walks away, and what split is fairest?
//!
//! A coalition is worth the heaviest matching among its players. Nothing here lists coalitions unless it says so.
//!
//! ```
//! use mg_solutions::{Core, Game, core, nucleolus};
//!
//! let game = Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5), ("ann", "cy", 4)])?;
//! match core(&game) {
//!     Core::NonEmpty(stable) => println!("stable: {}", stable.allocation()),
//!     Core::Empty(witness) => assert_eq!(witness.gap().to_string(), "1"),
//! }
//! let fair = nucleolus(&game);
//! assert_eq!(fair.allocation().to_string(), "[8/3, 11/3, 2/3]");
//! fair.check(&game)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod allocation;
mod audit;
mod balance;
mod blocking_pairs;
mod blocking_value;
mod contributions;
mod control;
mod cut;
mod digraph;
mod error;
mod flow;
mod least_core;
mod matchings;
mod nucleolus;
mod nucleon;
mod ranges;
mod sequence;
mod slacks;
mod stability;
mod sweep;
mod table;
mod tangents;
mod toggle;
pub mod verify;

pub use allocation::Allocation;
pub use audit::{Audit, audit, audit_with};
pub use blocking_pairs::{AtMost, BlockingPairs, blocking_pairs, blocking_pairs_at_most};
pub use blocking_value::{BLOCKING_VALUE_ALGORITHMS, BlockingValue, BlockingValueAlgorithm, blocking_value};
pub use contributions::{Contributions, Estimate, Sampling, banzhaf, banzhaf_with, shapley, shapley_with};
pub use control::{Control, Progress};
pub use error::Error;
pub use least_core::{LeastCore, least_core, least_core_with};
#[doc(no_inline)]
pub use mg_graph::{Amount, Edge, Game, Player, Side};
#[doc(no_inline)]
pub use mg_matching::{HalfMatching, Matching};
pub use nucleolus::{NUCLEOLUS_ALGORITHMS, Nucleolus, NucleolusAlgorithm, nucleolus, nucleolus_with};
pub use nucleon::{nucleon, nucleon_with};
pub use ranges::{Ranges, core_vertices, core_vertices_with, ranges, ranges_with};
pub use stability::{Core, Stable, Subsidy, Witness, core, stable, subsidy};
pub use table::{Coalition, CoalitionOrder, CoalitionTable, TableLeastCore};
