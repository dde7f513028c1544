//! The sparse assignment problem, in which anyone may stay single.
//!
//! ```text
//! max Σ w_ij y_ij   each row and column used at most once
//! min Σ profit_i + Σ price_j   profit_i + price_j ≥ w_ij,  profit, price ≥ 0
//! ```
//!
//! Rows and columns are both named by players, and one player may be both.

mod auction;
mod hopcroft_karp;
mod hungarian;
mod refinement;

pub use auction::auction;
pub use hopcroft_karp::hopcroft_karp;
pub use hungarian::hungarian;
use mg_graph::internal::{Adjacency, Graph, IndexVec, Int};
use mg_graph::{Edge, Player};
pub(crate) use refinement::margin;
pub use refinement::refined;

/// Rows, whose neighbours are the columns. Every neighbour of a column must be a row.
#[derive(Debug)]
pub struct Market<'a, W> {
    /// The graph.
    pub graph: Graph<'a, W>,
    /// Its links.
    pub adjacency: &'a Adjacency<W>,
    /// The rows.
    pub rows: &'a [Player],
}

impl<W> Clone for Market<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Market<'_, W> {}

/// An optimal assignment with its duals.
#[derive(Clone, Debug)]
pub struct Assigned<W> {
    /// The edge that each row takes.
    pub choice: IndexVec<Player, Option<Edge>>,
    /// Each row's dual.
    pub profit: IndexVec<Player, W>,
    /// Each column's dual.
    pub price: IndexVec<Player, W>,
}

impl<W: Int> Assigned<W> {
    /// Each player's profit plus price.
    pub fn dual_sums(&self) -> IndexVec<Player, W> {
        self.profit.iter().zip(self.price.iter()).map(|(profit, price)| profit.clone() + price).collect()
    }
}

/// A whole auction costs about as much as searches that read every link this often.
const AUCTION_PASSES: usize = 32;

/// The pace of the searches is judged over this many passes.
const WINDOW_PASSES: usize = 4;

/// Ties make single searches slower than phases if there are no more levels of weight than a row has links. Each level
/// costs a pass over the links, though, so that number is kept in this range.
const MOST_LEVELS: [usize; 2] = [12, 64];

/// This many levels of digits on machine integers cost less than searches on big ones.
const FEW_REFINEMENTS: usize = 16;

/// Hopcroft–Karp on a few levels of weight; otherwise the Hungarian method, and an auction if that proves slow.
/// Weights that need big integers are refined instead: at once, or if they are very long, in place of the auction.
pub fn fastest<W: Int>(market: Market<W>) -> Assigned<W> {
    let links: usize = market.rows.iter().map(|&row| market.adjacency[row].len()).sum();
    let most_levels = (links / market.rows.len().max(1)).clamp(MOST_LEVELS[0], MOST_LEVELS[1]);
    if let Some((unit, levels)) = few_levels(market.graph, most_levels as i64) {
        return hopcroft_karp(market, &unit, levels);
    }
    let refinements = refinement::level_count(market);
    if refinements.is_some_and(|count| count <= FEW_REFINEMENTS) {
        return refined(market);
    }
    let (mut read_before, mut left_before) = (0, market.rows.len());
    // An auction can be slow too, on long chains of ties. So it gets a budget, and the searches as much after it.
    let (mut budget, mut not_before) = (8 * AUCTION_PASSES * links, 0);
    hungarian::with_rival(market, |read, left| {
        if read - read_before < WINDOW_PASSES * links || read < not_before {
            return None;
        }
        let searches = std::mem::replace(&mut left_before, left) - left;
        read_before = read;
        if WINDOW_PASSES * left <= AUCTION_PASSES * searches && read <= 2 * AUCTION_PASSES * links {
            return None;
        }
        not_before = read + budget;
        budget *= 2;
        match refinements {
            Some(count) => (count.saturating_mul(links) <= budget / 2).then(|| refined(market)),
            None => auction::within(market, budget / 2),
        }
    })
}

/// The greatest common divisor of the weights, and how many times it goes into the heaviest, if that is few.
fn few_levels<W: Int>(graph: Graph<W>, most: i64) -> Option<(W, usize)> {
    let (mut unit, mut heaviest) = (W::ZERO, W::ZERO);
    for (.., weight) in graph.edges() {
        let mut rest = weight.clone();
        // Euclid's algorithm.
        while rest != W::ZERO && rest != unit {
            let remainder = unit.clone() - &(unit.clone() / &rest * &rest);
            unit = std::mem::replace(&mut rest, remainder);
        }
        heaviest = heaviest.max(weight.clone());
        if heaviest > W::from(most) * &unit {
            return None;
        }
    }
    let levels = (0..=most).position(|levels| W::from(levels) * &unit == heaviest)?;
    Some((unit, levels))
}

/// The best and second-best gain among some offers, where taking none gains 0.
struct TopTwo<W, T> {
    best: Option<T>,
    first: W,
    second: W,
}

impl<W: Int, T> TopTwo<W, T> {
    #[inline]
    fn of(offers: impl Iterator<Item = (W, T)>) -> Self {
        let mut top = Self { best: None, first: W::ZERO, second: W::ZERO };
        for (gain, offer) in offers {
            let better = gain > top.first;
            top.second = top.second.max(gain.clone().min(top.first.clone()));
            top.first = top.first.max(gain);
            top.best = std::hint::select_unpredictable(better, Some(offer), top.best);
        }
        top
    }
}
