//! TSPLIB's matrices, distance functions and types of problem.

use mg_graph::Duplicates;
use mg_graph::internal::Random;
use mg_graph::io::{self, ReadErrorKind, ReadOptions};

use crate::{Told, assert_gains, assert_refused, gains, load, options, outcome, outline};

fn matrix(kind: &str, count: usize, layout: &str, cells: &str) -> String {
    format!(
        "TYPE: {kind}\nDIMENSION: {count}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n\
        EDGE_WEIGHT_SECTION\n{cells}\n"
    )
}

fn points(metric: &str, points: &[&str]) -> String {
    let rows: String = points.iter().zip(1..).map(|(point, number)| format!("{number} {point}\n")).collect();
    format!("DIMENSION : {}\nEDGE_WEIGHT_TYPE : {metric}\nNODE_COORD_SECTION\n{rows}EOF\n", points.len())
}

#[test]
fn every_layout_of_a_matrix() {
    for (layouts, cells) in [
        ("FULL_MATRIX", "9 12 13 14\n12 9 23 24\n13 23 9 0\n14.0 24 0 9"),
        ("UPPER_ROW LOWER_COL", "12 13 14 23\n24 0"),
        ("LOWER_ROW UPPER_COL", "12 13 23 14 24 0"),
        ("UPPER_DIAG_ROW LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 0 0"),
        ("LOWER_DIAG_ROW UPPER_DIAG_COL", "inf\n12 inf\n13 23 inf\n14 24 0 inf"),
    ] {
        for layout in layouts.split(' ') {
            let loaded = io::read(
                matrix("TSP", 4, layout, cells).as_bytes(),
                "game",
                &options(|it| it.minimize = true),
            )
            .unwrap();
            assert_eq!(outline(&loaded.game), "1-2:12 1-3:13 1-4:14 2-3:23 2-4:24 3-4:0", "{layout}");
            assert!(loaded.holds_costs && loaded.told().is_empty());
        }
    }
}

#[test]
fn each_distance_is_rounded_as_specified() {
    for (metric, one, other, distance) in [
        ("EUC_2D", "0 0", "1 1", 1),
        ("EUC_2D", "0.1 0.2", "1.6 2.2", 3),
        ("EUC_2D", "0 0", "2.49999999999999999999 0", 2),
        ("EUC_3D", "1 1 1", "-1 4 7e0", 7),
        ("CEIL_2D", "0.1 0.1", "3.1 4.1", 5),
        ("CEIL_2D", "0 0", "1000000000 1", 1_000_000_001),
        ("CEIL_2D", "2 2", "2 2", 0),
        ("ATT", "0 0", "30 10", 10),
        ("ATT", "0 0", "30 11", 11),
        ("MAN_2D", "0 0", "1.3 -1.2", 3),
        ("MAN_3D", "0 0 0", "1.1 1.1 1.2", 3),
        ("MAX_2D", "0 0", "1.5 -2.4", 2),
        ("MAX_3D", "0 0 0", "1 2 -3.5", 4),
        // A degree of a great circle is 111.32 km, and 45 minutes are three quarters of that.
        ("GEO", "0 0", "0 1", 112),
        ("GEO", "-0.45 7", "0.45 7", 167),
        ("GEO", "5.5 5.5", "5.5 5.5", 1),
    ] {
        assert_gains(&[(&points(metric, &[one, other]), &format!("1-2:{distance}"))]);
    }
}

#[test]
fn a_rounded_distance_is_the_least_that_covers_the_square() {
    let mut random = Random::new(4);
    for _ in 0..300 {
        let [x, y] = [(); 2].map(|()| random.below(200));
        let square = x * x + y * y;
        let least = |covers: &dyn Fn(usize) -> bool| (0..).find(|&distance| covers(distance)).unwrap();
        for (metric, distance) in [
            ("EUC_2D", least(&|it| (10 * it + 5).pow(2) > square)),
            ("CEIL_2D", least(&|it| 100 * it * it >= square)),
            ("ATT", least(&|it| 1_000 * it * it >= square)),
        ] {
            assert_gains(&[(
                &points(metric, &["0 0", &format!("{x}e-1 -{y}e-1")]),
                &format!("1-2:{distance}"),
            )]);
        }
    }
}

