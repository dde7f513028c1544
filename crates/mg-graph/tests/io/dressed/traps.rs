//! Tables that fit another game than the one that they stand for.

use std::collections::BTreeSet;

use super::bodies::{self, FULL_NAMES, PEOPLE, THINGS, names};
use super::draft::{Cell, Dice, Draft, Kind};
use super::outfits;

fn whole(number: usize) -> Cell {
    Cell::Cents(100 * number)
}

/// A market without any label.
pub fn bare_matrix(dice: &mut Dice) -> Draft {
    let (tallest, most, step) =
        (dice.pick(&[4, 4, 14, 14, 60]), dice.pick(&[5, 9, 30, 99, 999]), dice.pick(&[100, 100, 25]));
    let [height, width] = [dice.between(2, tallest), dice.between(2, 7)];
    let cells =
        Vec::from_iter((0..height).map(|_| Vec::from_iter((0..width).map(|_| step * dice.between(1, most)))));
    let mut draft = Draft::new(Kind::Market);
    for (row, cents) in cells.iter().enumerate() {
        draft.rows.push(cents.iter().map(|&cents| Cell::Cents(cents)).collect());
        draft.edges.extend(
            cents
                .iter()
                .zip(1..)
                .map(|(&cents, column)| (format!("r{}", row + 1), format!("c{column}"), cents)),
        );
    }
    // By the convention, a graph on 1 to n is a list.
    let ends = BTreeSet::from_iter(cells.iter().flat_map(|row| [row[0], row[1]]));
    let has_no_gap = ends.iter().copied().eq((1..=ends.len()).map(|player| 100 * player));
    draft.is_beyond_telling = width <= 4 && has_no_gap && cells.iter().all(|row| row[0] != row[1]);
    draft
}

/// Any dressed game, with one word that says that less is better.
pub fn costs(dice: &mut Dice) -> Draft {
    let mut draft = std::iter::repeat_with(|| bodies::any(dice)).find(|draft| !draft.is_marked).unwrap();
    let (word, place) =
        (dice.word("Cost|Costs (EUR)|Distance in km|Travel time|Penalty"), dice.between(0, 2));
    // The words for gains would outweigh it.
    let named = if draft.kind == Kind::List { 2 } else { 0 };
    if place == 0 || draft.kind == Kind::List {
        draft.rows[0][named] = if place == 0 { word } else { "n" }.into();
    } else if matches!(&draft.rows[0][0], Cell::Text(corner) if corner == "Gain") {
        draft.rows[0][0] = "Name".into();
    }
    match place {
        1 => draft.rows.insert(0, vec![word.into()]),
        2 => draft.file_name = dice.word("costs.csv|distance_matrix.csv|TravelCost 2026.csv"),
        _ if dice.one_in(2) => outfits::footnotes(&mut draft, dice),
        _ => {}
    }
    Draft { holds_costs: true, ..draft }
}

/// Each row ranks all or some of the columns, in a grid or as a list of choices.
pub fn ranks(dice: &mut Dice) -> Draft {
    let [height, width] = [dice.between(3, 8), dice.between(3, 7)];
    let (rows, columns) =
        (names(dice, height, &[PEOPLE, FULL_NAMES, "Student {}"]), names(dice, width, &[THINGS, "Topic {}"]));
    let (count, is_grid, mut draft) = (dice.between(2, width), dice.one_in(2), Draft::new(Kind::Market));
    let choice = dice.word("Choice {}|Preference {}|Which topics? [Choice {}]|Wahl {}");
    let headings = if is_grid {
        columns.clone()
    } else {
        (1..=count).map(|rank| choice.replace("{}", &rank.to_string())).collect()
    };
    draft.rows.push(
        std::iter::once(dice.word("Name|Student").into())
            .chain(headings.into_iter().map(Cell::Text))
            .collect(),
    );
    let mut order = Vec::from_iter(0..width);
    for row in &rows {
        dice.shuffle(&mut order);
        let mut cells = vec![Cell::from(""); if is_grid { width } else { count }];
        for (&column, rank) in order.iter().zip(1..=count) {
            draft.edges.push((row.clone(), columns[column].clone(), 100 * rank));
            match is_grid {
                true => cells[column] = whole(rank),
                false => cells[rank - 1] = columns[column].as_str().into(),
            }
        }
        draft.rows.push(std::iter::once(row.as_str().into()).chain(cells).collect());
    }
    draft.players = if is_grid { [rows, columns].concat() } else { Vec::new() };
    Draft { holds_costs: true, ..draft }
}

/// People and what is known of them, which is no game at all.
pub fn roster(dice: &mut Dice) -> Draft {
    let (count, mut draft) = (dice.between(3, 10), Draft::new(Kind::List));
    let header = dice.word(
        "First name,Last name,Rating|Name,Club,Elo|Name,Email,Score|Player,Rating|Name,Age,Height|Name,lat,lon|\
         Student,Year,GPA,Credits|First name,Surname,Club,Points",
    );
    draft.rows.push(header.split(',').map(Cell::from).collect());
    for (at, name) in names(dice, count, &[FULL_NAMES]).iter().enumerate() {
        let (first, last) = name.split_once(' ').unwrap();
        let cell = |heading| match heading {
            "First name" => first.into(),
            "Last name" | "Surname" => last.into(),
            "Name" | "Player" | "Student" => name.as_str().into(),
            "Club" => ["North", "South"][at % 2].into(),
            "Email" => Cell::Text(format!("{first}@example.org")),
            "lat" | "lon" | "GPA" => Cell::Cents(dice.between(100, 900)),
            _ => whole(dice.between(18, 1_900)),
        };
        draft.rows.push(header.split(',').map(cell).collect());
    }
    draft
}

/// A market as a list, each of whose sides counts from 1.
pub fn shared_ids(dice: &mut Dice) -> Draft {
    let ([height, width], mut draft) = ([dice.between(2, 6), dice.between(2, 6)], Draft::new(Kind::List));
    let header = dice.word(
        "mentor_id,mentee_id,score|worker,firm,surplus|Buyer,Seller,Value|left,right,weight|TA,Course,Fit",
    );
    draft.rows.push(header.split(',').map(Cell::from).collect());
    for (row, column) in (1..=height).flat_map(|row| (1..=width).map(move |column| (row, column))) {
        if [(1, 2), (2, 1)].contains(&(row, column)) || !dice.one_in(3) {
            let cents = 100 * dice.between(10, 99);
            draft.rows.push(vec![whole(row), whole(column), Cell::Cents(cents)]);
            draft.edges.push((format!("r{row}"), format!("c{column}"), cents));
        }
    }
    draft
}
