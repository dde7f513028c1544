//! Random games, dressed as people do. Each gives the clean game, or a refusal whose cures lead to it.

mod bodies;
mod draft;
mod outfits;
mod traps;

use draft::{Dice, Draft, Kind};
use mg_graph::io::{self, Loaded, ReadOptions};

use crate::{advice, outline};

/// `DRESSED_GAMES` asks for another number of each kind.
const GAMES: u64 = 400;

/// What became of some drafts.
#[derive(Default)]
struct Tally {
    all: u64,
    refused: u64,
    /// Those that gave another game, which nothing in the file could tell from theirs.
    excused: u64,
}

/// Reads the drafts that `make` gives. None may give a wrong game, and none be refused without a way to its own.
fn tally(name: &str, make: impl Fn(&mut Dice) -> Option<Draft>) -> Tally {
    let count = std::env::var("DRESSED_GAMES").map_or(GAMES, |count| count.parse().unwrap());
    let (mut failures, mut tally) = (Vec::new(), Tally::default());
    for (seed, mut dice) in (0..count).map(|seed| (seed, Dice::new(seed))) {
        let Some(draft) = make(&mut dice) else { continue };
        let (file, clean) = (draft.save(&mut dice), draft.clean_outline());
        let is_clean = |it: &Loaded| outline(&it.game) == clean && it.holds_costs == draft.holds_costs;
        let failure = match io::read(&file[..], draft.file_name, &ReadOptions::default()) {
            Ok(loaded) if is_clean(&loaded) => None,
            Ok(_) if draft.is_beyond_telling => {
                tally.excused += 1;
                None
            }
            Ok(loaded) => Some(outline(&loaded.game)),
            Err(refusal) => {
                tally.refused += 1;
                let games = || advice::games(&file, draft.file_name, &ReadOptions::default());
                (!draft.edges.is_empty() && !draft.is_beyond_telling && !games().iter().any(is_clean))
                    .then(|| refusal.to_string())
            }
        };
        tally.all += 1;
        failures.extend(
            failure.map(|found| format!("seed {seed}\n{}gave {found}\nnot  {clean}\n", shown(&draft, &file))),
        );
    }
    println!("{name}: {} refused and {} beyond telling, of {}", tally.refused, tally.excused, tally.all);
    failures.sort_by_key(String::len);
    assert!(
        failures.is_empty(),
        "{} failed, such as\n{}",
        failures.len(),
        failures[..failures.len().min(8)].join("\n")
    );
    tally
}

fn shown(draft: &Draft, file: &[u8]) -> String {
    String::from_utf8(file.to_owned()).unwrap_or_else(|_| format!("a workbook of\n{}\n", draft.lines()))
}

fn dressed(dice: &mut Dice) -> Draft {
    let mut draft = bodies::any(dice);
    outfits::dress(&mut draft, dice);
    draft
}

#[test]
fn plainly_labelled_markets_and_headed_lists_are_seldom_refused() {
    let plain = tally("plain", |dice| Some(bodies::any(dice)).filter(|draft| draft.kind != Kind::Adjacency));
    assert!(plain.refused * 50 <= plain.all);
}

#[test]
fn what_is_dressed_to_have_one_reading_is_mostly_read() {
    let clear = tally("dressed", |dice| Some(dressed(dice)).filter(|draft| !draft.has_two_readings));
    assert!(clear.refused * 15 < clear.all, "refusing everything is no way to pass");
}

#[test]
fn what_has_two_readings_has_a_cure() {
    assert!(tally("doubtful", |dice| Some(dressed(dice)).filter(|draft| draft.has_two_readings)).refused > 0);
}

#[test]
fn bare_matrices_of_every_shape() {
    let bare = tally("bare", |dice| Some(traps::bare_matrix(dice)));
    assert!(bare.excused * 30 < bare.all && bare.refused * 3 < bare.all * 2);
}

#[test]
fn costs_ranks_rosters_and_shared_ids_are_never_answered_unasked() {
    let traps = [traps::costs, traps::ranks, traps::roster, traps::shared_ids];
    for (name, make) in ["costs", "ranks", "rosters", "shared ids"].into_iter().zip(traps) {
        let found = tally(name, |dice| Some(make(dice)));
        assert_eq!(found.refused, found.all, "{name}");
    }
}
