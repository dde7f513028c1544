//! The instance families, by name. Unless a name says otherwise there are five edges per player, with weights up to a
//! million.

use anyhow::{Result, bail};
use mg_graph::internal::Random;
use mg_graph::ndarray::Array2;
use mg_graph::{Game, generate};
use mg_matching::Pattern;

use crate::hard;
use crate::networks::{fraction, nearest, scatter};

const HEAVIEST: u64 = 1_000_000;
const SEED: u64 = 1;

/// The game of a family with about this many players.
pub fn game(family: &str, players: usize) -> Result<Game> {
    let (edges, side) = (5 * players, players / 2);
    Ok(match family {
        "sparse" => generate::sparse(players, edges, HEAVIEST, SEED)?,
        "unit" => generate::sparse(players, edges, 1, SEED)?,
        "weights-3" => generate::sparse(players, edges, 3, SEED)?,
        "node-weighted" => generate::node_weighted(players, edges, 1_000, SEED)?,
        "weights-8" => generate::sparse(players, edges, 8, SEED)?,
        "geometric" => generate::geometric(players, edges, HEAVIEST, SEED)?,
        "geometric-unit" => generate::geometric(players, edges, 1, SEED)?,
        "triangles" => generate::triangle_chain(players.div_ceil(3))?,
        "euclidean" => generate::euclidean(players, HEAVIEST, SEED)?,
        "planted" => generate::planted(players, edges, HEAVIEST, SEED)?,
        "market" => generate::market(side, side, edges, HEAVIEST, SEED)?,
        "dense-market" => generate::market(side, side, side * side, HEAVIEST, SEED)?,
        "lopsided-market" => generate::market(20, players, 20 * players, HEAVIEST, SEED)?,
        "firms" => generate::market(players, players / FIRM_SIZE, 2 * edges, HEAVIEST, SEED)?,
        "controls" => controls(players, players / 4)?,
        "scarce-controls" => controls(players, players * 2 / 5)?,
        "product-market" => generate::product(side, side)?,
        "components" => components(players)?,
        "pool" => generate::sparse(players, players * players * POOL_EDGES / (512 * 512), 1, SEED)?,
        "kidney" => generate::kidney(players, SEED)?,
        "scored-kidney" => {
            let (pool, random) = (generate::kidney(players, SEED)?, &mut Random::new(SEED));
            let ends = pool.edges().map(|edge| pool.ends(edge).map(|end| end.index()));
            Game::from_edges(ends.map(|[u, v]| (u, v, random.between(1, 100))))?
        }
        "scored-thin" => generate::sparse(players, 3 * players / 2, HEAVIEST, SEED)?,
        "thin" => generate::sparse(players, 3 * players / 2, 1, SEED)?,
        "uneven-market" => generate::market(players / 3, players - players / 3, edges, 1, SEED)?,
        "empty" => with_empty_core(|seed| generate::sparse(players, edges, HEAVIEST, seed))?,
        "empty-unit" => with_empty_core(|seed| generate::sparse(players, edges, 1, seed))?,
        "dense-unit" => generate::sparse(players, 2 * edges, 1, SEED)?,
        "empty-weights-5" => with_empty_core(|seed| generate::sparse(players, edges, 5, seed))?,
        "empty-node-weighted" => {
            with_empty_core(|seed| generate::node_weighted(players, edges, 1_000, seed))?
        }
        _ => match hard::FAMILIES.iter().find(|hard| hard.name == family) {
            Some(hard) => hard.game(players)?,
            None => bail!("there is no family of games called {family}"),
        },
    })
}

const FIRM_SIZE: usize = 50;

/// In `firms`, which has ten edges for each worker, there are just as many places as workers. In a hard family each
/// player has three, and elsewhere one to three.
pub fn capacities(family: &str, game: &Game) -> Vec<usize> {
    let (random, count) = (&mut Random::new(SEED), game.player_count());
    let workers = count - count / (FIRM_SIZE + 1);
    let capacity = |player| match family {
        "firms" => {
            if player < workers {
                1
            } else {
                FIRM_SIZE
            }
        }
        _ if hard::FAMILIES.iter().any(|hard| hard.name == family) => 3,
        _ => 1 + random.below(3),
    };
    (0..count).map(capacity).collect()
}

