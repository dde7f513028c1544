//! `--outside-options`: every question against all coalitions, in the user's own terms.

use mg_graph::internal::Random;
use mg_solutions::{Allocation, Amount, CoalitionTable, Control};
use serde_json::{Value, json};

use crate::support::Desk;

/// A game with options, as files and as the value of every coalition.
struct Case {
    options: Vec<Amount>,
    edges: Vec<(usize, usize, Amount)>,
    values: Vec<Amount>,
}

impl Case {
    fn write(desk: &Desk, random: &mut Random) -> Self {
        let count = 3 + random.below(4);
        let option = |_| ["0", "0", "1", "1/2", "4", "-1"][random.below(6)].parse().unwrap();
        let options: Vec<Amount> = (0..count).map(option).collect();
        let pairs = (0..count).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edge =
            |(u, v)| (random.below(4) > 0).then(|| (u, v, Amount::from([0, 3, 6, 7, 8][random.below(5)])));
        let edges: Vec<_> = pairs.filter_map(edge).collect();
        let rows = |row: &dyn Fn(usize) -> String| (0..count).map(row).collect::<String>();
        let list: String = edges.iter().map(|(u, v, weight)| format!("p{u},p{v},{weight}\n")).collect();
        desk.write("game.csv", format!("u,v,weight\n{}{list}", rows(&|u| format!("p{u},,\n"))));
        let listed =
            |u: usize| if options[u].is_zero() { String::new() } else { format!("p{u},{}\n", options[u]) };
        desk.write("alone.csv", format!("player,amount\n{}", rows(&listed)));
        desk.write("groups.csv", rows(&|u| format!("p{u},g{}\n", u % 3)));
        let mut values = vec![Amount::ZERO];
        for set in 1usize..1 << count {
            let last = set.ilog2() as usize;
            let with_last = edges.iter().filter(|(u, v, _)| *v == last && set >> u & 1 == 1);
            let paired = with_last.map(|(u, v, weight)| &values[set - (1 << u) - (1 << v)] + weight);
            values.push(paired.fold(&values[set - (1 << last)] + &options[last], Amount::max));
        }
        Self { options, edges, values }
    }

    fn value(&self) -> Amount {
        self.values[self.values.len() - 1].clone()
    }

    fn least_excess(&self, split: &Allocation) -> Amount {
        let paid = |set: usize| {
            split.iter().filter(|(u, _)| set >> u.index() & 1 == 1).map(|it| it.1).sum::<Amount>()
        };
        (1..self.values.len() - 1).map(|set| paid(set) - &self.values[set]).min().unwrap()
    }

    fn lacks(&self, split: &Allocation) -> Vec<Amount> {
        let lack =
            |(u, v, weight): &(usize, usize, Amount)| weight - &split.payoffs()[*u] - &split.payoffs()[*v];
        self.edges.iter().map(lack).filter(Amount::is_positive).collect()
    }

    fn is_imputation(&self, split: &Allocation) -> bool {
        split.total() == self.value()
            && split.payoffs().iter().zip(&self.options).all(|(paid, own)| paid >= own)
    }
}

fn amount(value: &Value) -> Amount {
    value.as_str().unwrap().parse().unwrap()
}

fn split(value: &Value) -> Allocation {
    value.as_object().unwrap().values().map(amount).collect()
}

fn ask(desk: &Desk, command: &str) -> Value {
    desk.json(&format!("{command} --outside-options alone.csv"))
}

fn for_cases(count: usize, check: impl Fn(&Desk, &Case)) {
    let (desk, random) = (Desk::new(), &mut Random::new(2));
    (0..count).for_each(|_| check(&desk, &Case::write(&desk, random)));
}

