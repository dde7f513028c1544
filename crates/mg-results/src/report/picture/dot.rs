//! A scene as Graphviz source.

use mg_graph::text::visible;

use super::Drawn;
use super::scene::Scene;
use super::svg::{BLOCKING, CYCLE, IDLE, MATCHED};

pub(super) fn render(drawn: &Drawn, scene: &Scene) -> String {
    let mut dot = scene.caption.iter().map(|caption| format!("// {caption}\n")).collect::<String>();
    dot += "graph game {\n  layout=neato; overlap=false; splines=true; sep=\"+12\";\n  node [fontname=Helvetica]; edge [fontname=Helvetica, fontsize=10, len=1.6];\n";
    for (at, &player) in scene.players.iter().enumerate() {
        let payoff = drawn.payoff(player).map_or_else(String::new, |it| format!("\\n{}", drawn.label(it)));
        dot += &format!("  p{at} [label=\"{}{payoff}\"];\n", quote(drawn.game.name(player.index())));
    }
    for tie in &scene.ties {
        let colour = if tie.is_matched {
            MATCHED
        } else if tie.is_blocking {
            BLOCKING
        } else {
            IDLE
        };
        let colour = if tie.is_on_cycle { format!("{CYCLE}:{colour}:{CYCLE}") } else { colour.to_owned() };
        let (width, style) =
            (if tie.is_matched { 3 } else { 1 }, if tie.is_blocking { "dashed" } else { "solid" });
        let ([a, b], weight) = (tie.ends, drawn.label(&drawn.weight(tie.edge)));
        dot += &format!(
            "  p{a} -- p{b} [label=\"{weight}\", color=\"{colour}\", penwidth={width}, style={style}];\n"
        );
    }
    dot + "}\n"
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn quote(name: &str) -> String {
    visible(name).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
