//! Stopping a matching that nobody waits for any longer.
//!
//! The engines return no errors. They call [`checkpoint`] in their outer loops, which unwinds, without a message, to the
//! [`Halt::run`] that was stopped.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

thread_local! {
    /// Those under which this thread runs, the innermost last.
    static OBEYED: RefCell<Vec<Halt>> = const { RefCell::new(Vec::new()) };
}

/// A way to stop any function of this crate: from another thread, or after some time.
///
/// ```
/// use mg_matching::{Halt, Network, Objective, Stopped, pairing};
///
/// let network = Network::from_edges(3, [(0, 1, 2), (1, 2, 3)])?;
/// let halt = Halt::default().time_limit(std::time::Duration::from_secs(600));
/// assert_eq!(halt.run(|| pairing(&network, Objective::Heaviest))?.pairs(), [[1, 2]]);
/// halt.clone().cancel();
/// assert_eq!(halt.run(|| pairing(&network, Objective::Heaviest)), Err(Stopped));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Halt {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
}

/// A [`Halt`] ended the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("stopped before the answer was known")]
pub struct Stopped;

impl Halt {
    /// Stops the work this long from now.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Stops the work under this and its clones.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether the work was cancelled or its time is up.
    pub fn is_stopped(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed) || self.deadline.is_some_and(|end| Instant::now() >= end)
    }

    /// Runs `work`, whose matchings on this thread end at their next step once this is stopped.
    ///
    /// `work` is then left as by a panic, so it should not take on jobs of a shared pool. In a program that aborts on
    /// panics, a matching that has begun runs to its end.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        if self.is_stopped() {
            return Err(Stopped);
        }
        OBEYED.with_borrow_mut(|obeyed| obeyed.push(self.clone()));
        let outcome = catch_unwind(AssertUnwindSafe(work));
        OBEYED.with_borrow_mut(Vec::pop);
        outcome.map_err(|cause| {
            if cause.is::<Stopped>() && self.is_stopped() { Stopped } else { resume_unwind(cause) }
        })
    }
}

/// Call it in the outer loop of any engine that can run for seconds.
pub(crate) fn checkpoint() {
    if cfg!(panic = "unwind") && OBEYED.with_borrow(|obeyed| obeyed.iter().any(Halt::is_stopped)) {
        resume_unwind(Box::new(Stopped));
    }
}

/// Runs parallel work, during which this thread may take on others' jobs, and those must not be unwound.
pub(crate) fn unhalted<T>(work: impl FnOnce() -> T) -> T {
    checkpoint();
    let obeyed = OBEYED.take();
    let done = work();
    OBEYED.set(obeyed);
    done
}

/// The halts of one thread, for the jobs that it hands to others.
pub(crate) struct Obeyed(Vec<Halt>);

impl Obeyed {
    /// Runs parallel work, whose jobs are [`run`](Self::run) under this thread's halts.
    pub(crate) fn share<T>(work: impl FnOnce(&Self) -> T) -> T {
        let obeyed = Self(OBEYED.with_borrow(Vec::clone));
        let outcome = unhalted(|| catch_unwind(AssertUnwindSafe(|| work(&obeyed))));
        outcome.unwrap_or_else(|cause| resume_unwind(cause))
    }

    /// `job` must not be parallel itself.
    pub(crate) fn run<T>(&self, job: impl FnOnce() -> T) -> T {
        let own = OBEYED.replace(self.0.clone());
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            checkpoint();
            job()
        }));
        OBEYED.set(own);
        outcome.unwrap_or_else(|cause| resume_unwind(cause))
    }
}
