//! What people call a row or a column that is no player.

use std::sync::LazyLock;

use hashbrown::HashMap;

use crate::io::formats::table::remarks::REMARK_WORDS;
use crate::io::formats::table::vocabulary;
use crate::io::plumbing::weight_column::{among, words};

/// The surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Hint {
    /// `Total`, `Average`.
    Summary,
    /// `Comment`.
    Remark,
    /// `Reserve price`, `Budget`.
    Attribute,
    /// `ID`.
    Index,
    /// `Max`, `Best Buy`: as likely a name.
    Faint,
}

const SUMMARIES: &str = "total totals sum sums subtotal average averages avg mean median stdev std stddev summe \
    gesamt mittelwert durchschnitt somme moyenne totale promedio suma σ";
const ATTRIBUTES: &str = "reserve reserves reservation price prices cost costs budget budgets capacity capacities \
    supply demand limit quota minimum maximum asking outside age year rank count weight value values valuation \
    quantity qty stock salary wage fee rent deposit size area income bid bids highest lowest winner availability \
    available required requirement hours score amount variance margin slack priority date phone zip postcode \
    floor appraisal estimate ask seats slots units places spots cheapest dearest prezzo preço цена 底价 价格 höchstgebot startgebot \
    preis mindestpreis kosten kapazität angebot nachfrage bedarf alter jahr prix offre demande precio oferta demanda";
const INDICES: &str = "id ids no nr num number index idx code key ref serial rowid uid unnamed nummer matrikelnummer código codigo número numero 学号 编号";
const FAINT: &str = "max min best top all overall sd range";
/// They add nothing to a label, and do not make it a name.
const FILLERS: &str = "of per the in by for s row column col grand opening starting start list option options second \
    first own unit eur usd gbp lot";

static WORDS: LazyLock<HashMap<&str, Option<Hint>>> = LazyLock::new(|| {
    let lists = [
        (FILLERS, None),
        (FAINT, Some(Hint::Faint)),
        (INDICES, Some(Hint::Index)),
        (ATTRIBUTES, Some(Hint::Attribute)),
        (REMARK_WORDS, Some(Hint::Remark)),
        (SUMMARIES, Some(Hint::Summary)),
    ];
    lists.into_iter().flat_map(|(list, hint)| list.split(' ').map(move |word| (word, hint))).collect()
});

impl Hint {
    pub(super) fn of(label: &str) -> Option<Self> {
        Self::with_word(label).map(|(hint, _)| hint)
    }

    /// Also gives the word that hints.
    pub(super) fn with_word(label: &str) -> Option<(Self, &'static str)> {
        if label.ends_with(['#', '№', '°']) || label.starts_with("Unnamed: ") || label == "S/N" {
            return Some((Self::Index, "#"));
        }
        // The margins of a transport table in a textbook.
        if matches!(label, "a_i" | "b_j" | "s_i" | "d_j") {
            return Some((Self::Attribute, "supply"));
        }
        let label = label.split(['(', '[']).next().unwrap_or_default();
        let words = words(label);
        let known = words.iter().filter_map(|word| WORDS.get_key_value(&**word));
        let (hint, word) = known.filter_map(|(&word, &hint)| Some((hint?, word))).min()?;
        // "Area 51" and "No 3" are numbered players, and "Total 2024" is not.
        if words.last().is_some_and(|last| last.len() < 4 && last.starts_with(char::is_numeric)) {
            return None;
        }
        let is_known = |word: &String| WORDS.contains_key(&**word) || vocabulary::names_players(word);
        let is_title_case = !label.split(' ').any(|word| word.starts_with(char::is_lowercase));
        // "Opening price" is a price, and "Stock room" is no stock.
        let is_head = words.last().is_some_and(|last| last == word)
            || hint == Self::Summary
            || among("reserve prezzo preço prix precio", word);
        let is_sure = match hint {
            _ if words.iter().all(is_known) => true,
            Self::Index => is_head && matches!(word, "id" | "ids" | "nr" | "number" | "nummer"),
            _ => is_head && !(is_title_case && label.contains(' ')),
        };
        Some((if is_sure { hint } else { Self::Faint }, word))
    }
}

/// Whether a label alone suggests that its row or column of a matrix is no player, as `Total` and `ID` do.
pub fn suggests_margin(label: &str) -> bool {
    Hint::of(label).is_some_and(|hint| hint != Hint::Faint)
}

/// Whether a label has a word such as "total" anywhere, as a spreadsheet's `Oak Total` has.
pub(super) fn mentions_summary(label: &str) -> bool {
    words(label).iter().any(|word| WORDS.get(&**word) == Some(&Some(Hint::Summary)))
}

/// What the labels of one series share: `Lot 1` and `Lot 2`, `A` and `B`, `Job A` and `Job B`, or `UK` and `NL`.
pub(super) fn series(label: &str) -> Option<String> {
    let mut words = words(label.split('(').next().filter(|it| !it.is_empty()).unwrap_or(label));
    let last = words.pop()?;
    let stem = words.join(" ");
    if last.starts_with(char::is_numeric) {
        Some(stem + " 1")
    } else if last.chars().count() == 1 {
        Some(stem + " a")
    } else {
        (label.len() <= 3 && label.bytes().all(|byte| byte.is_ascii_uppercase()))
            .then(|| label.len().to_string())
    }
}

/// The series of two or more labels, if they are all of one.
pub(super) fn common_series<'l>(mut labels: impl Iterator<Item = &'l str>) -> Option<String> {
    let first = series(labels.next()?)?;
    let mut rest = labels.take(100).peekable();
    (rest.peek().is_some() && rest.all(|label| series(label).as_ref() == Some(&first))).then_some(first)
}
