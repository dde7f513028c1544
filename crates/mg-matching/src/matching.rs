//! The heaviest matching.

use mg_graph::internal::{Int, UBig};
use mg_graph::{Amount, Edge, Game, Player, with_graph};

use crate::internal::{self, Integral, OddSetId};

/// A heaviest matching of any game, by the fastest algorithm for it.
///
/// Edges of weight 0 are never used. Among equally heavy matchings, the same game always gives the same one.
pub fn matching(game: &Game) -> Matching {
    with_graph!(game, graph => Matching::from_engine(game, &internal::heaviest(graph)))
}

/// Disjoint pairs, with the duals that prove no others heavier.
///
/// The duals of a pair's players and of the blossoms around both reach the pair's weight. So no matching weighs more
/// than all players' duals plus, for each blossom, its dual times the number of pairs that fit in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matching {
    edges: Vec<Edge>,
    pairs: Vec<[Player; 2]>,
    mates: Vec<Option<Player>>,
    value: Amount,
    duals: Vec<Amount>,
    blossoms: Vec<Blossom>,
}

/// An odd set of players with a dual of its own. Blossoms nest, and each lists only what its children do not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Blossom {
    /// Its players that are in no smaller blossom.
    pub players: Vec<Player>,
    /// The position of the smallest blossom around it, which comes earlier in the list.
    pub parent: Option<usize>,
    /// Its dual.
    pub dual: Amount,
    /// Only in a [`BMatching`](crate::BMatching): the one edge out of it that counts the other way.
    pub stem: Option<Edge>,
}

impl Blossom {
    /// The blossom with these fields, and no stem.
    pub fn new(players: Vec<Player>, parent: Option<usize>, dual: Amount) -> Self {
        Self { players, parent, dual, stem: None }
    }
}

impl Matching {
    /// An answer from elsewhere, which is only a claim until it passes [`check`](Self::check).
    pub fn new(game: &Game, mut edges: Vec<Edge>, duals: Vec<Amount>, blossoms: Vec<Blossom>) -> Self {
        edges.sort_unstable();
        let pairs: Vec<_> = edges.iter().map(|&edge| game.ends(edge)).collect();
        let mut mates = vec![None; game.player_count()];
        for &[u, v] in &pairs {
            (mates[u.index()], mates[v.index()]) = (Some(v), Some(u));
        }
        let value = edges.iter().map(|&edge| game.weight(edge)).sum();
        Self { edges, pairs, mates, value, duals, blossoms }
    }

    #[doc(hidden)]
    pub fn from_engine<W: Int>(game: &Game, integral: &Integral<W>) -> Self {
        let (duals, blossoms) = exact_duals(integral, game.denominator());
        Self::new(game, integral.edges(|edge| game.ends(edge)).collect(), duals, blossoms)
    }

    /// The total weight of the pairs.
    pub fn value(&self) -> &Amount {
        &self.value
    }

    /// The matched edges, in order.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The players of each of [`edges`](Self::edges).
    pub fn pairs(&self) -> &[[Player; 2]] {
        &self.pairs
    }

    /// Whom a player is matched with.
    pub fn mate(&self, player: Player) -> Option<Player> {
        self.mates[player.index()]
    }

    /// Each player's dual, in player order.
    pub fn duals(&self) -> &[Amount] {
        &self.duals
    }

    /// The blossoms, parents first.
    pub fn blossoms(&self) -> &[Blossom] {
        &self.blossoms
    }
}

/// An engine's duals as amounts, for weights over this denominator.
pub fn exact_duals<W: Int>(integral: &Integral<W>, denominator: &UBig) -> (Vec<Amount>, Vec<Blossom>) {
    let quarters = denominator * 4u8;
    let mut blossoms: Vec<_> = (integral.odd_sets.iter())
        .map(|set| Blossom::new(Vec::new(), set.parent.map(OddSetId::index), set.dual_x4.over(&quarters)))
        .collect();
    for (player, set) in integral.innermost.entries() {
        if let Some(set) = set {
            blossoms[set.index()].players.push(player);
        }
    }
    (integral.dual_x4.iter().map(|dual| dual.over(&quarters)).collect(), blossoms)
}
