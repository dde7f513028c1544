//! A game with its matchings. Each concept adds its own question in its own module.

use std::borrow::Cow;
use std::fmt;

use mg_graph::Game;
use mg_graph::internal::{Long, Weights};
use mg_matching::{HalfMatching, Matching};
use once_cell::race::OnceBox;

use crate::engines::matchings::Matchings;
use crate::{Control, Error};

/// A game that answers every question, and is matched only once for them all, when the first needs it.
///
/// Each question gives what the function of the same name gives. It takes a [`Control`] last, which watches and stops it
/// from the matching on. [`matching`](Self::matching), [`core`](Self::core) and [`subsidy`](Self::subsidy) are only read off
/// the matchings and cannot fail: to watch or stop those, call them on [`matched`](Self::matched).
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
    /// It takes no lock, which a forked process could inherit closed.
    matchings: OnceBox<AtWidth>,
}

/// The matchings, at the width of the game's weights.
pub(super) enum AtWidth {
    Word(Matchings<i64>),
    Wide(Matchings<i128>),
    Big(Matchings<Long>),
}

/// Runs `$body` with an analysis's graph and matchings, at whichever width they have.
macro_rules! with_matchings {
    ($analysis:expr, $graph:pat, $matchings:ident => $body:expr) => {{
        use mg_graph::internal::Weights;
        use $crate::concepts::analysis::AtWidth;
        let analysis: &$crate::Analysis = $analysis;
        match (analysis.game().scaled_weights(), analysis.matchings()) {
            (Weights::Word(weights), AtWidth::Word($matchings)) => {
                let $graph = analysis.game().graph_with(weights);
                $body
            }
            (Weights::Wide(weights), AtWidth::Wide($matchings)) => {
                let $graph = analysis.game().graph_with(weights);
                $body
            }
            (Weights::Big(weights), AtWidth::Big($matchings)) => {
                let $graph = analysis.game().graph_with(weights);
                $body
            }
            _ => unreachable!("the matchings were found on these weights"),
        }
    }};
}
pub(super) use with_matchings;

impl<'a> Analysis<'a> {
    /// An analysis that has done no work yet.
    pub fn new(game: &'a Game) -> Self {
        Self { game: Cow::Borrowed(game), matchings: OnceBox::new() }
    }

    /// Like [`new`](Self::new), but keeps the game, so that the analysis can be stored or sent to a thread.
    pub fn owning(game: Game) -> Self {
        Self { game: Cow::Owned(game), matchings: OnceBox::new() }
    }

    /// Matches the game, unless that is done. Unconnected parts are matched in parallel, on rayon's current pool.
    pub fn matched(&self, control: &Control) -> Result<&Self, Error> {
        self.find_matchings(control).map(|_| self)
    }

    pub(super) fn matchings(&self) -> &AtWidth {
        Control::unstopped(|control| self.find_matchings(control))
    }

    pub(super) fn is_matched(&self) -> bool {
        self.matchings.get().is_some()
    }

    fn find_matchings(&self, control: &Control) -> Result<&AtWidth, Error> {
        let game = self.game();
        self.matchings.get_or_try_init(|| {
            Ok(Box::new(match game.scaled_weights() {
                Weights::Word(weights) => {
                    AtWidth::Word(Matchings::of_game(game, game.graph_with(weights), control)?)
                }
                Weights::Wide(weights) => {
                    AtWidth::Wide(Matchings::of_game(game, game.graph_with(weights), control)?)
                }
                Weights::Big(weights) => {
                    AtWidth::Big(Matchings::of_game(game, game.graph_with(weights), control)?)
                }
            }))
        })
    }

    /// The game.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The heaviest matching that all its answers carry.
    pub fn matching(&self) -> Matching {
        with_matchings!(self, _, matchings => {
            matchings.given.clone().unwrap_or_else(|| Matching::from_engine(&self.game, &matchings.integral))
        })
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
