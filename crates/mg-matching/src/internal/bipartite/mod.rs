//! The sparse assignment problem, in which anyone may stay single.
//!
//! ```text
//! max Σ w_ij y_ij   each row and column used at most once
//! min Σ profit_i + Σ price_j   profit_i + price_j ≥ w_ij,  profit, price ≥ 0
//! ```
//!
//! Rows and columns are both named by players. Either no player is both, or all are.

mod auction;
mod hopcroft_karp;
mod hungarian;
mod refinement;

use auction::Auction;
pub use auction::auction;
pub use hopcroft_karp::hopcroft_karp;
pub(crate) use hopcroft_karp::largest;
use hungarian::Start;
pub use hungarian::hungarian;
use mg_graph::internal::{Adjacency, Graph, IndexVec, Int};
use mg_graph::{Edge, Player};
pub use refinement::refined;
pub(crate) use refinement::{Candidate, descend};

use super::Stage;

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

impl<W: Int> Market<'_, W> {
    /// Whether every player is a row, and so a column too.
    fn is_doubled(self) -> bool {
        self.rows.len() == self.graph.player_count
    }

    /// How many links the rows have.
    fn links(self) -> usize {
        self.rows.iter().map(|&row| self.adjacency[row].len()).sum()
    }

    /// The players that have a row for a neighbour.
    fn columns(self) -> Vec<Player> {
        let mut is_column = IndexVec::from_fn(self.graph.player_count, |u| !self.adjacency[u].is_empty());
        self.rows.iter().for_each(|&row| is_column[row] &= self.is_doubled());
        self.graph.players().filter(|&u| is_column[u]).collect()
    }
}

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

/// How often the searches may read every link before skills are fitted to the weights.
const FIT_AFTER: usize = 2;

/// How often the searches may read every link before the auction begins. Most markets need one to four passes.
const HEAD_START: usize = 8;

/// From then on, the auction reads this many links for each one of theirs.
const AUCTION_SHARE: usize = 6;

/// Ties make single searches slower than phases if there are no more levels of weight than a row has links. Each level
/// costs a pass over the links, though, so that number is kept in this range.
const MOST_LEVELS: [usize; 2] = [12, 64];

/// The Hungarian method. If it proves slow, it starts again from fitted skills where those explain the weights, and then
/// takes turns with an auction. On a few levels of weight, Hopcroft–Karp takes over.
/// Weights that need big integers are refined in place of the auction.
pub fn fastest<W: Int>(market: Market<W>) -> Assigned<W> {
    fastest_from(market, Start::plain)
}

/// The same, where all weights are so near each other that the number of pairs comes first.
pub(crate) fn fullest<W: Int>(market: Market<W>) -> Assigned<W> {
    fastest_from(market, Start::from_shortages)
}

fn fastest_from<W: Int>(market: Market<W>, start: fn(Market<W>) -> Start<W>) -> Assigned<W> {
    let most_levels = (market.links() / market.rows.len().max(1)).clamp(MOST_LEVELS[0], MOST_LEVELS[1]);
    let pass = market.adjacency.items().len();
    let search = |rival: &mut dyn FnMut(usize) -> _| hungarian::with_rival(market, &start(market), rival);
    if let Some((unit, levels)) = few_levels(market.graph, most_levels as i64) {
        let phases = || hopcroft_karp(market, &unit, levels);
        // Odd cycles end the searches early, and the phases would do all work twice.
        return match market.is_doubled() {
            true => search(&mut |read| (read > HEAD_START / 2 * pass).then(phases)),
            false => phases(),
        };
    }
    if !W::IS_MACHINE {
        return search(&mut |read| (read > HEAD_START / 2 * pass).then(|| refined(market)));
    }
    let (mut auction, mut has_fitted) = (auction_by_turns(market, None), !Stage::Skills.is_on());
    search(&mut |read| {
        if read > FIT_AFTER * pass
            && !std::mem::replace(&mut has_fitted, true)
            && let Some(start) = Start::from_skills(market)
        {
            let mut auction = auction_by_turns(market, Some(&start));
            return Some(hungarian::with_rival(market, &start, &mut auction));
        }
        auction(read)
    })
}

/// A rival that holds rounds of an auction, in step with the links that the searches have read.
fn auction_by_turns<'a, W: Int>(
    market: Market<'a, W>,
    guess: Option<&'a Start<W>>,
) -> impl FnMut(usize) -> Option<Assigned<W>> {
    let guess_x2 = guess.map(|start| &start.cover_x2);
    let head_start =
        if Stage::Auction.is_on() { HEAD_START * market.adjacency.items().len() } else { usize::MAX };
    let mut auction: Option<Auction<W>> = None;
    move |read| {
        while read > head_start + auction.as_ref().map_or(0, Auction::links_read) / AUCTION_SHARE {
            if let Some(assigned) = auction.get_or_insert_with(|| Auction::new(market, guess_x2)).round() {
                return Some(assigned);
            }
        }
        None
    }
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
