//! The objects of a stored result, from which each check takes the keys that it covers.
//!
//! What is still in an object when it is dropped goes to the [`Leftovers`], so no key can be overlooked.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt::Display;

use indexmap::IndexSet;
use mg_graph::Amount;
use mg_graph::io::json::Json;

use super::flaw::Flaw;
use crate::key::Key;

/// The keys that no check has taken, each with the path to its object.
#[derive(Default)]
pub(super) struct Leftovers {
    untaken: RefCell<IndexSet<(String, String)>>,
    /// Keys of ours that their command's proof does not claim to cover.
    excused: RefCell<Vec<String>>,
}

pub(super) struct Statements<'a> {
    /// Such as `certificate.matching.`; empty at the top.
    path: String,
    members: Vec<(String, Json<'a>)>,
    leftovers: &'a Leftovers,
}

impl Leftovers {
    /// The keys that are not ours to prove. Any other is a flaw.
    pub(super) fn unchecked(&self) -> Result<Vec<String>, Flaw> {
        let mut left = Vec::from_iter(self.untaken.take());
        left.sort_by_key(|(path, _)| path.len());
        let unchecked = |(path, name): (String, String)| match Key::named(&name, path.is_empty()) {
            Some(key) if !key.is_about_the_run() => {
                Err(Flaw::Unproven(format!("the certificate does not prove {path}{name}")))
            }
            _ => Ok(path + &name),
        };
        self.excused.take().into_iter().map(Ok).chain(left.into_iter().map(unchecked)).collect()
    }
}

impl<'a> Statements<'a> {
    pub(super) fn top(result: Json<'a>, leftovers: &'a Leftovers) -> Result<Self, Flaw> {
        Self::open(String::new(), result, leftovers)
    }

    fn open(path: String, object: Json<'a>, leftovers: &'a Leftovers) -> Result<Self, Flaw> {
        Ok(Self { path, members: distinct_members(object)?, leftovers })
    }

    /// Opens an object that was found under one of this one's keys.
    pub(super) fn inner(&self, key: Key, object: Json<'a>) -> Result<Self, Flaw> {
        Self::open(format!("{}{}.", self.path, key.name()), object, self.leftovers)
    }

    fn take(&mut self, key: Key) -> Option<Json<'a>> {
        let place = self.members.iter().position(|(name, _)| name == key.name())?;
        Some(self.members.remove(place).1)
    }

    /// Looks at a key that another check will take.
    pub(super) fn peek(&self, key: Key) -> Option<Json<'a>> {
        self.members.iter().find(|(name, _)| name == key.name()).map(|it| it.1)
    }

    /// Has a key named as unchecked.
    pub(super) fn leave_unchecked(&self, key: Key) {
        self.leftovers.excused.borrow_mut().push(format!("{}{}", self.path, key.name()));
    }

    /// Takes a key, if it is there, and has it named as unchecked.
    pub(super) fn pass_over(&mut self, key: Key) {
        if self.take(key).is_some() {
            self.leave_unchecked(key);
        }
    }

    /// Takes a key for which null means the same as its absence.
    pub(super) fn optional(&mut self, key: Key) -> Option<Json<'a>> {
        self.take(key).filter(|value| value.raw != "null")
    }

    pub(super) fn required(&mut self, key: Key) -> Result<Json<'a>, Flaw> {
        self.optional(key)
            .ok_or_else(|| Flaw::Unproven(format!("the result lacks {}{}", self.path, key.name())))
    }

    /// Takes a key that is true or false, and is false if it is absent.
    pub(super) fn says(&mut self, key: Key) -> Result<bool, Flaw> {
        Ok(self.optional(key).map(bool::read).transpose()?.unwrap_or(false))
    }

    pub(super) fn amount(&mut self, key: Key) -> Result<Amount, Flaw> {
        Ok(self.required(key)?.amount()?)
    }

    pub(super) fn object(&mut self, key: Key) -> Result<Self, Flaw> {
        let object = self.required(key)?;
        self.inner(key, object)
    }

    pub(super) fn optional_object(&mut self, key: Key) -> Result<Option<Self>, Flaw> {
        self.optional(key).map(|object| self.inner(key, object)).transpose()
    }

    /// Holds a key against what is proven, if the key is there.
    pub(super) fn agree<T: Stated>(&mut self, key: Key, proven: &T) -> Result<(), Flaw> {
        self.take(key).map_or(Ok(()), |stated| self.compare(key, stated, proven))
    }

    /// Holds a key that must be there against what is proven.
    pub(super) fn demand<T: Stated>(&mut self, key: Key, proven: &T) -> Result<(), Flaw> {
        let stated = self.required(key)?;
        self.compare(key, stated, proven)
    }

    fn compare<T: Stated>(&self, key: Key, stated: Json, proven: &T) -> Result<(), Flaw> {
        let stated = match (stated.raw != "null").then(|| T::read(stated)).transpose()? {
            Some(stated) if stated == *proven => return Ok(()),
            Some(stated) => stated.to_string(),
            None => "null".to_owned(),
        };
        Err(Flaw::Unproven(format!("{}{} must be {proven}, not {stated}", self.path, key.name())))
    }
}

impl Drop for Statements<'_> {
    fn drop(&mut self) {
        let left = self.members.drain(..).map(|(name, _)| (self.path.clone(), name));
        self.leftovers.untaken.borrow_mut().extend(left);
    }
}

/// Programs differ in which of two equal keys counts, so neither may.
pub(super) fn distinct_members(object: Json) -> Result<Vec<(String, Json)>, Flaw> {
    let members = object.object()?.members;
    let mut seen = HashSet::with_capacity(members.len());
    match members.iter().find(|(name, _)| !seen.insert(name)) {
        Some((name, value)) => Err(value.fault(format!("{name:?} is given twice; remove one")).into()),
        None => Ok(members),
    }
}

/// What a single key can state.
pub(super) trait Stated: PartialEq + Display + Sized {
    fn read(json: Json) -> Result<Self, Flaw>;
}

impl Stated for bool {
    fn read(json: Json) -> Result<Self, Flaw> {
        Ok(json.parse("true or false")?)
    }
}

impl Stated for usize {
    fn read(json: Json) -> Result<Self, Flaw> {
        Ok(json.parse("a whole number")?)
    }
}

impl Stated for Amount {
    fn read(json: Json) -> Result<Self, Flaw> {
        Ok(json.amount()?)
    }
}

impl Stated for String {
    fn read(json: Json) -> Result<Self, Flaw> {
        Ok(json.text()?.into_owned())
    }
}
