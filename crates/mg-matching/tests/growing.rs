//! Matchings that grow with their graph, against solving afresh.

use mg_graph::internal::{OwnedGraph, Random};
use mg_graph::{Player, generate};
use mg_matching::internal::growing::Ground;
use mg_matching::{Amount, matching};

#[test]
fn arrivals_alone_and_in_batches_keep_the_matching_heaviest() {
    for seed in 0..1_500 {
        let mut random = Random::new(seed);
        // The largest games span several blocks of bits, and come in a few large batches.
        let (most, batch) =
            if seed % 50 == 0 { (1_500, 300) } else { (if seed % 10 == 0 { 150 } else { 40 }, 9) };
        let (players, degree) = (2 + random.below(most), [1, 2, 3, 5, 12, 20][random.below(6)]);
        let edges = (players / 2 + random.below(degree * players)).min(players * (players - 1) / 2);
        // Trees outlive arrivals where one side is the larger.
        let lopsided: fn(_, _, _, _) -> _ = |players: usize, edges: usize, weight, seed| {
            let rows = players.div_ceil(4);
            generate::market(rows, players - rows, edges.min(rows * (players - rows)), weight, seed)
        };
        let family = [generate::sparse, generate::geometric, lopsided][random.below(3)];
        let game = family(players, edges, [1, 1, 1, 3, 1_000][random.below(5)], seed).unwrap();
        let weights = game.edges().map(|edge| (game.ends(edge), game.weight(edge).to_f64() as i64));
        let ground = Ground::new(OwnedGraph::new(players, weights));
        let mut order: Vec<Player> = game.players().collect();
        random.shuffle(&mut order);
        let (mut growing, mut arrived) = (ground.empty(), 0);
        while arrived < players {
            let count = if random.below(6) == 0 { 1 + random.below(batch) } else { 1 }.min(players - arrived);
            match &order[arrived..arrived + count] {
                &[player] => _ = growing.add(player),
                batch => growing.add_all(batch),
            }
            arrived += count;
            let afresh = matching(&game.subgame(order[..arrived].iter().copied()));
            assert_eq!(&Amount::from(*growing.value()), afresh.value(), "seed {seed}, {arrived} players");
        }
    }
}
