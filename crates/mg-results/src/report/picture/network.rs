//! A scene as SVG. It uses attributes and no style sheet, so that converters to PDF keep its looks.

use mg_graph::Player;
use unicode_width::UnicodeWidthStr;

use super::layout::{self, Point};
use super::scene::{Scene, Tie};
use super::{Findings, Payoffs, escape};

pub(super) const MATCHED: &str = "#1f5fbf";
pub(super) const BLOCKING: &str = "#c8321e";
pub(super) const CYCLE: &str = "#ffd98a";
pub(super) const IDLE: &str = "#b9c0c9";

const LONGEST_NAME: usize = 22;
const CHARACTER_WIDTH: f64 = 7.4;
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
        meaning: "blocks the fair split",
        colour: BLOCKING,
        looks: r#"stroke-width="2" stroke-dasharray="6 4""#,
        applies: |tie| tie.is_blocking,
    },
];

pub(super) fn render(findings: &Findings, scene: &Scene) -> String {
    let labels: Vec<[String; 2]> = scene.players.iter().map(|&player| label(findings, player)).collect();
    let widths: Vec<f64> = labels
        .iter()
        .map(|[name, payoff]| CHARACTER_WIDTH * name.width().max(payoff.width()).max(3) as f64)
        .collect();
    let (points, [width, height]) = layout::place(findings, scene, &widths);
    let (legend, legend_width) = legend(findings, scene, height + LEGEND_HEIGHT / 2.0);
    let (full_width, full_height) = (width.max(legend_width), height + LEGEND_HEIGHT);
    let is_paid = findings.payoffs != Payoffs::Hidden;
    let title = findings.worded(if is_paid { "The pairs and the fair payoffs." } else { "The pairs." });
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {full_width:.0} {full_height:.0}\" width=\"{full_width:.0}\" \
         height=\"{full_height:.0}\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n\
         <title>{title} {}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{legend}\
         <g transform=\"translate({:.0} 0)\" text-anchor=\"middle\">\n",
        scene.caption.as_deref().unwrap_or_default(),
        (full_width - width) / 2.0,
    );
    for stroke in &STROKES {
        for tie in scene.ties.iter().filter(|tie| (stroke.applies)(tie)) {
            let [u, v] = findings.game.ends(tie.edge).map(|end| escape(findings.game.name(end)));
            let hint =
                format!("<title>{u} and {v} can earn {}</title>", findings.show(&findings.weight(tie.edge)));
            svg += &line(tie.ends.map(|end| points[end]), stroke, &hint);
        }
    }
    for tie in scene.ties.iter().filter(|tie| tie.is_matched || scene.ties.len() <= MOST_WEIGHTS) {
        let [a, b] = tie.ends.map(|end| points[end]);
        // Off centre, as pairs tend to cross in the middle.
        let along = if tie.is_idle() { 0.27 } else { 0.5 };
        let [x, y] = [0, 1].map(|axis| a[axis] + along * (b[axis] - a[axis]));
        let weight = findings.label(&findings.weight(tie.edge));
        let width = 6.0 + 6.2 * weight.len() as f64;
        let (left, top) = (x - width / 2.0, y - 7.0);
        svg += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"14\" rx=\"4\" fill=\"#fff\"/>\n"
        );
        svg += &text([x, y + 4.0], &weight, r##"fill="#4d5663" font-size="11" font-style="italic""##);
    }
    for ((&player, &[x, y]), [name, payoff]) in scene.players.iter().zip(&points).zip(&labels) {
        let fill = if findings.core.matching().mate(player).is_some() { MATCHED } else { "#fff" };
        let mut hint = escape(findings.game.name(player));
        if is_paid {
            hint += &format!(" gets {}", findings.show(&findings.payoff(player)));
        }
        svg += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"7\" fill=\"{fill}\" stroke=\"#1c2430\" stroke-width=\"1.5\"><title>{hint}</title></circle>\n"
        );
        svg += &text([x, y - 13.0], name, r##"fill="#1c2430" font-weight="bold""##);
        svg += &text([x, y + 22.0], payoff, r##"fill="#0b6b45""##);
    }
    svg + "</g>\n</svg>\n"
}

/// A player's name, cut short if it is long, and its payoff.
pub(super) fn label(findings: &Findings, player: Player) -> [String; 2] {
    let name = findings.game.name(player);
    let name = name
        .char_indices()
        .nth(LONGEST_NAME)
        .map_or(name.to_owned(), |(end, _)| format!("{}…", &name[..end]));
    let is_paid = findings.payoffs != Payoffs::Hidden;
    [name, if is_paid { findings.label(&findings.payoff(player)) } else { String::new() }]
}

fn line([[x1, y1], [x2, y2]]: [Point; 2], Stroke { colour, looks, .. }: &Stroke, hint: &str) -> String {
    format!(
        "<line x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\" stroke=\"{colour}\" {looks}>{hint}</line>\n"
    )
}

/// Text with a white rim, so that it can be read over lines.
fn text([x, y]: Point, content: &str, looks: &str) -> String {
    let rim = r##"stroke="#fff" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke""##;
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {looks} {rim}>{}</text>\n", escape(content))
}

/// The strokes in use, and how wide they stand.
fn legend(findings: &Findings, scene: &Scene, y: f64) -> (String, f64) {
    let (mut svg, mut x) = (String::new(), 18.0);
    for stroke in STROKES.iter().rev().filter(|stroke| scene.ties.iter().any(stroke.applies)) {
        svg += &line([[x, y], [x + 26.0, y]], stroke, "");
        let meaning = findings.worded(stroke.meaning);
        svg += &text([x + 38.0, y + 4.0], &meaning, r##"fill="#4d5663""##);
        x += 58.0 + 6.2 * meaning.len() as f64;
    }
    if findings.payoffs == Payoffs::Hidden {
        return (svg, x);
    }
    (svg + &text([x, y + 4.0], &findings.worded("fair payoff"), r##"fill="#0b6b45""##), x + 80.0)
}
