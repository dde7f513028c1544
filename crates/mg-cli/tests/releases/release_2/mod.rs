//! What release 2 added. `mg_lp` gained nothing.

mod graph;
mod matching;
mod results;
mod solutions;
