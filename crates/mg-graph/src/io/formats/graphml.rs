//! GraphML: `key` elements declare attributes, and `data` elements give them to a `node` or an `edge`.
//!
//! Nested graphs are flattened.

use std::io::Write;

use hashbrown::HashMap;

use crate::Game;
use crate::io::plumbing::attributed::{
    AttributeId, Attributed, Node, SIDE, Value, check_graphs, chosen_graph, side_of,
};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::output;
use crate::io::plumbing::text::{escape_markup, quoted};
use crate::io::plumbing::xml::{Element, Xml};
use crate::io::{Format, ReadError, WriteError};

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let (xml, root) = Xml::enter(text, "graphml", "GraphML")?;
    let mut parser =
        Parser { xml, node_keys: HashMap::new(), edge_keys: HashMap::new(), graph: Attributed::default() };
    let mut count = 0;
    while let Some(element) = parser.xml.child()? {
        count += usize::from(element.name() == "graph");
        match element.name() {
            "key" => parser.read_key(&element)?,
            "graph" if count == chosen_graph(collector.options) => parser.read_graph(&element)?,
            _ => parser.xml.skip()?,
        }
    }
    if count == 0 {
        return Err(parser.xml.fault(root.at, "there is no <graph> element; add one"));
    }
    check_graphs(count, collector.options)?;
    parser.graph.collect(text, Format::GraphMl, "GraphML", collector)
}

struct Parser<'a> {
    xml: Xml<'a>,
    /// What each key for nodes stands for, by its id.
    node_keys: HashMap<String, NodeKey>,
    /// The attribute of each key for edges, by its id.
    edge_keys: HashMap<String, AttributeId>,
    graph: Attributed<'a>,
}

#[derive(Clone, Copy)]
enum NodeKey {
    Label,
    Name,
    Drawing,
    Side,
    Other,
}

impl NodeKey {
    fn named(name: &str) -> Self {
        match &*name.to_lowercase() {
            "label" => Self::Label,
            "name" => Self::Name,
            "nodegraphics" => Self::Drawing,
            SIDE => Self::Side,
            _ => Self::Other,
        }
    }
}

impl<'a> Parser<'a> {
    fn read_key(&mut self, key: &Element) -> Result<(), ReadError> {
        let id = self.xml.required(key, "id")?.text.into_owned();
        let name = self
            .xml
            .attribute(key, "attr.name")?
            .or(self.xml.attribute(key, "yfiles.type")?)
            .unwrap_or_else(|| id.clone());
        let domain = self.xml.attribute(key, "for")?.unwrap_or_else(|| "all".to_owned());
        let attribute = matches!(&*domain, "edge" | "all").then(|| self.graph.attribute(&name));
        while let Some(child) = self.xml.child()? {
            let default = self.xml.content(None)?;
            if let Some(attribute) = attribute
                && child.name() == "default"
                && !default.text.trim().is_empty()
            {
                self.graph.set_default(attribute, default);
            }
        }
        self.edge_keys.extend(attribute.map(|attribute| (id.clone(), attribute)));
        if matches!(&*domain, "node" | "all") {
            self.node_keys.insert(id, NodeKey::named(&name));
        }
        Ok(())
    }

    fn read_graph(&mut self, graph: &Element) -> Result<(), ReadError> {
        self.graph.is_directed |=
            self.xml.attribute(graph, "edgedefault")?.is_some_and(|kind| kind == "directed");
        while let Some(element) = self.xml.child()? {
            match element.name() {
                // Not in the standard, but some programs declare their keys here.
                "key" => self.read_key(&element)?,
                "node" => self.read_node(&element)?,
                "edge" => self.read_edge(&element)?,
                "hyperedge" => {
                    return Err(self.xml.fault(element.at, "a game has no hyperedges; replace it by pairs"));
                }
                "locator" => {
                    return Err(self.xml.fault(
                        element.at,
                        "this graph is kept in another file; put its nodes and edges here",
                    ));
                }
                _ => self.xml.skip()?,
            }
        }
        Ok(())
    }

