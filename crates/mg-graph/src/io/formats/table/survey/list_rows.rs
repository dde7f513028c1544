//! The roles of a list's rows.
//!
//! A long list whose first and last rows are all data is taken to be data throughout, so that it is split only once.
//! Reading then refuses any row that is not.

use hashbrown::{HashMap, HashSet};

use super::figures::is_close;
use super::hints::{self, Hint};
use super::sample::Sample;
use crate::io::ReadError;
use crate::io::formats::table::cell_kinds::{is_number, is_text, is_weight, is_zero, starts_with_digit};
use crate::io::formats::table::layout::{Aside, List, Role, Source};
use crate::io::formats::table::remarks::{self, Style};
use crate::io::formats::table::row::Row;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::{Weight, is_digits};

pub(super) fn roles(sample: &Sample, list: &List, notes: &mut Vec<String>) -> Result<Vec<Aside>, ReadError> {
    let judge = Judge::new(sample, list);
    let last_sampled =
        sample.rows.iter().chain(&sample.others).chain(&sample.header).map(|row| row.line).max();
    let is_plain = |rows: Vec<Row>| {
        rows.iter().all(|row| judge.role(row, false, None) == Role::Data && !judge.is_total(row))
    };
    let is_plain_to_end =
        !sample.is_whole && sample.choices.is_empty() && sample.table.tail().is_some_and(is_plain);
    let (mut table, mut row, mut asides) = (sample.table.clone(), Row::default(), Vec::new());
    let (mut is_below_pairs, mut is_apart, mut has_strays, mut last_pair) =
        (false, false, false, Row::default());
    let (mut total, mut long_name) = (sample.is_whole.then_some(0.0), None);
    while table.advance(&mut row)? {
        if is_plain_to_end && !has_strays && Some(row.line) > last_sampled {
            return Ok(asides);
        }
        is_apart |= is_below_pairs && row.gap > sample.spacing;
        let names = list.ends.map(|end| row.get(end));
        let chosen = || {
            sample
                .choices
                .of_row(row.line, &[names[0], names[1], if is_text(row.first()) { row.first() } else { "" }])
        };
        let role = match sample.choices.is_empty()
            && Some(row.line) > last_sampled
            && judge.is_pair(&row)
            && !is_apart
        {
            true => Role::Data,
            false => {
                sample.plain_role(&row).or_else(chosen).unwrap_or_else(|| judge.role(&row, is_apart, total))
            }
        };
        if role != Role::Data {
            has_strays |= is_below_pairs;
            asides.push(Aside::new(&row, role));
        } else if names.contains(&"") {
            if long_name.is_none() && (row.first().split(' ').count() > 2 || remarks::is_marked(row.first()))
            {
                long_name = Some(format!(
                    "read line {} as a player without edges, {}",
                    row.line,
                    quoted(row.first())
                ));
            }
        } else {
            total = total.map(|total| total + judge.figure(&row).unwrap_or(0.0));
            (is_below_pairs, is_apart) = (true, false);
            std::mem::swap(&mut last_pair, &mut row);
        }
    }
    // A last row such as "Total, all pairs, 55" has two names.
    if judge.is_total(&last_pair) && sample.choices.of_row(last_pair.line, &[last_pair.first()]).is_none() {
        let is_sum =
            total.zip(judge.figure(&last_pair)).is_some_and(|(total, own)| is_close(total, 2.0 * own, 0.0))
                || matches!(list.weight, Source::Unit) && sample.is_mostly_text(list.ends[1]);
        let place = asides.partition_point(|aside| aside.line < last_pair.line);
        asides.insert(place, Aside::new(&last_pair, if is_sum { Role::Summary } else { Role::Doubtful }));
    }
    notes.extend(long_name);
    Ok(asides)
}

struct Judge<'s, 'a> {
    sample: &'s Sample<'a>,
    list: &'s List,
    /// The names in the sample's whole pairs.
    names: HashSet<&'s str>,
    style: Style,
    /// Whether this is a list as we write it, in which any name may stand alone.
    is_ours: bool,
}

impl<'s, 'a> Judge<'s, 'a> {
    fn new(sample: &'s Sample<'a>, list: &'s List) -> Self {
        let is_pair = |row: &&Row| {
            let is_weighed = match list.weight {
                Source::Column(column) => is_weight(row.get(column)),
                _ => true,
            };
            is_weighed && list.ends.iter().all(|&end| !row.get(end).is_empty())
        };
        let mut pairs: Vec<_> = sample.rows.iter().filter(is_pair).collect();
        // Without weights, a footnote of two cells looks like a pair, so the last rows set no standard.
        if !matches!(list.weight, Source::Column(_)) {
            let end = pairs.iter().rposition(|row| !Style::default().is_remark(&sample.wording(row)));
            pairs.truncate(end.map_or(pairs.len(), |last| last + 1));
        }
        let names: HashSet<_> = pairs.iter().flat_map(|row| list.ends.map(|end| row.get(end))).collect();
        let is_ours = is_as_we_write(sample);
        Self { sample, list, style: Style::of(names.iter().copied()), names, is_ours }
    }

