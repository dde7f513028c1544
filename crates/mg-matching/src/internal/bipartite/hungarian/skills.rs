//! A start for games in which a pair earns about the sum of its players' skills.
//!
//! There all edges are nearly tight at the optimum, and from any other cover each search drags a large part of the graph
//! along. So the skills are fitted to the weights. A breadth-first search gives each player a side, and the skill that its
//! edges to the other side suggest. That leaves one amount open in each component, which one side may gain and the other
//! lose. The edges within a side decide it, or else the number of players who must stay single.

use std::cmp::Ordering;

use mg_graph::Player;
use mg_graph::internal::{IndexVec, Int, Link};

use super::start::{Start, heaviest_edges};
use crate::internal::bipartite::Market;

/// How often each skill is adjusted again. This evens out the noise that the search has added up.
const SWEEPS: usize = 5;

/// More edges than this would not make a skill much surer.
const MOST_SUGGESTIONS: usize = 31;

/// A fit must be this many times closer to the weights than the plain start is.
const CLOSER: f64 = 4.0;

struct Fit<'a, W> {
    market: Market<'a, W>,
    skill_x2: IndexVec<Player, W>,
    side: IndexVec<Player, Option<bool>>,
    /// Empty between steps, and kept for its room.
    scratch: Vec<W>,
}

impl<W: Int> Start<W> {
    /// The fitted skills, raised to a cover, if they explain the weights.
    pub(crate) fn from_skills(market: Market<W>) -> Option<Self> {
        let count = market.graph.player_count;
        let mut fit = Fit {
            market,
            scratch: Vec::new(),
            skill_x2: IndexVec::filled(W::ZERO, count),
            side: IndexVec::filled(None, count),
        };
        let components: Vec<_> = market.graph.players().filter_map(|player| fit.spread(player)).collect();
        for _ in 0..SWEEPS {
            market.graph.players().for_each(|player| fit.adjust(player));
        }
        components.iter().for_each(|component| fit.tilt(component));
        let plain = heaviest_edges(market);
        if misfit(market, &fit.skill_x2) * CLOSER >= misfit(market, &plain) {
            return None;
        }
        // Each end makes up half of what an edge lacks. Nobody needs more than a whole edge.
        let cover_x2 = IndexVec::from_fn(count, |player| {
            let need = market.adjacency[player].iter().map(|link| fit.suggestion(link)).max();
            let halfway = need.map_or(W::ZERO, |need| (need + &fit.skill_x2[player] + &W::from(1)).half());
            halfway.clamp(W::ZERO, plain[player].twice())
        });
        // Any weights fit a tree, but by skills that swing widely.
        let total = |cover: &[W]| cover.iter().map(Int::approximate).sum::<f64>();
        (total(&cover_x2) < total(&plain)).then_some(Self { cover_x2 })
    }
}

/// By how much the edges are missed, in all.
fn misfit<W: Int>(market: Market<W>, amount_x2: &IndexVec<Player, W>) -> f64 {
    let miss =
        |(_, [u, v], weight): (_, [Player; 2], &W)| amount_x2[u].clone() + &amount_x2[v] - &weight.twice();
    market.graph.edges().map(|edge| miss(edge).approximate().abs()).sum()
}

impl<W: Int> Fit<'_, W> {
    /// The skill that would make a link tight.
    #[inline]
    fn suggestion(&self, link: &Link<W>) -> W {
        link.weight.twice() - &self.skill_x2[link.to]
    }

    /// Gives a player's component sides and first skills, unless it has them.
    fn spread(&mut self, first: Player) -> Option<Vec<Player>> {
        if self.side[first].is_some() || self.market.adjacency[first].is_empty() {
            return None;
        }
        self.side[first] = Some(false);
        let (mut component, mut done) = (vec![first], 0);
        while let Some(&player) = component.get(done) {
            for link in &self.market.adjacency[player] {
                if self.side[link.to].is_none() {
                    self.side[link.to] = self.side[player].map(|side| !side);
                    self.adjust(link.to);
                    component.push(link.to);
                }
            }
            done += 1;
        }
        Some(component)
    }

    /// Takes the median of what the edges to the other side suggest. A mean would break the ties among them.
    fn adjust(&mut self, player: Player) {
        let mut suggestions = std::mem::take(&mut self.scratch);
        let other_side = self.side[player].map(|side| !side);
        let across = self.market.adjacency[player].iter().filter(|link| self.side[link.to] == other_side);
        suggestions.extend(across.take(MOST_SUGGESTIONS).map(|link| self.suggestion(link)));
        suggestions.sort_unstable();
        if let Some(last) = suggestions.len().checked_sub(1) {
            self.skill_x2[player] = (suggestions[last / 2].clone() + &suggestions[last.div_ceil(2)]).half();
        }
        suggestions.clear();
        self.scratch = suggestions;
    }

    /// Moves an amount from one side of a component to the other.
    fn tilt(&mut self, component: &[Player]) {
        let (mut sides, mut lack) = ([Vec::new(), Vec::new()], [None, None]);
        for &player in component {
            let side = usize::from(self.side[player] == Some(true));
            sides[side].push(self.skill_x2[player].clone());
            let within =
                self.market.adjacency[player].iter().filter(|link| self.side[link.to] == self.side[player]);
            let most = within.map(|link| self.suggestion(link) - &self.skill_x2[player]).max();
            lack[side] = lack[side].take().max(most);
        }
        let spare = sides[0].len().abs_diff(sides[1].len()).saturating_sub(1);
        let sizes = sides[0].len().cmp(&sides[1].len());
        let mut poorest = |side: usize, rank| sides[side].select_nth_unstable(rank).1.clone();
        let to_first = match lack {
            [Some(first), Some(second)] => (first - &second).half().half(),
            [Some(first), None] => first.half(),
            [None, Some(second)] => -second.half(),
            [None, None] => match sizes {
                Ordering::Less => poorest(1, spare),
                Ordering::Equal => (poorest(1, 0) - &poorest(0, 0)).half(),
                Ordering::Greater => -poorest(0, spare),
            },
        };
        for &player in component {
            match self.side[player] {
                Some(false) => self.skill_x2[player] += &to_first,
                _ => self.skill_x2[player] -= &to_first,
            }
        }
    }
}
