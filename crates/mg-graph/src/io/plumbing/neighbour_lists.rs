//! Formats that list nodes or their neighbours without announcing themselves. Read as a table, each gives a wrong
//! game. A file is taken for one only if its parts agree in a way that an ordinary table's would not.

use hashbrown::HashSet;

use super::lines::{Line, data_lines, lines};
use super::weight::{is_digits, looks_numeric};

/// How many lines are enough to show a pattern.
const TOP: usize = 200;

/// The format's name, as a refusal words it.
pub(super) fn format(text: &str, extension: &str) -> Option<&'static str> {
    // networkx dates its adjacency lists, and not its edge lists.
    let is_dated = lines(text).take(3).any(|line| line.rest.starts_with("# GMT "));
    let rows = data_lines(text);
    // A sparse matrix has empty cells, and a list of neighbours none.
    let has_gap = |line: Line| {
        [",,", ";;", "\t\t"].iter().any(|gap| line.rest.trim_end_matches([',', ';']).contains(gap))
    };
    let is_sparse = || lines(text).take(TOP).any(has_gap);
    Some(if extension == "metis" || is_metis(text, extension == "graph") {
        "a METIS graph"
    } else if is_multi_line_list(rows.clone()) {
        "a networkx multi-line adjacency list"
    } else if extension == "adjlist" || is_adjacency_list(rows, is_dated) && !is_sparse() {
        "a networkx adjacency list"
    } else if extension == "lgl" || is_lgl(text) {
        "an LGL file"
    } else if extension == "tgf" || is_tgf(text) {
        "a TGF file"
    } else {
        return None;
    })
}

/// A line `nodes edges [format [node weights]]`, and then each node's neighbours on a line that may be empty.
fn is_metis(text: &str, is_named: bool) -> bool {
    let mut rows =
        text.lines().filter(|line| !line.starts_with(['%', '#'])).skip_while(|it| it.trim().is_empty());
    let header = rows.next().unwrap_or_default().split_whitespace().take(5);
    let header: Vec<usize> = header.map(str::parse).collect::<Result<_, _>>().unwrap_or_default();
    let (nodes, edges, flags, node_weights) = match header[..] {
        [nodes, edges] => (nodes, edges, 0, 1),
        [nodes, edges, flags] => (nodes, edges, flags, 1),
        [nodes, edges, flags, node_weights] => (nodes, edges, flags, node_weights),
        _ => return false,
    };
    if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&flags) {
        return false;
    }
    let widths = rows.clone().map(|row| row.split_whitespace().count());
    let filled = widths.clone().filter(|&width| width > 0);
    let leading = (flags / 10 % 10 * node_weights).saturating_add(flags / 100);
    let mut arcs = Vec::new();
    let is_in_range = rows.zip(1..).all(|(row, node)| {
        row.split_whitespace().skip(leading).step_by(1 + flags % 10).all(|word| {
            let other = word.parse().unwrap_or(0);
            arcs.push([node, other]);
            node <= nodes && other != node && (1..=nodes).contains(&other) && arcs.len().div_ceil(2) <= edges
        })
    });
    if is_in_range && edges > 0 && Some(arcs.len()) == edges.checked_mul(2) {
        arcs.sort_unstable();
        if arcs.iter().all(|&[u, v]| arcs.binary_search(&[v, u]).is_ok()) {
            let may_be_table = nodes <= 2 || filled.clone().all(|width| width == header.len());
            return is_named || !may_be_table;
        }
    }
    // With that extension, a file that is damaged or counts from 0 is METIS all the same.
    is_named
        && filled.clone().min() != filled.clone().max()
        && (widths.count() == nodes || filled.max() > Some(3))
}

