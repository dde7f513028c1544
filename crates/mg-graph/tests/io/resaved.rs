//! Every sample gives the same game however it was saved.

mod containers;

use std::io::Write;

use mg_graph::io::{self, Format, ReadErrorKind, ReadOptions};

use crate::workbook_files::zip_of;
use crate::{SAMPLE_GAME, SAMPLES, load, options, outcome, outline};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for &(name, text) in SAMPLES {
        let marked = format!("\u{feff}{text}");
        let ways: [(&str, Vec<u8>); 13] = [
            ("as it is", text.into()),
            ("UTF-8 with a mark", marked.clone().into()),
            ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("loose accents", text.replace('ë', "e\u{308}").into()),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("stray spaces and empty lines", text.replace('\n', " \n\n").into()),
            ("no last line end", text.trim_end().into()),
            ("gzip", gzip(text.as_bytes())),
            ("gzip with padding", [gzip(text.as_bytes()), vec![0; 500]].concat()),
            ("xz", xz(text.as_bytes())),
            ("zip", zip_of([(name, text)])),
        ];
        for (way, bytes) in ways {
            let read =
                io::read(&bytes[..], name, &ReadOptions::default()).map(|loaded| outline(&loaded.game));
            assert_eq!(read.map_err(|error| error.to_string()).as_deref(), Ok(SAMPLE_GAME), "{name}, {way}");
        }
    }
}

#[test]
fn content_outranks_the_extension() {
    for &(name, text) in SAMPLES.iter().filter(|(name, _)| *name != "old-pool.wmd") {
        assert_eq!(
            outline(&io::read(text.as_bytes(), "data.txt", &ReadOptions::default()).unwrap().game),
            SAMPLE_GAME,
            "{name}"
        );
    }
    assert_eq!(
        io::read(&b"1 2 3\n"[..], "list.edge", &ReadOptions::default()).unwrap().format,
        Format::EdgeList
    );
}

#[test]
fn other_bytes_need_their_encoding() {
    let named = |file: &[u8], label: &str| outcome(file, &options(|it| it.encoding = Some(label.to_owned())));
    let file = b"u,v,weight\n\xc0\xed\xff,bo,1\n";
    let refusal = load(file).unwrap_err();
    assert!(refusal.line() == Some(2) && refusal.to_string().contains("--encoding windows-1252"));
    assert_eq!([named(file, "cp1251"), named(file, "windows-1252")], ["bo-Аня:1", "bo-Àíÿ:1"]);
    assert!(named(file, "utf-8").contains("line 2"));
    let unmarked = Vec::from_iter("a,b,1\n".encode_utf16().flat_map(u16::to_le_bytes));
    assert!(load(&unmarked).unwrap_err().to_string().contains("--encoding utf-16le"));
    assert_eq!(named(&unmarked, "utf-16le"), "a-b:1");
}

#[test]
fn paths_and_names_of_formats() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/io/samples/old-pool.wmd");
    assert_eq!(io::read_path(path, &ReadOptions::default()).unwrap().format, Format::Wmd);
    let missing = io::read_path("no such\u{1b} file", &ReadOptions::default()).unwrap_err();
    assert_eq!(missing.kind(), ReadErrorKind::Io);
    assert!(missing.to_string().starts_with("no such\\u{1b} file: "));
    assert_eq!(Format::from_path("a/b.NET.gz"), Some(Format::Pajek));
    assert!(Format::ALL.iter().all(|&format| format.name().parse() == Ok(format)));
    assert!("doc".parse::<Format>().unwrap_err().to_string().contains("graphml"));
}
