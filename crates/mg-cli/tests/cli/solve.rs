//! `solve` under the terms of `matching`.

use std::collections::BTreeMap;

use mg_graph::Amount;
use serde_json::{Value, json};

use crate::support::Desk;

const GAMES: [&str; 2] = ["examples/jobs.csv", "examples/tennis.csv"];

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("places.csv", "player,capacity\nAda,2\nBen,3\n");
    desk.write("ones.csv", "player,capacity\nAda,1\n");
    desk.write("alone.csv", "player,amount\nBen,2\n");
    desk
}

/// Each with what `verify` must be given too.
fn all_terms() -> impl Iterator<Item = (&'static str, String)> {
    let tables = ["", "--capacities places.csv", "--capacities ones.csv"]
        .into_iter()
        .flat_map(|places| ["", "--outside-options alone.csv"].map(|options| format!("{places} {options}")));
    tables.flat_map(|tables| ["", "--minimize", "--most-pairs"].map(|objective| (objective, tables.clone())))
}

#[test]
fn it_gives_the_value_of_matching_with_a_proof_and_says_why_nothing_is_fairest() {
    let desk = desk();
    for (game, (objective, tables)) in GAMES.iter().flat_map(|game| all_terms().map(move |it| (game, it))) {
        let asked = format!("{game} {objective} {tables}");
        desk.stdout(&format!("solve {asked} --certificate --output result.json"));
        desk.stdout(&format!("verify {asked} result.json --expect solve"));
        let found: Value = serde_json::from_str(&desk.read("result.json")).unwrap();
        assert_eq!(found["value"], desk.json(&format!("matching {asked}"))["value"], "{asked}");
        let shares_costs = objective == "--minimize" && tables.contains("alone");
        let is_fairest = (objective.is_empty() || shares_costs) && !tables.contains("places");
        assert_eq!(found.get("epsilon").is_some(), is_fairest, "{asked}");
        for form in ["solve", "report"] {
            let lines =
                desk.stdout(&format!("{form} {asked}")).matches("There is no fairest split: ").count();
            assert_eq!(lines, usize::from(!is_fairest), "{form} {asked}");
        }
    }
}

#[test]
fn its_csv_has_every_pair_from_both_ends_and_adds_up_to_each_payoff() {
    let desk = desk();
    for (objective, tables) in all_terms() {
        let asked = format!("solve {} {objective} {tables}", GAMES[0]);
        let (found, table) = (desk.json(&asked), desk.stdout(&format!("{asked} --format csv")));
        assert_eq!(table.lines().next(), Some("player,payoff,partner,weight"));
        let (mut pairs, mut payoffs) = (Vec::new(), BTreeMap::<_, Amount>::new());
        for row in table.lines().skip(1) {
            let [player, payoff, partner, _] = Vec::from_iter(row.split(','))[..] else { panic!("{row}") };
            pairs.extend((!partner.is_empty()).then(|| json!([player, partner])));
            if !payoff.is_empty() {
                *payoffs.entry(player).or_default() += payoff.parse::<Amount>().unwrap();
            }
        }
        let listed = found["pairs"].as_array().unwrap();
        assert_eq!(pairs.len(), 2 * listed.len());
        assert!(listed.iter().all(|it| pairs.contains(it) && pairs.contains(&json!([it[1], it[0]]))));
        let sums = BTreeMap::from_iter(payoffs.iter().map(|(player, sum)| (player, sum.to_string())));
        assert_eq!(if sums.is_empty() { Value::Null } else { json!(sums) }, found["allocation"], "{asked}");
    }
}

#[test]
fn a_split_that_is_slipped_in_among_costs_is_not_proven() {
    let desk = desk();
    let stored = desk.stdout("solve examples/shifts.csv --minimize --certificate");
    desk.write("forged.json", stored.replace("\"allocation\": null", "\"allocation\": {\"Mira\": \"9\"}"));
    assert_eq!(desk.run("verify examples/shifts.csv forged.json").code, Some(1));
    desk.write("plain.json", desk.stdout("solve examples/jobs.csv --certificate"));
    assert_eq!(desk.run("verify examples/jobs.csv plain.json --capacities places.csv").code, Some(1));
}

#[test]
fn stability_is_told_only_where_it_is_news() {
    let desk = desk();
    for tables in ["", "--capacities places.csv"] {
        let [market, network] = GAMES.map(|game| desk.stdout(&format!("solve {game} {tables}")));
        assert!(!market.contains("stable") && network.contains("stable"), "{market}{network}");
    }
}

#[test]
fn groups_have_no_split_under_costs_or_capacities() {
    for term in ["--minimize", "--capacities places.csv"] {
        let desk = desk();
        desk.write("places.csv", "player,capacity\nn1,2\n");
        let refusal =
            desk.refusal(&format!("solve examples/pool.csv --groups examples/countries.csv {term}"));
        assert!(refusal.contains("takes no groups"), "{refusal}");
    }
}
