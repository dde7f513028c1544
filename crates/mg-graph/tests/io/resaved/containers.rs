//! Archives and compressed files, and binary files that are refused by name.

use mg_graph::io::ReadOptions;

use super::{gzip, xz};
use crate::outcome;
use crate::workbook_files::{ods, sheet_xml, workbook_of, xls, zip_of};

const LIST: &str = "u,v,weight\na,b,1\n";

fn read(file: impl AsRef<[u8]>) -> String {
    outcome(file, &ReadOptions::default())
}

#[track_caller]
fn assert_named(file: impl AsRef<[u8]>, name: &str) {
    let outcome = read(file);
    assert!(outcome.contains(name) && outcome.contains("; "), "{outcome} does not name {name} and a cure");
}

#[test]
fn a_zip_has_one_file_beside_its_litter() {
    let litter = ["data/", "__MACOSX/data/._list.csv", "data/.DS_Store", "Thumbs.db"].map(|name| (name, ""));
    assert_eq!(read(zip_of(litter.into_iter().chain([("data/list.csv", LIST)]))), "a-b:1");
    assert_named(zip_of(litter), "without a file");
    assert_named(zip_of([("a.csv", LIST), ("b/c.csv", LIST)]), "2 files, \"a.csv\", \"b/c.csv\"");
}

#[test]
fn only_a_workbook_may_be_compressed_again() {
    let table = "u|v|weight\na|b|1";
    for book in
        [workbook_of(&[sheet_xml(table)]), ods::book(&[ods::rows(table)]), xls::book(&[xls::cells(table)])]
    {
        assert_eq!([gzip(&book), xz(&book), zip_of([("book", &book)])].map(read), ["a-b:1"; 3]);
    }
    for inner in [gzip(LIST.as_bytes()), xz(LIST.as_bytes()), zip_of([("list", LIST)])] {
        for twice in [gzip(&inner), xz(&inner), zip_of([("inner", &inner)])] {
            assert_named(twice, "compressed twice");
        }
    }
}

#[test]
fn all_members_are_read_and_none_may_be_cut_short() {
    for compress in [gzip, xz] {
        let [first, second] = [LIST, "b,c,2\n"].map(|text| compress(text.as_bytes()));
        assert_eq!(read([&first[..], &[0; 8], &second, &[0; 512]].concat()), "a-b:1 b-c:2");
        assert_named([&first[..], b"\0\0\0\0b,c,2\n"].concat(), "damaged");
        for length in 1..second.len() {
            assert_named([&first, &second[..length]].concat(), "cut short");
        }
    }
}

#[test]
fn a_zip_that_cannot_be_unpacked_says_why() {
    // The flags and the method stand in the file's own header, and again in the directory.
    let with = |offset: usize, byte| {
        let mut file = zip_of([("list.csv", LIST)]);
        let directory = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        (file[offset], file[directory + offset + 2]) = (byte, byte);
        file
    };
    assert_named(with(6, 1), "password-protected");
    assert_named(with(8, 12), "other than deflate");
}

#[test]
fn other_programs_files_are_refused_by_name() {
    let starts: [(&[u8], &str); 16] = [
        (b"\x93NUMPY\x01\0v\0{'descr': '<f8'", "numpy.savetxt"),
        (b"BZh91AY&SY", "bz2"),
        (b"\x28\xb5\x2f\xfd\x24", "zstd"),
        (b"7z\xbc\xaf\x27\x1c", "7z"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"ARROW1\0\0", "Feather"),
        (b"\x80\x04K\x01.", "pickle"),
        (b"X\n\0\0\0\x03", "RDS"),
        (b"RDX3\nX\n\0\0\0\x03", "RData"),
        (b"MATLAB 5.0 MAT-file, Platform", "MATLAB"),
        (b"MATLAB 7.3 MAT-file, Platform", "MATLAB"),
        (b"SQLite format 3\0", "SQLite"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"<stata_dta><header>", "Stata"),
        (b"\x72\x02\x01\0\x03\0", "Stata"),
        (b"%PDF-1.7", "PDF"),
    ];
    for (start, name) in starts {
        assert_named(start, name);
        assert_named(gzip(start), name);
    }
    for (part, name) in
        [("arr_0.npy", "npz"), ("Index/Document.iwa", "Numbers"), ("word/document.xml", "Word")]
    {
        assert_named(zip_of([(part, "")]), name);
    }
}

#[test]
fn a_name_that_starts_like_a_signature_is_a_name() {
    for name in ["PAR1", "BZh9", "MATLAB 5.0", "RDX2", "7z", "PK"] {
        assert_eq!(
            read(format!("{name},z,1\nz,zz,2\n{name},zz,3\n")),
            format!("{name}-z:1 {name}-zz:3 z-zz:2")
        );
    }
}
