//! What Ctrl-C and other signals do: they stop a search gently, or end the program without leaving a draft behind.
//!
//! Until either is needed, no handler is set.

use std::ffi::c_int;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use mg_solutions::Control;
use signal_hook::consts::{SIGINT, SIGTERM};

const POLL: Duration = Duration::from_millis(10);

/// What a signal must take care of.
pub struct Affairs {
    /// A file to remove before the program ends.
    pub draft: Option<PathBuf>,
    /// One control for each running search.
    searches: Vec<Control>,
    was_interrupted: bool,
}

static AFFAIRS: Mutex<Affairs> =
    Mutex::new(Affairs { draft: None, searches: Vec::new(), was_interrupted: false });

/// The last signal that has not been acted on, or 0. Handlers can do little more than set it, so a thread looks at it.
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(|| {
    let pending = Arc::default();
    let watch = || {
        loop {
            std::thread::sleep(POLL);
            drop(hold());
        }
    };
    // If either step fails, the signal keeps its usual effect.
    if std::thread::Builder::new().spawn(watch).is_ok() {
        for signal in [SIGINT, SIGTERM].into_iter().chain(other_endings()) {
            _ = signal_hook::flag::register_usize(signal, Arc::clone(&pending), signal as usize);
        }
    }
    pending
});

/// Those that the caller has not set to be ignored, as `nohup` does. Only Linux tells.
#[cfg(unix)]
fn other_endings() -> Vec<c_int> {
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGXCPU, SIGXFSZ};
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let is_heeded = |signal: &c_int| mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 0);
    [SIGHUP, SIGQUIT, SIGXCPU, SIGXFSZ].into_iter().filter(is_heeded).collect()
}

#[cfg(not(unix))]
fn other_endings() -> Vec<c_int> {
    Vec::new()
}

/// Acts on any signal so far, and holds off later ones until the guard is dropped.
pub fn hold() -> MutexGuard<'static, Affairs> {
    let mut affairs = AFFAIRS.lock().unwrap_or_else(PoisonError::into_inner);
    match PENDING.swap(0, Ordering::Relaxed) as c_int {
        0 => {}
        SIGINT if !affairs.searches.is_empty() && !affairs.was_interrupted => {
            affairs.was_interrupted = true;
            affairs.searches.iter().for_each(Control::cancel);
        }
        signal => {
            affairs.draft.iter().for_each(|draft| _ = std::fs::remove_file(draft));
            crate::progress::hide();
            _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(128 + signal);
        }
    }
    affairs
}

/// Runs a search that the first Ctrl-C stops gently. A second, or one while nothing searches, ends the program.
pub fn interruptible<T>(control: &Control, search: impl FnOnce(&Control) -> T) -> T {
    hold().searches.push(control.clone());
    let found = search(control);
    // The searches of a batch are cancelled together, so it does not matter whose control goes.
    hold().searches.pop();
    found
}
