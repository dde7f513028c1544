//! What `docs/architecture.md` says that each crate must not know, beyond the crates that it may not use.

use crate::sources::Sources;

const FILES: [&str; 4] = ["std::fs", "std::path", "std::env", "std::process"];
const STREAMS: [&str; 6] = ["stdin(", "stdout(", "stderr(", "print!", "println!", "IsTerminal"];
const HIDDEN: [&str; 6] =
    ["internal", "with_graph", "with_width", "from_engine", "scaled_weights", "graph_with"];
const THREADS: [&str; 2] = ["std::thread", "rayon"];

fn first_known<'a>(package: &str, words: &[&[&'a str]]) -> Option<&'a str> {
    let code = Sources::of(package).code;
    words.concat().into_iter().find(|word| code.contains(word))
}

fn names_a_flag(package: &str) -> bool {
    Sources::of(package).code.split("--").skip(1).any(|rest| rest.starts_with(char::is_alphabetic))
}

#[test]
fn the_libraries_know_no_paths_streams_or_flags() {
    assert!([&FILES[..], &STREAMS, &THREADS].iter().all(|words| first_known("mg-cli", &[words]).is_some()));
    assert!(names_a_flag("mg-cli"));
    for package in ["mg-lp", "mg-matching", "mg-solutions", "mg-results"] {
        assert_eq!(first_known(package, &[&FILES, &STREAMS]), None, "{package}");
        assert!(!names_a_flag(package), "{package}");
    }
    assert_eq!(first_known("mg-matching", &[&["std::thread", "std::io"]]), None);
    assert_eq!(first_known("mg-solutions", &[&["std::io"]]), None);
}

#[test]
fn the_outside_example_needs_nothing_hidden() {
    assert!(first_known("mg-solutions", &[&HIDDEN]).is_some());
    assert_eq!(first_known("mg-outsider", &[&HIDDEN]), None);
}

/// They may name the settings of a request and its errors, but no solver and nothing hidden.
#[test]
fn the_front_ends_reach_the_solvers_only_by_asking() {
    let settings = ["Allocation", "CoalitionOrder", "Control", "Error", "Objective", "Progress", "Rule"];
    // Those for networkx and SciPy answer no question about a game.
    let stand_ins = ["assignment", "networkx"];
    for package in ["mg-cli", "mg-python"] {
        let mut seen = 0;
        for (file, routes) in Sources::of(package).named {
            let is_stand_in = file.get(1).is_some_and(|name| stand_ins.contains(&name.as_str()));
            for route in routes.iter().filter(|route| route[0].starts_with("mg_")) {
                let is_of_solvers = ["mg_matching", "mg_solutions"].contains(&&*route[0]);
                assert!(
                    !is_of_solvers || is_stand_in || settings.contains(&&*route[1]),
                    "{package} names {route:?}"
                );
                assert!(!["internal", "with_graph"].contains(&&*route[1]), "{package} names {route:?}");
                seen += usize::from(is_of_solvers);
            }
        }
        assert!(seen > 0, "nothing was found in {package}");
    }
}
