//! What a game's source calls things.

use std::collections::BTreeMap;

/// The words in which answers about a game are given. They are no part of its identity, and decide nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wording {
    /// The headings of a pair's first and second player. In a market they name the sides.
    pub ends: [Option<String>; 2],
    /// The heading of the weights.
    pub weight: Option<String>,
    /// What the weights stand for.
    pub meaning: Meaning,
    /// Whether the two sides share labels, so that each name got its side in front, as in `r7` or `column Ann`.
    pub has_tagged_names: bool,
}

impl Wording {
    /// A player's name as the source spells it, for where its side is plain to see.
    pub fn label<'n>(&self, name: &'n str) -> &'n str {
        let label = ["row ", "column ", "r", "c"].into_iter().find_map(|tag| name.strip_prefix(tag));
        label.filter(|_| self.has_tagged_names).unwrap_or(name)
    }
}

/// What weights stand for. Players are given by name, so that it holds in a subgame too.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Meaning {
    /// Gains or costs.
    #[default]
    Amounts,
    /// Where one player ranks the other, from 1.
    Ranks,
    /// The sum of two ranks, each of which is here under the one who chooses and the one who is chosen.
    MutualRanks(BTreeMap<(String, String), usize>),
    /// The scores of two transplants. A donor who has a name is here under their own recipient: with the one to whom
    /// they give, or with `None` if they give wherever no other is listed.
    Exchanges(BTreeMap<(String, Option<String>), String>),
}
