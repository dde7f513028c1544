//! The shape of a core that is not empty: each player's range of payoffs, and the extreme points.
//!
//! The core is the set of potentials on the digraph of [`slacks`](crate::engines::slacks) that leave no slack negative and
//! give each node the opposite of its mirror image. Any potentials that do the first can be made to do the second, by
//! taking half the difference between each node and its image. So a node's greatest potential is half its distance
//! from its image.

mod ceilings;
mod cuts;
mod distances;
mod frontier;
mod rays;
mod search;
#[cfg(test)]
mod tests;
mod vertices;

use mg_graph::Amount;
use mg_graph::internal::{Graph, Int, UBig};

use super::digraph::Node;
use super::matchings::Matchings;
use super::slacks::{Face, Slacks};
use crate::{Allocation, Control, Error};

pub(crate) struct CoreShape<'a, W> {
    slacks: Slacks<W>,
    denominator: &'a UBig,
}

impl<'a, W: Int> CoreShape<'a, W> {
    pub(crate) fn of(
        graph: Graph<W>,
        matchings: &Matchings<W>,
        denominator: &'a UBig,
    ) -> Result<Self, Error> {
        if !matchings.has_core(graph) {
            return Err(Error::EmptyCore);
        }
        let face = Face::core(&matchings.integral.mate, matchings.fractional.cover_x2.clone());
        Ok(Self { slacks: face.into_slacks(graph), denominator })
    }

    /// Each player's least payoff, and each player's greatest.
    pub(crate) fn extremes(&self, control: &Control) -> Result<(Vec<Amount>, Vec<Amount>), Error> {
        let Slacks { payoff_x2, plus, .. } = &self.slacks;
        let rise_x2 = distances::greatest_potentials(&self.slacks, control)?;
        let halves = self.denominator * 2u8;
        let range = |(start_x2, &node): (&W, &Node)| {
            let least_x2 = start_x2.clone() - &rise_x2[node.image()];
            (least_x2.over(&halves), (start_x2.clone() + &rise_x2[node]).over(&halves))
        };
        Ok(payoff_x2.iter().zip(plus.iter()).map(range).unzip())
    }

    pub(crate) fn vertices(&self, control: &Control) -> Result<Vec<Allocation>, Error> {
        vertices::list(&self.slacks, self.denominator, control)
    }
}
