//! From the one-way transplants of a kidney pool to its two-way exchanges.

use super::collector::Collector;
use super::weight::Weight;
use crate::internal::Notation;
use crate::io::ReadError;
use crate::{Amount, Player};

/// Where the weights of exchanges come from, for the summary.
pub(in crate::io) const WEIGHTS: &str = "both transplants of each two-way exchange";

/// A transplant that a donor of one player can give to another.
pub(in crate::io) struct Transplant {
    ends: [Player; 2],
    score: Amount,
    notation: Notation,
}

impl Transplant {
    /// There is none with an infinite score.
    pub(in crate::io) fn new(ends: [Player; 2], score: &Weight) -> Option<Self> {
        Some(Self { ends, score: score.amount()?, notation: score.notation })
    }
}

/// Adds an edge for each two players who can give to each other. It is worth the best transplant of each way.
pub(in crate::io) fn collect(
    mut transplants: Vec<Transplant>,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    let best_first = |a: &Amount, b: &Amount| if collector.options.minimize { a.cmp(b) } else { b.cmp(a) };
    transplants.sort_unstable_by(|a, b| a.ends.cmp(&b.ends).then_with(|| best_first(&a.score, &b.score)));
    transplants.dedup_by_key(|transplant| transplant.ends);
    for Transplant { ends: [u, v], score, notation } in
        transplants.iter().filter(|it| it.ends[0] < it.ends[1])
    {
        if let Ok(back) = transplants.binary_search_by_key(&[*v, *u], |transplant| transplant.ends) {
            let back = &transplants[back];
            let weight = Weight::new(score + &back.score, back.notation.max(*notation));
            // Each pair comes once, so no message will need its line.
            collector.add_edge([*u, *v], Some(weight), 1)?;
        }
    }
    Ok(())
}
