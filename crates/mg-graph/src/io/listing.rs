//! The terms that give each player an entry, and the rules that give many the same.

use super::options::ReadOptions;
use super::plumbing::text::quoted;
use super::plumbing::words::{is_one_of, same_name};
use super::{Note, ReadError, Setting};
use crate::{Amount, Notation, Side, SignedGame};

/// A term with an entry for each player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    /// What a player earns or pays alone.
    OutsideOptions,
    /// How many different partners it may have, and must.
    Capacities,
    /// How many units it has or wants.
    Quantities,
}

/// What a [`Listing`] says of one player.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Its outside option, capacity or quantity. A capacity fits in a `usize`.
    pub amount: Amount,
    /// How many partners it must have.
    pub minimum: usize,
}

/// What a table that goes with a game holds, and how it was read.
#[derive(Clone, Debug)]
pub struct Listed<T> {
    /// Its entries.
    pub values: T,
    /// How any amounts among them were written.
    pub notation: Notation,
    /// What was left out.
    pub notes: Vec<Note>,
}

/// The entries of those players who have one, in the game's order.
pub type Entries = Listed<Vec<Option<Entry>>>;

impl<T> Listed<T> {
    /// The same table, with its entries in another form.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Listed<U> {
        Listed { values: convert(self.values), notation: self.notation, notes: self.notes }
    }
}

impl Entries {
    pub(super) fn none(player_count: usize) -> Self {
        Self { values: vec![None; player_count], notation: Notation::Whole, notes: Vec::new() }
    }

    /// These, where `earlier` stands in for any that is missing.
    #[must_use]
    pub fn over(mut self, earlier: Self) -> Self {
        self.values
            .iter_mut()
            .zip(earlier.values)
            .filter(|it| it.0.is_none())
            .for_each(|(own, it)| *own = it);
        Self { notation: self.notation.max(earlier.notation), ..self }
    }

    /// Each player's amount. One who is unlisted has an outside option of 0, or a capacity or a quantity of 1.
    pub fn amounts(&self, listing: Listing) -> Vec<Amount> {
        let usual = Amount::from(u8::from(listing != Listing::OutsideOptions));
        self.values.iter().map(|entry| entry.as_ref().map_or(&usual, |it| &it.amount).clone()).collect()
    }

    /// Each player's minimum.
    pub fn minimums(&self) -> Vec<usize> {
        self.values.iter().map(|entry| entry.as_ref().map_or(0, |it| it.minimum)).collect()
    }
}

impl Listing {
    /// All three.
    pub const ALL: [Self; 3] = [Self::OutsideOptions, Self::Capacities, Self::Quantities];

