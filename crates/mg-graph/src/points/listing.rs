//! Listing the pairs of points, for what needs a game.

use dashu_base::Gcd;

use super::{Points, PointsError};
use crate::internal::{IBig, Lists, Weights};
use crate::memory::has_room_for;
use crate::{Network, Player, SignedGame, limits};

/// What building a game and then matching it takes at its peak.
const BYTES_PER_EDGE: u64 = 64;

impl Points {
    /// The game of all their pairs, with the names, words and outside options of `players`, whose own pairs do not count.
    /// Panics unless that has a player for each point.
    pub fn listed(&self, players: &SignedGame) -> Result<SignedGame, PointsError> {
        let (count, pairs) = (self.player_count(), self.most_pairs());
        let limit = if self.nodes.is_some() { limits::EDGES as u64 } else { limits::LISTED_PAIRS };
        if pairs > limit || !has_room_for(pairs * BYTES_PER_EDGE) {
            return Err(PointsError::TooManyPairs { points: count, pairs, limit });
        }
        let classes = Lists::group(2 * count, (0..count).map(|it| (Player::new(self.class(it)), it)));
        let later = |u: usize| {
            let partners = &classes[Player::new(self.partner_class(u))];
            partners[partners.partition_point(|&v| v <= u)..].iter().map(move |&v| [u, v])
        };
        self.game_of(players, (0..count).flat_map(later))
    }

    /// The same with only these pairs, as far as they are any. They must be in order, each with its earlier player first.
    #[doc(hidden)]
    pub fn game_of(
        &self,
        players: &SignedGame,
        pairs: impl Iterator<Item = [usize; 2]>,
    ) -> Result<SignedGame, PointsError> {
        let player_count = self.player_count();
        assert_eq!(players.network.player_count, player_count, "each point needs a name");
        let (ends, mut units): (Vec<_>, Vec<_>) =
            pairs.filter_map(|[u, v]| Some(([u, v].map(Player::new), self.weight(u, v)?))).unzip();
        let divisor =
            |known: u64, &it: &i64| if known == 1 || it == 0 { known } else { known.gcd(it.unsigned_abs()) };
        let common = units.iter().fold(0, divisor) as i64;
        units.iter_mut().take_while(|_| common > 1).for_each(|weight| *weight /= common);
        let (factor, denominator) = (&self.unit.0 * IBig::from(common)).into_parts();
        let weights = match factor.is_one() {
            true => Weights::narrowest(units, player_count),
            false => Weights::narrowest(units.into_iter().map(|it| &factor * it).collect(), player_count),
        };
        let network = Network { player_count, ends: ends.into(), weights, denominator };
        let mut game = SignedGame { network, origin: None, ..players.clone() };
        if let Some(options) = players.outside_options() {
            game.subtract(options.to_vec(), players.form()).map_err(|_| PointsError::OptionsTooLong)?;
        }
        Ok(game)
    }
}
