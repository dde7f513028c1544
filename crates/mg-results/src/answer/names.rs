//! Those whom an answer names and pays.

use std::borrow::Borrow;

use mg_graph::io::Groups;
use mg_graph::{Amount, Player, SignedGame};
use mg_solutions::Coalition;

use super::Value;

/// The players of a game, or the groups that own them.
pub(crate) trait Names {
    /// What one of them is called.
    fn kind(&self) -> &'static str {
        "player"
    }

    fn name_of(&self, player: Player) -> &str;

    /// What each earns alone, if the solvers saw only the surplus over that.
    fn options(&self) -> Option<&[Amount]>;

    fn value(&self, player: Player) -> Value {
        self.name_of(player).into()
    }

    /// What one earns alone.
    fn option(&self, player: Player) -> Amount {
        self.options().map_or(Amount::ZERO, |options| options[player.index()].clone())
    }

    /// The game whose options these are.
    fn game(&self) -> Option<&SignedGame>;

    /// What a solver gives to some who have this much alone, in the user's terms.
    fn beside(&self, surplus: &Amount, alone: &Amount) -> Amount {
        self.game().map_or_else(|| surplus + alone, |game| game.with_option(surplus, alone))
    }

    /// A solver's payoff in the user's terms.
    fn payoff(&self, player: Player, surplus: &Amount) -> Amount {
        self.options()
            .map_or_else(|| surplus.clone(), |options| self.beside(surplus, &options[player.index()]))
    }

    /// The same for the two ends of a range, the lesser first. `None` has no bound.
    fn span(&self, player: Player, ends: [Option<&Amount>; 2]) -> [Option<Amount>; 2] {
        let [low, high] = ends.map(|end| end.map(|end| self.payoff(player, end)));
        if self.game().is_some_and(SignedGame::is_savings) { [high, low] } else { [low, high] }
    }

    /// The same for what all earn together.
    fn worth(&self, surplus: &Amount) -> Amount {
        self.beside(surplus, &self.options().into_iter().flatten().sum())
    }

    /// The same for what a coalition earns.
    fn worth_of(&self, coalition: Coalition, surplus: Amount) -> Amount {
        match self.options() {
            Some(options) => self.beside(&surplus, &coalition.players().map(|it| &options[it.index()]).sum()),
            None => surplus,
        }
    }
}

impl<G: AsRef<SignedGame>> Names for G {
    fn name_of(&self, player: Player) -> &str {
        self.as_ref().name(player.index())
    }

    fn options(&self) -> Option<&[Amount]> {
        self.as_ref().outside_options()
    }

    fn game(&self) -> Option<&SignedGame> {
        Some(self.as_ref())
    }
}

/// Players or groups whose outside options are not simply the game's.
pub(crate) struct Payees<'a> {
    game: Option<&'a SignedGame>,
    /// Without them, it is the game's players.
    groups: Option<&'a [String]>,
    options: Option<Vec<Amount>>,
}

impl<'a> Payees<'a> {
    /// The groups, each with the options of all its players, or without any the players.
    pub(crate) fn of(game: &'a SignedGame, groups: Option<&'a Groups>) -> Self {
        let Some(groups) = groups else {
            return Self { game: Some(game), groups: None, options: game.options().map(Vec::from) };
        };
        let options = game.options().map(|options| {
            let mut sums = vec![Amount::ZERO; groups.names.len()];
            options.iter().zip(&groups.owners).for_each(|(option, &owner)| sums[owner] += option);
            sums
        });
        Self { game: Some(game), options, ..Self::groups(&groups.names) }
    }

    pub(crate) fn groups(names: &'a [String]) -> Self {
        Self { game: None, groups: Some(names), options: None }
    }

    /// Players with capacities. Each place, filled or not, is then worth the option.
    pub(crate) fn with_places(game: &'a SignedGame, capacities: &[usize]) -> Self {
        Self::with_units(game, capacities.iter().map(|&count| Amount::from(count)))
    }

    /// The same for quantities.
    pub(crate) fn with_units(
        game: &'a SignedGame,
        units: impl IntoIterator<Item = impl Borrow<Amount>>,
    ) -> Self {
        let options = game
            .options()
            .map(|options| options.iter().zip(units).map(|(each, count)| each * count.borrow()).collect());
        Self { game: Some(game), groups: None, options }
    }

    pub(crate) fn count(&self) -> usize {
        self.groups.map(<[_]>::len).or(self.game.map(|game| game.network().player_count())).unwrap_or(0)
    }
}

impl Names for Payees<'_> {
    fn kind(&self) -> &'static str {
        if self.groups.is_some() { "group" } else { "player" }
    }

    fn name_of(&self, payee: Player) -> &str {
        let of_group = self.groups.map(|names| names[payee.index()].as_str());
        of_group.or_else(|| Some(self.game?.name_of(payee))).unwrap_or_default()
    }

    fn options(&self) -> Option<&[Amount]> {
        self.options.as_deref()
    }

    fn game(&self) -> Option<&SignedGame> {
        self.game
    }
}
