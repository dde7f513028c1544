//! What the formats with players numbered from 1 share: declared sizes, and names kept in comments.

use std::borrow::Cow;
use std::io::Write;

use hashbrown::HashMap;

use super::collector::Collector;
use super::lines::Line;
use super::output;
use super::text::{counted, escape_entities, unescape_entities};
use crate::io::{ReadError, ReadOptions, Setting, WriteError};
use crate::{Error, Game, Player, limits};

/// The labels of some of the players, by number.
#[derive(Default)]
pub(in crate::io) struct Labels<'a>(pub HashMap<usize, Cow<'a, str>>);

impl<'a> Labels<'a> {
    /// Takes in a comment of the form `player 3 "ann"`, and ignores any other.
    pub(in crate::io) fn read_comment(&mut self, mut comment: Line<'a>) {
        if comment.word() == "player"
            && let Ok(number) = comment.word().parse()
            && let Some(name) = comment.rest.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))
        {
            self.0.insert(number, unescape_entities(name));
        }
    }

    /// Adds the players 1 to `count`.
    pub(in crate::io) fn add_players(
        &self,
        count: usize,
        collector: &mut Collector,
    ) -> Result<(), ReadError> {
        self.add_numbered(1..=count, collector)
    }

    /// Adds the players with these distinct numbers.
    pub(in crate::io) fn add_numbered(
        &self,
        numbers: impl Iterator<Item = usize> + Clone,
        collector: &mut Collector,
    ) -> Result<(), ReadError> {
        let labelled = |number: usize| (number.to_string(), self.0.get(&number).map(|label| &**label));
        collector.add_labelled(numbers.map(labelled))
    }
}

/// Writes a comment if the weights are costs.
pub(in crate::io) fn write_noun(noun: &str, mark: char, out: &mut dyn Write) -> Result<(), WriteError> {
    if noun == output::COSTS {
        writeln!(out, "{mark} each weight is a {noun}")?;
    }
    Ok(())
}

/// Writes a comment for each player whose name is not its number.
pub(in crate::io) fn write_names(game: &Game, mark: char, out: &mut dyn Write) -> Result<(), WriteError> {
    for (player, number) in game.players().zip(1usize..) {
        if game.name(player) != number.to_string() {
            writeln!(out, "{mark} player {number} \"{}\"", escape_entities(game.name(player), |c| c == '&'))?;
        }
    }
    Ok(())
}

/// Writes a line for each edge: the prefix, the players' numbers as `order` arranges them, and the weight.
pub(in crate::io) fn write_edges(
    game: &Game,
    prefix: &str,
    order: impl Fn([Player; 2]) -> [Player; 2],
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    for edge in game.edges() {
        let [u, v] = order(game.ends(edge)).map(|end| end.index() + 1);
        writeln!(out, "{prefix}{u} {v} {}", output::weight(game, edge)?)?;
    }
    Ok(())
}

/// Refuses declared sizes beyond the limits, before anything is allocated for them.
pub(in crate::io) fn check_size(
    [players, edges]: [usize; 2],
    text: &str,
    line: usize,
    options: &ReadOptions,
) -> Result<(), ReadError> {
    let unlisted = options.unlisted_players.unwrap_or(limits::UNLISTED_PLAYERS);
    let error = if players > limits::PLAYERS {
        Error::TooManyPlayers.into()
    } else if edges > limits::EDGES {
        Error::TooManyEdges.into()
    } else if players > unlisted.saturating_add(text.len()) {
        ReadError::limit(format!(
            "{players} players are declared, and more than {unlisted} of them never appear; correct the count"
        ))
        .cure([Setting::UnlistedPlayers(players)], "if it is right")
    } else {
        return Ok(());
    };
    Err(error.on_line(line))
}

/// Refuses a file with fewer items than it declares, and notes one with more.
pub(in crate::io) fn check_count(
    [declared, found]: [usize; 2],
    noun: &str,
    line: usize,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    let mismatch = format!("declares {}, but the file has {found}", counted(declared, noun));
    if found < declared {
        let cure = "if it was not cut short, correct the count";
        return Err(ReadError::invalid(format!("this line {mismatch}; {cure}")).on_line(line));
    }
    if found > declared {
        collector.note(format!("line {line} {mismatch}; all were read"));
    }
    Ok(())
}

/// The index from 0 of a word that numbers one of `count` players from 1.
pub(in crate::io) fn index(line: &Line, word: &str, count: usize) -> Result<usize, ReadError> {
    let number = line.count(word, "a player's number")?;
    if (1..=count).contains(&number) {
        return Ok(number - 1);
    }
    let cause = format!("the number {number} is outside 1 to {count}; correct it or the declared size");
    Err(line.blame(word, ReadError::invalid(cause)))
}

/// Takes the two players of an edge from a line.
pub(in crate::io) fn ends(line: &mut Line, count: usize) -> Result<[Player; 2], ReadError> {
    let (u, v) = (line.word(), line.word());
    Ok([index(line, u, count)?, index(line, v, count)?].map(Player::new))
}
