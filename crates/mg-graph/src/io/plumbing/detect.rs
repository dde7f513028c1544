//! Telling the format of a text. Its content counts first, since extensions such as `.txt` and `.edge` say little.

use super::foreign;
use super::lines::{Line, content_lines, data_lines};
use super::weight::is_digits;
use super::words::among;
use crate::io::format::extension;
use crate::io::{Format, ReadError, ReadOptions};

pub(in crate::io) fn format(text: &str, name: &str, options: &ReadOptions) -> Result<Format, ReadError> {
    let extension = extension(name.as_ref()).unwrap_or_default();
    match (options.format, by_content(text)) {
        // These choices say how to read a format, and not which it is.
        (Some(Format::Market | Format::Adjacency), Some(found @ Format::MatrixMarket))
        | (Some(Format::EdgeList | Format::MarketList), Some(found @ Format::NodeLink))
        | (
            Some(Format::Donations),
            Some(found @ (Format::NodeLink | Format::Gml | Format::GraphMl | Format::Gexf)),
        )
        | (Some(Format::KepJson), Some(found @ Format::KepXml)) => return Ok(found),
        (None, Some(Format::KidneyArcs)) if extension == "ndds" => {
            let cause = "this lists the altruists of a kidney pool; give the .input file that goes with it";
            return Err(ReadError::invalid(cause).on_line(1));
        }
        (Some(format), _) | (None, Some(format)) => return Ok(format),
        (None, None) => foreign::refuse(text, &extension)?,
    }
    Ok(match Format::from_path(name) {
        Some(Format::Dimacs | Format::Pajek) if starts_like_a_table(text) => Format::EdgeList,
        Some(Format::NodeLink) if text.trim_start().starts_with('[') => Format::Csv,
        None if among("jsonl ndjson", &extension) && text.contains("\n{") => Format::NodeLink,
        None | Some(Format::Xlsx) => Format::Csv,
        Some(format) => format,
    })
}

fn by_content(text: &str) -> Option<Format> {
    let text = text.trim_start();
    let start = text[..text.floor_char_boundary(4096)].to_ascii_lowercase();
    let first = content_lines(&start).next().unwrap_or_default();
    Some(match foreign::xml_root(text) {
        _ if first == "u,v,weight" => return None,
        _ if start.starts_with('%') && start.trim_start_matches(['%', ' ']).starts_with("matrixmarket") => {
            Format::MatrixMarket
        }
        Some("gexf") => Format::Gexf,
        Some("data") if text.contains("<entry") => Format::KepXml,
        Some("graphml") => Format::GraphMl,
        None if start.starts_with("<?xml") => Format::GraphMl,
        _ if first.starts_with('<') && start.contains("<graphml") => Format::GraphMl,
        _ if opens(&start, "{", &['"', '}']) || opens(&start, "[", &['{', ']']) => Format::NodeLink,
        _ if is_pasted_table(&start) => Format::Csv,
        _ if is_wmd(&start) => Format::Wmd,
        _ if is_pajek(text) => Format::Pajek,
        _ if is_gml(text) && !foreign::is_dot(text) => Format::Gml,
        _ if is_dimacs(text) => Format::Dimacs,
        _ if is_tsplib(text) => Format::Tsplib,
        _ if is_kidney_arcs(text) => Format::KidneyArcs,
        _ => return None,
    })
}

fn opens(start: &str, opening: &str, next: &[char]) -> bool {
    start.strip_prefix(opening).is_some_and(|rest| rest.trim_start().starts_with(next))
}

/// Rows in brackets, as JSON, Python and numpy write them.
fn is_pasted_table(start: &str) -> bool {
    ["[", "array(", "np.array(", "numpy.array("].iter().any(|opening| opens(start, opening, &['[', '(']))
}

fn is_tsplib(text: &str) -> bool {
    let has = |keywords| {
        content_lines(text).take(30).any(|line| {
            let keyword = line.split([':', ' ', '\t']).next().unwrap_or_default();
            keyword.len() < 20 && among(keywords, &keyword.to_ascii_lowercase())
        })
    };
    has("node_coord_section edge_weight_section edge_data_section tour_section")
        || has("dimension") && has("edge_weight_type")
}

/// Two counts come first, and `-1 -1 -1` last. That may also be a matrix of three columns below its size.
fn is_kidney_arcs(text: &str) -> bool {
    let mut rows = data_lines(text);
    let counts: Vec<_> = rows.next().into_iter().flat_map(Line::cells).take(3).collect();
    let is_content = |line: &&str| content_lines(line).next().is_some();
    let last = text.lines().rfind(is_content).and_then(|line| data_lines(line).next());
    let [pairs, arcs] = counts[..] else { return false };
    let Ok(pairs) = pairs.parse::<usize>() else { return false };
    let is_arc = |row: Line| row.cells().take(2).all(|end| end.parse().is_ok_and(|end: usize| end < pairs));
    is_digits(arcs)
        && last.is_some_and(|line| line.cells().eq(["-1"; 3]))
        && (arcs != "3" || rows.clone().count() != pairs || pairs == 4 && rows.take(3).all(is_arc))
}

fn is_wmd(start: &str) -> bool {
    let mut lines = start.lines().map(str::trim);
    let is_old = lines.next().and_then(|line| line.split_once(',')).is_some_and(|(players, arcs)| {
        players.parse::<u64>().is_ok() && arcs.parse::<u64>().is_ok() && lines.next() == Some("1,pair 1")
    });
    is_old || start.starts_with('#') && start.lines().any(|line| line.trim() == "# data type: wmd")
}

fn is_pajek(text: &str) -> bool {
    content_lines(text).take(5).filter_map(|line| line.strip_prefix('*')).any(|heading| {
        let first = heading.split(char::is_whitespace).next().unwrap_or_default();
        let uncounted = heading.trim_matches(|c: char| c.is_ascii_digit() || " \t:=".contains(c));
        first.eq_ignore_ascii_case("network")
            || [first, uncounted].iter().any(|it| it.eq_ignore_ascii_case("vertices"))
    })
}

fn is_gml(text: &str) -> bool {
    let mut lines = content_lines(text).take(20);
    while let Some(line) = lines.next() {
        if line.starts_with("Creator ") && line.contains("graph [") {
            return true;
        }
        if line.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("graph")) {
            let rest = Some(line[5..].trim_start()).filter(|rest| !rest.is_empty());
            return rest.or_else(|| lines.next()).is_some_and(|rest| rest.starts_with('['));
        }
    }
    false
}

/// A problem line has four words, so the edge list `c d 1`, `p q 2` does not pass for one.
fn is_dimacs(text: &str) -> bool {
    let is_comment = |line: &&str| line.starts_with('c') && !line[1..].starts_with(',');
    content_lines(text).find(|line| !is_comment(line)).is_some_and(|line| {
        let words: Vec<_> = line.split_whitespace().take(5).collect();
        let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        matches!(words[..], ["p" | "P", kind, n, m, ..] if kind.len() > 1 && !is_count(kind) && is_count(n) && is_count(m))
    }) || content_lines(text).take(3).any(|line| line.starts_with("p edge ") || line.starts_with("p asn "))
}

fn starts_like_a_table(text: &str) -> bool {
    content_lines(text).next().is_some_and(|line| {
        !matches!(line.split_whitespace().next(), Some("c" | "p" | "e" | "a" | "n")) && !line.starts_with('*')
    })
}
