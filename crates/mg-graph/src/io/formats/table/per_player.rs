//! Tables that give one value for each player of a game: `player,payoff` and `player,group`.

use std::io::Read;

use super::cursor::Table;
use super::numbers::Numbers;
use super::row::Row;
use super::{dialect, vocabulary, writer};
use crate::internal::Notation;
use crate::io::plumbing::text::{clean, counted, quoted};
use crate::io::plumbing::weight::looks_numeric;
use crate::io::plumbing::weight_column::{among, words};
use crate::io::plumbing::{bytes, decode, payoffs};
use crate::io::{ReadError, ReadOptions};
use crate::{Amount, Game, Player};

const PLAYER_HEADINGS: &str = "player players name node";

/// Reads a `player,payoff` table into one amount for each player, in the game's order.
///
/// The header is optional; if it is there, further columns are ignored. Each player must appear exactly once. Of the options,
/// the encoding, delimiter, header and decimal mark apply.
pub fn read_payoffs(
    input: impl Read,
    name: &str,
    game: &Game,
    options: &ReadOptions,
) -> Result<Vec<Amount>, ReadError> {
    read_payoffs_as_written(input, name, game, options).map(|(payoffs, _)| payoffs)
}

/// Like [`read_payoffs`], and says how they were written.
#[doc(hidden)]
pub fn read_payoffs_as_written(
    input: impl Read,
    name: &str,
    game: &Game,
    options: &ReadOptions,
) -> Result<(Vec<Amount>, Notation), ReadError> {
    let read = |text: String| {
        let table = Values::find(&text, game, "payoff", options)?;
        let mut numbers = Numbers::new(&table.body, table.value..table.value + 1, options.decimal_mark);
        let mut notation = Notation::Whole;
        let amounts = table.collect(|row, column| {
            payoffs::check_length(row.get(column)).map_err(|error| row.blame(column, error))?;
            let parse = |plain: &str| Ok((Amount::parse_unbounded(plain)?, Notation::of(plain)));
            let (amount, written) = numbers.parse(row, column, "payoff", parse)?;
            notation = notation.max(written);
            Ok(amount)
        })?;
        payoffs::check_sum(amounts.iter())?;
        Ok((amounts, notation))
    };
    text(input, options).and_then(read).map_err(|error| error.in_file(name))
}

/// Who owns each player.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Groups {
    /// The groups, in the order of their first players.
    pub names: Vec<String>,
    /// For each player, in the game's order, the place of its group in `names`.
    pub owners: Vec<usize>,
}

/// Reads a `player,group` table. The rules are those of [`read_payoffs`].
pub fn read_groups(
    input: impl Read,
    name: &str,
    game: &Game,
    options: &ReadOptions,
) -> Result<Groups, ReadError> {
    let read = |text: String| {
        Values::find(&text, game, "group", options)?.collect(|row, column| match row.get(column) {
            "" => Err(row.blame(column, ReadError::invalid("the group is missing; fill it in"))),
            group => Ok(writer::name_in(group).into_owned()),
        })
    };
    let (mut names, mut places) = (Vec::new(), std::collections::HashMap::new());
    let place = |group: String| {
        *places.entry(group).or_insert_with_key(|group| {
            names.push(group.clone());
            names.len() - 1
        })
    };
    let owners = text(input, options)
        .and_then(read)
        .map_err(|error| error.in_file(name))?
        .into_iter()
        .map(place)
        .collect();
    Ok(Groups { names, owners })
}

fn text(input: impl Read, options: &ReadOptions) -> Result<String, ReadError> {
    let bytes = bytes::read_all(input, 0)?;
    if bytes::is_workbook(&bytes) {
        return Err(ReadError::invalid("this is a workbook; save the sheet as CSV"));
    }
    decode::text(bytes, "give one row for each player", options, &mut Vec::new())
}

struct Values<'a> {
    game: &'a Game,
    /// What the values are: payoffs or groups.
    role: &'a str,
    body: Table<'a>,
    player: usize,
    value: usize,
    width: usize,
}

