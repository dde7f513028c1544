//! What a table calls its sides and its weights.

use crate::Meaning;
use crate::io::formats::table::layout::{Layout, List, Shape, Weights};
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::headings::plain_ends;
use crate::io::plumbing::vocabulary::{names_ranks, names_role, names_weight};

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
        (Shape::Matrix(_), &[corner]) if names_weight(corner) && !is_of_sides(corner) => (["", ""], corner),
        (Shape::Matrix(_), &[corner]) => (corner.split_once(['\\', '/']).unwrap_or((corner, "")).into(), ""),
        (Shape::Choices(_), &[chooser]) if collector.sides.is_some() => ([chooser, "choice"], "rank"),
        (Shape::Choices(_), _) => (["", ""], "sum of ranks"),
        _ => return,
    };
    // Outside a market either player may stand first, so a heading such as `mentor` would mislead.
    if collector.sides.is_some() || plain_ends(ends.into_iter()).is_some() {
        collector.wording.ends = ends.map(word);
    }
    collector.wording.weight = word(weight);
    if names_ranks(weight) && collector.wording.meaning == Meaning::Amounts {
        collector.wording.meaning = Meaning::Ranks;
    }
}

fn is_of_sides(corner: &str) -> bool {
    corner.split_once(['\\', '/']).is_some_and(|(rows, columns)| names_role(rows) && names_role(columns))
}

/// pandas numbers the columns that have no heading.
fn word(heading: &str) -> Option<String> {
    let heading = heading.trim();
    (heading.contains(char::is_alphabetic) && !heading.starts_with("Unnamed: ")).then(|| heading.to_owned())
}
