//! The pairs of infinite weight, and what becomes of one that also has a finite weight.

use crate::{Duplicates, GameBuilder, Player};

#[derive(Default)]
pub(in crate::io) struct Forbidden(Vec<Ban>);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ban {
    /// The earlier player first.
    pair: [Player; 2],
    line: usize,
    is_negative: bool,
}

/// A pair is forbidden on this line, and is also the edge at this position among those given.
pub(in crate::io) struct Contradiction {
    pub pair: [Player; 2],
    pub position: usize,
    pub line: usize,
}

impl Forbidden {
    pub(in crate::io) fn add(&mut self, [u, v]: [Player; 2], is_negative: bool, line: usize) {
        self.0.push(Ban { pair: [u.min(v), u.max(v)], line, is_negative });
    }

    pub(in crate::io) fn len(&self) -> usize {
        self.0.len()
    }

    /// Removes the edges whose combined weight is infinite. Without a rule to combine by, it gives the first instead.
    pub(in crate::io) fn enforce(
        self,
        builder: &mut GameBuilder,
        rule: Option<Duplicates>,
    ) -> Option<Contradiction> {
        let Self(mut bans) = self;
        let finite_wins =
            |ban: &Ban| rule == Some(if ban.is_negative { Duplicates::Max } else { Duplicates::Min });
        bans.retain(|ban| ban.pair[0] != ban.pair[1] && !finite_wins(ban));
        if bans.is_empty() {
            return None;
        }
        bans.sort_unstable();
        let mut first = None;
        builder.retain_edges(|position, pair| {
            let Ok(ban) = bans.binary_search_by_key(&pair, |ban| ban.pair) else { return true };
            first.get_or_insert(Contradiction { pair, position, line: bans[ban].line });
            false
        });
        first.filter(|_| rule.is_none())
    }
}
