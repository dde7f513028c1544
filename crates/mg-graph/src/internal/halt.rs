//! Ending work that nobody waits for, inside engines that take no `Control`.
//!
//! A halted thread unwinds at its next [`checkpoint`], without a message. Only threads that [obey](Halt::obey) a halt ever
//! do, so whoever owns them catches that, and no other user of the engines sees it.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Until it is set, a checkpoint need not look up its thread.
static WAS_ANY_RAISED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static OBEYED: OnceCell<Halt> = const { OnceCell::new() };
}

/// A signal to some threads, which is given once and for good.
#[derive(Clone, Default)]
pub struct Halt(Arc<AtomicBool>);

impl Halt {
    /// Makes the calling thread obey it, unless it obeys another.
    pub fn obey(&self) {
        OBEYED.with(|obeyed| _ = obeyed.set(self.clone()));
    }

    /// Gives the signal.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
        WAS_ANY_RAISED.store(true, Ordering::Relaxed);
    }
}

/// Unwinds if this thread is halted.
#[inline]
pub fn checkpoint() {
    if WAS_ANY_RAISED.load(Ordering::Relaxed) {
        unwind_if_halted();
    }
}

#[cold]
fn unwind_if_halted() {
    if OBEYED.with(|obeyed| obeyed.get().is_some_and(|halt| halt.0.load(Ordering::Relaxed))) {
        std::panic::resume_unwind(Box::new("halted"));
    }
}
