//! Choosing what to draw: all of a small game, and the parts that matter of a large one.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use mg_graph::text::counted;
use mg_graph::{Amount, Edge, Player};

use super::{Findings, Payoffs};

/// A game up to this size is drawn whole.
const WHOLE_PLAYERS: usize = 120;
const WHOLE_EDGES: usize = 400;

/// How many players of a larger one are drawn.
const EXCERPT_PLAYERS: usize = 60;

/// In an excerpt, how many idle pairs may be drawn for each player.
const IDLE_PER_PLAYER: usize = 2;

pub(super) struct Scene {
    pub(super) players: Vec<Player>,
    pub(super) ties: Vec<Tie>,
    /// What was left out, if anything.
    pub(super) caption: Option<String>,
}

/// A pair between two of the scene's players.
pub(super) struct Tie {
    pub(super) edge: Edge,
    /// Places in the scene's players.
    pub(super) ends: [usize; 2],
    pub(super) is_matched: bool,
    pub(super) is_blocking: bool,
    pub(super) is_on_cycle: bool,
}

impl Tie {
    pub(super) fn is_idle(&self) -> bool {
        !(self.is_matched || self.is_blocking || self.is_on_cycle)
    }
}

impl Scene {
    pub(super) fn of(findings: &Findings) -> Self {
        let game = findings.game;
        let is_whole = game.player_count() <= WHOLE_PLAYERS && game.edge_count() <= WHOLE_EDGES;
        let (players, caption) = if is_whole { (game.players().collect(), None) } else { excerpt(findings) };
        let blocking: HashSet<Edge> = findings.blocking_pairs.iter().map(|&(edge, _)| edge).collect();
        let halves: HashSet<Edge> =
            findings.odd_cycles.iter().flat_map(|cycle| cycle_edges(findings, cycle)).collect();
        let place: HashMap<Player, usize> = players.iter().copied().zip(0..).collect();
        let tie = |edge: Edge| {
            let [u, v] = game.ends(edge);
            Some(Tie {
                edge,
                ends: [*place.get(&u)?, *place.get(&v)?],
                is_matched: findings.core.matching().mate(u) == Some(v),
                is_blocking: blocking.contains(&edge),
                is_on_cycle: halves.contains(&edge),
            })
        };
        let mut ties: Vec<Tie> = game.edges().filter_map(tie).collect();
        if !is_whole {
            let paid = findings.split;
            let slack =
                |edge| game.ends(edge).map(|end| &paid[end]).into_iter().sum::<Amount>() - game.weight(edge);
            ties.sort_by_cached_key(|tie| (!(tie.is_matched || tie.is_on_cycle), slack(tie.edge)));
            ties.truncate(
                ties.iter().filter(|tie| tie.is_matched || tie.is_on_cycle).count()
                    + IDLE_PER_PLAYER * players.len(),
            );
        }
        // Later ones are drawn on top.
        ties.sort_by_key(|tie| (!tie.is_idle(), tie.is_matched));
        Self { players: players.into_iter().collect(), ties, caption }
    }
}

fn cycle_edges(findings: &Findings, cycle: &[Player]) -> impl Iterator<Item = Edge> {
    cycle.iter().zip(cycle.iter().cycle().skip(1)).filter_map(|(&u, &v)| findings.game.edge(u, v))
}

/// The odd cycles whose pairs lack most, or else the best-paid players, each with its partner.
fn excerpt(findings: &Findings) -> (IndexSet<Player>, Option<String>) {
    let lacks: HashMap<Edge, &Amount> =
        findings.blocking_pairs.iter().map(|(edge, lack)| (*edge, lack)).collect();
    let mut cycles: Vec<&Vec<Player>> = findings.odd_cycles.iter().collect();
    cycles.sort_by_cached_key(|cycle| {
        -cycle_edges(findings, cycle).filter_map(|edge| lacks.get(&edge).copied()).sum::<Amount>()
    });
    let mut chosen = IndexSet::new();
    let add = |chosen: &mut IndexSet<Player>, player| {
        chosen.extend(std::iter::once(player).chain(findings.core.matching().mate(player)))
    };
    let mut whole_cycles = 0;
    for cycle in &cycles {
        if chosen.len() + cycle.len() <= EXCERPT_PLAYERS {
            cycle.iter().for_each(|&player| add(&mut chosen, player));
            whole_cycles += 1;
        }
    }
    let what = if whole_cycles > 0 {
        format!(
            "the {} whose pairs lack most, of {} in all",
            counted(whole_cycles, "odd cycle"),
            cycles.len()
        )
    } else {
        let (candidates, what) = match cycles.first() {
            Some(cycle) => (cycle.to_vec(), format!("a stretch of an odd cycle of {} players", cycle.len())),
            None if findings.payoffs == Payoffs::Hidden => {
                (findings.game.players().collect(), "the first players".to_owned())
            }
            None => (findings.by_payoff(), "the best-paid players".to_owned()),
        };
        for player in candidates {
            if chosen.len() < EXCERPT_PLAYERS {
                add(&mut chosen, player);
            }
        }
        what
    };
    let caption = format!(
        "The game is too large to draw whole. Shown: {what}, with their partners and the tightest pairs among them."
    );
    (chosen, Some(caption))
}
