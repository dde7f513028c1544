//! Tables that can be read as a list of pairs, but may well mean something else.

use hashbrown::HashSet;

use super::hints::Hint;
use super::sample::Sample;
use super::{ends, shape_by_numbers};
use crate::io::formats::table::cell_kinds::{Mark, is_number, is_text, starts_with_digit};
use crate::io::formats::table::dictionary::is_dictionary;
use crate::io::formats::table::layout::{List, Source};
use crate::io::formats::table::name_spelling::whole_number;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::vocabulary;
use crate::io::plumbing::headings::doubt_of_kind;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::is_digits;
use crate::io::plumbing::weight_column::same_name;
use crate::io::{Format, ReadError, ReadOptions};

/// Each doubt ends once the flag that it asks for is given.
pub(super) fn refuse(
    sample: &Sample,
    list: &List,
    format: Format,
    options: &ReadOptions,
) -> Result<(), ReadError> {
    let Some(top) = sample.rows.first() else { return Ok(()) };
    let doubts = Doubts { sample, list, top };
    let is_kind_given = matches!(format, Format::EdgeList | Format::MarketList | Format::Donations);
    let are_ends_chosen = options.source_column.is_some() || options.target_column.is_some();
    let are_ends_known = are_ends_chosen || sample.header.as_ref().and_then(vocabulary::named_ends).is_some();
    let is_weight_given = options.weight_column.is_some() || options.unweighted;
    let doubt = (if are_ends_chosen || is_kind_given { None } else { doubts.about_shape() })
        .or_else(|| if are_ends_known { None } else { doubts.about_ends(is_kind_given) })
        .or_else(|| if is_kind_given { None } else { doubts.about_kind() })
        .or_else(|| if is_weight_given { None } else { doubts.about_weight() });
    doubt.map_or(Ok(()), Err)
}

struct Doubts<'s, 'a> {
    sample: &'s Sample<'a>,
    list: &'s List,
    top: &'s Row<'a>,
}

impl Doubts<'_, '_> {
    fn at(&self, column: usize, cause: impl std::fmt::Display) -> ReadError {
        self.top.blame(column, ReadError::ambiguous(cause))
    }

    fn number(&self, column: usize) -> usize {
        self.top.margin + column + 1
    }

    fn names(&self, column: usize) -> HashSet<&str> {
        self.sample.values(column).collect()
    }

    fn are_whole(&self, column: usize) -> bool {
        self.sample
            .values(column)
            .all(|text| is_digits(text.trim_start_matches('-')) || whole_number(text).is_some())
    }

    /// The columns other than the players'.
    fn others(&self) -> impl Iterator<Item = usize> {
        self.sample.data_columns().iter().copied().filter(|column| !self.list.ends.contains(column)).take(100)
    }

    /// Whether this may be a matrix after all, under headings that suit a list too.
    fn about_shape(&self) -> Option<ReadError> {
        let (sample, [u, v]) = (self.sample, self.list.ends);
        let header = sample
            .header
            .as_ref()
            .filter(|header| !vocabulary::is_sure_header(header) && sample.rows.len() > 1);
        let is_figures = |column| {
            let is_figure = |text: &str| is_text(text) && starts_with_digit(text);
            sample.has_text(column) && sample.values(column).all(is_figure)
        };
        if header.is_some() && sample.is_key(u) && is_figures(v) && self.others().any(is_figures) {
            let cause = format!(
                "{} is no number; write weights without units, or head the players u and v",
                quoted(self.top.get(v))
            );
            return Some(self.at(v, cause));
        }
        let Source::Column(weight) = self.list.weight else { return None };
        // Three columns of small numbers may have the labels of their rows on the right.
        let is_label = |column| {
            column > weight && sample.counts(column) == [sample.rows.len(), 0] && sample.is_key(column)
        };
        let is_unexplained =
            vocabulary::named_ends(header?).is_none() && !vocabulary::names_quantity(header?.get(weight));
        if is_unexplained && !sample.has_text(u) && !sample.has_text(v) && self.others().any(is_label) {
            return Some(shape_by_numbers::undecided(sample));
        }
        // As a list, this would give each name a single edge.
        let (names, numbers) = if sample.has_text(u) { (u, v) } else { (v, u) };
        let is_star = sample.is_mostly_text(names) && sample.is_key(names) && !sample.has_text(numbers);
        let is_end = |heading| {
            vocabulary::is_corner(heading)
                || vocabulary::names_players(heading)
                || Hint::of(heading) == Some(Hint::Index)
        };
        let (heading, of_weight) = (header?.get(numbers), header?.get(weight));
        let is_said =
            is_end(heading) && !vocabulary::is_corner(of_weight) && !(numbers < names && weight < names)
                || vocabulary::named_ends(header?).is_some() && vocabulary::names_quantity(of_weight);
        (is_star && !is_said).then(|| shape_by_numbers::undecided(sample))
    }

