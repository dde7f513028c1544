//! A matrix of weights, and whether it is a market or an adjacency matrix.

use hashbrown::{HashMap, HashSet};

use super::collector::{Collector, conflict};
use super::output;
use super::sides::side_name;
use super::text::quoted;
use super::weight::{Weight, is_digits};
use super::words::same_name;
use crate::io::{Format, ReadError};
use crate::{Player, Side};

/// The rows or the columns of a matrix.
pub(in crate::io) struct Axis {
    pub len: usize,
    /// Distinct labels, one for each.
    pub labels: Option<Vec<String>>,
}

/// A cell that says something of its pair. A 0 or an infinite weight is no clue to the kind of matrix.
pub(in crate::io) struct Entry {
    pub row: usize,
    pub column: usize,
    pub weight: Weight,
    pub line: usize,
}

impl Entry {
    fn is_clue(&self) -> bool {
        self.weight != Weight::ZERO && self.weight.is_finite()
    }
}

pub(in crate::io) struct Grid {
    pub rows: Axis,
    pub columns: Axis,
    pub entries: Vec<Entry>,
}

impl Grid {
    /// Adds the players and edges, and says which kind of matrix this is.
    pub(in crate::io) fn collect(mut self, collector: &mut Collector) -> Result<Format, ReadError> {
        let format = collector.options.format;
        let is_aligned =
            format != Some(Format::Market) && (self.align() || self.unite(format == Some(Format::Adjacency)));
        let kind = match format {
            Some(kind @ (Format::Market | Format::Adjacency)) => kind,
            _ => self.kind(is_aligned)?,
        };
        if kind == Format::Market {
            self.collect_market(collector)?;
        } else if is_aligned || self.rows.len == self.columns.len {
            self.collect_adjacency(collector)?;
        } else {
            let [height, width] = [self.rows.len, self.columns.len];
            let cause = "an adjacency matrix has the same players in its rows and columns";
            return Err(ReadError::invalid(format!(
                "{cause}, but these {height} rows and {width} columns differ"
            )));
        }
        Ok(kind)
    }

    /// Like [`collect`](Self::collect), for a triangle, which is no market unless the user says so.
    pub(in crate::io) fn collect_half(self, collector: &mut Collector) -> Result<Format, ReadError> {
        match collector.options.format {
            Some(Format::Market) => self.collect(collector),
            _ => self.collect_adjacency(collector).map(|()| Format::Adjacency),
        }
    }

    /// Half a table needs no row for its first player, and no column for its last. If this is such a half, or the user
    /// insists, both axes get the labels of either.
    fn unite(&mut self, is_forced: bool) -> bool {
        let (Some(rows), Some(columns)) = (&self.rows.labels, &self.columns.labels) else { return false };
        let is_lower =
            rows.first().is_some_and(|first| columns.get(1) == Some(first)) || columns.len() > rows.len();
        let (mut labels, mut places) = (Vec::new(), HashMap::new());
        for label in if is_lower { columns.iter().chain(rows) } else { rows.iter().chain(columns) } {
            places.entry(label).or_insert_with(|| {
                labels.push(label.clone());
                labels.len() - 1
            });
        }
        let [row_at, column_at] =
            [rows, columns].map(|axis| Vec::from_iter(axis.iter().map(|label| places[label])));
        let shared = rows.len() + columns.len() - labels.len();
        drop(places);
        let is_triangle = self.clues().all(|it| row_at[it.row] < column_at[it.column])
            || self.clues().all(|it| row_at[it.row] > column_at[it.column]);
        let least = if labels.iter().all(|label| is_digits(label)) { 2 } else { 1 };
        let is_half = is_triangle && shared >= least && rows.len().min(columns.len()) + 1 == labels.len();
        if !(is_half || is_forced && shared > 0) {
            return false;
        }
        self.entries.iter_mut().for_each(|it| (it.row, it.column) = (row_at[it.row], column_at[it.column]));
        [self.rows, self.columns] =
            [labels.clone(), labels].map(|it| Axis { len: it.len(), labels: Some(it) });
        true
    }

