//! What the questions have in common, and who sells in a market.

use mg_results::{Question, Term};

use crate::support::Desk;

#[test]
fn help_and_errors_follow_the_table_of_terms() {
    let desk = Desk::new();
    let flags = [
        (Term::Objective, "--most-pairs"),
        (Term::Count, "--pairs"),
        (Term::SharedCosts, "--minimize"),
        (Term::Quantities, "--quantities"),
        (Term::OutsideOptions, "--outside-options"),
        (Term::Capacities, "--capacities"),
        (Term::Groups, "--groups"),
        (Term::Certificate, "--certificate"),
    ];
    for question in Question::ALL {
        let help = desk.stdout(&format!("{question} --help"));
        assert!(help.starts_with(&question.summary()[..30]));
        for (term, flag) in flags {
            let refusal = question.admit(&[term]).err().filter(|_| !question.terms().contains(&term));
            assert_eq!(
                help.lines().any(|line| line.trim_start().starts_with(flag)),
                refusal.is_none(),
                "{question} {flag}"
            );
            if let Some(reason) = refusal {
                assert!(
                    desk.refusal(&format!("{question} examples/triangle.csv {flag}"))
                        .contains(&reason.to_string())
                );
            }
        }
    }
}

#[test]
fn every_answer_has_the_same_pairs_among_many_that_are_as_good() {
    let desk = Desk::new();
    desk.stdout("generate unit --players 300 --edges 500 --output game.csv");
    let [matching, stable, solve] =
        ["matching", "stable", "solve"].map(|it| desk.json(&format!("{it} game.csv"))["pairs"].take());
    assert!(matching == stable && stable == solve);
}

#[test]
fn the_first_side_is_the_first_column_whatever_its_heading() {
    let desk = Desk::new();
    let bids = "Top,Acme,100\nTop,Bolt,80\nTop,Core,30\nSide,Acme,50\nSide,Bolt,40\nSide,Core,15\n";
    for (header, is_told) in [
        ("seller,buyer,bid", true),
        ("lot,bidder,bid", true),
        ("job,worker,value", false),
        ("u,v,weight", false),
    ] {
        desk.write("bids.csv", format!("{header}\n{bids}"));
        let prices = "the Vickrey prices: Top 55, Side 15.";
        assert!(desk.stdout("ranges bids.csv --sellers first").contains(prices), "{header}");
        assert!(
            desk.stdout("ranges bids.csv --sellers second").contains("buyers are taken to be Top, Side."),
            "{header}"
        );
        assert_eq!(desk.stdout("ranges bids.csv").contains(prices), is_told, "{header}");
    }
}

#[test]
fn nobody_is_called_a_buyer_unless_something_says_who_sells() {
    let desk = Desk::new();
    desk.write("lots.csv", "Lot,Acme,Bolt\nTop,100,80\nSide,50,40\n");
    let text = desk.stdout("ranges lots.csv");
    assert!(text.contains("The first side (Lot) is Top, Side, and the second Acme, Bolt."));
    assert!(!text.contains("price") && !text.contains("buyer"), "{text}");
    desk.write("lots.csv", "seller\\buyer,Acme,Bolt\nTop,100,80\nSide,50,40\n");
    assert!(desk.stdout("ranges lots.csv").contains("buyers are taken to be Acme, Bolt."));
}
