//! Reading takes memory in proportion to the file. This is a program of its own, so that the peak is its own.

#![cfg(target_os = "linux")]

#[path = "io/workbook_files.rs"]
#[allow(dead_code)]
mod workbook_files;

use std::io::Write;

use mg_graph::io::{self, ReadOptions};
use workbook_files::{ods, sheet_xml, workbook_sharing};

fn peak_megabytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    peak.trim_end_matches("kB").trim().parse::<usize>().unwrap() / 1_000
}

/// An xz file that declares a dictionary of 3 GB.
fn xz_with_vast_dictionary(text: &str) -> Vec<u8> {
    let mut encoder = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    encoder.write_all(text.as_bytes()).unwrap();
    let mut file = encoder.finish().unwrap();
    let (header, sum) = file[12..24].split_at_mut(8);
    assert_eq!(header[..4], [2, 0, 0x21, 1], "the block's header has only the LZMA2 filter");
    header[4] = 39;
    let mut check = flate2::Crc::new();
    check.update(header);
    sum.copy_from_slice(&check.sum().to_le_bytes());
    file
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
    let gap = "<table:table-cell table:number-columns-repeated='16000'/>";
    let far_row = |at| {
        ods::rows(&format!("{at}|0|1")).replace("</table:table-row>", &format!("{gap}</table:table-row>"))
    };
    let far_corner = format!(
        "<table:table-row table:number-rows-repeated='1000000'>{gap}</table:table-row>{}",
        ods::rows("note").replace("<table:table-row>", &format!("<table:table-row>{gap}"))
    );
    let list = String::from_iter((0..1_000).map(|at| format!("a,{at},1\n")));
    let files = [
        xz_with_vast_dictionary(&format!("u,v,weight\n{list}")),
        ods::book(&[
            ods::rows("note") + &far_corner,
            ods::rows("u|v|weight") + &String::from_iter((2..1_002).map(far_row)),
        ]),
        workbook_sharing(&[remarks], &"n".repeat(32_000)),
        workbook_sharing(&[far_column], "note"),
        format!("<graphml>{long_key}<graph>{}</graph>{second_graph}</graphml>", String::from_iter(edges))
            .into(),
        format!("{}u,v,weight\n{list}", "\u{feff}".repeat(2_000_000)).into(),
    ];
    for file in files {
        let mut options = ReadOptions::default();
        options.sheet = file.starts_with(b"<graphml>").then(|| "1".to_owned());
        assert_eq!(io::read(file.as_slice(), "game", &options).unwrap().game.edge_count(), 1_000);
        assert!(peak_megabytes() < 150, "{} MB", peak_megabytes());
    }
}
