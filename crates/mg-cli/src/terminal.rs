//! Notes and errors on standard error.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

use mg_graph::internal::visible;

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

pub fn note(text: &str) {
    if !QUIET.load(Ordering::Relaxed) {
        line(text);
    }
}

/// An error with its causes, and with the flag that cures it.
pub fn worded(error: &anyhow::Error) -> String {
    let lacks_room = matches!(error.downcast_ref(), Some(mg_solutions::Error::MemoryLimit { .. }));
    format!("{error:#}{}", if lacks_room { "; if there is more, raise --memory-limit" } else { "" })
}

pub fn error(text: &str) {
    line(&format!("error: {text}"));
}

/// Prints even under `--quiet`.
pub fn line(text: &str) {
    crate::progress::hide();
    // With standard error closed there is nobody to tell.
    _ = std::io::stderr().write_all(format!("{}\n", visible(text)).as_bytes());
}
