//! The race of `cargo xtask bench`, with this crate's engines in it.

use mg_benches::race::{self, Entrant};
use mg_outsider::{NetworkSimplex, OneByOne};
use mg_solutions::Engine;

fn main() -> anyhow::Result<()> {
    race::main(&[Engine::Matching(&OneByOne), Engine::Flow(&NetworkSimplex)].map(Entrant::Engine))
}
