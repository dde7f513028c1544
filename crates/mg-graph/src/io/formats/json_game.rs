//! Telling the games that come as JSON apart.

use crate::io::ReadError;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::json::{Document, Json, Object};

/// Reads a graph or a kidney pool, as the outer keys say.
pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let document = Document::new(text)?;
    let root = document.root()?;
    let outer = if root.is_object() { root.object()? } else { Object { whole: root, members: Vec::new() } };
    let has_edges =
        |object: &Object| ["links", "edges", "adjacency"].iter().any(|key| object.get(key).is_some());
    // Cytoscape and others wrap the graph in one more object.
    let wrapped = || {
        let mut inner = ["elements", "graph", "data"].iter().filter_map(|key| outer.get(key)?.object().ok());
        inner.find(has_edges)
    };
    let outer = if has_edges(&outer) { outer } else { wrapped().unwrap_or(outer) };
    if has_edges(&outer) {
        #[cfg(feature = "node-link")]
        return super::node_link::read(&outer, collector);
        #[cfg(not(feature = "node-link"))]
        return Err(ReadError::compiled_out("node-link"));
    }
    if outer.get("donors").is_some() || outer.get("data").is_some_and(Json::is_object) {
        #[cfg(feature = "kidney")]
        return super::kidney::kep::read(&outer, collector);
        #[cfg(not(feature = "kidney"))]
        return Err(ReadError::compiled_out("kidney"));
    }
    Err(root.fault(
        "this JSON holds no game; give a graph with \"nodes\" and \"edges\" or \"links\", or a kidney pool with \
         \"data\" or \"donors\"",
    ))
}