#[test]
fn asymmetry_is_a_repeated_pair_and_a_signed_game_keeps_its_signs() {
    let asymmetric = matrix("ATSP", 2, "FULL_MATRIX", "9999 3\n5 9999");
    assert_refused(&[(&asymmetric, "3 on line 6 and 5 on line 7 .. --duplicates")]);
    assert_eq!(
        outcome(asymmetric, &options(|it| (it.duplicates, it.maximize) = (Some(Duplicates::Sum), true))),
        "1-2:8"
    );
    let signed = matrix("TSP", 3, "UPPER_ROW", "-2 0\ninf");
    let loaded = io::read_signed(signed.as_bytes(), "game", &ReadOptions::default()).unwrap();
    assert_eq!(loaded.game.network().edge_count(), 2);
}

#[test]
fn other_problems() {
    let cycle = |layout, edges| {
        format!("TYPE: HCP\nDIMENSION: 4\nEDGE_DATA_FORMAT: {layout}\nEDGE_DATA_SECTION\n{edges}")
    };
    let routing = matrix("CVRP", 2, "LOWER_ROW", "7\nDEMAND_SECTION\n1 0\n2 5\nDEPOT_SECTION\n1\n-1");
    assert_gains(&[
        (&cycle("EDGE_LIST", "1 2\n1 3\n-1"), "1-2:1 1-3:1 4"),
        (&cycle("ADJ_LIST", "1 2 3 -1\n4 -1\n-1"), "1-2:1 1-3:1 4"),
        (&routing, "1-2:7"),
    ]);
    assert!(io::read(routing.as_bytes(), "game", &gains()).unwrap().told()[0].contains("DEMAND_SECTION"));
    assert_refused(&[
        (&cycle("EDGE_LIST", "1 2\n"), "cut short"),
        (&matrix("SOP", 2, "FULL_MATRIX", "2\n0 1\n-1 0"), "line 1 .. \"SOP\""),
        ("TYPE : TOUR\nDIMENSION : 2\nTOUR_SECTION\n1\n2\n-1\n", "\"TOUR\""),
        (&points("XRAY1", &["0 0 0", "1 1 1"]), "line 2 .. \"XRAY1\""),
    ]);
}

#[test]
fn faults_are_placed() {
    let two = points("EUC_2D", &["0 0", "3 4"]);
    assert_refused(&[
        (&matrix("TSP", 3, "UPPER_ROW", "1 2"), "line 5 .. 3 numbers .. here are 2"),
        (&matrix("TSP", 2, "UPPER_ROW", "1 2"), "here are 2"),
        (&matrix("TSP", 2, "DIAGONAL", "1"), "line 4 .. no layout"),
        (&two.replace(": 2", ": 3"), "line 3 .. cut short"),
        (&two.replace("2 3 4", "1 3 4"), "line 5 .. twice"),
        (&two.replace("3 4", "3 4 5"), "line 5 .. 2 coordinates"),
        (&two.replace("3 4", "3 x"), "line 5, column 5 .. not a number"),
        (&two.replace("3 4", "3 1e19"), "line 5, column 5 .. 18 digits"),
        (&two.replace("EDGE_WEIGHT_TYPE", "COMMENT"), "no EDGE_WEIGHT_TYPE"),
    ]);
}

#[test]
fn too_many_pairs_are_refused_before_any_is_made() {
    let error = load(points("EUC_2D", &["0 0"; 32_000])).unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Limit);
    assert!(error.to_string().contains("511984000 pairs"), "{error}");
}
