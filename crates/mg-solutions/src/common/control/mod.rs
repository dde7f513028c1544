//! Watching, stopping and steering long computations.

pub(crate) mod engine;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use engine::Engine;
use mg_graph::memory::has_room_for;
use mg_matching::Halt;

use crate::Error;

/// The system is asked for room each time this many more bytes have been charged.
const BYTES_PER_ENQUIRY: u64 = 1 << 25;

/// A time limit, a memory limit, a way to cancel, a progress listener and a choice of engines. The default has only the memory limit.
///
/// A solver looks at it between steps, so it may run on for the length of one balancing.
///
/// ```
/// use std::time::Duration;
///
/// let control = mg_solutions::Control::default()
///     .time_limit(Duration::from_secs(10))
///     .on_progress(|progress| eprintln!("{progress}"));
/// let handle = control.clone();
/// std::thread::spawn(move || handle.cancel()).join().unwrap();
/// assert!(control.is_stopped());
/// ```
#[derive(Clone)]
pub struct Control {
    halt: Halt,
    listener: Option<Arc<Listener>>,
    memory_limit: Option<u64>,
    engines: Vec<Engine>,
    /// The bytes charged since [`Self::metered`].
    charged: Arc<AtomicU64>,
}

impl Default for Control {
    fn default() -> Self {
        Self {
            halt: Halt::default(),
            listener: None,
            memory_limit: Some(Self::DEFAULT_MEMORY_LIMIT),
            engines: Vec::new(),
            charged: Arc::default(),
        }
    }
}

type Listener = dyn Fn(&Progress) + Send + Sync;

/// What a solver is doing. It prints as one short line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The work in hand, in a few words that may change between versions.
    pub stage: &'static str,
    /// How many steps of it are done, if it counts them.
    pub done: Option<usize>,
    /// How many steps it has, if that is known.
    pub total: Option<usize>,
    /// In a search for a least count: the proven lower bound and the best count found.
    pub bounds: Option<[usize; 2]>,
}

impl Control {
    /// The [memory limit](Self::memory_limit) unless another is set, in bytes. Later versions may raise it.
    pub const DEFAULT_MEMORY_LIMIT: u64 = 4_000_000_000;

    /// Gives up with [`Error::MemoryLimit`] where long fractions would take more than about this many bytes, from
    /// solving to printing.
    ///
    /// On some games the exact nucleolus grows with the square of the players. Numbers of ordinary length do not
    /// count, however many there are. Functions that return no error have no limit.
    #[must_use]
    pub fn memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Stops the work this long from now.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { halt: self.halt.time_limit(limit), ..self }
    }

    /// Calls `listener` as the work goes on: often, and from any thread.
    #[must_use]
    pub fn on_progress(self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// Uses this engine, in place of the default or an earlier one of its kind.
    #[must_use]
    pub fn with(mut self, engine: Engine) -> Self {
        self.engines.push(engine);
        self
    }

    pub(crate) fn engines(&self) -> impl DoubleEndedIterator<Item = Engine> {
        self.engines.iter().copied()
    }

    pub(crate) fn without_engines(&self) -> Self {
        Self { engines: Vec::new(), ..self.clone() }
    }

    /// Stops the work under this control and its clones.
    pub fn cancel(&self) {
        self.halt.cancel();
    }

    /// Whether the work was cancelled or its time is up.
    pub fn is_stopped(&self) -> bool {
        self.halt.is_stopped()
    }

    /// Runs a function of `mg-matching` so that this can stop it, as [`Halt::run`] does.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Error> {
        self.halt.run(work).map_err(|_| Error::Stopped)
    }

    /// Tells the listener, and fails if the work should stop.
    pub(crate) fn report(&self, progress: Progress) -> Result<(), Error> {
        if let Some(listener) = &self.listener {
            listener(&progress);
        }
        if self.is_stopped() { Err(Error::Stopped) } else { Ok(()) }
    }

    /// The same control with nothing charged yet, for one answer.
    pub(crate) fn metered(&self) -> Self {
        Self { charged: Arc::default(), ..self.clone() }
    }

    /// Counts memory that long numbers will take. Nothing is given back, so the threads' order cannot matter.
    pub(crate) fn charge(&self, bytes: u64) -> Result<(), Error> {
        let Some(limit) = self.memory_limit.filter(|_| bytes > 0) else { return Ok(()) };
        let before = self.charged.fetch_add(bytes, Ordering::Relaxed);
        let total = before.saturating_add(bytes);
        if total > limit {
            Err(Error::MemoryLimit { limit })
        } else if total / BYTES_PER_ENQUIRY > before / BYTES_PER_ENQUIRY && !has_room_for(total) {
            Err(Error::OutOfMemory)
        } else {
            Ok(())
        }
    }

    /// Runs work that can fail only by being stopped or by passing a limit.
    pub(crate) fn unstopped<T>(work: impl FnOnce(&Self) -> Result<T, Error>) -> T {
        work(&Self { memory_limit: None, ..Self::default() }).expect("nothing stops a control without limits")
    }
}

impl Progress {
    pub(crate) fn at(stage: &'static str) -> Self {
        Self { stage, done: None, total: None, bounds: None }
    }

    pub(crate) fn counting(stage: &'static str, done: usize, total: Option<usize>) -> Self {
        Self { done: Some(done), total, ..Self::at(stage) }
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.stage)?;
        self.done.map_or(Ok(()), |done| write!(f, ": {done}"))?;
        self.total.map_or(Ok(()), |total| write!(f, " of {total}"))?;
        self.bounds.map_or(Ok(()), |[least, best]| write!(f, " (best {best}, at least {least})"))
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("stopped", &self.is_stopped()).finish_non_exhaustive()
    }
}
