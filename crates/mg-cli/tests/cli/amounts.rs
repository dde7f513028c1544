//! Amounts are shown as people wrote them, and exported as other programs read them.

use crate::support::Desk;

#[test]
fn decimals_in_give_decimals_out() {
    let desk = Desk::new();
    let cases = [
        ("5289.3704734", "earns 5289.3704734,", "2644.6852367"),
        ("7.00", "earns 7,", "3.5"),
        ("5e-1", "earns 0.5,", "0.25"),
        ("7", "earns 7,", "7/2 (3.5)"),
        ("1/2", "earns 1/2 (0.5),", "1/4 (0.25)"),
    ];
    for (weight, value, share) in cases {
        desk.write("game.csv", format!("u,v,weight\na,b,{weight}\n"));
        let (text, page) = (desk.stdout("solve game.csv"), desk.stdout("report game.csv"));
        assert!(text.contains(value) && text.ends_with(&format!("b       {share}\n")), "{text}");
        assert!(page.contains(&format!(">{share}</td>")), "{weight}");
    }
    desk.write("game.csv", "u,v,weight\na,b,0.5\nb,c,0.5\na,c,0.5\n");
    assert!(desk.stdout("nucleolus game.csv").contains("1/6 (0.1667)"));
    assert_eq!(desk.json("matching game.csv")["value"], "1/2");
}

#[test]
fn every_format_tells_how_its_weights_were_written() {
    let desk = Desk::new();
    desk.write("game.csv", "u;v;weight\na;b;2,5\n");
    for name in ["g.csv", "g.gml", "g.graphml", "g.net", "g.mtx", "g.asn", "g.json"] {
        desk.stdout(&format!("convert game.csv --output {name}"));
        assert!(desk.stdout(&format!("matching {name}")).contains("earns 2.5,"), "{name}");
    }
}

#[test]
fn a_split_in_decimals_is_audited_in_decimals() {
    let desk = Desk::new();
    desk.write("split.csv", "player,payoff\nAnn,3.25\nBo,3.75\nCy,0\n");
    assert!(desk.stdout("check examples/triangle.csv split.csv").contains(" 1.25 less"));
}

#[test]
fn export_writes_no_fraction_and_says_when_it_rounds() {
    let desk = Desk::new();
    desk.write("thirds.csv", "u,v,weight\na,b,1/3\nb,c,7/2\na,c,2e-60/3\n");
    let run = desk.run("export thirds.csv");
    let values: Vec<f64> = run.stdout.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(values, [0.0, 0.0, 1.0 / 3.0, 0.0, 6.666666666666667e-61, 3.5, 3.5]);
    assert!(run.stderr.contains("rounded 2 values"), "{}", run.stderr);
    assert!(!desk.stdout("export thirds.csv --format csv").contains('/'));
    assert_eq!(desk.json("export thirds.csv")["values"][2], "1/3");
    assert!(!desk.run("export examples/triangle.csv").stderr.contains("rounded"));
    desk.write("huge.csv", "u,v,weight\na,b,1e400\n");
    assert!(desk.run("export huge.csv").stderr.contains("beyond the range of floats"));
}
