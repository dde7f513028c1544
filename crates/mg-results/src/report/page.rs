//! The report as one HTML page.

use mg_graph::Player;
use mg_graph::text::counted;

use super::markup::{elements, escape};
use super::picture::{Drawn, Space};
use super::table;
use crate::answer::{Answer, Names, Room, Table, side_name, text};
use crate::instance::Instance;

/// A longer table has only its first rows.
pub(super) const MOST_ROWS: usize = 10_000;

/// A longer table scrolls in a box, so that what follows stays in reach.
const MOST_ROWS_UNBOXED: usize = 60;

/// `answer` is that of `solve`, whose first table has the pairs.
pub(super) fn render(title: &str, instance: &Instance, mut answer: Answer, drawn: &Drawn) -> String {
    let mut of_split = answer.tables.split_off(1);
    if instance.quantities.is_none() {
        add_room(instance, drawn, &mut answer);
    }
    let mut of_pairs = std::mem::take(&mut answer.tables);
    of_pairs[0].title = "Who goes with whom".to_owned();
    add_causes(drawn, &mut answer);
    of_split.append(&mut answer.tables);
    let (opening, closing) = answer.verdict.split_at(answer.opening);
    let sections = |tables: &[Table]| tables.iter().map(|table| section(table, &answer)).collect::<String>();
    let picture = drawn.picture(Space::PAGE);
    let body = [
        format!("<div class=\"lead\">\n{}</div>\n", elements("p", opening)),
        "<label class=\"search\" hidden>Search the tables <input type=\"search\"></label>\n".to_owned(),
        format!("<div class=\"beside\">\n{}</div>\n", sections(&of_pairs)),
        format!(
            "<figure>\n<div>\n{}</div>\n{}</figure>\n",
            picture.svgs.concat(),
            elements("figcaption", picture.caption.as_slice())
        ),
        format!("<div class=\"verdict\">{}</div>\n", elements("p", closing)),
        sections(&of_split),
        match &answer.background[..] {
            [] => String::new(),
            notes => format!(
                "<h2>What was read, left out and assumed</h2>\n<ul>\n{}</ul>\n",
                elements("li", notes)
            ),
        },
    ];
    let (title, style, script) = (escape(title), include_str!("page.css"), include_str!("page.js"));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>{title}: who goes with whom</title>\n<style>\n{style}</style>\n</head>\n<body>\n<h1>{title}</h1>\n\
         {}<script>\n{script}</script>\n</body>\n</html>\n",
        body.concat()
    )
}

fn section(table: &Table, answer: &Answer) -> String {
    if table.length == 0 {
        return String::new();
    }
    let mut notes = Vec::from_iter(match table.length > table.rows.len() {
        true => Some(format!(
            "These are the first {} of {}. A workbook has them all.",
            table.rows.len(),
            table.length
        )),
        false => text::footnote(table, answer).map(|note| note + "."),
    });
    if table.column("least").is_some() {
        let gets = answer.either("gets", "pays");
        notes.push(format!("A bar runs from the least to the most that a player {gets} in any split that nobody would leave. Its dot is the fairest split."));
    }
    format!(
        "<section>\n<h2>{} <small>{}</small></h2>\n{}<div class=\"scroll{}\">{}</div>\n</section>\n",
        escape(&table.title),
        counted(table.length, "row"),
        elements("p", &notes),
        if table.length > MOST_ROWS_UNBOXED { " long" } else { "" },
        table::sortable(table, answer),
    )
}

/// So that a search finds those who are in no pair too.
fn add_room(instance: &Instance, drawn: &Drawn, answer: &mut Answer) {
    let game = instance.game();
    let room = Room::of(game, &drawn.formed, instance.capacities.as_deref());
    for (title, are_single) in [("Left single", true), ("With places left", false)] {
        let is_listed = |&player: &usize| room.left[player] > 0 && room.is_single(player) == are_single;
        let players = Vec::from_iter((0..room.left.len()).filter(is_listed));
        answer.table(title, ["player"], players.iter().map(|&player| [game.value(Player::new(player))]));
        let table = answer.tables.last_mut().expect("it was just added");
        if !are_single {
            table.insert(1, "places_left", |at| room.left[players[at]].into());
        }
        if let Some(sides) = game.market() {
            table.insert(1, "side", |at| side_name(game, sides[players[at]]).into());
        }
    }
}

/// Why no split is stable, if none is.
fn add_causes(drawn: &Drawn, answer: &mut Answer) {
    let Some(subsidy) = &drawn.subsidy else { return };
    answer.say(format!(
        "{} would take {} more, because of {}.",
        answer.either("Paying every pair its weight", "Charging no pair more than its cost"),
        answer.show(subsidy),
        counted(drawn.odd_cycles.len(), "odd cycle")
    ));
    answer.odd_cycles(drawn.game, &drawn.odd_cycles);
    answer.blocking_pairs("Pairs that block the fairest split", drawn.game, &drawn.blocking_pairs);
}
