//! From bytes to text: every reader gets UTF-8 with `\n` line ends and no byte-order mark.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use crate::io::{ReadError, Setting};

/// A byte-order mark goes before `label`, and without either the text is UTF-8. `cure` is for an empty file.
pub(in crate::io) fn text(bytes: Vec<u8>, cure: &str, label: Option<&str>) -> Result<String, ReadError> {
    let (text, encoding, is_faulty) = label.map_or(Ok(UTF_8), encoding_named)?.decode(&bytes);
    refuse_binary(&text)?;
    if is_faulty {
        let error = ReadError::invalid(format!(
            "this is not {} text; save it as UTF-8, or name its encoding",
            encoding.name()
        ))
        .cure([Setting::Encoding("windows-1252".to_owned())], "if it is Western European")
        .with_cures(|_| label.is_none() && Encoding::for_bom(&bytes).is_none());
        return Err(error.at_offset(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0)));
    }
    // A large file is not held twice.
    let mut bytes = if let Cow::Owned(text) = text { text.into_bytes() } else { bytes };
    let marks = bytes.chunks(3).take_while(|&chunk| chunk == "\u{feff}".as_bytes()).count();
    bytes.drain(..3 * marks);
    unify_line_ends(&mut bytes);
    // DOS ends a file with Ctrl-Z, and some exports pad it with zeros.
    while bytes.pop_if(|last| matches!(last, 0 | 0x1a)).is_some() {}
    let mut text = String::from_utf8(bytes).expect("only whole characters were taken out");
    remove_fence(&mut text);
    if text.trim().is_empty() {
        return Err(ReadError::invalid(format!("the file is empty; {cure}")));
    }
    Ok(text)
}

/// The labels are those of the web, and a few of Python's.
fn encoding_named(label: &str) -> Result<&'static Encoding, ReadError> {
    let lower = label.to_lowercase();
    let standard = match lower.as_str() {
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
    Encoding::for_label_no_replacement(standard.as_bytes()).ok_or_else(|| {
        ReadError::of_given(
            Setting::Encoding(label.to_owned()),
            "is unknown; try utf-8, windows-1252 or shift_jis",
        )
    })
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

fn refuse_binary(text: &str) -> Result<(), ReadError> {
    let text = text.trim_end_matches(['\0', '\x1a']).as_bytes();
    let start = &text[..text.len().min(4096)];
    let odd = start.iter().filter(|&&byte| matches!(byte, 0..=8 | 14..=26 | 28..=30)).count();
    if odd > 4 && odd * 32 > start.len() {
        let error = ReadError::invalid(
            "this is binary data, or text in another encoding; save the game as CSV in UTF-8",
        );
        return Err(error
            .cure([Setting::Encoding("utf-16le".to_owned())], "if it is UTF-16 without a byte-order mark"));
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
