//! The widest integers of the solvers, against plain big integers, on both sides of where they spill.

use mg_graph::internal::{IBig, Int, Long, Random};

/// Numbers next to a power of two, where carries run far, and some with random digits.
fn numbers() -> Vec<IBig> {
    let (random, mut sizes) = (&mut Random::new(1), Vec::new());
    for bits in [0, 1, 63, 64, 128, 320, 382, 383, 384, 500] {
        let power = IBig::ONE << bits;
        let digits = (0..9).fold(IBig::ZERO, |high, _| (high << 60) + random.between(0, 1 << 60));
        sizes.extend([&power - 1u8, &power + 1u8, digits % &power, power]);
    }
    sizes.into_iter().flat_map(|size| [-size.clone(), size]).collect()
}

#[test]
fn arithmetic_is_that_of_big_integers() {
    let numbers = numbers();
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        let (x, y) = (Long::from(a.clone()), Long::from(b.clone()));
        assert_eq!(x.cmp(&y), a.cmp(b), "{a} {b}");
        let mut results = vec![(x.clone() + &y, a + b), (x.clone() - &y, a - b), (x.clone() * &y, a * b)];
        results.extend((*b != IBig::ZERO).then(|| (x.clone() / &y, a / b)));
        // A result may have another form than the same number has when it is read.
        for (long, big) in results {
            assert_eq!(long, Long::from(big.clone()), "{a} {b}");
            assert_eq!(IBig::from(-long.clone()), -big.clone());
            assert_eq!((IBig::from(long.half()), long.is_odd()), (big.half(), big.is_odd()), "{big}");
            assert!((long.approximate() - big.approximate()).abs() <= 1e-14 * big.approximate().abs());
        }
    }
    for word in [i64::MIN, -1, 0, i64::MAX] {
        assert_eq!(IBig::from(Long::from(word)), IBig::from(word));
    }
}
