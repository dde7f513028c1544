//! Random games as plain tables: a header, and rows of labels and weights.

use super::draft::{Cell, Dice, Draft, Kind};

pub const PEOPLE: &str = "Ada|Ben|Cleo|Dev|Eli|Fay|Gus|Hana|Ivo|Jin|Kai|Lena";
pub const FULL_NAMES: &str =
    "Ada Moss|Ben van Dijk|Cleo Park|Dev Rao|Eli Haas-Roy|Fay Li|Gus Holm|Hana Sato|Ivo Kos|Jin Wu";
pub const THINGS: &str = "Cottage|Loft|Villa|Barn|Mill|Tower|Cabin|Manor|Studio|Farm";

pub fn any(dice: &mut Dice) -> Draft {
    let kind = dice.pick(&[Kind::List, Kind::Market, Kind::Market, Kind::Adjacency]);
    let is_marked = kind != Kind::List && dice.one_in(7);
    let mut draft = Draft { is_marked, ..Draft::new(kind) };
    match kind {
        Kind::List => list(&mut draft, dice),
        Kind::Market => market(&mut draft, dice),
        Kind::Adjacency => adjacency(&mut draft, dice),
    }
    draft
}

pub fn names(dice: &mut Dice, count: usize, pools: &[&'static str]) -> Vec<String> {
    let pool = dice.pick(pools);
    if pool.contains("{}") {
        return (1..=count).map(|number| pool.replace("{}", &number.to_string())).collect();
    }
    let mut names: Vec<_> = pool.split('|').map(str::to_owned).collect();
    dice.shuffle(&mut names);
    names[..count].into()
}

fn weigher(dice: &mut Dice, is_marked: bool) -> impl Fn(&mut Dice) -> usize + use<> {
    let (most, step) =
        if is_marked { (1, 100) } else { dice.pick(&[(9, 100), (60, 100), (900, 100), (99, 1), (400, 25)]) };
    move |dice| dice.between(1, most) * step
}

/// How a matrix shows a weight, and how it shows that there is no pair.
fn speller(dice: &mut Dice, is_marked: bool) -> impl Fn(Option<usize>) -> Cell + use<> {
    let marks = [("yes", "no"), ("TRUE", "FALSE"), ("Y", "N"), ("x", ""), ("X", "-"), ("✓", ""), ("Yes", "")];
    let (yes, no) = if is_marked { dice.pick(&marks) } else { ("", dice.word("|||0|-|NA|X|#N/A|n/a|$-")) };
    move |cents| match cents {
        Some(_) if is_marked => yes.into(),
        Some(cents) => Cell::Cents(cents),
        None => no.into(),
    }
}

fn list(draft: &mut Draft, dice: &mut Dice) {
    let (count, weigh) = (dice.between(4, 9), weigher(dice, false));
    let header = dice
        .word("u,v,weight|From,To,Value|Player 1,Player 2,Profit (EUR)|source,target,score|who,whom,amount|Mentor,Mentee,Score");
    draft.rows.push(header.split(',').map(Cell::from).collect());
    // Numbers under two headings of their own are one of the traps.
    let pools = [PEOPLE, FULL_NAMES, "P{}", "{}"];
    let names = names(dice, count, &pools[..if header.starts_with(['w', 'M']) { 3 } else { 4 }]);
    for v in 1..count {
        let linked = dice.between(0, v - 1);
        for u in (0..v).filter(|&u| u == linked || dice.one_in(3)).collect::<Vec<_>>() {
            let cents = weigh(dice);
            let [one, other] = [u, v].map(|end| names[end].as_str().into());
            draft.rows.push(vec![one, other, Cell::Cents(cents)]);
            draft.edges.push((names[u].clone(), names[v].clone(), cents));
        }
    }
}

fn market(draft: &mut Draft, dice: &mut Dice) {
    let [height, width] = [dice.between(2, 7), dice.between(2, 7)];
    let rows = names(dice, height, &[PEOPLE, PEOPLE, FULL_NAMES, "Buyer {}", "W{}"]);
    let columns = names(dice, width, &[THINGS, THINGS, "Lot {}", "T{}", "{}", "202{}"]);
    let (weigh, spell) = (weigher(dice, draft.is_marked), speller(dice, draft.is_marked));
    let gaps = if draft.is_marked { 2 } else { dice.pick(&[3, 6, usize::MAX]) };
    let is_numbered = columns[0].parse::<usize>().is_ok();
    let corner =
        if is_numbered { dice.word("|Buyer|Name") } else { dice.word("|Buyer|Name|Worker\\Job|Who|Gain") };
    draft
        .rows
        .push(std::iter::once(corner).chain(columns.iter().map(String::as_str)).map(Cell::from).collect());
    for (index, row) in rows.iter().enumerate() {
        let mut cells = vec![row.as_str().into()];
        for (place, column) in columns.iter().enumerate() {
            // Every player has a pair.
            let is_needed = index % width == place || place % height == index;
            let cents = (is_needed || !dice.one_in(gaps)).then(|| weigh(dice));
            draft.edges.extend(cents.map(|cents| (row.clone(), column.clone(), cents)));
            cells.push(spell(cents));
        }
        draft.rows.push(cells);
    }
}

fn adjacency(draft: &mut Draft, dice: &mut Dice) {
    let count = dice.between(4, 8);
    let names = names(dice, count, &[PEOPLE, FULL_NAMES, "P{}"]);
    let (weigh, spell) = (weigher(dice, draft.is_marked), speller(dice, draft.is_marked));
    let mut weights = vec![vec![None; count]; count];
    for (u, v) in (0..count).flat_map(|v| (0..v).map(move |u| (u, v))) {
        let cents = (u + 1 == v || !dice.one_in(4)).then(|| weigh(dice));
        (weights[u][v], weights[v][u]) = (cents, cents);
        draft.edges.extend(cents.map(|cents| (names[u].clone(), names[v].clone(), cents)));
    }
    // The whole table, or a half that may leave out its empty row and column.
    let half = dice.pick(&[None, None, Some(true), Some(false)]);
    let (rows, columns) = match half.filter(|_| dice.one_in(2)) {
        Some(true) => (0..count - 1, 1..count),
        Some(false) => (1..count, 0..count - 1),
        None => (0..count, 0..count),
    };
    let headings = columns.clone().map(|column| names[column].as_str());
    draft.rows.push(std::iter::once(dice.word("|Name|Player")).chain(headings).map(Cell::from).collect());
    for row in rows {
        let is_shown = |column| half.is_none_or(|is_upper| column == row || is_upper == (column > row));
        let cells = columns
            .clone()
            .map(|column| if is_shown(column) { spell(weights[row][column]) } else { "".into() });
        draft.rows.push(std::iter::once(names[row].as_str().into()).chain(cells).collect());
    }
}