    /// What one entry is called.
    pub(super) fn noun(self) -> &'static str {
        ["outside option", "capacity", "quantity"][self as usize]
    }

    /// What they are all called.
    pub fn plural(self) -> &'static str {
        ["outside options", "capacities", "quantities"][self as usize]
    }

    /// The rows, columns and rules that the options give for it.
    pub fn names(self, options: &ReadOptions) -> &[String] {
        [&options.outside_options, &options.capacities, &options.quantities][self as usize]
    }

    /// The same, to change.
    pub fn names_mut(self, options: &mut ReadOptions) -> &mut Vec<String> {
        match self {
            Self::OutsideOptions => &mut options.outside_options,
            Self::Capacities => &mut options.capacities,
            Self::Quantities => &mut options.quantities,
        }
    }

    /// Whether a text has the form of a rule: `3` for everyone, `SIDE=3` for one side, or either with a range such as `1..3`.
    pub fn is_rule(text: &str) -> bool {
        ends(text.rsplit('=').next().unwrap_or_default()).is_some()
    }

    /// The entries of a [rule](Self::is_rule). Its side is `rows`, `columns`, `first`, `second`, a side's heading, or `all`.
    pub fn read_rule(self, text: &str, game: &SignedGame) -> Result<Entries, ReadError> {
        let refuse = |cause: String| ReadError::of_given(self.setting(text), format!("is refused: {cause}"));
        let (whom, value) = text.rsplit_once('=').unwrap_or(("all", text));
        let (least, most) = ends(value).ok_or_else(|| self.no_such(text))?;
        let entry = self.entry(least, most).map_err(refuse)?;
        let side = side_named(whom, game).map_err(refuse)?;
        let of_player =
            |player| side.is_none_or(|(side, sides)| sides[player] == side).then(|| entry.clone());
        let values = (0..game.network().player_count()).map(of_player).collect();
        Ok(Listed {
            values,
            notation: Notation::of(value.rsplit("..").next().unwrap_or(value)),
            notes: Vec::new(),
        })
    }

    /// The entry with these ends, or why they make none.
    pub(super) fn entry(self, least: Option<Amount>, most: Amount) -> Result<Entry, String> {
        let count = |noun: &str, amount: &Amount| {
            let fault = match amount.to_integer::<usize>() {
                Some(count) => return Ok(count),
                None if amount.is_negative() => "is negative",
                None if amount.is_integer() => "is too large",
                None => "is not a whole number",
            };
            let amount = quoted(&amount.exact_decimal().unwrap_or_else(|| amount.to_string()));
            Err(format!(
                "the {noun} {amount} {fault}; write how many partners the player may have, such as 0, 1 or 50"
            ))
        };
        let minimum = match (self, least) {
            (Self::Capacities, least) => {
                let (capacity, minimum) =
                    (count("capacity", &most)?, count("minimum", &least.unwrap_or_default())?);
                if minimum > capacity {
                    return Err(format!(
                        "the minimum {minimum} is above the capacity {capacity}; correct one"
                    ));
                }
                minimum
            }
            (_, Some(_)) => return Err("only capacities have a minimum; give one number".to_owned()),
            (Self::Quantities, None) if most.is_negative() => {
                return Err(
                    "the quantity is negative; give what either side has or wants as 0 or more".to_owned()
                );
            }
            _ => 0,
        };
        Ok(Entry { amount: most, minimum })
    }

    pub(in crate::io) fn setting(self, name: &str) -> Setting {
        [Setting::OutsideOptions, Setting::Capacities, Setting::Quantities][self as usize](name.to_owned())
    }

    /// Where players are numbered, a number is as likely to be meant for all.
    pub(super) fn refuse_numbered(self, name: &str) -> ReadError {
        let cause = format!(
            "{} also names a row or column of the matrix; write all={name} to give everyone that",
            quoted(name)
        );
        ReadError::ambiguous(cause).cure([Setting::Keep(name.to_owned())], "if that line is meant")
    }

    /// The name may have been meant as a file, too.
    pub(super) fn no_such(self, name: &str) -> ReadError {
        let heading = if self == Self::OutsideOptions { "amount" } else { self.noun() };
        let cause = format!(
            "is neither a file nor a row or column of a matrix or of points; give a table player,{heading}, a number, or a matrix's \
             heading, label or place, such as C:C or 7:7"
        );
        ReadError::of_given(self.setting(name), cause)
    }
}

/// The first row or column that the options name for any listing.
pub(super) fn first_named(options: &ReadOptions) -> Option<(Listing, &str)> {
    Listing::ALL.into_iter().find_map(|listing| Some((listing, listing.names(options).first()?.as_str())))
}

/// The two ends of `1..3`, or the one of `3`.
pub(super) fn ends(text: &str) -> Option<(Option<Amount>, Amount)> {
    match text.split_once("..") {
        Some((least, most)) => Some((Some(least.trim().parse().ok()?), most.trim().parse().ok()?)),
        None => Some((None, text.trim().parse().ok()?)),
    }
}

/// The side with this name beside each player's, or `None` for everyone.
fn side_named<'g>(name: &str, game: &'g SignedGame) -> Result<Option<(Side, &'g [Side])>, String> {
    let headings = game.wording().ends.each_ref().map(|heading| heading.as_deref().unwrap_or_default());
    let words = [headings, ["rows", "columns"], ["first", "second"], ["row", "column"]];
    let found =
        words.iter().find_map(|two| two.iter().position(|word| !word.is_empty() && same_name(word, name)));
    // The sides of a column of yes and no go by its heading, and by their values.
    let of_marks = ["1 yes true", "0 no false control controls"].map(|list| is_one_of(name, list));
    let found = found
        .or(of_marks.iter().position(|&it| it).filter(|_| headings[1] == format!("not {}", headings[0])));
    match (found, game.market()) {
        (Some(at), Some(sides)) => Ok(Some(([Side::Left, Side::Right][at], sides))),
        _ if same_name("all", name) => Ok(None),
        (_, None) => {
            Err("the game is not given as a market, so it has no sides; give one number, or a table"
                .to_owned())
        }
        (None, Some(_)) => {
            let own = headings.iter().filter(|it| !it.is_empty()).map(|it| format!("{}, ", quoted(it)));
            let own = own.collect::<String>();
            Err(format!(
                "no side is called {}; give one of {own}rows, columns, first and second",
                quoted(name)
            ))
        }
    }
}
