//! Reading a matrix's own rows and columns of outside options. An empty cell gives none.

use crate::Player;
use crate::io::formats::table::cell_kinds::Mark;
use crate::io::formats::table::layout::{Layout, Matrix, Placement};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::role::Role;
use crate::io::formats::table::row::{Row, name_in};
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::Weight;
use crate::io::{Format, ReadError};

/// The players must be in the collector. A row speaks of those in the columns, and a column of those in the rows.
pub(super) fn read(
    layout: &Layout,
    matrix: &Matrix,
    format: Format,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    if collector.options.outside_options.is_empty() {
        return Ok(());
    }
    collector.outside_options = vec![None; collector.names().len()];
    let first = layout.columns.iter().position(|role| matches!(role, Role::Data | Role::Options));
    let numbers =
        Numbers::new(&layout.table, first.unwrap_or(0)..layout.columns.len(), collector.options.decimal_mark);
    let mut reader = Reader { numbers, matrix, is_market: format == Format::Market, collector };

    let last = layout.rows_of(Role::Options).last().map_or(0, |aside| aside.line);
    for row in layout.table.preview().take_while(|row| row.line <= last) {
        let aside = layout.asides.binary_search_by_key(&row.line, |aside| aside.line);
        if aside.is_ok_and(|at| layout.asides[at].role == Role::Options) {
            for (place, column) in layout.columns_of(Role::Data).enumerate() {
                reader.take(&row, column, layout.heading(column), Axis::Column(place))?;
            }
        }
    }
    let columns: Vec<_> = layout.columns_of(Role::Options).collect();
    for (place, row) in layout.data().preview().enumerate().take_while(|_| !columns.is_empty()) {
        let label = matrix.labels.map_or("", |labels| row.get(labels));
        columns.iter().try_for_each(|&column| reader.take(&row, column, label, Axis::Row(place)))?;
    }
    let count = collector.outside_options.iter().flatten().count();
    if count == 0 && last + columns.len() > 0 {
        let cause = "the row or column of outside options has no amounts; fill it in, or do not name it";
        return Err(ReadError::invalid(cause));
    }
    collector.extent += &format!("; outside options for {count} of them");
    Ok(())
}

/// A player's place among the rows or the columns of data.
enum Axis {
    Row(usize),
    Column(usize),
}

struct Reader<'r, 'a, 'c> {
    numbers: Numbers<'a>,
    matrix: &'r Matrix,
    is_market: bool,
    collector: &'r mut Collector<'c>,
}

impl Reader<'_, '_, '_> {
    fn take(&mut self, row: &Row, column: usize, label: &str, axis: Axis) -> Result<(), ReadError> {
        let text = row.get(column);
        if text.is_empty() || Mark::of(text) == Some(Mark::Nothing) {
            return Ok(());
        }
        let refuse = |cause: String| row.refuse(column, cause);
        let option = self.numbers.parse(row, column, "outside option", Weight::from_plain)?;
        let player = self.player(label, axis).ok_or_else(|| {
            refuse(
                "nothing shows whose outside option this is; give the options as a table player,amount"
                    .to_owned(),
            )
        })?;
        match self.collector.outside_options[player].replace(option.clone()) {
            Some(earlier) if earlier != option => {
                let name = quoted(self.collector.names().get(Player::new(player)));
                Err(refuse(format!("{name} already has another outside option; remove one")))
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
