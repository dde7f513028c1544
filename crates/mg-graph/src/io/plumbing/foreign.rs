//! Files that would pass for a table or for one of our formats, but mean something else. Each is refused by name.

use super::lines::content_lines;
use super::neighbour_lists;
use super::text::quoted;
use super::weight::{is_digits, looks_numeric};
use super::words::among;
use crate::io::ReadError;

const EXPORT: &str = "export the graph as GraphML, or as CSV with the columns u,v,weight";

/// Refuses a text that none of our formats has claimed, if its content or its extension gives it away.
pub(super) fn refuse(text: &str, extension: &str) -> Result<(), ReadError> {
    let first = content_lines(text).next().unwrap_or_default();
    let first = first[..first.floor_char_boundary(200)].to_ascii_lowercase();
    let cause = if first == "u,v,weight" {
        return Ok(());
    } else if first.starts_with("pair,patient,donor,") {
        "this lists the blood types of a kidney pool, not its exchanges; give the .wmd file that goes with it"
    } else if first.starts_with("<!doctype html") || first.starts_with("<html") {
        "this is a web page, not a game; download the raw file"
    } else if first.starts_with("version https://git-lfs") {
        "this is a Git LFS pointer, not the file itself; fetch it with git lfs pull"
    } else if is_yaml(text, extension) {
        "YAML is not read; turn it into JSON, which is read if it holds a kidney pool or a graph with \"edges\""
    } else if let Some(root) = xml_root(text).filter(|root| is_xml(text, root)) {
        &format!(
            "this XML, whose outer element is {}, is not GraphML, GEXF or a kidney pool; {EXPORT}",
            quoted(root)
        )
    } else if let Some(name) =
        marked_format(text, &first).or_else(|| neighbour_lists::format(text, extension))
    {
        &format!("this is {name}, which is not read; {EXPORT}")
    } else {
        return Ok(());
    };
    Err(ReadError::invalid(cause).on_line(1))
}

/// The formats that announce themselves. `first` is the first line in lower case.
fn marked_format(text: &str, first: &str) -> Option<&'static str> {
    Some(match first {
        _ if is_dot(text) => "a Graphviz DOT file",
        _ if is_ucinet(text) => "a UCINET DL file",
        _ if first.starts_with("nodedef>") || first.starts_with("edgedef>") => "a GDF file",
        _ if first.starts_with("(tlp ") => "a Tulip TLP file",
        "leda.graph" => "a LEDA file",
        "*node data" | "*tie data" | "*node properties" => "a Netdraw VNA file",
        _ if is_lemon(text) => "a LEMON LGF file",
        _ => return None,
    })
}

/// The length of a preamble, that preamble with its problem line, and then a matrix of bits.
pub(in crate::io) fn refuse_binary_dimacs(bytes: &[u8]) -> Result<(), ReadError> {
    let is_binary = || {
        let end = bytes.iter().take(12).position(|&byte| byte == b'\n')?;
        let length = str::from_utf8(&bytes[..end]).ok()?.trim().parse().ok()?;
        let (preamble, bits) = bytes[end + 1..].split_at_checked(length)?;
        let mut lines = preamble.split(|&byte| byte == b'\n').filter(|line| !line.trim_ascii().is_empty());
        let problem = lines.find(|line| !line.starts_with(b"c"))?;
        // The first row of the matrix holds only the diagonal.
        let starts_as_bits =
            bits.first().is_none_or(|byte| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace());
        Some(
            starts_as_bits
                && [&b"p edge "[..], b"p col ", b"p clq "].iter().any(|start| problem.starts_with(start)),
        )
    };
    if is_binary() != Some(true) {
        return Ok(());
    }
    Err(ReadError::invalid(
        "this is binary DIMACS, which is not read; give the text form, with a line \"e u v\" for each edge",
    ))
}

/// The name of the first element, without its namespace, if only XML's prolog comes before it.
pub(super) fn xml_root(text: &str) -> Option<&str> {
    let first = content_lines(text).next()?;
    let mut rest = &text[first.as_ptr().addr() - text.as_ptr().addr()..];
    loop {
        let tag = rest.trim_start().trim_start_matches([']', '>']).trim_start().strip_prefix('<')?;
        rest = match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => tag.split_once("-->")?.1,
            // The declarations inside a DOCTYPE are passed over one by one.
            [b'!' | b'?', ..] => tag.split_once(['>', '['])?.1,
            _ => {
                return tag
                    .split(|c: char| c.is_whitespace() || c == '>' || c == '/')
                    .next()?
                    .rsplit(':')
                    .next();
            }
        };
    }
}

