//! A priority queue for events whose times never go back.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};

/// Beyond this many events, the heap leaves the processor's nearest cache and they are put aside.
const LARGEST_HEAP: usize = 1_024;

/// A rung that is too long to sort is split, and one in this many of its events goes to the nearer part.
const NEAR_SHARE: usize = 4;

/// Events by time. Those due at once skip the heap and keep their order, so a search through ties is breadth-first.
#[derive(Clone, Debug)]
pub struct Agenda<T, E> {
    now: T,
    due: VecDeque<E>,
    /// The events before all rungs are in these two. `sorted` has its earliest last.
    heap: BinaryHeap<Timed<T, E>>,
    sorted: Vec<Timed<T, E>>,
    /// The distant events, many of which never come up. Each rung has those from its time on, in no order. The nearest is last.
    rungs: Vec<(T, Vec<Timed<T, E>>)>,
}

#[derive(Clone, Debug)]
struct Timed<T, E>(T, E);

impl<T: Ord + Clone, E> Agenda<T, E> {
    /// An empty agenda whose clock shows `now`.
    pub fn new(now: T) -> Self {
        let (due, heap) = (VecDeque::new(), BinaryHeap::new());
        Self { now, due, heap, sorted: Vec::new(), rungs: Vec::new() }
    }

    /// Drops every event and sets the clock.
    pub fn restart(&mut self, now: T) {
        self.now = now;
        self.due.clear();
        self.heap.clear();
        self.sorted.clear();
        self.rungs.clear();
    }

    /// The time of the last event taken.
    #[inline]
    pub fn now(&self) -> &T {
        &self.now
    }

    /// Adds an event. One that is overdue happens now.
    #[inline]
    pub fn schedule(&mut self, time: T, event: E) {
        if time <= self.now { self.due.push_back(event) } else { self.postpone(time, event) }
    }

    /// Adds an event that, if it is due now, goes before the others.
    #[inline]
    pub fn schedule_first(&mut self, time: T, event: E) {
        if time <= self.now { self.due.push_front(event) } else { self.postpone(time, event) }
    }

    #[inline]
    fn postpone(&mut self, time: T, event: E) {
        let rung = self.rungs.partition_point(|(from, _)| time < *from);
        match self.rungs.get_mut(rung) {
            Some((_, events)) => events.push(Timed(time, event)),
            None if self.heap.len() >= LARGEST_HEAP => self.put_all_aside(Timed(time, event)),
            None => self.heap.push(Timed(time, event)),
        }
    }

    #[cold]
    fn put_all_aside(&mut self, new: Timed<T, E>) {
        self.rungs
            .push((self.now.clone(), self.heap.drain().chain(self.sorted.drain(..)).chain([new]).collect()));
    }

    /// Takes the earliest event and moves the clock to it.
    #[inline]
    pub fn pop(&mut self) -> Option<E> {
        self.due.pop_front().or_else(|| self.pop_later(None))
    }

    /// Takes an event that is due now, though maybe not one that was scheduled before the clock got here.
    #[inline]
    pub fn pop_due(&mut self) -> Option<E> {
        self.due.pop_front()
    }

    /// Takes the earliest event, if it comes strictly before `limit`.
    #[inline]
    pub fn pop_before(&mut self, limit: &T) -> Option<E> {
        if self.now < *limit { self.due.pop_front().or_else(|| self.pop_later(Some(limit))) } else { None }
    }

    #[inline]
    fn pop_later(&mut self, limit: Option<&T>) -> Option<E> {
        if !self.rungs.is_empty() && self.heap.is_empty() && self.sorted.is_empty() {
            self.climb();
        }
        let is_sorted_first = self.sorted.last() >= self.heap.peek();
        let first = if is_sorted_first { self.sorted.last() } else { self.heap.peek() }?;
        if limit.is_some_and(|limit| first.0 >= *limit) {
            return None;
        }
        let Timed(time, event) = if is_sorted_first { self.sorted.pop() } else { self.heap.pop() }?;
        self.now = time;
        Some(event)
    }

    #[cold]
    fn climb(&mut self) {
        let Some((_, mut near)) = self.rungs.pop() else { return };
        while near.len() > LARGEST_HEAP / 2 {
            let staying = near.len() - (near.len() / NEAR_SHARE).max(LARGEST_HEAP / 4);
            let from = near.select_nth_unstable(staying).1.0.clone();
            let nearer = near.split_off(staying);
            self.rungs.push((from, std::mem::replace(&mut near, nearer)));
        }
        near.sort_unstable();
        self.sorted = near;
    }
}

impl<T: Ord, E> Ord for Timed<T, E> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl<T: Ord, E> PartialOrd for Timed<T, E> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Ord, E> PartialEq for Timed<T, E> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Ord, E> Eq for Timed<T, E> {}