#[test]
fn splits_are_those_of_the_table_of_coalitions() {
    for_cases(25, |desk, case| {
        let (table, control) = (CoalitionTable::from_values(&case.values[1..]).unwrap(), &Control::default());
        let exported = ask(desk, "export game.csv");
        assert_eq!(
            Vec::from_iter(exported["values"].as_array().unwrap().iter().map(amount)),
            case.values[1..]
        );
        let members = |set: usize| {
            (0..case.options.len()).filter(|u| set >> (u % 3) & 1 == 1).map(|u| 1 << u).sum::<usize>()
        };
        let of_groups =
            CoalitionTable::from_values(&Vec::from_iter((1..8).map(|set| case.values[members(set)].clone())));
        for (table, flags) in [(table, ""), (of_groups.unwrap(), "--groups groups.csv")] {
            let fair = table.nucleolus(control).unwrap();
            for (command, payoffs) in [
                ("solve", fair.clone()),
                ("nucleolus", fair),
                ("shapley", table.shapley()),
                ("banzhaf", table.banzhaf()),
            ] {
                assert_eq!(split(&ask(desk, &format!("{command} game.csv {flags}"))["allocation"]), payoffs);
            }
            let least = ask(desk, &format!("least-core game.csv {flags}"));
            assert_eq!(&amount(&least["epsilon"]), table.least_core(control).unwrap().epsilon());
            assert_eq!(
                (amount(&least["value"]), split(&least["allocation"]).total()),
                (case.value(), case.value())
            );
        }
        let estimate = ask(desk, "shapley game.csv --estimate --samples 20");
        assert!(case.is_imputation(&split(&estimate["allocation"])), "{estimate}");
    });
}

#[test]
fn stable_splits_and_their_ranges_leave_no_coalition_short() {
    for_cases(25, |desk, case| {
        let is_stable = |it: &Allocation| case.is_imputation(it) && !case.least_excess(it).is_negative();
        let has_core = is_stable(&split(&ask(desk, "nucleolus game.csv")["allocation"]));
        for answer in ["core", "stable"].map(|command| ask(desk, &format!("{command} game.csv"))) {
            assert_eq!(
                answer["allocation"].is_object() && is_stable(&split(&answer["allocation"])),
                has_core
            );
        }
        let ranges = ask(desk, "ranges game.csv --vertices");
        assert_eq!(ranges["core_empty"], !has_core);
        let corners = Vec::from_iter(ranges["vertices"].as_array().into_iter().flatten().map(split));
        assert!(corners.iter().all(is_stable));
        for (u, range) in ranges["ranges"].as_object().into_iter().flat_map(|it| it.values()).enumerate() {
            let payoffs = || corners.iter().map(|corner| corner.payoffs()[u].clone());
            assert_eq!([payoffs().min(), payoffs().max()], [0, 1].map(|end| Some(amount(&range[end]))));
        }
    });
}

#[test]
fn what_pairs_lack_is_counted_from_their_own_weights() {
    for_cases(25, |desk, case| {
        let [value, pairs, subsidy] =
            ["blocking-value", "blocking-pairs", "subsidy"].map(|it| ask(desk, &format!("{it} game.csv")));
        let splits = [&value, &pairs, &subsidy].map(|answer| split(&answer["allocation"]));
        assert!(splits.iter().all(|split| case.is_imputation(split)));
        assert_eq!(amount(&value["blocking_value"]), case.lacks(&splits[0]).iter().sum());
        assert_eq!(pairs["count"], case.lacks(&splits[1]).len());
        let topped = split(&subsidy["subsidies"]).iter().map(|(u, extra)| extra + &splits[2][u]).collect();
        assert_eq!(case.lacks(&topped), []);
        // Even shares leave some players below their options.
        let share = case.value() / Amount::from(case.options.len());
        desk.write("even.csv", String::from_iter((0..case.options.len()).map(|u| format!("p{u},{share}\n"))));
        let (audit, even) = (ask(desk, "check game.csv even.csv"), vec![share; case.options.len()].into());
        assert_eq!([&audit["value"], &audit["total"]].map(amount), [case.value(), case.value()]);
        assert_eq!(audit["imputation"], case.is_imputation(&even));
        assert_eq!(amount(&audit["worst_excess"]), case.least_excess(&even));
        assert_eq!(amount(&audit["blocking_value"]), case.lacks(&even).iter().sum());
    });
}

#[test]
fn a_proof_holds_under_its_own_options_alone() {
    for_cases(8, |desk, case| {
        desk.write("other.csv", "p0,7\n");
        for command in [
            "solve",
            "matching",
            "core",
            "stable",
            "least-core",
            "subsidy",
            "blocking-value",
            "matching --minimize",
        ] {
            desk.stdout(&format!(
                "{command} game.csv --outside-options alone.csv --certificate -o result.json"
            ));
            let code = |flags: &str| desk.run(&format!("verify game.csv result.json {flags}")).code.unwrap();
            let codes = ["--outside-options alone.csv", "--outside-options other.csv", ""].map(code);
            assert_eq!(codes, [0, 1, i32::from(!case.options.iter().all(Amount::is_zero))], "{command}");
        }
    });
}

