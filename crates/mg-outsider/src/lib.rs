//! Two engines that use only public items. Each is put under the nucleolus and the other answers by one call:
//!
//! ```
//! use mg_solutions::{Analysis, Control, Engine, Game};
//!
//! let game = Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5)])?;
//! let control = Control::default().with(Engine::Matching(&mg_outsider::OneByOne));
//! assert_eq!(Analysis::new(&game).nucleolus(&control)?.allocation().to_string(), "[1, 6, 0]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod network_simplex;
mod one_by_one;

pub use network_simplex::NetworkSimplex;
pub use one_by_one::OneByOne;
