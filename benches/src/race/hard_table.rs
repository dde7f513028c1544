//! The races on hard families at a glance, as a table in Markdown.

use super::problems::Problem;

/// The default algorithm on one question about one family. A figure is infinite if the full size was stopped, and
/// `None` if what it is divided by is missing.
pub struct Cell {
    pub family: String,
    pub problem: Problem,
    /// To the yardstick.
    pub ratio: Option<f64>,
    /// From a quarter of the edges.
    pub growth: Option<f64>,
}

pub fn print(cells: &[Cell]) {
    let (families, problems) = (distinct(cells, |cell| &cell.family), distinct(cells, |cell| &cell.problem));
    let row = |head: &str, text: &dyn Fn(Problem) -> String| {
        println!(
            "| {head} | {} |",
            Vec::from_iter(problems.iter().map(|&&problem| text(problem))).join(" | ")
        );
    };
    println!("times the yardstick, and in brackets the growth from a quarter of the edges:");
    row("family", &|problem| format!("`{problem}`"));
    row("---", &|_| "---".to_owned());
    for family in families {
        row(family, &|problem| {
            let cell = cells.iter().find(|cell| cell.family == *family && cell.problem == problem);
            let shown =
                |figure: Option<f64>, places| figure.map_or("?".to_owned(), |it| format!("{it:.places$}"));
            cell.map_or(String::new(), |cell| format!("{} ({})", shown(cell.ratio, 2), shown(cell.growth, 1)))
        });
    }
}

/// In the order in which they first appear.
fn distinct<T: PartialEq>(cells: &[Cell], of: fn(&Cell) -> &T) -> Vec<&T> {
    let mut seen = Vec::new();
    for key in cells.iter().map(of) {
        if !seen.contains(&key) {
            seen.push(key);
        }
    }
    seen
}
