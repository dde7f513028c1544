//! Where every reader puts its players and edges. It remembers each edge's line, and words the summary.

use super::exchanges::{self, Transplant};
use super::forbidden::{Contradiction, Forbidden};
use super::lines::{Line, lines};
use super::payoffs;
use super::text::{clean, counted, quoted};
use super::weight::{Number, Weight, is_placeholder};
use super::weight_column::names_costs;
use crate::internal::{Notation, visible};
use crate::io::inspection::Sketch;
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
    /// What the file has said about that, if anything.
    pub holds_costs: Option<bool>,
    /// Whether a heading calls the rows, or the first of each pair, buyers.
    pub buyers_come_first: bool,
    /// A matrix's first and last players, for the summary.
    pub extent: String,
    /// Of a table that is being inspected.
    pub sketch: Option<Sketch>,
    /// What a matrix says that each player earns alone, once it has said any.
    pub outside_options: Vec<Option<Weight>>,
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
    forbidden: Forbidden,
    /// Where the edges wait if they are one-way donations.
    donations: Option<Vec<Transplant>>,
}

/// What a file held. It has negative weights only if a signed game was asked for.
pub(in crate::io) struct Collected {
    pub signed: SignedGame,
    pub sides: Option<Vec<Side>>,
    pub buyers_come_first: bool,
}

