//! From the one-way transplants of a kidney pool to its two-way exchanges.

use std::collections::BTreeMap;

use super::weight::Weight;
use crate::names::Names;
use crate::{Amount, Notation, Player};

/// Where the weights of exchanges come from, for the summary.
pub(in crate::io) const WEIGHTS: &str = "both transplants of each two-way exchange";

/// A transplant that a donor of one player can give to another.
pub(in crate::io) struct Transplant {
    ends: [Player; 2],
    score: Amount,
    notation: Notation,
    /// The donor's place among those of a file that lists them.
    donor: usize,
}

impl Transplant {
    /// There is none with an infinite score.
    pub(in crate::io) fn new(ends: [Player; 2], score: &Weight) -> Option<Self> {
        Some(Self { ends, score: score.amount()?, notation: score.notation, donor: 0 })
    }

    #[cfg(feature = "kidney")]
    pub(in crate::io) fn by(self, donor: usize) -> Self {
        Self { donor, ..self }
    }
}

/// Leaves the best transplant of each way, sorted by its ends. Of equal donors, the earlier gives.
pub(super) fn keep_best(transplants: &mut Vec<Transplant>, less_is_better: bool) {
    let best_first = |a: &Amount, b: &Amount| if less_is_better { a.cmp(b) } else { b.cmp(a) };
    transplants.sort_unstable_by(|a, b| {
        a.ends.cmp(&b.ends).then_with(|| best_first(&a.score, &b.score)).then(a.donor.cmp(&b.donor))
    });
    transplants.dedup_by_key(|transplant| transplant.ends);
}

/// Each two players who can give to each other, and the sum of those two transplants.
pub(super) fn pair_up(best: &[Transplant]) -> impl Iterator<Item = ([Player; 2], Weight)> {
    best.iter().filter(|it| it.ends[0] < it.ends[1]).filter_map(
        |Transplant { ends: [u, v], score, notation, .. }| {
            let back = &best[best.binary_search_by_key(&[*v, *u], |it| it.ends).ok()?];
            Some(([*u, *v], Weight::new(score + &back.score, back.notation.max(*notation))))
        },
    )
}

/// Who gives, as [`Meaning::Exchanges`](crate::Meaning::Exchanges) holds that.
pub(super) fn donors(
    best: &[Transplant],
    donors: &[String],
    players: &Names,
) -> BTreeMap<(String, Option<String>), String> {
    let (mut found, name) = (BTreeMap::new(), |player| players.get(player).to_owned());
    for run in best.chunk_by(|a, b| a.ends[0] == b.ends[0]).filter(|_| !donors.is_empty()) {
        let others = run.iter().filter(|it| it.donor != run[0].donor).map(|it| (Some(name(it.ends[1])), it));
        for (recipient, transplant) in [(None, &run[0])].into_iter().chain(others) {
            found.insert((name(transplant.ends[0]), recipient), donors[transplant.donor].clone());
        }
    }
    found
}