    /// A column whose every cell names two players, as `Oak-Elm` does.
    fn joined_names(&self) -> Option<usize> {
        let is_joined = |&column: &usize| {
            let split = |text| {
                [" & ", " and ", " vs ", "-", "–", "/", "&", "+"]
                    .iter()
                    .find_map(|sign| str::split_once(text, sign))
            };
            let halves: Option<Vec<_>> = self.sample.values(column).map(split).collect();
            halves.is_some_and(|halves| {
                let firsts: HashSet<_> =
                    halves.iter().map(|(first, _)| first.trim()).filter(|it| is_text(it)).collect();
                halves.iter().any(|(_, second)| firsts.contains(second.trim()))
            })
        };
        let joined: Vec<_> = self.list.ends.into_iter().filter(is_joined).collect();
        (joined.len() == 1).then(|| joined[0])
    }

    fn about_ends(&self, is_kind_given: bool) -> Option<ReadError> {
        let [u, v] = self.list.ends;
        let choose = |u, v| format!("--source-column {} --target-column {}", self.number(u), self.number(v));
        if let Some(column) = self.stray_words() {
            let cause = "these words are neither a name nor a weight; put names that have spaces in quotes, or \
                write the list with commas";
            return Some(self.at(column, cause));
        }
        if let Some(column) = self.joined_names() {
            let cause =
                "this column seems to hold both players of each pair; give each a column, under u and v";
            return Some(self.at(column, cause));
        }
        if let Some(is_sure) = self.lists_players(is_kind_given) {
            let cause = "this seems to list players with a label or a value, and not pairs; give each player of a pair a column";
            let cure = match is_sure {
                true => "if this column names players after all, head the two u and v".to_owned(),
                false => format!("if this column names players after all, use {}", choose(u, v)),
            };
            return Some(self.at(v, cause).with_hint(&cure));
        }
        let are_amounts = |&end: &usize| self.sample.values(end).all(is_number) && !self.are_whole(end);
        if let Some(end) = [u, v].into_iter().find(are_amounts).filter(|_| !is_kind_given) {
            let cause = "this column holds amounts where a list has names; use --input-format market if each cell is a \
                pair, or --input-format edges if they are names";
            return Some(self.at(end, cause));
        }
        if let Some(column) = self.third_names() {
            let cause = format!(
                "column {} names players too, and a list has one pair in each row; give each pair a row, or choose \
                 two columns with --source-column and --target-column",
                self.number(column)
            );
            return Some(self.at(column, cause));
        }
        let third = self.others().next().filter(|&third| third > v && self.sample.header.is_none())?;
        let what = ends::first_as_no_player(self.sample, [u, v, third], self.others().count() > 1)?;
        let weight = self
            .others()
            .nth(1)
            .map_or("--unweighted".to_owned(), |it| format!("--weight-column {}", self.number(it)));
        let cause = format!(
            "this column seems to hold {what}; use {} {weight} if so, or {} if it names players",
            choose(v, third),
            choose(u, v)
        );
        Some(self.at(u, cause))
    }

    /// Where spaces or commas have cut a name in pieces.
    fn stray_words(&self) -> Option<usize> {
        let ([u, v], is_bare) = (self.list.ends, self.sample.header.is_none());
        let is_cut = |name: &str| name.starts_with(['(', '[']) && !name.contains([')', ']']);
        match self.list.weight {
            Source::Attributes(column, _) if is_bare && (column > v + 1 || column <= v) => {
                Some(column.min(v + 1))
            }
            _ if self.sample.values(v).any(is_dictionary) => Some(v),
            _ => (is_cut(self.top.get(u)) && self.sample.values(u).all(is_cut)).then_some(u),
        }
    }

