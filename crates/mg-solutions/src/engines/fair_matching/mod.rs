//! Among the largest matchings, one that serves groups closest to their targets.
//!
//! By Gallai and Edmonds, every largest matching matches the *barrier* into distinct odd *pieces*, and leaves one player
//! single in each other piece. That may be any of its players, and everyone else is matched. So the choice is only who
//! claims each piece: a player of the barrier, or a group that goes without a match there. [`claims`] settles that.

mod claims;

use claims::{Claim, Claims, Holder, Piece};
use mg_graph::internal::{Graph, IndexVec, Lists, OwnedGraph};
use mg_graph::{Amount, Edge, Player};
use mg_matching::internal::{self, Integral, cardinality};

use crate::{Control, Error};

/// Four times the dual of a player in the barrier, under weights of 1. Those in pieces have 0.
const BARRIER_DUAL_X4: i64 = 4;

pub(crate) struct Fairest {
    pub(crate) edges: Vec<Edge>,
    pub(crate) barrier: Vec<Player>,
}

/// All weights must be 1.
pub(crate) fn solve(
    graph: Graph<i64>,
    groups: &[usize],
    targets: &[Amount],
    control: &Control,
) -> Result<Fairest, Error> {
    let largest = cardinality::solve_afresh(graph, 1);
    let barrier: Vec<Player> = graph.players().filter(|&it| largest.dual_x4[it] == BARRIER_DUAL_X4).collect();
    let (pieces, piece_count) = pieces(&largest);
    let mut holders = IndexVec::<Player, _>::filled(None, graph.player_count);
    barrier.iter().zip(targets.len()..).for_each(|(&player, at)| holders[player] = Some(Holder::new(at)));
    let across = |edge: Edge| {
        let [u, v] = graph.ends[edge];
        let (holder, player) = holders[u].map(|it| (it, v)).or_else(|| Some((holders[v]?, u)))?;
        Some((holder, Claim { piece: pieces[player]?, player, edge: Some(edge) }))
    };
    let of_group = |player: Player| {
        Some((Holder::new(groups[player.index()]), Claim { piece: pieces[player]?, player, edge: None }))
    };
    let possible =
        Vec::from_iter(graph.players().filter_map(of_group).chain(graph.ends.indices().filter_map(across)));
    let possible = &Lists::group(targets.len() + barrier.len(), possible.iter().copied());
    let mut claims =
        Claims::new(possible, piece_count, barrier.iter().filter_map(|&it| across(largest.mate[it]?)));

    let mut sizes = vec![0usize; targets.len()];
    groups.iter().for_each(|&group| sizes[group] += 1);
    claims.share_out(targets.iter().zip(sizes).map(|(target, size)| target - Amount::from(size)), control)?;
    Ok(Fairest { edges: rematch(graph, &largest, &pieces, &claims.into_settled()), barrier })
}

/// Each player's piece, and how many there are. The blossoms come first.
fn pieces(largest: &Integral<i64>) -> (IndexVec<Player, Option<Piece>>, usize) {
    let mut count = largest.odd_sets.len();
    let piece = |player| match largest.innermost[player] {
        Some(blossom) => Some(Piece::new(blossom.index())),
        None => (largest.dual_x4[player] == 0).then(|| {
            count += 1;
            Piece::new(count - 1)
        }),
    };
    (IndexVec::from_fn(largest.mate.len(), piece), count)
}

/// The claims' edges, the pairs that stay, and new ones inside each piece that is now left by another player.
fn rematch(
    graph: Graph<i64>,
    largest: &Integral<i64>,
    pieces: &IndexVec<Player, Option<Piece>>,
    claims: &IndexVec<Piece, Claim>,
) -> Vec<Edge> {
    let inside = |edge: Edge| {
        let [u, v] = graph.ends[edge];
        pieces[u].filter(|_| pieces[u] == pieces[v])
    };
    let is_upset = claims.map(|claim| largest.mate[claim.player].and_then(inside).is_some());
    let stays = |&edge: &Edge| match inside(edge) {
        Some(piece) => !is_upset[piece],
        None => graph.ends[edge].iter().all(|&end| pieces[end].is_none()),
    };
    let mut edges: Vec<Edge> = largest.edges(|edge| graph.ends[edge]).filter(stays).collect();
    edges.extend(claims.iter().filter_map(|claim| claim.edge));
    if is_upset.contains(&true) {
        let is_open = |&edge: &Edge| {
            inside(edge)
                .is_some_and(|piece| is_upset[piece] && !graph.ends[edge].contains(&claims[piece].player))
        };
        let open: Vec<Edge> = graph.ends.indices().filter(is_open).collect();
        let rest = OwnedGraph::new(graph.player_count, open.iter().map(|&edge| (graph.ends[edge], 1i64)));
        edges.extend(
            internal::heaviest(rest.graph()).edges(|edge| rest.ends[edge]).map(|edge| open[edge.index()]),
        );
    }
    edges.sort_unstable();
    edges
}
