//! A pool as kep_solver gives it in JSON and XML: donors, each with their own recipient and their matches.

use super::Transplant;
use crate::io::plumbing::attributed::Value;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::text::clean;
use crate::io::plumbing::weight::Weight;
use crate::io::{Format, ReadError};

/// The keys of a pool that changes over time.
pub(super) const TIMES: [&str; 3] = ["arrival", "departure", "temporary_departures"];

#[derive(Default)]
pub(super) struct Pool<'a> {
    pub donors: Vec<Donor<'a>>,
    /// Those that the file lists. One without a donor is a player who can make no exchange.
    pub recipients: Vec<Value<'a>>,
    pub has_times: bool,
}

#[derive(Default)]
pub(super) struct Donor<'a> {
    pub name: Option<String>,
    pub paired: Vec<Value<'a>>,
    pub is_marked_altruistic: bool,
    pub matches: Vec<Match<'a>>,
}

pub(super) struct Match<'a> {
    pub recipient: Value<'a>,
    pub score: Value<'a>,
}

impl Donor<'_> {
    pub(super) fn is_altruist(&self) -> bool {
        self.is_marked_altruistic || self.paired.is_empty()
    }
}

impl Pool<'_> {
    pub(super) fn collect(
        self,
        text: &str,
        format: Format,
        collector: &mut Collector,
    ) -> Result<Reading, ReadError> {
        if let Some(second) = self.donors.iter().find_map(|donor| donor.paired.get(1)) {
            let cause = "a donor is paired with at most one recipient; remove the others";
            return Err(ReadError::invalid(cause).at_offset(text, second.at));
        }
        let player = |id: &Value, collector: &mut Collector| collector.names().find_or_add(&clean(&id.text));
        let paired = || self.donors.iter().filter(|donor| !donor.is_altruist());
        for recipient in paired().map(|donor| &donor.paired[0]).chain(&self.recipients) {
            player(recipient, collector)?;
        }
        let mut transplants = Vec::new();
        for (place, donor) in paired().enumerate() {
            let giver = player(&donor.paired[0], collector)?;
            for Match { recipient, score } in &donor.matches {
                let score = collector
                    .weight(&score.text, || Weight::parse(&score.text))
                    .map_err(|error| error.at_offset(text, score.at))?;
                let transplant = Transplant::new([giver, player(recipient, collector)?], &score);
                transplants.extend(transplant.map(|it| it.by(place)));
            }
        }
        if self.has_times {
            collector
                .note("ignored the times of arrival and departure, so all pairs are in the pool at once");
        }
        let names = paired().map(|donor| donor.name.clone()).collect::<Option<Vec<_>>>().unwrap_or_default();
        super::collect(transplants, &names, self.donors.len() - paired().count(), format, collector)
    }
}
