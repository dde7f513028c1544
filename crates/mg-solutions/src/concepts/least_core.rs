//! The least core: the splits whose worst-off coalition is as well off as can be.

use mg_graph::{Amount, Game};
use mg_matching::Matching;

use super::analysis::{Analysis, with_matchings};
use crate::common::control::engine::chosen;
use crate::engines::sweep;
use crate::verify::{self, Fault, Tightness};
use crate::{Allocation, Control, Error};

/// A member of the least core, with its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LeastCore {
    pub(super) allocation: Allocation,
    pub(super) epsilon: Amount,
    pub(super) matching: Matching,
    pub(super) tightness: Option<Tightness>,
}

/// The least-core value and one imputation that attains it, exactly and without linear programming.
pub fn least_core(game: &Game) -> LeastCore {
    Control::unstopped(|control| Analysis::new(game).least_core(control))
}

impl Analysis<'_> {
    /// As [`least_core()`].
    pub fn least_core(&self, control: &Control) -> Result<LeastCore, Error> {
        if let Some((least, _)) = self.by_chosen_sweep(control)? {
            return Ok(least);
        }
        let (matching, halves) = (self.matched(control)?.matching(), self.game().denominator() * 2u8);
        let found = with_matchings!(self, graph, matchings => {
            sweep::run(graph, matchings, &halves, control)?
                .map(|optimum| (optimum.member(&halves), optimum.epsilon, optimum.tightness))
        });
        if let Some((allocation, epsilon, tightness)) = found {
            return Ok(LeastCore { allocation, epsilon, matching, tightness: Some(tightness) });
        }
        let epsilon = epsilon_of_core(self.game(), &matching);
        let payoffs = if epsilon.is_positive() {
            vec![epsilon.clone(); 2]
        } else {
            self.half_matching().cover().to_vec()
        };
        Ok(LeastCore { allocation: payoffs.into(), epsilon, matching, tightness: None })
    }

    /// The answer of the sweep that `control` has, if any, unless the core is not empty.
    pub(super) fn by_chosen_sweep(
        &self,
        control: &Control,
    ) -> Result<Option<(LeastCore, verify::Face)>, Error> {
        let Some(algorithm) = chosen!(control, Sweep) else { return Ok(None) };
        let (matching, half) = (self.matched(control)?.matching(), self.half_matching());
        if matching.value() == half.value() {
            return Ok(None);
        }
        let (allocation, tightness) =
            algorithm.solve(self.game(), (&matching, &half), &control.without_engines())?;
        let face = verify::face(self.game(), &matching, &allocation, Some(&tightness));
        let face = face.map_err(Error::blaming(algorithm.name()))?;
        Ok(Some((
            LeastCore { allocation, epsilon: face.epsilon.clone(), matching, tightness: Some(tightness) },
            face,
        )))
    }
}

/// The least-core value of a game whose core is not empty. With three players or more, some pair or single player
/// gets just its own value all over the core.
pub(super) fn epsilon_of_core(game: &Game, matching: &Matching) -> Amount {
    if game.player_count() == 2 { matching.value() / Amount::from(2) } else { Amount::ZERO }
}

impl LeastCore {
    /// An imputation under which no coalition's excess is below [`epsilon`](Self::epsilon).
    pub fn allocation(&self) -> &Allocation {
        &self.allocation
    }

    /// The greatest least excess `x(S) − v(S)` over coalitions other than nobody and everybody.
    ///
    /// It is negative exactly when the core is empty. A game of fewer than two players has no such coalition, and 0.
    pub fn epsilon(&self) -> &Amount {
        &self.epsilon
    }

    /// A heaviest matching, whose value the payoffs add up to.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// The evidence that no split does better. It is there exactly when the core is empty.
    pub fn tightness(&self) -> Option<&Tightness> {
        self.tightness.as_ref()
    }

    /// Proves the value and the member right for `game`, with [`verify::least_core`].
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        verify::least_core(game, &self.matching, &self.allocation, &self.epsilon, self.tightness.as_ref())
    }
}