impl Collected {
    pub(in crate::io) fn into_game(self) -> Game {
        Game { signed: self.signed, declared_sides: self.sides, buyers_come_first: self.buyers_come_first }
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
            holds_costs: None,
            buyers_come_first: false,
            extent: String::new(),
            sketch: None,
            outside_options: Vec::new(),
            notation: Notation::Whole,
            builder,
            edge_count: 0,
            runs,
            next_line: usize::MAX,
            bare_count: 0,
            zero_count: 0,
            infinite_count: 0,
            forbidden: Forbidden::default(),
            donations: (options.format == Some(Format::Donations)).then(Vec::new),
        }
    }

    /// Forgets the players and edges so far, and has these notes.
    pub(in crate::io) fn start_again(&mut self, notes: Vec<String>) {
        *self = Self { notes, sketch: self.sketch.take(), ..Self::new(self.options) };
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
        let is_bare = weight.is_none();
        let weight = weight.filter(|it| !self.options.unweighted || !it.is_finite()).unwrap_or(Weight::ONE);
        if let Some(donations) = &mut self.donations {
            donations.extend(Transplant::new(ends, &weight));
            return Ok(());
        }
        let added = match weight.number {
            Number::Decimal(decimal) => self.builder.add_short_edge(ends, |store| store.put_decimal(decimal)),
            Number::Fraction(above, below) => {
                self.builder.add_short_edge(ends, |store| store.put_fraction(above, below.into()))
            }
            Number::Long(amount) => self.builder.add_edge(ends[0], ends[1], *amount),
            Number::Infinite { is_negative } => {
                self.forbidden.add(ends, is_negative, line);
                return Ok(());
            }
        };
        if line != self.next_line {
            self.runs.push((self.edge_count, line));
        }
        (self.edge_count, self.next_line) = (self.edge_count + 1, line + 1);
        self.bare_count += usize::from(is_bare);
        self.notation = self.notation.max(weight.notation);
        added.map_err(|error| ReadError::from(error).on_line(line))
    }

    /// Adds an edge for each two players who can give to each other.
    pub(in crate::io) fn add_exchanges(&mut self, transplants: Vec<Transplant>) -> Result<(), ReadError> {
        // Each pair comes once, so no message will need its line.
        exchanges::pair_up(transplants, self.options.minimize)
            .try_for_each(|(ends, sum)| self.add_edge(ends, Some(sum), 1))
    }

    /// Adds an edge whose weight is this word of a line, which may be empty.
    #[inline]
    pub(in crate::io) fn add_written_edge(
        &mut self,
        ends: [Player; 2],
        line: &Line,
        word: &str,
    ) -> Result<(), ReadError> {
        let unweighted = self.options.unweighted;
        let weight = self.weight(word, || if unweighted { Ok(None) } else { line.weight(word) })?;
        self.add_edge(ends, weight, line.number)
    }

    /// Adds the edge of a matrix's cell. A 0 on the diagonal only fills the place.
    #[inline]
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

    /// The weight that `parse` finds in a text. In a signed game it may also be infinite.
    #[inline(always)]
    pub(in crate::io) fn weight<T: From<Weight>>(
        &mut self,
        text: &str,
        parse: impl FnOnce() -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let is_signed = self.options.is_signed;
        if is_signed && let Some(infinite) = Weight::infinite(text) {
            self.infinite_count += 1;
            return Ok(infinite.into());
        }
        parse().map_err(|error| match is_signed && is_placeholder(text) {
            true => error.with_hint("to forbid the pair, write inf"),
            false => error,
        })
    }

    /// Takes in what the file calls its weights, or its table of them. The first name that tells counts.
    pub(in crate::io) fn weights_are_called(&mut self, name: &str) {
        self.holds_costs = self.holds_costs.or_else(|| names_costs(name));
    }

    /// Takes in the titles among a text's first comments. Longer remarks mention costs for many reasons.
    pub(in crate::io) fn read_titles(&mut self, text: &str) {
        const LINES: usize = 5;
        const LONGEST: usize = 80;
        for line in lines(text).take(LINES).map(|line| line.rest).filter(|line| line.len() <= LONGEST) {
            if ["#", "%", "c ", "*network"].iter().any(|mark| line.to_lowercase().starts_with(mark)) {
                self.weights_are_called(line);
            }
        }
    }

    /// How many edges the file has given so far, the forbidden ones included.
    pub(in crate::io) fn edge_count(&self) -> usize {
        self.edge_count + self.forbidden.len()
    }

    /// Says that the first `count` of the players so far are one side of a market, and the others the other.
    pub(in crate::io) fn declare_rows(&mut self, count: usize) {
        let side = |index| if index < count { Side::Left } else { Side::Right };
        self.sides = Some((0..self.names().len()).map(side).collect());
    }

    pub(in crate::io) fn note_directed(&mut self) {
        if self.donations.is_none() {
            self.notes.push("the graph is directed; each arc was read as an edge".to_owned());
        }
    }

    pub(in crate::io) fn finish(mut self, mut reading: Reading) -> Result<Loaded<Collected>, ReadError> {
        if let Some(donations) = self.donations.take() {
            self.add_exchanges(donations)?;
            reading.weights = Some(exchanges::WEIGHTS.to_owned());
        }
        let Self { options, mut notes, conflict_cure, mut builder, edge_count, runs, bare_count, .. } = self;
        let contradicted = self.forbidden.enforce(&mut builder, options.duplicates);
        if let Some(Contradiction { pair, position, line }) = contradicted {
            let [u, v] = pair.map(|end| quoted(builder.names().get(end)));
            let other = line_of(position, &runs);
            let cause =
                format!("the pair {u} and {v} is forbidden on line {line} and has a weight on line {other}");
            return Err(conflict(&cause, conflict_cure).on_line(line.max(other)));
        }
        let (mut signed, skipped) =
            builder.finish(options.is_signed).map_err(|error| explain(error, &runs, conflict_cure))?;
        signed.notation = self.notation;
        if !self.outside_options.is_empty() {
            signed = self
                .outside_options
                .iter()
                .flatten()
                .map(|option| option.notation)
                .fold(signed, SignedGame::noting);
            let amount =
                |option: &Option<Weight>| option.as_ref().and_then(Weight::amount).unwrap_or_default();
            let amounts: Vec<_> = self.outside_options.iter().map(amount).collect();
            notes.extend(payoffs::doubt_on_options(&amounts));
            signed.subtract(amounts, options.is_signed)?;
        }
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
        let holds_costs = self.holds_costs == Some(true) && source.is_some();
        let summary = format!(
            "{}: {}, {}, {}{}",
            reading.layout,
            counted(signed.network.player_count(), "player"),
            counted(signed.network.edge_count(), "edge"),
            source.map_or_else(|| "unit weights".to_owned(), |source| format!("weights from {source}")),
            self.extent
        );
        let notes = notes.iter().map(|note| visible(note).into_owned()).collect();
        let game = Collected { signed, sides: self.sides, buyers_come_first: self.buyers_come_first };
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
    let [first, second] = positions.map(|position| line_of(position, runs));
    let [u, v] = pair.map(|name| quoted(&name));
    let [one, other] = weights.map(|weight| super::output::numeral(&weight));
    let cause =
        format!("the pair {u} and {v} has the weight {one} on line {first} and {other} on line {second}");
    conflict(&cause, cure).on_line(second)
}

fn conflict(cause: &str, cure: &str) -> ReadError {
    ReadError::ambiguous(format!(
        "{cause}; remove one, or combine them with --duplicates max|min|sum|mean{cure}"
    ))
}

fn line_of(position: usize, runs: &[(usize, usize)]) -> usize {
    let (edge, line) = runs[runs.partition_point(|&(edge, _)| edge <= position) - 1];
    line + position - edge
}
