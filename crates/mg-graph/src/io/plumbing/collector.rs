//! Where every reader puts its players and edges. It remembers each edge's line, and words the summary.

use super::direction::Direction;
use super::exchanges::{self, Transplant};
use super::forbidden::{Contradiction, Forbidden};
use super::lines::Line;
use super::text::{clean, counted, quoted};
use super::weight::{Number, Weight, is_placeholder};
use crate::io::inspection::Sketch;
use crate::io::{
    Entries, Format, Listing, Loaded, Note, Purpose, ReadError, ReadErrorKind, ReadOptions, Setting,
};
use crate::names::Names;
use crate::text::visible;
use crate::{Duplicates, Error, GameBuilder, Meaning, Notation, Player, Points, Side, SignedGame, Wording};

pub(in crate::io) struct Collector<'a> {
    pub options: &'a ReadOptions,
    pub purpose: Purpose,
    pub notes: Vec<Note>,
    /// The refusals that leave the rest of the reading as it is, so that all can be told at once.
    pub doubts: Vec<ReadError>,
    pub direction: Direction,
    /// The readings under which a pair with two weights would be two pairs.
    pub conflict_cures: &'static [Format],
    /// Each player's side, if the file tells.
    pub sides: Option<Vec<Side>>,
    /// The side that a heading calls buyers.
    pub buyers: Option<Side>,
    pub wording: Wording,
    /// A matrix's first and last players, for the summary.
    pub extent: String,
    /// The worksheet that is read.
    pub sheet: Option<String>,
    pub wants_sketch: bool,
    pub sketch: Option<Sketch>,
    /// What a matrix's own rows and columns say of its players.
    pub listings: Vec<(Listing, Entries)>,
    /// They stand in place of any edges.
    pub points: Option<Points>,
    /// The weight that stands for no pair.
    no_pair: Option<Weight>,
    edges: Edges,
}

/// The players and edges so far.
#[derive(Default)]
struct Edges {
    builder: GameBuilder,
    notation: Notation,
    count: usize,
    /// The first edge and line of each run of edges on consecutive lines.
    runs: Vec<(usize, usize)>,
    next_line: usize,
    /// How many came without a weight.
    bare_count: usize,
    /// How many had the weight that stands for no pair.
    void_count: usize,
    /// Whether a cell of 0 became a pair.
    has_zero: bool,
    forbidden: Forbidden,
    /// Where they wait if they are one-way donations.
    donations: Option<Vec<Transplant>>,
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
    pub(in crate::io) fn new(options: &'a ReadOptions, purpose: Purpose) -> Self {
        let mut collector = Self {
            options,
            purpose,
            notes: Vec::new(),
            doubts: Vec::new(),
            direction: Direction::Unknown,
            conflict_cures: &[],
            sides: None,
            buyers: None,
            wording: Wording::default(),
            extent: String::new(),
            sheet: None,
            wants_sketch: false,
            sketch: None,
            listings: Vec::new(),
            points: None,
            no_pair: options.no_pair.clone().map(|amount| Weight::new(amount, Notation::Whole)),
            edges: Edges::default(),
        };
        collector.start_again();
        collector
    }

    /// Forgets the players and edges so far.
    pub(in crate::io) fn start_again(&mut self) {
        let donations = (self.options.format == Some(Format::Donations)).then(Vec::new);
        self.edges = Edges { donations, next_line: usize::MAX, ..Edges::default() };
        if let Some(rule) = self.options.duplicates {
            self.edges.builder.duplicates(rule);
        }
    }

    pub(in crate::io) fn names(&mut self) -> &mut Names {
        self.edges.builder.names()
    }

    pub(in crate::io) fn note(&mut self, fact: impl Into<String>) {
        self.notes.push(Note::Other(fact.into()));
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
            self.note(format!("players are named by their ids, since the label {label} is not unique"));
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
        let (is_bare, edges) = (weight.is_none(), &mut self.edges);
        if self.no_pair.is_some() && weight == self.no_pair {
            edges.void_count += 1;
            return Ok(());
        }
        let weight = weight.filter(|it| !self.options.unweighted || !it.is_finite()).unwrap_or(Weight::ONE);
        if let Some(donations) = &mut edges.donations {
            donations.extend(Transplant::new(ends, &weight));
            return Ok(());
        }
        let added = match weight.number {
            Number::Decimal(decimal) => {
                edges.builder.add_short_edge(ends, |store| store.put_decimal(decimal))
            }
            Number::Fraction(above, below) => {
                edges.builder.add_short_edge(ends, |store| store.put_fraction(above, below.into()))
            }
            Number::Long(amount) => edges.builder.add_edge(ends[0], ends[1], *amount),
            Number::Infinite { is_negative } => {
                edges.forbidden.add(ends, is_negative, line);
                return Ok(());
            }
        };
        if line != edges.next_line {
            edges.runs.push((edges.count, line));
        }
        (edges.count, edges.next_line) = (edges.count + 1, line + 1);
        edges.bare_count += usize::from(is_bare);
        edges.notation = edges.notation.max(weight.notation);
        added.map_err(|error| ReadError::from(error).on_line(line))
    }

