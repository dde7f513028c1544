//! `export`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use mg_graph::internal::counted;
use mg_graph::internal::exact_decimal;
use mg_graph::{Amount, io};
use mg_results::internal::{Format, Groups, Key, Names, decimal, write_json};
use mg_solutions::{CoalitionOrder, CoalitionTable, Control};

use crate::destination::{Destination, FileName};
use crate::groups::Grouping;
use crate::input::{self, choice};
use crate::printing::{format_of, format_parser};
use crate::terms::Loading;
use crate::{Status, progress, terminal};

/// Write the value of every coalition, for MatTuGames or R's CoopGame
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame export tennis.csv --order size --output values.txt")]
pub struct Export {
    /// The game, or - for standard input
    file: PathBuf,
    /// binary is MatTuGames' order; size, by size and then lexicographically, is CoopGame's
    #[arg(long, default_value = "binary", value_parser = choice([("binary", CoalitionOrder::Binary), ("size", CoalitionOrder::BySize)]))]
    order: CoalitionOrder,
    #[command(flatten)]
    grouping: Grouping,
    /// text is one number on each line; csv names each coalition; json lists the players and the values
    #[arg(long, short, help_heading = "Output", value_parser = format_parser())]
    format: Option<Format>,
    /// Write the values to this file
    #[arg(long, short, value_name = "PATH", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Round values to this many places
    #[arg(long, value_name = "N", help_heading = "Output", value_parser = clap::value_parser!(u16).range(..=1000))]
    decimals: Option<u16>,
    #[command(flatten)]
    loading: Loading,
}

impl Export {
    pub fn run(self, control: &Control) -> Result<Status> {
        let name = FileName::of(self.output.as_deref());
        let fitting = format_of(&name).filter(|_| !name.promises_json_lines());
        let format = name.format(self.format, fitting.as_slice())?.unwrap_or(Format::Text);
        let inputs =
            || std::iter::once(&self.file).chain(self.grouping.path()).chain(self.loading.side_file());
        input::ensure_one_stdin(inputs())?;
        let destination = Destination::new(self.output.as_deref(), inputs())?;
        let (game, control) = (self.loading.game(&self.file)?, progress::shown(control));
        match self.grouping.load(&game, &self.loading)? {
            Some(groups) => {
                let table = CoalitionTable::from_groups(&game, &groups.owners, &control)?;
                destination
                    .write(|output| self.write(&table, &Groups::of(&groups, &game), format, output))?;
            }
            None => {
                let table = CoalitionTable::from_game(&game, &control)?;
                destination.write(|output| self.write(&table, &game, format, output))?;
            }
        }
        Ok(Status::Answered)
    }

    /// Streams, as there may be tens of millions of values.
    fn write(
        &self,
        table: &CoalitionTable,
        names: &impl Names,
        format: Format,
        output: &mut dyn Write,
    ) -> Result<()> {
        let players: Vec<&str> =
            (0..table.player_count()).map(|at| names.name_of(mg_graph::Player::new(at))).collect();
        let mut numbers = Numbers { places: self.decimals.map(usize::from), rounded: 0, out_of_range: 0 };
        let values = table.values(self.order).map(|(it, surplus)| (it, names.worth_of(it, surplus)));
        match format {
            Format::Text => {
                terminal::note(&format!("the players, in order: {}", players.join(", ")));
                for (_, value) in values {
                    writeln!(output, "{}", numbers.plain(&value))?;
                }
            }
            Format::Csv => {
                writeln!(output, "coalition,value")?;
                for (coalition, value) in values {
                    let members: Vec<&str> =
                        coalition.players().map(|player| players[player.index()]).collect();
                    writeln!(output, "{},{}", io::csv_cell(&members.join(" + ")), numbers.plain(&value))?;
                }
            }
            Format::Json => {
                write!(output, "{{\n  \"{}\": ", Key::Players.name())?;
                write_json(&players, output)?;
                write!(output, ",\n  \"{}\": [", Key::Values.name())?;
                for (at, (_, value)) in values.enumerate() {
                    let comma = if at == 0 { "" } else { "," };
                    match numbers.places {
                        Some(places) => write!(output, "{comma}{value:.places$}")?,
                        None => write!(output, "{comma}\"{value}\"")?,
                    }
                }
                writeln!(output, "]\n}}")?;
            }
        }
        numbers.note_losses();
        Ok(())
    }
}

/// Writes values as MATLAB, Octave and R read them: never as fractions, of which they take the numerator or nothing.
struct Numbers {
    places: Option<usize>,
    rounded: usize,
    out_of_range: usize,
}

impl Numbers {
    /// A decimal where a short one is exact, and otherwise the float that those programs would hold.
    fn plain(&mut self, value: &Amount) -> String {
        const MOST_PLACES: usize = 40;
        let float = value.to_f64();
        let is_in_range = float.is_normal() || value.is_zero();
        self.out_of_range += usize::from(!is_in_range);
        if let Some(places) = self.places {
            return format!("{value:.places$}");
        }
        let is_short =
            |exact: &String| exact.split_once('.').is_none_or(|(_, places)| places.len() <= MOST_PLACES);
        exact_decimal(value).filter(is_short).unwrap_or_else(|| {
            let text = if is_in_range { format!("{float:?}") } else { decimal(value) };
            self.rounded += usize::from(text.parse().as_ref() != Ok(value));
            text
        })
    }

    fn note_losses(&self) {
        if self.rounded > 0 {
            terminal::note(&format!(
                "rounded {} to a decimal of about 17 digits; --format json is exact",
                counted(self.rounded, "value")
            ));
        }
        if self.out_of_range > 0 {
            let values = counted(self.out_of_range, "value");
            terminal::note(&format!(
                "{values} beyond the range of floats will be read as 0 or Inf; rescale the weights"
            ));
        }
    }
}
