//! Tables as CSV.

use std::io::{self, Write};

use mg_graph::io::csv_cell;

use super::table::Joined;
use super::{Answer, Value, cells};

/// The last table of each answer.
pub(super) fn write(answers: &[(Option<Value>, Answer)], output: &mut dyn Write) -> io::Result<()> {
    let last =
        answers.iter().filter_map(|(file, answer)| Some((file.as_ref(), answer, answer.tables.last()?)));
    let joined = Joined::of(last.collect());
    writeln!(output, "{}", Vec::from_iter(joined.headings.iter().map(|it| csv_cell(it))).join(","))?;
    for ((file, answer, table), places) in &joined.parts {
        let mut line = String::new();
        if let Some(file) = file {
            cells::write(file, answer.style, &mut line);
            line.push(',');
        }
        let (start, width) = (line.len(), table.columns.len());
        for row in 0..table.length {
            line.truncate(start);
            for place in places {
                line += place.map_or("", |column| table.written.get(row * width + column));
                line.push(',');
            }
            line.pop();
            line.push('\n');
            output.write_all(line.as_bytes())?;
        }
    }
    Ok(())
}
