//! Reading choices. A pair costs its rank, or among one set of players the sum of its two ranks.

use hashbrown::{HashMap, HashSet};

use crate::io::formats::table::cell_kinds::{Mark, whole};
use crate::io::formats::table::layout::{Choices, Layout};
use crate::io::formats::table::picks::Picks;
use crate::io::formats::table::row::name_in;
use crate::io::formats::table::veto::names;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::direction::Direction;
use crate::io::plumbing::grid::{Axis, Entry, Grid};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::vocabulary::names_indifference;
use crate::io::plumbing::weight::Weight;
use crate::io::{CellRange, Format, Note, ReadError, Setting};
use crate::{Meaning, Notation, Player};

/// A row's choice of a name, each by its place.
struct Choice {
    chooser: usize,
    chosen: usize,
    rank: usize,
    line: usize,
}

pub(super) fn read(
    layout: &Layout,
    shape: &Choices,
    picks: &Picks,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    collector.direction = Direction::Choices;
    let choosers = super::row_labels(layout, shape.chooser, picks)?;
    let (chosen, choices) = collect(layout, shape, picks, &mut collector.notes);
    let sides = [&choosers, &chosen].map(|names| Vec::from_iter(names.iter().map(String::as_str)));
    let is_market = shape.is_market || !are_among_themselves(layout, shape, &sides, &choices, picks)?;
    let weight = |rank: usize| Weight::new(rank.into(), Notation::Whole);
    let sides = if is_market { &sides[..] } else { &[sides.concat()] };
    let is_stranger = |name: &str| {
        let is_lone_mark =
            matches!(name, "0" | "x" | "X") && chosen.iter().all(|it| it.len() > 2 || it == name);
        let is_last = choosers.last().is_some_and(|last| last == name);
        is_lone_mark || names_indifference(name) || is_last && names::is_no_player(name)
    };
    collector.doubts.extend(names::doubts(sides, is_stranger, |name| picks.keeps(name)));
    if is_market {
        let entries = choices.iter().map(|it| Entry {
            row: it.chooser,
            column: it.chosen,
            weight: weight(it.rank),
            line: it.line,
        });
        let [rows, columns] =
            [choosers, chosen].map(|labels| Axis { len: labels.len(), labels: Some(labels) });
        Grid { rows, columns, entries: entries.collect() }.collect_market(collector)?;
        return Ok(Reading::new(Format::Choices, "list of choices", Some("the ranks")));
    }
    collector.names().find_or_add_all(&choosers)?;
    let players = collector.names().find_or_add_all(&chosen)?;
    let ends = |choice: &Choice| [Player::new(choice.chooser), players[choice.chosen]];
    let ranks: HashMap<_, _> = choices.iter().map(|choice| (ends(choice), choice.rank)).collect();
    for (choice, [u, v]) in choices.iter().map(|choice| (choice, ends(choice))) {
        if let Some(back) = ranks.get(&[v, u]).filter(|_| u <= v) {
            collector.add_edge([u, v], Some(weight(choice.rank + back)), choice.line)?;
        }
    }
    let by_name = |it: &Choice| ((choosers[it.chooser].clone(), chosen[it.chosen].clone()), it.rank);
    collector.wording.meaning = Meaning::MutualRanks(choices.iter().map(by_name).collect());
    Ok(Reading::new(
        Format::Choices,
        "list of choices among one set of players",
        Some("the sum of both ranks"),
    ))
}

/// The names that are chosen, and the choices. A name that a row repeats has its better rank.
fn collect(
    layout: &Layout,
    shape: &Choices,
    picks: &Picks,
    notes: &mut Vec<Note>,
) -> (Vec<String>, Vec<Choice>) {
    let (mut names, mut places, mut choices, mut seen) =
        (Vec::new(), HashMap::new(), Vec::new(), HashSet::new());
    let ranks: HashMap<_, _> = shape.columns.iter().copied().zip(1..).collect();
    for (chooser, row) in layout.data().preview().enumerate() {
        // A row may be far shorter than the list of columns.
        let mut cells = Vec::from_iter(
            row.filled_columns().filter_map(|it| Some((*ranks.get(&it)?, row.get(it).trim()))),
        );
        cells.sort_unstable();
        // Some forms put a whole order into one cell.
        if let [column] = shape.columns[..] {
            cells = (1..).zip(row.get(column).split(';').map(str::trim)).collect();
        }
        let is_name =
            |cell: &str| !cell.is_empty() && Mark::of(cell) != Some(Mark::Nothing) && !picks.skips(cell);
        for (rank, cell) in cells.into_iter().filter(|(_, cell)| is_name(cell)) {
            // pandas writes 7 as 7.0 in a column that has gaps.
            let name = whole(cell)
                .filter(|_| cell.ends_with(".0"))
                .map_or_else(|| name_in(cell).into_owned(), |it| it.to_string());
            let chosen = *places.entry(name).or_insert_with_key(|name| {
                names.push(name.clone());
                names.len() - 1
            });
            choices.push(Choice { chooser, chosen, rank, line: row.line });
        }
    }
    let count = choices.len();
    choices.retain(|choice| seen.insert((choice.chooser, choice.chosen)));
    notes.extend((choices.len() < count).then(|| Note::Repeats(count - choices.len())));
    (names, choices)
}

/// They are if they choose each other's names. But student 1 need not be project 1, so that must be the rule.
fn are_among_themselves(
    layout: &Layout,
    shape: &Choices,
    [choosers, chosen]: &[Vec<&str>; 2],
    choices: &[Choice],
    picks: &Picks,
) -> Result<bool, ReadError> {
    let known: HashSet<_> = choosers.iter().collect();
    let shared: Vec<_> = chosen.iter().filter(|name| known.contains(name)).collect();
    let is_own = |choice: &Choice| {
        choosers[choice.chooser] == chosen[choice.chosen] && whole(chosen[choice.chosen]).is_some()
    };
    let is_rule = 2 * shared.len() > chosen.len().max(choosers.len()) && !choices.iter().any(is_own);
    let column = layout.table.margin() + shape.chooser;
    match shared.first() {
        Some(name) if !is_rule && picks.of_column(shape.chooser, layout.heading(shape.chooser)).is_none() => {
            let doubt = ReadError::ambiguous(format!("{} both chooses and is chosen", quoted(name)))
                .cure_as(Format::MarketChoices);
            Err(doubt.cure(
                [Setting::Keep(CellRange::of_columns(column, column).to_string())],
                "if the players choose among themselves",
            ))
        }
        Some(_) => Ok(true),
        None => refuse_respelt(choosers, chosen).map(|()| false),
    }
}

/// People who choose each other may write first names, or small letters.
fn refuse_respelt(choosers: &[&str], chosen: &[&str]) -> Result<(), ReadError> {
    let starts = |name: &str| [name, name.split(' ').next().unwrap_or(name)].map(str::to_lowercase);
    let known: HashMap<_, _> = choosers.iter().flat_map(|&name| starts(name).map(|it| (it, name))).collect();
    let alike =
        chosen.iter().filter(|it| it.len() > 1).filter_map(|&it| Some([it, *known.get(&it.to_lowercase())?]));
    match Vec::from_iter(alike)[..] {
        ref all @ [first, ..] if 2 * all.len() > chosen.len() => {
            let [short, full] = first.map(quoted);
            let cause =
                format!("the choice {short} may be {full}, who chooses too; spell each player one way");
            Err(ReadError::ambiguous(cause).cure_as(Format::MarketChoices))
        }
        _ => Ok(()),
    }
}
