//! A damaged file gives a game or a one-line error, and never a panic.

use mg_graph::internal::Random;
use mg_graph::io::{self, Format, ReadOptions};
use mg_graph::{Duplicates, Game};

use crate::foreign::FOREIGN;
use crate::resaved::gzip;
use crate::workbook_files::{sample_sheet, workbook_of};
use crate::{NUMBERED_SAMPLES, SAMPLES, Told, options};

const SCRAPS: &[&str] = &[
    "\n",
    "\r",
    ",",
    ";",
    "\t",
    " ",
    "\"",
    "'",
    "\\",
    "#",
    "%",
    "[",
    "]",
    "{",
    "}",
    "{'w': ",
    "<",
    ">",
    "&",
    "*",
    "-",
    ".",
    "/",
    "e",
    "0",
    "1",
    "é",
    "\u{a0}",
    "\u{1b}",
    "\0",
    "NaN",
    "inf",
    "99999999999999999999",
    "1e999",
    "Total",
];
const TABLES: &[&str] = &[
    "0,7,4\n7,0,5\n4,5,0\n",
    "Title\n;0;1\n0;1,5;\n1;;2\n",
    "# from to\n1 2 {'weight': 4}\n2 3 {}\n",
    "player,payoff\nann,1/2\nbo,3\n",
    "*Vertices 3 1\n*Matrix\n4 5\n*Arcslist\n1 2 3\n",
    "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n",
];

fn mutate(original: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..=random.below(4) {
        let start = random.below(bytes.len() + 1);
        let end = (start + random.below(12)).min(bytes.len());
        let (range, scrap) = match random.below(12) {
            0 => (start..bytes.len(), Vec::new()),
            1 => (start..start, vec![random.bits() as u8]),
            2 | 3 => (start..end, Vec::new()),
            4 => (start..start, original[random.below(original.len())..].to_vec()),
            kind => (start..if kind < 8 { end } else { start }, SCRAPS[random.below(SCRAPS.len())].into()),
        };
        bytes.splice(range, scrap);
    }
    bytes
}

fn random_options(random: &mut Random) -> ReadOptions {
    options(|it| match random.below(12) {
        0 | 1 => it.format = Some(Format::ALL[random.below(Format::ALL.len())]),
        2 => it.header = Some(random.below(2) == 0),
        3 => it.weight_column = random.below(5).to_string().parse().ok(),
        4 => it.source_column = random.below(5).to_string().parse().ok(),
        5 => it.duplicates = Some(Duplicates::Mean),
        6 => it.delimiter = Some([' ', ',', '\t', '1'][random.below(4)]),
        _ => {}
    })
}

fn check(bytes: &[u8], name: &str, random: &mut Random) {
    let options = random_options(random);
    let mut lines = match io::read(bytes, name, &options) {
        Ok(loaded) => [loaded.told(), vec![loaded.summary]].concat(),
        Err(error) => vec![error.to_string()],
    };
    lines.extend(
        io::read_signed(bytes, name, &options).map_or_else(|error| vec![error.to_string()], |it| it.told()),
    );
    let game = Game::from_edges([("ann", "bo", 1)]).unwrap();
    lines.extend(io::read_payoffs(bytes, name, &game, &options).err().map(|error| error.to_string()));
    assert!(!lines.concat().contains(char::is_control), "{lines:?}");
}

#[test]
fn text_formats() {
    let mut random = Random::new(1);
    for (name, text) in SAMPLES.iter().copied().chain(TABLES.iter().map(|&text| ("table", text))) {
        for _ in 0..500 {
            check(&mutate(text.as_bytes(), &mut random), name, &mut random);
        }
    }
}

#[test]
fn numbered_and_foreign_formats() {
    let mut random = Random::new(3);
    for (text, _) in NUMBERED_SAMPLES.iter().chain(FOREIGN) {
        for _ in 0..200 {
            check(&mutate(text.as_bytes(), &mut random), "game.graph", &mut random);
        }
    }
}

#[test]
fn containers() {
    let mut random = Random::new(2);
    let (sheet, zipped) = (sample_sheet(), gzip(SAMPLES[0].1.as_bytes()));
    let workbook = workbook_of(std::slice::from_ref(&sheet));
    for _ in 0..200 {
        check(&mutate(&zipped, &mut random), "list.csv.gz", &mut random);
        check(&mutate(&workbook, &mut random), "list.xlsx", &mut random);
        let damaged_sheet = String::from_utf8_lossy(&mutate(sheet.as_bytes(), &mut random)).into_owned();
        check(&workbook_of(&[damaged_sheet]), "list.xlsx", &mut random);
    }
}
