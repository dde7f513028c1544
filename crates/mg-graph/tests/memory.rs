//! Reading takes memory in proportion to the file. This is a program of its own, so that the peak is its own.

#![cfg(target_os = "linux")]

#[path = "io/workbook_files.rs"]
#[allow(dead_code)]
mod workbook_files;

use mg_graph::io::{self, ReadOptions};
use workbook_files::{sheet_xml, workbook_sharing};

fn peak_megabytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    peak.trim_end_matches("kB").trim().parse::<usize>().unwrap() / 1_000
}

#[test]
fn repeats_and_gaps_cost_no_more_than_their_bytes() {
    let rows = |rest: &dyn Fn(usize) -> String| {
        let row =
            |at| format!("<row r='{at}'><c><v>{at}</v></c><c><v>0</v></c><c><v>1</v></c>{}</row>", rest(at));
        sheet_xml("u|v|weight") + &(2..1_002).map(row).collect::<String>()
    };
    let remarks = rows(&|_| "<c t='s'><v>0</v></c>".repeat(20));
    let far_column = rows(&|at| format!("<c r='XFD{at}' t='s'><v>0</v></c>"));
    let long_key = format!("<key id='k' for='edge' attr.name='{}'/>", "n".repeat(500_000));
    let edges = (0..1_000).map(|at| format!("<edge source='a' target='{at}'><data key='k'>x</data></edge>"));
    let second_graph = format!("<graph>{}</graph>", "\n  <node id='n'/>".repeat(200_000));
    let files = [
        workbook_sharing(&[remarks], &"n".repeat(32_000)),
        workbook_sharing(&[far_column], "note"),
        format!("<graphml>{long_key}<graph>{}</graph>{second_graph}</graphml>", String::from_iter(edges))
            .into(),
        format!(
            "{}u,v,weight\n{}",
            "\u{feff}".repeat(2_000_000),
            String::from_iter((0..1_000).map(|at| format!("a,{at},1\n")))
        )
        .into(),
    ];
    for file in files {
        assert_eq!(
            io::read(file.as_slice(), "game", &ReadOptions::default()).unwrap().game.edge_count(),
            1_000
        );
        assert!(peak_megabytes() < 150, "{} MB", peak_megabytes());
    }
}
