//! Timing one algorithm, and what comes of it.

use std::time::{Duration, Instant};

use anyhow::Result;
use mg_solutions::Error;
use serde::{Deserialize, Serialize};

/// Runs are repeated up to this often, while they have taken less than this in all. The peers do the same.
const MOST_RUNS: usize = 5;
const ENOUGH_SECONDS: f64 = 2.0;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Measurement {
    /// The least of the runs.
    pub seconds: f64,
    /// The peak of the process, the instance included. Only Linux tells it.
    pub megabytes: Option<f64>,
    /// The weight of the best matching, on which peers must agree too.
    pub value: Option<String>,
    /// A hash of the part of the answer that is unique.
    pub digest: Option<u64>,
    pub note: Option<String>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Outcome {
    Measured(Measurement),
    /// The algorithm does not apply.
    Declined(String),
    /// The peer is not installed, or cannot take the instance.
    #[serde(skip)]
    Skipped(String),
    #[serde(skip)]
    TimedOut(Duration),
    /// It crashed, or its answer failed the checker.
    #[serde(skip)]
    Failed(String),
}

impl Outcome {
    /// For a run on another instance, whose answer need not agree.
    pub fn without_answer(self) -> Self {
        match self {
            Self::Measured(measurement) => {
                Self::Measured(Measurement { value: None, digest: None, ..measurement })
            }
            other => other,
        }
    }
}

fn time<T>(solve: impl Fn() -> T) -> (T, Measurement) {
    // Forgets the peak that making the instance caused.
    _ = std::fs::write("/proc/self/clear_refs", "5");
    let (mut times, mut megabytes) = (Vec::new(), None);
    loop {
        let start = Instant::now();
        let answer = std::hint::black_box(solve());
        times.push(start.elapsed().as_secs_f64());
        megabytes = megabytes.or_else(peak_megabytes);
        if let Some(seconds) = least_of_enough(&times) {
            return (answer, Measurement { seconds, megabytes, ..Measurement::default() });
        }
    }
}

/// The least of some runs' times, once they are enough.
pub fn least_of_enough(times: &[f64]) -> Option<f64> {
    let are_enough = times.len() == MOST_RUNS || times.iter().sum::<f64>() >= ENOUGH_SECONDS;
    are_enough.then(|| times.iter().copied().fold(f64::INFINITY, f64::min))
}

fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

/// Times `solve`, and then has `prove` check its answer and describe it.
pub fn timed<T, E: Into<anyhow::Error>>(
    solve: impl Fn() -> Result<T, E>,
    prove: impl FnOnce(T, &mut Measurement) -> Result<()>,
) -> Result<Outcome> {
    let (answer, mut measurement) = time(solve);
    match answer.map_err(Into::into) {
        Ok(answer) => prove(answer, &mut measurement).map(|()| Outcome::Measured(measurement)),
        Err(reason) if matches!(reason.downcast_ref(), Some(Error::WrongAnswer { .. })) => Err(reason),
        Err(reason) => Ok(Outcome::Declined(reason.to_string())),
    }
}
