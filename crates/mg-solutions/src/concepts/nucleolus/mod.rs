//! The nucleolus: the imputation whose sorted excesses are lexicographically greatest.
//!
//! Over the core, or the least core if that is empty, every coalition's excess is the least excess plus some of the
//! slacks, and each slack is the excess of some coalition. So the nucleolus is the
//! [centre] at which the sorted slacks are lexicographically greatest.

mod registry;

use mg_graph::Game;
use mg_graph::internal::Int;
pub use registry::{NUCLEOLUS_ALGORITHMS, NucleolusAlgorithm};

use super::analysis::{Analysis, with_matchings};
use super::least_core::{LeastCore, epsilon_of_core};
use crate::engines::slacks::Face;
use crate::engines::{centre, sweep};
use crate::verify::{self, Budget, Fault};
use crate::{Allocation, Control, Error};

/// The fairest split, with its proof. It is a member of the [`LeastCore`], and has all the methods of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nucleolus {
    least: LeastCore,
    budget: Budget,
}

/// The nucleolus of any matching game, exactly.
///
/// It makes the worst-off coalition as well off as possible, then the next, and so on. It is unique, and it lies in the
/// core whenever that is not empty. Independent parts of the game are solved in parallel on rayon's current pool.
pub fn nucleolus(game: &Game) -> Nucleolus {
    Control::unstopped(|control| Analysis::new(game).nucleolus(control))
}

impl Analysis<'_> {
    /// As [`nucleolus()`].
    pub fn nucleolus(&self, control: &Control) -> Result<Nucleolus, Error> {
        let (denominator, control) = (self.game().denominator(), &control.metered());
        let chosen = self.by_chosen_sweep(control)?;
        with_matchings!(self.matched(control)?, graph, matchings => {
            if let Some((least, verify::Face { cluster, inside, held, .. })) = chosen {
                let payoff_x2 = least.allocation.payoffs().iter().map(|it| Int::rounded_x2(it, denominator)).collect();
                let (face, budget_x2) = (Face { cluster, payoff_x2, inside, held }, matchings.integral.value(graph).twice());
                let (allocation, budget) = centre::of_face(graph, denominator, face, Some(budget_x2), control)?;
                return Ok(Nucleolus { least: LeastCore { allocation, ..least }, budget });
            }
            let Some(optimum) = sweep::run(graph, matchings, &(denominator * 2u8), control)? else {
                return self.nucleolus_in_core(&|| centre::of_core(graph, denominator, matchings, control));
            };
            let sweep::Optimum { face, budget_x2, epsilon, tightness, .. } = optimum;
            let (allocation, budget) = centre::of_face(graph, denominator, face, Some(budget_x2), control)?;
            let least = LeastCore { allocation, epsilon, matching: self.matching(), tightness: Some(tightness) };
            Ok(Nucleolus { least, budget })
        })
    }

    fn nucleolus_in_core(
        &self,
        centre: &(dyn Fn() -> Result<Allocation, Error> + Sync),
    ) -> Result<Nucleolus, Error> {
        let (allocation, matching) = rayon::join(centre, || self.matching());
        let epsilon = epsilon_of_core(self.game(), &matching);
        let least = LeastCore { allocation: allocation?, epsilon, matching, tightness: None };
        Ok(Nucleolus { least, budget: Budget::default() })
    }
}

impl std::ops::Deref for Nucleolus {
    type Target = LeastCore;

    fn deref(&self) -> &LeastCore {
        &self.least
    }
}

impl Nucleolus {
    /// The evidence that the budget forces some slacks down.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// Proves that this is the nucleolus of `game`, with [`verify::nucleolus`].
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        verify::nucleolus(game, self.matching(), self.allocation(), self.tightness(), &self.budget)
    }
}
