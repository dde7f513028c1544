//! Files that are not read, known by their first bytes.

use crate::io::ReadError;

pub(super) const NUMPY: &str = "load the matrix with numpy.load and write it with numpy.savetxt";
pub(in crate::io) const WORD: &str = "a Word document; paste the table into a spreadsheet and save it as CSV";

/// `cause` says what the file is, and then the cure.
pub(in crate::io) fn refusal(cause: &str) -> ReadError {
    ReadError::invalid(format!("this is {cause}"))
}

/// A signature of letters alone may begin a table too, so each is checked up to a byte that is no text, or is long.
pub(super) fn refuse(bytes: &[u8]) -> Result<(), ReadError> {
    let opens = |magic: &[u8]| bytes.starts_with(magic);
    let has = |start: usize, magic: &[u8]| bytes.get(start..).is_some_and(|rest| rest.starts_with(magic));
    let packed = |name, command| format!("compressed with {name}; decompress it first with {command}");
    let frame = |name, reader| {
        format!(
            "{name}; load it with pandas.read_{reader} and write it with to_csv(\"game.csv\", index=False)"
        )
    };
    let cause = match bytes {
        _ if opens(b"BZh") && (has(4, b"1AY&SY") || has(4, b"\x17rE8P")) => {
            &packed("bzip2 (bz2)", "bzip2 -d")
        }
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => &packed("zstd", "zstd -d"),
        [0x04, 0x22, 0x4d, 0x18, ..] => &packed("lz4", "lz4 -d"),
        [0x1f, 0x9d, ..] => &packed("compress", "gzip -d"),
        [0x5d, 0, 0, _, 0..=4, ..] if has(11, b"\xff\xff\0") => &packed("lzma", "xz -d"),
        _ if opens(b"7z\xbc\xaf") => "a 7z archive; unpack it first with 7z x",
        _ if opens(b"Rar!\x1a\x07") => "a RAR archive; unpack it first",
        _ if has(257, b"ustar\0") || has(257, b"ustar ") => "a tar archive; unpack it first",
        _ if opens(b"\x93NUMPY") => &format!("a NumPy array (npy); {NUMPY}"),
        [0x80, 2..=5, .., b'.'] => {
            "a Python pickle; load it in Python, and write it with numpy.savetxt, pandas' to_csv or networkx.write_gml"
        }
        _ if opens(b"PAR1\x15") || opens(b"PAR1") && bytes.ends_with(b"\0PAR1") => {
            &frame("a Parquet file", "parquet")
        }
        _ if opens(b"ARROW1\0\0") => &frame("a Feather or Arrow file", "feather"),
        [102..=115, 1 | 2, 1, 0, ..] => &frame("a Stata file", "stata"),
        _ if opens(b"<stata_dta>") => &frame("a Stata file", "stata"),
        _ if opens(b"$FL2@(#)") || opens(b"$FL3@(#)") => &frame("an SPSS file", "spss"),
        [b'X', b'\n', 0, 0, 0, 2 | 3, ..] => {
            "an RDS file of R; load it with readRDS and write it with write.csv"
        }
        [b'R', b'D', kind @ (b'X' | b'A' | b'B'), b'2' | b'3', b'\n', again, b'\n', ..] if kind == again => {
            "an RData file of R; load it and write the table with write.csv"
        }
        _ if opens(b"MATLAB ") && has(10, b" MAT-file") => {
            "a MATLAB .mat file; load it and write the matrix with writematrix, or in Octave with csvwrite"
        }
        _ if opens(b"SQLite format 3\0") => {
            "an SQLite database; export the table with sqlite3 -header -csv FILE \"select * from TABLE\""
        }
        _ if opens(b"\x89HDF\r\n\x1a\n") => {
            "an HDF5 file; load the matrix with h5py and write it with numpy.savetxt"
        }
        [9, 0, 4, 0, _, _, 0x10, 0, ..] | [9, 2 | 4, 6, 0, _, _, 0x10, 0, ..] => {
            "a worksheet of Excel 4 or older; save it as xlsx or CSV"
        }
        _ if opens(b"{\\rtf1") => "an RTF document; save it as plain text",
        _ if opens(b"%PDF-") => "a PDF document; save the table as CSV",
        _ => return Ok(()),
    };
    Err(refusal(cause))
}
