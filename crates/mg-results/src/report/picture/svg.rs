//! The pieces of all pictures. They use attributes and no style sheet, so that converters to PDF keep their looks.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::report::markup::escape;

pub(super) type Point = [f64; 2];

pub(super) const MATCHED: &str = "#1f5fbf";
pub(super) const BLOCKING: &str = "#c8321e";
pub(super) const CYCLE: &str = "#ffd98a";
pub(super) const IDLE: &str = "#b9c0c9";

/// The looks of texts.
pub(super) const INK: &str = r##"fill="#1c2430""##;
pub(super) const FAINT: &str = r##"fill="#4d5663""##;
pub(super) const PAYOFF: &str = r##"fill="#0b6b45""##;

const LONGEST_NAME: usize = 22;
const CHARACTER_WIDTH: f64 = 7.4;

/// A picture up to this wide may shrink to fit a phone.
const NARROW: f64 = 560.0;

pub(super) fn frame([width, height]: Point, title: &str, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:.0} {height:.0}\" width=\"{width:.0}\" \
         height=\"{height:.0}\"{} role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n\
         <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>\n",
        if width <= NARROW { " class=\"narrow\"" } else { "" },
        escape(title)
    )
}

pub(super) fn text([x, y]: Point, content: &str, looks: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {looks}>{}</text>\n", escape(content))
}

/// Text with a white rim, so that it can be read over lines.
pub(super) fn rimmed(at: Point, content: &str, looks: &str) -> String {
    text(
        at,
        content,
        &format!(
            r##"{looks} stroke="#fff" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke""##
        ),
    )
}

pub(super) fn line([[x1, y1], [x2, y2]]: [Point; 2], colour: &str, looks: &str, hint: &str) -> String {
    format!(
        "<line x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\" stroke=\"{colour}\" {looks}>{}</line>\n",
        title(hint)
    )
}

pub(super) fn circle([x, y]: Point, looks: &str, hint: &str) -> String {
    format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" {looks}>{}</circle>\n", title(hint))
}

pub(super) fn rectangle([x, y]: Point, [width, height]: Point, looks: &str) -> String {
    format!("<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {looks}/>\n")
}

pub(super) fn title(hint: &str) -> String {
    if hint.is_empty() { String::new() } else { format!("<title>{}</title>", escape(hint)) }
}

/// A name without its middle if it is long, since names that start alike differ at the end.
pub(super) fn shortened(name: &str) -> String {
    let name = mg_graph::text::visible(name);
    if name.width() <= LONGEST_NAME {
        return name.into_owned();
    }
    let within = |mut room: usize| {
        move |it: &char| room.checked_sub(it.width().unwrap_or(0)).map(|rest| room = rest).is_some()
    };
    let end = Vec::from_iter(name.chars().rev().take_while(within(LONGEST_NAME / 3)));
    name.chars().take_while(within(2 * LONGEST_NAME / 3)).chain(['…']).chain(end.into_iter().rev()).collect()
}

/// About how wide the widest of these stands.
pub(super) fn width_of(texts: impl IntoIterator<Item = impl AsRef<str>>) -> f64 {
    CHARACTER_WIDTH * texts.into_iter().map(|text| text.as_ref().width()).max().unwrap_or(0) as f64
}
