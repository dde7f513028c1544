//! GraphML: `key` elements declare attributes, and `data` elements give them to a `node` or an `edge`.
//!
//! Nested graphs are flattened. No entity that a document defines is ever expanded.

use std::borrow::Cow;
use std::io::Write;

use hashbrown::HashMap;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::Game;
use crate::io::plumbing::attributed::{
    AttributeId, Attributed, Node, Value, check_nesting, note_further_graphs,
};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::output;
use crate::io::plumbing::text::{escape_markup, quoted, unescape_entities};
use crate::io::{Format, ReadError, WriteError};

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut parser = Parser {
        text,
        reader,
        depth: 0,
        node_keys: HashMap::new(),
        edge_keys: HashMap::new(),
        graph: Attributed::default(),
    };
    let root = parser.child()?.filter(|root| root.name() == "graphml").ok_or_else(|| {
        ReadError::invalid(
            "this is not GraphML, whose outer element is <graphml>; export the graph as GraphML or CSV",
        )
    })?;
    let mut count = 0;
    while let Some(element) = parser.child()? {
        count += usize::from(element.name() == "graph");
        match element.name() {
            "key" => parser.read_key(&element)?,
            "graph" if count == 1 => parser.read_graph(&element)?,
            _ => drop(parser.content(None)?),
        }
    }
    if count == 0 {
        return Err(parser.fault(root.at, "there is no <graph> element; add one"));
    }
    note_further_graphs(count, &mut collector.notes);
    parser.graph.collect(text, Format::GraphMl, "GraphML", collector)
}

struct Parser<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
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
    Other,
}

impl NodeKey {
    fn named(name: &str) -> Self {
        match &*name.to_lowercase() {
            "label" => Self::Label,
            "name" => Self::Name,
            "nodegraphics" => Self::Drawing,
            _ => Self::Other,
        }
    }
}

struct Element<'a> {
    tag: BytesStart<'a>,
    at: usize,
}

impl Element<'_> {
    fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }
}

impl<'a> Parser<'a> {
    fn read_key(&mut self, key: &Element) -> Result<(), ReadError> {
        let id = self.required(key, "id")?.text.into_owned();
        let name = self
            .attribute(key, "attr.name")?
            .or(self.attribute(key, "yfiles.type")?)
            .unwrap_or_else(|| id.clone());
        let domain = self.attribute(key, "for")?.unwrap_or_else(|| "all".to_owned());
        let attribute = matches!(&*domain, "edge" | "all").then(|| self.graph.attribute(&name));
        while let Some(child) = self.child()? {
            let default = self.content(None)?;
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
            self.attribute(graph, "edgedefault")?.is_some_and(|kind| kind == "directed");
        while let Some(element) = self.child()? {
            match element.name() {
                // Not in the standard, but some programs declare their keys here.
                "key" => self.read_key(&element)?,
                "node" => self.read_node(&element)?,
                "edge" => self.read_edge(&element)?,
                "hyperedge" => {
                    return Err(self.fault(element.at, "a game has no hyperedges; replace it by pairs"));
                }
                _ => drop(self.content(None)?),
            }
        }
        Ok(())
    }

    fn read_node(&mut self, node: &Element) -> Result<(), ReadError> {
        let place = self.graph.nodes.len();
        self.graph.nodes.push(Node { id: self.required(node, "id")?, label: None });
        let (mut label, mut name, mut drawn) = (None, None, None);
        while let Some(child) = self.child()? {
            let key = if child.name() == "data" { self.node_key(&child)? } else { NodeKey::Other };
            match key {
                NodeKey::Label => label = Some(self.content(None)?),
                NodeKey::Name => name = Some(self.content(None)?),
                NodeKey::Drawing => drawn = Some(self.content(Some("NodeLabel"))?),
                NodeKey::Other if child.name() == "graph" => self.read_graph(&child)?,
                NodeKey::Other => drop(self.content(None)?),
            }
        }
        let mut texts = [label, name, drawn].into_iter().flatten().map(|value| value.text);
        self.graph.nodes[place].label = texts.find(|text| !text.trim().is_empty());
        Ok(())
    }

    fn read_edge(&mut self, edge: &Element) -> Result<(), ReadError> {
        let ends = [self.required(edge, "source")?, self.required(edge, "target")?];
        // Not in the standard, but common in files written by hand.
        if let Some(weight) = self.attribute(edge, "weight")? {
            self.graph.set("weight", Value { text: weight.into(), at: edge.at });
        }
        while let Some(child) = self.child()? {
            if child.name() != "data" {
                self.content(None)?;
                continue;
            }
            let attribute = self.edge_key(&child)?;
            // In yEd, people write an edge's weight as its label.
            let is_drawing = self.graph.name(attribute) == "edgegraphics";
            let value = self.content(is_drawing.then_some("EdgeLabel"))?;
            if !is_drawing {
                self.graph.set_known(attribute, value);
            } else if !value.text.trim().is_empty() {
                self.graph.set("label", value);
            }
        }
        self.graph.edges.push(ends);
        Ok(())
    }

    /// A key that was never declared is its own name.
    fn node_key(&self, data: &Element) -> Result<NodeKey, ReadError> {
        let id = self.required(data, "key")?.text;
        Ok(self.node_keys.get(&*id).copied().unwrap_or_else(|| NodeKey::named(&id)))
    }

    fn edge_key(&mut self, data: &Element) -> Result<AttributeId, ReadError> {
        let id = self.required(data, "key")?.text;
        Ok(self.edge_keys.get(&*id).copied().unwrap_or_else(|| self.graph.attribute(&id)))
    }

    fn attribute(&self, element: &Element, name: &str) -> Result<Option<String>, ReadError> {
        let malformed = |error: &dyn std::fmt::Display| self.malformed(element.at, error);
        let Some(attribute) = element.tag.try_get_attribute(name).map_err(|error| malformed(&error))? else {
            return Ok(None);
        };
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(&error))?;
        Ok(Some(value.into_owned()))
    }

