//! Sharing out the pieces that the barrier leaves, one at a time.
//!
//! The sets of pieces that can be left form a matroid, so the greedy choice is best: the next goes to the group that is
//! least short of its target, if an alternating path leads from it to an unclaimed piece. If none does, none ever will.
//!
//! Searches go depth first, and look ahead for an unclaimed piece (Pothen and Fan). Their marks stay until one fails, and
//! only then is it run afresh.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mg_graph::internal::{IndexVec, Lists};
use mg_graph::{Amount, Edge, Player, index_type};

use crate::{Control, Error, Progress};

index_type!(pub(super) Piece);
index_type!(
    /// The groups, and then the players of the barrier.
    pub(super) Holder
);

const PIECES_PER_REPORT: usize = 256;

/// A way to take one player out of a piece: by an edge to the barrier, or by leaving it single.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub(super) piece: Piece,
    pub(super) player: Player,
    pub(super) edge: Option<Edge>,
}

#[derive(Clone, Default)]
struct Cursor {
    /// All possible claims before this are on claimed pieces, which stay claimed.
    ahead: usize,
    /// It goes round, so that a hub's claims are read evenly.
    next: usize,
    /// How many are still to try in `phase`.
    left: usize,
    phase: usize,
    is_stuck: bool,
}

pub(super) struct Claims<'a> {
    possible: &'a Lists<Holder, Claim>,
    held: IndexVec<Piece, Option<(Holder, Claim)>>,
    cursors: IndexVec<Holder, Cursor>,
    phase: usize,
    /// Those whom this phase has reached.
    reached: Vec<Holder>,
}

impl<'a> Claims<'a> {
    pub(super) fn new(
        possible: &'a Lists<Holder, Claim>,
        piece_count: usize,
        of_barrier: impl Iterator<Item = (Holder, Claim)>,
    ) -> Self {
        let mut held = IndexVec::filled(None, piece_count);
        of_barrier.for_each(|(holder, claim)| held[claim.piece] = Some((holder, claim)));
        let cursors = IndexVec::filled(Cursor::default(), possible.count());
        Self { possible, held, cursors, phase: 1, reached: Vec::new() }
    }

    /// `shortfalls` are what the groups would lack if all their players were matched.
    pub(super) fn share_out(
        &mut self,
        shortfalls: impl Iterator<Item = Amount>,
        control: &Control,
    ) -> Result<(), Error> {
        let mut queue: BinaryHeap<_> = shortfalls.zip(self.possible.indices()).map(Reverse).collect();
        let total = self.held.iter().filter(|held| held.is_none()).count();
        for done in 0..total {
            if done % PIECES_PER_REPORT == 0 {
                control.report(Progress::counting("choosing who stays single", done, Some(total)))?;
            }
            let taker =
                std::iter::from_fn(|| queue.pop()).find(|Reverse((_, group))| self.claim_another(*group));
            let Reverse((shortfall, group)) =
                taker.expect("a piece can be claimed by the group of any of its players");
            queue.push(Reverse((shortfall + Amount::ONE, group)));
        }
        Ok(())
    }

    pub(super) fn into_settled(self) -> IndexVec<Piece, Claim> {
        self.held.map(|held| held.expect("all pieces were shared out").1)
    }

    fn claim_another(&mut self, group: Holder) -> bool {
        if self.cursors[group].is_stuck {
            return false;
        }
        if self.search(group) {
            return true;
        }
        self.phase += 1;
        self.reached.clear();
        let is_found = self.search(group);
        if !is_found {
            self.reached.drain(..).for_each(|holder| self.cursors[holder].is_stuck = true);
        }
        is_found
    }

    /// Marks a holder, and says whether it is new to this phase.
    fn reach(&mut self, holder: Holder) -> bool {
        let cursor = &mut self.cursors[holder];
        let is_new = !cursor.is_stuck && cursor.phase != self.phase;
        if is_new {
            (cursor.phase, cursor.left) = (self.phase, self.possible[holder].len());
            self.reached.push(holder);
        }
        is_new
    }

    fn search(&mut self, group: Holder) -> bool {
        let (mut path, mut holder) = (Vec::new(), group);
        self.reach(group);
        loop {
            let (claims, cursor) = (&self.possible[holder], &mut self.cursors[holder]);
            cursor.ahead +=
                claims[cursor.ahead..].iter().take_while(|it| self.held[it.piece].is_some()).count();
            if let Some(&claim) = claims.get(cursor.ahead) {
                path.push((holder, claim));
                path.into_iter().for_each(|(holder, claim)| self.held[claim.piece] = Some((holder, claim)));
                return true;
            }
            if cursor.left > 0 {
                (cursor.left, cursor.next) = (cursor.left - 1, (cursor.next + 1) % claims.len());
                let claim = claims[cursor.next];
                if let Some((rival, _)) = self.held[claim.piece].filter(|&(rival, _)| self.reach(rival)) {
                    path.push((std::mem::replace(&mut holder, rival), claim));
                }
            } else if let Some((before, _)) = path.pop() {
                holder = before;
            } else {
                return false;
            }
        }
    }
}
