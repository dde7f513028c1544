//! Outside options, as a change of the weights.
//!
//! If each player earns r alone, a coalition is worth r(S) more than it is under the weights w_uv − r_u − r_v. Adding r to
//! a split of that game leaves every excess as it is. Costs are the same with every sign reversed.

use std::sync::Arc;

use crate::internal::long_bytes;
use crate::memory::has_room_for;
use crate::signed_game::{Form, Origin};
use crate::{Amount, Error, Game, Network, SignedGame, limits};

impl Game {
    /// The game on what each pair earns beyond its players' outside options, which are what they would earn alone.
    ///
    /// It has the same players and edges, and a pair that would lose weighs 0. Solvers see only these weights, so a true
    /// payoff is theirs plus the player's option, and a true value theirs plus all options. The game remembers the
    /// options, and `mg-results` adds them back by itself. They replace any earlier ones, and are lost if it is saved.
    ///
    /// ```
    /// use mg_graph::{Amount, Edge, Game};
    ///
    /// let bids = Game::from_edges([("house", "ann", 9), ("house", "bo", 3)])?;
    /// let surplus = bids.surplus([4, 0, 0].map(Amount::from).into())?;
    /// assert_eq!([0, 1].map(|edge| surplus.weight(Edge::new(edge))), [5, 0].map(Amount::from));
    /// # Ok::<(), mg_graph::Error>(())
    /// ```
    pub fn surplus(&self, options: Vec<Amount>) -> Result<Self, Error> {
        Ok(self.signed.in_form(options, Form::Gains)?.into())
    }

    /// Each player's option, if this is a game of savings, or a [`surplus`](Self::surplus) and any is not 0.
    pub fn outside_options(&self) -> Option<&[Amount]> {
        self.signed.outside_options()
    }
}

impl SignedGame {
    /// Like [`Game::surplus`], but a pair that would lose gets a negative weight.
    pub fn surplus(&self, options: Vec<Amount>) -> Result<Self, Error> {
        self.in_form(options, Form::Signed)
    }

    /// The game on what each pair saves, if these weights are costs and each player would pay this much alone.
    ///
    /// A pair that saves nothing weighs 0. A player then pays its own cost less the payoff that a solver gives it.
    ///
    /// ```
    /// use mg_graph::{Amount, Edge, Game};
    ///
    /// let fares = Game::from_edges([("ann", "bo", 11)])?;
    /// let savings = fares.as_ref().savings([10, 8].map(Amount::from).into())?;
    /// assert_eq!(savings.weight(Edge::new(0)), Amount::from(7));
    /// # Ok::<(), mg_graph::Error>(())
    /// ```
    pub fn savings(&self, alone: Vec<Amount>) -> Result<Game, Error> {
        Ok(Game { signed: self.in_form(alone, Form::Savings)? })
    }

    /// Whether it is a game of [`savings`](Self::savings).
    pub fn is_savings(&self) -> bool {
        self.form() == Form::Savings
    }

    /// Whether it is a [`Game`] of surpluses or savings, in which a pair that would lose weighs 0.
    #[doc(hidden)]
    pub fn hides_losses(&self) -> bool {
        self.form() != Form::Signed
    }

    /// What a payoff or a total of the solvers is to the user, given the options of those who get it.
    pub fn with_option(&self, surplus: &Amount, option: &Amount) -> Amount {
        if self.is_savings() { option - surplus } else { option + surplus }
    }

    /// The reverse of [`with_option`](Self::with_option).
    pub fn without_option(&self, amount: &Amount, option: &Amount) -> Amount {
        if self.is_savings() { option - amount } else { amount - option }
    }

    /// Whether gains have an option below 0, beside which a weight of 0 or less may be worth a pair.
    #[doc(hidden)]
    pub fn has_price_for_singles(&self) -> bool {
        !self.is_savings() && self.outside_options().is_some_and(|all| all.iter().any(Amount::is_negative))
    }

    /// Each player's option, if this is a game of savings, or a [`surplus`](Self::surplus) and any is not 0.
    pub fn outside_options(&self) -> Option<&[Amount]> {
        self.origin.as_ref().map(|origin| &origin.options[..])
    }

    /// The network before any options were taken off.
    pub fn given(&self) -> &Network {
        self.origin.as_ref().map_or(&self.network, |origin| &origin.network)
    }

    /// An edge's surplus, even if it is a loss.
    pub fn true_surplus(&self, edge: usize) -> Amount {
        self.origin.as_ref().map_or_else(|| self.network.weight(edge), |origin| origin.surplus(edge))
    }

    pub(crate) fn form(&self) -> Form {
        self.origin.as_ref().map_or(Form::Signed, |origin| origin.form)
    }

    fn in_form(&self, options: Vec<Amount>, form: Form) -> Result<Self, Error> {
        let mut game = self.clone();
        game.subtract(options, form)?;
        Ok(game)
    }

    pub(crate) fn subtract(&mut self, options: Vec<Amount>, form: Form) -> Result<(), Error> {
        let network = self.given().clone();
        if options.len() != network.player_count {
            return Err(Error::OptionCount { expected: network.player_count, found: options.len() });
        }
        if form != Form::Savings && options.iter().all(Amount::is_zero) {
            (self.network, self.origin) = (network, None);
            return Ok(());
        }
        // A hub's option is copied into each of its pairs.
        let bytes = network.ends.iter().flatten().map(|end| long_bytes(&options[end.index()].0)).sum();
        if bytes > limits::WEIGHT_BYTES || !has_room_for(bytes) {
            return Err(Error::WeightsTooLong);
        }
        let origin = Origin { network, options, form };
        let edges = (0..origin.network.edge_count()).map(|edge| {
            let ([u, v], surplus) = (origin.network.ends(edge), origin.surplus(edge));
            (u, v, if form == Form::Signed { surplus } else { surplus.max(Amount::ZERO) })
        });
        self.network = Network::from_edges(origin.network.player_count, edges)?;
        self.origin = Some(Arc::new(origin));
        Ok(())
    }
}

impl Origin {
    fn surplus(&self, edge: usize) -> Amount {
        let [u, v] = self.network.ends(edge);
        let surplus = self.network.weight(edge) - &self.options[u] - &self.options[v];
        if self.form == Form::Savings { -surplus } else { surplus }
    }
}