    fn weight<'r>(&self, row: &'r Row) -> Option<&'r str> {
        let (Source::Column(column) | Source::Answers(column)) = self.list.weight else { return None };
        Some(row.get(column))
    }

    /// Whether a row has two names and a weight, or two numbers where there are no weights.
    #[inline]
    fn is_pair(&self, row: &Row) -> bool {
        let names = self.list.ends.map(|end| row.get(end));
        let is_weighed = self.weight(row).map_or_else(|| names.into_iter().all(is_digits), is_weight);
        is_weighed && !names.contains(&"") && row.cells.len() <= self.list.width
    }

    fn figure(&self, row: &Row) -> Option<f64> {
        Some(Weight::parse(&self.weight(row)?.replace(',', ".")).ok()?.amount()?.to_f64())
    }

    /// Whether a row starts with a word such as "total", and no other row has its names.
    fn is_total(&self, row: &Row) -> bool {
        let names = self.list.ends.map(|end| row.get(end));
        !self.is_ours
            && (self.weight(row).is_some() || is_number(names[1]))
            && Hint::of(row.first()) == Some(Hint::Summary)
            && !names.iter().any(|name| name.is_empty() || self.names.contains(name))
            && self.sample.others.iter().filter(|other| other.first() == row.first()).count() < 2
    }

    /// `total` is the sum of the weights above the row, if that is known.
    fn role(&self, row: &Row, is_apart: bool, total: Option<f64>) -> Role {
        let (names, weight) = (self.list.ends.map(|end| row.get(end)), self.weight(row));
        let has_weight = weight.is_some_and(|text| !text.is_empty() && !is_zero(text));
        let is_whole = !names.contains(&"");
        let is_known = || names.iter().any(|name| self.names.contains(name));
        if self.is_ours && !is_apart && row.written == 3 && (self.is_pair(row) || row.cells.len() == 1) {
            return Role::Data;
        }
        if is_whole && self.style.is_announced(row.first()) {
            return if is_apart || !self.is_pair(row) || self.sample.wording(row) != row.first() {
                Role::Remark
            } else {
                Role::Doubtful
            };
        }
        if self.is_pair(row) || is_whole && is_known() {
            return Role::Data;
        }
        let wording = self.sample.wording(row);
        let is_remark = self.style.is_remark(&wording);
        match names {
            _ if !is_whole
                && (has_weight || names == [""; 2])
                && row.filled().any(hints::mentions_summary) =>
            {
                Role::Summary
            }
            ["", ""] if weight.is_some_and(is_number) && !is_remark => {
                let is_sum =
                    total.zip(self.figure(row)).is_some_and(|(total, own)| is_close(total, own, 0.0));
                if is_sum {
                    Role::Summary
                } else if total.is_none() {
                    Role::Doubtful
                } else {
                    Role::Data
                }
            }
            ["", ""] => Role::Remark,
            _ if is_known()
                || names[0].is_empty() && self.list.ends[0] < self.list.ends[1] && !row.is_wide() =>
            {
                Role::Data
            }
            _ if self.style.is_announced(&wording)
                || !row.is_wide() && remarks::is_footnote(&wording) && is_remark =>
            {
                Role::Remark
            }
            _ if is_whole || has_weight => {
                let is_said = Hint::of(row.first()).is_some_and(|hint| hint < Hint::Faint);
                match weight {
                    _ if is_remark && (is_apart || wording != row.first()) => Role::Remark,
                    Some(_) if is_remark || is_apart || is_said && !is_whole => Role::Doubtful,
                    None if is_remark => Role::Doubtful,
                    _ => Role::Data,
                }
            }
            // Words in a column of numbers, or below the table and left of the names, list no player.
            _ if row.filled_columns().any(|it| {
                !self.list.ends.contains(&it)
                    && is_text(row.get(it))
                    && (self.sample.counts(it)[1] > 0 || is_apart && it < self.list.ends[0])
            }) =>
            {
                Role::Remark
            }
            _ if is_apart && row.filled().filter(|text| is_text(text)).count() > 1 => Role::Doubtful,
            _ if row.is_wide() => Role::Data,
            _ if row.written == 1 && !is_remark && !is_apart && remarks::is_unsplit_row(&wording) => {
                Role::Data
            }
            _ => self.style.role_of_lone(&wording, is_apart),
        }
    }
}

/// Whether the list has our header, and our order: by the later player of each pair, with the earlier one first.
fn is_as_we_write(sample: &Sample) -> bool {
    let is_headed =
        sample.header.as_ref().is_some_and(|it| it.line == 1 && it.texts().eq(["u", "v", "weight"]));
    if !is_headed || sample.table.delimiter() != Some(b',') {
        return false;
    }
    let rows: Vec<_> = sample.table.preview().skip(1).take(sample.rows.len() + sample.others.len()).collect();
    let (mut places, mut latest) = (HashMap::new(), 0);
    let mut place = |name| {
        let next = places.len();
        *places.entry(name).or_insert(next)
    };
    rows.iter().all(|row| match (place(row.get(0)), row.get(1)) {
        (_, "") => true,
        (earlier, name) => {
            let later = place(name);
            starts_with_digit(row.get(2))
                && !row.get(2).contains([' ', '%'])
                && earlier < later
                && std::mem::replace(&mut latest, later) <= later
        }
    })
}
