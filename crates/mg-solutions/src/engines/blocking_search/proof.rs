//! The lower bound: a knapsack over regions that grow only where they promise too much.
//!
//! Ignoring the edges between [`regions`](super::regions) leaves the gap as it is, and makes saving no harder. So if
//! each region has a table that bounds its savings, the fewest edges with which the tables reach the gap are a lower
//! bound. The loop takes the knapsack's choice and tests it:
//!
//! 1. An entry that is only a bound is lowered, or attained by a set of edges, by [`branch`](super::branch).
//! 2. If such a set saves too little in the whole game, an ignored edge is to blame, and its regions merge.
//! 3. If the sets together save the gap in the whole game, they are optimal.
//!
//! Every turn lowers an entry, attains one or merges regions, so the loop ends. At worst the regions are the components.

use std::collections::BTreeMap;
use std::convert::Infallible;

use mg_graph::internal::{IndexVec, Int};
use mg_graph::{Edge, Player};

use super::branch;
use super::cover::Cover;
use super::greedy::Greedy;
use super::knapsack::{Knapsack, combine, entry};
use super::meter::{Halt, Meter};
use super::regions::{Region, Regions};

/// A search among so few players, or for so few edges, costs about as much as setting it up.
const FEW_PLAYERS: usize = 6;
const FEW_EDGES: usize = 1;

/// The edges that save most in a region, among sets of their size.
struct Attained<W> {
    edges: Vec<Edge>,
    /// The least cover of the region without them.
    payoffs: IndexVec<Player, W>,
    /// What they save in the whole game.
    true_saving: W,
}

struct Proof<'a, 'r, 'g, W> {
    whole: &'a Cover<'a, W>,
    regions: Regions<'a, W>,
    knapsack: Knapsack<W>,
    /// By number of edges.
    attained: IndexVec<Region, BTreeMap<usize, Attained<W>>>,
    greedy: &'a mut Greedy<'r, 'g, W>,
}

pub(super) fn run<W: Int>(whole: &Cover<W>, greedy: &mut Greedy<W>) -> Result<Infallible, Halt> {
    // Where the heaviest half-matching alone says little, there are many others, and the game's own rounds count them.
    if greedy.record.best > 2 * greedy.record.least {
        let levels = branch::levels(&mut whole.clone(), greedy.record.best - 1, &greedy.gap, greedy.record)?;
        greedy.record.raise(levels.len())?;
    }
    greedy.complete(&[])?;
    let regions = Regions::new(whole);
    let count = regions.count();
    let attained = IndexVec::from_fn(count, |_| BTreeMap::new());
    let mut proof = Proof { whole, regions, knapsack: Knapsack::new(count), attained, greedy };
    for region in (0..count).map(Region::new) {
        let payoffs = proof.regions.members(region).iter().map(|&player| whole.payoff(player));
        proof.tabulate(region, &[payoffs.fold(W::ZERO, |sum, payoff| sum + &payoff)])?;
    }
    loop {
        proof.turn()?;
    }
}

