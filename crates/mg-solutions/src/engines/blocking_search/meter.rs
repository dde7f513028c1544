//! Counting the work, so that turns and stops never depend on the clock.

/// The search is over: it has its answer, or it was stopped.
pub(super) struct Halt;

/// Whoever counts the work, in links read or steps of about that cost.
pub(super) trait Meter {
    fn spend(&mut self, work: usize) -> Result<(), Halt>;
}
