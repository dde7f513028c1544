//! Users' text in HTML and SVG.

use mg_graph::text::{escaped, visible};

/// A user's text as it may stand in an element or an attribute.
pub(super) fn escape(text: &str) -> String {
    let is_special = |character| matches!(character, '&' | '<' | '>' | '"' | '\'' | '\u{fffe}' | '\u{ffff}');
    let entity = |character: char| format!("&#{};", u32::from(character).min(0xfffd));
    escaped(&visible(text), is_special, entity).into_owned()
}

/// Each text in an element of its own.
pub(super) fn elements(tag: &str, texts: &[String]) -> String {
    texts.iter().map(|text| format!("<{tag}>{}</{tag}>\n", escape(text))).collect()
}
