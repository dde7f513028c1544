//! The tables that go with a game, and what people call their columns.

use crate::io::plumbing::words::{among, words};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::io) struct Kind {
    /// Whom a row is about.
    pub owner: &'static str,
    /// The heading of the values.
    pub noun: &'static str,
    /// Words that also make a heading theirs.
    synonyms: &'static str,
    pub holds: Holds,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::io) enum Holds {
    Names,
    Numbers,
    /// Numbers that may be left out. No missing row would then give away one that is wrongly passed over.
    SomeNumbers,
}

impl Kind {
    pub(super) const ALL: [Self; 7] = [
        Self::PAYOFFS,
        Self::GROUPS,
        Self::OPTIONS,
        Self::CAPACITIES,
        Self::QUANTITIES,
        Self::TARGETS,
        Self::CREDITS,
    ];

    pub(super) const PAYOFFS: Self =
        Self { owner: "player", noun: "payoff", synonyms: "", holds: Holds::Numbers };
    pub(super) const GROUPS: Self =
        Self { owner: "player", noun: "group", synonyms: "", holds: Holds::Names };
    pub(super) const OPTIONS: Self = Self {
        owner: "player",
        noun: "amount",
        synonyms: "reserve reserves reservation outside alone asking ask mindestpreis",
        holds: Holds::SomeNumbers,
    };
    pub(super) const CAPACITIES: Self = Self {
        owner: "player",
        noun: "capacity",
        synonyms: "capacity capacities vacancy vacancies places seats slots quota kapazität",
        holds: Holds::SomeNumbers,
    };
    pub(super) const QUANTITIES: Self = Self {
        owner: "player",
        noun: "quantity",
        synonyms: "quantity quantities units supply demand mass",
        holds: Holds::SomeNumbers,
    };
    pub(super) const TARGETS: Self = Self {
        owner: "group",
        noun: "amount",
        synonyms: "target targets share shares",
        holds: Holds::SomeNumbers,
    };
    pub(super) const CREDITS: Self = Self {
        owner: "group",
        noun: "amount",
        synonyms: "credit credits balance",
        holds: Holds::SomeNumbers,
    };

    pub(super) fn is_noun(self, heading: &str) -> bool {
        words(heading).concat().trim_end_matches('s') == self.noun
    }

    pub(super) fn is_synonym(self, heading: &str) -> bool {
        words(heading).iter().any(|word| among(self.synonyms, word)) && !self.heads_minimums(heading)
    }

    /// Whether it could have minimums, and a heading is `minimum` or the like. `minimum age` is not.
    pub(super) fn heads_minimums(self, heading: &str) -> bool {
        let is_filler = |word: &String| {
            among(self.synonyms, word) || among("required needed load size bound partners", word)
        };
        let rest = Vec::from_iter(words(heading).into_iter().filter(|word| !is_filler(word)));
        [Self::CAPACITIES, Self::QUANTITIES].contains(&self)
            && !rest.is_empty()
            && among("minimum minimums min atleast lower", &rest.concat())
    }

    pub(super) fn heads_values(self, heading: &str) -> bool {
        self.is_noun(heading) || self.is_synonym(heading)
    }

    /// Whether a heading belongs to the table that is easily given in place of this one.
    pub(super) fn is_mixed_up(self, heading: &str) -> bool {
        let twins = [[Self::OPTIONS, Self::CAPACITIES], [Self::TARGETS, Self::CREDITS]];
        let twins = twins.into_iter().find(|twins| twins.contains(&self));
        !self.heads_values(heading)
            && twins.is_some_and(|twins| {
                twins.iter().any(|it| it.is_synonym(heading)) || words(heading) == ["player"]
            })
    }
}