/// Players may be called `<a>` and `<b>`, so an undeclared document must close its outer element.
fn is_xml(text: &str, root: &str) -> bool {
    let closing = text.trim_end().strip_suffix('>').and_then(|rest| rest.rsplit_once("</"));
    ["<?", "<!"].iter().any(|mark| text.trim_start().starts_with(mark))
        || closing.is_some_and(|(_, name)| name.trim_end().rsplit(':').next() == Some(root))
}

/// `[strict] graph|digraph [name] {`, with comments anywhere. In `graph theory {'weight': 3}` the brace is Python's.
pub(super) fn is_dot(text: &str) -> bool {
    let mut rest = text;
    let mut token = || {
        loop {
            rest = rest.trim_start();
            rest = match rest.as_bytes() {
                [b'/', b'*', ..] => rest.split_once("*/")?.1,
                [b'/', b'/', ..] | [b'#', ..] => rest.split_once('\n')?.1,
                _ => break,
            };
        }
        let length = match rest.as_bytes() {
            [b'"', ..] => rest[1..].find('"')? + 2,
            [b'{', b'\'' | b'}', ..] => 2,
            [b'{', ..] => 1,
            _ => rest.find(|c: char| c.is_whitespace() || c == '{' || c == '"')?,
        };
        let (token, after) = rest.split_at(length);
        rest = after;
        Some(token)
    };
    let is_one_of = |list, word: &str| word.len() < 8 && among(list, &word.to_ascii_lowercase());
    let keyword = token().and_then(|word| if is_one_of("strict", word) { token() } else { Some(word) });
    keyword.is_some_and(|word| is_one_of("graph digraph", word))
        && (token() == Some("{") || token() == Some("{"))
}

/// `DL`, and then settings with or without commas and equals signs, up to `DATA:`.
fn is_ucinet(text: &str) -> bool {
    let mut words = content_lines(text)
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || ",;=:".contains(c)))
        .filter(|word| !word.is_empty());
    let is_size = |word: &str| ["n", "nr", "nc", "nm"].iter().any(|size| size.eq_ignore_ascii_case(word));
    let ends_settings = |line: &str| line.eq_ignore_ascii_case("data") || line.contains([':', '=']);
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("dl"))
        && words.clone().zip(words.skip(1)).take(20).any(|(word, next)| is_size(word) && is_digits(next))
        && content_lines(text).take(20).any(ends_settings)
}

/// A section such as `@nodes` comes first. Players may have such names too, but then the last section is missing.
fn is_lemon(text: &str) -> bool {
    let opens =
        |line: &str, sections| line.split_whitespace().next().is_some_and(|word| among(sections, word));
    let mut lines = content_lines(text);
    lines.next().is_some_and(|line| opens(line, "@nodes @red_nodes @blue_nodes @nodeset @attributes"))
        && lines.any(|line| opens(line, "@arcs @edges @edgeset @uedgeset"))
}

/// The first lines are all keys or items, and some are nested. Rows such as `ann: 5 8` are those of a matrix.
fn is_yaml(text: &str, extension: &str) -> bool {
    let is_row =
        |value: &str| value.split_whitespace().take(2).filter(|word| looks_numeric(word)).count() == 2;
    let opens_block = |line: &str| line.ends_with(':') || line.starts_with("---");
    let has_key =
        |line: &str| opens_block(line) || line.split_once(": ").is_some_and(|(_, value)| !is_row(value));
    let is_entry = |line: &str| has_key(line) || line.strip_prefix("- ").is_some_and(|item| !is_row(item));
    let is_nested = |line: &str| {
        line.strip_prefix("- ").is_some_and(|item| has_key(item) || item.starts_with(['[', '-']))
            || line
                .split_once(": ")
                .is_some_and(|(key, value)| !key.contains('{') && value.starts_with(['[', '{']))
    };
    let mut top = content_lines(text).take(50);
    if among("yaml yml", extension) {
        return top.next().is_some_and(is_entry);
    }
    top.clone().all(is_entry) && top.any(|line| opens_block(line) || is_nested(line))
}
