//! An answer's table in HTML.

use mg_graph::Amount;

use super::markup::escape;
use crate::answer::{Answer, Style, Table, Value, text};

/// One that needs no style or script.
pub(super) fn plain(table: &Table, answer: &Answer) -> String {
    let headings = answer.headings_of(table).iter().map(|it| format!("<th>{}</th>", escape(it))).collect();
    let cell = |value| format!("<td>{}</td>", escape(&text::cell(value, answer)));
    framed(headings, table.rows.iter().map(|row| row.iter().map(cell).collect()))
}

/// One for the page's script and style. If it has ranges, it shows them as bars too.
pub(super) fn sortable(table: &Table, answer: &Answer) -> String {
    let orders = Vec::from_iter((0..table.columns.len()).map(|column| sorted_numbers(table, column)));
    let heading = |(heading, order): (&String, &Vec<Amount>)| {
        let class = if order.is_empty() { "" } else { " class=\"amount\"" };
        format!("<th scope=\"col\"{class}><button>{}</button></th>", escape(heading))
    };
    // Amounts carry their rank, so that the browser sorts them exactly.
    let cell = |(value, order): (&Value, &Vec<Amount>)| {
        let rank = number(value).map(|amount| order.partition_point(|other| *other < amount));
        let rank = rank.map_or_else(String::new, |rank| format!(" class=\"amount\" data-rank=\"{rank}\""));
        format!("<td{rank}>{}</td>", escape(&text::cell(value, answer)))
    };
    let bars = Bars::of(table, &orders);
    // A bar stands right after its payoff, where a phone still shows it.
    let with_bar = |mut cells: Vec<String>, bar: Option<String>| {
        if let (Some(bars), Some(bar)) = (&bars, bar) {
            cells.insert(bars.columns[1] + 1, bar);
        }
        cells.concat()
    };
    let headings = answer.headings_of(table).iter().zip(&orders).map(heading).collect();
    let row = |row: &Vec<Value>| {
        with_bar(row.iter().zip(&orders).map(cell).collect(), bars.as_ref().and_then(|it| it.cell(row)))
    };
    framed(with_bar(headings, bars.as_ref().map(|it| it.heading(answer))), table.rows.iter().map(row))
}

fn framed(headings: String, rows: impl Iterator<Item = String>) -> String {
    let rows: String = rows.map(|cells| format!("<tr>{cells}</tr>\n")).collect();
    format!("<table>\n<thead><tr>{headings}</tr></thead>\n<tbody>\n{rows}</tbody>\n</table>\n")
}

fn number(value: &Value) -> Option<Amount> {
    match value {
        Value::Amount(amount) | Value::Rough(amount) => Some(amount.clone()),
        Value::Count(count) => Some((*count).into()),
        _ => None,
    }
}

fn sorted_numbers(table: &Table, column: usize) -> Vec<Amount> {
    let mut numbers = Vec::from_iter(table.rows.iter().filter_map(|row| number(&row[column])));
    numbers.sort_unstable();
    numbers
}

/// Each player's range in the core with its payoff on it, all on one scale.
struct Bars {
    /// Those of the least, the payoff and the greatest.
    columns: [usize; 3],
    ends: [Amount; 2],
}

impl Bars {
    fn of(table: &Table, orders: &[Vec<Amount>]) -> Option<Self> {
        let columns = [table.column("least")?, table.column("payoff")?, table.column("greatest")?];
        let ends =
            [orders[columns[0]].first()?.clone().min(Amount::ZERO), orders[columns[2]].last()?.clone()];
        (ends[0] < ends[1]).then_some(Self { columns, ends })
    }

    fn heading(&self, answer: &Answer) -> String {
        let [low, high] = self.ends.each_ref().map(|end| Style::label(end, answer.notation));
        format!("<th scope=\"col\" class=\"scale\"><div><span>{low}</span> <span>{high}</span></div></th>")
    }

    fn cell(&self, row: &[Value]) -> Option<String> {
        let [low, high] = &self.ends;
        let percent = |column: usize| Some(100.0 * ((number(&row[column])? - low) / (high - low)).to_f64());
        let [least, payoff, greatest] = self.columns.map(percent);
        Some(format!(
            "<td><div class=\"bar\"><i style=\"left:{:.1}%;width:{:.1}%\"></i><b style=\"left:{:.1}%\"></b></div></td>",
            least?,
            greatest? - least?,
            payoff?
        ))
    }
}
