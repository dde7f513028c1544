//! The keywords of a file, each with the value beside it and the numbers below it.

use std::collections::BTreeMap;

use crate::io::plumbing::lines::{Line, data_lines};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::is_placeholder;
use crate::io::{Note, ReadError};

/// The keywords that may be passed over without a word.
const REMARKS: [&str; 8] = [
    "NAME",
    "COMMENT",
    "DISPLAY_DATA_TYPE",
    "DISPLAY_DATA_SECTION",
    "NODE_COORD_TYPE",
    "NODE_COORD_SECTION",
    "EDGE_WEIGHT_FORMAT",
    "EDGE_DATA_FORMAT",
];

pub(super) struct Outline<'a>(BTreeMap<String, Section<'a>>);

pub(super) struct Section<'a> {
    /// The keyword's line, after the keyword and its colon.
    pub heading: Line<'a>,
    below: Vec<Line<'a>>,
}

impl<'a> Outline<'a> {
    pub(super) fn of(text: &'a str, notes: &mut Vec<Note>) -> Result<Self, ReadError> {
        let mut sections = BTreeMap::new();
        let mut lines = data_lines(text).peekable();
        while let Some(mut heading) = lines.next() {
            if !has_keyword(&heading) {
                return Err(
                    heading.invalid("a TSPLIB file starts with lines like \"DIMENSION: 4\"; add them")
                );
            }
            let keyword = heading.until(|c| c == ':' || c.is_whitespace()).to_uppercase();
            heading.rest = heading.rest.trim_start_matches(':').trim_start();
            if keyword == "EOF" {
                notes.extend(
                    lines.next().map(|line| {
                        Note::Other(format!("ignored line {} and the rest after EOF", line.number))
                    }),
                );
                break;
            }
            let below = std::iter::from_fn(|| lines.next_if(|line| !has_keyword(line))).collect();
            if keyword != "COMMENT" && sections.contains_key(&keyword) {
                return Err(heading.invalid(format!("{} is given twice; remove one", quoted(&keyword))));
            }
            sections.insert(keyword, Section { heading, below });
        }
        Ok(Self(sections))
    }

    pub(super) fn take(&mut self, keyword: &str) -> Option<Section<'a>> {
        self.0.remove(keyword)
    }

    pub(super) fn require(&mut self, keyword: &str) -> Result<Section<'a>, ReadError> {
        self.take(keyword).ok_or_else(|| {
            ReadError::invalid(format!("this TSPLIB file has no {keyword}; if it was not cut short, add it"))
        })
    }

    /// The keywords that were not taken, and may matter to the file's owner.
    pub(super) fn unused(&self) -> Vec<&str> {
        self.0.keys().map(String::as_str).filter(|keyword| !REMARKS.contains(keyword)).collect()
    }
}

/// A row of a matrix may start with `inf`.
fn has_keyword(line: &Line) -> bool {
    line.rest.starts_with(char::is_alphabetic) && !is_placeholder({ *line }.word())
}

impl<'a> Section<'a> {
    /// The first word beside the keyword, in capitals.
    pub(super) fn value(&self) -> String {
        { self.heading }.word().to_uppercase()
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Line<'a>> + Clone {
        std::iter::once(self.heading).filter(|line| !line.rest.is_empty()).chain(self.below.iter().copied())
    }

    pub(super) fn words(&self) -> impl Iterator<Item = (Line<'a>, &'a str)> + Clone {
        self.rows().flat_map(|line| line.rest.split_whitespace().map(move |word| (line, word)))
    }
}
