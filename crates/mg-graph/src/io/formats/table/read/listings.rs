//! Reading a table's own rows and columns of outside options, capacities or quantities. An empty cell gives none.

use crate::io::formats::table::kinds::Kind;
use crate::io::formats::table::layout::{Cells, Layout, Matrix, Placement};
use crate::io::formats::table::listings::is_blank;
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::picks::Picks;
use crate::io::formats::table::role::Role;
use crate::io::formats::table::row::{Row, name_in};
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::text::quoted;
use crate::io::{Entries, Format, Listing, ReadError, Setting};
use crate::{Amount, Player};

/// Like [`read`], where each row of data is a player, in order.
pub(super) fn of_rows(
    listing: Listing,
    layout: &Layout,
    picks: &Picks,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    let matrix = Matrix {
        labels: None,
        columns: Vec::new(),
        size: None,
        placement: Placement::Plain,
        cells: Cells::Weights,
    };
    if let Some(row) = layout.rows_of(Role::Listing(listing)).next() {
        let cause =
            format!("this row is named for {}, which among points are a column; name that", listing.plural());
        return Err(ReadError::invalid(cause).on_line(row.line));
    }
    read(listing, layout, &matrix, (Format::Market, picks), collector)
}

/// The players must be in the collector. A row speaks of those in the columns, and a column of those in the rows.
pub(super) fn read(
    listing: Listing,
    layout: &Layout,
    matrix: &Matrix,
    (format, picks): (Format, &Picks),
    collector: &mut Collector,
) -> Result<(), ReadError> {
    if listing.names(collector.options).is_empty() {
        return Ok(());
    }
    if listing == Listing::Capacities {
        collector.doubts.extend(unnamed_minimums(layout, matrix, picks));
    }
    let (role, found) = (Role::Listing(listing), Entries::none(collector.names().len()));
    let first = layout.columns.iter().position(|role| matches!(role, Role::Data | Role::Listing(_)));
    let numbers =
        Numbers::new(&layout.table, first.unwrap_or(0)..layout.columns.len(), collector.options.decimal_mark);
    let mut reader = Reader {
        listing,
        found,
        minimums: Vec::new(),
        numbers,
        matrix,
        is_market: format == Format::Market,
        collector,
    };

    let last = layout.rows_of(role).last().map_or(0, |aside| aside.line);
    for row in layout.table.preview().take_while(|row| row.line <= last) {
        let aside = layout.asides.binary_search_by_key(&row.line, |aside| aside.line);
        if let Some(aside) = aside.ok().map(|at| &layout.asides[at]).filter(|aside| aside.role == role) {
            for (place, column) in layout.columns_of(Role::Data).enumerate() {
                reader.take(&row, column, [&aside.name, layout.heading(column)], Axis::Column(place))?;
            }
        }
    }
    let columns: Vec<_> = layout.columns_of(role).collect();
    if listing == Listing::Quantities && format != Format::Market && last > 0 && !columns.is_empty() {
        let cause = "a row and a column of quantities make two sides, but these have the same names";
        return Err(ReadError::ambiguous(cause).cure_as(Format::Market));
    }
    for (place, row) in layout.data().preview().enumerate().take_while(|_| !columns.is_empty()) {
        let label = matrix.labels.map_or("", |labels| row.get(labels));
        // Supply and demand may each have a column, which is blank on the other side.
        let has_any = columns.iter().any(|&it| !is_blank(row.get(it)));
        columns
            .iter()
            .filter(|&&it| !has_any || !is_blank(row.get(it)))
            .try_for_each(|&it| reader.take(&row, it, [layout.heading(it), label], Axis::Row(place)))?;
    }
    let (Reader { mut found, minimums, .. }, plural) = (reader, listing.plural());
    for (player, least, blame) in minimums {
        let most = found.values[player].take().map_or(Amount::ONE, |entry| entry.amount);
        found.values[player] = Some(
            listing
                .entry(Some(least), most)
                .map_err(|cause| ReadError::invalid(cause).at(blame[0], blame[1]))?,
        );
    }
    let count = found.values.iter().flatten().count();
    if count == 0 && last + columns.len() > 0 {
        let cause = format!("the row or column of {plural} has no amounts; fill it in, or do not name it");
        return Err(ReadError::invalid(cause));
    }
    collector.extent += &format!("; {plural} for {count} of them");
    collector.listings.retain(|it| it.0 != listing);
    collector.listings.push((listing, found));
    Ok(())
}

/// Beside capacities, a line that is called `min` is hardly a player.
fn unnamed_minimums(layout: &Layout, matrix: &Matrix, picks: &Picks) -> Option<ReadError> {
    let of_rows = layout.data().preview().filter_map(|row| Some(row.get(matrix.labels?).to_owned()));
    let mut labels = layout.columns_of(Role::Data).map(|it| layout.heading(it).to_owned()).chain(of_rows);
    let label = labels.find(|label| Kind::CAPACITIES.heads_minimums(label) && !picks.keeps(label))?;
    let doubt = ReadError::ambiguous(format!("{} may be a player, or hold minimums", quoted(&label)));
    Some(
        doubt
            .cure([Setting::Capacities(label.clone())], "for minimums")
            .cure([Setting::Keep(label)], "for a player"),
    )
}

/// A player's place among the rows or the columns of data.
enum Axis {
    Row(usize),
    Column(usize),
}

struct Reader<'r, 'a, 'c> {
    listing: Listing,
    found: Entries,
    /// Those of a line of their own, each with its player and its cell.
    minimums: Vec<(usize, Amount, [usize; 2])>,
    numbers: Numbers<'a>,
    matrix: &'r Matrix,
    is_market: bool,
    collector: &'r mut Collector<'c>,
}

impl Reader<'_, '_, '_> {
    /// `title` heads the entries, and `label` names the player.
    fn take(
        &mut self,
        row: &Row,
        column: usize,
        [title, label]: [&str; 2],
        axis: Axis,
    ) -> Result<(), ReadError> {
        let (refuse, noun) = (|cause: String| row.refuse(column, cause), self.listing.noun());
        // No quantity is a likely one.
        if is_blank(row.get(column)) && self.listing != Listing::Quantities {
            return Ok(());
        }
        let entry =
            self.listing.read_cell(&mut self.numbers, row, (None, column), &mut self.found.notation)?;
        let player = self.player(label, axis).ok_or_else(|| {
            refuse(format!(
                "nothing shows whose {noun} this is; give it in a table of its own, beside its player"
            ))
        })?;
        if self.listing == Listing::Capacities && Kind::CAPACITIES.heads_minimums(title) {
            self.minimums.push((player, entry.amount, [row.line, row.margin + column + 1]));
            return Ok(());
        }
        match self.found.values[player].replace(entry.clone()) {
            Some(earlier) if earlier != entry => {
                let name = quoted(self.collector.names().get(Player::new(player)));
                Err(refuse(format!("{name} already has another {noun}; remove one")))
            }
            _ => Ok(()),
        }
    }

    /// A market's players are its rows and then its columns. Those of an adjacency matrix may have been put in order.
    fn player(&mut self, label: &str, axis: Axis) -> Option<usize> {
        let named = self.collector.names().find(&name_in(label)).filter(|_| !self.is_market);
        named.map(Player::index).or(match (&self.matrix.placement, axis) {
            (Placement::Plain, Axis::Row(place)) => Some(place),
            (Placement::Plain, Axis::Column(place)) => {
                Some(place + self.matrix.size.filter(|_| self.is_market).map_or(0, |size| size[0]))
            }
            _ => None,
        })
    }
}
