//! Reading one value for each player of a game, or for each group.

use crate::Player;
use crate::SignedGame;
use crate::io::formats::table::kinds::Kind;
use crate::io::formats::table::layout::{Layout, PerPlayer};
use crate::io::formats::table::role::Role;
use crate::io::formats::table::row::{Row, name_in};
use crate::io::plumbing::text::{clean, counted, quoted};
use crate::io::{ReadError, Setting};
use crate::names::Names;

/// Those whom a table may name.
pub(in crate::io::formats::table) struct Roster<'a> {
    names: &'a Names,
}

impl<'a> Roster<'a> {
    pub(in crate::io::formats::table) fn of(game: &'a SignedGame) -> Self {
        Self::new(&game.names)
    }

    pub(in crate::io::formats::table) fn new(names: &'a Names) -> Self {
        Self { names }
    }

    pub(in crate::io::formats::table) fn count(&self) -> usize {
        self.names.len()
    }

    pub(in crate::io::formats::table) fn name(&self, at: usize) -> &str {
        self.names.get(Player::new(at))
    }

    /// These names, and then all others that a table has.
    pub(in crate::io::formats::table) fn extended(
        &self,
        layout: &Layout<PerPlayer>,
    ) -> Result<Names, ReadError> {
        let mut all = self.names.clone();
        for row in layout.data().preview() {
            let cell = row.get(layout.shape.player);
            if !cell.is_empty() && self.find(cell).is_none() {
                all.find_or_add(&name_in(cell))?;
            }
        }
        Ok(all)
    }

    /// Whom a cell names.
    pub(in crate::io::formats::table) fn find(&self, cell: &str) -> Option<usize> {
        let found = self.names.find(&name_in(cell)).or_else(|| self.names.find(&clean(cell)));
        found.or_else(|| self.names.find(cell)).map(Player::index)
    }
}

/// `found` is for the first of the roster, all of whom must have a value.
pub(in crate::io::formats::table) fn refuse_missing<T>(
    found: &[Option<T>],
    roster: &Roster,
    Kind { owner, noun, .. }: Kind,
) -> Result<(), ReadError> {
    let mut missing = (0..found.len()).filter(|&at| found[at].is_none());
    if let Some(first) = missing.next() {
        let others = match missing.count() {
            0 => String::new(),
            count => format!(" and {}", counted(count, &format!("other {owner}"))),
        };
        let name = quoted(roster.name(first));
        return Err(ReadError::invalid(format!(
            "there is no {noun} for {name}{others}; give every {owner} a row"
        )));
    }
    Ok(())
}

/// The value of each that has a row.
pub(in crate::io::formats::table) fn listed<T>(
    layout: &Layout<PerPlayer>,
    roster: &Roster,
    kind @ Kind { owner, noun, .. }: Kind,
    mut value: impl FnMut(&Row, usize) -> Result<T, ReadError>,
) -> Result<Vec<Option<T>>, ReadError> {
    let (shape, article) = (&layout.shape, if noun.starts_with('a') { "an" } else { "a" });
    let may_skip = [Kind::GROUPS, Kind::TARGETS].contains(&kind);
    let mut found: Vec<Option<(T, usize)>> = (0..roster.count()).map(|_| None).collect();
    let (mut rows, mut row) = (layout.data(), Row::default());
    while rows.advance(&mut row)? {
        let name = row.get(shape.player);
        let fault =
            |cause: String| row.blame(shape.player, ReadError::invalid(format!("{} {cause}", quoted(name))));
        let at = roster.find(name).ok_or_else(|| {
            // If even the first row fails, the names are probably of another style.
            let is_first = roster.count() > 0 && found.iter().all(Option::is_none);
            let example =
                if is_first { format!(", such as {}", quoted(roster.name(0))) } else { String::new() };
            fault(format!("is not a {owner} of the game{example}; check its spelling"))
                .cure([Setting::SkipAbsent], "if the table also lists others")
                .with_cures(|_| may_skip)
        })?;
        if let Some((_, line)) = found[at] {
            return Err(fault(format!("already has {article} {noun} on line {line}; remove one")));
        }
        if row.cells.len() > shape.width {
            let cause = format!(
                "this row has more cells than the others; quote {article} {noun} that holds the delimiter"
            );
            return Err(row.blame(shape.width, ReadError::invalid(cause)));
        }
        found[at] = Some((value(&row, shape.value)?, row.line));
    }
    if let Some(remark) = layout.rows_of(Role::Remark).next().filter(|_| found.iter().all(Option::is_none)) {
        let cause =
            format!("no row names a {owner}; give each its {noun} in a second column, beside its name");
        return Err(ReadError::invalid(cause).on_line(remark.line));
    }
    Ok(found.into_iter().map(|found| found.map(|(value, _)| value)).collect())
}
