//! Rows and columns that may stand beside a matrix, and be no players. Only a named total that adds up is left out unasked.

use hashbrown::HashSet;

use super::figures::{Figures, Line};
use super::names::is_no_player;
use crate::io::formats::table::kinds::Kind;
use crate::io::formats::table::layout::{Layout, Shape};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::picks::{self, Pick, Picks, Suspect};
use crate::io::formats::table::role::{Aside, Role};
use crate::io::formats::table::row::Row;
use crate::io::plumbing::headings::is_id;
use crate::io::plumbing::vocabulary::{attribute_in, listing_in, names_summary};
use crate::io::plumbing::words::{series, words};
use crate::io::{Format, Listing, ReadError, ReadOptions, Setting};

/// So many lines at either end may be a margin under any name, and so many in all are judged by their names.
const EDGE: usize = 2;
const MOST_NAMED: usize = 1_000;
const MOST_SUSPECTS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Finding {
    Summary,
    Named,
    Apart,
    Derived,
    Scale,
    Series,
}

impl Finding {
    fn reason(self) -> &'static str {
        match self {
            Self::Summary | Self::Named => "being named like a total or an attribute",
            Self::Apart => "standing apart from the others",
            Self::Derived => "holding the sums, means or maxima of the others",
            Self::Scale => "holding another kind of number than the others",
            Self::Series => "being named unlike the others",
        }
    }
}

/// Takes the margins out of the layout and the figures, and gives one doubt for each reason.
pub(super) fn of_matrix(layout: &mut Layout, figures: &mut Figures, picks: &Picks) -> Vec<ReadError> {
    let (top, margin) = (layout.header.as_ref().map_or(1, |header| header.line), layout.table.margin());
    let is_open = |line: &Line, is_row: bool| match is_row {
        true => picks.of_row(line.place, &line.label).is_none(),
        false => picks.of_column(line.place, &line.label).is_none(),
    };
    let of_columns = Axis::new(&figures.columns, &figures.rows).findings(&|line| is_open(line, false));
    let of_rows = Axis::new(&figures.rows, &figures.columns).findings(&|line| is_open(line, true));
    let role = |finding| if finding == Finding::Summary { Role::Summary } else { Role::Doubtful };
    let mut suspects = Vec::new();
    for &(index, finding) in &of_columns {
        let Line { place, label, .. } = &figures.columns[index];
        layout.columns[*place] = role(finding);
        let suspect = Suspect::of_column(margin + place, label);
        suspects.push((finding, suspect, [top, margin + place + 1]));
    }
    for &(index, finding) in &of_rows {
        let Line { place, label, .. } = &figures.rows[index];
        layout.asides.push(Aside { line: *place, role: role(finding), name: label.clone(), is_wide: true });
        suspects.push((finding, Suspect::of_line(*place, label), [*place, margin + 1]));
    }
    layout.asides.sort_by_key(|aside| aside.line);
    figures.leave_out(&of_rows, &of_columns);
    if let Shape::Matrix(matrix) = &mut layout.shape {
        matrix.columns.retain(|&column| layout.columns[column] == Role::Data);
        matrix.size.get_or_insert([figures.rows.len(), matrix.columns.len()]);
    }
    suspects.retain(|(finding, ..)| *finding != Finding::Summary);
    suspects.sort_by_key(|(finding, ..)| *finding);
    let doubt = |group: &[(Finding, Suspect, [usize; 2])]| {
        let ((finding, _, [line, column]), suspects) =
            (&group[0], Vec::from_iter(group.iter().map(|it| it.1.clone())));
        let doubt = picks::doubt(&suspects, finding.reason()).at(*line, *column);
        // Where most columns are in doubt, the rows are more likely players and the columns their attributes.
        let are_attributes =
            matches!(finding, Finding::Named | Finding::Scale) && of_columns.len() >= figures.columns.len();
        let doubt =
            doubt.cures_as(if are_attributes && of_rows.is_empty() { &[Format::Points] } else { &[] });
        let listing_in = |label: &str| {
            let are_minimums =
                picks.has(Pick::Listing(Listing::Capacities)) && Kind::CAPACITIES.heads_minimums(label);
            listing_in(label).or(are_minimums.then_some(Listing::Capacities))
        };
        let as_term = |it: &Suspect| match listing_in(&it.label) {
            Some(listing) => listing.setting(&it.argument()),
            None => Setting::Skip(it.argument()),
        };
        let meaning = match suspects.iter().find_map(|it| listing_in(&it.label)) {
            None => return doubt,
            Some(Listing::OutsideOptions) => "if that is what the players earn alone",
            Some(Listing::Capacities) => "if that is how many partners they may or must have",
            Some(Listing::Quantities) => "if that is how many units they have or want",
        };
        doubt.cure(suspects.iter().map(as_term), meaning)
    };
    suspects.chunk_by(|a, b| a.0 == b.0).map(doubt).collect()
}