    fn required(&self, element: &Element, name: &str) -> Result<Value<'a>, ReadError> {
        match self.attribute(element, name)? {
            Some(text) => Ok(Value { text: text.into(), at: element.at }),
            None => Err(self.fault(element.at, format!("this <{}> has no {name}; add it", element.name()))),
        }
    }

    /// Enters the next child of the current element, or leaves that element if it has no more.
    fn child(&mut self) -> Result<Option<Element<'a>>, ReadError> {
        loop {
            match self.event()? {
                (Event::Start(tag), at) => return Ok(Some(Element { tag, at })),
                (Event::End(_) | Event::Eof, _) => return Ok(None),
                _ => {}
            }
        }
    }

    /// Leaves the current element, and gives its text, or only the text in its first element with a given name.
    fn content(&mut self, within: Option<&str>) -> Result<Value<'a>, ReadError> {
        let (depth, mut value) = (self.depth, Value { text: Cow::Borrowed(""), at: self.position() });
        let (mut is_wanted, mut is_blank) = (within.is_none(), true);
        while self.depth >= depth {
            let piece = match self.event()?.0 {
                Event::Text(text) => text.into_inner(),
                Event::CData(text) => text.into_inner(),
                Event::GeneralRef(name) => unescape_entities(&format!("&{};", &*name)).into_owned().into(),
                Event::Start(tag) if is_blank && within == Some(tag.local_name().into_inner()) => {
                    is_wanted = true;
                    continue;
                }
                Event::Start(_) | Event::End(_) => {
                    is_wanted = within.is_none();
                    continue;
                }
                _ => continue,
            };
            if is_wanted {
                is_blank &= piece.trim().is_empty();
                value.text += piece;
            }
        }
        Ok(value)
    }

    fn event(&mut self) -> Result<(Event<'a>, usize), ReadError> {
        let at = self.position();
        let event = self.reader.read_event();
        let event = event.map_err(|error| self.malformed(self.reader.error_position() as usize, &error))?;
        match event {
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => {
                return Err(self.fault(at, "the file ends inside an element; it may be cut short"));
            }
            _ => {}
        }
        check_nesting(self.depth, self.text, at)?;
        Ok((event, at))
    }

    fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn malformed(&self, at: usize, error: &dyn std::fmt::Display) -> ReadError {
        self.fault(at, format!("this is not well-formed XML: {:.200}", error.to_string()))
    }

    fn fault(&self, at: usize, cause: impl std::fmt::Display) -> ReadError {
        ReadError::invalid(cause).at_offset(self.text, at)
    }
}

/// The names are the nodes' ids. If any weight is a fraction, the weights are declared as strings.
pub(in crate::io) fn write(game: &Game, out: &mut dyn Write) -> Result<(), WriteError> {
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
    writeln!(out, "  <key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"{kind}\"/>")?;
    writeln!(out, "  <graph edgedefault=\"undirected\">")?;
    for id in &ids {
        writeln!(out, "    <node id=\"{id}\"/>")?;
    }
    for edge in game.edges() {
        let ([u, v], weight) = (game.ends(edge).map(|end| &ids[end.index()]), output::weight(game, edge)?);
        writeln!(out, "    <edge source=\"{u}\" target=\"{v}\"><data key=\"weight\">{weight}</data></edge>")?;
    }
    Ok(writeln!(out, "  </graph>\n</graphml>")?)
}
