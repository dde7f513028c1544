//! The families of minimum-cost flow problems, by name.

use anyhow::{Result, bail};
use mg_graph::internal::{Int, Random, ratio};
use mg_graph::{Game, Side};

use crate::{families, hard};

const DEAREST: u64 = 10_000;

/// An arc of a flow problem.
pub struct Pipe {
    /// The nodes that it leaves and enters.
    pub ends: [usize; 2],
    /// Not negative if there is no limit.
    pub cost: i64,
    /// Positive, or `None` for no limit.
    pub capacity: Option<i64>,
}

/// A minimum-cost flow problem.
pub struct Instance {
    /// Node 0 makes up the balance.
    pub supply: Vec<i64>,
    /// The arcs.
    pub pipes: Vec<Pipe>,
}

/// The problem of a family with about this many nodes or players.
pub fn instance(family: &str, size: usize) -> Result<Instance> {
    let random = &mut Random::new(1);
    let hard_game = |name| {
        let family = hard::FAMILIES.iter().find(|family| family.name == name);
        family.expect("it is one of the hard families").game(size)
    };
    Ok(match family {
        "random" => scattered(size, random),
        "grid" => grid(size.isqrt(), random),
        "b-matching" => {
            let market = families::game("market", size)?;
            let capacities = Vec::from_iter(market.players().map(|_| random.between(1, 5) as usize));
            of_market(&market, &capacities).expect("it is a market")
        }
        "blocking-dense" => blocking(&hard_game("complete-max")?, [9 * size as i64 / 2 + 1, 9]),
        "blocking-chain" => blocking(&hard_game("falling-triangles")?, [13, 9]),
        "blocking-cubic" => blocking(&hard_game("near-equal-cubic")?, [17, 9]),
        _ => bail!("there is no family of flows called {family}"),
    })
}

fn pipe(ends: [usize; 2], least_capacity: u64, random: &mut Random) -> Pipe {
    let capacity = Some((least_capacity + random.between(1, 1_000)) as i64);
    Pipe { ends, cost: random.between(1, DEAREST) as i64, capacity }
}

/// In the manner of NETGEN: √n sources and sinks, seven random arcs for each node, and a dear ring without limits.
fn scattered(nodes: usize, random: &mut Random) -> Instance {
    let mut supply = vec![0; 1 + nodes];
    supply[1..=2 * nodes.isqrt()].chunks_mut(2).for_each(|pair| pair.copy_from_slice(&[1_000, -1_000]));
    random.shuffle(&mut supply[1..]);
    let ring =
        (1..=nodes).map(|node| Pipe { ends: [node, node % nodes + 1], cost: DEAREST as i64, capacity: None });
    let others = (0..7 * nodes).map(|_| {
        let tail = random.below(nodes);
        pipe([1 + tail, 1 + (tail + 1 + random.below(nodes - 1)) % nodes], 0, random)
    });
    Instance { supply, pipes: ring.chain(others).collect() }
}

/// From the left side of a square to the right, at about half of what fits.
fn grid(side: usize, random: &mut Random) -> Instance {
    let (mut supply, mut pipes) = (vec![0; 1 + side * side], Vec::new());
    for first in (1..supply.len()).step_by(side) {
        (supply[first], supply[first + side - 1]) = (500, -500);
        for node in first..first + side - 1 {
            pipes.extend([pipe([node, node + 1], 500, random), pipe([node + 1, node], 0, random)]);
        }
    }
    for node in 1..supply.len() - side {
        pipes.extend([pipe([node, node + side], 0, random), pipe([node + side, node], 0, random)]);
    }
    Instance { supply, pipes }
}

/// The best pairs within these capacities, if the game is a market. They cost minus their weight.
pub fn of_market(game: &Game, capacities: &[usize]) -> Option<Instance> {
    let sides = game.bipartition()?;
    let sends = |player: usize| sides[player] == Side::Left;
    let amounts =
        capacities.iter().zip(0..).map(|(&room, player)| room as i64 * if sends(player) { 1 } else { -1 });
    let pairs = weighted(game)
        .map(|([u, v], weight)| (if sends(u) { [1 + u, 1 + v] } else { [1 + v, 1 + u] }, weight));
    Some(transport(amounts.collect(), pairs, 1))
}

/// What the least blocking value solves at `t = degree / unit`, here from nothing.
fn blocking(game: &Game, [degree, unit]: [i64; 2]) -> Instance {
    let both_ways =
        |([u, v], weight): ([usize; 2], i64)| [(u, v), (v, u)].map(|(u, v)| ([1 + 2 * u, 2 + 2 * v], weight));
    transport([degree, -degree].repeat(game.player_count()), weighted(game).flat_map(both_ways), unit)
}

fn weighted(game: &Game) -> impl Iterator<Item = ([usize; 2], i64)> {
    game.edges().map(|edge| {
        (game.ends(edge).map(|end| end.index()), i64::narrow(ratio(&game.weight(edge)).numerator()))
    })
}

/// The heaviest use of the pairs within the amounts, whose rest goes to or comes from node 0.
fn transport(amounts: Vec<i64>, pairs: impl Iterator<Item = ([usize; 2], i64)>, unit: i64) -> Instance {
    let rests = amounts.iter().zip(1..).map(|(&amount, node)| if amount > 0 { [node, 0] } else { [0, node] });
    let pipes = rests.map(|ends| Pipe { ends, cost: 0, capacity: None });
    let pipes =
        pipes.chain(pairs.map(|(ends, weight)| Pipe { ends, cost: -weight, capacity: Some(unit) })).collect();
    Instance { supply: [vec![0], amounts].concat(), pipes }
}
