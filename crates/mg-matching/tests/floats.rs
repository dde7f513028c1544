//! Assignments are exactly optimal, whatever the range, the layout and the objective.

use mg_graph::internal::{RBig, Random, amount};
use mg_matching::Objective::*;
use mg_matching::ndarray::{Array1, Array2, ArrayRef2, ShapeBuilder, array, s};
use mg_matching::*;

fn exact(cell: f64) -> Amount {
    amount(RBig::try_from(cell).unwrap())
}

fn sign(objective: Objective) -> f64 {
    if matches!(objective, Lightest | LightestOfMostPairs) { -1.0 } else { 1.0 }
}

/// Cells that tie, differ in their last digit, or lie hundreds of orders apart.
fn matrix(shape: (usize, usize), objective: Objective, random: &mut Random) -> Array2<f64> {
    let (kind, forbidden, has_signs) =
        (random.below(11), [0, 0, 2, 7][random.below(4)], random.below(2) == 0);
    let [xs, ys] =
        [shape.0, shape.1].map(|len| Vec::from_iter((0..len).map(|_| random.below(1_000) as f64 / 1e3)));
    let (width, huge) = ([0.02, 0.3][random.below(2)], [9.0, 1e5, 1e18, 1e300, f64::MAX][random.below(5)]);
    let (huge, tiny) = (-sign(objective) * huge, [0.1, 1e-30, 5e-324][random.below(3)]);
    Array2::from_shape_fn(shape, |(i, j)| {
        let size = match kind {
            0 => random.below(4) as f64 / 10.0,
            1 => 1.0 + random.below(3) as f64 * f64::EPSILON,
            2 => f64::from_bits(random.bits() % f64::INFINITY.to_bits()),
            3 => [0.0, 5e-324, f64::MIN_POSITIVE, 1e-300, 0.1, 1e300, f64::MAX][random.below(7)],
            4 => (-(xs[i] - ys[j]).powi(2) * 900.0).exp(),
            5 => xs[i] + ys[j],
            6 => xs[i] * ys[j],
            7 => (xs[i] - ys[j]).abs(),
            8 | 9 if (xs[i] - ys[j]).abs() > width => huge,
            8 => (xs[i] - ys[j]).powi(2),
            9 => random.below(3) as f64 * tiny,
            _ => 10f64.powf(random.below(4_000) as f64 / 100.0 - 20.0),
        };
        match random.below(10) < forbidden {
            true => -sign(objective) * f64::INFINITY,
            false if has_signs && size != huge && random.below(2) == 0 => -size,
            false => size,
        }
    })
}

/// The greatest number of pairs that counts, and with it the greatest gain, of the rows from `row` on.
fn brute_force(gains: &ArrayRef2<f64>, pair_worth: usize, row: usize, taken: u32) -> (usize, Amount) {
    if row == gains.nrows() {
        return (0, Amount::ZERO);
    }
    let open =
        (0..gains.ncols()).filter(|&column| taken >> column & 1 == 0 && gains[[row, column]].is_finite());
    let with = open.map(|column| {
        let (pairs, gain) = brute_force(gains, pair_worth, row + 1, taken | 1 << column);
        (pairs + pair_worth, gain + exact(gains[[row, column]]))
    });
    with.fold(brute_force(gains, pair_worth, row + 1, taken), Ord::max)
}

fn proven<C: Cell + std::fmt::Debug>(matrix: &ArrayRef2<C>, objective: Objective) -> Assignment {
    let best = best_assignment(matrix, objective).unwrap();
    assert_eq!(best.check(matrix), Ok(()), "{objective:?} on {matrix:?}");
    best
}

#[test]
fn small_matrices_agree_with_brute_force() {
    let random = &mut Random::new(1);
    for &objective in Objective::ALL.iter().cycle().take(cases(2_400)) {
        let matrix = matrix((random.below(5), random.below(6)), objective, random);
        let best = proven(&matrix, objective);
        let pair_worth = usize::from(matches!(objective, HeaviestOfMostPairs | LightestOfMostPairs));
        let pairs = best.columns().iter().flatten().count();
        assert_eq!(
            (pair_worth * pairs, best.value() * exact(sign(objective))),
            brute_force(&(&matrix * sign(objective)), pair_worth, 0, 0),
            "{objective:?} on {matrix:?}"
        );
        assert_eq!(best.is_full(), pairs == matrix.nrows().min(matrix.ncols()));
        for algorithm in FLOAT_ASSIGNMENT_ALGORITHMS {
            let found = algorithm.solve(&matrix, objective).unwrap();
            assert_eq!((found.value(), found.check(&matrix)), (best.value(), Ok(())), "{}", algorithm.name());
        }
    }
}

