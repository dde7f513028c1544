//! Files are whole, and users' text stays text.

use std::process::Stdio;

use crate::support::{Desk, Run};

const HOSTILE: &str =
    "u,v,weight\n=1+1,\u{1b}[2Jbo\u{9b},3\n=1+1,\"<script>alert(\"\"&\\\"\")</script>\",2\n";

#[test]
fn names_cannot_act_as_formulas_escapes_or_markup() {
    let desk = Desk::new();
    desk.write("game.csv", HOSTILE);
    assert!(desk.stdout("nucleolus game.csv --format csv").contains("\n'=1+1,"));
    for command in [
        "solve",
        "solve --format json",
        "solve --certificate",
        "ranges --vertices",
        "report",
        "report -f svg",
        "report -f dot",
        "export",
    ] {
        let run = desk.run(&format!("{command} game.csv"));
        assert_eq!(run.code, Some(0), "{command}: {}", run.stderr);
        assert!(!(run.stdout + &run.stderr).contains(['\u{1b}', '\u{9b}']), "{command}");
    }
    assert_eq!(desk.json("matching game.csv")["pairs"][0][1], "\u{1b}[2Jbo\u{9b}");
    for format in ["html", "svg"] {
        assert!(!desk.stdout(&format!("report game.csv --format {format}")).contains("<script>alert"));
    }
    assert!(desk.stdout("report game.csv --format dot").contains(r#"alert(\"&amp;\\\")"#));
}

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let desk = Desk::new();
    desk.write("game.csv", "u,v,weight\na,b,1/3\n");
    desk.write("old.edge", "precious");
    assert_eq!(desk.run("convert game.csv --output old.edge").code, Some(2));
    assert_eq!(desk.read("old.edge"), "precious");
    assert_eq!(desk.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let desk = Desk::new();
    let mut child = desk
        .command("generate sparse --players 50000")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""));
}

#[test]
fn long_tables_are_cut_with_a_way_to_the_rest() {
    let desk = Desk::new();
    desk.stdout("generate market --players 300 --output game.csv");
    assert!(
        desk.stdout("nucleolus game.csv")
            .ends_with("... and 280 more; add --all or --format csv for the rest\n")
    );
    assert!(desk.stdout("nucleolus game.csv --all").lines().count() > 300);
}

#[test]
fn amounts_beyond_the_range_of_floats_print_right() {
    let desk = Desk::new();
    desk.write("game.csv", "u,v,weight\na,b,3e-1000\n");
    assert!(desk.stdout("matching game.csv").contains("earns ~3.000e-1000,"));
}
