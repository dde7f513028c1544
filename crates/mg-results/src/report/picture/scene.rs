//! Choosing what to draw: all of a small game, and the parts that matter of a large one.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use mg_graph::text::counted;
use mg_graph::{Amount, Edge, Player, SignedGame};

use super::Drawn;

/// A game up to this size is drawn whole.
const WHOLE_PLAYERS: usize = 120;
const WHOLE_EDGES: usize = 400;

/// How many players of a larger one are drawn.
const EXCERPT_PLAYERS: usize = 60;

/// In an excerpt, how many idle pairs may be drawn for each player.
const IDLE_PER_PLAYER: usize = 1;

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
    pub(super) fn can_hold(game: &SignedGame) -> bool {
        game.network().player_count() <= WHOLE_PLAYERS && game.network().edge_count() <= WHOLE_EDGES
    }

    pub(super) fn of(drawn: &Drawn) -> Self {
        let (game, is_whole) = (drawn.game, Self::can_hold(drawn.game));
        let (players, caption) = if is_whole { (drawn.players().collect(), None) } else { excerpt(drawn) };
        let blocking: HashSet<Edge> = drawn.blocking_pairs.iter().map(|&(edge, _)| edge).collect();
        let halves: HashSet<Edge> =
            drawn.odd_cycles.iter().flat_map(|cycle| cycle_edges(drawn, cycle)).collect();
        let place: HashMap<Player, usize> = players.iter().copied().zip(0..).collect();
        let tie = |edge: Edge| {
            let [u, v] = game.pair(edge);
            Some(Tie {
                edge,
                ends: [*place.get(&u)?, *place.get(&v)?],
                is_matched: drawn.is_formed[edge.index()],
                is_blocking: blocking.contains(&edge),
                is_on_cycle: halves.contains(&edge),
            })
        };
        let mut ties: Vec<Tie> = drawn.edges().filter_map(tie).collect();
        if !is_whole {
            let paid = |edge| game.pair(edge).into_iter().filter_map(|end| drawn.payoff(end)).sum::<Amount>();
            let slack = |edge| if drawn.has_costs { -paid(edge) } else { paid(edge) } - drawn.gain(edge);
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

fn cycle_edges(drawn: &Drawn, cycle: &[Player]) -> impl Iterator<Item = Edge> {
    cycle.iter().zip(cycle.iter().cycle().skip(1)).filter_map(|(&u, &v)| drawn.game.edge(u, v))
}

/// The odd cycles whose pairs lack most, or else the first players, each with its partner.
fn excerpt(drawn: &Drawn) -> (IndexSet<Player>, Option<String>) {
    let lacks: HashMap<Edge, &Amount> =
        drawn.blocking_pairs.iter().map(|(edge, lack)| (*edge, lack)).collect();
    let mut cycles: Vec<&Vec<Player>> = drawn.odd_cycles.iter().collect();
    cycles.sort_by_cached_key(|cycle| {
        -cycle_edges(drawn, cycle).filter_map(|edge| lacks.get(&edge).copied()).sum::<Amount>()
    });
    let mut chosen = IndexSet::new();
    let add = |chosen: &mut IndexSet<Player>, player: Player| {
        chosen.extend(std::iter::once(player).chain(drawn.partners[player.index()]))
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
            None => (drawn.players().collect(), "the first players".to_owned()),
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