#[test]
fn larger_matrices_pass_the_checker_in_every_layout() {
    let random = &mut Random::new(2);
    for &objective in Objective::ALL.iter().cycle().take(cases(120)) {
        let rows = 1 + random.below(110);
        let matrix = matrix((rows, [rows, 1 + random.below(110)][random.below(2)]), objective, random);
        let mut by_columns = Array2::zeros(matrix.dim().f());
        by_columns.assign(&matrix);
        let value = proven(&matrix, objective).value().clone();
        for view in [by_columns.view(), matrix.t(), matrix.slice(s![..;-1, ..;-1])] {
            assert_eq!(proven(&view, objective).value(), &value);
        }
        proven(&matrix.slice(s![..;2, 1..]), objective);
    }
}

/// Contenders are weighed in a word, a wide integer or neither, by how many digits they span.
#[test]
fn cells_at_both_ends_of_any_span_pass_the_checker() {
    let random = &mut Random::new(4);
    for (span, &objective) in
        (40..130).flat_map(|span| Objective::ALL.iter().cycle().take(16).map(move |it| (span, it)))
    {
        let sizes =
            [0.0, 1.0, 3.0, 2f64.powi(span - 1), (2f64.powi(span) - 1.0).min(2f64.powi(span).next_down())];
        let (shape, forbidden) = ((1 + random.below(9), 1 + random.below(9)), [0, 3][random.below(2)]);
        let cell = || match random.below(10) < forbidden {
            true => -sign(objective) * f64::INFINITY,
            false => sizes[random.below(5)] * [-1.0, 1.0][random.below(2)],
        };
        let matrix = Array2::from_shape_simple_fn(shape, cell);
        proven(&matrix, objective);
    }
}

/// Long rows have shortlists, scattered ones are fetched in blocks, and many contenders are a matrix of their own.
#[test]
fn large_matrices_pass_the_checker() {
    let random = &mut Random::new(5);
    for &objective in Objective::ALL.iter().cycle().take(cases(24)) {
        let shape = [(520, 520), (330, 530), (530, 140)][random.below(3)];
        proven(&matrix(shape, objective, random), objective);
    }
    for shape in [(300, 300), (280, 320), (320, 280)] {
        let [xs, ys] = [shape.0, shape.1]
            .map(|len| Array1::from_shape_simple_fn(len, || (random.bits() as f64).ln().tan()));
        proven(&Array2::from_shape_fn(shape, |(i, j)| xs[i] + ys[j]), LightestOfMostPairs);
        proven(&Array2::from_shape_fn(shape, |(i, j)| (xs[i] - ys[j] - 9.0).abs()), HeaviestOfMostPairs);
        proven(&Array2::from_shape_fn(shape, |(i, j)| (xs[i] * ys[j]) as f32), LightestOfMostPairs);
    }
}

/// `CASES` multiplies them, for a longer search.
fn cases(usual: usize) -> usize {
    usual * std::env::var("CASES").map_or(1, |times| times.parse().unwrap())
}

/// The cells that are finite, in the order of their rows, and backwards within each.
fn compressed<C: Copy>(matrix: &ArrayRef2<C>, is_stored: impl Fn(C) -> bool) -> (Pattern, Vec<C>) {
    let (mut starts, mut columns, mut cells) = (vec![0], Vec::new(), Vec::new());
    for row in matrix.rows() {
        for (column, &cell) in row.iter().enumerate().rev().filter(|it| is_stored(*it.1)) {
            columns.push(column);
            cells.push(cell);
        }
        starts.push(cells.len());
    }
    (Pattern::from_rows(matrix.dim(), &starts, &columns).unwrap(), cells)
}