    fn read_node(&mut self, node: &Element) -> Result<(), ReadError> {
        let place = self.graph.nodes.len();
        self.graph.nodes.push(Node { id: self.xml.required(node, "id")?, label: None, side: None });
        let (mut label, mut name, mut drawn) = (None, None, None);
        while let Some(child) = self.xml.child()? {
            let key = if child.name() == "data" { self.node_key(&child)? } else { NodeKey::Other };
            match key {
                NodeKey::Label => label = Some(self.xml.content(None)?),
                NodeKey::Name => name = Some(self.xml.content(None)?),
                NodeKey::Drawing => drawn = Some(self.xml.content(Some("NodeLabel"))?),
                NodeKey::Side => self.graph.nodes[place].side = self.xml.content(None)?.side(),
                NodeKey::Other if child.name() == "graph" => self.read_graph(&child)?,
                NodeKey::Other => self.xml.skip()?,
            }
        }
        let mut texts = [label, name, drawn].into_iter().flatten().map(|value| value.text);
        self.graph.nodes[place].label = texts.find(|text| !text.trim().is_empty());
        Ok(())
    }

    fn read_edge(&mut self, edge: &Element) -> Result<(), ReadError> {
        let ends = [self.xml.required(edge, "source")?, self.xml.required(edge, "target")?];
        // They are set last, since the edges of a graph nested in this one are added before it.
        let mut values = Vec::new();
        // Not in the standard, but common in files written by hand.
        if let Some(weight) = self.xml.attribute(edge, "weight")? {
            values.push((self.graph.attribute("weight"), Value { text: weight.into(), at: edge.at }));
        }
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "data" => values.extend(self.read_edge_data(&child)?),
                "graph" => self.read_graph(&child)?,
                _ => self.xml.skip()?,
            }
        }
        values.into_iter().for_each(|(attribute, value)| self.graph.set_known(attribute, value));
        self.graph.edges.push(ends);
        Ok(())
    }

    fn read_edge_data(&mut self, data: &Element) -> Result<Option<(AttributeId, Value<'a>)>, ReadError> {
        let attribute = self.edge_key(data)?;
        if self.graph.name(attribute) != "edgegraphics" {
            return Ok(Some((attribute, self.xml.content(None)?)));
        }
        // In yEd, people write an edge's weight as its label.
        let label = self.xml.content(Some("EdgeLabel"))?;
        Ok((!label.text.trim().is_empty()).then(|| (self.graph.attribute("label"), label)))
    }

    /// A key that was never declared is its own name.
    fn node_key(&self, data: &Element) -> Result<NodeKey, ReadError> {
        let id = self.xml.required(data, "key")?.text;
        Ok(self.node_keys.get(&*id).copied().unwrap_or_else(|| NodeKey::named(&id)))
    }

    fn edge_key(&mut self, data: &Element) -> Result<AttributeId, ReadError> {
        let id = self.xml.required(data, "key")?.text;
        Ok(self.edge_keys.get(&*id).copied().unwrap_or_else(|| self.graph.attribute(&id)))
    }
}

/// The names are the nodes' ids. If any weight is a fraction, the weights are declared as strings.
pub(in crate::io) fn write(game: &Game, noun: &str, out: &mut dyn Write) -> Result<(), WriteError> {
    let is_forbidden = |c: char| c < ' ' && !matches!(c, '\t' | '\n') || matches!(c, '\u{fffe}' | '\u{ffff}');
    let names = game.players().map(|player| game.name(player));
    if let Some(name) = names.clone().find(|name| name.contains(is_forbidden)) {
        let cause =
            format!("XML cannot hold the control character in the name {}; write csv or json", quoted(name));
        return Err(WriteError::Unrepresentable(cause));
    }
    let ids: Vec<_> = names.map(|name| escape_markup(name, |c| matches!(c, '<' | '>'))).collect();
    let kind = if output::first_fraction(game).is_some() { "string" } else { "double" };
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>")?;
    writeln!(out, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    writeln!(out, "  <key id=\"{noun}\" for=\"edge\" attr.name=\"{noun}\" attr.type=\"{kind}\"/>")?;
    if game.signed.market().is_some() {
        writeln!(out, "  <key id=\"{SIDE}\" for=\"node\" attr.name=\"{SIDE}\" attr.type=\"int\"/>")?;
    }
    writeln!(out, "  <graph edgedefault=\"undirected\">")?;
    for (player, id) in game.players().zip(&ids) {
        match side_of(game, player) {
            Some(side) => writeln!(out, "    <node id=\"{id}\"><data key=\"{SIDE}\">{side}</data></node>")?,
            None => writeln!(out, "    <node id=\"{id}\"/>")?,
        }
    }
    for edge in game.edges() {
        let ([u, v], weight) =
            (game.signed.pair(edge).map(|end| &ids[end.index()]), output::weight(game, edge)?);
        writeln!(out, "    <edge source=\"{u}\" target=\"{v}\"><data key=\"{noun}\">{weight}</data></edge>")?;
    }
    Ok(writeln!(out, "  </graph>\n</graphml>")?)
}
