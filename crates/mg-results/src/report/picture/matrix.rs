//! A game as its matrix, with the cells of the pairs marked.

use std::collections::HashSet;

use mg_graph::{Amount, Edge, Player};

use super::Drawn;
use super::svg::{self, BLOCKING, FAINT, INK, MATCHED, PAYOFF, Point};

/// From the worst weights to the best.
const SHADES: [&str; 4] = ["#f6f7f9", "#ebeff5", "#dce5f2", "#c6d6ee"];
const ROW: f64 = 21.0;
const MARGIN: f64 = 8.0;
const LEVEL_WIDTH: f64 = 540.0;

/// A cell's number has at most so many characters, unless it is whole.
const LONGEST_NUMBER: usize = 5;

pub(super) fn render(drawn: &Drawn, rows: &[Player], columns: &[Player]) -> String {
    let names = |players: &[Player]| Vec::from_iter(players.iter().map(|&it| svg::shortened(drawn.name(it))));
    let payoffs = |players: &[Player]| {
        Vec::from_iter(players.iter().filter_map(|&it| drawn.payoff(it)).map(|it| brief(drawn, it)))
    };
    // Outside a market, the rows already have every player's payoff.
    let (row_payoffs, column_payoffs) =
        (payoffs(rows), if rows == columns { Vec::new() } else { payoffs(columns) });
    let (row_names, column_names) = (names(rows), names(columns));
    let numbers = drawn.edges().map(|edge| brief(drawn, &drawn.weight(edge)));
    let narrowest = 0.9 * svg::width_of(numbers.chain(column_payoffs.clone())).max(20.0) + 6.0;
    // A few names stand level over wider cells, and more stand aslant.
    let level = svg::width_of(&column_names) + 10.0;
    let is_level = level <= narrowest || level * columns.len() as f64 <= LEVEL_WIDTH;
    let step = if is_level { level.max(narrowest) } else { narrowest };
    let (height_of_names, overhang) =
        if is_level { (ROW, 0.0) } else { (0.85 * level + 8.0, 0.55 * level - step / 2.0) };
    let corner = [svg::width_of(&row_names) + 2.0 * MARGIN, MARGIN + ROW + height_of_names];
    let place = |row: usize, column: usize| [corner[0] + step * column as f64, corner[1] + ROW * row as f64];
    let [right, bottom] = place(rows.len(), columns.len());

    let mut body = svg::text([MARGIN, MARGIN + 10.0], &heading(drawn), FAINT);
    for (at, name) in row_names.iter().enumerate() {
        let y = place(at, 0)[1] + 15.0;
        body += &svg::text([corner[0] - MARGIN, y], name, &format!("{INK} text-anchor=\"end\""));
        body.extend(
            row_payoffs
                .get(at)
                .map(|payoff| svg::text([right + MARGIN, y], payoff, &format!("{PAYOFF} font-size=\"12\""))),
        );
    }
    for (at, name) in column_names.iter().enumerate() {
        let [x, y] = [place(0, at)[0] + step / 2.0, corner[1] - 6.0];
        let stance = if is_level {
            "text-anchor=\"middle\"".to_owned()
        } else {
            format!("transform=\"rotate(-58 {x:.1} {y:.1})\"")
        };
        body += &svg::text([x, y], name, &format!("{INK} {stance}"));
        let looks = format!("{PAYOFF} font-size=\"12\" text-anchor=\"middle\"");
        body.extend(column_payoffs.get(at).map(|payoff| svg::text([x, bottom + 15.0], payoff, &looks)));
    }
    body += &cells(drawn, [rows, columns], step, place);
    let legend_top = bottom + if column_payoffs.is_empty() { 0.0 } else { ROW } + 14.0;
    let (legend, legend_width) = legend(drawn, legend_top);
    let width = (right + MARGIN + (svg::width_of(&row_payoffs) + MARGIN).max(overhang)).max(legend_width);
    let width = width.max(2.0 * MARGIN + 0.9 * svg::width_of([heading(drawn)]));
    svg::frame([width, legend_top + ROW], "The weights, with the pairs marked.", &(body + &legend))
}

