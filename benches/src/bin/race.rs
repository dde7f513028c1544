//! The race of the registered algorithms.

fn main() -> anyhow::Result<()> {
    mg_benches::race::main(&[])
}
