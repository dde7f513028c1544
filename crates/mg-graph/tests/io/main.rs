//! The readers and writers, on small files of our own.

mod advice;
mod choices;
mod direction;
mod doubts;
mod dressed;
mod edge_lists;
mod foreign;
mod gexf;
mod graph_formats;
mod kidney;
mod limits;
mod matrices;
mod mutation;
mod other_programs;
mod per_player;
mod records;
mod resaved;
mod round_trip;
mod signed;
mod terms;
mod tsplib;
mod typed;
mod workbook_files;
mod workbooks;

use mg_graph::Game;
use mg_graph::io::{self, Loaded, ReadError, ReadOptions};

/// One file for each text format that has names. All hold the game that `SAMPLE_GAME` outlines.
const SAMPLES: &[(&str, &str)] = &[
    ("list.csv", include_str!("samples/list.csv")),
    ("adjacency.csv", include_str!("samples/adjacency.csv")),
    ("graph.gml", include_str!("samples/graph.gml")),
    ("graph.graphml", include_str!("samples/graph.graphml")),
    ("graph.net", include_str!("samples/graph.net")),
    ("graph.mtx", include_str!("samples/graph.mtx")),
    ("graph.dimacs", include_str!("samples/graph.dimacs")),
    ("graph.json", include_str!("samples/graph.json")),
    ("pool.wmd", include_str!("samples/pool.wmd")),
    ("old-pool.wmd", include_str!("samples/old-pool.wmd")),
    ("pool.json", include_str!("samples/pool.json")),
    ("old-pool.json", include_str!("samples/old-pool.json")),
    ("pool.xml", include_str!("samples/pool.xml")),
    ("graph.gexf", include_str!("samples/graph.gexf")),
    ("elements.json", include_str!("samples/elements.json")),
];
const SAMPLE_GAME: &str = "Ann Lee-Zoë:2469/2 Ann Lee-cy:7 Zoë-cy:1/4 di";

/// Files that cannot hold those names, each with its outline.
const NUMBERED_SAMPLES: &[(&str, &str)] = &[
    (include_str!("samples/records.jsonl"), "1-2:5 1-3:4 2-3:3"),
    (include_str!("samples/points.tsp"), "1-2:5 1-3:4 2-3:3"),
    (include_str!("samples/matrix.tsp"), "1-2:5 1-3:4 2-3:3"),
    (include_str!("samples/pool.input"), "1-2:5 1-3:4 2-3:3 0"),
];

#[test]
fn numbered_samples() {
    assert_gains(NUMBERED_SAMPLES);
}

/// A game in one line: its edges in order of name, then its players without edges.
fn outline(game: &Game) -> String {
    let edge = |edge| {
        let mut names = game.ends(edge).map(|end| game.name(end));
        names.sort_unstable();
        format!("{}-{}:{}", names[0], names[1], game.weight(edge))
    };
    let mut parts: Vec<_> = game.edges().map(edge).collect();
    parts.sort();
    let lone = game.players().filter(|player| !game.edges().any(|edge| game.ends(edge).contains(player)));
    parts.extend(lone.map(|player| game.name(player).to_owned()));
    parts.join(" ")
}

fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

fn load(file: impl AsRef<[u8]>) -> Result<Loaded, ReadError> {
    io::read(file.as_ref(), "game", &ReadOptions::default())
}

/// The outline of a file's game, or its error.
fn outcome(file: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    io::read(file.as_ref(), "game", options).map_or_else(|error| error.to_string(), |it| outline(&it.game))
}

/// Checks that each file gives its outline, and reports all that do not.
#[track_caller]
fn assert_read(cases: &[(&str, &str)]) {
    assert_each(cases, |file, expected| {
        Some(outcome(file, &ReadOptions::default())).filter(|it| it != expected)
    });
}

/// The same, for files that seem to hold costs.
#[track_caller]
fn assert_gains(cases: &[(&str, &str)]) {
    assert_each(cases, |file, expected| Some(outcome(file, &gains())).filter(|it| it != expected));
}

fn gains() -> ReadOptions {
    options(|it| it.maximize = true)
}

/// Checks that each file is refused, and that its cures lead to its outline.
#[track_caller]
fn assert_cured(cases: &[(&str, &str)]) {
    assert_each(cases, |file, expected| match load(file) {
        Ok(loaded) => Some(format!("no refusal, but {}", outline(&loaded.game))),
        Err(refusal) => {
            let games = advice::games(file.as_bytes(), "game", &ReadOptions::default());
            games.iter().all(|it| outline(&it.game) != expected).then(|| refusal.to_string())
        }
    });
}

/// Checks that all the files give one outline.
#[track_caller]
fn assert_all(expected: &str, files: &[impl AsRef<str>]) {
    assert_read(&Vec::from_iter(files.iter().map(|file| (file.as_ref(), expected))));
}

/// Checks that each file is refused with a message that has the given pieces, which ` .. ` separates.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    assert_each(cases, |file, pieces| match load(file) {
        Ok(loaded) => Some(outline(&loaded.game)),
        Err(error) => {
            Some(error.to_string()).filter(|it| !pieces.split(" .. ").all(|piece| it.contains(piece)))
        }
    });
}

/// Checks that each file is read with a note that has the given piece.
#[track_caller]
fn assert_noted(cases: &[(&str, &str)]) {
    assert_each(cases, |file, piece| {
        let notes = load(file).map(|loaded| loaded.told().join("; "));
        (!notes.as_ref().is_ok_and(|notes| notes.contains(piece))).then(|| format!("{notes:?}"))
    });
}

#[track_caller]
fn assert_each(cases: &[(&str, &str)], surprise: impl Fn(&str, &str) -> Option<String>) {
    let report = |&(file, expected): &(&str, &str)| {
        surprise(file, expected).map(|found| format!("{file:?}\n  gave {found}\n  not  {expected}\n"))
    };
    let failures: String = cases.iter().filter_map(report).collect();
    assert!(failures.is_empty(), "\n{failures}");
}

trait Told {
    /// The notes in words.
    fn told(&self) -> Vec<String>;
}

impl<G> Told for Loaded<G> {
    fn told(&self) -> Vec<String> {
        self.notes.iter().map(ToString::to_string).collect()
    }
}
