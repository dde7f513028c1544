//! Where every reader puts its players and edges. It remembers each edge's line, and words the summary.

use super::text::{clean, counted, quoted};
use super::weight::{Number, Weight};
use crate::internal::{Notation, visible};
use crate::io::{Format, Loaded, ReadError, ReadOptions};
use crate::names::Names;
use crate::{Error, Game, GameBuilder, Player, Side};

pub(in crate::io) struct Collector<'a> {
    pub options: &'a ReadOptions,
    pub notes: Vec<String>,
    /// A further cure for a pair with two weights, if the format has one.
    pub conflict_cure: &'static str,
    /// Each player's side, if the file tells.
    pub sides: Option<Vec<Side>>,
    notation: Notation,
    builder: GameBuilder,
    edge_count: usize,
    /// The first edge and line of each run of edges on consecutive lines.
    runs: Vec<(usize, usize)>,
    next_line: usize,
    /// How many edges came without a weight.
    bare_count: usize,
}

/// How a reader understood a file.
pub(in crate::io) struct Reading {
    pub format: Format,
    /// The format in words.
    pub layout: String,
    /// Where the weights came from, if there were any.
    pub weights: Option<String>,
}

impl Reading {
    pub(in crate::io) fn new(
        format: Format,
        layout: impl Into<String>,
        weights: Option<impl Into<String>>,
    ) -> Self {
        Self { format, layout: layout.into(), weights: weights.map(Into::into) }
    }
}

impl<'a> Collector<'a> {
    pub(in crate::io) fn new(options: &'a ReadOptions) -> Self {
        let mut builder = GameBuilder::default();
        if let Some(rule) = options.duplicates {
            builder.duplicates(rule);
        }
        let (notes, runs) = (Vec::new(), Vec::new());
        Self {
            options,
            notes,
            conflict_cure: "",
            sides: None,
            notation: Notation::Whole,
            builder,
            edge_count: 0,
            runs,
            next_line: usize::MAX,
            bare_count: 0,
        }
    }

    pub(in crate::io) fn names(&mut self) -> &mut Names {
        self.builder.names()
    }

    /// Adds the players of a file that lists them with ids and labels, as the first of the game and in order.
    /// The labels become the names if they tell all the players apart. The ids must be distinct.
    pub(in crate::io) fn add_labelled<'s, Id: AsRef<str>>(
        &mut self,
        players: impl Iterator<Item = (Id, Option<&'s str>)> + Clone,
    ) -> Result<(), ReadError> {
        let mut repeated = None;
        for (index, (id, label)) in players.clone().enumerate() {
            let name =
                label.map(clean).filter(|label| !label.is_empty()).unwrap_or_else(|| clean(id.as_ref()));
            if self.names().find_or_add(&name)?.index() != index {
                repeated = Some(quoted(&name));
                break;
            }
        }
        if let Some(label) = repeated {
            self.notes.push(format!("players are named by their ids, since the label {label} is not unique"));
            *self.names() = Names::default();
            for (id, _) in players {
                self.names().find_or_add(id.as_ref())?;
            }
        }
        Ok(())
    }

    /// Adds an edge. Without a weight, it weighs 1.
    #[inline(always)]
    pub(in crate::io) fn add_edge(
        &mut self,
        ends: [Player; 2],
        weight: Option<Weight>,
        line: usize,
    ) -> Result<(), ReadError> {
        if line != self.next_line {
            self.runs.push((self.edge_count, line));
        }
        (self.edge_count, self.next_line) = (self.edge_count + 1, line + 1);
        self.bare_count += usize::from(weight.is_none());
        let weight = weight.filter(|_| !self.options.unweighted).unwrap_or(Weight::ONE);
        self.notation = self.notation.max(weight.notation);
        let added = match weight.number {
            Number::Short(numerator, denominator) => {
                self.builder.add_short_edge(ends, numerator, denominator)
            }
            Number::Long(amount) => self.builder.add_edge(ends[0], ends[1], *amount),
        };
        added.map_err(|error| ReadError::from(error).on_line(line))
    }

    pub(in crate::io) fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Says that the first `count` of the players so far are one side of a market, and the others the other.
    pub(in crate::io) fn declare_rows(&mut self, count: usize) {
        let side = |index| if index < count { Side::Left } else { Side::Right };
        self.sides = Some((0..self.names().len()).map(side).collect());
    }

    pub(in crate::io) fn note_directed(&mut self) {
        self.notes.push("the graph is directed; each arc was read as an edge".to_owned());
    }

    pub(in crate::io) fn finish(self, reading: Reading) -> Result<Loaded, ReadError> {
        let Self { options, mut notes, conflict_cure, builder, edge_count, runs, bare_count, .. } = self;
        let (game, skipped) =
            builder.build_and_count().map_err(|error| explain(error, &runs, conflict_cure))?;
        let game = Game { notation: self.notation, declared_sides: self.sides, ..game };
        let all_bare = bare_count == edge_count && edge_count > 0;
        let source = reading.weights.filter(|_| !options.unweighted && !all_bare);
        if source.is_some() && bare_count > 0 {
            notes.push(format!("gave the weight 1 to {} without one", counted(bare_count, "edge")));
        }
        let dropped = [(skipped.loops, "loop"), (skipped.negative, "negative weight")];
        let dropped: Vec<_> =
            dropped.iter().filter(|it| it.0 > 0).map(|&(count, noun)| counted(count, noun)).collect();
        if !dropped.is_empty() {
            notes.push(format!("dropped {}, which cannot change the game", dropped.join(" and ")));
        }
        if skipped.repeats > 0 {
            notes.push(format!("merged {} of a pair already given", counted(skipped.repeats, "repeat")));
        }
        let summary = format!(
            "{}: {}, {}, {}",
            reading.layout,
            counted(game.player_count(), "player"),
            counted(game.edge_count(), "edge"),
            source.map_or_else(|| "unit weights".to_owned(), |source| format!("weights from {source}"))
        );
        let notes = notes.iter().map(|note| visible(note).into_owned()).collect();
        Ok(Loaded { game, format: reading.format, summary: visible(&summary).into_owned(), notes })
    }
}

fn explain(error: Error, runs: &[(usize, usize)], cure: &str) -> ReadError {
    let Error::ConflictingWeights { pair, weights, positions } = error else {
        return error.into();
    };
    let [first, second] = positions.map(|position| {
        let (edge, line) = runs[runs.partition_point(|&(edge, _)| edge <= position) - 1];
        line + position - edge
    });
    let [u, v] = pair.map(|name| quoted(&name));
    let [one, other] = weights.map(|weight| super::output::numeral(&weight));
    ReadError::ambiguous(format!(
        "the pair {u} and {v} has the weight {one} on line {first} and {other} on line {second}; remove one, or \
         combine them with --duplicates max|min|sum|mean{cure}"
    ))
    .on_line(second)
}
