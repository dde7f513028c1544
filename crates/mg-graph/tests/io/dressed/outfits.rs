//! What people put around a table.

use super::draft::{Cell, Dice, Draft, Kind};

pub fn dress(draft: &mut Draft, dice: &mut Dice) {
    let (body, width) = (draft.rows.len(), draft.width());
    draft.number_format = dice.word("{}|{}|{}|${}|{} €|{}%");
    if draft.kind == Kind::Market && !draft.is_marked {
        figures_beside(draft, dice, width);
    }
    if !draft.is_marked && dice.one_in(4) {
        summary_below(draft, dice, width);
    }
    if draft.kind == Kind::Market && !draft.is_marked && dice.one_in(10) {
        let label = dice.word("Reserve price|Capacity|Asking price|Demand|Minimum bid");
        let figures = (1..width).map(|_| Cell::Cents(100 * dice.between(1, 30)));
        draft.rows.push(std::iter::once(label.into()).chain(figures).collect());
        draft.has_two_readings = true;
    }
    words_beside(draft, dice, body);
    if dice.one_in(12) {
        second_table(draft, dice, body);
    } else if dice.one_in(3) {
        footnotes(draft, dice);
    }
    if dice.one_in(3) {
        titles(draft, dice);
    }
    if dice.one_in(6) {
        draft.rows.iter_mut().filter(|row| !row.is_empty()).for_each(|row| row.insert(0, "".into()));
    }
}

fn cents<'c>(cells: impl Iterator<Item = &'c Cell>) -> Vec<usize> {
    cells.filter_map(|cell| if let Cell::Cents(cents) = cell { Some(*cents) } else { None }).collect()
}

/// A label, and how its figure is worked out.
fn summary(dice: &mut Dice) -> (&'static str, fn(&[usize]) -> usize) {
    match dice.between(0, 3) {
        0 => {
            (dice.word("Average|Mean"), |all| (all.iter().sum::<usize>() + all.len() / 2) / all.len().max(1))
        }
        1 => (dice.word("Best bid|Highest|Maximum"), |all| all.iter().copied().max().unwrap_or(0)),
        _ => (dice.word("Total|TOTAL|Sum|Grand Total|Gesamt"), |all| all.iter().sum()),
    }
}

/// Puts a column at a place, or at the right edge. Rows below the data get nothing in it.
fn add_column(draft: &mut Draft, place: Option<usize>, heading: &str, cells: Vec<Cell>) {
    let width = draft.width();
    let mut cells = std::iter::once(heading.into()).chain(cells);
    for row in draft.rows.iter_mut().filter(|row| !row.is_empty()) {
        row.resize(width, "".into());
        row.insert(place.unwrap_or(width), cells.next().unwrap_or("".into()));
    }
}

fn figures_beside(draft: &mut Draft, dice: &mut Dice, width: usize) {
    if dice.one_in(4) {
        let (heading, work_out) = summary(dice);
        let cells =
            draft.rows[1..].iter().map(|row| Cell::Cents(work_out(&cents(row[..width].iter())))).collect();
        add_column(draft, None, heading, cells);
    }
    if dice.one_in(12) {
        let cells = (1..draft.rows.len()).map(|_| Cell::Cents(100 * dice.between(1, 90))).collect();
        add_column(draft, None, dice.word("Budget|Supply|Age|Outside option"), cells);
        draft.has_two_readings = true;
    }
}

fn summary_below(draft: &mut Draft, dice: &mut Dice, width: usize) {
    let (label, work_out) = summary(dice);
    let figure = |column| Cell::Cents(work_out(&cents(draft.rows[1..].iter().map(|row| &row[column]))));
    let row = match draft.kind {
        Kind::List => vec![label.into(), "".into(), figure(2)],
        _ => std::iter::once(label.into()).chain((1..width).map(figure)).collect(),
    };
    draft.rows.extend(dice.one_in(4).then(Vec::new));
    draft.rows.push(row);
}

fn words_beside(draft: &mut Draft, dice: &mut Dice, body: usize) {
    let column = |draft: &mut Draft, place, heading, cell: &mut dyn FnMut(usize) -> String| {
        add_column(draft, place, heading, (1..body).map(|row| Cell::Text(cell(row))).collect());
    };
    if draft.kind != Kind::List && dice.one_in(10) {
        let width = draft.width();
        for row in draft.rows.iter_mut().filter(|row| !row.is_empty()) {
            row.resize(width, "".into());
            row.rotate_left(1);
        }
    } else {
        if draft.kind != Kind::List && dice.one_in(8) {
            let (place, heading) = (dice.between(0, 1), dice.word("Region|Team|City"));
            column(draft, Some(place), heading, &mut |row| ["North", "South"][row / 3 % 2].to_owned());
        }
        if dice.one_in(5) {
            let place = if draft.kind == Kind::List { 0 } else { dice.between(0, 1) };
            let (start, step, prefix) =
                (dice.pick(&[0, 100, 500, 20_417]), dice.pick(&[1, 1, 7]), dice.word("|||S-"));
            column(draft, Some(place), dice.word("ID|No.|#|Code|Ref"), &mut |row| {
                format!("{prefix}{}", start + step * row)
            });
        }
        if dice.one_in(6) {
            column(draft, Some(0), "", &mut |row| (row - 1).to_string());
        }
    }
    if dice.one_in(5) {
        let heading = dice.word("Comment|Notes|Status|");
        column(draft, None, heading, &mut |_| dice.word("seen|late|call back|paid, in part||").to_owned());
    }
}

fn second_table(draft: &mut Draft, dice: &mut Dice, body: usize) {
    let blur = |cell: &Cell| if let Cell::Cents(_) = cell { Cell::Cents(100) } else { cell.clone() };
    let copy: Vec<Vec<_>> = draft.rows[..body].iter().map(|row| row.iter().map(blur).collect()).collect();
    draft.has_two_readings = true;
    if dice.one_in(3) {
        let width = draft.width() + 1;
        for (row, other) in draft.rows.iter_mut().zip(copy) {
            row.resize(width, "".into());
            row.extend(other);
        }
    } else {
        draft.rows.push(Vec::new());
        draft.rows.extend(dice.one_in(2).then(|| vec!["Last year".into()]));
        draft.rows.extend(copy);
    }
}

pub fn footnotes(draft: &mut Draft, dice: &mut Dice) {
    let is_apart = dice.one_in(2);
    draft.rows.extend(is_apart.then(Vec::new));
    for _ in 0..dice.between(1, 2) {
        let note = match is_apart {
            true => dice.word("Source: survey|All figures are in euros|Source:,Office survey|Checked by,Noor|Rate,1.08|Draft"),
            false => dice.word("Source: survey|* estimated by hand|Note: two replies are missing|Source:,Office survey"),
        };
        // In a list, a single word below the pairs is a player like any other.
        if note != "Draft" || draft.kind != Kind::List {
            draft.has_two_readings |= !note.contains([' ', ':']) || note.starts_with("Checked");
            draft.rows.push(note.split(',').map(Cell::from).collect());
        }
    }
}

fn titles(draft: &mut Draft, dice: &mut Dice) {
    let mut top = Vec::new();
    for _ in 0..dice.between(1, 2) {
        let title =
            dice.word("Spring round|Table 2: Gains by pair|Exported,2024-05-01|Round,3|Survey 2024|(euros)");
        top.push(title.split(',').map(Cell::from).collect());
    }
    top.extend(dice.one_in(2).then(Vec::new));
    draft.rows.splice(..0, top);
}
