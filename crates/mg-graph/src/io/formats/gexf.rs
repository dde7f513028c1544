//! GEXF 1.1 to 1.3: `attributes` declare what `attvalues` give to an edge, beside the `weight` in its own tag.
//!
//! Hierarchies are flattened, and times are ignored.

use hashbrown::HashMap;

use crate::io::plumbing::attributed::{AttributeId, Attributed, Node, Value, check_graphs, chosen_graph};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::weight::Weight;
use crate::io::plumbing::xml::{Element, Xml};
use crate::io::{Format, ReadError};

const WEIGHT: &str = "weight";

/// The attributes of a tag that say when it holds.
const TIMES: [&str; 7] = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let (xml, root) = Xml::enter(text, "gexf", "GEXF")?;
    let mut parser = Parser {
        xml,
        declared: HashMap::new(),
        graph: Attributed::default(),
        has_times: false,
        is_mutual: false,
    };
    parser.graph.has_repeats = true;
    let mut count = 0;
    while let Some(element) = parser.xml.child()? {
        count += usize::from(element.name() == "graph");
        if element.name() == "graph" && count == chosen_graph(collector.options) {
            parser.graph.is_directed = parser.says(&element, "defaultedgetype", "directed")?;
            parser.is_mutual = parser.says(&element, "defaultedgetype", "mutual")?;
            parser.has_times = parser.says(&element, "mode", "dynamic")?;
            parser.read_inside()?;
        } else {
            parser.xml.skip()?;
        }
    }
    if count == 0 {
        return Err(parser.xml.fault(root.at, "there is no <graph> element; add one"));
    }
    check_graphs(count, collector.options)?;
    if parser.has_times {
        collector.note("the graph is dynamic; its nodes and edges of all times were read together");
    }
    parser.graph.collect(text, Format::Gexf, "GEXF", collector)
}

struct Parser<'a> {
    xml: Xml<'a>,
    /// The attributes of edges, by their ids.
    declared: HashMap<String, AttributeId>,
    graph: Attributed<'a>,
    has_times: bool,
    /// Whether an edge without a type goes both ways.
    is_mutual: bool,
}

impl<'a> Parser<'a> {
    /// Reads what a graph, a list or a node holds.
    fn read_inside(&mut self) -> Result<(), ReadError> {
        while let Some(element) = self.xml.child()? {
            match element.name() {
                "attributes" if !self.says(&element, "class", "node")? => self.read_inside()?,
                "attribute" => self.read_declaration(&element)?,
                "nodes" | "edges" => self.read_inside()?,
                "node" => {
                    let label = self.xml.attribute(&element, "label")?.map(Into::into);
                    self.graph.nodes.push(Node { id: self.xml.required(&element, "id")?, label, side: None });
                    self.note_times(&element);
                    self.read_inside()?;
                }
                "edge" => self.read_edge(&element)?,
                _ => self.skip(&element)?,
            }
        }
        Ok(())
    }

    fn read_declaration(&mut self, declaration: &Element) -> Result<(), ReadError> {
        let id = self.xml.required(declaration, "id")?.text.into_owned();
        let title = self.xml.attribute(declaration, "title")?;
        let attribute = self.attribute_called(title.as_deref().unwrap_or(&id));
        self.declared.insert(id, attribute);
        while let Some(child) = self.xml.child()? {
            let default = self.xml.content(None)?;
            if child.name() == "default" && !default.text.trim().is_empty() {
                self.graph.set_default(attribute, default);
            }
        }
        Ok(())
    }

    fn read_edge(&mut self, edge: &Element) -> Result<(), ReadError> {
        let ends = [self.xml.required(edge, "source")?, self.xml.required(edge, "target")?];
        self.graph.is_directed |= self.says(edge, "type", "directed")?;
        let is_mutual =
            if edge.has_any(&["type"]) { !self.says(edge, "type", "directed")? } else { self.is_mutual };
        self.graph.mutual.extend(is_mutual.then_some(self.graph.edges.len()));
        self.note_times(edge);
        let in_tag = |name| -> Result<_, ReadError> {
            Ok(self.xml.attribute(edge, name)?.map(|text| Value { text: text.into(), at: edge.at }))
        };
        let (mut own_weight, label) = (in_tag(WEIGHT)?, in_tag("label")?);
        let weight = self.graph.attribute(WEIGHT);
        let own_number = own_weight.as_ref().and_then(|own| Weight::parse(&own.text).ok());
        while let Some(child) = self.xml.child()? {
            if child.name() != "attvalues" {
                self.skip(&child)?;
                continue;
            }
            while let Some(given) = self.xml.child()? {
                let (attribute, value) = self.read_value(&given)?;
                // A weight with a time replaces the tag's, and one without may only say the same again.
                let is_timed = self.note_times(&given);
                if attribute == weight && (is_timed || Weight::parse(&value.text).ok() == own_number) {
                    own_weight = None;
                }
                self.graph.set_known(attribute, value);
            }
        }
        own_weight.into_iter().for_each(|value| self.graph.set_known(weight, value));
        label.into_iter().for_each(|value| self.graph.set("label", value));
        self.graph.edges.push(ends);
        Ok(())
    }

    /// An attribute that was never declared is its own title.
    fn read_value(&mut self, given: &Element) -> Result<(AttributeId, Value<'a>), ReadError> {
        // Early files say `id`.
        let key = if given.has_any(&["id"]) && !given.has_any(&["for"]) { "id" } else { "for" };
        let id = self.xml.required(given, key)?;
        let attribute =
            self.declared.get(&*id.text).copied().unwrap_or_else(|| self.attribute_called(&id.text));
        let value = self.xml.required(given, "value")?;
        self.xml.skip()?;
        Ok((attribute, value))
    }

    /// Gephi writes the reserved title as `Weight`.
    fn attribute_called(&mut self, title: &str) -> AttributeId {
        self.graph.attribute(if title.eq_ignore_ascii_case(WEIGHT) { WEIGHT } else { title })
    }

    fn skip(&mut self, element: &Element) -> Result<(), ReadError> {
        self.has_times |= matches!(element.name(), "spells" | "slices");
        self.xml.skip()
    }

    /// Whether an element holds only at some times.
    fn note_times(&mut self, element: &Element) -> bool {
        let is_timed = element.has_any(&TIMES);
        self.has_times |= is_timed;
        is_timed
    }

    fn says(&self, element: &Element, name: &str, value: &str) -> Result<bool, ReadError> {
        Ok(self.xml.attribute(element, name)?.is_some_and(|given| given.eq_ignore_ascii_case(value)))
    }
}
