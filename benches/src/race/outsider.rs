//! A program from elsewhere as a peer for least-cost perfect matchings.

use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use super::measurement::{Measurement, Outcome, least_of_enough};
use super::process;

/// A program with its arguments, separated by spaces.
#[derive(Clone)]
pub struct Outsider(String);

impl From<String> for Outsider {
    fn from(command: String) -> Self {
        Self(command)
    }
}

impl Outsider {
    fn program(&self) -> &str {
        self.0.split_whitespace().next().unwrap_or_default()
    }

    pub fn name(&self) -> String {
        Path::new(self.program()).file_name().unwrap_or_default().display().to_string()
    }

    pub fn run(&self, players: usize, edges: &[[i64; 3]], limit: Duration) -> Result<Outcome> {
        let mut file = BufWriter::new(NamedTempFile::new()?);
        writeln!(file, "{players} {}", edges.len())?;
        edges.iter().try_for_each(|[u, v, cost]| writeln!(file, "{u} {v} {cost}"))?;
        let (file, mut command, mut times) = (file.into_inner()?, Command::new(self.program()), Vec::new());
        command.args(self.0.split_whitespace().skip(1)).arg(file.path());
        loop {
            match process::run_with(&mut command, limit, parse)
                .with_context(|| format!("--peer {}", self.0))?
            {
                Outcome::Measured(measurement) => {
                    times.push(measurement.seconds);
                    if let Some(seconds) = least_of_enough(&times) {
                        return Ok(Outcome::Measured(Measurement { seconds, ..measurement }));
                    }
                }
                other => return Ok(other),
            }
        }
    }
}

fn parse(output: &str) -> Result<Outcome> {
    let numbers: Vec<_> =
        output.split_whitespace().filter_map(|word| Some((word, word.parse().ok()?))).collect();
    let &[(cost, _), (_, seconds)] =
        numbers.first_chunk().context("it must print the least cost, then its seconds")?;
    Ok(Outcome::Measured(Measurement { seconds, value: Some(cost.to_owned()), ..Measurement::default() }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_two_numbers_are_the_cost_and_the_time() {
        let Ok(Outcome::Measured(measurement)) = parse("cost -7\ntook 2.5e-1 s on 2 cores") else { panic!() };
        assert_eq!((measurement.value.as_deref(), measurement.seconds), (Some("-7"), 0.25));
        assert!(parse("cost 7").is_err());
    }
}