impl<'a> Values<'a> {
    fn find(text: &'a str, game: &'a Game, role: &'a str, options: &ReadOptions) -> Result<Self, ReadError> {
        // The header of a written result shows its delimiter, whatever the names below it hold.
        let delimiter = options.delimiter.or(text.starts_with(&format!("player,{role}")).then_some(','));
        let mut splitter = dialect::detect(text, &ReadOptions { delimiter, ..options.clone() })?;
        splitter.has_hashtags = game.players().any(|player| game.name(player).starts_with(['#', '%']));
        let mut body = Table::Text(splitter);
        let top = body.sample(vocabulary::MOST_TITLES);
        let player_in = |row: &Row| row.texts().take(2).position(|text| find(game, text).is_some());
        let named = |row: &Row, list: &str| row.texts().position(|text| among(list, &words(text).concat()));
        let columns = |row: &Row| Some((named(row, PLAYER_HEADINGS)?, named(row, role)?));
        // With a payoff in every row there is no header, and a first name that is unknown must be reported.
        let is_all_payoffs = role == "payoff" && top.iter().all(|row| looks_numeric(row.get(1)));
        let is_data = |row: &Row| is_all_payoffs || row.cells.len() > 1 && player_in(row).is_some();
        let start = match (options.header, top.iter().position(|row| columns(row).is_some())) {
            (Some(false), _) => 0,
            (_, Some(header)) => header + 1,
            (Some(true), None) => {
                top.iter().position(|row| row.cells.len() > 1).map_or(0, |header| header + 1)
            }
            (None, None) => top.iter().position(is_data).unwrap_or(usize::from(top.len() > 1)),
        };
        // pandas heads a series with ",0", which may look like the row of a player 0.
        let start =
            start + usize::from(top.get(start).is_some_and(|row| start == 0 && row.texts().eq(["", "0"])));
        for _ in 0..start {
            body.advance(&mut Row::default())?;
        }
        let header = start.checked_sub(1).map(|index| &top[index]).filter(|row| row.cells.len() > 1);
        let (player, value) = match header.and_then(columns) {
            Some(columns) => columns,
            None => {
                let width = top[start..].iter().map(|row| row.cells.len()).min().unwrap_or(0).max(2);
                // pandas and R write an index under an empty heading.
                let index = usize::from(width > 2 && header.is_some_and(|row| row.get(0).is_empty()));
                let unused = |column: &usize| top[start..].iter().all(|row| row.get(*column).is_empty());
                let first = index + (index..width - 2).take_while(unused).count();
                if width - first > 2 {
                    let cause = format!(
                        "any of several columns could hold the {role}; head two of them player and {role}"
                    );
                    return Err(top[start].blame(first + 2, ReadError::invalid(cause)));
                }
                let heads = |list, column| header.is_some_and(|row| named(row, list) == Some(column));
                if heads(PLAYER_HEADINGS, first + 1) || heads(role, first) {
                    (first + 1, first)
                } else {
                    (first, first + 1)
                }
            }
        };
        let shortest = top[start..].iter().map(|row| row.written).filter(|&written| written > 1).min();
        let width =
            header.filter(|row| columns(row).is_some()).map(|row| row.written).or(shortest).unwrap_or(2);
        Ok(Self { game, role, body, player, value, width })
    }

    fn collect<T>(
        mut self,
        mut value: impl FnMut(&Row, usize) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let (game, role) = (self.game, self.role);
        let mut found: Vec<Option<(T, usize)>> = game.players().map(|_| None).collect();
        let mut row = Row::default();
        while self.body.advance(&mut row)? {
            let name = row.get(self.player);
            let fault = |cause: String| row.blame(self.player, ReadError::invalid(cause));
            let Some(player) = find(game, name) else {
                if vocabulary::is_total(name) {
                    continue;
                }
                return Err(fault(format!(
                    "{} is not a player of the game; check its spelling",
                    quoted(name)
                )));
            };
            if let Some((_, line)) = found[player.index()] {
                return Err(fault(format!(
                    "{} already has a {role} on line {line}; remove one",
                    quoted(name)
                )));
            }
            if row.cells.len() > self.width {
                let cause = format!(
                    "this row has more cells than the others; quote a {role} that holds the delimiter"
                );
                return Err(row.blame(self.width, ReadError::invalid(cause)));
            }
            found[player.index()] = Some((value(&row, self.value)?, row.line));
        }
        let mut missing = game.players().filter(|player| found[player.index()].is_none());
        if let Some(first) = missing.next() {
            let others = match missing.count() {
                0 => String::new(),
                count => format!(" and {}", counted(count, "other player")),
            };
            let name = quoted(game.name(first));
            return Err(ReadError::invalid(format!(
                "there is no {role} for {name}{others}; give every player a row"
            )));
        }
        Ok(found.into_iter().flatten().map(|(value, _)| value).collect())
    }
}

fn find(game: &Game, cell: &str) -> Option<Player> {
    game.player(&writer::name_in(cell)).or_else(|| game.player(&clean(cell))).or_else(|| game.player(cell))
}
