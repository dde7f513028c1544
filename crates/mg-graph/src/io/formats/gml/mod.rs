//! GML: `graph [ node [ id 0 label "ann" ] … edge [ source 0 target 1 weight 2.5 ] … ]`.

mod lexer;

use std::io::Write;

use lexer::Lexer;

use crate::Game;
use crate::io::plumbing::attributed::{Attributed, Node, SIDE, Value, check_graphs, chosen_graph, side_of};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::output;
use crate::io::plumbing::text::escape_markup;
use crate::io::{Format, ReadError, WriteError};

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let (mut lexer, mut graph, mut count) = (Lexer::new(text), Attributed::default(), 0);
    while let Some((key, value)) = lexer.pair()? {
        let is_graph = value.is_none() && key.eq_ignore_ascii_case("graph");
        count += usize::from(is_graph);
        if is_graph && count == chosen_graph(collector.options) {
            read_graph(&mut lexer, &mut graph)?;
        } else if value.is_none() {
            lexer.skip_list()?;
        }
    }
    if count == 0 {
        return Err(ReadError::invalid(
            "a GML file needs a list graph [ ... ]; add it, or name another format",
        ));
    }
    check_graphs(count, collector.options)?;
    graph.collect(text, Format::Gml, "GML", collector)
}

fn read_graph<'a>(lexer: &mut Lexer<'a>, graph: &mut Attributed<'a>) -> Result<(), ReadError> {
    while let Some((key, value)) = lexer.pair()? {
        match value {
            None if key.eq_ignore_ascii_case("node") => graph.nodes.push(read_node(lexer)?),
            None if key.eq_ignore_ascii_case("edge") => read_edge(lexer, graph)?,
            None => lexer.skip_list()?,
            Some(value) => graph.is_directed |= key.eq_ignore_ascii_case("directed") && value.text == "1",
        }
    }
    Ok(())
}

/// Reads the current list into the values of some keys, and hands its other plain values to `other`.
fn read_fields<'a, const N: usize>(
    lexer: &mut Lexer<'a>,
    keys: [&str; N],
    mut other: impl FnMut(&str, Value<'a>),
) -> Result<[Option<Value<'a>>; N], ReadError> {
    let mut fields = [const { None }; N];
    while let Some((key, value)) = lexer.pair()? {
        match (keys.iter().position(|known| key.eq_ignore_ascii_case(known)), value) {
            (_, None) => lexer.skip_list()?,
            (None, Some(value)) => other(key, value),
            // networkx writes a tuple as a repeated key, which does no harm in a label.
            (Some(place), Some(value))
                if fields[place].is_some() && !matches!(keys[place], "label" | "name") =>
            {
                return Err(
                    lexer.fault(value.at, format!("this list has a second {}; remove one", keys[place]))
                );
            }
            (Some(place), value) => fields[place] = value,
        }
    }
    Ok(fields)
}

fn read_node<'a>(lexer: &mut Lexer<'a>) -> Result<Node<'a>, ReadError> {
    let start = lexer.list_start();
    let mut side = None;
    let take_side = |key: &str, value: Value| side = if key == SIDE { value.side() } else { side };
    let [id, label, name] = read_fields(lexer, ["id", "label", "name"], take_side)?;
    let label = label.filter(|label| !label.text.is_empty()).or(name);
    let id =
        id.or_else(|| label.clone()).ok_or_else(|| lexer.fault(start, "this node has no id; add one"))?;
    Ok(Node { id, label: label.map(|label| label.text), side })
}

fn read_edge<'a>(lexer: &mut Lexer<'a>, graph: &mut Attributed<'a>) -> Result<(), ReadError> {
    let start = lexer.list_start();
    let [Some(source), Some(target)] =
        read_fields(lexer, ["source", "target"], |key, value| graph.set(key, value))?
    else {
        return Err(lexer.fault(start, "this edge lacks a source or a target; add it"));
    };
    graph.edges.push([source, target]);
    Ok(())
}

/// GML is ASCII, so other characters become entities. A fraction becomes a quoted text.
pub(in crate::io) fn write(game: &Game, noun: &str, out: &mut dyn Write) -> Result<(), WriteError> {
    writeln!(out, "graph [\n  directed 0")?;
    for player in game.players() {
        let label = escape_markup(game.name(player), |c| !c.is_ascii() || c == '\\');
        let side = side_of(game, player).map_or_else(String::new, |side| format!("\n    {SIDE} {side}"));
        writeln!(out, "  node [\n    id {}\n    label \"{label}\"{side}\n  ]", player.index())?;
    }
    for edge in game.edges() {
        let [u, v] = game.signed.pair(edge).map(|end| end.index());
        let weight = output::weight(game, edge)?;
        let weight = match weight.split_once('e') {
            _ if weight.contains('/') => format!("\"{weight}\""),
            // An integer has 32 bits, and anything else needs a point.
            _ if weight.contains('.') || weight.parse::<i32>().is_ok() => weight,
            Some((digits, exponent)) => format!("{digits}.e{exponent}"),
            None => format!("{weight}.{}", if weight.len() < crate::limits::DIGITS { "0" } else { "" }),
        };
        writeln!(out, "  edge [\n    source {u}\n    target {v}\n    {noun} {weight}\n  ]")?;
    }
    Ok(writeln!(out, "]")?)
}
