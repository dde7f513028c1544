//! A game with its terms.

use std::borrow::Cow;
use std::sync::Arc;

use mg_graph::io::{Entries, Groups, Listing, Loaded, Purpose};
use mg_graph::points::PointsError;
use mg_graph::{Amount, Game, Notation, Player, Points, Sides, SignedGame};
use mg_matching::Objective;
use mg_solutions::{Analysis, Error, Limits, Terms};

use crate::term::Term;

/// A game with its terms: an objective, outside options, capacities and minimums or quantities, and groups.
///
/// A clone is cheap and shares the game, which is matched only once for all the questions [asked](crate::ask) of them.
#[derive(Clone)]
pub struct Instance<'a> {
    pairs: Arc<Pairs<'a>>,
    /// Where the pairs come from, if they need not be listed.
    points: Option<Arc<Points>>,
    /// How many partners each player may have.
    pub capacities: Option<Arc<[usize]>>,
    /// How many it must have, unless those are all 0.
    minimums: Option<Arc<[usize]>>,
    /// How many units each player has or wants.
    pub(crate) quantities: Option<Arc<[Amount]>>,
    /// How those were written.
    pub(crate) notation: Notation,
    /// Who owns each player.
    pub groups: Option<Arc<Groups>>,
    /// How it was read, and what that left out or assumed. Workbooks and pages say this.
    pub notes: Vec<String>,
}

