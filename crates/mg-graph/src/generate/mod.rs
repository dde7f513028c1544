//! Families of games for tests, benchmarks and simulation studies.
//!
//! The same arguments give the same game on every platform. Players are named `1`, `2`, …, or in a market `r1`, …
//! and `c1`, …. Weights are whole numbers from 1 to `max_weight`, so a `max_weight` of 1 gives unit weights.
//!
//! ```
//! let game = mg_graph::generate::sparse(1_000, 5_000, 100, 7)?;
//! assert_eq!((game.player_count(), game.edge_count()), (1_000, 5_000));
//! # Ok::<(), mg_graph::Error>(())
//! ```

mod fixed;
mod kidney;
mod plane;
mod random;

pub use fixed::{clique_and_star, independent_set_reduction, product, triangle_chain};
pub use kidney::kidney;
pub use plane::{euclidean, geometric};
pub use random::{market, node_weighted, planted, sparse};

use crate::memory::has_room_for;
use crate::{Error, Game, GameBuilder, Player, limits};

/// About what the builder takes at its peak.
const BYTES_PER_PLAYER: u64 = 80;
const BYTES_PER_EDGE: u64 = 48;

/// About what a family takes that lists its pairs before it builds them.
const BYTES_PER_DRAWN_EDGE: u64 = 110;

fn require(holds: bool, message: impl FnOnce() -> String) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Parameters(message())) }
}

/// Refuses a size beyond the limits or the memory, before anything is allocated.
fn require_size(players: u128, edges: u128) -> Result<(), Error> {
    if players > limits::PLAYERS as u128 {
        Err(Error::TooManyPlayers)
    } else if edges > limits::EDGES as u128 {
        Err(Error::TooManyEdges)
    } else {
        require_memory(BYTES_PER_PLAYER * players as u64 + BYTES_PER_EDGE * edges as u64)
    }
}

/// Like [`require_size`], for edges that are drawn from so many pairs.
fn require_draw(players: u128, edges: usize, pairs: u128) -> Result<(), Error> {
    require_size(players, edges as u128)?;
    require_room(edges, pairs)?;
    require_memory(BYTES_PER_PLAYER * players as u64 + BYTES_PER_DRAWN_EDGE * edges as u64)
}

fn require_memory(bytes: u64) -> Result<(), Error> {
    require(has_room_for(bytes), || {
        let gigabytes = bytes as f64 / 1e9;
        format!(
            "this game takes about {gigabytes:.1} GB of memory to make, more than the system grants; ask for a smaller one"
        )
    })
}

fn require_room(edges: usize, pairs: u128) -> Result<(), Error> {
    require(edges as u128 <= pairs, || {
        format!("these players form only {pairs} pairs, not {edges}; ask for fewer edges or more players")
    })
}

fn require_weight(max_weight: u64) -> Result<(), Error> {
    require(max_weight > 0, || "the greatest weight must be at least 1".to_owned())
}

fn pairs_among(players: u128) -> u128 {
    players.saturating_mul(players.saturating_sub(1)) / 2
}

/// The game on players `1` to `players`, with edges given by index.
fn numbered(players: usize, edges: impl IntoIterator<Item = (usize, usize, u64)>) -> Result<Game, Error> {
    let mut builder = Game::builder();
    builder.add_numbered("", players)?;
    finish(builder, edges)
}

/// The market with these sides, with edges given by row and column.
fn two_sided(
    rows: usize,
    columns: usize,
    edges: impl IntoIterator<Item = (usize, usize, u64)>,
) -> Result<Game, Error> {
    let mut builder = Game::builder();
    builder.add_numbered("r", rows)?;
    builder.add_numbered("c", columns)?;
    let edges = edges.into_iter().map(|(row, column, weight)| (row, rows + column, weight));
    Ok(finish(builder, edges)?.with_rows(rows))
}

fn finish(
    mut builder: GameBuilder,
    edges: impl IntoIterator<Item = (usize, usize, u64)>,
) -> Result<Game, Error> {
    for (u, v, weight) in edges {
        builder.add_edge(Player::new(u), Player::new(v), weight)?;
    }
    builder.build()
}
