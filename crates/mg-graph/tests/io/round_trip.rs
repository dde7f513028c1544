//! What is written reads back as the same game.

use mg_graph::internal::Random;
use mg_graph::io::{self, Format, WriteError};
use mg_graph::{Duplicates, Game};

use crate::load;

const PIECES: &[&str] = &[
    "a",
    "b",
    "u",
    "v",
    "weight",
    "Total",
    "0",
    "1",
    "2",
    "1.0",
    "007",
    "x y",
    ",",
    ";",
    "|",
    "\"",
    "'",
    "\\",
    "=",
    "-",
    "+",
    "@",
    "#",
    "%",
    "//",
    "{'",
    "}",
    "&",
    "&amp;",
    "<",
    "[",
    "]",
    "*Edges",
    "é",
    "雪",
    "a\nb",
    "a\tb",
    "NaN",
    "```",
    "p edge 1 1",
    "graph [",
];
const DECIMALS: &[&str] =
    &["0", "1", "7", "1234", "0.5", "1.234", "1e-30", "98765432109876543210", "3e1000", "7e-1000"];

pub fn random_game(random: &mut Random, has_fractions: bool, is_market: bool) -> Game {
    let mut builder = Game::builder();
    builder.duplicates(Duplicates::Max);
    let pieces = if random.below(4) == 0 { &PIECES[6..11] } else { PIECES };
    let mut players = Vec::new();
    for _ in 0..random.below(9) {
        let name: String = (0..=random.below(5) / 2).map(|_| pieces[random.below(pieces.len())]).collect();
        players.push(builder.add_player(&name).unwrap());
    }
    for _ in 0..random.below(2 * players.len() + 1) {
        let [u, v] = [(); 2].map(|()| players[random.below(players.len())]);
        let weight = if has_fractions && random.below(3) == 0 {
            "22/7"
        } else {
            DECIMALS[random.below(DECIMALS.len())]
        };
        if !is_market || (u.index() + v.index()) % 2 == 1 {
            builder.add_edge(u, v, weight).unwrap();
        }
    }
    builder.build().unwrap()
}

pub fn written(game: &Game, format: Format) -> Result<Vec<u8>, WriteError> {
    let mut file = Vec::new();
    io::write(game, format, &mut file).map(|()| file)
}

#[test]
fn every_writable_format_round_trips() {
    for &format in Format::ALL.iter().filter(|format| format.is_writable()) {
        let has_fractions = matches!(format, Format::Csv | Format::Gml | Format::GraphMl | Format::NodeLink);
        let mut random = Random::new(5);
        for _ in 0..1_000 {
            let game = random_game(&mut random, has_fractions, format == Format::DimacsAssignment);
            let file = written(&game, format).unwrap();
            let read = load(&file).map(|loaded| loaded.game).map_err(|error| error.to_string());
            assert_eq!(read, Ok(game), "{format}:\n{}", String::from_utf8_lossy(&file));
        }
    }
}

#[test]
fn what_a_format_cannot_hold_is_refused() {
    let refusal = |edges: &[(&str, &str, &str)], format| {
        written(&Game::from_edges(edges.iter().copied()).unwrap(), format).unwrap_err().to_string()
    };
    assert!(refusal(&[("a", "b", "1/3")], Format::Dimacs).contains("\"a\" and \"b\" is a fraction"));
    assert!(
        refusal(&[("a", "b", "1"), ("b", "c", "1"), ("a", "c", "1")], Format::DimacsAssignment)
            .contains("odd cycle")
    );
    assert!(refusal(&[("a ", "b", "1")], Format::Csv).contains("would not read back"));
    assert!(refusal(&[("a", "b", "1")], Format::Xlsx).contains("not written"));
}

#[test]
fn formulas_stay_text() {
    let game = Game::from_edges([("=ABS(A1)", "-5", 1), ("@x", "'+y", 2)]).unwrap();
    assert_eq!(written(&game, Format::Csv).unwrap(), b"u,v,weight\n'=ABS(A1),-5,1\n'@x,''+y,2\n");
}