#[test]
fn limits_and_sparse_matrices_agree_with_the_listed_pairs() {
    let random = &mut Random::new(6);
    for case in 0..cases(1_200) {
        let (objective, aim) =
            [(LightestOfMostPairs, Aim::LOWEST), (HeaviestOfMostPairs, Aim::HIGHEST)][case % 2];
        let longest = if case % 40 < 2 { 60 } else { 7 };
        let matrix = matrix((random.below(longest), random.below(longest)), objective, random);
        let (pattern, cells) = compressed(&matrix, f64::is_finite);
        let limits = [
            cells.get(random.below(cells.len() + 1)).copied(),
            None,
            Some(0.25),
            Some(-sign(objective) * 1e20),
        ];
        let limit = limits[random.below(4)];
        let aim = limit.into_iter().fold(aim, Aim::limit);
        let gain = |cell: f64| (exact(cell) - exact(limit.unwrap_or(0.0))) * exact(sign(objective));
        let finite = matrix.indexed_iter().filter(|it| it.1.is_finite());
        let edges = finite.map(|((i, j), &cell)| (i, matrix.nrows() + j, gain(cell)));
        let network = Network::from_edges(matrix.nrows() + matrix.ncols(), edges).unwrap();
        let expected = pairing(&network, if limit.is_some() { Heaviest } else { HeaviestOfMostPairs });
        if limit.is_none() {
            assert_eq!(largest_assignment(&pattern).iter().flatten().count(), expected.pairs().len());
        }
        let all = [Costs::dense(&matrix), Costs::sparse(pattern, &cells).unwrap()];
        for (costs, best) in all.iter().zip(assign_all(&all, aim)) {
            let (best, what) = (best.unwrap(), format!("{aim:?} on {matrix:?}"));
            assert_eq!(best.check_against(costs), Ok(()), "{what}");
            let pairs = best.columns().iter().enumerate().filter_map(|(i, j)| Some((i, (*j)?)));
            assert_eq!(
                &pairs.clone().map(|cell| gain(matrix[cell])).sum::<Amount>(),
                expected.value(),
                "{what}"
            );
            let [rows, columns] = best.duals();
            let dual = |(i, j): (usize, usize)| (&rows[i] + &columns[j]) * exact(sign(objective));
            assert!(pairs.clone().all(|cell| dual(cell) == gain(matrix[cell])), "{what}");
            assert!(
                matrix.indexed_iter().all(|(at, &cell)| !cell.is_finite() || dual(at) >= gain(cell)),
                "{what}"
            );
            if limit.is_none() && best.is_full() {
                assert_eq!(&rows.iter().chain(&columns).sum::<Amount>(), best.value(), "{what}");
            }
        }
    }
}

#[test]
fn a_sparse_matrix_with_long_paths_passes_the_checker() {
    // All rows must move on to the dear cell, which is more than the guide's ceiling allows for.
    let matrix = Array2::from_shape_fn((400, 400), |(i, j)| {
        [f64::INFINITY, 0.1, 0.7, f64::INFINITY][(j + 2).saturating_sub(i).min(3)]
    });
    let (pattern, cells) = compressed(&matrix, f64::is_finite);
    let costs = Costs::sparse(pattern, &cells).unwrap();
    let best = assign(&costs, Aim::LOWEST).unwrap();
    assert_eq!((best.is_full(), best.check_against(&costs)), (true, Ok(())));
}

#[test]
fn integers_that_are_no_floats_pass_the_checker_with_whole_duals() {
    let random = &mut Random::new(7);
    for case in 0..cases(1_500) {
        let bases = [[0, i64::MAX], [0, 1 << 53], [1 << 60, i64::MIN], [0, 10i64.pow(18)], [0, 1 << 40]]
            [random.below(5)];
        let noise = [1, 1, 3, 2_000][random.below(4)];
        let matrix =
            Array2::from_shape_simple_fn((random.below(9), random.below(9)), || match random.below(2) {
                0 => bases[0] + random.below(50) as i64,
                _ => bases[1] ^ random.below(noise) as i64,
            });
        let (direction, far) = [(Aim::LOWEST, 1e300), (Aim::HIGHEST, -1e300)][case % 2];
        let limited = [
            direction.limit(bases[1] as f64),
            direction.limit(bases[1] ^ 1),
            direction.limit(20),
            direction.limit(far),
        ];
        let aim = limited.get(random.below(6)).copied().unwrap_or(direction);
        let floats = matrix.mapv(|cell| cell as f64);
        assert_eq!(
            assign(&Costs::dense(&floats), aim).unwrap().check(&floats),
            Ok(()),
            "{aim:?} on {floats:?}"
        );
        let ((pattern, cells), unsigned) =
            (compressed(&matrix, |cell| cell % 5 != 0), matrix.mapv(i64::cast_unsigned));
        for costs in [Costs::dense(&matrix), Costs::dense(&unsigned), Costs::sparse(pattern, &cells).unwrap()]
        {
            let best = assign(&costs, aim).unwrap();
            assert_eq!(best.check_against(&costs), Ok(()), "{aim:?} on {matrix:?}");
            assert!(best.duals().iter().flatten().all(Amount::is_integer));
        }
    }
}

