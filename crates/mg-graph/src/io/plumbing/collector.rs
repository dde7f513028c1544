//! Where every reader puts its players and edges. It remembers each edge's line, and words the summary.

use super::lines::Line;
use super::text::{clean, counted, quoted};
use super::weight::{Number, Weight, is_infinite};
use super::weight_column::names_costs;
use crate::internal::{Notation, visible};
use crate::io::{Format, Loaded, ReadError, ReadOptions};
use crate::names::Names;
use crate::{Error, Game, GameBuilder, Player, Side, SignedGame};

pub(in crate::io) struct Collector<'a> {
    pub options: &'a ReadOptions,
    pub notes: Vec<String>,
    /// A further cure for a pair with two weights, if the format has one.
    pub conflict_cure: &'static str,
    /// Each player's side, if the file tells.
    pub sides: Option<Vec<Side>>,
    pub holds_costs: bool,
    notation: Notation,
    builder: GameBuilder,
    edge_count: usize,
    /// The first edge and line of each run of edges on consecutive lines.
    runs: Vec<(usize, usize)>,
    next_line: usize,
    /// How many edges came without a weight.
    bare_count: usize,
    /// Of a signed game: how many cells of 0 became pairs, and how many infinite weights did not.
    zero_count: usize,
    infinite_count: usize,
}

/// What a file held. It has negative weights only if a signed game was asked for.
pub(in crate::io) struct Collected {
    pub signed: SignedGame,
    sides: Option<Vec<Side>>,
}

impl Collected {
    pub(in crate::io) fn into_game(self) -> Game {
        Game { signed: self.signed, declared_sides: self.sides }
    }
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
            holds_costs: false,
            notation: Notation::Whole,
            builder,
            edge_count: 0,
            runs,
            next_line: usize::MAX,
            bare_count: 0,
            zero_count: 0,
            infinite_count: 0,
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

    /// Adds an edge whose weight is this word of a line, which may be empty.
    #[inline]
    pub(in crate::io) fn add_written_edge(
        &mut self,
        ends: [Player; 2],
        line: &Line,
        word: &str,
    ) -> Result<(), ReadError> {
        if self.forbids(word) {
            return Ok(());
        }
        let weight = if self.options.unweighted { None } else { line.weight(word)? };
        self.add_edge(ends, weight, line.number)
    }

    /// Adds the edge of a matrix's cell. A 0 on the diagonal only fills the place.
    pub(in crate::io) fn add_cell(
        &mut self,
        ends: [Player; 2],
        weight: Weight,
        line: usize,
    ) -> Result<(), ReadError> {
        if self.options.is_signed && weight == Weight::ZERO {
            if ends[0] == ends[1] {
                return Ok(());
            }
            self.zero_count += 1;
        }
        self.add_edge(ends, Some(weight), line)
    }

    /// Whether a matrix's cell with this weight is an edge.
    pub(in crate::io) fn keeps_cell(&self, weight: &Weight) -> bool {
        *weight != Weight::ZERO || self.options.keeps_zeros()
    }

    /// Whether the text of a weight rules its pair out, so that the reader must pass over it.
    #[inline]
    pub(in crate::io) fn forbids(&mut self, text: &str) -> bool {
        let forbids = self.options.is_signed && is_infinite(text);
        self.infinite_count += usize::from(forbids);
        forbids
    }

    /// Takes in what the file calls its weights, or its table of them.
    pub(in crate::io) fn weights_are_called(&mut self, name: &str) {
        self.holds_costs |= names_costs(name);
    }

    /// How many edges the file has given so far, the forbidden ones included.
    pub(in crate::io) fn edge_count(&self) -> usize {
        self.edge_count + self.infinite_count
    }

    /// Says that the first `count` of the players so far are one side of a market, and the others the other.
    pub(in crate::io) fn declare_rows(&mut self, count: usize) {
        let side = |index| if index < count { Side::Left } else { Side::Right };
        self.sides = Some((0..self.names().len()).map(side).collect());
    }

    pub(in crate::io) fn note_directed(&mut self) {
        self.notes.push("the graph is directed; each arc was read as an edge".to_owned());
    }

    pub(in crate::io) fn finish(self, reading: Reading) -> Result<Loaded<Collected>, ReadError> {
        let Self { options, mut notes, conflict_cure, builder, edge_count, runs, bare_count, .. } = self;
        let (mut signed, skipped) =
            builder.finish(options.is_signed).map_err(|error| explain(error, &runs, conflict_cure))?;
        signed.notation = self.notation;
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
        if self.zero_count > 0 {
            notes.push("read a cell of 0 as a pair; to forbid one, leave it empty or write inf".to_owned());
        }
        if self.infinite_count > 0 {
            notes.push(format!("read {} as no pair", counted(self.infinite_count, "infinite weight")));
        }
        let holds_costs = self.holds_costs && source.is_some();
        let summary = format!(
            "{}: {}, {}, {}",
            reading.layout,
            counted(signed.network.player_count(), "player"),
            counted(signed.network.edge_count(), "edge"),
            source.map_or_else(|| "unit weights".to_owned(), |source| format!("weights from {source}"))
        );
        let notes = notes.iter().map(|note| visible(note).into_owned()).collect();
        let game = Collected { signed, sides: self.sides };
        Ok(Loaded {
            game,
            format: reading.format,
            summary: visible(&summary).into_owned(),
            notes,
            holds_costs,
        })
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
