//! The JSON of kep_solver. The older layout keeps its donors in `data`, with `sources` and `matches`; the newer
//! keeps them in `donors`, with `paired_recipients` and `outgoing_transplants`.

use super::Transplant;
use crate::Player;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::json::{Json, Object};
use crate::io::plumbing::text::clean;
use crate::io::plumbing::weight::Weight;
use crate::io::{Format, ReadError};

pub(in crate::io) fn read(outer: &Object, collector: &mut Collector) -> Result<Reading, ReadError> {
    let (donors, paired, matches) = match outer.get("donors") {
        Some(donors) => (donors, "paired_recipients", "outgoing_transplants"),
        None => (outer.required("data")?, "sources", "matches"),
    };
    let (mut gifts, mut altruists) = (Vec::new(), 0);
    for (_, donor) in items(donors)? {
        let donor = donor.object()?;
        let is_altruist = donor.get("altruistic").is_some_and(|value| value.raw == "true");
        match donor.list(paired)?[..] {
            [recipient] if !is_altruist => gifts.push((player(recipient, collector)?, donor.list(matches)?)),
            [] | [_] => altruists += 1,
            [_, second, ..] => {
                return Err(second.fault("a donor is paired with at most one recipient; remove the others"));
            }
        }
    }
    if gifts.is_empty() && altruists > 0 {
        return Err(donors
            .fault(format!("no donor has a recipient under \"{paired}\", so this is not a kidney pool")));
    }
    // A recipient without a donor is a player who can make no exchange.
    for (key, recipient) in outer.get("recipients").map_or(Ok(Vec::new()), items)? {
        match key {
            Some(id) => collector.names().find_or_add(&clean(&id))?,
            None => player(recipient.object()?.required("id")?, collector)?,
        };
    }
    let mut transplants = Vec::new();
    for (giver, matches) in gifts {
        for transplant in matches {
            let transplant = transplant.object()?;
            let score = transplant.required("score")?.value()?;
            let score = collector
                .weight(&score.text, || Weight::parse(&score.text))
                .map_err(|error| error.at_offset(outer.whole.document, score.at))?;
            let ends = [giver, player(transplant.required("recipient")?, collector)?];
            transplants.extend(Transplant::new(ends, &score));
        }
    }
    super::collect(transplants, altruists, Format::KepJson, collector)
}

/// The values of an object with their keys, or the items of a list.
fn items(collection: Json) -> Result<Vec<(Option<String>, Json)>, ReadError> {
    Ok(if collection.is_array() {
        collection.array()?.into_iter().map(|item| (None, item)).collect()
    } else {
        collection.object()?.members.into_iter().map(|(key, item)| (Some(key), item)).collect()
    })
}

/// An id may be the number 7 in one place, and "7" or 7.0 in another.
fn player(id: Json, collector: &mut Collector) -> Result<Player, ReadError> {
    let number = Weight::parse(id.raw).ok().and_then(|it| it.amount());
    let name = number.map_or_else(|| id.value().map(|id| id.text), |it| Ok(it.to_string().into()))?;
    Ok(collector.names().find_or_add(&clean(&name))?)
}
