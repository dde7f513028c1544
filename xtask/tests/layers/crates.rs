//! A crate that uses one layer pulls in nothing above it, and no file parsers unless it asks for them.

use std::collections::BTreeSet;
use std::process::Command;

/// Every crate that gets built for a user of this one.
fn built_for(package: &str, flags: &[&str]) -> BTreeSet<String> {
    let mut tree = Command::new(env!("CARGO"));
    let output = tree
        .args(["tree", "--edges", "normal", "--prefix", "none", "--package", package])
        .args(flags)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let names = String::from_utf8(output.stdout).unwrap();
    names
        .lines()
        .filter_map(|line| line.split(' ').next())
        .filter(|&name| name != package)
        .map(str::to_owned)
        .collect()
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let layers: [(&str, &[&str]); 7] = [
        ("mg-graph", &[]),
        ("mg-lp", &[]),
        ("mg-matching", &["mg-graph"]),
        ("mg-solutions", &["mg-graph", "mg-lp", "mg-matching"]),
        ("mg-results", &["mg-graph", "mg-lp", "mg-matching", "mg-solutions"]),
        ("mg-cli", &["mg-graph", "mg-lp", "mg-matching", "mg-results", "mg-solutions"]),
        ("mg-python", &["mg-cli", "mg-graph", "mg-lp", "mg-matching", "mg-results", "mg-solutions"]),
    ];
    for (layer, below) in layers {
        let ours: Vec<_> = built_for(layer, &["--all-features"])
            .into_iter()
            .filter(|name| name.starts_with("mg-"))
            .collect();
        assert_eq!(ours, below, "{layer}");
    }
}

#[test]
fn libraries_bring_no_parsers_unasked() {
    let parsers = ["calamine", "encoding_rs", "flate2", "quick-xml", "serde_json"];
    let asked = built_for("mg-graph", &["--all-features"]);
    assert!(parsers.iter().all(|&parser| asked.contains(parser)), "the list of parsers is out of date");
    for library in ["mg-graph", "mg-matching", "mg-solutions"] {
        let built = built_for(library, &[]);
        assert_eq!(
            parsers.iter().chain(&["clap"]).find(|&&parser| built.contains(parser)),
            None,
            "{library}"
        );
    }
    assert!(!built_for("mg-results", &[]).contains("clap"));
}

#[test]
fn a_plain_build_needs_no_python() {
    let tree =
        Command::new(env!("CARGO")).args(["tree", "--prefix", "none"]).current_dir("..").output().unwrap();
    let built = String::from_utf8(tree.stdout).unwrap();
    assert!(built.contains("mg-cli") && !built.contains("pyo3"));
}