/// A line `node degree`, and then as many lines of `neighbour [{attributes}]`.
fn is_multi_line_list<'a>(rows: impl Iterator<Item = Line<'a>>) -> bool {
    let (mut awaited, mut full_blocks, mut has_attributes) = (0usize, 0, false);
    for mut row in rows.take(TOP) {
        row.cell();
        if awaited == 0 {
            let Ok(degree) = row.rest.parse() else { return false };
            awaited = degree;
        } else if row.rest.is_empty() || row.rest.starts_with('{') {
            awaited -= 1;
            full_blocks += usize::from(awaited == 0);
            has_attributes |= !row.rest.is_empty();
        } else {
            return false;
        }
    }
    has_attributes || full_blocks > 1
}

/// One line for each node, with its neighbours. With at most one each, that is an edge list too.
fn is_adjacency_list<'a>(rows: impl Iterator<Item = Line<'a>> + Clone, is_dated: bool) -> bool {
    if is_dated {
        return { rows }.any(|row| row.cells().nth(2).is_some());
    }
    let mut widths: Vec<_> = rows.clone().take(TOP).map(|row| row.cells().take(TOP).count()).collect();
    // A table may have its size in the first line.
    let sizes = usize::from(widths.first().is_some_and(|&width| width <= 2));
    widths.drain(..sizes);
    let head = |row: Line<'a>| row.cells().next().unwrap_or_default().trim_end_matches(':');
    let mut nodes = HashSet::new();
    let is_closed = widths.iter().min() != widths.iter().max()
        && rows.clone().all(|row| nodes.insert(head(row)))
        && rows
            .clone()
            .map(|row| (head(row), row))
            .all(|(node, row)| row.cells().skip(1).all(|other| other != node && nodes.contains(other)));
    if !is_closed {
        return false;
    }
    // An edge list has a number as the third word of every edge or of none, and lists alone those without an edge.
    let alone: HashSet<_> = rows.clone().filter(|row| row.cells().count() == 1).map(head).collect();
    rows.skip(sizes).any(|row| match row.cells().take(4).collect::<Vec<_>>()[..] {
        [_, _, _, _] => true,
        [_, other, third] => !looks_numeric(third) || alone.contains(other),
        [_, _] => widths.contains(&3),
        _ => false,
    })
}

/// Blocks of a line `# node` and then lines of `neighbour [weight]`. An edge list may have such comments, but they do
/// not name its players.
fn is_lgl(text: &str) -> bool {
    let (mut nodes, mut arcs, mut node) = (HashSet::new(), HashSet::new(), None);
    let mut has_numbered_pair = false;
    for mut line in lines(text).take(TOP) {
        let (first, second) = (line.word(), line.word());
        let is_fit = if first == "#" {
            node = Some(second);
            !second.is_empty() && nodes.insert(second)
        } else {
            has_numbered_pair |= is_digits(first) && is_digits(second);
            node.is_some_and(|node| node != first && arcs.insert([node, first]))
                && (second.is_empty() || looks_numeric(second))
        };
        if !is_fit || !line.rest.is_empty() || first.contains([',', ';', '|']) {
            return false;
        }
    }
    let owners: HashSet<_> = arcs.iter().map(|[node, _]| node).collect();
    owners.len() > 1 && (!has_numbered_pair || arcs.iter().any(|[_, other]| nodes.contains(other)))
}

/// Lines of `id [label]`, a line `#`, and lines of `id id [label]`.
fn is_tgf(text: &str) -> bool {
    let Some(mark) = memchr::memmem::find(text.as_bytes(), b"\n#") else { return false };
    let (above, below) = (&text[..mark], &text[mark + 2..]);
    let mut ids = HashSet::new();
    let is_graph = below.lines().next().is_some_and(|rest| rest.trim().is_empty())
        && lines(above).all(|mut line| !line.rest.starts_with(['#', '%']) && ids.insert(line.word()))
        && data_lines(below).next().is_some()
        && lines(below).all(|mut line| ids.contains(line.word()) && ids.contains(line.word()));
    // A label makes its line a false edge. Without any, the table is the same graph.
    let is_label = |mut line: Line| {
        let (id, label) = (line.word(), line.word());
        label == id
            || !ids.contains(label)
                && !label.is_empty()
                && !is_digits(label)
                && (is_digits(id) || !looks_numeric(line.rest))
    };
    is_graph && lines(above).any(is_label)
}
