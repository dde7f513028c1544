//! The JSON of kep_solver. The older layout keeps its donors in `data`, with `sources` and `matches`; the newer
//! keeps them in `donors`, with `paired_recipients` and `outgoing_transplants`. Its YAML, once turned into JSON, has
//! `recipients` and `matches`.

use super::donors::{Donor, Match, Pool, TIMES};
use crate::io::plumbing::attributed::Value;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::json::{Json, Object};
use crate::io::plumbing::text::counted;
use crate::io::{Format, ReadError};

pub(in crate::io) fn read(outer: &Object, collector: &mut Collector) -> Result<Reading, ReadError> {
    let (donors, paired) = match outer.get("donors") {
        Some(donors) => (donors, "paired_recipients"),
        None => (outer.required("data")?, "sources"),
    };
    let has_times = |person: &Object| TIMES.iter().any(|key| person.get(key).is_some());
    let mut pool = Pool::default();
    for (key, donor) in items(donors)? {
        let donor = donor.object()?;
        pool.has_times |= has_times(&donor);
        let id = donor.get("id").and_then(|id| id.id().ok()).map(|id| id.text.into_owned());
        pool.donors.push(Donor { name: id.or(key), ..read_donor(&donor, paired)? });
    }
    if !pool.donors.is_empty() && pool.donors.iter().all(Donor::is_altruist) {
        return Err(donors
            .fault(format!("no donor has a recipient under \"{paired}\", so this is not a kidney pool")));
    }
    for (key, recipient) in outer.get("recipients").map_or(Ok(Vec::new()), items)? {
        pool.has_times |= recipient.is_object() && has_times(&recipient.object()?);
        let has_id = recipient.is_object() && recipient.object()?.get("id").is_some();
        pool.recipients.push(match key {
            Some(key) if !has_id => Value { text: key.into(), ..recipient.value()? },
            _ => recipient.object()?.required("id")?.id()?,
        });
    }
    if let Ok(failing @ [_, ..]) = outer.list("failing_transplants").as_deref() {
        collector.note(format!("took {} as possible", counted(failing.len(), "failing transplant")));
    }
    pool.collect(outer.whole.document, Format::KepJson, collector)
}

fn read_donor<'a>(object: &Object<'a>, paired: &str) -> Result<Donor<'a>, ReadError> {
    let mut donor = Donor {
        name: None,
        paired: object
            .list(either(object, [paired, "recipients"]))?
            .into_iter()
            .map(Json::id)
            .collect::<Result<_, _>>()?,
        is_marked_altruistic: object.get("altruistic").is_some_and(|value| value.raw == "true"),
        matches: Vec::new(),
    };
    if !donor.is_altruist() {
        for transplant in object.list(either(object, ["outgoing_transplants", "matches"]))? {
            let transplant = transplant.object()?;
            let recipient = transplant.required(either(&transplant, ["recipient", "recipient_id"]))?.id()?;
            donor.matches.push(Match { recipient, score: transplant.required("score")?.value()? });
        }
    }
    Ok(donor)
}

/// The usual key, unless only the other is there.
fn either<'k>(object: &Object, [usual, other]: [&'k str; 2]) -> &'k str {
    if object.get(usual).is_none() && object.get(other).is_some() { other } else { usual }
}

/// The values of an object with their keys, or the items of a list.
fn items(collection: Json) -> Result<Vec<(Option<String>, Json)>, ReadError> {
    Ok(if collection.is_array() {
        collection.array()?.into_iter().map(|item| (None, item)).collect()
    } else {
        collection.object()?.members.into_iter().map(|(key, item)| (Some(key), item)).collect()
    })
}