    /// If the rows and columns can be the same players, puts the columns in the order of the rows.
    fn align(&mut self) -> bool {
        let (Some(rows), Some(columns)) = (&self.rows.labels, &self.columns.labels) else {
            return self.rows.len == self.columns.len;
        };
        let row_of: HashMap<&str, usize> = rows.iter().map(String::as_str).zip(0..).collect();
        let places: Option<Vec<_>> = columns.iter().map(|label| row_of.get(&**label).copied()).collect();
        drop(row_of);
        match places {
            _ if rows.len() != columns.len() => return false,
            Some(places) => self.entries.iter_mut().for_each(|entry| entry.column = places[entry.column]),
            None if self.is_respelt_by_r() => {}
            None if rows.iter().zip(columns).all(|(row, column)| same_name(row, column))
                && self.is_hollow_and_symmetric() => {}
            // Row numbers that a program added say nothing about who the rows are.
            None if is_position(rows) && self.is_hollow_and_symmetric() => {
                self.rows.labels = self.columns.labels.clone();
            }
            None => return false,
        }
        self.columns.labels = self.rows.labels.clone();
        true
    }

    /// R turns the column name 1 into X1, and "a b" into "a.b".
    fn is_respelt_by_r(&self) -> bool {
        let (Some(rows), Some(columns)) = (&self.rows.labels, &self.columns.labels) else { return false };
        let are_counted = is_position(rows);
        rows.iter().zip(columns).all(|(row, column)| {
            let dotted = row.replace(|c: char| !c.is_alphanumeric() && c != '_', ".");
            dotted == *column || column.strip_prefix('X') == Some(&dotted) && !are_counted
        })
    }

    /// Whether this is a market whatever its later rows hold, when it has the entries of the first `count`.
    pub(in crate::io) fn is_surely_market(&self, count: usize, format: Option<Format>) -> bool {
        let corner: HashMap<_, _> =
            self.clues().filter(|it| it.column < count).map(|it| ((it.row, it.column), &it.weight)).collect();
        let is_lopsided =
            corner.iter().any(|(&(row, column), weight)| corner.get(&(column, row)) != Some(weight));
        let is_unlike_adjacency = self.rows.len != self.columns.len || self.has_diagonal() && is_lopsided;
        match format {
            Some(Format::Market) => true,
            Some(Format::Adjacency) => false,
            _ => is_unlike_adjacency && self.shared_label().is_none() && !self.is_respelt_by_r(),
        }
    }

    /// What the labels say, or without telling labels the shape. It is refused if the cells speak against that.
    fn kind(&self, is_aligned: bool) -> Result<Format, ReadError> {
        let is_square = self.rows.len == self.columns.len;
        let is_named =
            matches!((&self.rows.labels, &self.columns.labels), (Some(it), Some(_)) if !is_position(it));
        let is_symmetric = is_square && self.asymmetry(false).is_none();
        let is_graph = is_symmetric || is_triangular(self.clues());
        let cause = match (is_aligned, self.shared_label().filter(|label| !is_digits(label))) {
            (false, Some(label)) => {
                let [shared, other] = [label, self.unshared_label().unwrap_or_default()].map(quoted);
                &format!(
                    "{shared} labels both a row and a column, but {other} does not; correct it if it is misspelt"
                )
            }
            (false, None) if is_square && self.rows.len > 2 && self.has_cells_of_a_graph(is_symmetric) => {
                "the rows and the columns have different labels, but the cells are those of an adjacency matrix"
            }
            (false, None) => return Ok(Format::Market),
            _ if is_named && self.has_one_number_as_diagonal(is_graph) => return Ok(Format::Adjacency),
            _ if is_named => {
                "the rows and the columns have the same labels, but the diagonal is filled like a market's"
            }
            _ if is_graph && !self.has_diagonal() => return Ok(Format::Adjacency),
            _ if is_symmetric && self.rows.len > 1 => {
                "this matrix is symmetric like an adjacency matrix, but has a diagonal like a market"
            }
            _ if !self.has_diagonal() && self.rows.len > 2 => {
                "this matrix has an empty diagonal like an adjacency matrix, but is not symmetric"
            }
            _ => return Ok(Format::Market),
        };
        Err(ReadError::ambiguous(cause).cure_as(Format::Market).cure_as(Format::Adjacency))
    }

    /// Whether it is symmetric about a diagonal that says nothing, or fills just one or both triangles.
    fn has_cells_of_a_graph(&self, is_symmetric: bool) -> bool {
        let (count, half) = (self.clues().count(), self.rows.len * (self.rows.len - 1) / 2);
        let varies = || self.clues().zip(self.clues().skip(1)).any(|(a, b)| a.weight != b.weight);
        match self.has_diagonal() {
            true => {
                is_symmetric && count > self.rows.len && self.has_one_number_as_diagonal(true) && varies()
            }
            false => {
                // Where a 0 is a pair, only a diagonal without any says that nobody rates itself.
                let is_open = self.finite().all(|entry| entry.row != entry.column);
                is_symmetric && count > 2
                    || count == 2 * half && is_open
                    || count == half && is_triangular(self.clues())
            }
        }
    }

