//! Coordinates in which the Mahalanobis distance is the Euclidean one, by Gram–Schmidt on the centred columns.

use ndarray::{Array2, ArrayView2};

use super::PointsError;

/// A column follows from the others if they leave less than this share of its variance. That is rounding noise.
const LEAST_OWN_VARIANCE: f64 = 1e-12;

pub(super) fn whitened(given: ArrayView2<f64>, headings: &[String]) -> Result<Array2<f64>, PointsError> {
    let (rows, columns) = given.dim();
    if rows <= columns {
        return Err(PointsError::TooFewRows { rows, columns });
    }
    // Plain sums in one order, so that every machine gets the same bits.
    let covariance = |one: &[f64], other: &[f64]| {
        one.iter().zip(other).map(|(a, b)| a * b).sum::<f64>() / (rows - 1) as f64
    };
    let mut done: Vec<Vec<f64>> = Vec::new();
    for (column, heading) in given.columns().into_iter().zip(headings) {
        if column.iter().all(|&it| it == column[0]) {
            return Err(PointsError::Constant(heading.clone()));
        }
        let mean = column.iter().sum::<f64>() / rows as f64;
        let mut rest = Vec::from_iter(column.iter().map(|it| it - mean));
        let variance = covariance(&rest, &rest);
        if !(1e-280..1e280).contains(&variance) {
            return Err(PointsError::Range);
        }
        for earlier in &done {
            let part = covariance(&rest, earlier);
            rest.iter_mut().zip(earlier).for_each(|(own, it)| *own -= part * it);
        }
        let own = covariance(&rest, &rest);
        if own < LEAST_OWN_VARIANCE * variance {
            return Err(PointsError::Singular(heading.clone()));
        }
        done.push(rest.iter().map(|it| it / own.sqrt()).collect());
    }
    Ok(Array2::from_shape_fn((rows, columns), |(row, column)| done[column][row]))
}
