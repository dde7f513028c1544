//! The Hungarian method, which adds the rows of a market one at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mg_graph::{Amount, Edge, Game, Side};
use mg_matching::{Error, Matching, MatchingAlgorithm};

/// A matching algorithm for markets.
pub struct OneByOne;

impl MatchingAlgorithm for OneByOne {
    fn name(&self) -> &'static str {
        "one-by-one"
    }

    fn solve(&self, game: &Game) -> Result<Matching, Error> {
        let (sides, network) = (game.bipartition().ok_or(Error::NotBipartite)?, game.network());
        let too_long = || Error::Unsupported("the weights need more than 64 bits".to_owned());
        let weights = network.whole_weights::<i64>().ok_or_else(too_long)?;
        let mut links = Vec::from_iter(sides.iter().map(|_| Vec::new()));
        for (edge, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > 0) {
            let [u, v] = network.ends(edge);
            let (row, column) = if sides[u] == Side::Left { (u, v) } else { (v, u) };
            links[row].push(Link { row, column, edge, weight });
        }
        let count = sides.len();
        let mut market =
            Market { links: &links, dual: vec![0; count], taken: vec![None; count], via: vec![None; count] };
        (0..count).filter(|&row| !links[row].is_empty()).for_each(|row| market.add(row));
        let edges = (0..count).filter_map(|row| market.taken[row].filter(|link| link.row == row));
        let (edges, unit) = (edges.map(|link| Edge::new(link.edge)).collect(), network.unit());
        let duals = market.dual.iter().map(|&dual| Amount::from(dual) * &unit).collect();
        Ok(Matching::new(game, edges, duals, Vec::new()))
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    row: usize,
    column: usize,
    edge: usize,
    weight: i64,
}

struct Market<'a> {
    links: &'a [Vec<Link>],
    dual: Vec<i64>,
    taken: Vec<Option<&'a Link>>,
    /// How the present search came to each column.
    via: Vec<Option<&'a Link>>,
}

impl Market<'_> {
    /// Dijkstra's algorithm on the slacks, until it meets a free column or a row whose dual runs out.
    fn add(&mut self, root: usize) {
        let gains = self.links[root].iter().map(|link| link.weight - self.dual[link.column]);
        self.dual[root] = gains.fold(self.dual[root], i64::max);
        let (mut offers, mut reached, mut next) = (BinaryHeap::new(), Vec::new(), Some(root));
        let (mut now, mut last) = (0, root);
        while let Some(row) = next {
            reached.push((row, now));
            offers.push(Reverse((now + self.dual[row], row, None)));
            for link in &self.links[row] {
                let slack = self.dual[row] + self.dual[link.column] - link.weight;
                offers.push(Reverse((now + slack, link.column, Some(link))));
            }
            let mut popped = std::iter::from_fn(|| offers.pop()).map(|Reverse(offer)| offer);
            let link;
            (now, last, link) =
                popped.find(|offer| self.via[offer.1].is_none()).expect("the root's dual runs out");
            self.via[last] = link;
            next = link.and(self.taken[last]).map(|pair| pair.row);
        }
        for &(row, since) in &reached {
            self.dual[row] -= now - since;
            if let Some(pair) = self.taken[row] {
                self.dual[pair.column] += now - since;
            }
        }
        let columns = Vec::from_iter(reached.iter().filter_map(|&(row, _)| Some(self.taken[row]?.column)));
        let mut free = self.via[last].map(|_| last).or_else(|| Some(self.taken[last].take()?.column));
        while let Some(link) = free.and_then(|column| self.via[column]) {
            self.taken[link.column] = Some(link);
            free = self.taken[link.row].replace(link).map(|pair| pair.column);
        }
        columns.into_iter().chain([last]).for_each(|column| self.via[column] = None);
    }
}
