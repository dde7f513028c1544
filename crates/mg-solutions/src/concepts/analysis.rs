//! A game with its matchings. Each concept adds its own question in its own module.

use std::borrow::Cow;
use std::fmt;

use mg_graph::Game;
use mg_graph::internal::{IBig, Weights};
use mg_matching::{HalfMatching, Matching};

use crate::engines::matchings::Matchings;
use crate::{Control, Error, Progress};

/// A game whose heaviest matching and half-matching are known, so that no question has to find them again.
///
/// Each question gives what the function of the same name gives.
///
/// ```
/// use mg_solutions::{Analysis, Control, Game};
///
/// let game = Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5), ("ann", "cy", 4)])?;
/// let (analysis, control) = (Analysis::new(&game), Control::default());
/// assert!(analysis.core().is_empty());
/// let fair = analysis.nucleolus(&control)?;
/// assert_eq!(analysis.audit(fair.allocation(), &control)?.blocking_value.to_string(), "2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Analysis<'a> {
    game: Cow<'a, Game>,
    pub(super) matchings: AtWidth,
}

/// The matchings, at the width of the game's weights.
pub(super) enum AtWidth {
    Word(Matchings<i64>),
    Wide(Matchings<i128>),
    Big(Matchings<IBig>),
}

/// Runs `$body` with an analysis's graph and matchings, at whichever width they have.
macro_rules! with_matchings {
    ($analysis:expr, $graph:pat, $matchings:ident => $body:expr) => {{
        use mg_graph::internal::Weights;

        use $crate::concepts::analysis::AtWidth;
        match ($analysis.game().scaled_weights(), &$analysis.matchings) {
            (Weights::Word(weights), AtWidth::Word($matchings)) => {
                let $graph = $analysis.game().graph_with(weights);
                $body
            }
            (Weights::Wide(weights), AtWidth::Wide($matchings)) => {
                let $graph = $analysis.game().graph_with(weights);
                $body
            }
            (Weights::Big(weights), AtWidth::Big($matchings)) => {
                let $graph = $analysis.game().graph_with(weights);
                $body
            }
            _ => unreachable!("the matchings were found on these weights"),
        }
    }};
}
pub(super) use with_matchings;

impl<'a> Analysis<'a> {
    /// Matches a game. Unconnected parts are matched in parallel, on rayon's current pool.
    pub fn new(game: &'a Game) -> Self {
        Self::of(Cow::Borrowed(game))
    }

    /// Like [`new`](Self::new), but keeps the game, so that the analysis can be stored or sent to a thread.
    pub fn owning(game: Game) -> Self {
        Self::of(Cow::Owned(game))
    }

    /// Like [`new`](Self::new), unless the work is stopped already.
    pub(super) fn begin(game: &'a Game, control: &Control) -> Result<Self, Error> {
        control.report(Progress::at("matching"))?;
        Ok(Self::new(game))
    }

    fn of(game: Cow<'a, Game>) -> Self {
        let matchings = match game.scaled_weights() {
            Weights::Word(weights) => AtWidth::Word(Matchings::of(game.graph_with(weights))),
            Weights::Wide(weights) => AtWidth::Wide(Matchings::of(game.graph_with(weights))),
            Weights::Big(weights) => AtWidth::Big(Matchings::of(game.graph_with(weights))),
        };
        Self { game, matchings }
    }

    /// The game.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The heaviest matching that all its answers carry.
    pub fn matching(&self) -> Matching {
        with_matchings!(self, _, matchings => Matching::from_engine(&self.game, &matchings.integral))
    }

    pub(super) fn half_matching(&self) -> HalfMatching {
        with_matchings!(self, _, matchings => HalfMatching::from_engine(&self.game, &matchings.fractional))
    }
}

impl fmt::Debug for Analysis<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Analysis({} players, {} edges)", self.game.player_count(), self.game.edge_count())
    }
}
