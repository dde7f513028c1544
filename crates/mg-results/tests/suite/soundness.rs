//! Nothing wrong passes `verify`.

use mg_graph::internal::Random;
use mg_graph::{Game, Player};
use mg_results::{Command, Solution, store, verify};
use mg_solutions::{Analysis, Control};
use serde_json::Value;

use crate::brute_force::Truth;
use crate::forger::Forger;

/// Every game in which each pair has one of these weights, or no edge.
fn all_games(players: usize, weights: &[u8]) -> impl Iterator<Item = Game> {
    let pairs: Vec<_> = (0..players).flat_map(|v| (0..v).map(move |u| [u, v].map(Player::new))).collect();
    (0..(weights.len() + 1).pow(pairs.len() as u32)).map(move |mut code| {
        let mut builder = Game::builder();
        (0..players).for_each(|player| _ = builder.add_player(&player.to_string()).unwrap());
        for &[u, v] in &pairs {
            if let Some(weight) = weights.get(code % (weights.len() + 1)) {
                builder.add_edge(u, v, weight).unwrap();
            }
            code /= weights.len() + 1;
        }
        builder.build().unwrap()
    })
}

/// In the order of [`Command::ALL`].
fn true_results(game: &Game) -> [Value; 8] {
    let (analysis, control) = (Analysis::new(game), &Control::default());
    let (fair, core) = (&analysis.nucleolus(control).unwrap(), &analysis.core());
    let solutions = [
        Solution::Solve(fair),
        Solution::Matching(&analysis.matching()),
        Solution::Core(core),
        Solution::Stable(core),
        Solution::Nucleolus(fair),
        Solution::LeastCore(&analysis.least_core(control).unwrap()),
        Solution::Subsidy(&analysis.subsidy()),
        Solution::BlockingValue(&analysis.blocking_value(control).unwrap()),
    ];
    solutions.map(|solution| {
        let mut bytes = Vec::new();
        store(game, solution, &mut bytes).unwrap();
        serde_json::from_slice(&bytes).unwrap()
    })
}

fn proven(game: &Game, result: &Value) -> Option<Command> {
    verify(game, result.to_string().as_bytes(), "result").ok()?.command()
}

fn only_true_forgeries_pass(games: impl Iterator<Item = Game>, forgeries_per_result: usize) {
    let (random, mut stock, mut passed) = (&mut Random::new(11), Vec::new(), 0);
    for game in &Vec::from_iter(games) {
        let (truth, honest) = (&Truth::of(game), true_results(game));
        stock.splice(0..0, honest.clone());
        stock.truncate(3 * honest.len());
        for (original, &command) in honest.iter().zip(Command::ALL) {
            assert_eq!(
                (proven(game, original), truth.first_lie(original)),
                (Some(command), None),
                "{game:?}"
            );
            for _ in 0..forgeries_per_result {
                let mut forged = original.clone();
                Forger { game, truth, stock: &stock, random }.forge(&mut forged);
                if let Some(command) = proven(game, &forged) {
                    assert_eq!(forged["certificate"]["command"], command.name());
                    assert_eq!(truth.first_lie(&forged), None, "{forged} passes for {game:?}");
                    passed += usize::from(!honest.contains(&forged));
                }
            }
        }
    }
    assert!(passed >= 50, "only {passed} forgeries reached the last check");
}

#[test]
fn on_up_to_two_players() {
    only_true_forgeries_pass((0..=2).flat_map(|players| all_games(players, &[0, 1, 6])), 600);
}

#[test]
fn on_three_players() {
    only_true_forgeries_pass(all_games(3, &[0, 1, 2, 3]), 40);
}

#[test]
fn on_four_players() {
    only_true_forgeries_pass(all_games(4, &[1, 2]), 8);
}

#[test]
fn on_some_games_of_five_players() {
    let games = (0..100).map(|seed| mg_graph::generate::sparse(5, 4 + seed % 3, 2, seed as u64).unwrap());
    only_true_forgeries_pass(games, 20);
}

#[test]
fn a_damaged_result_gives_a_true_verdict_or_a_one_line_error() {
    const SCRAPS: [&str; 14] = [
        "\"",
        "\\",
        ",",
        ":",
        "[",
        "]",
        "{",
        "}",
        "null",
        "-",
        "/0",
        "e999999",
        "\u{1b}",
        "99999999999999999999999",
    ];
    let random = &mut Random::new(12);
    for game in
        [(5, 7), (4, 3)].map(|(players, edges)| mg_graph::generate::sparse(players, edges, 1, 3).unwrap())
    {
        let truth = Truth::of(&game);
        for original in true_results(&game).map(|result| result.to_string()) {
            for _ in 0..1_000 {
                let (mut text, start) = (original.clone(), random.below(original.len()));
                let copied = &original[random.below(original.len())..];
                let scrap =
                    [SCRAPS[random.below(SCRAPS.len())], "", &copied[..random.below(copied.len()).min(30)]];
                text.replace_range(start..(start + random.below(4)).min(text.len()), scrap[random.below(3)]);
                match verify(&game, text.as_bytes(), "result") {
                    Ok(verdict) if verdict.is_valid() && verdict.unchecked().is_empty() => {
                        assert_eq!(truth.first_lie(&serde_json::from_str(&text).unwrap()), None, "{text}");
                    }
                    Ok(verdict) => assert!(!verdict.reason().contains(char::is_control), "{text}"),
                    Err(error) => assert!(!error.to_string().contains(char::is_control), "{text}"),
                }
            }
        }
    }
}
