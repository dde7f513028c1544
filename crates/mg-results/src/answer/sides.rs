//! What the sides of a market are called, and who has room left on each.

use mg_graph::{Edge, Meaning, Player, Side, SignedGame};

use super::listed;

/// What a side of a market is called.
pub(crate) fn side_name(game: &SignedGame, side: Side) -> &str {
    side_heading(game, side).unwrap_or(if side == Side::Left { "first" } else { "second" })
}

/// A letter such as `u` tells nothing of a side.
pub(crate) fn side_heading(game: &SignedGame, side: Side) -> Option<&str> {
    game.wording().ends[usize::from(side == Side::Right)].as_deref().filter(|heading| heading.len() > 1)
}

/// Such as `under "mentor"`.
pub(crate) fn among(game: &SignedGame, side: Side) -> String {
    match side_heading(game, side) {
        Some(heading) => format!("under \"{heading}\""),
        None => format!("on the {} side", side_name(game, side)),
    }
}

/// The places that the pairs leave empty.
pub(crate) struct Room<'a> {
    game: &'a SignedGame,
    capacities: Option<&'a [usize]>,
    /// By player.
    pub left: Vec<usize>,
}

impl<'a> Room<'a> {
    pub(crate) fn of(game: &'a SignedGame, edges: &[Edge], capacities: Option<&'a [usize]>) -> Self {
        let mut left = capacities.map_or_else(|| vec![1; game.network().player_count()], Vec::from);
        edges.iter().flat_map(|edge| game.network().ends(edge.index())).for_each(|end| left[end] -= 1);
        Self { game, capacities, left }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.left.iter().all(|&places| places == 0)
    }

    fn members(&self, side: Option<Side>) -> impl Iterator<Item = usize> + Clone {
        (0..self.left.len()).filter(move |&player| self.game.market().map(|sides| sides[player]) == side)
    }

    /// The sentence for a market in which just one side is fully matched.
    pub(crate) fn full_side(&self) -> Option<String> {
        self.game.market()?;
        let empty = [Side::Left, Side::Right]
            .map(|side| self.members(Some(side)).map(|it| self.left[it] as u128).sum());
        let (full, rest): (_, u128) = match empty {
            [0, rest @ (1..)] => (Side::Left, rest),
            [rest @ (1..), 0] => (Side::Right, rest),
            _ => return None,
        };
        self.members(Some(full)).find(|&it| self.capacities.is_none_or(|all| all[it] > 0))?;
        let has_one_each = |side| self.members(Some(side)).all(|it| self.is_single(it));
        let places = |side| self.whose_places().map_or_else(|| among(self.game, side), str::to_owned);
        let filled = match has_one_each(full) {
            true => format!("Everyone {} is matched", among(self.game, full)),
            false => format!("Every place {} is filled", places(full)),
        };
        let (other, plural, stay) =
            if rest == 1 { (full.other(), "", "stays") } else { (full.other(), "s", "stay") };
        Some(match has_one_each(other) {
            true => format!("{filled}, and {rest} {} {stay} single.", among(self.game, other)),
            false => format!("{filled}, and {rest} place{plural} {} {stay} empty.", places(other)),
        })
    }

    /// Whether a player has room for just one partner.
    pub(crate) fn is_single(&self, player: usize) -> bool {
        self.capacities.is_none_or(|capacities| capacities[player] == 1)
    }

    /// What nobody chose is no player, and its places are not counted.
    pub(crate) fn whose_places(&self) -> Option<&'static str> {
        (self.game.wording().meaning == Meaning::Ranks).then_some("that anyone chose")
    }

    /// Sentences that name those with room, side by side.
    pub(crate) fn named(&self) -> impl Iterator<Item = String> {
        [None, Some(Side::Left), Some(Side::Right)].into_iter().filter_map(|side| {
            let with_room = self.members(side).filter(|&it| self.left[it] > 0);
            let has_places = with_room.clone().any(|it| !self.is_single(it));
            let opening = if has_places { "With places left" } else { "Left single" };
            let among = side.map_or_else(String::new, |side| format!(" {}", among(self.game, side)));
            let players = Vec::from_iter(with_room.map(Player::new));
            (!players.is_empty()).then(|| format!("{opening}{among}: {}.", listed(self.game, &players)))
        })
    }
}
