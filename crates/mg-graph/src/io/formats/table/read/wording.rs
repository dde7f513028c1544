//! What a table calls its sides and its weights.

use crate::Meaning;
use crate::io::formats::table::layout::{Layout, List, Shape, Weights};
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::headings::plain_ends;
use crate::io::plumbing::vocabulary::{
    attribute_in, names_corner, names_ranks, names_role, names_time, names_weight, speaks_of_ranks,
};

/// `headings` are those of the columns of names, the first side's first. The table has been read.
pub(super) fn take(layout: &Layout, headings: &[&str], collector: &mut Collector) {
    let (ends, weight) = match (&layout.shape, headings) {
        (Shape::List(List { weights, .. }), &[first, second]) => {
            let weight = match weights {
                &Weights::Column(column) => layout.heading(column),
                Weights::Attributes(_, Some(key)) => key,
                _ => "",
            };
            ([first, second], weight)
        }
        (Shape::Matrix(_), &[corner]) => of_corner(corner),
        (Shape::Choices(_), &[chooser]) if collector.sides.is_some() => ([chooser, "choice"], "rank"),
        (Shape::Choices(_), _) => (["", ""], "sum of ranks"),
        _ => return,
    };
    // Outside a market either player may stand first, so a heading such as `mentor` would mislead.
    if collector.sides.is_some() || plain_ends(ends.into_iter()).is_some() {
        collector.wording.ends = ends.map(word);
    }
    collector.wording.weight = word(weight);
    match collector.wording.meaning {
        Meaning::Amounts if names_ranks(weight) => collector.wording.meaning = Meaning::Ranks,
        // Hours of 1, 2 and 3 only look like ranks.
        Meaning::Ranks if names_amounts(weight) && !speaks_of_ranks(weight) => {
            collector.wording.meaning = Meaning::Amounts;
        }
        _ => {}
    }
}

/// The headings of the sides and of the weights, from such as `Mentor`, `Mentor\Mentee`, `Price` or `EUR/h`.
fn of_corner(corner: &str) -> ([&str; 2], &str) {
    let is_of_sides = |&(rows, columns): &(&str, &str)| names_role(rows) || names_role(columns);
    let (rows, columns) = corner
        .split_once('\\')
        .or_else(|| corner.split_once('/').filter(is_of_sides))
        .unwrap_or((corner, ""));
    let is_weight = |part: &&str| part.contains('/') || names_amounts(part) && !names_corner(part);
    let ends = [rows, columns].map(|part| if is_weight(&part) { "" } else { part });
    (ends, [rows, columns].into_iter().find(is_weight).unwrap_or_default())
}

fn names_amounts(heading: &str) -> bool {
    names_weight(heading) || names_time(heading) || attribute_in(heading).is_some()
}

/// pandas numbers the columns that have no heading.
fn word(heading: &str) -> Option<String> {
    let heading = heading.trim();
    (heading.contains(char::is_alphabetic) && !heading.starts_with("Unnamed: ")).then(|| heading.to_owned())
}
