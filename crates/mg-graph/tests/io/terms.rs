//! Outside options and capacities: as tables of their own, and options as a line of a matrix.

use mg_graph::io::{self, Listing, ReadError, ReadOptions};
use mg_graph::{Amount, Error, Game};

fn game() -> Game {
    Game::from_edges([("ann", "bo", 7), ("bo", "cy", 5)]).unwrap()
}

fn capacities(game: &Game, text: &str) -> Result<Vec<usize>, String> {
    Listing::Capacities
        .read_table(text.as_bytes(), "t.csv", game, &ReadOptions::default())
        .map(|it| it.amounts(Listing::Capacities).iter().map(|it| it.to_integer().unwrap()).collect())
        .map_err(|error| error.to_string())
}

fn with_lines(text: &str, names: &[&str]) -> Result<Game, ReadError> {
    let mut options = ReadOptions::default();
    options.outside_options = names.iter().map(|&name| name.to_owned()).collect();
    Ok(io::read(text.as_bytes(), "t.csv", &options)?.game)
}

fn listed(game: &Game) -> String {
    let options = game.players().zip(game.outside_options().unwrap());
    Vec::from_iter(options.map(|(player, option)| format!("{}={option}", game.name(player)))).join(" ")
}

#[test]
fn unlisted_players_keep_the_default() {
    for text in [
        "player,capacity\nbo,3\n",
        "bo,3",
        "firm,reserve,vacancies\nbo,9,3",
        "player,capacity\n,-\nbo,3",
        "Firm;Seats\nbo;3,0\nTotal;3\n",
        "amount,capacity,player\n9,3,bo\n",
    ] {
        assert_eq!(capacities(&game(), text), Ok(vec![1, 3, 1]), "{text}");
    }
    assert_eq!(capacities(&game(), "player,capacity\n"), Ok(vec![1; 3]));
    let options = Listing::OutsideOptions.read_table(
        &b"seller,reserve\ncy,$1.50\nann,1/3"[..],
        "t.csv",
        &game(),
        &Default::default(),
    );
    assert_eq!(format!("{:?}", options.unwrap().amounts(Listing::OutsideOptions)), "[1/3, 0, 3/2]");
}

#[test]
fn a_bad_row_is_named_with_its_cure() {
    for (text, cause) in [
        ("bo,-1", "line 1, column 2: the capacity \"-1\" is negative; write how many"),
        ("capacity\n2\n2\n", "\"2\" is not a player"),
        ("player,capacity\nbo;2\nann,2\ncy,1", "\"bo;2\" is not a player"),
        ("player,capacity\nnone of them", "no row names a player"),
        ("player,reserve\nbo,2", "\"reserve\" seems to belong to another table"),
        ("bo,1.5", "is not a whole number"),
        ("ann,1\nbo,many", "is not a number"),
        ("bo,1e30", "is too large"),
        ("bo,2\nbo,2", "line 2, column 1: \"bo\" already has a capacity on line 1"),
        ("player,capacity\nboo,2", "line 2, column 1: \"boo\" is not a player"),
        ("firm,seats\nboo,2\nann,2", "line 2, column 1: \"boo\" is not a player"),
        ("firm,seats\nann,2\nnotes,2", "\"notes\" is not a player"),
    ] {
        let error = capacities(&game(), text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let numbered = Game::from_edges([(1, 2, 1)]).unwrap();
    assert_eq!(capacities(&numbered, "vacancies,firm\n1,2"), Ok(vec![1, 1]));
    assert!(capacities(&numbered, "99,2").unwrap_err().contains("\"99\" is not a player"));
}

#[test]
fn a_matrix_may_hold_options_in_a_row_and_a_column() {
    let market = "Buyer;ID;Oak;Elm;Rent\nann;7;9;5;1,5\nbo;8;6;8;-\nReserve;;2;3;\n";
    let game = with_lines(market, &["rent", "4:4"]).unwrap();
    assert_eq!(listed(&game), "ann=3/2 bo=0 Oak=2 Elm=3");
    assert_eq!(game.weight(game.edges().next().unwrap()).to_string(), "11/2");
    assert_eq!(
        listed(&with_lines("8,5,2\n4,11,1\n7,7,0\n3,9,4\n", &["C:C"]).unwrap()),
        "r1=2 r2=1 r3=0 r4=4 c1=0 c2=0"
    );
    let pandas = with_lines(",0,1,2,3\n0,8,5,9,4\n1,4,11,7,4\n2,9,7,6,4\nreserve,1,2,3,1\n", &["reserve"]);
    assert_eq!(listed(&pandas.unwrap()), "r0=0 r1=0 r2=0 c0=1 c1=2 c2=3 c3=1");
    let numbered = with_lines(",1,2,3,alone\n1,3,5,9,1\n2,6,2,7,2\n3,8,1,4,3\n", &["alone"]);
    assert_eq!(listed(&numbered.unwrap()), "r1=1 r2=2 r3=3 c1=0 c2=0 c3=0");
    let friends = ",cy,ann,bo\nann,4,,7\nbo,5,7,\ncy,,4,5\nAlone,2,1,0\n";
    assert_eq!(listed(&with_lines(friends, &["Alone"]).unwrap()), "ann=1 bo=0 cy=2");
}

#[test]
fn a_line_that_cannot_hold_options_is_refused() {
    for (text, name, cause) in [
        (",Oak,Elm\nann,9,5\nbo,6,8\n", "Reserve", "neither a file nor a row"),
        ("u,v,weight,reserve\nann,bo,7,1\n", "reserve", "neither a file nor a row"),
        ("p edge 2 1\ne 1 2 5\n", "reserve", "neither a file nor a row"),
        (",Oak,Elm\nann,9,5\nbo,6,8\nReserve,2,ask\n", "Reserve", "line 4, column 3"),
        (",Oak,Elm\nann,9,5\nbo,6,8\nReserve,,\n", "Reserve", "has no amounts"),
        (",ann,bo,Alone\nann,,7,1\nbo,7,,2\nAlone,1,3,\n", "Alone", "\"bo\" already has another"),
    ] {
        let error = with_lines(text, &[name]).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn later_options_replace_earlier_ones() {
    let options = |amounts: [i32; 3]| amounts.map(Amount::from).to_vec();
    let reserved = game().surplus(options([0, 6, 0])).unwrap();
    assert_eq!(reserved.network(), Game::from_edges([("ann", "bo", 1), ("bo", "cy", 0)]).unwrap().network());
    assert_eq!(game().as_ref().surplus(options([0, 6, 0])).unwrap().network().weight(1), Amount::from(-1));
    let plain = reserved.surplus(options([0; 3])).unwrap();
    assert_eq!((plain.outside_options(), &plain), (None, &game()));
    assert!(matches!(game().surplus(Vec::new()), Err(Error::OptionCount { expected: 3, found: 0, .. })));
}
