//! `export`.

use std::io::{self, Write};

use mg_graph::io::csv_cell;
use mg_graph::memory::has_room_for;
use mg_graph::text::counted;
use mg_graph::{Amount, Player};
use mg_solutions::{Coalition, CoalitionOrder, CoalitionTable, Error};

use super::Asked;
use super::finding::{Found, Outcome};
use crate::answer::{Answer, Format, Names, Payees, Style, Value, decimal, workbook, write_json};
use crate::instance::Instance;
use crate::key::Key;

pub(super) fn solve(Asked { instance, request, control, .. }: &mut Asked) -> Outcome {
    let table = instance.analysis()?.coalitions(instance.owners(), control)?;
    Ok(Box::new(Values { table, order: request.order.unwrap_or(CoalitionOrder::Binary) }))
}

struct Values {
    table: CoalitionTable,
    order: CoalitionOrder,
}

impl Found for Values {
    fn describe(&self, instance: &Instance, answer: &mut Answer) -> Result<(), Error> {
        let names = &Payees::of(instance.game(), instance.groups.as_deref());
        let count = (1usize << names.count()) - 1;
        if answer.format() == Format::Json && !has_room_for((2 * count * size_of::<Value>()) as u64) {
            return Err(Error::OutOfMemory);
        }
        let title = format!("The values of all {count} coalitions");
        if answer.format() != Format::Workbook {
            answer.advise(&title, crate::Advice::AllRows);
        } else if count <= workbook::MOST_ROWS {
            let rows = self.all(names).map(|(it, value)| [Value::Text(members(names, it)), value.into()]);
            answer.table("Coalitions", ["coalition", "value"], Vec::from_iter(rows).into_iter());
            answer.say(title + ".");
        } else {
            return Err(Error::Unsupported(format!(
                "{count} coalitions are more than a workbook holds; write CSV"
            )));
        }
        answer.key_with(Key::Players, || Value::players(names, (0..names.count()).map(Player::new)));
        answer
            .key_with(Key::Values, || Value::List(self.all(names).map(|(_, value)| value.into()).collect()));
        Ok(())
    }

    fn stream(
        &self,
        instance: &Instance,
        format: Format,
        style: Style,
        output: &mut dyn Write,
    ) -> Option<io::Result<Vec<String>>> {
        let names = &Payees::of(instance.game(), instance.groups.as_deref());
        (format != Format::Workbook).then(|| self.write(names, format, style, output))
    }
}

fn members(names: &Payees, coalition: Coalition) -> String {
    Vec::from_iter(coalition.players().map(|player| names.name_of(player))).join(" + ")
}

impl Values {
    fn all(&self, names: &Payees) -> impl Iterator<Item = (Coalition, Amount)> {
        self.table.values(self.order).map(|(it, surplus)| (it, names.worth_of(it, surplus)))
    }

    /// Text is one number on each line.
    fn write(
        &self,
        names: &Payees,
        format: Format,
        style: Style,
        output: &mut dyn Write,
    ) -> io::Result<Vec<String>> {
        let players = Vec::from_iter((0..names.count()).map(|at| names.name_of(Player::new(at))));
        let mut numbers = Numbers { places: style.decimals, rounded: 0, out_of_range: 0 };
        let (values, mut notes) = (self.all(names), Vec::new());
        match format {
            Format::Text => {
                notes.push(format!("the players, in order: {}", players.join(", ")));
                for (_, value) in values {
                    writeln!(output, "{}", numbers.plain(&value))?;
                }
            }
            Format::Csv | Format::Workbook => {
                writeln!(output, "coalition,value")?;
                for (coalition, value) in values {
                    writeln!(output, "{},{}", csv_cell(&members(names, coalition)), numbers.plain(&value))?;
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
        numbers.note_losses(&mut notes);
        Ok(notes)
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
        value.exact_decimal().filter(is_short).unwrap_or_else(|| {
            let text = if is_in_range { format!("{float:?}") } else { decimal(value) };
            self.rounded += usize::from(text.parse().as_ref() != Ok(value));
            text
        })
    }

    fn note_losses(&self, notes: &mut Vec<String>) {
        if self.rounded > 0 {
            notes.push(format!(
                "rounded {} to a decimal of about 17 digits; JSON is exact",
                counted(self.rounded, "value")
            ));
        }
        if self.out_of_range > 0 {
            let values = counted(self.out_of_range, "value");
            notes.push(format!(
                "{values} beyond the range of floats will be read as 0 or Inf; rescale the weights"
            ));
        }
    }
}