    /// Whether the diagonal is empty, or in a graph only filled in, as with 1 among similarities.
    fn has_one_number_as_diagonal(&self, is_graph: bool) -> bool {
        let diagonal = Vec::from_iter(self.clues().filter(|it| it.row == it.column).map(|it| &it.weight));
        diagonal.is_empty()
            || is_graph && diagonal.len() == self.rows.len && diagonal.windows(2).all(|it| it[0] == it[1])
    }

    fn shared_label(&self) -> Option<&str> {
        let rows: HashSet<&String> = self.rows.labels.iter().flatten().collect();
        self.columns.labels.iter().flatten().find(|label| rows.contains(label)).map(String::as_str)
    }

    fn unshared_label(&self) -> Option<&str> {
        let [rows, columns] = [&self.rows, &self.columns].map(|axis| axis.labels.iter().flatten());
        let [in_rows, in_columns] = [rows.clone(), columns.clone()].map(HashSet::<_>::from_iter);
        rows.chain(columns)
            .find(|label| !in_rows.contains(label) || !in_columns.contains(label))
            .map(String::as_str)
    }

    fn is_hollow_and_symmetric(&self) -> bool {
        !self.has_diagonal() && self.asymmetry(false).is_none()
    }

    fn clues(&self) -> impl Iterator<Item = &Entry> + Clone {
        self.entries.iter().filter(|entry| entry.is_clue())
    }

    fn finite(&self) -> impl Iterator<Item = &Entry> + Clone {
        self.entries.iter().filter(|entry| entry.weight.is_finite())
    }

    fn has_diagonal(&self) -> bool {
        self.clues().any(|entry| entry.row == entry.column)
    }

    /// A finite entry that differs from its mirror image, with the weight of that if it has one.
    fn asymmetry(&self, zero_is_pair: bool) -> Option<(&Entry, Option<&Weight>)> {
        // The cells mostly come in this order, so sorting them is quicker than hashing.
        let mut cells: Vec<_> = self.entries.iter().collect();
        cells.sort_by_key(|it| (it.row, it.column));
        let mut rows = vec![&cells[..0]; self.rows.len.max(self.columns.len)];
        cells.chunk_by(|a, b| a.row == b.row).for_each(|row| rows[row[0].row] = row);
        self.finite().filter(|entry| zero_is_pair || entry.is_clue()).find_map(|entry| {
            let row = rows[entry.column];
            let is_mirror = |place: &usize| row.get(*place).is_some_and(|it| it.column == entry.row);
            let guess = [entry.row, entry.row.saturating_sub(1)].into_iter().find(is_mirror);
            let place = guess.or_else(|| row.binary_search_by_key(&entry.row, |it| it.column).ok());
            let mirror = place.map(|place| &row[place].weight);
            let mirror = if zero_is_pair { mirror } else { mirror.or(Some(&Weight::ZERO)) };
            (mirror != Some(&entry.weight)).then_some((entry, mirror))
        })
    }

    pub(in crate::io) fn collect_market(mut self, collector: &mut Collector) -> Result<(), ReadError> {
        self.add_market_players(collector)?;
        self.move_market_cells(collector)
    }

    pub(in crate::io) fn add_market_players(&self, collector: &mut Collector) -> Result<(), ReadError> {
        let clash = self.shared_label().is_some();
        collector.wording.has_tagged_names =
            clash && self.rows.labels.is_some() && self.columns.labels.is_some();
        for (axis, side) in [(&self.rows, Side::Left), (&self.columns, Side::Right)] {
            for index in 0..axis.len {
                let mut name = match &axis.labels {
                    Some(labels) if !clash => labels[index].clone(),
                    Some(labels) => side_name(side, &labels[index]),
                    None => side_name(side, &(index + 1).to_string()),
                };
                // A label on one axis may be what the other axis is called by default.
                while collector.names().find(&name).is_some() {
                    name = side_name(side, &name);
                }
                collector.names().find_or_add(&name)?;
            }
        }
        collector.declare_rows(self.rows.len);
        let (rows, all) = (self.rows.len, self.rows.len + self.columns.len);
        collector.extent =
            format!("; rows {}, columns {}", extent(0..rows, collector), extent(rows..all, collector));
        Ok(())
    }

