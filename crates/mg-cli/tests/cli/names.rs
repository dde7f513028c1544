//! A file holds what its name promises, and no name can act on the terminal.

use crate::support::Desk;

#[test]
fn a_name_that_promises_something_else_is_refused() {
    let desk = Desk::new();
    let names = [
        ("convert", "edgelist ncol el edges.gz gexf dot xlsx xz csv.bz2 tar.gz html jsonl wmd"),
        ("convert --format edges", "edgelist"),
        ("convert --format csv", "xz xlsx"),
        ("solve", "gml dot XML tsv.gz zst svg"),
        ("report", "csv json pdf"),
        ("export", "mat rds html jsonl"),
    ];
    for (command, extensions) in names {
        for extension in extensions.split(' ') {
            desk.refusal(&format!("{command} examples/triangle.csv --output x.{extension}"));
        }
    }
    assert_eq!(desk.path("").read_dir().unwrap().count(), 1);
}

#[test]
fn a_flag_overrules_a_name_with_a_note() {
    let desk = Desk::new();
    let run = desk.run("convert examples/triangle.csv --format gml --output x.net");
    assert!(run.stderr.contains("ends in .net") && desk.read("x.net").starts_with("graph ["));
    assert!(
        !desk.run("convert examples/houses.csv --format asn --output x.dimacs").stderr.contains("ends in")
    );
}

#[test]
fn gzip_and_json_lines_are_as_named() {
    let desk = Desk::new();
    desk.stdout("convert examples/triangle.csv --output x.GML.GZ");
    assert!(std::fs::read(desk.path("x.GML.GZ")).unwrap().starts_with(b"\x1f\x8b"));
    assert!(desk.run("matching x.GML.GZ").stderr.contains("GML: 3 players"));
    desk.stdout("solve examples/triangle.csv --output x.jsonl");
    assert_eq!(desk.read("x.jsonl").lines().count(), 1);
}

#[test]
fn a_usage_error_spells_out_control_characters() {
    let desk = Desk::new();
    for arguments in ["report a.csv b\u{1b}[2J.csv", "solve a.csv --format \u{9b}2J", "sol\u{1b}]0;x\u{7}"] {
        let run = desk.command(arguments).env("CLICOLOR_FORCE", "1").output().unwrap();
        let error = crate::support::Run::from(run).refusal();
        assert!(
            error.contains("\\u{") && !error.contains("\u{1b}[2J") && !error.contains(['\u{9b}', '\u{7}'])
        );
    }
}
