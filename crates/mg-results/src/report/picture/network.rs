//! A scene as points and lines.

use super::scene::{Scene, Tie};
use super::svg::{self, BLOCKING, CYCLE, FAINT, IDLE, INK, MATCHED, PAYOFF};
use super::{Drawn, layout};

const LEGEND_HEIGHT: f64 = 34.0;

/// With more pairs than this, only the matched ones show their weight.
const MOST_WEIGHTS: usize = 30;

/// One way of drawing a pair. A pair gets every stroke that applies to it, in this order.
struct Stroke {
    meaning: &'static str,
    colour: &'static str,
    looks: &'static str,
    applies: fn(&Tie) -> bool,
}

const STROKES: [Stroke; 4] = [
    Stroke {
        meaning: "odd cycle",
        colour: CYCLE,
        looks: r#"stroke-width="13" stroke-linecap="round""#,
        applies: |tie| tie.is_on_cycle,
    },
    Stroke {
        meaning: "other pair",
        colour: IDLE,
        looks: r#"stroke-width="1.2""#,
        applies: |tie| !tie.is_matched && !tie.is_blocking,
    },
    Stroke {
        meaning: "pairs up",
        colour: MATCHED,
        looks: r#"stroke-width="5""#,
        applies: |tie| tie.is_matched,
    },
    Stroke {
        meaning: "blocks the split",
        colour: BLOCKING,
        looks: r#"stroke-width="2" stroke-dasharray="6 4""#,
        applies: |tie| tie.is_blocking,
    },
];

pub(super) fn render(drawn: &Drawn, scene: &Scene) -> String {
    let label = |&player| {
        [
            svg::shortened(drawn.name(player)),
            drawn.payoff(player).map_or_else(String::new, |it| drawn.label(it)),
        ]
    };
    let labels = Vec::from_iter(scene.players.iter().map(label));
    let widths = Vec::from_iter(labels.iter().map(|[name, payoff]| svg::width_of([name, payoff, "..."])));
    let (points, [width, height]) = layout::place(scene, &widths);
    let (mut body, legend_width) = legend(drawn, scene, height + LEGEND_HEIGHT / 2.0);
    let size = [width.max(legend_width), height + LEGEND_HEIGHT];
    body +=
        &format!("<g transform=\"translate({:.0} 0)\" text-anchor=\"middle\">\n", (size[0] - width) / 2.0);
    for Stroke { colour, looks, applies, .. } in &STROKES {
        for tie in scene.ties.iter().filter(|tie| applies(tie)) {
            body += &svg::line(tie.ends.map(|end| points[end]), colour, looks, &drawn.hint(tie.edge));
        }
    }
    for tie in scene.ties.iter().filter(|tie| tie.is_matched || scene.ties.len() <= MOST_WEIGHTS) {
        let [a, b] = tie.ends.map(|end| points[end]);
        // Off centre, as pairs tend to cross in the middle.
        let along = if tie.is_idle() { 0.27 } else { 0.5 };
        let [x, y] = [0, 1].map(|axis| a[axis] + along * (b[axis] - a[axis]));
        let weight = drawn.label(&drawn.weight(tie.edge));
        let width = 6.0 + 6.2 * weight.len() as f64;
        body += &svg::rectangle([x - width / 2.0, y - 7.0], [width, 14.0], r##"rx="4" fill="#fff""##);
        body +=
            &svg::rimmed([x, y + 4.0], &weight, &format!(r#"{FAINT} font-size="11" font-style="italic""#));
    }
    for ((&player, &[x, y]), [name, payoff]) in scene.players.iter().zip(&points).zip(&labels) {
        let fill = if drawn.partners[player.index()].is_some() { MATCHED } else { "#fff" };
        let mut hint = drawn.name(player).to_owned();
        hint.extend(drawn.payoff(player).map(|payoff| {
            format!(" {} {}", if drawn.has_costs { "pays" } else { "gets" }, drawn.show(payoff))
        }));
        body += &svg::circle(
            [x, y],
            &format!(r##"r="7" fill="{fill}" stroke="#1c2430" stroke-width="1.5""##),
            &hint,
        );
        body += &svg::rimmed([x, y - 13.0], name, &format!(r#"{INK} font-weight="bold""#));
        body += &svg::rimmed([x, y + 22.0], payoff, PAYOFF);
    }
    let payoffs = drawn.split.as_ref().map(|_| format!(" and the {}", drawn.split_noun("payoffs")));
    let title =
        format!("The pairs{}. {}", payoffs.unwrap_or_default(), scene.caption.as_deref().unwrap_or_default());
    svg::frame(size, title.trim_end(), &(body + "</g>\n"))
}

/// The strokes in use, and how wide they stand.
fn legend(drawn: &Drawn, scene: &Scene, y: f64) -> (String, f64) {
    let (mut body, mut x) = (String::new(), 18.0);
    for stroke in STROKES.iter().rev().filter(|stroke| scene.ties.iter().any(stroke.applies)) {
        body += &svg::line([[x, y], [x + 26.0, y]], stroke.colour, stroke.looks, "");
        let meaning = stroke.meaning.replace("split", &drawn.split_noun("split"));
        body += &svg::text([x + 38.0, y + 4.0], &meaning, FAINT);
        x += 58.0 + 6.2 * meaning.len() as f64;
    }
    match drawn.split {
        Some(_) => (body + &svg::text([x, y + 4.0], &drawn.split_noun("payoff"), PAYOFF), x + 80.0),
        None => (body, x),
    }
}
