//! Telling a footnote from a player's name.

use super::cell_kinds::{has_digits, is_number};
use super::layout::Role;
use crate::io::plumbing::weight_column::{among, words};

pub(super) const REMARK_WORDS: &str = "source sources note notes nb comment comments remark remarks legend footnote \
    description status updated confidential draft provisional quelle hinweis anmerkung bemerkung kommentar anmerkungen bemerkungen fuente fonte nota notas observaciones remarque remarques 资料来源 来源 注 备注";

/// Whether a text says itself that it is a remark, as `Source: survey` and `* estimated` do.
pub(super) fn is_announced(text: &str) -> bool {
    let lead = text.split_once([':', '：']).map(|(lead, _)| words(lead).concat());
    let is_bracketed = text.starts_with('[') && text.ends_with(']');
    lead.is_some_and(|lead| among(REMARK_WORDS, &lead))
        || (text.starts_with(['*', '†', '‡', '©']) || is_bracketed) && text.contains(' ')
}

/// Like [`is_announced`], or a phrase with a word that footnotes have and names do not.
pub(super) fn is_footnote(text: &str) -> bool {
    const WORDS: &str = "figures values amounts prices weights numbers euros dollars thousands millions calculations \
        estimates estimated rounded updated Prepared Compiled Darstellung EUR USD GBP";
    let mut words = text.split(' ').take(30).map(|word| word.trim_matches(|c: char| !c.is_alphabetic()));
    is_announced(text) || text.contains(' ') && words.any(|word| among(WORDS, word))
}

/// Whether a text has the punctuation of a remark.
pub(super) fn is_marked(text: &str) -> bool {
    let is_numbered = || {
        let (number, _) = text.split_once(") ")?;
        Some(number.trim_start_matches('(').len() == 1)
    };
    is_announced(text)
        || text.contains(": ")
        || text.contains(" = ")
        || text.contains('：')
        || text.ends_with(':')
        || text.starts_with(['*', '†', '‡', '¹', '²'])
        || text.starts_with('(') && text.ends_with(')')
        || is_numbered() == Some(true)
}

/// Whether a text has the small words of a sentence. Those that names have, such as "of" and "van", do not count.
pub(super) fn is_sentence(text: &str) -> bool {
    const WORDS: &str = "in is are was were be by from as per not no all on to with for means only see has have \
        sind ist alle en sont";
    let mut later = text.split(' ').skip(1).take(30);
    later.clone().count() > 1 && later.any(|word| among(WORDS, word))
}

/// Whether a text may be a whole row, under another delimiter than the table's.
pub(super) fn is_unsplit_row(text: &str) -> bool {
    let words: Vec<_> = text.split(' ').take(4).collect();
    text.contains([',', ';', '\t']) || matches!(words[..], [_, _, last] if is_number(last))
}

/// What the names of a table look like. A remark has something that none of them has.
#[derive(Default)]
pub(super) struct Style {
    has_marks: bool,
    has_sentences: bool,
    has_small_words: bool,
    has_digits: bool,
    most_words: usize,
}

impl Style {
    pub(super) fn of<'n>(names: impl Iterator<Item = &'n str>) -> Self {
        names.fold(Self::default(), |style, name| Self {
            has_marks: style.has_marks || is_marked(name),
            has_sentences: style.has_sentences || is_sentence(name),
            has_small_words: style.has_small_words || has_small_words(name),
            has_digits: style.has_digits || has_digits(name),
            most_words: style.most_words.max(word_count(name)),
        })
    }

    pub(super) fn is_announced(&self, text: &str) -> bool {
        !self.has_marks && is_announced(text)
    }

    pub(super) fn is_remark(&self, text: &str) -> bool {
        !self.has_marks && is_marked(text) || !self.has_sentences && is_sentence(text)
    }

    /// The role of a row that holds this text alone. It is apart if an empty row divides it from the data.
    pub(super) fn role_of_lone(&self, text: &str, is_apart: bool) -> Role {
        let surplus = word_count(text).saturating_sub(self.most_words);
        let is_phrase = surplus > 0 && (!self.has_small_words && has_small_words(text) || is_footnote(text));
        let is_dated = surplus > 0 && !self.has_digits && has_digits(text);
        if self.is_remark(text)
            || is_phrase
            || among(REMARK_WORDS, &text.to_lowercase())
            || is_apart && surplus > 1
        {
            Role::Remark
        } else if is_footnote(text)
            || is_dated
            || surplus > 1 && !is_full_name(text)
            || is_apart && surplus > 0
        {
            Role::Doubtful
        } else {
            Role::Data
        }
    }
}

/// Whether a text has a word in small letters that a name would not have.
fn has_small_words(text: &str) -> bool {
    const PARTICLES: &str = "of van von de der den la le da di du del bin al and the";
    let is_small = |word: &str| word.starts_with(char::is_lowercase) && !among(PARTICLES, word);
    text.split(' ').skip(1).take(30).any(is_small) || text.starts_with(char::is_lowercase)
}

fn is_full_name(text: &str) -> bool {
    !has_small_words(text) && text.split(' ').any(|word| word.starts_with(char::is_lowercase))
}

fn word_count(text: &str) -> usize {
    text.split(' ').take(100).count()
}
