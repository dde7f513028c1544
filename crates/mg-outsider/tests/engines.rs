//! This crate's engines give the default's answers, and have a seat in the race.

use std::process::Command;

use mg_graph::generate;
use mg_outsider::{NetworkSimplex, OneByOne};
use mg_solutions::{Analysis, Control, Engine, blocking_value, nucleolus, stable_fixtures};

#[test]
fn the_hungarian_method_leads_to_the_same_nucleolus() {
    let control = &Control::default().with(Engine::Matching(&OneByOne));
    for seed in 0..300 {
        let (rows, columns, weight) = (1 + seed % 11, 1 + seed % 17, [1, 4, 1_000][seed % 3]);
        let game = generate::market(rows, columns, rows * columns / 2, weight, seed as u64).unwrap();
        let fair = Analysis::new(&game).nucleolus(control).unwrap();
        assert_eq!((fair.allocation(), fair.check(&game)), (nucleolus(&game).allocation(), Ok(())));
    }
}

#[test]
fn the_network_simplex_leads_to_the_same_optima() {
    let control = &Control::default().with(Engine::Flow(&NetworkSimplex));
    for seed in 0..300 {
        let players = 6 + seed % 40;
        let game = generate::geometric(players, 2 * players, [1, 4, 1_000][seed % 3], seed as u64).unwrap();
        let analysis = Analysis::new(&game);
        assert_eq!(analysis.blocking_value(control).unwrap().total(), blocking_value(&game).total());
        assert_eq!(analysis.nucleolus(control).unwrap().allocation(), nucleolus(&game).allocation());
        assert_eq!(stable_fixtures(&game, &vec![3; players], control).unwrap().check(&game), Ok(()));
    }
}

#[test]
fn the_race_checks_and_times_them() {
    for (algorithm, race) in [("one-by-one", "nucleolus/market"), ("network-simplex", "flow/grid")] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_outsider-race"));
        let output = command.args(["--quick", "--algorithm", algorithm, race]).output().unwrap();
        let table = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success(), "{table}{}", String::from_utf8_lossy(&output.stderr));
        assert!(table.contains(algorithm), "{table}");
    }
}
