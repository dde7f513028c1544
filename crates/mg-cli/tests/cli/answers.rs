//! What must hold between commands and flags.

use serde_json::{Value, json};

use crate::support::Desk;

#[test]
fn the_thread_count_changes_no_byte() {
    let desk = Desk::new();
    desk.stdout("generate geometric --players 6000 --edges 9000 --output large.csv");
    desk.stdout("generate geometric --players 40 --edges 90 --output small.csv");
    let questions = [
        "solve large.csv --certificate",
        "shapley small.csv --samples 300",
        "blocking-pairs small.csv",
        "core small.csv large.csv",
    ];
    for question in questions {
        let [one, three] =
            [1, 3].map(|threads| desk.stdout(&format!("{question} --format json --threads {threads}")));
        assert_eq!(one, three, "{question}");
    }
}

#[test]
fn an_engine_can_be_chosen_under_the_answers_built_on_it() {
    let desk = Desk::new();
    for (command, key, engines) in [
        ("nucleolus", "allocation", &["blossom", "hungarian", "auction", "tree"][..]),
        ("blocking-value", "blocking_value", &["blossom", "auction"]),
    ] {
        let question = format!("{command} examples/tennis.csv");
        for engine in engines {
            assert_eq!(
                desk.json(&format!("{question} --algorithm {engine}"))[key],
                desk.json(&question)[key]
            );
        }
        assert!(desk.refusal(&format!("{question} --algorithm gabow")).contains("equal"));
    }
}

#[test]
fn every_algorithm_can_be_chosen() {
    let desk = Desk::new();
    for algorithm in mg_solutions::NUCLEOLUS_ALGORITHMS
        .iter()
        .map(|algorithm| algorithm.name())
        .filter(|&name| name != "equal-weights")
    {
        for (command, key) in [("nucleolus", "allocation"), ("least-core", "epsilon")] {
            let question = format!("{command} examples/tennis.csv");
            assert_eq!(
                desk.json(&format!("{question} --algorithm {algorithm}"))[key],
                desk.json(&question)[key]
            );
        }
    }
    assert_eq!(desk.json("least-core examples/triangle.csv --algorithm oracle")["epsilon"], "-2/3");
    assert_eq!(desk.json("blocking-value examples/triangle.csv --algorithm lp")["blocking_value"], "2");
    assert_eq!(
        desk.json("matching examples/houses.csv --algorithm auction")["value"],
        desk.json("matching examples/houses.csv")["value"]
    );
}

#[test]
fn one_group_for_each_player_is_the_plain_game() {
    let desk = Desk::new();
    desk.write("own.csv", "player,group\nAnn,Ann\nBo,Bo\nCy,Cy\n");
    for (command, key) in [
        ("solve", "allocation"),
        ("nucleolus", "allocation"),
        ("least-core", "epsilon"),
        ("core", "core_empty"),
        ("shapley", "allocation"),
        ("banzhaf", "allocation"),
    ] {
        let question = format!("{command} examples/triangle.csv");
        assert_eq!(
            desk.json(&format!("{question} --groups own.csv"))[key],
            desk.json(&question)[key],
            "{command}"
        );
    }
}

#[test]
fn check_takes_what_other_commands_write() {
    let desk = Desk::new();
    for (command, file) in [
        ("nucleolus", "split.json"),
        ("solve", "split.csv"),
        ("stable", "split.csv.gz"),
        ("core --decimals 2", "split.json"),
    ] {
        desk.stdout(&format!("{command} examples/tennis.csv --output {file}"));
        assert_eq!(desk.json(&format!("check examples/tennis.csv {file}"))["in_core"], true, "{command}");
    }
}

