//! Random games, dressed as people do. Each gives the clean game, or a refusal whose advice leads to it.

mod bodies;
mod draft;
mod outfits;

use draft::{Dice, Draft};
use mg_graph::io::ReadOptions;

use crate::{advice, load, outline};

/// `DRESSED_GAMES` asks for another number.
const GAMES: u64 = 1_500;

#[test]
fn a_dressed_game_is_read_rightly_or_refused_with_advice_that_works() {
    let count = std::env::var("DRESSED_GAMES").map_or(GAMES, |count| count.parse().unwrap());
    let (mut failures, mut refused, mut undoubted, mut undoubted_refused) = (Vec::new(), 0, 0, 0);
    for seed in 0..count {
        let dice = &mut Dice::new(seed);
        let mut draft = bodies::any(dice);
        outfits::dress(&mut draft, dice);
        let (file, clean) = (draft.save(dice), draft.clean_outline());
        let failure = match load(&file) {
            Ok(loaded) => Some(outline(&loaded.game)).filter(|found| *found != clean),
            Err(error) => {
                (refused, undoubted_refused) =
                    (refused + 1, undoubted_refused + u64::from(!draft.has_two_readings));
                let games = advice::games(&file, &ReadOptions::default());
                (!games.iter().any(|it| outline(&it.game) == clean)).then(|| error.to_string())
            }
        };
        undoubted += u64::from(!draft.has_two_readings);
        failures.extend(
            failure.map(|found| format!("seed {seed}\n{}gave {found}\nnot  {clean}\n", shown(&draft, &file))),
        );
    }
    println!(
        "refused {refused} of {count}, and {undoubted_refused} of the {undoubted} that were meant to have one reading"
    );
    failures.sort_by_key(String::len);
    assert!(
        failures.is_empty(),
        "{} failed, such as\n{}",
        failures.len(),
        failures[..failures.len().min(14)].join("\n")
    );
    assert!(undoubted_refused * 10 < undoubted, "refusing everything is no way to pass");
}

fn shown(draft: &Draft, file: &[u8]) -> String {
    String::from_utf8(file.to_owned()).unwrap_or_else(|_| format!("a workbook of\n{}\n", draft.lines()))
}
