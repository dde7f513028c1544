//! The `*Vertices` section. Pajek counts its vertices and numbers them from 1; other programs may do neither.

use std::borrow::Cow;

use crate::Player;
use crate::io::ReadError;
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::lines::Line;
use crate::io::plumbing::numbered::{self, Labels};
use crate::io::plumbing::text::{clean, unescape_entities};
use crate::io::plumbing::weight::is_digits;

pub(super) struct Vertices {
    pub count: usize,
    /// The size of the first of two modes.
    pub rows: Option<usize>,
    /// The vertices' numbers in ascending order, unless they are 1 to `count`.
    numbers: Option<Vec<usize>>,
}

impl Vertices {
    /// Adds the players that a heading declares and the lines below it list.
    pub(super) fn read<'a>(
        mut heading: Line,
        listed: impl Iterator<Item = Line<'a>>,
        text: &str,
        collector: &mut Collector,
    ) -> Result<Self, ReadError> {
        let (mut labels, mut places) = (Labels::default(), Vec::new());
        for mut line in listed {
            let word = line.word();
            let number = line.count(word, "a player's number")?;
            if labels.0.insert(number, label(&mut line)?).is_some() {
                return Err(
                    line.invalid(format!("vertex {number} is listed twice; is *Edges missing above?"))
                );
            }
            places.push((number, line, word));
        }
        heading.rest =
            heading.rest.trim_start_matches(['*', ' ', '\t']).trim_start_matches(char::is_alphabetic);
        heading.rest = heading.rest.trim_start_matches([':', '=', ' ', '\t']);
        let (count, rows) = (heading.word(), heading.word());
        let count = match count {
            "" if !places.is_empty() => places.len(),
            _ => heading.count(count, "the number of vertices")?,
        };
        let rows = is_digits(rows).then(|| heading.count(rows, "the size of the first mode")).transpose()?;
        numbered::check_size([count, 0], text, heading.number, collector.options)?;
        if rows.is_some_and(|rows| rows > count) {
            return Err(
                heading.invalid("the first mode is larger than the network; give the total number first")
            );
        }
        let stray = places.iter().find_map(|(_, line, word)| numbered::index(line, word, count).err());
        let numbers = match stray {
            None => None,
            Some(error) if places.len() != count => return Err(error),
            Some(_) => {
                places.sort_unstable_by_key(|place| place.0);
                Some(places.iter().map(|place| place.0).collect::<Vec<_>>())
            }
        };
        match &numbers {
            Some(numbers) => labels.add_numbered(numbers.iter().copied(), collector)?,
            None => labels.add_players(count, collector)?,
        }
        let rows = rows.filter(|&rows| rows > 0);
        if let Some(rows) = rows {
            collector.declare_rows(rows);
        }
        Ok(Self { count, rows, numbers })
    }

    /// Takes a vertex's number or, as some programs write, its label.
    pub(super) fn vertex(&self, line: &mut Line, collector: &mut Collector) -> Result<Player, ReadError> {
        let mut by_number = *line;
        let word = by_number.word();
        if !is_digits(word)
            && let Some(player) = collector.names().find(&clean(&label(line)?))
        {
            return Ok(player);
        }
        *line = by_number;
        let Some(numbers) = &self.numbers else {
            return numbered::index(line, word, self.count).map(Player::new);
        };
        let number = line.count(word, "a player's number")?;
        numbers.binary_search(&number).map(Player::new).map_err(|_| {
            line.blame(
                word,
                ReadError::invalid(format!("vertex {number} is not listed; add it, or correct the line")),
            )
        })
    }
}

/// Takes a word, or a text in quotes.
fn label<'a>(line: &mut Line<'a>) -> Result<Cow<'a, str>, ReadError> {
    let Some(inside) = line.rest.strip_prefix('"') else { return Ok(unescape_entities(line.word())) };
    let mut quotes = inside.match_indices('"').map(|(length, _)| length);
    let length = quotes.find(|&length| inside[length + 1..].chars().next().is_none_or(char::is_whitespace));
    let length = length
        .ok_or_else(|| line.blame(line.rest, ReadError::invalid("this quote is never closed; close it")))?;
    line.rest = inside[length + 1..].trim_start();
    Ok(unescape_entities(&inside[..length]))
}
