//! Outside options where players have capacities. Each place, filled or not, is then worth the option.

use mg_graph::{Amount, Player, SignedGame};

use crate::answer::Names;

/// A game whose options count once for each place.
pub(crate) struct Places<'a> {
    game: &'a SignedGame,
    options: Option<Vec<Amount>>,
}

impl<'a> Places<'a> {
    pub(crate) fn of(game: &'a SignedGame, capacities: &[usize]) -> Self {
        let of_all = |(option, &capacity): (&Amount, &usize)| option * Amount::from(capacity);
        Self {
            game,
            options: game.options().map(|options| options.iter().zip(capacities).map(of_all).collect()),
        }
    }
}

impl Names for Places<'_> {
    fn name_of(&self, player: Player) -> &str {
        self.game.name_of(player)
    }

    fn options(&self) -> Option<&[Amount]> {
        self.options.as_deref()
    }
}
