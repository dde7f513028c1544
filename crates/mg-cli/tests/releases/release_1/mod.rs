//! What release 1 (commit 786db9a) made public.

mod graph;
mod lp;
mod matching;
mod solutions;
