use ndarray::array;

use super::Assignment;
use crate::Objective::*;
use crate::{Amount, Fault};

#[test]
fn each_condition_of_the_checker_rejects_a_proof_that_breaks_it() {
    let costs = array![[1.0, 3.0], [3.0, f64::INFINITY]];
    let check = |objective, columns: [Option<usize>; 2], cover: [i32; 2], multiplier: i32| {
        let cover = Vec::from(cover.map(Amount::from));
        let claim = Assignment::new(&costs, columns.into(), cover.clone(), cover);
        claim.under(objective, multiplier.into()).check(&costs)
    };
    let (lightest, across) = (LightestOfMostPairs, [Some(1), Some(0)]);
    assert_eq!(check(lightest, across, [2, 0], -5), Ok(()));
    assert_eq!(check(lightest, [Some(0), None], [0, 0], -1), Err(Fault::NotLargest));
    assert_eq!(check(lightest, [Some(0), None], [2, 0], -5), Err(Fault::NotLargest));
    assert_eq!(
        check(lightest, [Some(0), Some(1)], [2, 0], -5),
        Err(Fault::Forbidden("r2".into(), "c2".into()))
    );
    assert_eq!(check(lightest, across, [0, 0], -3), Err(Fault::Uncovered("r1".into(), "c1".into())));
    assert_eq!(check(lightest, across, [0, 0], -1), Err(Fault::Gap(4.into())));
    assert_eq!(check(Lightest, across, [2, 0], -5), Err(Fault::Multiplier));
    assert_eq!(
        check(HeaviestOfMostPairs, across, [0, 0], 3),
        Err(Fault::Uncovered("r2".into(), "c2".into()))
    );
}
