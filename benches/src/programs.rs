//! The families of linear programs, by name.

use anyhow::{Result, bail};
use mg_graph::internal::Random;
use mg_lp::{Bounds, Model, Relation};

/// Least payments to this many variables under twice as many rows. Those of `cover` are the pairs of a graph, and those of
/// `general` have three terms with small factors.
pub fn program(family: &str, size: usize) -> Result<Model> {
    let (terms, largest_factor) = match family {
        "cover" => (2, 1),
        "general" => (3, 4),
        _ => bail!("there is no family of programs called {family}"),
    };
    let (random, mut model) = (&mut Random::new(1), Model::minimize());
    let variables = Vec::from_iter((0..size).map(|_| model.add_variable(1, Bounds::at_least(0))));
    for _ in 0..2 * size {
        let (first, step) = (random.below(size), 1 + random.below(size / terms));
        let term = |at| (variables[(first + at * step) % size], random.between(1, largest_factor));
        model.add_row(Vec::from_iter((0..terms).map(term)), Relation::AtLeast, random.between(1, 1_000))?;
    }
    Ok(model)
}