    /// Adds an edge for each two players who can give to each other. `donors` is empty unless they have names.
    pub(in crate::io) fn add_exchanges(
        &mut self,
        mut transplants: Vec<Transplant>,
        donors: &[String],
    ) -> Result<(), ReadError> {
        exchanges::keep_best(&mut transplants, self.options.minimize);
        let donors = exchanges::donors(&transplants, donors, self.names());
        self.wording = Wording { meaning: Meaning::Exchanges(donors), ..Wording::default() };
        self.sides = None;
        // Each pair comes once, so no message will need its line.
        exchanges::pair_up(&transplants).try_for_each(|(ends, sum)| self.add_edge(ends, Some(sum), 1))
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
        if self.purpose.is_signed() && weight == Weight::ZERO {
            if ends[0] == ends[1] {
                return Ok(());
            }
            self.edges.has_zero |= self.keeps_zeros();
        }
        self.add_edge(ends, Some(weight), line)
    }

    /// Whether a matrix's cell with this weight is an edge.
    pub(in crate::io) fn keeps_cell(&self, weight: &Weight) -> bool {
        *weight != Weight::ZERO || self.keeps_zeros()
    }

    /// Whether a matrix's 0 is a pair. Without weights, nothing else would tell the pairs from the rest.
    pub(in crate::io) fn keeps_zeros(&self) -> bool {
        self.purpose.is_signed() && !self.options.unweighted && self.no_pair != Some(Weight::ZERO)
    }

    /// The weight that `parse` finds in a text. In a signed game it may also be infinite.
    #[inline(always)]
    pub(in crate::io) fn weight<T: From<Weight>>(
        &self,
        text: &str,
        parse: impl FnOnce() -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let is_signed = self.purpose.is_signed();
        if is_signed && let Some(infinite) = Weight::infinite(text) {
            return Ok(infinite.into());
        }
        let hint = |error: ReadError| error.with_hint("to forbid the pair, write inf");
        parse().map_err(|error| if is_signed && is_placeholder(text) { hint(error) } else { error })
    }

    /// How many edges the file has given so far, the forbidden ones included.
    pub(in crate::io) fn edge_count(&self) -> usize {
        self.edges.count + self.edges.forbidden.len() + self.edges.void_count
    }

    /// Says that the first `count` of the players so far are one side of a market, and the others the other.
    pub(in crate::io) fn declare_rows(&mut self, count: usize) {
        self.sides = Some(Side::of_rows(count, self.names().len()));
    }

    pub(in crate::io) fn note_directed(&mut self) {
        if self.edges.donations.is_none() {
            self.notes.push(Note::Directed);
        }
    }

    /// The game, or else all the doubts in one refusal.
    pub(in crate::io) fn finish(
        mut self,
        reading: Result<Reading, ReadError>,
    ) -> Result<Loaded<SignedGame>, ReadError> {
        self.refuse_unfit_options(reading.as_ref().ok().map(|it| it.format))?;
        let (mut doubts, options) = (std::mem::take(&mut self.doubts), self.options);
        let is_weighed = !options.unweighted
            && reading.as_ref().map_or(true, |reading| reading.weights.is_some())
            && (self.edges.count == 0 || self.edges.bare_count < self.edges.count);
        if !is_weighed {
            self.direction = Direction::Unknown;
        }
        let of_direction = self.doubt_on_direction();
        let loaded = match reading.and_then(|reading| self.build(reading, is_weighed)) {
            Err(fault) if fault.kind() != ReadErrorKind::Ambiguous && doubts.is_empty() => return Err(fault),
            // What is in doubt may be the cause of the fault.
            Err(fault) if fault.kind() != ReadErrorKind::Ambiguous => None,
            Err(doubt) => {
                doubts.push(doubt);
                None
            }
            Ok(loaded) => Some(loaded),
        };
        match doubts.into_iter().chain(of_direction).reduce(ReadError::and) {
            Some(refusal) => Err(refusal),
            None => Ok(loaded.expect("each way to fail leaves a doubt")),
        }
    }

    /// Points have options of their own, and no use for those about listed weights.
    fn refuse_unfit_options(&self, format: Option<Format>) -> Result<(), ReadError> {
        let (options, is_tsplib) = (self.options, format == Some(Format::Tsplib));
        let is_of_table =
            options.asks_for_points() && format.is_none_or(|_| self.points.is_some() && !is_tsplib);
        let is_taken =
            |it: &Setting| is_of_table || self.points.is_some() && matches!(it, Setting::Caliper(_));
        if let Some(given) = Setting::of_points(options).find(|it| !is_taken(it)) {
            let error = ReadError::of_given(given, "applies only to a table of points");
            return Err(if is_tsplib { error } else { error.cure_as(Format::Points) });
        }
        let of_lists = [
            options.unweighted.then_some(Setting::Unweighted),
            options.no_pair.clone().map(Setting::NoPair),
            options.weight_column.clone().map(Setting::WeightColumn),
            options.target_column.clone().map(Setting::TargetColumn),
        ];
        match of_lists.into_iter().flatten().find(|_| self.points.is_some()) {
            Some(given) => {
                Err(ReadError::of_given(given, "does not apply to points, whose weights are worked out"))
            }
            None => Ok(()),
        }
    }

