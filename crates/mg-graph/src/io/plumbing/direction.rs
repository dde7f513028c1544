//! What a file says on whether its weights are gains or costs. Evidence of costs only ever refuses.

use super::lines::lines;
use super::text::quoted;
use super::vocabulary::{names_time, says_costs};
use crate::io::{ReadError, Setting};

/// The first thing that tells counts, so readers go from the weight's own heading outwards.
#[derive(Clone, Default, PartialEq)]
pub(in crate::io) enum Direction {
    #[default]
    Unknown,
    Gains,
    /// With the evidence in words.
    Costs(String),
    /// The layout is a list of choices, which leaves no doubt.
    Choices,
    /// The weights are the distances of a metric. They are costs unless the options say otherwise.
    Distances,
}

impl Direction {
    /// Takes in a text, and what it is in the file.
    pub(in crate::io) fn hear(&mut self, what: &str, text: &str) {
        match (&self, says_costs(text)) {
            (Self::Unknown, Some(true)) => *self = Self::Costs(format!("{what} says {}", quoted(text))),
            (Self::Unknown, Some(false)) => *self = Self::Gains,
            _ => {}
        }
    }

    /// The same for the weights' own name. Only there is a time likely to be one that is spent.
    pub(in crate::io) fn hear_of_weights(&mut self, what: &str, name: &str) {
        self.hear(what, name);
        if names_time(name) {
            self.suspect(&format!("{what} says {}", quoted(name)));
        }
    }

    /// Takes in evidence of costs other than a word.
    pub(in crate::io) fn suspect(&mut self, evidence: &str) {
        if *self == Self::Unknown {
            *self = Self::Costs(evidence.to_owned());
        }
    }

    /// Takes in the titles among a text's first comments, and the notes among its last. Longer remarks mention costs
    /// for many reasons.
    pub(in crate::io) fn hear_comments(&mut self, text: &str) {
        const LINES: usize = 5;
        const LONGEST: usize = 120;
        let last = text.trim_end().lines().rev().take(LINES).take_while(|line| line.starts_with(['#', '%']));
        for line in
            lines(text).take(LINES).map(|line| line.rest).chain(last).filter(|line| line.len() <= LONGEST)
        {
            let comment =
                ["#", "%", "c ", "*network"].iter().any(|mark| line.to_lowercase().starts_with(mark));
            // Our own comments name players, who may be called anything.
            if comment && !line[1..].starts_with(" player ") {
                self.hear("a comment", line);
            }
        }
    }

    /// The refusal for a reader who was given no direction.
    pub(in crate::io) fn doubt(&self) -> Option<ReadError> {
        let Self::Costs(evidence) = self else { return None };
        let doubt = ReadError::ambiguous(format!("the weights may be costs or ranks, since {evidence}"));
        Some(doubt.cure([Setting::Minimize], "if less is better").cure([Setting::Maximize], "if more is"))
    }
}
