//! Pairs one round of a Swiss tournament: `cargo run -p mg-matching --example swiss_round`.
//!
//! Everyone plays, nobody meets an opponent twice, and scores differ as little as they can.

use mg_matching::{Network, perfect_matching};

/// Each entrant with its half points after two rounds.
const ENTRANTS: [(&str, i64); 7] = [
    ("Albatross", 4),
    ("Bittern", 3),
    ("Crane", 3),
    ("Dunlin", 2),
    ("Egret", 2),
    ("Fulmar", 2),
    ("Gannet", 0),
];

/// With an odd number of entrants, one is paired with this and sits out.
const BYE: usize = ENTRANTS.len();

const PLAYED: [[usize; 2]; 8] = [[0, 3], [1, 2], [5, 6], [4, BYE], [0, 4], [1, 5], [2, 6], [3, BYE]];

fn next_round() -> Result<Vec<[&'static str; 2]>, Box<dyn std::error::Error>> {
    let entrant = |player: usize| ENTRANTS.get(player).copied().unwrap_or(("(bye)", 0));
    let pairs =
        (0..=BYE).flat_map(|u| (u + 1..=BYE).map(move |v| [u, v])).filter(|pair| !PLAYED.contains(pair));
    // Squares make two small differences cheaper than one large one.
    let edges = pairs.map(|[u, v]| (u, v, (entrant(u).1 - entrant(v).1).pow(2)));
    let network = Network::from_edges(BYE + 1, edges)?;
    let round = perfect_matching(&network)?;
    round.check(&network)?;
    Ok(round.pairs().iter().map(|pair| pair.map(|player| entrant(player).0)).collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for (board, [one, other]) in (1..).zip(next_round()?) {
        println!("board {board}: {one} - {other}");
    }
    Ok(())
}

#[test]
fn everyone_is_paired_and_the_last_sits_out() {
    let round = next_round().unwrap();
    assert_eq!((round.len(), round[3]), (4, ["Gannet", "(bye)"]));
}