    /// Whether this is surely a table of nodes, of payoffs, or of pairs in one cell, if it seems to be one at all.
    fn lists_players(&self, is_kind_given: bool) -> Option<bool> {
        let (sample, [u, v]) = (self.sample, self.list.ends);
        let heading = sample.heading(v);
        if same_name(sample.heading(sample.live[0]), "id")
            && same_name(sample.heading(sample.live[0] + 1), "label")
        {
            return Some(true);
        }
        let is_answer = |text: &str| text.len() > 1 && matches!(Mark::of(text), Some(Mark::Yes | Mark::No));
        if sample.rows.len() > 1
            && sample.values(v).next().is_some()
            && sample.values(v).all(is_answer)
            && sample.is_key(u)
        {
            return Some(true);
        }
        let has_numbers = sample.values(v).next().is_some() && sample.values(v).all(is_number);
        if !matches!(self.list.weight, Source::Unit) || !sample.is_mostly_text(u) || !has_numbers {
            return None;
        }
        let is_said = vocabulary::names_quantity(heading) || Hint::of(heading) == Some(Hint::Attribute);
        if !self.are_whole(v) || is_said && !is_kind_given {
            return Some(true);
        }
        // As a list, this would give each name a single edge, which is seldom a game worth asking about.
        let is_star = sample.is_key(u) && sample.rows.len() > 1 && self.names(u).is_disjoint(&self.names(v));
        let names_players = vocabulary::is_corner(heading) || Hint::of(heading) == Some(Hint::Index);
        (is_star && !names_players && !is_kind_given).then_some(false)
    }

    /// Another column that holds much the same names as the second.
    fn third_names(&self) -> Option<usize> {
        let [u, v] = self.list.ends;
        let mut names = self.names(v);
        if self.sample.header.is_none() {
            names.extend(self.sample.values(u));
        }
        self.others().filter(|&column| self.sample.is_mostly_text(column)).find(|&column| {
            let own = self.names(column);
            2 * own.intersection(&names).count() >= own.len()
        })
    }

    fn about_weight(&self) -> Option<ReadError> {
        let Source::Column(column) = self.list.weight else { return None };
        let cause = format!(
            "this column seems to hold times; use --unweighted if so, or --weight-column {} if it holds weights",
            self.number(column)
        );
        (self.sample.header.is_none() && ends::is_clock(self.sample, column)).then(|| self.at(column, cause))
    }

    fn about_kind(&self) -> Option<ReadError> {
        let (sample, ends) = (self.sample, self.list.ends);
        let Some(header) = &sample.header else { return self.as_sparse_market() };
        let pairs = sample.rows.iter().map(|row| ends.map(|end| row.get(end)));
        let (place, error) = doubt_of_kind(ends.map(|end| header.get(end)), pairs)?;
        Some(sample.rows[place].blame(ends[1], error))
    }

    /// The OR-Library gives `n`, and then a row, a column and a cost on each line. No graph needs `1 1`.
    fn as_sparse_market(&self) -> Option<ReadError> {
        let (sample, ends) = (self.sample, self.list.ends);
        let size = ends::counted_above(sample, ends)?;
        let pairs: HashSet<_> = sample.rows.iter().map(|row| ends.map(|end| row.get(end))).collect();
        let is_one_way = |is_up| {
            pairs.iter().any(|&[u, v]| ((u.len(), u) < (v.len(), v)) == is_up && !pairs.contains(&[v, u]))
        };
        let is_covered = pairs.len() > size && ends.iter().all(|&end| self.names(end).len() == size);
        let is_market =
            pairs.iter().any(|[u, v]| u == v) || is_covered && is_one_way(true) && is_one_way(false);
        let is_square = sample.rows.len() == size && sample.live.len() == size;
        let cause = format!(
            "each of these columns may number its own side of a market; use --input-format market-list if so, {}or \
             --input-format edges if they number the same players",
            if is_square { "--input-format market if this is the whole matrix, " } else { "" }
        );
        is_market.then(|| self.at(ends[0], cause))
    }
}
