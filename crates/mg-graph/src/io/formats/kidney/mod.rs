//! Kidney pools as games of two-way exchanges.
//!
//! A player is a recipient together with their donors. Two players have an edge when each can give to the other,
//! and it is worth the sum of the two transplants, each by the best donor. Altruistic donors take no part.

pub(in crate::io) mod kep;
pub(in crate::io) mod wmd;

use crate::internal::Notation;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::text::counted;
use crate::io::plumbing::weight::Weight;
use crate::io::{Format, ReadError};
use crate::{Amount, Player};

/// A transplant that a donor of one player can give to another.
struct Transplant {
    ends: [Player; 2],
    score: Amount,
    notation: Notation,
}

impl Transplant {
    /// There is none with an infinite score.
    fn new(ends: [Player; 2], score: &Weight) -> Option<Self> {
        Some(Self { ends, score: score.amount()?, notation: score.notation })
    }
}

fn collect(
    mut transplants: Vec<Transplant>,
    altruists: usize,
    format: Format,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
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
    if altruists > 0 {
        collector.notes.push(format!("left out {}", counted(altruists, "altruistic donor")));
    }
    let layout = if format == Format::Wmd { "PrefLib kidney pool" } else { "kep_solver kidney pool" };
    Ok(Reading::new(format, layout, Some("both transplants of each two-way exchange")))
}
