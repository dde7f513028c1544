//! Criterion benchmarks of each engine at a small size, to notice changes of a few percent.

use criterion::{Criterion, criterion_group, criterion_main};
use mg_benches::families;
use mg_graph::internal::Random;
use mg_graph::io::{self, Format, ReadOptions};

const PLAYERS: usize = 10_000;

fn engines(criterion: &mut Criterion) {
    let game = |family| families::game(family, PLAYERS).expect("the family exists");
    for family in ["sparse", "geometric", "unit"] {
        let game = game(family);
        criterion.bench_function(&format!("matching/{family}"), |timer| {
            timer.iter(|| mg_matching::matching(&game))
        });
    }
    for family in ["market", "planted", "geometric"] {
        let game = game(family);
        criterion.bench_function(&format!("nucleolus/{family}"), |timer| {
            timer.iter(|| mg_solutions::nucleolus(&game))
        });
    }
    let matrix = families::matrix("uniform", 500).expect("the family exists");
    criterion.bench_function("assignment/uniform", |timer| timer.iter(|| mg_matching::assignment(&matrix)));
    let mut csv = Vec::new();
    io::write(&game("sparse"), Format::Csv, &mut csv).expect("memory takes any game");
    criterion.bench_function("read/sparse", |timer| {
        timer.iter(|| io::read(csv.as_slice(), "", &ReadOptions::default()))
    });
    let floats = savetxt(300);
    criterion.bench_function("read/savetxt", |timer| {
        timer.iter(|| io::read(floats.as_bytes(), "", &ReadOptions::default()).expect("it is a market"))
    });
}

/// A square matrix of floats below 1, as `numpy.savetxt` writes it.
fn savetxt(size: usize) -> String {
    let mut random = Random::new(1);
    let cell = |index: usize| {
        let text = format!("{:.18e}", random.between(1, (1 << 53) - 1) as f64 / 2f64.powi(53));
        let (digits, exponent) = text.split_once("e-").expect("the float is below 1");
        format!("{digits}e-{exponent:0>2}{}", if index.is_multiple_of(size) { '\n' } else { ' ' })
    };
    (1..=size * size).map(cell).collect()
}

fn brisk() -> Criterion {
    let second = std::time::Duration::from_secs(1);
    Criterion::default().sample_size(10).warm_up_time(second / 2).measurement_time(2 * second)
}

criterion_group!(name = benches; config = brisk(); targets = engines);
criterion_main!(benches);
