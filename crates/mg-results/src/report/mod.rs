//! The answer as a page, a picture, or the output of a notebook's cell.

mod markup;
mod notebook;
mod page;
mod picture;
mod table;

use mg_solutions::{Control, Error};
use picture::Drawn;

use crate::answer::{Answer, Format, Style};
use crate::instance::Instance;
use crate::questions::{Question, Request, ask};

/// The form of a [`report()`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReportFormat {
    /// One page that needs no network: the pairs, a picture and the split, in tables that can be sorted and searched.
    Html,
    /// The picture alone.
    Svg,
    /// The network as Graphviz source.
    Dot,
}

/// Shows the answer of [`Question::Solve`] about a game, its `Analysis`, or an [`Instance`]. `title` heads a page.
pub fn report<'a>(
    instance: impl Into<Instance<'a>>,
    format: ReportFormat,
    title: &str,
    control: &Control,
) -> Result<String, Error> {
    render(&instance.into(), format, title, control)
}

fn render(
    instance: &Instance,
    format: ReportFormat,
    title: &str,
    control: &Control,
) -> Result<String, Error> {
    let mut answer = Answer::new(Format::Text, Style::default());
    (answer.cut, answer.keeps_split) = (Some((page::MOST_ROWS, page::MOST_ROWS)), true);
    let finding = ask(instance, &Request::new(Question::Solve), control)?;
    let (mut answer, instance) = (finding.fill(answer)?, &finding.instance);
    let drawn = Drawn::of(instance, &mut answer, true, control)?;
    Ok(match format {
        ReportFormat::Html => {
            answer.add_standing(instance, control)?;
            page::render(title, instance, answer, &drawn)
        }
        ReportFormat::Svg => drawn.picture(picture::Space::FILE).svgs.concat(),
        ReportFormat::Dot => drawn.dot(),
    })
}
