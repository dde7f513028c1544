//! Telling the format of a text. Its content counts first, since extensions such as `.txt` and `.edge` say little.

use crate::io::{Format, ReadError, ReadOptions};

pub(in crate::io) fn format(text: &str, name: &str, options: &ReadOptions) -> Result<Format, ReadError> {
    let by_content = by_content(text);
    match (options.format, by_content) {
        (Some(Format::Market | Format::Adjacency), Some(Format::MatrixMarket)) => {
            return Ok(Format::MatrixMarket);
        }
        (Some(format), _) | (None, Some(format)) => return Ok(format),
        (None, None) => {}
    }
    if let Some(cause) = foreign(text, name) {
        return Err(ReadError::invalid(cause).on_line(1));
    }
    Ok(match Format::from_path(name) {
        Some(Format::Dimacs | Format::Pajek) if starts_like_a_table(text) => Format::Csv,
        None | Some(Format::Xlsx) => Format::Csv,
        Some(format) => format,
    })
}

/// The trimmed lines that are neither blank nor comments.
fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']))
}

fn by_content(text: &str) -> Option<Format> {
    let text = text.trim_start();
    let start = text[..text.floor_char_boundary(4096)].to_ascii_lowercase();
    let first = content_lines(&start).next().unwrap_or_default();
    if first == "u,v,weight" {
        None
    } else if start.starts_with('%') && start.trim_start_matches(['%', ' ']).starts_with("matrixmarket") {
        Some(Format::MatrixMarket)
    } else if start.starts_with("<?xml")
        || start.starts_with("<!--")
        || first.starts_with('<') && start.contains("<graphml")
    {
        Some(Format::GraphMl)
    } else if is_json(&start) {
        Some(Format::NodeLink)
    } else if is_wmd(&start) {
        Some(Format::Wmd)
    } else if is_pajek(text) {
        Some(Format::Pajek)
    } else if is_gml(text) {
        Some(Format::Gml)
    } else {
        is_dimacs(text).then_some(Format::Dimacs)
    }
}

fn is_json(start: &str) -> bool {
    let opens = |bracket, next: &[char]| {
        start.strip_prefix(bracket).is_some_and(|rest: &str| rest.trim_start().starts_with(next))
    };
    opens('{', &['"', '}']) || opens('[', &['{', '[', ']'])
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

/// Recognises files that would pass for a table, but mean something else.
fn foreign(text: &str, name: &str) -> Option<&'static str> {
    let first = content_lines(text).next().unwrap_or_default();
    let first = first[..first.floor_char_boundary(200)].to_ascii_lowercase();
    let name = name.to_ascii_lowercase();
    let has_extension = |extension| name.trim_end_matches(".gz").ends_with(extension);
    let opens_dot =
        ["graph ", "digraph ", "strict "].iter().any(|word| first.starts_with(word)) && first.contains('{');
    Some(if first.starts_with("pair,patient,donor,") {
        "this lists the blood types of a kidney pool, not its exchanges; give the .wmd file that goes with it"
    } else if first.starts_with("<!doctype html") || first.starts_with("<html") {
        "this is a web page, not a game; download the raw file"
    } else if first.starts_with("version https://git-lfs") {
        "this is a Git LFS pointer, not the file itself; fetch it with git lfs pull"
    } else if opens_dot || first.starts_with("nodedef>") || first.starts_with("dl n") {
        "DOT, GDF and UCINET files are not read; export the graph as GraphML or as an edge list"
    } else if [".adjlist", ".metis", ".lgl", ".tgf", ".tsp"].into_iter().any(has_extension) {
        "this format is not read; export an edge list, or use --input-format edges if it is one"
    } else {
        return None;
    })
}