impl<W: Int> Proof<'_, '_, '_, W> {
    /// The most edges that would be an improvement.
    fn most(&self) -> usize {
        self.greedy.record.best - 1
    }

    fn turn(&mut self) -> Result<(), Halt> {
        let most = self.most();
        let total = self.knapsack.total(most, self.greedy)?;
        let Some(least) = total.iter().position(|saving| *saving >= self.greedy.gap) else {
            return self.greedy.record.raise(most + 1);
        };
        let spare = total[least].clone() - &self.greedy.gap;
        self.greedy.record.raise(least)?;
        let sized = |(part, count)| (count, self.regions.members(Region::new(part)).len(), Region::new(part));
        let mut chosen: Vec<_> = self.knapsack.shares(least).into_iter().map(sized).collect();
        chosen.sort_unstable();
        self.greedy.spend(16 * least)?;

        let mut stands = true;
        for &(count, size, region) in &chosen {
            if self.regions.members(region).len() != size {
                continue;
            }
            // Saving less than this, the region is of no use with this many edges.
            let needed = entry(self.knapsack.table(region.index()), count).clone() - &spare;
            if !self.attained[region].contains_key(&count) {
                let is_easy = count <= FEW_EDGES || size <= FEW_PLAYERS;
                // A hard search waits for a choice that stands, where it has the highest floor.
                if is_easy || stands {
                    self.search(region, count, if is_easy { W::ZERO } else { needed.clone().max(W::ZERO) })?;
                }
                stands = false;
            }
            if *entry(self.knapsack.table(region.index()), count) >= needed
                && self.attained[region].get(&count).is_some_and(|set| set.true_saving < needed)
            {
                self.merge_at_worst_edge(&[(region, count)])?;
                stands = false;
            }
        }
        if stands {
            let chosen: Vec<_> = chosen.into_iter().map(|(count, _, region)| (region, count)).collect();
            let sets = chosen.iter().map(|&(region, count)| &self.attained[region][&count]);
            self.greedy.complete(&sets.flat_map(|set| set.edges.iter().copied()).collect::<Vec<_>>())?;
            self.merge_at_worst_edge(&chosen)?;
        }
        Ok(())
    }

    /// Gives a new region its table, from one that is known to hold.
    fn tabulate(&mut self, region: Region, known: &[W]) -> Result<(), Halt> {
        let (most, ceiling) = (self.most(), entry(known, usize::MAX));
        let mut levels = self.regions.alone(region, |cover, names| {
            self.greedy.spend(64 + 8 * names.len())?;
            branch::levels(cover, most, ceiling, self.greedy)
        })?;
        levels.push(ceiling.clone());
        let counts = 0..levels.len().max(known.len()).min(most + 1);
        let table = counts.map(|count| entry(&levels, count).min(entry(known, count)).clone());
        self.knapsack.set(region.index(), table.collect());
        Ok(())
    }

    /// Attains a region's entry for `count` edges, or lowers it below `floor`.
    fn search(&mut self, region: Region, count: usize, floor: W) -> Result<(), Halt> {
        let mut table = self.knapsack.table(region.index()).to_vec();
        let range = [floor.clone(), table[count].clone()];
        let (mut bound, mut step) = (floor - &W::from(1), W::ZERO);
        let found = self.regions.alone(region, |cover, names| {
            self.greedy.spend(64 + 8 * names.len())?;
            step = cover.graph.weights.iter().max().map_or(W::ZERO, Int::twice);
            let Some(edges) = branch::best_drop(cover, count, range, self.greedy)? else { return Ok(None) };
            cover.drop_edges(&edges, self.greedy)?;
            bound = cover.saving().clone();
            Ok(Some((edges.into_iter().map(|edge| names[edge]).collect::<Vec<_>>(), cover.payoffs())))
        })?;
        if let Some((edges, payoffs)) = found {
            let true_saving = self.greedy.learn(&edges)?;
            self.attained[region].insert(count, Attained { edges, payoffs, true_saving });
        }
        // Fewer edges save no more, and each further edge saves at most its weight.
        let ceiling = entry(&table, usize::MAX).clone();
        for at in 0.. {
            if at > count {
                bound += &step;
            }
            if at == table.len() {
                table.push(ceiling.clone());
            }
            if bound >= ceiling {
                break;
            }
            table[at] = bound.clone().min(table[at].clone());
        }
        self.knapsack.set(region.index(), table);
        Ok(())
    }

    /// Lays the covers of some attained sets over the game's, and merges across the edge that then lacks most.
    /// Edges from the same region that tie with it count too, so that a clique is taken whole.
    fn merge_at_worst_edge(&mut self, sets: &[(Region, usize)]) -> Result<(), Halt> {
        let mut payoffs = BTreeMap::new();
        for &(region, count) in sets {
            let members = self.regions.members(region).iter().copied();
            payoffs.extend(members.zip(self.attained[region][&count].payoffs.iter()));
        }
        let mut lacks = Vec::new();
        for (&player, &payoff) in &payoffs {
            for link in &self.whole.adjacency[player] {
                let ends = [player, link.to].map(|end| self.regions.of(end));
                let other =
                    payoffs.get(&link.to).map_or_else(|| self.whole.payoff(link.to), |&own| own.clone());
                lacks.extend((ends[0] != ends[1]).then(|| (link.weight.twice() - payoff - &other, ends)));
            }
        }
        self.greedy.spend(4 * lacks.len())?;
        let (worst, [region, _]) = lacks.iter().max().cloned().expect("an ignored edge is to blame");
        lacks.retain(|(lack, ends)| *lack == worst && ends[0] == region);
        let mut known = self.knapsack.table(region.index()).to_vec();
        for (_, [_, other]) in lacks {
            known = combine(&known, self.knapsack.table(other.index()), self.most(), self.greedy)?;
            self.knapsack.set(other.index(), vec![W::ZERO]);
            self.regions.absorb(region, other);
            self.attained[other].clear();
        }
        self.attained[region].clear();
        self.tabulate(region, &known)
    }
}
