//! From bytes to text: every reader gets UTF-8 with `\n` line ends and no byte-order mark.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::text::quoted;
use crate::io::{ReadError, ReadOptions};

/// `cure` says what an empty file should have held.
pub(in crate::io) fn text(
    bytes: Vec<u8>,
    cure: &str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<String, ReadError> {
    let mut bytes = match known_encoding(&bytes, options)? {
        Some(encoding) => transcode(&bytes, encoding)?.into_bytes(),
        None => bytes,
    };
    let marks = bytes.chunks(3).take_while(|&chunk| chunk == "\u{feff}".as_bytes()).count();
    bytes.drain(..3 * marks);
    unify_line_ends(&mut bytes);
    // DOS ends a file with Ctrl-Z, and some exports pad it with zeros.
    while bytes.pop_if(|last| matches!(last, 0 | 0x1a)).is_some() {}
    refuse_binary(&bytes)?;
    let mut text = String::from_utf8(bytes).unwrap_or_else(|error| as_western(error.as_bytes(), notes));
    remove_fence(&mut text);
    if text.trim().is_empty() {
        return Err(ReadError::invalid(format!("the file is empty; {cure}")));
    }
    Ok(text)
}

/// The encoding that the file marks or the user chose. UTF-8 with or without a mark needs no conversion.
fn known_encoding(bytes: &[u8], options: &ReadOptions) -> Result<Option<&'static Encoding>, ReadError> {
    let chosen = options.encoding.as_deref().map(|label| {
        encoding_named(label).ok_or_else(|| {
            let label = quoted(label);
            ReadError::invalid(format!("--encoding {label} is unknown; try utf-8, windows-1252 or shift_jis"))
        })
    });
    let chosen = chosen.transpose()?;
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(ReadError::invalid("the text is in UTF-32; save it as UTF-8"));
    }
    Ok(match Encoding::for_bom(bytes) {
        Some((marked, _)) => (marked != UTF_8).then_some(marked),
        None => chosen.or_else(|| unmarked_utf16(bytes)).or_else(|| declared_in_xml(bytes)),
    })
}

fn encoding_named(label: &str) -> Option<&'static Encoding> {
    let label = label.to_lowercase();
    let label = match label.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        "utf-8-sig" => "utf-8",
        "utf16" => "utf-16",
        "macroman" | "mac-roman" => "macintosh",
        other => other,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
}

/// Digits and separators leave every other byte of UTF-16 zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(1024)];
    let zeros = |parity| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |parity: usize| zeros(parity) * 5 > start.len() && zeros(1 - parity) * 10 < zeros(parity);
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(parity, _)| mostly(parity))
        .map(|(_, encoding)| encoding)
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let (declaration, _) = start.strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A declaration that can be read byte by byte is wrong if it claims UTF-16.
    encoding_named(label).filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<String, ReadError> {
    let (text, faulty) = encoding.decode_without_bom_handling(bytes);
    if faulty {
        let error = ReadError::invalid(format!("this is not {} text; set --encoding", encoding.name()));
        return Err(error.at_offset(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0)));
    }
    Ok(text.into_owned())
}

/// Keeps what is valid UTF-8 and reads the other bytes as Windows-1252, so that a file edited on two systems
/// still spells each name one way. A wrong guess garbles names, but leaves the game as it is.
fn as_western(bytes: &[u8], notes: &mut Vec<String>) -> String {
    let mut text = String::with_capacity(bytes.len());
    let mut first_line = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        first_line.get_or_insert_with(|| text.matches('\n').count() + 1);
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    notes.push(format!(
        "line {} is not UTF-8, so the encoding was taken to be Windows-1252; set --encoding if names look wrong",
        first_line.unwrap_or(1)
    ));
    text
}

/// Turns CRLF and bare CR into LF, in place.
fn unify_line_ends(bytes: &mut Vec<u8>) {
    let (mut read, mut written) = (0, 0);
    while let Some(length) = memchr::memchr(b'\r', &bytes[read..]) {
        bytes.copy_within(read..read + length, written);
        (read, written) = (read + length + 1, written + length);
        if bytes.get(read) != Some(&b'\n') {
            bytes[written] = b'\n';
            written += 1;
        }
    }
    bytes.drain(written..read);
}

fn refuse_binary(bytes: &[u8]) -> Result<(), ReadError> {
    let start = &bytes[..bytes.len().min(4096)];
    let odd = start.iter().filter(|&&byte| matches!(byte, 0..=8 | 14..=26 | 28..=30)).count();
    if odd > 8 && odd * 16 > start.len() {
        return Err(ReadError::invalid(
            "this is binary data, not text; save the game as CSV, or set --encoding",
        ));
    }
    Ok(())
}

/// Blanks the Markdown code fence around a pasted file, keeping the line numbers.
fn remove_fence(text: &mut String) {
    let is_fenced = text.trim_start().starts_with("```") && text.trim_end().ends_with("\n```");
    if is_fenced && let Some(opening) = text.find("```") {
        text.truncate(text.trim_end().len() - 3);
        let end = text[opening..].find('\n').map_or(text.len(), |length| opening + length);
        text.replace_range(opening..end, "");
    }
}