#[test]
fn a_pair_below_its_options_cannot_hide_in_a_proof() {
    let desk = Desk::new();
    desk.write("game.csv", "u,v,weight\nhouse,ann,3\n");
    desk.write("alone.csv", "house,5\n");
    let mut result = ask(&desk, "matching game.csv --certificate");
    (result["pairs"], result["perfect"]) = (json!([["house", "ann"]]), json!(true));
    desk.write("result.json", result.to_string());
    assert!(
        desk.run("verify game.csv result.json --outside-options alone.csv").stdout.contains("earns less")
    );
}

#[test]
fn options_of_nothing_change_nothing() {
    let desk = Desk::new();
    desk.write("zeros.csv", "player,amount\nAnn,0\n");
    for command in ["solve --certificate", "core", "ranges", "shapley", "report -f svg", "export"] {
        let plain = format!("{command} examples/triangle.csv");
        assert_eq!(desk.stdout(&format!("{plain} --outside-options zeros.csv")), desk.stdout(&plain));
    }
    assert!(
        desk.refusal("nucleon examples/triangle.csv --outside-options examples/alone.csv").contains("ratios")
    );
}

#[test]
fn the_least_prices_are_the_vickrey_prices_whichever_side_sells() {
    let desk = Desk::new();
    desk.write("rows.csv", ",w,x,y,z,Reserve\nA,8,5,9,4,2\nB,4,11,7,4,1\nC,9,7,6,4,0\n");
    desk.write("columns.csv", ",A,B,C\nw,8,4,9\nx,5,11,7\ny,9,7,6\nz,4,4,4\nReserve,2,1,\n");
    for game in ["rows.csv", "columns.csv"] {
        let command = format!("ranges {game} --outside-options reserve");
        assert!(desk.stdout(&command).contains("the Vickrey prices: A 4, B 4, C 4."), "{game}");
        let ranges = desk.json(&command);
        assert_eq!(
            (&ranges["buyers"], &ranges["buyer_optimal"]["B"]),
            (&json!(["w", "x", "y", "z"]), &json!("4"))
        );
        assert!(desk.refusal(&format!("ranges {game}")).contains("--outside-options Reserve"));
    }
}

#[test]
fn headings_and_the_flag_go_before_any_guess_at_who_sells() {
    let desk = Desk::new();
    desk.write("named.csv", "buyer,seller,bid\nAnn,Loft,30\nBo,Loft,25\n");
    desk.write("plain.csv", "u,v,weight\nAnn,Loft,30\nBo,Loft,25\n");
    desk.write("alone.csv", "Ann,3\n");
    for (game, buyers) in [
        ("named.csv", json!(["Ann", "Bo"])),
        ("plain.csv", json!(["Loft"])),
        ("plain.csv --sellers second", json!(["Ann", "Bo"])),
        ("named.csv --sellers first", json!(["Loft"])),
    ] {
        assert_eq!(ask(&desk, &format!("ranges {game}"))["buyers"], buyers, "{game}");
    }
    desk.write("unsold.csv", ",A,B,C\nx,8,,9\ny,4,,7\nReserve,1,2,3\n");
    assert!(
        desk.stdout("ranges unsold.csv --outside-options Reserve").contains("Vickrey prices: A 1, B 2, C 3.")
    );
}

#[test]
fn a_report_shows_true_weights_and_payoffs() {
    let desk = Desk::new();
    desk.write("game.csv", "u,v,weight\nhouse,ann,10\n");
    desk.write("alone.csv", "house,4\n");
    let page = desk.stdout("report game.csv --outside-options alone.csv");
    for text in ["best pairing earns 10", "house and ann: weight 10", ">7</td>", ">3</td>", "outside option"]
    {
        assert!(page.contains(text), "{text}");
    }
    assert!(
        desk.refusal("report game.csv --outside-options alone.csv --format svg -o alone.csv")
            .contains("input")
    );
    assert!(desk.refusal("solve game.csv --outside-options aloen.csv").contains("neither a file nor a row"));
}
