//! The pairs as two columns of names, with partners level.

use std::collections::{HashMap, HashSet};

use mg_graph::{Amount, Edge, Player};

use super::svg::{self, FAINT, INK, MATCHED};
use super::{Drawn, Picture, Space};

const ROW: f64 = 20.0;
const MARGIN: f64 = 8.0;
const GAP: f64 = 130.0;
const LEGEND: &str = "has its best partner";

pub(super) fn render(drawn: &Drawn, space: Space) -> Picture {
    let mut pairs = drawn.formed.clone();
    // Those with several partners are named once for them all.
    let count = |end: usize| pairs.iter().map(|&it| drawn.game.pair(it)[end]).collect::<HashSet<_>>().len();
    let hubs = usize::from(count(1) < count(0));
    pairs.sort_by_key(|&edge| drawn.game.pair(edge)[hubs]);
    let caption = (pairs.len() > space.whole_pairs).then(|| {
        pairs.truncate(space.first_pairs);
        format!("The first {} of {} pairs are drawn.", pairs.len(), drawn.formed.len())
    });
    let names = |end: usize| {
        svg::width_of(pairs.iter().map(|&it| svg::shortened(drawn.name(drawn.game.pair(it)[end]))))
    };
    let headings = ["u", "v"].map(|key| svg::shortened(&drawn.headings.of_key(key)));
    let widths = [0, 1].map(|end| names(end).max(svg::width_of([&headings[end]])));
    let panel =
        Panel { drawn, hubs, headings, widths, best: best_gains(drawn, &pairs), note: caption.as_deref() };
    // A player's pairs stay in one panel, if they fit one.
    let runs = pairs.chunk_by(|&a, &b| drawn.game.pair(a)[hubs] == drawn.game.pair(b)[hubs]);
    let (mut svgs, mut rows) = (Vec::new(), Vec::new());
    for run in runs.flat_map(|run| run.chunks(space.panel_pairs)) {
        if rows.len() + run.len() > space.panel_pairs {
            svgs.push(panel.render(&std::mem::take(&mut rows)));
        }
        rows.extend(run);
    }
    svgs.push(panel.render(&rows));
    Picture { svgs, caption }
}

/// The most that each player of these pairs could gain in any.
fn best_gains(drawn: &Drawn, pairs: &[Edge]) -> HashMap<Player, Amount> {
    let own = pairs.iter().flat_map(|&edge| drawn.game.pair(edge).map(|end| (end, drawn.gain(edge))));
    let mut best = HashMap::from_iter(own);
    for edge in drawn.edges() {
        for end in drawn.game.pair(edge) {
            best.entry(end).and_modify(|gain: &mut Amount| *gain = drawn.gain(edge).max(gain.clone()));
        }
    }
    best
}

struct Panel<'a> {
    drawn: &'a Drawn<'a>,
    /// The end of the pairs that they are grouped by.
    hubs: usize,
    headings: [String; 2],
    /// Those of the names.
    widths: [f64; 2],
    best: HashMap<Player, Amount>,
    note: Option<&'a str>,
}

impl Panel<'_> {
    fn render(&self, pairs: &[Edge]) -> String {
        let (drawn, left) = (self.drawn, self.widths[0] + 2.0 * MARGIN + 4.0);
        let (dots, level) = ([left, left + GAP], |row: f64| MARGIN + ROW * (row + 1.6));
        let name = |end: usize, y: f64, name: &str, looks: &str| {
            let (shift, anchor) = [(-10.0, "end"), (10.0, "start")][end];
            svg::text([dots[end] + shift, y + 4.0], name, &format!("{looks} text-anchor=\"{anchor}\""))
        };
        let mut body: String = (0..2).map(|end| name(end, level(-1.1), &self.headings[end], FAINT)).collect();
        let weight = svg::shortened(&drawn.headings.of_key("weight"));
        body += &svg::text(
            [left + GAP / 2.0, level(-1.1) + 4.0],
            &weight,
            &format!("{FAINT} text-anchor=\"middle\""),
        );
        let (hubs, others, mut row) = (self.hubs, 1 - self.hubs, 0.0);
        for run in pairs.chunk_by(|&a, &b| drawn.game.pair(a)[hubs] == drawn.game.pair(b)[hubs]) {
            let (hub, middle) = (drawn.game.pair(run[0])[hubs], level(row + (run.len() - 1) as f64 / 2.0));
            for &edge in run {
                let (other, y) = (drawn.game.pair(edge)[others], level(row));
                // Lines stay level until past their weight, and only then meet.
                let (bend, looks) =
                    ([dots[others] + 0.7 * (dots[hubs] - dots[others]), y], r#"stroke-width="1.5""#);
                body += &svg::line([[dots[others], y], bend], MATCHED, looks, &drawn.hint(edge));
                body += &svg::line([bend, [dots[hubs], middle]], MATCHED, looks, "");
                let (label, along) =
                    (drawn.label(&drawn.weight(edge)), if run.len() > 1 { 0.38 } else { 0.5 });
                let (x, width) =
                    (dots[others] + along * (dots[hubs] - dots[others]), 0.9 * svg::width_of([&label]) + 6.0);
                body += &svg::rectangle([x - width / 2.0, y - 7.0], [width, 14.0], r##"fill="#fff""##);
                body += &svg::text(
                    [x, y + 4.0],
                    &label,
                    &format!("{FAINT} font-size=\"12\" text-anchor=\"middle\""),
                );
                body += &self.player([dots[others], y], other, &[edge]);
                body += &name(others, y, &svg::shortened(drawn.name(other)), INK);
                row += 1.0;
            }
            body += &self.player([dots[hubs], middle], hub, run);
            body += &name(hubs, middle, &svg::shortened(drawn.name(hub)), INK);
        }
        let y = level(row + 0.4);
        body += &(svg::circle([left, y], &dot(true), "") + &svg::text([left + 10.0, y + 4.0], LEGEND, FAINT));
        let size = [dots[1] + self.widths[1] + 2.0 * MARGIN + 4.0, y + 2.0 * MARGIN];
        svg::frame(size, format!("The pairs. {}", self.note.unwrap_or_default()).trim_end(), &body)
    }

    fn player(&self, at: svg::Point, player: Player, pairs: &[Edge]) -> String {
        let has_best = pairs.iter().any(|&edge| self.drawn.gain(edge) == self.best[&player]);
        svg::circle(at, &dot(has_best), self.drawn.name(player))
    }
}

fn dot(is_filled: bool) -> String {
    format!(
        r#"r="4" stroke="{MATCHED}" stroke-width="1.5" fill="{}""#,
        if is_filled { MATCHED } else { "#fff" }
    )
}
