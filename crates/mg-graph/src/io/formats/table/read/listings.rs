//! Reading a matrix's own rows and columns of outside options, capacities or quantities. An empty cell gives none.

use crate::Player;
use crate::io::formats::table::kinds::Kind;
use crate::io::formats::table::layout::{Layout, Matrix, Placement};
use crate::io::formats::table::listings::is_blank;
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::role::Role;
use crate::io::formats::table::row::{Row, name_in};
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::text::quoted;
use crate::io::{Entries, Format, Listing, ReadError};

/// The players must be in the collector. A row speaks of those in the columns, and a column of those in the rows.
pub(super) fn read(
    listing: Listing,
    layout: &Layout,
    matrix: &Matrix,
    format: Format,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    if listing.names(collector.options).is_empty() {
        return Ok(());
    }
    let (role, found) = (Role::Listing(listing), Entries::none(collector.names().len()));
    let first = layout.columns.iter().position(|role| matches!(role, Role::Data | Role::Listing(_)));
    let numbers =
        Numbers::new(&layout.table, first.unwrap_or(0)..layout.columns.len(), collector.options.decimal_mark);
    let mut reader =
        Reader { listing, found, numbers, matrix, is_market: format == Format::Market, collector };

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
    for (place, row) in layout.data().preview().enumerate().take_while(|_| !columns.is_empty()) {
        let label = matrix.labels.map_or("", |labels| row.get(labels));
        columns
            .iter()
            .try_for_each(|&it| reader.take(&row, it, [layout.heading(it), label], Axis::Row(place)))?;
    }
    let (found, plural) = (reader.found, listing.plural());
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

/// A player's place among the rows or the columns of data.
enum Axis {
    Row(usize),
    Column(usize),
}

struct Reader<'r, 'a, 'c> {
    listing: Listing,
    found: Entries,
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
        } else if self.listing == Listing::Capacities && Kind::CAPACITIES.heads_minimums(title) {
            return Err(refuse(
                "this is a minimum; write it into the capacity's cell, as in 1..3".to_owned(),
            ));
        }
        let entry =
            self.listing.read_cell(&mut self.numbers, row, (None, column), &mut self.found.notation)?;
        let player = self.player(label, axis).ok_or_else(|| {
            refuse(format!(
                "nothing shows whose {noun} this is; give it in a table of its own, beside its player"
            ))
        })?;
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
