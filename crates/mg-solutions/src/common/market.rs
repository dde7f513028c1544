//! A market's limits, and what is traded within them.

use mg_graph::{Amount, Edge, Player, Side, SignedGame};
use mg_matching::Objective;

use crate::Error;

/// How much each player of a market must and may trade, in player order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) least: Vec<Amount>,
    pub(crate) most: Vec<Amount>,
    /// Whether a pair trades at most one unit.
    pub(crate) is_once: bool,
}

impl Limits {
    /// Each player has at most so many different partners.
    pub fn capacities(capacities: &[usize]) -> Self {
        Self { is_once: true, ..Self::quantities(capacities.iter().map(|&it| it.into()).collect()) }
    }

    /// Each player trades at most so much, and a pair any part of that.
    pub fn quantities(quantities: Vec<Amount>) -> Self {
        Self { least: vec![Amount::ZERO; quantities.len()], most: quantities, is_once: false }
    }

    /// The same, where each player must trade at least so many units.
    #[must_use]
    pub fn at_least(self, minimums: &[usize]) -> Self {
        Self { least: minimums.iter().map(|&it| it.into()).collect(), ..self }
    }

    /// What each player may trade.
    pub fn most(&self) -> &[Amount] {
        &self.most
    }

    /// The sides of the game, if it has any and these limits fit it.
    pub(crate) fn sides_of(&self, game: &SignedGame) -> Result<Vec<Side>, Error> {
        let expected = game.network().player_count();
        if let Some(found) = [self.least.len(), self.most.len()].into_iter().find(|&it| it != expected) {
            return Err(Error::WrongLength { expected, found });
        }
        if let Some(at) = (0..expected).find(|&at| self.least[at] > self.most[at]) {
            let (name, least, most) = (game.name(at), &self.least[at], &self.most[at]);
            return Err(Error::Unsupported(format!(
                "{name:?} must trade at least {least}, but may trade at most {most}; correct that limit"
            )));
        }
        game.sides().map(|sides| sides.of_players).ok_or_else(|| {
            Error::Unsupported(
                "minimums, quantities and prices for several units need a market with two sides, and these pairs form \
                 an odd cycle; capacities alone take any game"
                    .to_owned(),
            )
        })
    }
}

/// What the pairs of a market trade, with the proof that nothing within the [`Limits`] is better.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trade {
    /// What it is the best at. Under quantities, units count in place of pairs.
    pub objective: Objective,
    /// The pairs that trade, each with its units.
    pub units: Vec<(Edge, Amount)>,
    /// What a unit is worth to each player, in [gains](Objective). It is below 0 only where a minimum binds.
    pub duals: Vec<Amount>,
    /// What any unit is worth beside those. It is 0 where the number of units is free.
    pub multiplier: Amount,
    /// If the most units are wanted, players through whom all must pass, but for pairs that trade just once.
    pub barrier: Vec<Player>,
}

impl Trade {
    /// An answer from elsewhere, which is only a claim until [`verify::trade`](crate::verify::trade) passes it.
    pub fn new(
        objective: Objective,
        units: Vec<(Edge, Amount)>,
        duals: Vec<Amount>,
        multiplier: Amount,
        barrier: Vec<Player>,
    ) -> Self {
        Self { objective, units, duals, multiplier, barrier }
    }

    /// How many units are traded.
    pub fn volume(&self) -> Amount {
        self.units.iter().map(|(_, units)| units).sum()
    }

    /// Their total weight. Panics on an edge that the game does not have.
    pub fn value(&self, game: &SignedGame) -> Amount {
        self.units.iter().map(|(edge, units)| game.network().weight(edge.index()) * units).sum()
    }
}

/// The least and the greatest that a unit is worth to a player, over all optimal duals. One who may trade nothing has no
/// greatest.
pub type PriceRange = (Amount, Option<Amount>);
