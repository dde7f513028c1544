//! Assignments on floats are exactly optimal, whatever the range, the layout and the objective.

use mg_graph::internal::{RBig, Random, amount};
use mg_matching::Objective::*;
use mg_matching::ndarray::{Array2, ArrayRef2, ShapeBuilder, array, s};
use mg_matching::*;

fn exact(cell: f64) -> Amount {
    amount(RBig::try_from(cell).unwrap())
}

fn sign(objective: Objective) -> f64 {
    if matches!(objective, Lightest | LightestOfMostPairs) { -1.0 } else { 1.0 }
}

/// Cells that tie, differ in their last digit, or lie hundreds of orders apart.
fn matrix(shape: (usize, usize), objective: Objective, random: &mut Random) -> Array2<f64> {
    let (kind, forbidden, has_signs) = (random.below(7), [0, 0, 2, 7][random.below(4)], random.below(2) == 0);
    let [xs, ys] =
        [shape.0, shape.1].map(|len| Vec::from_iter((0..len).map(|_| random.below(1_000) as f64 / 1e3)));
    Array2::from_shape_fn(shape, |(i, j)| {
        let size = match kind {
            0 => random.below(4) as f64 / 10.0,
            1 => 1.0 + random.below(3) as f64 * f64::EPSILON,
            2 => f64::from_bits(random.bits() % f64::INFINITY.to_bits()),
            3 => [0.0, 5e-324, f64::MIN_POSITIVE, 1e-300, 0.1, 1e300, f64::MAX][random.below(7)],
            4 => (-(xs[i] - ys[j]).powi(2) * 900.0).exp(),
            5 => xs[i] + ys[j],
            _ => xs[i] * ys[j],
        };
        match random.below(10) < forbidden {
            true => -sign(objective) * f64::INFINITY,
            false if has_signs && random.below(2) == 0 => -size,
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
    for &objective in Objective::ALL.iter().cycle().take(2_400) {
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
    for &objective in Objective::ALL.iter().cycle().take(120) {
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

/// Small matrices are read into a word, a wide integer or neither, by how many digits they span.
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
        assert_eq!(best_columns(&matrix, objective).unwrap(), proven(&matrix, objective).columns());
    }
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
