//! Choosing the weight among an edge's columns or attributes.

use super::headings::{is_id, weight_rank};
use super::text::listed;
use super::vocabulary::{names_bookkeeping, names_time, names_weight, names_worth, says_costs};
use super::words::same_name;
use crate::io::{Column, ReadError, ReadOptions, Setting};

/// A column or an attribute that could be the weight.
pub(in crate::io) struct Candidate<'a> {
    pub name: &'a str,
    /// What an option calls it.
    pub column: Column,
    /// Whether any of its values is a number.
    pub is_numeric: bool,
}

impl<'a> Candidate<'a> {
    pub(in crate::io) fn attribute(name: &'a str, is_numeric: bool) -> Self {
        // networkx numbers the edges between two nodes by their `key`.
        Self { name, column: Column::Name(name.to_owned()), is_numeric: is_numeric && name != "key" }
    }
}

/// The place of the attribute that the options name, or else as [`choose`].
pub(in crate::io) fn choose_attribute(
    candidates: &[Candidate],
    options: &ReadOptions,
) -> Result<Option<usize>, ReadError> {
    let Some(column) = options.weight_column.as_ref().filter(|_| !options.unweighted) else {
        return choose(candidates, options);
    };
    let (names, typed) = (|| candidates.iter().map(|it| it.name), column.to_string());
    let place =
        names().position(|name| name == typed).or_else(|| names().position(|name| same_name(name, &typed)));
    place.map(Some).ok_or_else(|| {
        let known = if candidates.is_empty() { "none".to_owned() } else { listed(names()) };
        let cause = format!("is not an attribute of the edges, which have {known}");
        ReadError::of_given(Setting::WeightColumn(column.clone()), cause)
    })
}

/// The weight's place among the candidates, or none for unit weights.
///
/// It is the one headed `weight`; else the only one named for the direction that was given; else the one headed `value`,
/// `score` or `w`; else the only one with numbers that are no IDs.
pub(in crate::io) fn choose(
    candidates: &[Candidate],
    options: &ReadOptions,
) -> Result<Option<usize>, ReadError> {
    let ranked = |rank| move |it: &Candidate| weight_rank(it.name) == Some(rank);
    let is_possible = |it: &Candidate| it.is_numeric && !is_id(it.name) || weight_rank(it.name).is_some();
    let all = |test: &dyn Fn(&Candidate) -> bool| {
        Vec::from_iter(
            (0..candidates.len()).filter(|&it| is_possible(&candidates[it]) && test(&candidates[it])),
        )
    };
    let is_directed = |it: &Candidate| match options.minimize {
        true => says_costs(it.name) == Some(true) || names_time(it.name),
        false => options.maximize && names_worth(it.name),
    };
    let [weights, directed, values] = [all(&ranked(0)), all(&is_directed), all(&ranked(1))];
    let rivals = match (&weights[..], &directed[..], &values[..]) {
        _ if options.unweighted => return Ok(None),
        ([_, ..], ..) if options.minimize => [weights, directed].concat(),
        ([_, ..], ..) => weights,
        (_, [_], _) => directed,
        (.., [_]) => all(&|it| names_weight(it.name)),
        _ if all(&|it| names_weight(it.name)).is_empty() => all(&|_| true),
        _ => all(&|it| !names_bookkeeping(it.name)),
    };
    let cause = match rivals[..] {
        [] => return Ok(None),
        [only] if is_directed(&candidates[only]) || !names_bookkeeping(candidates[only].name) => {
            return Ok(Some(only));
        }
        [only] => format!("{} may be the weight, or something else", listed([candidates[only].name])),
        _ => format!("any of {} could be the weight", listed(rivals.iter().map(|&it| candidates[it].name))),
    };
    Err(doubt(&cause, rivals.iter().map(|&it| candidates[it].column.clone())))
}

/// The refusal that offers each of these columns as the weight, or none.
pub(in crate::io) fn doubt(cause: &str, columns: impl Iterator<Item = Column>) -> ReadError {
    let as_weight = |doubt: ReadError, column| doubt.cure([Setting::WeightColumn(column)], "");
    columns
        .take(8)
        .fold(ReadError::ambiguous(cause), as_weight)
        .cure([Setting::Unweighted], "if each pair earns 1")
}
