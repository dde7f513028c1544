//! Making small binary workbooks, a record at a time.

use std::io::{Cursor, Write};

pub fn record(kind: u16, words: &[u16], rest: &[u8]) -> Vec<u8> {
    let head = [kind, (2 * words.len() + rest.len()) as u16];
    head.iter().chain(words).flat_map(|word| word.to_le_bytes()).chain(rest.iter().copied()).collect()
}

/// The styles are those of `workbook_with`.
pub fn number(row: u16, column: u16, style: u16, value: f64) -> Vec<u8> {
    record(0x203, &[row, column, style], &value.to_le_bytes())
}

pub fn shared(row: u16, column: u16, index: u16) -> Vec<u8> {
    record(0xfd, &[row, column, 0, index, 0], &[])
}

/// The formula `=7` with any stored result.
pub fn formula(row: u16, column: u16, result: [u8; 8], flags: u8) -> Vec<u8> {
    record(6, &[row, column, 0], &[&result[..], &[flags, 0, 0, 0, 0, 0, 3, 0, 0x1e, 7, 0]].concat())
}

/// The records of rows given as lines of `|`-separated cells.
pub fn cells(table: &str) -> Vec<u8> {
    let cell = |row, column, text: &str| match text.parse() {
        _ if text.is_empty() => Vec::new(),
        Ok(value) => number(row, column, 0, value),
        Err(_) => {
            let wide = [1].into_iter().chain(text.encode_utf16().flat_map(u16::to_le_bytes));
            record(0x204, &[row, column, 0, text.encode_utf16().count() as u16], &Vec::from_iter(wide))
        }
    };
    let row = |(line, row): (&str, u16)| -> Vec<u8> {
        line.split('|').zip(0..).flat_map(|(text, column)| cell(row, column, text)).collect()
    };
    table.lines().zip(0..).flat_map(row).collect()
}

/// A table of shared ASCII texts, each of which goes on in a further record after its first character.
pub fn texts(texts: &[String]) -> Vec<u8> {
    let mut pieces = vec![vec![0; 8]];
    for (first, rest) in texts.iter().map(|text| text.as_bytes().split_at(1)) {
        let length = (1 + rest.len() as u16).to_le_bytes();
        pieces.last_mut().unwrap().extend([length[0], length[1], 0, first[0]]);
        pieces.push([&[0], rest].concat());
    }
    pieces
        .iter()
        .enumerate()
        .flat_map(|(at, piece)| record(if at == 0 { 0xfc } else { 0x3c }, &[], piece))
        .collect()
}

/// A workbook whose sheets are called S1, S2, …, from their records.
pub fn book(sheets: &[Vec<u8>]) -> Vec<u8> {
    compound("Workbook", &stream(sheets, &[]))
}

pub fn stream(sheets: &[Vec<u8>], settings: &[u8]) -> Vec<u8> {
    const TAB_BYTES: usize = 14;
    let (begin, end) = (|kind| record(0x809, &[0x600, kind], &[0; 12]), record(0xa, &[], &[]));
    let styles = [0, 22, 46, 9].map(|format| record(0xe0, &[0, format], &[0; 16])).concat();
    let (mut globals, mut bodies) = ([&begin(5), settings, &styles].concat(), Vec::new());
    let first = globals.len() + TAB_BYTES * sheets.len() + end.len();
    for (sheet, digit) in sheets.iter().zip(b'1'..) {
        let start = first + bodies.len();
        globals.extend(record(0x85, &[start as u16, (start >> 16) as u16, 0], &[2, 0, b'S', digit]));
        bodies.extend([&begin(0x10)[..], sheet, &end].concat());
    }
    [globals, end, bodies].concat()
}

pub fn compound(name: &str, stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}