/// The two-way exchanges in PrefLib's kidney pool 00036-00000191, which has 512 pairs.
const POOL_EDGES: usize = 7_996;

/// The matrix of a family with this many columns.
pub fn matrix(family: &str, columns: usize) -> Result<Array2<i64>> {
    let mut random = Random::new(SEED);
    let mut drawn =
        |rows, most| Array2::from_shape_simple_fn((rows, columns), || random.between(1, most) as i64);
    Ok(match family {
        "uniform" => drawn(columns, HEAVIEST),
        "ties" => drawn(columns, 10),
        "wide" => drawn(columns / 100, HEAVIEST),
        "product" => Array2::from_shape_fn((columns, columns), |(i, j)| ((i + 1) * (j + 1)) as i64),
        _ => bail!("there is no family of matrices called {family}"),
    })
}

/// The square matrix of a family of costs in floats. The kernel and the products are gains, so they are negated.
pub fn costs(family: &str, size: usize) -> Result<Array2<f64>> {
    let random = &mut Random::new(SEED);
    let [rows, columns] = [(); 2].map(|()| scatter(size, random));
    let distance = |i: usize, j: usize| (rows[i].x - columns[j].x).hypot(rows[i].y - columns[j].y);
    let kernel = |(i, j), width: f64| -(-(distance(i, j) / width).powi(2) / 2.0).exp();
    Ok(match family {
        "uniform" => Array2::from_shape_simple_fn((size, size), || fraction(random)),
        "distances" => Array2::from_shape_fn((size, size), |(i, j)| distance(i, j)),
        "kernel" => Array2::from_shape_fn((size, size), |cell| kernel(cell, 0.03)),
        "narrow-kernel" => Array2::from_shape_fn((size, size), |cell| kernel(cell, 0.005)),
        "least-kernel" => Array2::from_shape_fn((size, size), |cell| -kernel(cell, 0.03)),
        "products" => Array2::from_shape_fn((size, size), |(i, j)| -rows[i].x * columns[j].x),
        _ => bail!("there is no family of costs called {family}"),
    })
}

/// A square sparse matrix with three random cells in each row, so that many rows must stay single.
pub fn sparse(family: &str, size: usize) -> Result<(Pattern, Vec<f64>)> {
    if family != "three-a-row" {
        bail!("there is no family of sparse matrices called {family}");
    }
    let (random, third) = (&mut Random::new(SEED), size / 3);
    let columns = Vec::from_iter((0..3 * size).map(|at| at % 3 * third + random.below(third)));
    let starts = Vec::from_iter((0..=size).map(|row| 3 * row));
    Ok((
        Pattern::from_rows((size, size), &starts, &columns)?,
        columns.iter().map(|_| fraction(random)).collect(),
    ))
}

/// Points in a square, of which so many are treated. Each of those may have its 15 nearest controls, who come first.
fn controls(players: usize, treated: usize) -> Result<Game> {
    let points = scatter(players, &mut Random::new(SEED));
    let pairs = nearest(&points[..treated], &points[treated..], 15);
    Ok(Game::from_edges(pairs.into_iter().map(|(u, v, cost)| (treated + v, u, cost)))?)
}

/// Planted games of a thousand players each, side by side.
fn components(players: usize) -> Result<Game> {
    let mut edges = Vec::new();
    for copy in 0..players / 1_000 {
        let game = generate::planted(1_000, 5_000, HEAVIEST, SEED + copy as u64)?;
        let name = |edge, end: usize| 1_000 * copy + game.ends(edge)[end].index();
        edges.extend(game.edges().map(|edge| (name(edge, 0), name(edge, 1), game.weight(edge))));
    }
    Ok(Game::from_edges(edges)?)
}

/// The game of the first seed that gives an empty core.
fn with_empty_core(draw: impl Fn(u64) -> Result<Game, mg_graph::Error>) -> Result<Game> {
    for seed in SEED..SEED + 100 {
        let game = draw(seed)?;
        if mg_solutions::core(&game).is_empty() {
            return Ok(game);
        }
    }
    bail!("a hundred seeds gave no empty core; try an odd number of players")
}
