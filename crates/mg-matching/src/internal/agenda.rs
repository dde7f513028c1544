//! A priority queue for events whose times never go back.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};

/// Beyond this many events, the heap leaves the processor's nearest cache and the distant ones are put aside.
const LARGEST_HEAP: usize = 1_024;

/// One in this many of the distant events is brought near at a time.
const NEAR_SHARE: usize = 8;

/// Events by time. Those due at once skip the heap and keep their order, so a search through ties is breadth-first.
#[derive(Clone, Debug)]
pub struct Agenda<T, E> {
    now: T,
    due: VecDeque<E>,
    /// The events up to the horizon are in these two. `sorted` has its earliest last.
    heap: BinaryHeap<Timed<T, E>>,
    sorted: Vec<Timed<T, E>>,
    /// None while the heap holds all.
    horizon: Option<T>,
    /// From the horizon on, in no order. Many never come up.
    distant: Vec<Timed<T, E>>,
}

#[derive(Clone, Debug)]
struct Timed<T, E>(T, E);

impl<T: Ord + Clone, E> Agenda<T, E> {
    /// An empty agenda whose clock shows `now`.
    pub fn new(now: T) -> Self {
        let (due, heap) = (VecDeque::new(), BinaryHeap::new());
        Self { now, due, heap, sorted: Vec::new(), horizon: None, distant: Vec::new() }
    }

    /// Drops every event and sets the clock.
    pub fn restart(&mut self, now: T) {
        (self.now, self.horizon) = (now, None);
        self.due.clear();
        self.heap.clear();
        self.sorted.clear();
        self.distant.clear();
    }

    /// The time of the last event taken.
    #[inline]
    pub fn now(&self) -> &T {
        &self.now
    }

    /// The events that are sorted already, earliest first. Others may come between them.
    #[inline]
    pub fn upcoming(&self) -> impl ExactSizeIterator<Item = (&T, &E)> {
        self.sorted.iter().rev().map(|Timed(time, event)| (time, event))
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
        match &self.horizon {
            Some(horizon) if time >= *horizon => self.distant.push(Timed(time, event)),
            None if self.heap.len() >= LARGEST_HEAP => self.put_all_aside(Timed(time, event)),
            _ => self.heap.push(Timed(time, event)),
        }
    }

    #[cold]
    fn put_all_aside(&mut self, new: Timed<T, E>) {
        self.horizon = Some(self.now.clone());
        self.distant.extend(self.heap.drain().chain([new]));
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
        if self.horizon.is_some() && self.heap.is_empty() && self.sorted.is_empty() {
            self.move_horizon();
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
    fn move_horizon(&mut self) {
        let near = (self.distant.len() / NEAR_SHARE).max(LARGEST_HEAP / 2);
        if let Some(staying) = self.distant.len().checked_sub(near) {
            self.distant.select_nth_unstable(staying);
            self.sorted.extend(self.distant.drain(staying..));
            self.sorted.sort_unstable();
            self.horizon = Some(self.sorted[0].0.clone());
        } else {
            self.horizon = None;
            self.heap.extend(self.distant.drain(..));
        }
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