#[test]
fn a_proof_holds_only_for_its_limit_and_its_cells() {
    let (matrix, pattern) =
        (array![[1, 5], [5, 9]], |columns: [u8; 3]| Pattern::from_rows((2, 2), &[0, 2, 3], &columns));
    let best = assign(&Costs::dense(&matrix), Aim::LOWEST.limit(6.0)).unwrap();
    assert_eq!((best.columns(), best.check(&matrix)), (&[Some(0), None][..], Ok(())));
    assert_eq!(best.under(Lightest, Amount::ZERO).check(&matrix), Err(Fault::Multiplier));
    let [full, other] =
        [[0, 1, 0], [0, 1, 1]].map(|it| Costs::sparse(pattern(it).unwrap(), &[1, 5, 5]).unwrap());
    let best = assign(&full, Aim::LOWEST).unwrap();
    assert_eq!(best.check_against(&other), Err(Fault::Forbidden("r2".into(), "c1".into())));
    assert!(matches!(
        Costs::sparse(pattern([1, 1, 0]).unwrap(), &[1, 5, 5]),
        Err(Error::Repeat { row: 0, column: 1, .. })
    ));
    assert!(matches!(Costs::sparse(pattern([0, 1, 0]).unwrap(), &[1]), Err(Error::Pattern(_))));
    assert!(matches!(pattern([0, 2, 0]), Err(Error::Pattern(_))));
    assert!(matches!(Pattern::from_rows((2, 2), &[0, -1, 1], &[0]), Err(Error::Pattern(_))));
    assert_eq!(assign(&full, Aim::LOWEST.limit(f64::NAN)), Err(Error::Limit));
    assert_eq!(assign(&full, Aim::LOWEST.limit(f64::INFINITY)), Ok(best));
}

#[test]
fn a_halt_reaches_every_matrix_of_a_batch() {
    let (matrix, halt) = (Array2::from_shape_fn((200, 200), |(i, j)| (i * j) as i64), Halt::default());
    let batch = Vec::from_iter((0..10_000).map(|_| Costs::dense(&matrix)));
    let halt = halt.time_limit(std::time::Duration::from_millis(20));
    assert_eq!(halt.run(|| assign_all(&batch, Aim::HIGHEST).len()), Err(Stopped));
}

#[test]
fn narrow_floats_and_integers_stand_for_themselves() {
    let random = &mut Random::new(3);
    for &objective in Objective::ALL.iter().cycle().take(400) {
        let shape = (random.below(7), random.below(7));
        let narrow =
            Array2::from_shape_simple_fn(shape, || f32::from_bits(random.bits() as u32 & !(1 << 23)));
        assert_eq!(proven(&narrow, objective).value(), proven(&narrow.mapv(f64::from), objective).value());
        let whole = Array2::from_shape_simple_fn(shape, || {
            [i64::MIN, i64::MAX, 0][random.below(3)] ^ random.below(3) as i64
        });
        let edges = whole.indexed_iter().map(|((i, j), &cell)| (i, shape.0 + j, cell));
        let network = Network::from_edges(shape.0 + shape.1, edges).unwrap();
        assert_eq!(proven(&whole, objective).value(), pairing(&network, objective).value());
    }
    assert_eq!(proven(&array![[0.1]], Heaviest).value().to_string(), "3602879701896397/36028797018963968");
}

#[test]
fn nan_and_infinite_gains_are_refused_with_their_place() {
    for (cell, objective) in
        [(f64::NAN, Lightest), (f64::INFINITY, Heaviest), (f64::NEG_INFINITY, LightestOfMostPairs)]
    {
        let error = best_assignment(&array![[1.0, 2.0], [3.0, 4.0], [cell, 6.0]], objective).unwrap_err();
        assert!(matches!(error, Error::Cell { row: 2, column: 0, .. }), "{error}");
    }
}
