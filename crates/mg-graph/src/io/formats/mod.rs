//! One module for each family of formats. What they share is in [`plumbing`](super::plumbing).

#[cfg(feature = "dimacs")]
pub(super) mod dimacs;
#[cfg(feature = "gml")]
pub(super) mod gml;
#[cfg(feature = "graphml")]
pub(super) mod graphml;
#[cfg(any(feature = "node-link", feature = "kidney"))]
pub(super) mod json_game;
#[cfg(feature = "kidney")]
pub(super) mod kidney;
#[cfg(feature = "matrix-market")]
pub(super) mod matrix_market;
#[cfg(feature = "node-link")]
pub(super) mod node_link;
#[cfg(feature = "pajek")]
pub(super) mod pajek;
#[cfg(feature = "csv")]
pub(super) mod table;
