//! Doing a list of jobs in parallel, so that no job can harm another.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use anyhow::{Result, anyhow};

/// Runs a job. A panic, which is a fault of ours, becomes its error.
pub fn contained<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|_| {
        Err(anyhow!("mgame failed by a fault of its own; please report it with this input"))
    })
}

/// Runs the jobs `0..count`, and hands each outcome to `take` as soon as all before it are out. `waiting` hears how many
/// are done. An error from `take` drops the jobs that have not started.
pub fn in_order<T: Send>(
    count: usize,
    job: impl Fn(usize) -> T + Sync,
    waiting: impl Fn(usize),
    mut take: impl FnMut(usize, T) -> Result<()>,
) -> Result<()> {
    let (next, job) = (&AtomicUsize::new(0), &job);
    let (sender, finished) = mpsc::channel();
    rayon::in_place_scope(|scope| {
        for sender in std::iter::repeat_n(sender, rayon::current_num_threads()) {
            scope.spawn(move |_| {
                while let at = next.fetch_add(1, Ordering::Relaxed)
                    && at < count
                {
                    _ = sender.send((at, job(at)));
                }
            });
        }
        let mut early = HashMap::new();
        for at in 0..count {
            while !early.contains_key(&at) {
                waiting(at + early.len());
                early.extend([finished.recv()?]);
            }
            let outcome = early.remove(&at).expect("it has arrived");
            take(at, outcome).inspect_err(|_| next.store(count, Ordering::Relaxed))?;
        }
        Ok(())
    })
}
