//! The exact words and bytes of every command. `cargo xtask snapshot --update` accepts changes.

use crate::support::Desk;

fn transcript(desk: &Desk, commands: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let entry = |command: &str| {
        let run = desk.run(command);
        format!("$ mgame {command}\n{}{}[exit {}]\n\n", run.stderr, run.stdout, run.code.unwrap())
    };
    commands.into_iter().map(|command| entry(command.as_ref())).collect()
}

#[test]
fn every_question_in_every_format() {
    let questions = "solve matching core stable nucleolus least-core subsidy blocking-value blocking-pairs ranges shapley banzhaf nucleon";
    let desk = Desk::new();
    for question in questions.split(' ') {
        let ask = |game| {
            ["text", "json", "csv"]
                .map(|format| format!("{question} examples/{game}.csv -q --format {format}"))
        };
        insta::assert_snapshot!(
            question,
            transcript(&desk, ["houses", "triangle"].into_iter().flat_map(ask))
        );
    }
}

#[test]
fn tools_and_options() {
    let commands = [
        "check examples/tennis.csv examples/offer.csv --format json",
        "check examples/tennis.csv examples/offer.csv -q --format csv",
        "nucleolus examples/triangle.csv -q --format json --decimals 3",
        "ranges examples/houses.csv -q --vertices --format csv",
        "blocking-pairs examples/triangle.csv -q --at-most 0 --format json",
        "shapley examples/triangle.csv -q --estimate --samples 100",
        "core examples/pool.csv -q --groups examples/countries.csv",
        "least-core examples/pool.csv -q --groups examples/countries.csv --format json",
        "export examples/triangle.csv",
        "export examples/triangle.csv -q --order size --format csv",
        "export examples/pool.csv -q --groups examples/countries.csv --format json",
        "convert examples/triangle.csv -q --format dimacs",
        "report examples/triangle.csv -q --format dot",
        "generate sparse --players 4 --edges 3 --seed 5",
        "generate clique-star --leaves 1",
        "matching examples/triangle.csv examples/offer.txt examples/houses.csv -q",
        "ranges examples/tennis.csv examples/triangle.csv examples/houses.csv --format csv --threads 1",
    ];
    insta::assert_snapshot!(transcript(&Desk::new(), commands));
}

#[test]
fn mistakes() {
    let desk = Desk::new();
    desk.write("infinite.csv", "u,v,weight\na,b,1\nb,c,inf\n");
    desk.write("twice.csv", "u,v,weight\na,b,1\nb,a,2\n");
    desk.write("stranger.csv", "player,payoff\nAnn,3\nBo,4\nCy,0\nDi,0\n");
    desk.write("short.json", r#"{"allocation": {"Ann": 3.5, "Bo": "7/2"}}"#);
    desk.write("few.csv", "player,group\nAnn,x\nBo,y\n");
    desk.stdout("generate sparse --players 40 --output big.csv");
    desk.write("own.csv", (1..=40).map(|player| format!("{player},g{player}\n")).collect::<String>());
    let commands = [
        "solve infinite.csv",
        "solve twice.csv",
        "check examples/triangle.csv stranger.csv -q",
        "check examples/triangle.csv short.json -q",
        "verify examples/triangle.csv short.json -q",
        "shapley examples/triangle.csv --groups few.csv -q",
        "nucleolus big.csv --groups own.csv -q",
        "export big.csv -q",
        "matching examples/triangle.csv --algorithm hungarian -q",
        "nucleolus examples/triangle.csv --algorithm solymosi-raghavan -q",
        "core examples/triangle.csv --certificate --format csv",
        "core examples/triangle.csv --certificate --decimals 2",
        "solve examples/triangle.csv --output examples/triangle.csv",
        "solve examples/triangle.csv --output nowhere/answer.txt",
        "solve examples/triangle.csv --threads 0",
        "report examples/triangle.csv --output picture.png",
        "solve examples/triangle.csv --output page.html",
        "check - -",
        "generate sparse --players 3 --edges 4",
        "generate sparse --players 1000000000000",
    ];
    insta::assert_snapshot!(transcript(&desk, commands));
}