#[test]
fn a_stopped_search_gives_both_bounds() {
    let desk = Desk::new();
    desk.stdout("generate geometric --players 1000 --output game.csv");
    desk.stdout("blocking-pairs game.csv --time-limit 0 --output best.json");
    let best: Value = serde_json::from_str(&desk.read("best.json")).unwrap();
    assert!(best["optimal"] == false && best["lower_bound"].as_u64() < best["count"].as_u64());
    assert_eq!(desk.json("check game.csv best.json")["blocking_pairs"], best["pairs"]);
}

#[test]
fn timings_are_added_on_request() {
    let seconds = &Desk::new().json("matching examples/tennis.csv --timings")["seconds"];
    assert!(seconds["read"].is_f64() && seconds["solve"].is_f64());
}

#[test]
fn a_game_can_come_from_standard_input_and_from_any_format_that_we_write() {
    let desk = Desk::new();
    let expected = desk.json("nucleolus examples/houses.csv");
    for name in ["g.csv.gz", "g.gml", "g.graphml", "g.net", "g.mtx", "g.edge", "g.asn", "g.json"] {
        desk.stdout(&format!("convert examples/houses.csv --output {name}"));
        let piped = desk
            .command("nucleolus - --format json")
            .stdin(std::fs::File::open(desk.path(name)).unwrap())
            .output();
        assert_eq!(serde_json::from_slice::<Value>(&piped.unwrap().stdout).unwrap(), expected, "{name}");
    }
}

#[test]
fn every_family_can_be_generated_and_solved() {
    let desk = Desk::new();
    for family in "sparse unit market planted geometric node-weighted euclidean product triangles".split(' ')
    {
        desk.stdout(&format!("generate {family} --players 12 --output game.csv"));
        assert_eq!(desk.json("solve game.csv")["players"], 12, "{family}");
    }
    let note = desk.run("generate independent-set --size 1 --output game.csv").stderr;
    assert!(note.contains("--at-most 24"), "{note}");
    assert_eq!(desk.json("blocking-pairs game.csv --at-most 24 --time-limit inf")["exists"], json!(true));
}

#[test]
fn every_command_has_an_example_and_completions() {
    let desk = Desk::new();
    let (help, completions) = (desk.stdout("--help"), desk.stdout("completions bash"));
    let listed = help.lines().skip_while(|line| *line != "Commands:").take_while(|line| *line != "Options:");
    let commands: Vec<&str> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !name.is_empty())
        .collect();
    assert!(commands.len() >= 20 && commands[0] == "solve", "{commands:?}");
    let place = |text| help.find(text).unwrap();
    assert!(
        ["\n  report ", "Game theory:", "\n  nucleolus ", "Tools:", "\n  verify "].map(place).is_sorted()
    );
    for command in commands {
        assert!(
            desk.stdout(&format!("{command} --help")).contains(&format!("\n  mgame {command} ")),
            "{command}"
        );
        assert!(completions.contains(command));
    }
}

#[test]
fn another_front_end_gets_the_same_bytes() {
    use mg_graph::io::{Purpose, load_path};
    use mg_results::{Instance, ReportFormat, Solution};
    let desk = Desk::new();
    desk.write("game.csv", "u,v,weight\na,b,7.5\nb,c,5\na,c,4\n");
    let loaded = load_path(&desk.path("game.csv"), &Default::default(), Purpose::Game).unwrap();
    let instance = Instance::loaded(loaded, Purpose::Game);
    let (analysis, control) = (instance.analysis().unwrap(), &Default::default());
    let mut stored = Vec::new();
    mg_results::store(analysis.game(), Solution::Solve(&analysis.nucleolus(control).unwrap()), &mut stored)
        .unwrap();
    assert_eq!(String::from_utf8(stored).unwrap(), desk.stdout("solve game.csv --certificate"));
    for (format, name) in
        [(ReportFormat::Html, "html"), (ReportFormat::Svg, "svg"), (ReportFormat::Dot, "dot")]
    {
        let drawn = mg_results::report(&instance, format, "game.csv", control).unwrap();
        assert_eq!(drawn, desk.stdout(&format!("report game.csv --format {name}")));
    }
}
