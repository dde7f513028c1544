//! What a game's source calls things, as plain values.

use mg_graph::{Meaning, Wording};

/// The two headings of players; that of the weights; what those mean, with any ranks or donors; and whether names
/// have their side in front. Users' pickles hold this.
pub type Words = ([Option<String>; 2], Option<String>, String, Ranks, Donors, bool);
type Ranks = Vec<((String, String), usize)>;
type Donors = Vec<((String, Option<String>), String)>;

pub fn words_of(wording: &Wording) -> Words {
    let Wording { ends, weight, meaning, has_tagged_names } = wording.clone();
    let (kind, ranks, donors) = match meaning {
        Meaning::Amounts => ("amounts", Vec::new(), Vec::new()),
        Meaning::Ranks => ("ranks", Vec::new(), Vec::new()),
        Meaning::MutualRanks(ranks) => ("mutual ranks", Vec::from_iter(ranks), Vec::new()),
        Meaning::Exchanges(donors) => ("exchanges", Vec::new(), Vec::from_iter(donors)),
    };
    (ends, weight, kind.to_owned(), ranks, donors, has_tagged_names)
}

pub fn wording_of((ends, weight, kind, ranks, donors, has_tagged_names): Words) -> Wording {
    let meaning = match &*kind {
        "ranks" => Meaning::Ranks,
        "mutual ranks" => Meaning::MutualRanks(ranks.into_iter().collect()),
        "exchanges" => Meaning::Exchanges(donors.into_iter().collect()),
        _ => Meaning::Amounts,
    };
    Wording { ends, weight, meaning, has_tagged_names }
}
