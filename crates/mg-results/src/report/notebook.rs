//! An answer in a notebook, which brings its own style and runs no script of ours.

use mg_solutions::{Control, Error};

use super::markup::{elements, escape};
use super::picture::{Drawn, Space};
use super::table;
use crate::answer::{Answer, Format, Style, text};
use crate::questions::{Finding, Question};

impl Finding<'_> {
    /// What its text says, as a piece of HTML with tables and a picture.
    pub fn html(&self, style: Style, control: &Control) -> Result<String, Error> {
        let mut answer = Answer::new(Format::Text, style);
        answer.keeps_split = true;
        let mut answer = self.fill(answer)?;
        let is_fair = matches!(self.question, Question::Solve | Question::Nucleolus);
        let drawn = Drawn::of(&self.instance, &mut answer, is_fair, control)?;
        let (picture, mut html) = (drawn.picture(Space::NOTEBOOK), elements("p", &answer.verdict));
        html += "<div style=\"display: flex; flex-wrap: wrap; align-items: flex-start; gap: 0 2em\">\n";
        for table in answer.tables.iter().filter(|table| table.is_shown()) {
            let (title, note) = (escape(&table.title), text::footnote(table, &answer));
            html += &format!(
                "<div style=\"max-width: 100%; overflow-x: auto\"><p><b>{title}</b></p>\n{}{}</div>\n",
                table::plain(table, &answer),
                elements("p", note.as_slice())
            );
        }
        html += "</div>\n";
        // Some notebooks show it in a frame that is only as high as its content, and so has no height to go by.
        for svg in &picture.svgs {
            html += &svg.replacen(
                "<svg ",
                "<svg style=\"max-width: 100%; max-height: clamp(24em, 75vh, 48em); height: auto\" ",
                1,
            );
        }
        // Jupyter would typeset what stands between two dollar signs.
        Ok(format!(
            "<div class=\"tex2jax_ignore mathjax_ignore\">\n{html}{}</div>\n",
            elements("p", picture.caption.as_slice())
        ))
    }
}
