//! What `matching --most-pairs` and `matching --minimize` say.

use std::io;

use mg_graph::internal::counted;
use mg_graph::{Amount, Edge, Player, SignedGame};
use mg_matching::Pairing;

use super::certificate::Certificate;
use crate::answer::{Answer, Names, listed};
use crate::command::Command;
use crate::key::Key;

impl Answer {
    /// Adds all that a pairing says, and its certificate if asked to. It fails if no command has its objective.
    pub fn pairing(
        &mut self,
        game: &SignedGame,
        pairing: &Pairing,
        with_certificate: bool,
    ) -> io::Result<()> {
        let command =
            Command::of_objective(pairing.objective()).filter(|&command| command != Command::Matching);
        let command = command.ok_or_else(|| {
            let cause =
                "only a pairing with the most pairs has a stored form; store the heaviest as a Solution";
            io::Error::new(io::ErrorKind::InvalidInput, cause)
        })?;
        let (pairs, worth) = (counted(pairing.pairs().len(), "pair"), game.worth(pairing.value()));
        let edges = Vec::from_iter(pairing.edges().iter().map(|&edge| Edge::new(edge)));
        let players = (0..game.network().player_count()).filter(|&player| pairing.mate(player).is_none());
        let singles: Vec<_> = players.map(Player::new).collect();
        self.best_of_most(command, &worth, &pairs);
        self.say(match singles.len() {
            0 => "Everyone is matched.".to_owned(),
            _ => format!("Not everyone can be matched: there is room for {pairs} at most."),
        });
        self.options_within(game, &worth, &edges);
        if !singles.is_empty() {
            self.say(format!("Left single: {}.", listed(game, &singles)));
        }
        self.key(Key::Value, worth);
        self.key(Key::Perfect, pairing.is_perfect());
        self.pairs("Pairs", game, &edges);
        if with_certificate {
            Certificate::of_pairing(command, game, pairing.proof()).attach(self);
        }
        Ok(())
    }

    pub(super) fn best_of_most(&mut self, command: Command, worth: &Amount, pairs: &str) {
        let value = self.show(worth);
        self.say(match command {
            Command::Minimize => format!("The cheapest pairing costs {value}, the lowest total for {pairs}."),
            _ => format!("The best pairing earns {value}, the highest total for {pairs}."),
        });
    }
}
