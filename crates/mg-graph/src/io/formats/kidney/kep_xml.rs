//! The XML of kep_solver: in `data`, an `entry` for each donor, with `sources` and `matches` as in its older JSON.

use super::donors::{Donor, Match, Pool, TIMES};
use crate::io::plumbing::attributed::Value;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::text::{quoted, trim};
use crate::io::plumbing::weight::is_digits;
use crate::io::plumbing::xml::{Element, Xml};
use crate::io::{Format, ReadError};

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let (mut xml, root) = Xml::enter(text, "data", "a kidney pool in XML")?;
    let (mut pool, mut other) = (Pool::default(), None);
    while let Some(element) = xml.child()? {
        if element.name() == "entry" || element.has_any(&["donor_id"]) {
            let name = xml.attribute(&element, "donor_id")?;
            let donor = read_donor(&mut xml, &mut pool.has_times)?;
            pool.donors.push(Donor { name, ..donor });
        } else {
            other.get_or_insert_with(|| quoted(element.name()));
            xml.skip()?;
        }
    }
    if pool.donors.iter().all(Donor::is_altruist) {
        let cause = "this XML is not a kidney pool, since no <entry> has a recipient in <sources>; add them, or export \
            a graph as GraphML or CSV";
        return Err(xml.fault(root.at, cause));
    }
    if let Some(name) = other {
        collector.note(format!("skipped what is not a donor's entry, such as {name}"));
    }
    pool.collect(text, Format::KepXml, collector)
}

fn read_donor<'a>(xml: &mut Xml<'a>, has_times: &mut bool) -> Result<Donor<'a>, ReadError> {
    let mut donor = Donor::default();
    while let Some(element) = xml.child()? {
        match element.name() {
            "sources" => {
                while let Some(source) = xml.child()? {
                    donor.paired.push(read_id(xml, &source)?);
                }
            }
            "matches" => {
                while let Some(transplant) = xml.child()? {
                    donor.matches.push(read_match(xml, &transplant)?);
                }
            }
            "source" => donor.paired.push(read_id(xml, &element)?),
            "match" => donor.matches.push(read_match(xml, &element)?),
            "altruistic" => {
                donor.is_marked_altruistic = trim(&xml.content(None)?.text).eq_ignore_ascii_case("true")
            }
            name => {
                *has_times |= TIMES.contains(&name);
                xml.skip()?;
            }
        }
    }
    Ok(donor)
}

fn read_match<'a>(xml: &mut Xml<'a>, transplant: &Element) -> Result<Match<'a>, ReadError> {
    let (mut recipients, mut scores) = (Vec::new(), Vec::new());
    while let Some(element) = xml.child()? {
        match element.name() {
            "recipient" => recipients.push(read_id(xml, &element)?),
            "score" => scores.push(xml.content(None)?),
            _ => xml.skip()?,
        }
    }
    match (<[_; 1]>::try_from(recipients), <[_; 1]>::try_from(scores)) {
        (Ok([recipient]), Ok([score])) => Ok(Match { recipient, score }),
        _ => Err(xml.fault(transplant.at, "a match has one <recipient> and one <score>; correct this one")),
    }
}

fn read_id<'a>(xml: &mut Xml<'a>, element: &Element) -> Result<Value<'a>, ReadError> {
    let id = xml.content(None)?;
    if trim(&id.text).is_empty() {
        return Err(xml.fault(element.at, "this element names no recipient; add the id, or remove it"));
    }
    // As in JSON, 7.0 is the id 7.
    Ok(match trim(&id.text).split_once('.') {
        Some((whole, decimals)) if is_digits(whole) && decimals.bytes().all(|digit| digit == b'0') => {
            Value { text: whole.to_owned().into(), at: id.at }
        }
        _ => id,
    })
}
