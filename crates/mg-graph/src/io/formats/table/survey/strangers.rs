//! Which rows, or which columns, of a matrix are no players. One rule serves both axes.
//!
//! There are two kinds of evidence: what a line is called, and what its numbers are. Where both point one way, or the
//! name leaves no doubt, the line is set aside. Where only one does, it is doubtful.

use hashbrown::{HashMap, HashSet};

use super::figures::{Derivation, Figures};
use super::hints::{self, Hint};
use crate::io::formats::table::layout::Role;
use crate::io::plumbing::weight_column::{among, words};

/// So many lines may be checked against all the others.
const MOST_CHECKED: usize = 64;

pub(super) struct Axis<'x, 's, 'a> {
    /// One for each line, or none at all.
    pub labels: Option<&'x [&'x str]>,
    /// What the user said of each line.
    pub chosen: &'x [Option<Role>],
    /// The labels of the other axis. A name on both is a player's.
    pub across: &'x HashSet<&'x str>,
    pub figures: &'x Figures<'s, 'a>,
}

impl Axis<'_, '_, '_> {
    pub(super) fn roles(&self) -> Vec<Role> {
        // A market's two axes may both end in "Mean", and that makes it no player.
        let shared = (0..self.chosen.len()).filter(|&line| self.across.contains(self.label(line))).count();
        if shared > 0 && 2 * shared <= self.chosen.len() {
            return Axis { across: &HashSet::new(), ..*self }.roles();
        }
        let hints = self.hints();
        let is_plain = |&line: &usize| {
            self.chosen[line]
                .map_or_else(|| hints[line].is_none() && !self.is_blank(line), |it| it == Role::Data)
        };
        let plain: Vec<_> = (0..hints.len()).filter(is_plain).collect();
        let mut checks = 0..MOST_CHECKED;
        let role = |line: usize| match (self.chosen[line], hints[line]) {
            (Some(role), _) => role,
            (None, None) if !self.is_blank(line) => self.of_unhinted(line, &plain),
            (None, hint) if checks.next().is_some() => {
                self.of_hinted(line, hint, self.derivation(line, &plain), &plain)
            }
            (None, None | Some((Hint::Faint, _))) => Role::Data,
            (None, Some(_)) => Role::Doubtful,
        };
        (0..hints.len()).map(role).collect()
    }

    fn label(&self, line: usize) -> &str {
        self.labels.map_or("", |labels| labels[line])
    }

    fn is_blank(&self, line: usize) -> bool {
        self.labels.is_some() && self.label(line).is_empty()
    }

    /// A word that most labels have, as in "Bid on A" and "Bid on B", is no hint.
    fn hints(&self) -> Vec<Option<(Hint, &'static str)>> {
        let hint = |line| {
            let label = self.label(line);
            Hint::with_word(label).filter(|(hint, _)| *hint == Hint::Summary || !self.across.contains(label))
        };
        let hints: Vec<_> = (0..self.chosen.len()).map(hint).collect();
        let mut counts = HashMap::<_, usize>::new();
        hints.iter().flatten().for_each(|hint| *counts.entry(*hint).or_default() += 1);
        let is_rare = |hint: &(Hint, &str)| counts[hint] == 1 || 2 * counts[hint] <= hints.len();
        hints.iter().map(|hint| hint.filter(is_rare)).collect()
    }

    /// From all the plain lines, or as a subtotal from the run just before it.
    fn derivation(&self, line: usize, plain: &[usize]) -> Derivation {
        let before = &plain[..plain.partition_point(|&other| other < line)];
        let run = before.chunk_by(|a, b| a + 1 == *b).next_back().unwrap_or_default();
        match self.figures.derivation(line, plain) {
            Derivation::Fails if run.len() < plain.len() => self.figures.derivation(line, run),
            derivation => derivation,
        }
    }

    fn series(&self, lines: &[usize]) -> Option<String> {
        hints::common_series(lines.iter().map(|&line| self.label(line)))
    }

    fn of_hinted(
        &self,
        line: usize,
        hint: Option<(Hint, &str)>,
        derivation: Derivation,
        plain: &[usize],
    ) -> Role {
        let label = self.label(line);
        let (is_first, is_last) =
            (plain.first().is_none_or(|&it| line < it), plain.last().is_none_or(|&it| line > it));
        let series = self.series(plain);
        let is_in_series = series.is_some() && series == hints::series(label);
        // In the middle, a single word such as Price is more likely a surname.
        let stands_out = is_first || is_last || label.contains(' ') || series.is_some();
        let is_derived = derivation >= Derivation::Fits;
        let ids = || self.figures.identifiers(line);
        let doubtful_if = |is_so| if is_so { Role::Doubtful } else { Role::Data };
        match hint {
            None if is_derived && plain.len() > 1 && is_last => Role::Summary,
            None if is_first && self.figures.are_columns && ids().is_some() => Role::Index,
            None => Role::Data,
            Some((Hint::Summary, _)) if is_derived || derivation == Derivation::Unknown && is_last => {
                Role::Summary
            }
            // Total is also a firm, and Average a grade.
            Some((Hint::Summary, word)) => doubtful_if(
                is_last && (word == "total" || !self.across.contains(label))
                    || label.contains(' ')
                    || word == "subtotal",
            ),
            Some((Hint::Attribute, _)) if derivation == Derivation::Holds => Role::Summary,
            Some((Hint::Index, _)) if is_in_series => {
                doubtful_if(is_first && ids().is_some_and(|ids| ids.is_sorted()))
            }
            Some((Hint::Index, word)) if is_first && self.figures.are_columns && !plain.is_empty() => {
                let is_sure = |ids: Vec<f64>| {
                    word == "id" || ids.is_sorted() || self.figures.stands_apart(line, plain, 2.0)
                };
                if ids().is_some_and(is_sure) { Role::Index } else { Role::Doubtful }
            }
            Some((Hint::Attribute | Hint::Remark | Hint::Index, _)) => doubtful_if(stands_out),
            Some((Hint::Faint, _)) if !is_first && !is_last => doubtful_if(derivation == Derivation::Holds),
            Some((Hint::Faint, _)) if is_derived && self.figures.line(line).any(|it| it > 1.0) => {
                Role::Doubtful
            }
            Some((Hint::Faint, _)) => self.at_edge(line, plain, is_first),
        }
    }

    /// Only the first and the last line are suspected for their numbers alone.
    fn of_unhinted(&self, line: usize, plain: &[usize]) -> Role {
        match plain {
            [first, others @ ..] if *first == line => self.at_edge(line, others, true),
            [others @ .., last] if *last == line => self.at_edge(line, others, false),
            _ => Role::Data,
        }
    }

    fn at_edge(&self, line: usize, others: &[usize], is_first: bool) -> Role {
        let (label, figures, series) = (self.label(line), self.figures, self.series(others));
        let is_stand_in =
            words(label).iter().any(|word| among("dummy other others none nobody rest unassigned", word));
        if others.len() < 2
            || is_stand_in
            || self.across.contains(label)
            || series.is_some() && series == hints::series(label)
        {
            return Role::Data;
        }
        // In a table of products, some lines are sums of others.
        let is_derived = || {
            (self.labels.is_some() || others.len() > 2)
                && figures.derivation(line, others) == Derivation::Holds
                && !figures.is_proportional(line, others[0])
        };
        // Two letters, or two codes of countries, are little of a series.
        let is_odd_one = series.is_some_and(|series| {
            series.ends_with(" 1") && series.len() > 2
                || series.contains(' ') && others.len() > 2
                || figures.stands_apart(line, others, 1.5)
        });
        if is_odd_one || is_derived() || is_first && self.is_like_ids(line, others) {
            Role::Doubtful
        } else {
            Role::Data
        }
    }

    fn is_like_ids(&self, line: usize, others: &[usize]) -> bool {
        let figures = self.figures;
        let Some(ids) = figures.identifiers(line).filter(|ids| ids.len() > 2) else { return false };
        let counts = ids.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        // So does the first column of a table of sums, of products, or of distances along a line.
        let is_pattern = others.iter().take(2).all(|&other| figures.line(other).is_sorted())
            || others.iter().zip(&ids[1..]).all(|(&other, &id)| figures.get(other, 0) == Some(id));
        let is_long = ids.len() > 3 || self.labels.is_some() && ids[0] <= 1.0;
        let are_codes = self.labels.is_some() && ids[0] >= 100.0 && ids.iter().any(|id| id % 5.0 != 0.0);
        figures.are_columns && counts && is_long && !is_pattern
            || are_codes
                && (counts || figures.are_columns)
                && figures.stands_apart(line, others, if counts { 2.0 } else { 10.0 })
    }
}
