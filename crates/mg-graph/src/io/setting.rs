//! One option for reading, as a value that each front end words for itself.

use std::fmt;

use super::format::Format;
use super::options::{Column, DecimalMark, ReadOptions};
use super::range::CellRange;
use crate::points::Metric;
use crate::{Amount, Duplicates};

/// One choice among the [`ReadOptions`], named like its field. It prints as the flag of `mgame`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Setting {
    Minimize,
    Maximize,
    Format(Format),
    Duplicates(Duplicates),
    SourceColumn(Column),
    TargetColumn(Column),
    WeightColumn(Column),
    Unweighted,
    NoPair(Amount),
    Header(bool),
    DecimalMark(DecimalMark),
    Encoding(String),
    Sheet(String),
    Range(CellRange),
    Skip(String),
    Keep(String),
    OutsideOptions(String),
    Capacities(String),
    Quantities(String),
    Coordinates(Vec<Column>),
    Metric(Metric),
    Side(Column),
    Within(Column),
    Caliper(Amount),
    Unit(Amount),
    SkipAbsent,
    UnlistedPlayers(usize),
}

impl Setting {
    /// Makes this choice.
    pub fn apply(&self, options: &mut ReadOptions) {
        match self.clone() {
            Self::Minimize => (options.minimize, options.maximize) = (true, false),
            Self::Maximize => (options.minimize, options.maximize) = (false, true),
            Self::Format(format) => options.format = Some(format),
            Self::Duplicates(rule) => options.duplicates = Some(rule),
            Self::SourceColumn(column) => options.source_column = Some(column),
            Self::TargetColumn(column) => options.target_column = Some(column),
            Self::WeightColumn(column) => options.weight_column = Some(column),
            Self::Unweighted => options.unweighted = true,
            Self::NoPair(weight) => options.no_pair = Some(weight),
            Self::Header(is_there) => options.header = Some(is_there),
            Self::DecimalMark(mark) => options.decimal_mark = Some(mark),
            Self::Encoding(label) => options.encoding = Some(label),
            Self::Sheet(name) => options.sheet = Some(name),
            Self::Range(range) => options.range = Some(range),
            Self::Skip(name) => options.skip.push(name),
            Self::Keep(name) => options.keep.push(name),
            Self::OutsideOptions(name) => options.outside_options.push(name),
            Self::Capacities(name) => options.capacities.push(name),
            Self::Quantities(name) => options.quantities.push(name),
            Self::Coordinates(columns) => options.coordinates = columns,
            Self::Metric(metric) => options.metric = Some(metric),
            Self::Side(column) => options.side = Some(column),
            Self::Within(column) => options.within.push(column),
            Self::Caliper(weight) => options.caliper = Some(weight),
            Self::Unit(unit) => options.unit = Some(unit),
            Self::SkipAbsent => options.skip_absent = true,
            Self::UnlistedPlayers(count) => options.unlisted_players = Some(count),
        }
    }

    /// Those of the options that only points have.
    pub(super) fn of_points(options: &ReadOptions) -> impl Iterator<Item = Self> {
        let given = [
            Some(&options.coordinates).filter(|all| !all.is_empty()).cloned().map(Self::Coordinates),
            options.metric.map(Self::Metric),
            options.side.clone().map(Self::Side),
            options.within.first().cloned().map(Self::Within),
            options.unit.clone().map(Self::Unit),
            options.caliper.clone().map(Self::Caliper),
        ];
        given.into_iter().flatten()
    }

    /// The name of its flag without the dashes in front, and the flag's value if it takes one.
    pub fn parts(&self) -> (&'static str, Option<String>) {
        let (name, value) = match self {
            Self::Minimize => return ("minimize", None),
            Self::Maximize => return ("maximize", None),
            Self::Unweighted => return ("unweighted", None),
            Self::SkipAbsent => return ("skip-absent", None),
            Self::Format(format) => ("input-format", format.to_string()),
            Self::Duplicates(rule) => ("duplicates", format!("{rule:?}").to_lowercase()),
            Self::SourceColumn(column) => ("source-column", column.to_string()),
            Self::TargetColumn(column) => ("target-column", column.to_string()),
            Self::WeightColumn(column) => ("weight-column", column.to_string()),
            Self::NoPair(weight) => ("no-pair", weight.to_string()),
            Self::Header(is_there) => ("header", if *is_there { "yes" } else { "no" }.to_owned()),
            Self::DecimalMark(mark) => ("decimal-mark", format!("{mark:?}").to_lowercase()),
            Self::Encoding(label) => ("encoding", label.clone()),
            Self::Sheet(name) => ("sheet", name.clone()),
            Self::Range(range) => ("range", range.to_string()),
            Self::Skip(name) => ("skip", name.clone()),
            Self::Keep(name) => ("keep", name.clone()),
            Self::OutsideOptions(name) => ("outside-options", name.clone()),
            Self::Capacities(name) => ("capacities", name.clone()),
            Self::Quantities(name) => ("quantities", name.clone()),
            Self::Coordinates(all) => {
                ("coordinates", Vec::from_iter(all.iter().map(Column::to_string)).join(","))
            }
            Self::Metric(metric) => ("metric", metric.to_string()),
            Self::Side(column) => ("side", column.to_string()),
            Self::Within(column) => ("within", column.to_string()),
            Self::Caliper(weight) => {
                ("caliper", weight.exact_decimal().unwrap_or_else(|| weight.to_string()))
            }
            Self::Unit(unit) => ("unit", unit.exact_decimal().unwrap_or_else(|| unit.to_string())),
            Self::UnlistedPlayers(count) => ("unlisted-players", count.to_string()),
        };
        (name, Some(value))
    }

    /// The arguments of `mgame` that make this choice.
    pub fn arguments(&self) -> Vec<String> {
        match self.parts() {
            (name, Some(value)) if value.starts_with('-') => vec![format!("--{name}={value}")],
            (name, value) => std::iter::once(format!("--{name}")).chain(value).collect(),
        }
    }

    /// Several of them, as they are typed after `mgame`.
    pub fn flags(settings: &[Self]) -> String {
        Vec::from_iter(settings.iter().map(Self::to_string)).join(" ")
    }
}

/// It is quoted so that a shell passes it on as it is.
impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = |c: char| c.is_alphanumeric() || "-_.,:/=".contains(c);
        let for_shell = |word: String| match word {
            _ if !word.is_empty() && word.chars().all(is_plain) => word,
            _ if word.contains(['"', '$', '`', '\\', '!']) => format!("'{}'", word.replace('\'', r"'\''")),
            _ => format!("\"{word}\""),
        };
        f.write_str(&Vec::from_iter(self.arguments().into_iter().map(for_shell)).join(" "))
    }
}
