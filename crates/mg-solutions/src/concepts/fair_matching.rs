//! Fair matchings among groups, for exchanges in which no money may change hands.

use mg_graph::internal::IndexVec;
use mg_graph::{Amount, Edge, Game, Player};
use mg_matching::{Objective, Proof};

use super::capacities::b_matching;
use super::grouping::group_count;
use crate::engines::fair_matching::{self, Fairest};
use crate::verify::{self, Fault, Ties};
use crate::{Control, Error};

/// A largest matching that comes closest to the targets of the groups, with its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FairMatching {
    edges: Vec<Edge>,
    groups: Vec<usize>,
    targets: Vec<Amount>,
    received: Vec<usize>,
    barrier: Vec<Player>,
    /// Unless all weights are equal, the game of the [`Ties`] and the proof that none is heavier.
    heaviest: Option<(Game, Proof)>,
}

/// Among the matchings with the most pairs, one whose deviations from the targets, sorted downwards, are lexicographically
/// least, and among those the heaviest. With equal weights it costs about two plain matchings.
///
/// `groups` gives each player's group, as a place in `targets`. A target is a number of matched
/// players: usually a [fair share](crate::fair_shares), plus the last round's [credit](FairMatching::credits).
///
/// ```
/// use mg_solutions::{Amount, Control, Game, fair_matching};
///
/// let pool = Game::from_edges([("hub", "north", 1), ("hub", "south", 1)])?;
/// let found = fair_matching(&pool, &[0, 1, 2], &[1, 0, 1].map(Amount::from), &Control::default())?;
/// assert_eq!(found.received(), [1, 0, 1]);
/// found.check(&pool)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fair_matching(
    game: &Game,
    groups: &[usize],
    targets: &[Amount],
    control: &Control,
) -> Result<FairMatching, Error> {
    let (expected, found) = (group_count(game, groups)?, targets.len());
    if found < expected {
        return Err(Error::WrongLength { expected, found });
    }
    let ones = &IndexVec::filled(1, game.edge_count());
    let Fairest { mut edges, barrier } =
        fair_matching::solve(game.graph_with(ones), groups, targets, control)?;
    let mut heaviest = None;
    if !game.network().has_equal_weights() {
        let ties =
            Ties::of(game, groups, targets, &edges, &barrier).map_err(Error::blaming("fair-matching"))?;
        let best =
            b_matching(ties.game().network(), ties.capacities(), Objective::HeaviestOfMostPairs, control)?;
        edges = best.pairs().iter().filter_map(|&[u, v]| game.edge(Player::new(u), Player::new(v))).collect();
        heaviest = Some((ties.game().clone(), best.proof().clone()));
    }
    let mut received = vec![0; targets.len()];
    edges.iter().flat_map(|&edge| game.ends(edge)).for_each(|player| received[groups[player.index()]] += 1);
    Ok(FairMatching {
        edges,
        groups: groups.to_vec(),
        targets: targets.to_vec(),
        received,
        barrier,
        heaviest,
    })
}

impl crate::Analysis<'_> {
    /// As [`fair_matching()`].
    pub fn fair_matching(
        &self,
        groups: &[usize],
        targets: &[Amount],
        control: &Control,
    ) -> Result<FairMatching, Error> {
        fair_matching(self.game(), groups, targets, control)
    }
}

impl FairMatching {
    /// The matched edges, in order.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Each player's group.
    pub fn groups(&self) -> &[usize] {
        &self.groups
    }

    /// What each group was due.
    pub fn targets(&self) -> &[Amount] {
        &self.targets
    }

    /// How many of each group's players are matched.
    pub fn received(&self) -> &[usize] {
        &self.received
    }

    /// What each group carries into the next round: its target less what it received.
    pub fn credits(&self) -> Vec<Amount> {
        self.targets.iter().zip(&self.received).map(|(target, &got)| target - Amount::from(got)).collect()
    }

    /// The evidence: the players whom every largest matching pairs with one that another leaves single.
    pub fn barrier(&self) -> &[Player] {
        &self.barrier
    }

    /// Unless all weights are equal, the game of its [`Ties`] and the proof that none of those is heavier.
    pub fn heaviest(&self) -> Option<&(Game, Proof)> {
        self.heaviest.as_ref()
    }

    /// Proves this for `game`, with [`verify::fair_matching`] and [`Ties::check`].
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        if !game.network().has_equal_weights() {
            let (_, proof) = self.heaviest.as_ref().ok_or(Fault::OtherGame)?;
            Ties::of(game, &self.groups, &self.targets, &self.edges, &self.barrier)?.check(proof)?;
        }
        let received = verify::fair_matching(game, &self.groups, &self.targets, &self.edges, &self.barrier)?;
        if received == self.received { Ok(()) } else { Err(Fault::OtherGame) }
    }
}
