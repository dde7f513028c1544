//! Telling the games that come as JSON apart.

use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::headings::{find_pair, named_ends};
use crate::io::plumbing::json::{Document, Json, Object};
use crate::io::plumbing::vocabulary::SIDES;
use crate::io::{Format, ReadError};

/// Reads a graph, a list of records or a kidney pool, as the outer values say.
pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let document = Document::new(text)?;
    let root = match document.roots()?[..] {
        [root] if root.is_array() => return read_records(&root.array()?, root, collector),
        [root] => root,
        ref lines => return read_records(lines, lines[0], collector),
    };
    let outer = if root.is_object() { root.object()? } else { Object { whole: root, members: Vec::new() } };
    let has_edges =
        |object: &Object| ["links", "edges", "adjacency"].iter().any(|key| object.get(key).is_some());
    // Cytoscape and others wrap the graph in one more object.
    let inner = ["elements", "graph", "data"].map(|key| outer.get(key));
    let wrapped = || inner.iter().filter_map(|&value| value?.object().ok()).find(has_edges);
    let outer = if has_edges(&outer) { outer } else { wrapped().unwrap_or(outer) };
    let is_pool = outer.get("donors").is_some()
        || outer.get("data").is_some_and(Json::is_object) && outer.get("elements").is_none();
    if collector.options.format == Some(Format::MarketList) && (is_pool || has_edges(&outer)) {
        return Err(root.fault("in JSON, only a list of records can be a market list; name no format"));
    }
    if has_edges(&outer) {
        #[cfg(feature = "node-link")]
        return super::node_link::read(&outer, collector);
        #[cfg(not(feature = "node-link"))]
        return Err(ReadError::compiled_out("node-link"));
    }
    if is_pool {
        #[cfg(feature = "kidney")]
        return super::kidney::kep::read(&outer, collector);
        #[cfg(not(feature = "kidney"))]
        return Err(ReadError::compiled_out("kidney"));
    }
    for list in inner.into_iter().flatten().filter(|value| value.is_array()) {
        let records = list.array()?;
        if records.first().is_some_and(|first| first.is_object()) {
            return read_records(&records, list, collector);
        }
    }
    let plain = outer.members.iter().filter(|(_, value)| !value.is_object() && !value.is_array());
    let keys = plain.map(|(key, _)| &**key);
    if named_ends(keys.clone()).or_else(|| find_pair(keys, SIDES)).is_some() {
        return read_records(&[root], root, collector);
    }
    Err(root.fault(
        "this JSON holds no game; give a graph with \"nodes\" and \"edges\" or \"links\", a list of records as pandas \
         writes with orient=\"records\", or a kidney pool with \"data\" or \"donors\"",
    ))
}

#[cfg(feature = "node-link")]
use super::records::read as read_records;

#[cfg(not(feature = "node-link"))]
fn read_records(_: &[Json], _: Json, _: &mut Collector) -> Result<Reading, ReadError> {
    Err(ReadError::compiled_out("node-link"))
}