impl Figures {
    fn leave_out(&mut self, rows: &[(usize, Finding)], columns: &[(usize, Finding)]) {
        fn thin<T>(items: &mut Vec<T>, left_out: &[(usize, Finding)]) {
            let mut indices = 0..;
            items.retain(|_| indices.next().is_some_and(|index| left_out.iter().all(|it| it.0 != index)));
        }
        for (lines, own, across) in [(&mut self.rows, rows, columns), (&mut self.columns, columns, rows)] {
            thin(lines, own);
            lines.iter_mut().for_each(|line| thin(&mut line.numbers, across));
        }
    }
}

/// The rows or the columns.
struct Axis<'f> {
    lines: &'f [Line],
    is_named: Vec<bool>,
    /// The lines across that are not named like margins, as far as these have numbers there.
    probes: Vec<usize>,
}

impl<'f> Axis<'f> {
    fn new(lines: &'f [Line], across: &[Line]) -> Self {
        let (is_named, probes) = (named(lines), lines.first().map_or(0, |line| line.numbers.len()));
        let is_margin = named(across);
        Self { lines, is_named, probes: (0..probes).filter(|&probe| !is_margin[probe]).collect() }
    }

    fn findings(&self, is_open: &dyn Fn(&Line) -> bool) -> Vec<(usize, Finding)> {
        let all = 0..self.lines.len();
        let subtotals =
            self.subtotals(all.clone()).or_else(|| self.subtotals(all.clone().rev())).unwrap_or_default();
        let open = all.filter(|&index| {
            subtotals.contains(&index)
                || self.is_named[index]
                || is_at_edge(index, self.lines)
                || self.lines[index].is_apart
        });
        let judged = open.filter(|&index| is_open(&self.lines[index])).take(MOST_SUSPECTS);
        let judge =
            |index| subtotals.contains(&index).then_some(Finding::Derived).or_else(|| self.judge(index));
        judged.filter_map(|index| Some((index, judge(index)?))).collect()
    }

    /// The lines that each sum all since the one before, in this order. One alone may be chance, as 3 is after 1 and 2.
    fn subtotals(&self, order: impl Iterator<Item = usize>) -> Option<HashSet<usize>> {
        let (mut found, mut telling) = (HashSet::new(), 0);
        // For each probe, the sum of the group so far, and how many of its terms exceed 1.
        let mut group = vec![(0.0, 0); self.probes.len()];
        for index in order.filter(|&it| !self.is_named[it]) {
            let numbers = &self.lines[index].numbers;
            let own =
                || self.probes.iter().map(|&probe| numbers.get(probe).copied().flatten().unwrap_or(0.0));
            if own().any(|it| it != 0.0)
                && own().zip(&group).all(|(shown, it)| Rule::Sum.gives(shown, &[it.0]))
            {
                found.insert(index);
                telling += usize::from(group.iter().filter(|it| it.1 > 1).count() > 1);
                group.fill((0.0, 0));
            } else {
                own()
                    .zip(&mut group)
                    .for_each(|(term, it)| *it = (it.0 + term, it.1 + usize::from(term > 1.0)));
            }
        }
        (telling > 1).then_some(found)
    }

    fn judge(&self, index: usize) -> Option<Finding> {
        let line = &self.lines[index];
        let others = Vec::from_iter(
            (0..self.lines.len()).filter(|&it| it != index && !self.is_named[it]).map(|it| &self.lines[it]),
        );
        let across =
            |probe: usize| Vec::from_iter(others.iter().filter_map(|other| *other.numbers.get(probe)?));
        let figures = Vec::from_iter(
            self.probes.iter().filter_map(|&probe| Some(((*line.numbers.get(probe)?)?, across(probe)))),
        );
        let follows = |rule: Rule| figures.iter().all(|(shown, terms)| rule.gives(*shown, terms));
        let telling =
            figures.iter().filter(|(_, terms)| terms.iter().filter(|&&it| it > 1.0).count() > 1).count();
        let varies = HashSet::<_>::from_iter(
            figures
                .iter()
                .filter(|(shown, terms)| terms.iter().any(|it| it < shown))
                .map(|it| it.0.to_bits()),
        )
        .len()
            > 2;
        Some(match line {
            _ if names_summary(&line.label) && others.len() > 1 && Rule::ALL.into_iter().any(follows) => {
                Finding::Summary
            }
            _ if self.is_named[index] => Finding::Named,
            _ if line.is_apart => Finding::Apart,
            _ if telling > 1 && others.len() * telling > 4 && follows(Rule::Sum) => Finding::Derived,
            _ if telling > 2 && figures.iter().any(|it| it.0.fract() != 0.0) && follows(Rule::Mean) => {
                Finding::Derived
            }
            _ if others.len() > 2 && varies && follows(Rule::Greatest) => Finding::Derived,
            _ if !line.label.is_empty() && is_of_another_kind(&figures) => Finding::Scale,
            _ if breaks_series(line, &others) => Finding::Series,
            _ => return None,
        })
    }
}

fn is_at_edge(index: usize, lines: &[Line]) -> bool {
    index < EDGE || index + EDGE >= lines.len()
}

