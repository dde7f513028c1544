//! What the formats share: from bytes to text, from text to names and weights, and from those to a game.

pub(super) mod attributed;
pub(super) mod bytes;
pub(super) mod collector;
pub(super) mod decode;
pub(super) mod detect;
pub(super) mod direction;
pub(super) mod exchanges;
mod forbidden;
pub(super) mod foreign;
pub(super) mod grid;
pub(super) mod headings;
#[cfg(any(feature = "node-link", feature = "kidney"))]
pub mod json;
pub(super) mod lines;
mod neighbour_lists;
pub(super) mod numbered;
pub(super) mod output;
pub(super) mod payoffs;
pub(super) mod sides;
pub(super) mod text;
pub(super) mod vocabulary;
pub(super) mod weight;
pub(super) mod weight_column;
pub(super) mod words;
#[cfg(any(feature = "gexf", feature = "graphml", feature = "kidney"))]
pub(super) mod xml;
