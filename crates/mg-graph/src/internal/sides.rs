//! Finding the two sides of a market.

use super::{IndexVec, Partition};
use crate::{Player, Side};

/// Two-colours a graph, stopping at the first odd cycle.
pub fn sides(
    player_count: usize,
    edges: impl Iterator<Item = [Player; 2]>,
) -> Option<IndexVec<Player, Side>> {
    // Element 2u stands for "u is on the left", and 2u + 1 for "u is on the right".
    let claims = |player: Player| [0, 1].map(|side| Player::new(2 * player.index() + side));
    let mut implied = Partition::new(2 * player_count);
    for [u, v] in edges {
        let ([u_left, u_right], [v_left, v_right]) = (claims(u), claims(v));
        // Mirror images are apart or together alike, unless the first join has united opposite claims.
        if implied.join(u_left, v_right) && !implied.join(u_right, v_left) {
            return None;
        }
    }
    let mut holds = IndexVec::<Player, Option<bool>>::filled(None, 2 * player_count);
    let side = |player| {
        let [left, right] = claims(player).map(|claim| implied.find(claim));
        let is_left = *holds[left].get_or_insert(true);
        holds[right] = Some(!is_left);
        if is_left { Side::Left } else { Side::Right }
    };
    Some((0..player_count).map(Player::new).map(side).collect())
}
