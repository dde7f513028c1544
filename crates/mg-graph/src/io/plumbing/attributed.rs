//! A graph as GML, GraphML, GEXF and JSON give it: nodes with ids and labels, and edges with named attributes, in
//! any order. Every `at` is a byte offset in the text.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::collector::{Collector, Reading};
use super::text::{clean, quoted};
use super::weight::{Weight, is_placeholder, looks_numeric};
use super::weight_column::{self, Candidate};
use crate::internal::IndexVec;
use crate::io::{Format, ReadError, ReadOptions, Setting};
use crate::side::Columns;
use crate::{Game, Player, Side, index_type, limits};

/// A piece of the text, unescaped.
#[derive(Clone)]
pub(in crate::io) struct Value<'a> {
    pub text: Cow<'a, str>,
    pub at: usize,
}

pub(in crate::io) struct Node<'a> {
    pub id: Value<'a>,
    pub label: Option<Cow<'a, str>>,
    pub side: Option<Side>,
}

/// The attribute by which networkx gives a node's side, as 0 or 1.
pub(in crate::io) const SIDE: &str = "bipartite";

impl Value<'_> {
    pub(in crate::io) fn side(&self) -> Option<Side> {
        [("0", Side::Left), ("1", Side::Right)].into_iter().find(|it| it.0 == self.text.trim()).map(|it| it.1)
    }
}

/// What is written under [`SIDE`].
pub(in crate::io) fn side_of(game: &Game, player: Player) -> Option<u8> {
    game.signed.market().map(|sides| u8::from(sides[player.index()] == Side::Right))
}

struct Attribute<'a> {
    name: String,
    default: Option<Value<'a>>,
    /// The edges that have it, in order.
    values: Vec<(usize, Value<'a>)>,
}

index_type!(pub(in crate::io) AttributeId);

#[derive(Default)]
pub(in crate::io) struct Attributed<'a> {
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<[Value<'a>; 2]>,
    pub is_directed: bool,
    /// The edges that are an arc each way, in order.
    pub mutual: Vec<usize>,
    /// Whether the edges name their nodes by position, and not by id.
    pub has_positions: bool,
    /// Whether each further weight of an edge is a repeat of its pair, and not a mistake.
    pub has_repeats: bool,
    attributes: IndexVec<AttributeId, Attribute<'a>>,
    attribute_ids: HashMap<String, AttributeId>,
}

impl<'a> Attributed<'a> {
    /// The attribute with this name, which is added if new.
    pub(in crate::io) fn attribute(&mut self, name: &str) -> AttributeId {
        *self.attribute_ids.entry_ref(name).or_insert_with(|| {
            self.attributes.push(Attribute { name: name.to_owned(), default: None, values: Vec::new() })
        })
    }

    pub(in crate::io) fn name(&self, attribute: AttributeId) -> &str {
        &self.attributes[attribute].name
    }

    /// Gives an attribute to the edge that will be added next.
    pub(in crate::io) fn set(&mut self, name: &str, value: Value<'a>) {
        let attribute = self.attribute(name);
        self.set_known(attribute, value);
    }

    /// Like [`set`](Self::set), at a cost that does not grow with the attribute's name.
    pub(in crate::io) fn set_known(&mut self, attribute: AttributeId, value: Value<'a>) {
        self.attributes[attribute].values.push((self.edges.len(), value));
    }

    /// Sets the value for the edges that lack an attribute.
    pub(in crate::io) fn set_default(&mut self, attribute: AttributeId, value: Value<'a>) {
        self.attributes[attribute].default = Some(value);
    }

