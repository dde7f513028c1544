//! How a file was read, as an answer.

use mg_graph::io::inspection::{Inspection, Sketch};
use mg_graph::io::{Loaded, Setting};
use mg_graph::{Player, Side, SignedGame};

use crate::answer::{Answer, Format, Style, Value, listed};
use crate::key::Key;

/// A cell of more characters is cut, so that the columns stay in view.
const WIDEST_CELL: usize = 20;

impl Answer {
    /// All that an inspection says in a format. A table that is refused is shown all the same.
    pub fn of_inspection(
        Inspection { sketch, outcome, .. }: &Inspection,
        format: Format,
        style: Style,
    ) -> Self {
        let mut answer = Self::new(format, style);
        match outcome {
            Ok(loaded) => describe(loaded, &mut answer),
            Err(error) => {
                answer.say(format!("The {} is refused.", if sketch.is_some() { "table" } else { "file" }));
                answer.key(Key::Error, &*error.to_string());
                answer
                    .key(Key::Cures, Value::List(error.cures().iter().map(|cure| arguments(cure)).collect()));
            }
        }
        if let Some(sketch) = sketch {
            show(sketch, &mut answer);
        }
        answer
    }
}

fn arguments(cure: &[Setting]) -> Value {
    Value::List(cure.iter().flat_map(Setting::arguments).map(Value::Text).collect())
}

fn describe(loaded: &Loaded<SignedGame>, answer: &mut Answer) {
    let Loaded { game, summary, notes, .. } = loaded;
    let notes = notes.iter().map(ToString::to_string);
    let known = game.sides().map(|sides| sides.of_players);
    let everyone = || (0..game.network().player_count()).map(Player::new);
    let sides = known.as_ref().map(|sides| {
        [Side::Left, Side::Right]
            .map(|side| Vec::from_iter(everyone().filter(|it| sides[it.index()] == side)))
    });
    answer.say(summary);
    notes.clone().for_each(|note| answer.say(format!("Note: {note}")));
    match &sides {
        Some([left, right]) if !right.is_empty() => {
            answer.say(format!("On one side ({}): {}", left.len(), listed(game, left)));
            answer.say(format!("On the other ({}): {}", right.len(), listed(game, right)));
        }
        _ => answer.say(format!("Players: {}", listed(game, &Vec::from_iter(everyone())))),
    }
    answer.key_with(Key::Summary, || summary.as_str().into());
    answer.key(Key::Notes, Value::List(notes.map(Value::Text).collect()));
    answer.key(Key::Players, game.network().player_count());
    answer.key(
        Key::Edges,
        loaded.points.as_ref().map_or(game.network().edge_count(), |it| it.most_pairs() as usize),
    );
    answer.key_with(Key::Names, || Value::players(game, everyone()));
    answer.key_with(Key::Sides, || {
        sides.map_or(Value::Null, |sides| Value::List(sides.map(|side| Value::players(game, side)).into()))
    });
    let side =
        |player: Player| known.as_ref().map(|sides| 1 + usize::from(sides[player.index()] == Side::Right));
    answer.table(
        "",
        ["player", "side"],
        everyone().map(|it| [game.name(it.index()).into(), side(it).into()]),
    );
}

fn show(Sketch { columns, rows, left_out, .. }: &Sketch, answer: &mut Answer) {
    let texts = |texts: &[String]| Value::List(texts.iter().map(|text| Value::from(&**text)).collect());
    let column_roles = columns.iter().map(|column| (&*column.letter, column.role.into()));
    answer.key(Key::Columns, Value::object(column_roles));
    let row_records = rows.iter().map(|row| {
        Value::record([
            (Key::Row, row.line.into()),
            (Key::Role, row.role.into()),
            (Key::Cells, texts(&row.cells)),
        ])
    });
    answer.key(Key::Rows, Value::List(row_records.collect()));
    let left =
        || left_out.iter().map(|it| [Value::Text(it.place.to_string()), it.role.into(), (&*it.name).into()]);
    let records =
        left().map(|values| Value::record([Key::Place, Key::Role, Key::Name].into_iter().zip(values)));
    answer.key_with(Key::LeftOut, || Value::List(records.collect()));

    let line = |start: [Value; 2], cells: Vec<&str>| {
        let cell = |column| Value::Text(shortened(cells.get(column).copied().unwrap_or_default()));
        Vec::from_iter(start.into_iter().chain((0..columns.len()).map(cell)))
    };
    let roles = line(["".into(), "".into()], columns.iter().map(|column| column.role).collect());
    let body = rows
        .iter()
        .map(|row| line([row.line.into(), row.role.into()], row.cells.iter().map(String::as_str).collect()));
    let lines: Vec<_> =
        columns.iter().any(|it| !it.role.is_empty()).then_some(roles).into_iter().chain(body).collect();
    let headings = ["row", "role"].into_iter().chain(columns.iter().map(|column| &*column.letter));
    if answer.format() != Format::Csv {
        answer.add_table(
            "The first rows".into(),
            headings.map(str::to_owned).collect(),
            false,
            lines.into_iter(),
        );
        answer.table("Left out", ["place", "role", "name"], left());
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(WIDEST_CELL) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