    fn doubt_on_direction(&self) -> Option<ReadError> {
        let ReadOptions { minimize, maximize, .. } = *self.options;
        match self.direction {
            Direction::Choices if maximize || !minimize && self.purpose == Purpose::Game => {
                let refusal = ReadError::ambiguous(
                    "these are choices in order, so a pair costs its rank and earns nothing",
                );
                Some(refusal.cure([Setting::Minimize], "for the best ranks").with_cures(|_| !maximize))
            }
            Direction::Distances if !minimize && !maximize && self.purpose == Purpose::Game => {
                Direction::Costs("they are distances".to_owned()).doubt()
            }
            _ if minimize || maximize || self.purpose == Purpose::Network => None,
            _ => self.direction.doubt(),
        }
    }

    fn build(mut self, mut reading: Reading, mut is_weighed: bool) -> Result<Loaded<SignedGame>, ReadError> {
        if let Some(donations) = self.edges.donations.take() {
            self.add_exchanges(donations, &[])?;
            (reading.weights, is_weighed) = (Some(exchanges::WEIGHTS.to_owned()), !self.options.unweighted);
        }
        let Self { options, purpose, mut notes, conflict_cures, mut edges, .. } = self;
        if let Some(Contradiction { pair, position, line }) =
            edges.forbidden.enforce(&mut edges.builder, options.duplicates)
        {
            let [u, v] = pair.map(|end| quoted(edges.builder.names().get(end)));
            let other = line_of(position, &edges.runs);
            let cause =
                format!("the pair {u} and {v} is forbidden on line {line} and has a weight on line {other}");
            return Err(conflict(&cause, conflict_cures).on_line(line.max(other)));
        }
        let (mut signed, skipped) = edges
            .builder
            .finish(purpose.keeps_losses())
            .map_err(|error| explain(error, &edges.runs, conflict_cures))?;
        if options.unweighted {
            self.wording.weight = None;
            if !matches!(self.wording.meaning, Meaning::Exchanges(_)) {
                self.wording.meaning = Meaning::Amounts;
            }
        }
        (signed.notation, signed.buyers, signed.wording) = (edges.notation, self.buyers, self.wording.into());
        signed.declare(self.sides);
        notes.extend((is_weighed && edges.bare_count > 0).then_some(Note::UnitWeights(edges.bare_count)));
        notes.extend(Note::of_skipped(skipped, options.duplicates.is_some()));
        notes.extend(edges.has_zero.then_some(Note::ZeroIsPair));
        let mut size = counted(signed.network.edge_count(), "edge");
        if let Some(points) = &self.points {
            let bound = if points.geometry().caliper.is_some() { "at most " } else { "" };
            size = format!("{bound}{}", counted(points.most_pairs() as usize, "pair"));
            signed.notation = points.notation();
            if !options.keeps_points {
                signed = points.listed(&signed).map_err(ReadError::limit)?;
            }
        }
        let source = reading.weights.filter(|_| is_weighed);
        let summary = format!(
            "{}: {}, {}, {}{}",
            reading.layout,
            counted(signed.network.player_count(), "player"),
            size,
            source.map_or_else(|| "unit weights".to_owned(), |source| format!("weights from {source}")),
            self.extent
        );
        let seem_costs =
            matches!(self.direction, Direction::Costs(_) | Direction::Choices | Direction::Distances);
        Ok(Loaded {
            game: signed,
            format: reading.format,
            summary: visible(&summary).into_owned(),
            notes,
            holds_costs: options.minimize || !options.maximize && seem_costs,
            listings: self.listings,
            points: self.points.filter(|_| options.keeps_points).map(Into::into),
        })
    }
}

fn explain(error: Error, runs: &[(usize, usize)], other: &[Format]) -> ReadError {
    let Error::ConflictingWeights { pair, weights, positions } = error else {
        return error.into();
    };
    let [first, second] = positions.map(|position| line_of(position, runs));
    let [u, v] = pair.map(|name| quoted(&name));
    let [one, two] = weights.map(|weight| super::output::numeral(&weight));
    let cause =
        format!("the pair {u} and {v} has the weight {one} on line {first} and {two} on line {second}");
    conflict(&cause, other).on_line(second)
}

/// The refusal of a pair with two weights. Under the `other` formats they would be two pairs.
pub(in crate::io) fn conflict(cause: &str, other: &[Format]) -> ReadError {
    let doubt = ReadError::ambiguous(format!("{cause}; remove one, or combine them"));
    let rules = [Duplicates::Max, Duplicates::Min, Duplicates::Sum, Duplicates::Mean];
    let doubt = rules.into_iter().fold(doubt, |doubt, rule| doubt.cure([Setting::Duplicates(rule)], ""));
    doubt.cures_as(other)
}

fn line_of(position: usize, runs: &[(usize, usize)]) -> usize {
    let (edge, line) = runs[runs.partition_point(|&(edge, _)| edge <= position) - 1];
    line + position - edge
}
