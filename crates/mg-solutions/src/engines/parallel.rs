//! Independent jobs on rayon's current pool.
//!
//! A parallel iterator compiles to thousands of instructions for each closure, and engines exist at three widths. So
//! the jobs are passed by reference to a single one.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::Error;

fn each(count: usize, job: &(dyn Fn(usize) + Sync)) {
    if count == 1 { job(0) } else { (0..count).into_par_iter().for_each(job) }
}

/// Fewer small items than this are made by one thread.
const ITEMS_PER_JOB: usize = 8_192;

/// The items `0..count`, each of which is little work.
pub(crate) fn tabulate<T: Send>(count: usize, item: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    if count <= ITEMS_PER_JOB {
        return (0..count).map(item).collect();
    }
    (0..count).into_par_iter().with_min_len(ITEMS_PER_JOB).map(item).collect()
}

/// The results of the jobs `0..count`, in order.
pub(crate) fn map<T: Send>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    each(count, &|at| *slots[at].lock().unwrap_or_else(PoisonError::into_inner) = Some(job(at)));
    slots.into_iter().map(|slot| slot.into_inner().ok().flatten().expect("every job has run")).collect()
}

/// Like [`map`], but no job starts after one has failed.
pub(crate) fn try_map<T: Send>(
    count: usize,
    job: impl Fn(usize) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let has_failed = AtomicBool::new(false);
    let attempt = |at| {
        let is_due = !has_failed.load(Ordering::Relaxed);
        is_due.then(|| job(at).inspect_err(|_| has_failed.store(true, Ordering::Relaxed)))
    };
    map(count, attempt).into_iter().flatten().collect()
}
