//! That a matching is largest, and that no transfer between two groups brings it closer to their targets.
//!
//! Without the barrier the players fall into parts. If the Tutte–Berge bound is met, every largest matching takes just one
//! player out of each odd part, by a pair with the barrier or as a single, and matches everyone else. So any change is made of
//! chains in which each *holder*, a group or a player of the barrier, takes over the part of the one before. A chain moves a
//! match from its last group to its first, which helps only if the first is due more than 1 more. The counts that such choices
//! give are the bases of a polymatroid, so if no chain helps, nothing does.

use std::cmp::Reverse;

use mg_graph::internal::{IndexVec, Lists, Parts};
use mg_graph::{Amount, Edge, Game, Player, index_type};

use super::{Fault, require};

index_type!(
    /// A player, which also stands for its part if it leads that, or after all players a group.
    Node
);

/// What the proof of a fair matching finds out.
pub(super) struct Standing {
    /// How many of each group's players are matched.
    pub(super) received: Vec<usize>,
    /// For each group, the greatest due of any that a chain leads from. It is the same for all fair matchings.
    pub(super) levels: Vec<Amount>,
    /// Who stands for each player's part, if that is odd.
    pub(super) parts: IndexVec<Player, Option<Player>>,
}

/// Proves that these edges are a largest matching, and that none deviates lexicographically less from the `targets`. `groups`
/// has each player's group. It gives how many of each group's players are matched.
pub fn fair_matching(
    game: &Game,
    groups: &[usize],
    targets: &[Amount],
    edges: &[Edge],
    barrier: &[Player],
) -> Result<Vec<usize>, Fault> {
    Ok(standing(game, groups, targets, edges, barrier)?.received)
}

pub(super) fn standing(
    game: &Game,
    groups: &[usize],
    targets: &[Amount],
    edges: &[Edge],
    barrier: &[Player],
) -> Result<Standing, Fault> {
    let count = game.player_count();
    let fits = groups.len() == count
        && groups.iter().all(|&group| group < targets.len())
        && edges.iter().all(|edge| edge.index() < game.edge_count())
        && barrier.iter().all(|player| player.index() < count);
    require(fits, || Fault::OtherGame)?;
    let (mut mates, mut received) = (IndexVec::filled(None, count), vec![0; targets.len()]);
    for (player, mate) in edges.iter().map(|&edge| game.ends(edge)).flat_map(|[u, v]| [(u, v), (v, u)]) {
        let twice = || mg_matching::Fault::Overmatched(game.name(player).to_owned()).into();
        require(mates[player].replace(mate).is_none(), twice)?;
        received[groups[player.index()]] += 1;
    }
    let parts =
        Parts::without(game.network(), barrier.iter().map(|it| it.index())).ok_or(Fault::OtherGame)?;
    require(parts.most_pairs() == edges.len(), || mg_matching::Fault::NotLargest.into())?;
    let parts: IndexVec<Player, _> = game.players().map(|player| parts.odd_part(player)).collect();

    let (of_player, of_group) = (|it: Player| Node::new(it.index()), |it: usize| Node::new(count + it));
    let mut passes = Vec::new();
    for (player, part) in parts.entries().filter_map(|(player, part)| Some((player, of_player((*part)?)))) {
        let group = of_group(groups[player.index()]);
        passes.push((part, group));
        match mates[player] {
            None => passes.push((group, part)),
            Some(mate) if parts[mate].is_none() => passes.push((of_player(mate), part)),
            Some(_) => {}
        }
    }
    for [u, v] in game.edges().map(|edge| game.ends(edge)) {
        if let [(Some(part), _), (None, holder)] | [(None, holder), (Some(part), _)] =
            [u, v].map(|it| (parts[it], it))
        {
            passes.push((of_player(part), of_player(holder)));
        }
    }
    let passes = Lists::group(count + targets.len(), passes.iter().copied());

    // What an earlier group reaches has been held against a greater due already.
    let dues = Vec::from_iter(targets.iter().zip(&received).map(|(target, &got)| target - Amount::from(got)));
    let (mut order, mut is_reached) =
        (Vec::from_iter(0..dues.len()), IndexVec::filled(false, passes.count()));
    order.sort_by_key(|&group| Reverse(&dues[group]));
    let mut levels = dues.clone();
    for gainer in order {
        let (mut pending, least) = (vec![of_group(gainer)], &dues[gainer] - Amount::ONE);
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut is_reached[node], true) {
                continue;
            }
            if let Some(loser) = node.index().checked_sub(count) {
                require(dues[loser] >= least, || Fault::Transfer { from: loser, to: gainer })?;
                levels[loser] = dues[gainer].clone();
            }
            pending.extend(&passes[node]);
        }
    }
    Ok(Standing { received, levels, parts })
}
