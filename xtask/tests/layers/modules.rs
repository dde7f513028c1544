//! Inside a crate, checkers use no engine, engines use no concept, and no files use each other in a circle.

use std::collections::BTreeSet;

use crate::sources::Sources;

const PACKAGES: [&str; 7] =
    ["mg-graph", "mg-lp", "mg-matching", "mg-solutions", "mg-results", "mg-cli", "mg-python"];

/// The items of `common` that the root of `mg-solutions` re-exports.
const COMMON: [&str; 12] = [
    "common",
    "Allocation",
    "BalancingAlgorithm",
    "Control",
    "Engine",
    "Error",
    "FlowAlgorithm",
    "Limits",
    "PriceRange",
    "Progress",
    "Terms",
    "Trade",
];

/// What the files in a module name outside it: the first step into their own crate, or two steps of another path.
fn reach(package: &str, module: &str) -> BTreeSet<String> {
    let sources = Sources::of(package).named;
    let inside = sources.iter().filter(|(file, _)| file.get(1).is_some_and(|top| top == module));
    let routes = inside.flat_map(|(_, routes)| routes).filter(|route| route.len() > 1);
    routes.map(|route| route[..2].join("::")).filter(|start| *start != format!("crate::{module}")).collect()
}

#[test]
fn engines_and_checkers_know_nothing_of_each_other_or_of_concepts() {
    for module in ["common", "engines", "verify"] {
        let reach = reach("mg-solutions", module);
        assert!(
            reach.contains("crate::Error") || reach.contains("crate::Allocation"),
            "nothing was found in {module}"
        );
        let forbidden =
            reach.iter().filter_map(|start| start.strip_prefix("crate::")).find(|top| !COMMON.contains(top));
        assert_eq!(forbidden, None, "{module}");
    }
    assert!(
        reach("mg-solutions", "concepts")
            .is_superset(&["crate::engines", "crate::verify"].map(String::from).into())
    );
}

#[test]
fn checkers_call_no_solver_of_a_lower_layer() {
    let answers = [
        "BMatching",
        "Fault",
        "HalfMatching",
        "Matching",
        "Objective",
        "PairSource",
        "Proof",
        "Selection",
        "Trial",
    ]
    .map(|it| format!("mg_matching::{it}"));
    let solvers = |start: &&String| {
        start.starts_with("mg_lp") || start.starts_with("mg_matching") && !answers.contains(start)
    };
    assert_eq!(reach("mg-solutions", "verify").iter().find(solvers), None);
    assert!(!reach("mg-matching", "check").contains("crate::internal"));
    let judge = reach("mg-results", "verify");
    let of_solutions = judge.iter().filter_map(|start| start.strip_prefix("mg_solutions::"));
    assert_eq!(Vec::from_iter(of_solutions), ["Allocation", "Limits", "PriceRange", "Trade", "verify"]);
}

/// A module and those below it are one unit, so they may use each other.
#[test]
fn no_files_use_each_other_in_a_circle() {
    for package in PACKAGES {
        let sources = Sources::of(package);
        let used_by = |file: &[String]| -> Vec<&[String]> {
            let files = sources.named[file].iter().filter_map(|route| sources.file_of(route));
            files.filter(|other| !other.starts_with(file) && !file.starts_with(other)).collect()
        };
        assert!(sources.named.keys().any(|file| !used_by(file).is_empty()), "nothing was found in {package}");
        for start in sources.named.keys() {
            let (mut open, mut seen) = (used_by(start), BTreeSet::new());
            while let Some(file) = open.pop() {
                assert_ne!(file, &start[..], "{package} has a circle among {seen:?}");
                if seen.insert(file) {
                    open.extend(used_by(file));
                }
            }
        }
    }
}

#[test]
fn no_unit_test_lies_where_it_would_not_run() {
    for package in PACKAGES {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates").join(package);
        let is_built =
            !std::fs::read_to_string(folder.join("Cargo.toml")).unwrap().contains("\ntest = false");
        assert!(
            is_built || !Sources::of(package).has_tests,
            "remove `test = false` from the manifest of {package}"
        );
    }
}
