//! A game with its terms.

use std::borrow::Cow;
use std::sync::Arc;

use mg_graph::io::{Groups, Loaded, Purpose};
use mg_graph::{Amount, Game, Notation, Player, SignedGame};
use mg_matching::Objective;
use mg_solutions::{Analysis, Error};

use crate::term::Term;

/// A game with its terms: an objective, outside options, capacities and groups.
///
/// A clone is cheap and shares the game, which is matched only once for all the questions [asked](crate::ask) of them.
#[derive(Clone)]
pub struct Instance<'a> {
    pairs: Arc<Pairs<'a>>,
    /// How many partners each player may have.
    pub capacities: Option<Arc<[usize]>>,
    /// Who owns each player.
    pub groups: Option<Arc<Groups>>,
    /// How it was read, and what that left out or assumed. Workbooks and pages say this.
    pub notes: Vec<String>,
}

enum Pairs<'a> {
    /// Players may stay single, so this is a matching game.
    Gains(Analysis<'a>),
    /// The same, of a caller who has matched it or will.
    Shared(&'a Analysis<'a>),
    /// As many as possible must pair up, whatever that earns or costs.
    Signed(Cow<'a, SignedGame>, Objective),
}

impl<'a> Instance<'a> {
    /// These pairs under an objective. Under [`Objective::Heaviest`] the negative weights are dropped.
    pub fn new(game: impl Into<SignedGame>, objective: Objective) -> Self {
        Self::of(match objective {
            Objective::Heaviest => Pairs::Gains(Analysis::owning(game.into().into())),
            _ => Pairs::Signed(Cow::Owned(game.into()), objective),
        })
    }

    /// What a file must be read as for an objective.
    pub fn purpose(objective: Objective) -> Purpose {
        if objective == Objective::Heaviest { Purpose::Matching } else { Purpose::Pairing }
    }

    /// The game of a file that was read for this purpose. Costs, such as a list of choices, are minimised.
    pub fn loaded(loaded: Loaded<SignedGame>, purpose: Purpose) -> Self {
        let objective = match (loaded.holds_costs, purpose.is_signed()) {
            (true, _) => Objective::LightestOfMostPairs,
            (false, true) => Objective::HeaviestOfMostPairs,
            (false, false) => Objective::Heaviest,
        };
        let notes =
            [loaded.summary].into_iter().chain(loaded.notes.iter().map(ToString::to_string)).collect();
        Self { notes, ..Self::new(loaded.game, objective) }
    }

    fn of(pairs: Pairs<'a>) -> Self {
        Self { pairs: Arc::new(pairs), capacities: None, groups: None, notes: Vec::new() }
    }

    /// The same, where each player earns this much alone. They replace any earlier options.
    pub fn with_outside_options(
        &self,
        options: Vec<Amount>,
        notation: Notation,
    ) -> Result<Self, mg_graph::Error> {
        let surplus = match self.plain() {
            Ok(game) => game.surplus(options)?.into(),
            Err(_) => self.game().surplus(options)?,
        };
        let pairs = Self::new(surplus.with_notation(notation), self.objective()).pairs;
        Ok(Self { pairs, ..self.clone() })
    }

    /// The instance among these players alone, with their outside options, and without capacities or groups.
    pub fn subgame(&self, players: impl IntoIterator<Item = Player>) -> Self {
        Self::new(self.game().subgame(players), self.objective())
    }

    /// The players and their pairs. Under outside options the weights are the surpluses.
    pub fn game(&self) -> &SignedGame {
        match &*self.pairs {
            Pairs::Gains(analysis) => analysis.game().as_ref(),
            Pairs::Shared(analysis) => analysis.game().as_ref(),
            Pairs::Signed(game, _) => game,
        }
    }

    /// Which matching is the best.
    pub fn objective(&self) -> Objective {
        if let Pairs::Signed(_, objective) = *self.pairs { objective } else { Objective::Heaviest }
    }

    /// The matching game, which only [`Objective::Heaviest`] has.
    pub fn analysis(&self) -> Result<&Analysis<'a>, Error> {
        match &*self.pairs {
            Pairs::Gains(analysis) => Ok(analysis),
            Pairs::Shared(analysis) => Ok(analysis),
            Pairs::Signed(..) => Err(Error::Unsupported(Term::Objective.refusal("a matching game", None))),
        }
    }

    /// The same, with a game that it shares with no other.
    pub(crate) fn unmatched(&self) -> Self {
        let afresh = |game: &Game| Arc::new(Pairs::Gains(Analysis::owning(game.clone())));
        Self { pairs: self.plain().map_or_else(|_| self.pairs.clone(), afresh), ..self.clone() }
    }

    pub(crate) fn plain(&self) -> Result<&Game, Error> {
        Ok(self.analysis()?.game())
    }

    /// Its capacities, unless they are all 1.
    pub(crate) fn true_capacities(&self) -> Option<&[usize]> {
        self.capacities.as_deref().filter(|capacities| capacities.iter().any(|&it| it != 1))
    }

    pub(crate) fn has_costs(&self) -> bool {
        matches!(self.objective(), Objective::Lightest | Objective::LightestOfMostPairs)
    }

    pub(crate) fn owners(&self) -> Option<&[usize]> {
        self.groups.as_ref().map(|groups| &groups.owners[..])
    }

    pub(crate) fn within(self, capacities: &[usize]) -> Self {
        Self { capacities: Some(capacities.into()), ..self }
    }

    pub(crate) fn terms(&self) -> [(Term, bool); 4] {
        [
            (Term::Objective, self.objective() != Objective::Heaviest),
            (Term::OutsideOptions, self.game().outside_options().is_some()),
            (Term::Capacities, self.capacities.is_some()),
            (Term::Groups, self.groups.is_some()),
        ]
    }
}

impl<'a> From<&'a Game> for Instance<'a> {
    fn from(game: &'a Game) -> Self {
        Self::of(Pairs::Gains(Analysis::new(game)))
    }
}

impl<'a> From<&'a Analysis<'a>> for Instance<'a> {
    fn from(analysis: &'a Analysis<'a>) -> Self {
        Self::of(Pairs::Shared(analysis))
    }
}

/// Under [`Objective::HeaviestOfMostPairs`].
impl<'a> From<&'a SignedGame> for Instance<'a> {
    fn from(game: &'a SignedGame) -> Self {
        Self::of(Pairs::Signed(Cow::Borrowed(game), Objective::HeaviestOfMostPairs))
    }
}

impl<'a> From<&Instance<'a>> for Instance<'a> {
    fn from(instance: &Self) -> Self {
        instance.clone()
    }
}
