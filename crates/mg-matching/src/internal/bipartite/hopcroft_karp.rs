//! Hopcroft and Karp's algorithm, once for each level of weight. O(m·√n) a level.
//!
//! This is Kuhn's Hungarian method for weights that are a few multiples of one unit. All free rows keep one profit,
//! which starts at the greatest weight. A maximum matching is found on the tight edges, and then the rows that free
//! rows can reach lose one unit and the columns that they reach gain it. With equal weights that is König's cover.
//!
//! Each phase layers the rows by their distance from the free ones, and augments along a maximal set of disjoint
//! paths through the layers. It layers all that it can reach and takes the longer paths too, which saves phases.

use std::num::NonZeroU32;

use mg_graph::internal::{IndexVec, Int, Lists};
use mg_graph::{Edge, Player};

use super::{Assigned, Market};
use crate::halt::checkpoint;

/// A row's link to a column.
pub(crate) trait Link: Copy {
    fn column(self) -> Player;
}

impl Link for (Player, Edge) {
    #[inline]
    fn column(self) -> Player {
        self.0
    }
}

impl Link for u32 {
    #[inline]
    fn column(self) -> Player {
        Player::new(self as usize)
    }
}

struct Phases<L> {
    choice: IndexVec<Player, Option<L>>,
    holder: IndexVec<Player, Option<Player>>,
    /// By column: the layer of its holder, until a path search has been there.
    layer: IndexVec<Player, Option<NonZeroU32>>,
}

/// Solves a market whose every weight is `unit` times a whole number up to `levels`.
pub fn hopcroft_karp<W: Int>(market: Market<W>, unit: &W, levels: usize) -> Assigned<W> {
    let count = market.graph.player_count;
    let mut phases = Phases::new(count, count);
    let (mut profit, mut price) = (IndexVec::filled(W::ZERO, count), IndexVec::filled(W::ZERO, count));
    market.rows.iter().for_each(|&row| profit[row] = W::from(levels as i64) * unit);
    let mut free = market.rows.to_vec();
    for _ in 0..levels {
        let links =
            market.rows.iter().flat_map(|&row| market.adjacency[row].iter().map(move |link| (row, link)));
        let tight = links.filter(|(row, link)| profit[*row].clone() + &price[link.to] == link.weight);
        let tight = Lists::<Player, _>::group(count, tight.map(|(row, link)| (row, (link.to, link.edge))));
        free.sort_by_key(|&row| tight[row].len());
        phases.fill(|row| &tight[row], &mut free);
        if free.is_empty() {
            break;
        }
        free.iter().for_each(|&row| profit[row] -= unit);
        for (column, holder) in phases.holder.entries() {
            if let (Some(row), Some(_)) = (*holder, phases.layer[column]) {
                price[column] += unit;
                profit[row] -= unit;
            }
        }
    }
    Assigned { choice: phases.choice.map(|link| link.map(|it| it.1)), profit, price }
}

/// Each row's link in a matching with the most pairs. Rows and columns both count from 0, and earlier rows choose first.
pub(crate) fn largest<'a, L: Link + 'a>(
    (rows, columns): (usize, usize),
    links_of: impl Fn(Player) -> &'a [L] + Copy,
) -> IndexVec<Player, Option<L>> {
    let mut phases = Phases::new(rows, columns);
    phases.fill(links_of, &mut (0..rows).map(Player::new).collect());
    phases.choice
}

impl<'a, L: Link + 'a> Phases<L> {
    fn new(rows: usize, columns: usize) -> Self {
        let (holder, layer) = (IndexVec::filled(None, columns), IndexVec::filled(None, columns));
        Self { choice: IndexVec::filled(None, rows), holder, layer }
    }

    /// Pairs as many of the free rows as can be.
    fn fill(&mut self, tight: impl Fn(Player) -> &'a [L] + Copy, free: &mut Vec<Player>) {
        let mut path = Vec::new();
        // Without layers, a row can only take a free column.
        self.layer.fill(None);
        loop {
            checkpoint();
            free.retain(|&row| !self.augment(tight, row, &mut path));
            if !self.lay_out(tight, free) {
                return;
            }
        }
    }

    /// Says whether a free column can be reached.
    fn lay_out(&mut self, tight: impl Fn(Player) -> &'a [L], free: &[Player]) -> bool {
        self.layer.fill(None);
        let (mut rows, mut next) = (free.to_vec(), Vec::new());
        let mut depth = NonZeroU32::MIN;
        let mut found = false;
        while !rows.is_empty() {
            for column in rows.drain(..).flat_map(&tight).map(|link| link.column()) {
                if self.layer[column].is_none() {
                    self.layer[column] = Some(depth);
                    next.extend(self.holder[column]);
                    found |= self.holder[column].is_none();
                }
            }
            std::mem::swap(&mut rows, &mut next);
            depth = depth.saturating_add(1);
        }
        found
    }

    /// Searches depth-first, and takes a free column wherever it sees one.
    /// `path` holds each row with the number of its links tried.
    fn augment(
        &mut self,
        tight: impl Fn(Player) -> &'a [L],
        root: Player,
        path: &mut Vec<(Player, usize)>,
    ) -> bool {
        path.push((root, 0));
        while let Some(&(row, tried)) = path.last() {
            let (depth, links) = (path.len(), tight(row));
            let in_next_layer =
                |column| self.layer[column].is_some_and(|layer| layer.get() as usize == depth);
            let free = links
                .iter()
                .take(if tried == 0 { links.len() } else { 0 })
                .position(|it| self.holder[it.column()].is_none());
            let Some(at) =
                free.or_else(|| (tried..links.len()).find(|&at| in_next_layer(links[at].column())))
            else {
                path.pop();
                continue;
            };
            path[depth - 1].1 = at + 1;
            self.layer[links[at].column()] = None;
            if let Some(holder) = self.holder[links[at].column()] {
                path.push((holder, 0));
                continue;
            }
            for (row, tried) in path.drain(..) {
                let link = tight(row)[tried - 1];
                (self.choice[row], self.holder[link.column()]) = (Some(link), Some(row));
            }
            return true;
        }
        false
    }
}