enum Pairs<'a> {
    /// Players may stay single, so this is a matching game of gains or of savings.
    Gains(Analysis<'a>),
    /// The same, of a caller who has matched it or will.
    Shared(&'a Analysis<'a>),
    /// Some must pair up, whatever that earns or costs.
    Signed(Cow<'a, SignedGame>, Objective),
}

impl<'a> Instance<'a> {
    /// These pairs under an objective.
    ///
    /// Under [`Objective::Heaviest`] the negative weights are dropped, unless the game has an outside option below 0. Under
    /// [`Objective::Lightest`] the players share costs, and the outside options are what they would pay alone.
    pub fn new(game: impl Into<SignedGame>, objective: Objective) -> Self {
        Self::of(Pairs::of(game.into(), objective, false))
    }

    /// These points under an objective. `players` gives their names and words, and its own pairs do not count.
    /// Panics unless it has a player for each point.
    ///
    /// `matching` lists no pairs of them, and neither does `solve` where nothing is split. Other questions do.
    pub fn of_points(points: impl Into<Arc<Points>>, players: &SignedGame, objective: Objective) -> Self {
        let points: Arc<Points> = points.into();
        let mut game = points
            .game_of(players, std::iter::empty())
            .expect("there are no pairs")
            .with_notation(points.notation());
        if let Some(of_players) = points.geometry().sides.clone() {
            game = game.with_sides(Sides { of_players, buyers: None });
        }
        Self { points: Some(points), ..Self::new(game, objective) }
    }

    /// Its points. Its [`game`](Self::game) then has only the pairs that have been [`listed`](Self::listed).
    pub fn points(&self) -> Option<&Points> {
        self.points.as_deref()
    }

    /// The same with all pairs of its points in its game, unless they are too many.
    pub fn listed(&self) -> Result<Self, Error> {
        self.points().map_or_else(|| Ok(self.clone()), |points| self.with_listed(points.listed(self.game())))
    }

    /// The same with just these pairs of its points, which must be in order.
    pub(crate) fn listing(&self, pairs: impl Iterator<Item = [usize; 2]>) -> Result<Self, Error> {
        self.points()
            .map_or_else(|| Ok(self.clone()), |points| self.with_listed(points.game_of(self.game(), pairs)))
    }

    fn with_listed(&self, game: Result<SignedGame, PointsError>) -> Result<Self, Error> {
        Ok(self.with_pairs(game.map_err(|cause| Error::Unsupported(cause.to_string()))?, self.objective()))
    }

    /// How many pairs are possible, unless a caliper leaves that open.
    pub(crate) fn pair_count(&self) -> Option<usize> {
        match self.points() {
            Some(points) => points.geometry().caliper.is_none().then(|| points.most_pairs() as usize),
            None => Some(self.game().network().edge_count()),
        }
    }

    /// Its terms as those of a source. `limits` must be its own.
    pub(crate) fn terms_of_source<'t>(&'t self, limits: &'t Limits) -> Terms<'t> {
        let terms = self
            .game()
            .outside_options()
            .into_iter()
            .fold(Terms::default().names(self.game()), Terms::outside_options);
        if self.is_one_to_one() && self.minimums.is_none() { terms } else { terms.limits(limits) }
    }

    /// What a file must be read as for an objective.
    pub fn purpose(objective: Objective) -> Purpose {
        if objective == Objective::Heaviest { Purpose::Matching } else { Purpose::Pairing }
    }

    /// The game of a file that was read for this purpose, with the terms that it holds. Costs, such as a list of choices,
    /// are minimised over the most pairs.
    pub fn loaded(loaded: Loaded<SignedGame>, purpose: Purpose) -> Self {
        let objective = match (loaded.holds_costs, purpose.is_signed()) {
            (true, _) => Objective::LightestOfMostPairs,
            (false, true) => Objective::HeaviestOfMostPairs,
            (false, false) => Objective::Heaviest,
        };
        let notes =
            [loaded.summary].into_iter().chain(loaded.notes.iter().map(ToString::to_string)).collect();
        let mut instance = Self { notes, points: loaded.points, ..Self::new(loaded.game, objective) };
        for (listing, entries) in loaded.listings.iter().filter(|it| it.0 != Listing::OutsideOptions) {
            instance = instance.with_entries(*listing, entries).expect("only outside options can fail");
        }
        instance
    }

    fn of(pairs: Pairs<'a>) -> Self {
        let (pairs, notes) = (Arc::new(pairs), Vec::new());
        Self {
            pairs,
            points: None,
            capacities: None,
            minimums: None,
            quantities: None,
            notation: Notation::Whole,
            groups: None,
            notes,
        }
    }

    pub(crate) fn with_pairs(&self, game: SignedGame, objective: Objective) -> Self {
        Self { pairs: Pairs::of(game, objective, self.minimums.is_some()).into(), ..self.clone() }
    }

    /// The same pairs and terms under another objective. A weight that was dropped does not come back.
    #[must_use]
    pub fn under(&self, objective: Objective) -> Self {
        if objective == self.objective() {
            self.clone()
        } else {
            self.with_pairs(self.game().clone(), objective)
        }
    }

    /// The same, where each player earns this much alone. They replace any earlier options.
    pub fn with_outside_options(
        &self,
        options: Vec<Amount>,
        notation: Notation,
    ) -> Result<Self, mg_graph::Error> {
        let surplus = match self.plain() {
            Ok(_) if self.game().is_savings() => self.game().savings(options)?.into(),
            Ok(game) => game.surplus(options)?.into(),
            Err(_) => self.game().surplus(options)?,
        };
        Ok(self.with_pairs(surplus.with_notation(notation), self.objective()))
    }

    /// The same, where each player of a market must have so many partners. They replace any earlier minimums.
    #[must_use]
    pub fn with_minimums(&self, minimums: &[usize]) -> Self {
        let minimums = minimums.iter().any(|&it| it > 0).then(|| minimums.into());
        let (stays, changed) =
            (minimums.is_some() == self.minimums.is_some(), Self { minimums, ..self.clone() });
        if stays { changed } else { changed.with_pairs(self.game().clone(), self.objective()) }
    }

    /// The same, where each player of a market has or wants so many units.
    #[must_use]
    pub fn with_quantities(&self, quantities: Vec<Amount>, notation: Notation) -> Self {
        Self { quantities: Some(quantities.into()), notation, ..self.clone() }
    }

    /// The same with the outside options, capacities or quantities that a table or a rule gives.
    pub fn with_entries(&self, listing: Listing, entries: &Entries) -> Result<Self, mg_graph::Error> {
        let amounts = entries.amounts(listing);
        Ok(match listing {
            Listing::OutsideOptions => self.with_outside_options(amounts, entries.notation)?,
            Listing::Capacities => {
                let capacities =
                    Vec::from_iter(amounts.iter().map(|it| it.to_integer().unwrap_or(usize::MAX)));
                self.with_minimums(&entries.minimums()).within(&capacities)
            }
            Listing::Quantities => self.with_quantities(amounts, entries.notation),
        })
    }

    /// How many partners each player must have, if any must.
    pub(crate) fn minimums(&self) -> Option<&[usize]> {
        self.minimums.as_deref()
    }

    /// Whether its terms can make a pair of a gain of 0 or less, so that its file must be read with those.
    pub fn needs_all_weights(&self) -> bool {
        self.objective() == Objective::Heaviest
            && (self.minimums.is_some() || self.game().has_price_for_singles())
    }

    /// The instance among these players alone, with their outside options, and without their other terms.
    pub fn subgame(&self, players: impl IntoIterator<Item = Player>) -> Self {
        let players = Vec::from_iter(indexmap::IndexSet::<_>::from_iter(players));
        let points = self.points().map(|points| points.subset(&players).into());
        Self { points, ..Self::new(self.game().subgame(players), self.objective()) }
    }

    /// The players and their pairs. Under outside options the weights are the surpluses, or the savings.
    pub fn game(&self) -> &SignedGame {
        match &*self.pairs {
            Pairs::Gains(analysis) => analysis.game().as_ref(),
            Pairs::Shared(analysis) => analysis.game().as_ref(),
            Pairs::Signed(game, _) => game,
        }
    }

    /// Which matching is the best.
    pub fn objective(&self) -> Objective {
        if self.game().is_savings() { Objective::Lightest } else { self.aim() }
    }

    /// The objective for the weights of its [`game`](Self::game).
    pub(crate) fn aim(&self) -> Objective {
        if let Pairs::Signed(_, objective) = *self.pairs { objective } else { Objective::Heaviest }
    }

    /// The matching game, which it has where every player may stay single.
    pub fn analysis(&self) -> Result<&Analysis<'a>, Error> {
        match &*self.pairs {
            Pairs::Gains(analysis) => Ok(analysis),
            Pairs::Shared(analysis) => Ok(analysis),
            Pairs::Signed(..) => {
                let term = if self.minimums.is_some() { Term::Minimums } else { Term::Objective };
                Err(Error::Unsupported(term.refusal("a matching game", None)))
            }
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

    /// Whether no player can have several partners.
    pub(crate) fn is_one_to_one(&self) -> bool {
        self.true_capacities().is_none() && self.quantities.is_none()
    }

    /// Its capacities or quantities, with any minimums.
    pub(crate) fn limits(&self) -> Limits {
        let limits = match (&self.quantities, &self.capacities) {
            (Some(quantities), _) => Limits::quantities(quantities.to_vec()),
            (_, Some(capacities)) => Limits::capacities(capacities),
            _ => Limits::capacities(&vec![1; self.game().network().player_count()]),
        };
        self.minimums.iter().fold(limits, |limits, minimums| limits.at_least(minimums))
    }

    pub(crate) fn has_costs(&self) -> bool {
        self.objective().minimizes()
    }

    pub(crate) fn owners(&self) -> Option<&[usize]> {
        self.groups.as_ref().map(|groups| &groups.owners[..])
    }

    pub(crate) fn within(self, capacities: &[usize]) -> Self {
        Self { capacities: Some(capacities.into()), ..self }
    }

    /// The terms that it has.
    pub fn terms(&self) -> Vec<Term> {
        let objective = self.objective();
        let all = [
            (Term::Count, objective.count().is_some()),
            (Term::Objective, objective.wants_most_pairs()),
            (Term::SharedCosts, objective == Objective::Lightest),
            (Term::OutsideOptions, self.game().outside_options().is_some()),
            (Term::Capacities, self.capacities.is_some()),
            (Term::Minimums, self.minimums.is_some()),
            (Term::Quantities, self.quantities.is_some()),
            (Term::Groups, self.groups.is_some()),
        ];
        all.into_iter().filter(|it| it.1).map(|it| it.0).collect()
    }
}

impl Pairs<'_> {
    fn of(game: SignedGame, objective: Objective, has_minimums: bool) -> Self {
        const DONE_BEFORE: &str = "the options were taken off before";
        let options = || {
            game.outside_options()
                .map_or_else(|| vec![Amount::ZERO; game.network().player_count()], Vec::from)
        };
        match objective {
            Objective::Heaviest | Objective::Lightest
                if !has_minimums && objective.minimizes() == game.is_savings() =>
            {
                Self::Gains(Analysis::owning(game.into()))
            }
            Objective::Lightest if !has_minimums => {
                Self::Gains(Analysis::owning(game.savings(options()).expect(DONE_BEFORE)))
            }
            _ if game.hides_losses() => {
                Self::of(game.surplus(options()).expect(DONE_BEFORE), objective, has_minimums)
            }
            _ => Self::Signed(Cow::Owned(game), objective),
        }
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