    /// Hands over the entries so far, once the players are there.
    pub(in crate::io) fn move_market_cells(&mut self, collector: &mut Collector) -> Result<(), ReadError> {
        for Entry { row, column, weight, line } in self.entries.drain(..) {
            if collector.keeps_cell(&weight) {
                collector.add_cell([row, self.rows.len + column].map(Player::new), weight, line)?;
            }
        }
        Ok(())
    }

    fn collect_adjacency(mut self, collector: &mut Collector) -> Result<(), ReadError> {
        let labels = self.rows.labels.as_ref().or(self.columns.labels.as_ref());
        for index in 0..self.rows.len {
            collector
                .names()
                .find_or_add(&labels.map_or_else(|| (index + 1).to_string(), |it| it[index].clone()))?;
        }
        collector.extent = format!("; players {}", extent(0..self.rows.len, collector));
        drop_filler(&mut self.entries, collector);
        let asymmetry = self.asymmetry(collector.keeps_zeros());
        if let Some((entry, mirror)) = &asymmetry
            && !is_triangular(self.finite())
            && collector.options.duplicates.is_none()
        {
            let [u, v] =
                [entry.row, entry.column].map(|index| quoted(collector.names().get(Player::new(index))));
            let [one, other] =
                [Some(&entry.weight), *mirror].map(|weight| match weight.map(Weight::amount) {
                    Some(Some(amount)) => output::numeral(&amount),
                    Some(None) => "an infinite weight".to_owned(),
                    None => "nothing".to_owned(),
                });
            let cause = format!(
                "the matrix is not symmetric: row {u} has {one} for {v}, and row {v} has {other} for {u}"
            );
            return Err(conflict(&cause, &[Format::Market]).on_line(entry.line));
        }
        let is_symmetric = asymmetry.is_none();
        // A 0 that is no pair by itself is still combined with the weight across the diagonal.
        let needs_mirrors =
            !is_symmetric && !collector.keeps_zeros() && collector.options.duplicates.is_some();
        let mirrors: HashSet<_> =
            self.clues().filter(|_| needs_mirrors).map(|it| [it.column, it.row]).collect();
        for Entry { row, column, weight, line } in self.entries {
            let is_pair = collector.keeps_cell(&weight) || mirrors.contains(&[row, column]);
            if is_pair && (!is_symmetric || row <= column) {
                collector.add_cell([row, column].map(Player::new), weight, line)?;
            }
        }
        Ok(())
    }
}

/// The first and the last of some players, so that a stray one catches the eye.
fn extent(mut players: std::ops::Range<usize>, collector: &mut Collector) -> String {
    let ends = [players.next(), players.next_back()].into_iter().flatten();
    let names: Vec<_> = ends.map(|index| quoted(collector.names().get(Player::new(index)))).collect();
    if names.is_empty() { "none".to_owned() } else { names.join(" to ") }
}

/// Drops the zeros and infinities that only fill the unused half of a triangular adjacency matrix.
pub(in crate::io) fn drop_filler(entries: &mut Vec<Entry>, collector: &mut Collector) {
    let (clues, count) = (entries.iter().filter(|entry| entry.is_clue()), entries.len());
    if collector.purpose.is_signed()
        && collector.options.duplicates.is_none()
        && let Some(used) = clues.clone().map(|it| it.row.cmp(&it.column)).find(|half| half.is_ne())
        && is_triangular(clues)
    {
        entries.retain(|it| it.row.cmp(&it.column) != used.reverse());
    }
    if entries.len() < count {
        collector.note("read the half of the matrix that holds only 0 or inf as empty");
    }
}

pub(in crate::io) fn is_triangular<'a>(mut entries: impl Iterator<Item = &'a Entry> + Clone) -> bool {
    entries.clone().all(|it| it.row <= it.column) || entries.all(|it| it.row >= it.column)
}

/// Whether these labels only count, from 0 or from 1.
pub(in crate::io) fn is_position(labels: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
    let mut numbers = labels.into_iter().map(|label| label.as_ref().parse::<usize>());
    match numbers.next() {
        Some(Ok(first @ (0 | 1))) => {
            numbers.zip(first + 1..).all(|(number, expected)| number == Ok(expected))
        }
        _ => false,
    }
}
