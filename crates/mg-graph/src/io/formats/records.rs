//! JSON as one list of records, or one record on each line. pandas writes an edge in each, and Cytoscape a node or
//! an edge.

use hashbrown::HashSet;

use super::node_link::{flattened, read_record};
use crate::Side;
use crate::io::plumbing::attributed::{Attributed, Node, Value};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::headings::{find_pair, named_ends};
use crate::io::plumbing::json::{Json, Object};
use crate::io::plumbing::sides::{refuse_shared, side_name, side_of};
use crate::io::plumbing::text::{clean, listed};
use crate::io::plumbing::vocabulary::SIDES;
use crate::io::{Column, Format, ReadError, ReadOptions, Setting};

/// `whole` is blamed if no record is an edge.
pub(in crate::io) fn read(
    records: &[Json],
    whole: Json,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let keys = end_keys(records, whole, collector.options)?;
    let keys = [&*keys[0], &*keys[1]];
    let mut graph = Attributed::default();
    for &record in records {
        let record = flattened(record)?;
        let has_ends = keys.iter().any(|key| record.get(key).is_some());
        if is_marked_as_node(&record)
            || !has_ends && record.get("id").is_some() && own_ends(&record).is_none()
        {
            let label = record.get("label").or(record.get("name")).map(Json::value).transpose()?;
            graph.nodes.push(Node {
                id: name(record.required("id")?)?,
                label: label.map(|label| label.text),
                side: None,
            });
        } else {
            let [source, target] = read_record(&record, keys, &mut graph)?;
            graph.edges.push([name(source)?, name(target)?]);
        }
    }
    let is_market = collector.options.format == Some(Format::MarketList);
    if is_market && !graph.nodes.is_empty() {
        return Err(whole.fault("these records list their nodes, so they are no market list; name no format"));
    }
    if is_market {
        for (end, side) in
            graph.edges.iter_mut().flat_map(|ends| ends.iter_mut().zip([Side::Left, Side::Right]))
        {
            end.text = side_name(side, &clean(&end.text)).into();
        }
    } else if !matches!(collector.options.format, Some(Format::EdgeList | Format::Donations))
        && graph.nodes.is_empty()
    {
        check_kind(&graph, keys)?;
    }
    let reading = graph.collect(whole.document, Format::NodeLink, "JSON records", collector)?;
    if is_market {
        collector.sides = Some(collector.names().iter().map(side_of).collect());
        collector.wording.has_tagged_names = true;
    }
    if collector.sides.is_some() {
        collector.wording.ends = keys.map(|key| Some(key.to_owned()));
    }
    Ok(reading)
}

/// Python writes a missing value as `NaN`, and the whole numbers of its column as floats.
fn name(id: Json) -> Result<Value, ReadError> {
    let value = id.id()?;
    if matches!(&*clean(&value.text), "" | "NaN") {
        return Err(id.fault("this name is missing; fill it in, or remove the record"));
    }
    // A name such as 1.5 stays as it is written.
    if value.text.contains('/') { id.value() } else { Ok(value) }
}

fn is_marked_as_node(record: &Object) -> bool {
    record.get("group").is_some_and(|group| group.raw == "\"nodes\"")
}

fn keys_of<'r>(record: &'r Object) -> impl Iterator<Item = &'r str> + Clone {
    record.members.iter().map(|(key, _)| &**key)
}

fn own_ends(record: &Object) -> Option<[String; 2]> {
    Some(
        named_ends(keys_of(record))
            .or_else(|| find_pair(keys_of(record), SIDES))?
            .map(|place| record.members[place].0.clone()),
    )
}

/// The keys that the user chose, or else those of the first record that names two ends.
fn end_keys(records: &[Json], whole: Json, options: &ReadOptions) -> Result<[String; 2], ReadError> {
    let chosen =
        [&options.source_column, &options.target_column].map(|it| it.as_ref().map(Column::to_string));
    let mut objects = records.iter().map_while(|&record| flattened(record).ok());
    let first = objects.clone().next();
    let mut named = || objects.find_map(|record| own_ends(&record).filter(|_| !is_marked_as_node(&record)));
    let keys = match chosen {
        [Some(source), Some(target)] => Some([source, target]),
        [source, target] => named().map(|[one, other]| [source.unwrap_or(one), target.unwrap_or(other)]),
    };
    let known = first.iter().flat_map(keys_of);
    match keys {
        Some([source, target]) if source.eq_ignore_ascii_case(&target) => {
            Err(ReadError::invalid("the source and the target must be different keys"))
        }
        Some(keys) => Ok(keys),
        None => {
            let cause = "this JSON holds no game, since no record has keys such as \"source\" and \"target\"";
            let error = whole.fault(format!("{cause}, but only [{}]", listed(known.clone())));
            let mut columns = known.map(|key| Column::Name(key.to_owned()));
            let Some((source, target)) = columns.next().zip(columns.next()) else { return Err(error) };
            Err(error.cure(
                [Setting::SourceColumn(source), Setting::TargetColumn(target)],
                "if those are the players",
            ))
        }
    }
}

fn check_kind(graph: &Attributed, keys: [&str; 2]) -> Result<(), ReadError> {
    let pairs = || graph.edges.iter().map(|[u, v]| [&*u.text, &*v.text]);
    let sources: HashSet<_> = pairs().map(|[u, _]| u).collect();
    let shared = pairs().map(|[_, v]| v).filter(|name| sources.contains(name));
    refuse_shared(keys, shared, pairs().find(|[u, v]| u == v).map(|[u, _]| u))
}