fn heading(drawn: &Drawn) -> String {
    let [rows, columns, weight] = ["u", "v", "weight"].map(|key| svg::shortened(&drawn.headings.of_key(key)));
    format!("Rows: {rows}. Columns: {columns}. Cells: {weight}.")
}

fn cells(
    drawn: &Drawn,
    [rows, columns]: [&[Player]; 2],
    step: f64,
    place: impl Fn(usize, usize) -> Point,
) -> String {
    let blocking: HashSet<Edge> = drawn.blocking_pairs.iter().map(|it| it.0).collect();
    let mut gains = Vec::from_iter(drawn.edges().map(|edge| drawn.gain(edge)));
    gains.sort_unstable();
    gains.dedup();
    let mut body = "<g text-anchor=\"middle\" font-size=\"12\">\n".to_owned();
    for (row, &u) in rows.iter().enumerate() {
        for (column, edge) in
            columns.iter().enumerate().filter_map(|(at, &v)| Some((at, drawn.game.edge(u, v)?)))
        {
            let ([x, y], gain) = (place(row, column), drawn.gain(edge));
            let shade = SHADES[(SHADES.len() * gains.partition_point(|it| *it <= gain) - 1) / gains.len()];
            let (fill, ink) = match drawn.is_formed[edge.index()] {
                true => (MATCHED, r##"fill="#fff" font-weight="bold""##),
                false => (shade, FAINT),
            };
            let rim = if blocking.contains(&edge) { BLOCKING } else { "none" };
            body += &format!(
                "<g>{}{}{}</g>",
                svg::title(&drawn.hint(edge)),
                svg::rectangle(
                    [x + 0.5, y + 0.5],
                    [step - 1.0, ROW - 1.0],
                    &format!("fill=\"{fill}\" stroke=\"{rim}\"")
                ),
                svg::text([x + step / 2.0, y + 15.0], &brief(drawn, &drawn.weight(edge)), ink)
            );
        }
    }
    body + "</g>\n"
}

/// About three digits. The tables and the hints have more.
fn brief(drawn: &Drawn, amount: &Amount) -> String {
    let (label, float) = (drawn.label(amount), amount.to_f64());
    match float.abs() {
        size if label.len() <= LONGEST_NUMBER || !size.is_normal() => label,
        100.0..1e7 => format!("{amount:.0}"),
        10.0..100.0 => format!("{amount:.1}"),
        1.0..10.0 => format!("{amount:.2}"),
        0.01..1.0 => format!("{amount:.3}"),
        _ => format!("{float:.1e}"),
    }
}

/// It stands below `top`, and this is how wide.
fn legend(drawn: &Drawn, top: f64) -> (String, f64) {
    let mut keys = vec![(format!("fill=\"{MATCHED}\""), "pairs up".to_owned())];
    keys.push((format!("fill=\"{}\"", SHADES[SHADES.len() - 1]), "darker is better".to_owned()));
    if !drawn.blocking_pairs.is_empty() {
        keys.push((
            format!("fill=\"#fff\" stroke=\"{BLOCKING}\""),
            format!("blocks the {}", drawn.split_noun("split")),
        ));
    }
    let (mut body, mut x) = (String::new(), MARGIN);
    for (looks, meaning) in keys {
        body += &(svg::rectangle([x, top], [14.0, 14.0], &looks)
            + &svg::text([x + 20.0, top + 12.0], &meaning, FAINT));
        x += 34.0 + 6.2 * meaning.len() as f64;
    }
    match drawn.split {
        Some(_) => (body + &svg::text([x, top + 12.0], &drawn.split_noun("payoff"), PAYOFF), x + 72.0),
        None => (body, x),
    }
}