/// Whether each line is named like a margin. A word that most labels have, as in `Bid on Loft`, tells nothing.
fn named(lines: &[Line]) -> Vec<bool> {
    let is_common = |word: &String| {
        2 * lines.iter().take(20).filter(|line| words(&line.label).contains(word)).count()
            > lines.len().clamp(2, 20)
    };
    let is_named = |(index, Line { label, .. }): (usize, &Line)| {
        let is_plain = is_at_edge(index, lines) || words(label).len() == 1;
        names_summary(label)
            || is_plain && (is_id(label) || attribute_in(label).is_some_and(|word| !is_common(&word)))
    };
    lines
        .iter()
        .enumerate()
        .map(|it| (it.0 < MOST_NAMED || is_at_edge(it.0, lines)) && is_named(it))
        .collect()
}

/// Whether a line is on another scale than the others, counts up, or alone has decimals. One huge number is a cost.
fn is_of_another_kind(figures: &[(f64, Vec<f64>)]) -> bool {
    let own = Vec::from_iter(figures.iter().map(|it| it.0.abs()).filter(|&it| it > 0.0));
    let others = || figures.iter().flat_map(|it| &it.1).map(|it| it.abs()).filter(|&it| it > 0.0);
    let [(low, high), (least, most)] = [range(own.iter().copied()), range(others())];
    let factor = if own.len() < 8 { 10.0 } else { 2.0 };
    let counts_up =
        own.len() > 3 && own.windows(2).all(|it| it[0] + 1.0 == it[1]) && (own.len() > 5 || low > most);
    let has_decimals =
        own.len() > 2 && own.iter().all(|it| it.fract() != 0.0) && others().all(|it| it.fract() == 0.0);
    low < high
        && others().count() > 2
        && (low > factor * most || high * factor < least || counts_up || has_decimals)
}

fn range(numbers: impl Iterator<Item = f64>) -> (f64, f64) {
    numbers.fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)))
}

/// Whether all the others are like `Lot 1` and `Lot 2`, and this one is not.
fn breaks_series(line: &Line, others: &[&Line]) -> bool {
    let common = others
        .first()
        .and_then(|first| series(&first.label))
        .filter(|it| it.len() > 2 && it.ends_with('1') || others.len() > 2);
    others.len() > 1
        && common.is_some()
        && series(&line.label).is_none()
        && others.iter().take(100).all(|it| series(&it.label) == common)
}

#[derive(Clone, Copy)]
enum Rule {
    Sum,
    Mean,
    Greatest,
    Least,
}

impl Rule {
    const ALL: [Self; 4] = [Self::Sum, Self::Mean, Self::Greatest, Self::Least];

    /// Whether it works out this figure, up to the rounding of its last digit.
    fn gives(self, shown: f64, terms: &[f64]) -> bool {
        let is_near = |a: f64, b: f64, slack: f64| (a - b).abs() <= slack + 1e-9 * a.abs();
        let unit = (0..9)
            .map(|places| 0.1f64.powi(places))
            .find(|unit| is_near(shown, (shown / unit).round() * unit, 0.0));
        let (sum, (least, most)) = (terms.iter().sum::<f64>(), range(terms.iter().copied()));
        match self {
            _ if terms.is_empty() => shown == 0.0,
            Self::Sum => is_near(shown, sum, 0.0),
            Self::Mean => [terms.len(), terms.iter().filter(|&&it| it != 0.0).count()]
                .into_iter()
                .any(|count| is_near(shown, sum / count as f64, unit.unwrap_or(0.0) / 2.0)),
            Self::Greatest => shown == most,
            Self::Least => shown == least,
        }
    }
}

/// Leaves out the last rows of a list that are named like totals, and work out.
pub(super) fn leave_out_totals(
    layout: &mut Layout,
    ends: [usize; 2],
    weights: usize,
    picks: &Picks,
    options: &ReadOptions,
) {
    let is_total = |row: &Row| is_no_player(row.first()) && !row.is_verbatim(0, layout.header.as_ref());
    if layout.table.tail().is_some_and(|rows| !rows.is_empty() && !rows.iter().any(is_total))
        && layout.table.sample(100).len() == 100
    {
        return;
    }
    let mut numbers = Numbers::new(&layout.table, weights..weights + 1, options.decimal_mark);
    let (mut terms, mut last) = (Vec::new(), Vec::new());
    for row in layout.data().preview() {
        let figure = numbers.figure(&row, weights);
        if is_total(&row) && picks.of_row(row.line, row.first()).is_none() {
            // A player who is called Total may well have the best pair.
            let rules =
                if ends.iter().all(|&end| !row.get(end).is_empty()) { &Rule::ALL[..1] } else { &Rule::ALL };
            last.extend(figure.map(|figure| (figure, Aside::new(&row, Role::Summary), rules)));
        } else {
            terms.extend(last.drain(..).map(|it| it.0).chain(figure));
        }
    }
    let works_out = |(shown, _, rules): &(f64, Aside, &[Rule])| {
        terms.len() > 1 && rules.iter().any(|rule| rule.gives(*shown, &terms))
    };
    layout.asides.extend(last.into_iter().take(10).filter(works_out).map(|it| it.1));
    layout.asides.sort_by_key(|aside| aside.line);
}