    pub(in crate::io) fn collect(
        self,
        text: &str,
        format: Format,
        layout: &str,
        collector: &mut Collector,
    ) -> Result<Reading, ReadError> {
        let fault = |value: &Value, cause: String| ReadError::invalid(cause).at_offset(text, value.at);
        let mut players = HashMap::with_capacity(self.nodes.len());
        for (index, node) in self.nodes.iter().enumerate() {
            if players.insert(Cow::Borrowed(&*node.id.text), Player::new(index)).is_some() {
                return Err(fault(
                    &node.id,
                    format!("two nodes have the id {}; rename one", quoted(&node.id.text)),
                ));
            }
        }
        for (index, node) in self.nodes.iter().enumerate() {
            players.entry(clean(&node.id.text)).or_insert(Player::new(index));
        }
        if self.has_positions {
            players =
                (0..self.nodes.len()).map(|index| (index.to_string().into(), Player::new(index))).collect();
        }
        collector.add_labelled(self.nodes.iter().map(|node| (&*node.id.text, node.label.as_deref())))?;
        let attribute = self.weight_attribute(collector)?;
        let mut values = attribute.iter().flat_map(|attribute| &attribute.values).peekable();
        let parse =
            |value: &Value| Weight::parse(&value.text).map_err(|error| error.at_offset(text, value.at));
        let default_text = attribute.and_then(|attribute| attribute.default.as_ref());
        let default = default_text.map(parse);
        let (mut lines, mut columns) = (LineCounter::default(), Columns::default());
        for (edge, [source, target]) in self.edges.iter().enumerate() {
            let mut player =
                |end: &Value| match players.get(&*end.text).or_else(|| players.get(&*clean(&end.text))) {
                    Some(&player) => Ok(player),
                    None if self.nodes.is_empty() => Ok(collector.names().find_or_add(&clean(&end.text))?),
                    None => Err(fault(
                        end,
                        format!("no node has the id {}; add it, or correct the edge", quoted(&end.text)),
                    )),
                };
            let ends = [player(source)?, player(target)?];
            columns.add(ends);
            let mut own = std::iter::from_fn(|| values.next_if(|it| it.0 == edge).map(|(_, value)| value));
            let mut add = |value: Option<&Value>, at| {
                let written = value.or(default_text).map_or("", |value| &value.text);
                let weight =
                    collector.weight(written, || value.map(parse).or_else(|| default.clone()).transpose())?;
                if collector.options.format == Some(Format::Donations)
                    && self.mutual.binary_search(&edge).is_ok()
                {
                    collector.add_edge([ends[1], ends[0]], weight.clone(), lines.at(text, at))?;
                }
                collector.add_edge(ends, weight, lines.at(text, at))
            };
            add(own.next(), source.at)?;
            for further in own {
                if !self.has_repeats {
                    return Err(fault(further, "this edge has a second weight; remove one".to_owned()));
                }
                add(Some(further), further.at)?;
            }
        }
        let stated = self.nodes.iter().map(|node| node.side).collect::<Option<Vec<_>>>();
        collector.sides =
            stated.filter(|it| !it.is_empty()).or_else(|| columns.sides(collector.names().len()));
        collector.wording.weight = attribute.map(|it| it.name.to_string());
        if self.is_directed {
            collector.note_directed();
        }
        Ok(Reading::new(format, layout, attribute.map(|it| format!("the attribute {}", quoted(&it.name)))))
    }

    fn weight_attribute(&self, collector: &mut Collector) -> Result<Option<&Attribute<'a>>, ReadError> {
        // A key may be declared and never used.
        let used: Vec<_> =
            self.attributes.iter().filter(|it| it.default.is_some() || !it.values.is_empty()).collect();
        let mut candidates = Vec::new();
        for Attribute { name, default, values } in &used {
            let mut texts =
                values.iter().map(|(_, value)| value).chain(default).map(|value| value.text.trim());
            let is_numeric =
                texts.any(|text| looks_numeric(text) || !text.is_empty() && is_placeholder(text));
            candidates.push(Candidate::attribute(name, is_numeric));
        }
        if self.edges.is_empty() {
            return Ok(None);
        }
        let place = weight_column::choose_attribute(&candidates, collector.options)?;
        collector.direction.hear_of_weights("their attribute", place.map_or("", |place| &used[place].name));
        Ok(place.map(|place| used[place]))
    }
}

/// Finds the lines of offsets by moving from one to the next. They go back only to an enclosing element.
#[derive(Default)]
struct LineCounter {
    offset: usize,
    line_ends: usize,
}

impl LineCounter {
    fn at(&mut self, text: &str, offset: usize) -> usize {
        let passed = &text.as_bytes()[self.offset.min(offset)..self.offset.max(offset)];
        let count = memchr::memchr_iter(b'\n', passed).count();
        self.line_ends = if offset < self.offset { self.line_ends - count } else { self.line_ends + count };
        self.offset = offset;
        self.line_ends + 1
    }
}

/// Refuses a depth beyond the limit.
pub(in crate::io) fn check_nesting(depth: usize, text: &str, at: usize) -> Result<(), ReadError> {
    if depth <= limits::NESTING {
        return Ok(());
    }
    let cause =
        format!("this is nested more than {} deep; remove what is not part of the graph", limits::NESTING);
    Err(ReadError::limit(cause).at_offset(text, at))
}

/// Which of a file's graphs is to be read, counting from 1.
pub(in crate::io) fn chosen_graph(options: &ReadOptions) -> usize {
    options.sheet.as_ref().and_then(|number| number.parse().ok()).unwrap_or(1)
}

/// Refuses a file of `count` graphs, unless it is clear which one is meant.
pub(in crate::io) fn check_graphs(count: usize, options: &ReadOptions) -> Result<(), ReadError> {
    let numbers = || (1..=count).map(|number| number.to_string());
    match &options.sheet {
        Some(given) if numbers().any(|number| number == *given) => Ok(()),
        _ if count == 1 && chosen_graph(options) == 1 => Ok(()),
        Some(given) => Err(ReadError::of_given(
            Setting::Sheet(given.clone()),
            format!("is not among the graphs 1 to {count}"),
        )),
        None => {
            let doubt = ReadError::ambiguous(format!("the file holds {count} graphs"));
            Err(numbers().take(8).fold(doubt, |doubt, number| doubt.cure([Setting::Sheet(number)], "")))
        }
    }
}
