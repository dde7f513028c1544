//! The places of players and edges.

use crate::index_type;

index_type! {
    /// A player of one [`Game`](crate::Game): its place in the order in which the players were first named.
    pub Player
}

index_type! {
    /// An edge of one [`Game`](crate::Game): its place among the edges, which are sorted by their ends.
    pub Edge
}
