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

    /// The capacities, where none need be more than this.
    pub(crate) fn capacities_up_to(&self, enough: usize) -> impl Iterator<Item = usize> {
        self.most.iter().map(move |it| it.to_integer().map_or(enough, |room: usize| room.min(enough)))
    }

    /// Whether these are capacities alone, which need no market.
    pub(crate) fn are_plain(&self) -> bool {
        self.is_once && self.least.iter().all(Amount::is_zero)
    }

    /// The sides of the game, if it has any and these limits fit it.
    pub(crate) fn sides_of(&self, game: &SignedGame) -> Result<Vec<Side>, Error> {
        self.fit(game.network().player_count(), true, &|player| game.name(player).to_owned())?;
        game.sides().map(|sides| sides.of_players).ok_or_else(no_market)
    }

    pub(crate) fn fit(
        &self,
        expected: usize,
        is_market: bool,
        name: &dyn Fn(usize) -> String,
    ) -> Result<(), Error> {
        if let Some(found) = [self.least.len(), self.most.len()].into_iter().find(|&it| it != expected) {
            return Err(Error::WrongLength { expected, found });
        }
        if let Some(at) = (0..expected).find(|&at| self.least[at] > self.most[at]) {
            let (name, least, most) = (name(at), &self.least[at], &self.most[at]);
            return Err(Error::Unsupported(format!(
                "{name:?} must trade at least {least}, but may trade at most {most}; correct that limit"
            )));
        }
        if is_market || self.are_plain() { Ok(()) } else { Err(no_market()) }
    }
}

fn no_market() -> Error {
    Error::Unsupported(
        "minimums, quantities and prices for several units need a market with two sides, and these pairs form an odd \
         cycle, or are points without sides; capacities alone take any game"
            .to_owned(),
    )
}

/// What holds for the players of a [`PairSource`](mg_matching::PairSource). By default each has one partner, or earns 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Terms<'a> {
    pub(crate) options: Option<&'a [Amount]>,
    pub(crate) limits: Option<&'a Limits>,
    pub(crate) names: Option<&'a SignedGame>,
}

impl<'a> Terms<'a> {
    /// What each player earns, or among costs pays, for each place or unit that stays empty.
    #[must_use]
    pub fn outside_options(self, options: &'a [Amount]) -> Self {
        Self { options: Some(options), ..self }
    }

    /// How much each must and may trade.
    #[must_use]
    pub fn limits(self, limits: &'a Limits) -> Self {
        Self { limits: Some(limits), ..self }
    }

    /// Has errors call the players as this game does, and not by their numbers.
    #[must_use]
    pub fn names(self, game: &'a SignedGame) -> Self {
        Self { names: Some(game), ..self }
    }

    pub(crate) fn name(&self, player: usize) -> String {
        self.names.map_or_else(|| player.to_string(), |game| game.name(player).to_owned())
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
