//! Checks payoff ranges, which come without a certificate.
//!
//! Every player's range must agree with those of its neighbours. A few are also worked out from the definition: with
//! potentials `x` on each player's plus node and `−x` on its minus node, every condition of the core is an arc, and
//! twice a player's room to move is the distance between its two nodes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use anyhow::{Result, ensure};
use mg_graph::internal::{IBig, Random, ratio};
use mg_graph::{Amount, Game, Player};
use mg_solutions::Ranges;

/// The players whose ranges are worked out.
const SAMPLE: usize = 6;

/// `None` claims that the core is empty.
pub fn check(game: &Game, found: Option<&Ranges>) -> Result<()> {
    let Some(found) = found else {
        let core = mg_solutions::core(game);
        ensure!(core.is_empty(), "the core is not empty");
        return Ok(core.check(game)?);
    };
    let Some(stable) = mg_solutions::stable(game) else { anyhow::bail!("the core is empty") };
    let split = stable.allocation();
    mg_solutions::verify::core_member(game, stable.matching(), split)?;
    let quarters = |amount: &Amount| (ratio(amount) * (game.denominator() * 4u8)).floor();
    let (plus, minus) = (|u: Player| 2 * u.index() + 1, |u: Player| 2 * u.index());
    let mut arcs = vec![Vec::new(); 2 * game.player_count()];
    let mut is_matched = vec![false; game.player_count()];
    for edge in game.edges() {
        let ([u, v], weight) = (game.ends(edge), game.weight(edge));
        let slack = quarters(&split[u]) + quarters(&split[v]) - quarters(&weight);
        for (u, v) in [(u, v), (v, u)] {
            ensure!(found.least(u) + found.greatest(v) >= weight, "{} cannot get so little", game.name(u));
            arcs[plus(u)].push((minus(v), slack.clone()));
        }
    }
    for [u, v] in stable.matching().edges().iter().map(|&edge| game.ends(edge)) {
        for (u, v) in [(u, v), (v, u)] {
            ensure!(found.least(u) + found.greatest(v) == &split[u] + &split[v], "a pair's ranges differ");
            arcs[minus(u)].push((plus(v), IBig::ZERO));
            is_matched[u.index()] = true;
        }
    }
    for u in game.players() {
        ensure!((found.least(u)..=found.greatest(u)).contains(&&split[u]), "a stable payoff is out of range");
        arcs[plus(u)].push((minus(u), quarters(&split[u]) * 2));
        if !is_matched[u.index()] {
            ensure!(found.greatest(u).is_zero(), "{} is unmatched but paid", game.name(u));
            arcs[minus(u)].push((plus(u), IBig::ZERO));
        }
    }
    let mut players = Vec::from_iter(game.players());
    Random::new(1).shuffle(&mut players);
    for &u in players.iter().take(SAMPLE) {
        let rooms = [&split[u] - found.least(u), found.greatest(u) - &split[u]];
        let distances = [distance(&arcs, plus(u), minus(u)), distance(&arcs, minus(u), plus(u))];
        ensure!(
            distances == rooms.map(|room| Some(quarters(&room) * 2)),
            "{} has another range",
            game.name(u)
        );
    }
    Ok(())
}

/// Dijkstra's algorithm, on each node's arcs as head and cost.
fn distance(arcs: &[Vec<(usize, IBig)>], from: usize, to: usize) -> Option<IBig> {
    let (mut is_settled, mut heap) =
        (vec![false; arcs.len()], BinaryHeap::from([Reverse((IBig::ZERO, from))]));
    while let Some(Reverse((length, node))) = heap.pop() {
        if node == to {
            return Some(length);
        }
        if !std::mem::replace(&mut is_settled[node], true) {
            let open = arcs[node].iter().filter(|(head, _)| !is_settled[*head]);
            heap.extend(open.map(|(head, cost)| Reverse((&length + cost, *head))));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_ranges_of_the_game_pass() {
        let game = |weight| Game::from_edges([(0, 1, 7), (1, 2, weight), (2, 3, 6), (0, 2, 4)]).unwrap();
        let ranges = |weight| mg_solutions::ranges(&game(weight)).unwrap();
        assert!(check(&game(5), Some(&ranges(5))).is_ok());
        assert!(check(&game(5), Some(&ranges(8))).is_err());
        assert!(check(&game(8), Some(&ranges(5))).is_err());
        assert!(check(&game(5), None).is_err());
    }
}
