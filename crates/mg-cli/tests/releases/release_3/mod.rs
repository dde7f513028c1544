//! What release 3 added.

mod graph;
