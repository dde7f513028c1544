//! Node-link JSON as networkx and D3 write it: `nodes` with an `id`, and `edges` or `links` with a `source` and a
//! `target`.

use std::io::Write;

use hashbrown::HashSet;

use crate::Game;
use crate::io::plumbing::attributed::{Attributed, Node, SIDE, Value, side_of};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::json::{Json, Object};
use crate::io::plumbing::output;
use crate::io::{Format, ReadError, WriteError};

pub(in crate::io) fn read(outer: &Object, collector: &mut Collector) -> Result<Reading, ReadError> {
    let mut graph = Attributed::default();
    graph.is_directed = outer.get("directed").is_some_and(|value| value.raw == "true");
    let mut has_ids = false;
    for (index, node) in outer.list("nodes")?.into_iter().enumerate() {
        let (id, label, side) = if node.is_object() {
            let [own, all] = [node.object()?, flattened(node)?];
            let id = [&own, &all].into_iter().find_map(|node| node.get("id").or(node.get("key")));
            (
                id,
                all.get("label").or(all.get("name")),
                all.get(SIDE).and_then(|side| side.value().ok()?.side()),
            )
        } else {
            (Some(node), None, None)
        };
        has_ids |= id.is_some();
        let label = label.map(Json::value).transpose()?;
        let id = match id {
            Some(id) => id.value()?,
            None => Value { text: index.to_string().into(), ..node.value()? },
        };
        graph.nodes.push(Node { id, label: label.map(|label| label.text), side });
    }
    let edges = match (outer.list("edges")?, outer.list("links")?) {
        (edges, links) if links.is_empty() && outer.get("adjacency").is_none() => edges,
        (edges, links) if edges.is_empty() && !links.is_empty() => links,
        _ => {
            return Err(outer
                .whole
                .fault("give the edges in one list, called \"edges\" or \"links\", as node_link_data does"));
        }
    };
    let mut string_ends = 0;
    for edge in edges {
        let [source, target] = read_edge(edge, &mut graph)?;
        string_ends += usize::from(is_string(source)) + usize::from(is_string(target));
        graph.edges.push([source.value()?, target.value()?]);
    }
    if string_ends == 0 && has_ids {
        resolve_positions(&mut graph, collector);
    } else if string_ends > 0 && !has_ids {
        // Nodes without ids are referred to by name.
        for node in &mut graph.nodes {
            node.id.text = node.label.take().unwrap_or(node.id.text.clone());
        }
    }
    graph.collect(outer.whole.document, Format::NodeLink, "node-link JSON", collector)
}

fn is_string(value: Json) -> bool {
    value.raw.starts_with('"')
}

/// Records an edge's attributes, and gives its ends. An edge may also be a list `[u, v]` or `[u, v, weight]`.
fn read_edge<'a>(edge: Json<'a>, graph: &mut Attributed<'a>) -> Result<[Json<'a>; 2], ReadError> {
    if edge.is_array() {
        return match edge.array()?[..] {
            [u, v] => Ok([u, v]),
            [u, v, weight] => {
                graph.set("weight", weight.value()?);
                Ok([u, v])
            }
            _ => Err(edge.fault("an edge in brackets has two players and at most one weight")),
        };
    }
    let edge = flattened(edge)?;
    let keys = if edge.get("source").is_none() && edge.get("from").is_some() {
        ["from", "to"]
    } else {
        ["source", "target"]
    };
    read_record(&edge, keys, graph)
}

/// Like [`read_edge`], for an object that has its ends under these keys.
pub(super) fn read_record<'a>(
    edge: &Object<'a>,
    keys: [&str; 2],
    graph: &mut Attributed<'a>,
) -> Result<[Json<'a>; 2], ReadError> {
    for (name, value) in
        edge.members.iter().filter(|(name, _)| !keys.iter().any(|key| key.eq_ignore_ascii_case(name)))
    {
        graph.set(name, value.value()?);
    }
    // Once D3 has drawn a graph, each end is the whole node.
    let end = |key| match edge.required(key)? {
        node if node.is_object() => {
            let node = node.object()?;
            node.get("id").or(node.get("name")).map_or_else(|| node.required("index"), Ok)
        }
        id => Ok(id),
    };
    Ok([end(keys[0])?, end(keys[1])?])
}

/// A node or an edge, with the attributes that Cytoscape, Graphology and others keep in an inner object.
pub(super) fn flattened(item: Json) -> Result<Object, ReadError> {
    let mut object = item.object()?;
    let is_inner = |(name, value): &mut (String, Json)| {
        value.is_object() && ["attributes", "data", "properties", "metadata"].contains(&name.as_str())
    };
    for (_, inner) in object.members.extract_if(.., is_inner).collect::<Vec<_>>() {
        object.members.extend(inner.object()?.members);
    }
    Ok(object)
}

/// D3 and networkx 1 refer to a node by its position in the list.
fn resolve_positions(graph: &mut Attributed, collector: &mut Collector) {
    let ids: HashSet<_> = graph.nodes.iter().map(|node| &*node.id.text).collect();
    let node_at = |end: &Value| graph.nodes.get(end.text.parse::<usize>().ok()?);
    let ends = || graph.edges.iter().flatten();
    if ends().all(|end| ids.contains(&*end.text)) || !ends().all(|end| node_at(end).is_some()) {
        return;
    }
    if ends().any(|end| ids.contains(&*end.text)) {
        collector
            .note("not every end of an edge is an id, so all were read as positions in the list of nodes");
    }
    graph.has_positions = true;
}

/// The names are the nodes' ids. A fraction becomes a string.
pub(in crate::io) fn write(game: &Game, noun: &str, out: &mut dyn Write) -> Result<(), WriteError> {
    let ids: Vec<_> =
        game.players().map(|player| serde_json::Value::from(game.name(player)).to_string()).collect();
    let separator = |index| if index == 0 { "" } else { "," };
    write!(out, "{{\n  \"directed\": false,\n  \"multigraph\": false,\n  \"graph\": {{}},\n  \"nodes\": [")?;
    for (player, id) in game.players().zip(&ids) {
        let side = side_of(game, player).map_or_else(String::new, |side| format!(", \"{SIDE}\": {side}"));
        write!(out, "{}\n    {{\"id\": {id}{side}}}", separator(player.index()))?;
    }
    write!(out, "\n  ],\n  \"edges\": [")?;
    for edge in game.edges() {
        let ([u, v], weight) =
            (game.signed.pair(edge).map(|end| &ids[end.index()]), output::weight(game, edge)?);
        let (separator, quote) = (separator(edge.index()), if weight.contains('/') { "\"" } else { "" });
        write!(
            out,
            "{separator}\n    {{\"source\": {u}, \"target\": {v}, \"{noun}\": {quote}{weight}{quote}}}"
        )?;
    }
    Ok(writeln!(out, "\n  ]\n}}")?)
}
