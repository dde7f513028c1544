#![doc = include_str!("../README.md")]
//!
//! A [`Game`] is validated once, when it is built, and never changes. Its weights are [`Amount`]s, so `0.1` is
//! one tenth and `1/3` is one third.
//!
//! Games also come from a [`GameBuilder`], from a matrix ([`Game::from_market`], [`Game::from_adjacency`]) and
//! from the seeded families in [`generate`]. Costs, and other weights that may be negative, go into a [`Network`], or
//! with names into a [`SignedGame`]. [`Points`] stand for all their pairs, and list none.
//!
//! With the feature `serde`, an amount is stored as its exact text, such as `"-2/5"`, and may also be read from a
//! number. A game is its `players`, which are names, and its `edges`, each as two indices and an amount. A network
//! has a count as its `players`. What is read is validated like anything else that is built.

mod amount;
mod builder;
mod error;
mod game;
pub mod generate;
mod indices;
#[doc(hidden)]
pub mod internal;
#[cfg(feature = "io")]
pub mod io;
pub mod limits;
mod matrix;
pub mod memory;
mod names;
mod network;
mod numeral;
pub mod points;
#[cfg(feature = "serde")]
mod serial;
mod side;
mod signed_game;
mod store;
mod structure;
mod surplus;
pub mod text;
mod wording;

pub use amount::{Amount, IntoAmount};
pub use builder::{Duplicates, GameBuilder, Skipped};
pub use error::{AmountError, Error};
pub use game::Game;
pub use indices::{Edge, Player};
/// The version of ndarray whose matrices this crate accepts.
pub use ndarray;
pub use network::Network;
pub use numeral::Notation;
pub use points::Points;
pub use side::{Side, Sides};
pub use signed_game::SignedGame;
pub use wording::{Meaning, Wording};
