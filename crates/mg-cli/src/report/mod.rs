//! `report`: the answer as a page or a picture.

mod dot;
mod layout;
mod page;
mod scene;
mod svg;

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::{Amount, Game, Player};
use mg_solutions::{Audit, Control, Core, Nucleolus, Ranges};
use scene::Scene;

use crate::answer::Style;
use crate::destination::{Destination, FileName};
use crate::input::{self, Reading};
use crate::{Status, progress, terminal};

/// Draw the answer: one web page that needs no network, or a picture for a paper
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame report tennis.csv --output tennis.html")]
pub struct Report {
    /// The game, or - for standard input
    file: PathBuf,
    /// What to write [default: html, or what the --output name ends in]
    #[arg(long, short, help_heading = "Output")]
    format: Option<Format>,
    /// Write to this file
    #[arg(long, short, value_name = "PATH", help_heading = "Output")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A page with the verdict, the picture and a table of players
    #[value(alias = "htm")]
    Html,
    /// The picture alone
    Svg,
    /// The picture as Graphviz source
    #[value(alias = "gv", alias = "graphviz")]
    Dot,
}

/// Everything that a report shows.
struct Findings<'a> {
    game: &'a Game,
    core: Core,
    fair: Nucleolus,
    /// Of the nucleolus.
    audit: Audit,
    odd_cycles: Vec<Vec<Player>>,
}

impl Report {
    pub fn run(self, control: &Control) -> Result<Status> {
        let name = FileName::of(self.output.as_deref());
        let format =
            name.format(self.format, clap::ValueEnum::from_str(name.extension(), true).ok().as_slice())?;
        let destination = Destination::new(self.output.as_deref(), [&self.file])?;
        let (game, control) = (self.reading.game(&self.file)?, progress::shown(control));
        let findings = Findings::of(&game, &control)?;
        let scene = Scene::of(&findings);
        destination.write_text(&match format.unwrap_or(Format::Html) {
            Format::Html => {
                let name = self.file.file_name().map_or(self.file.as_path(), AsRef::as_ref);
                page::render(&input::label(name), &findings, &scene, findings.ranges(&control)?.as_ref())
            }
            Format::Svg => svg::render(&findings, &scene),
            Format::Dot => dot::render(&findings, &scene),
        })?;
        Ok(Status::Answered)
    }
}

impl<'a> Findings<'a> {
    fn of(game: &'a Game, control: &Control) -> Result<Self> {
        let (fair, core) = (mg_solutions::nucleolus_with(game, control)?, mg_solutions::core(game));
        let odd_cycles = match &core {
            Core::Empty(witness) => witness.half_matching().odd_cycles(game),
            Core::NonEmpty(_) => Vec::new(),
        };
        Ok(Self {
            game,
            core,
            audit: mg_solutions::audit_with(game, fair.allocation(), control)?,
            fair,
            odd_cycles,
        })
    }

    fn ranges(&self, control: &Control) -> Result<Option<Ranges>> {
        Ok((!self.core.is_empty()).then(|| mg_solutions::ranges_with(self.game, control)).transpose()?)
    }

    fn show(&self, amount: &Amount) -> String {
        Style::of(self.game.notation()).amount(amount)
    }

    fn label(&self, amount: &Amount) -> String {
        Style::of(self.game.notation()).label(amount)
    }

    /// The players from best paid to worst.
    fn by_payoff(&self) -> Vec<Player> {
        let mut players: Vec<Player> = self.game.players().collect();
        players.sort_by(|&u, &v| self.fair.allocation()[v].cmp(&self.fair.allocation()[u]));
        players
    }
}

/// A user's text as it may stand in HTML or XML, in an element or an attribute.
fn escape(text: &str) -> String {
    let is_special = |character| matches!(character, '&' | '<' | '>' | '"' | '\'' | '\u{fffe}' | '\u{ffff}');
    let entity = |character: char| format!("&#{};", u32::from(character).min(0xfffd));
    terminal::escaped(&terminal::visible(text), is_special, entity).into_owned()
}
