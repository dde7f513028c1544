//! Amounts, games and networks through serde.

use mg_graph::{Amount, Game, Network, SignedGame, generate};
use serde_json::{from_str, to_string};

#[test]
fn what_is_stored_comes_back() {
    let game = Game::from_edges([("ann", "bo", "1/3"), ("cy", "cy", "1")]).unwrap();
    let text = to_string(&game).unwrap();
    assert_eq!(text, r#"{"players":["ann","bo","cy"],"edges":[[0,1,"1/3"]]}"#);
    assert_eq!(&from_str::<SignedGame>(&text).unwrap(), game.as_ref());
    for game in [game, generate::sparse(30, 60, u64::MAX, 1).unwrap()] {
        assert_eq!(from_str::<Game>(&to_string(&game).unwrap()).unwrap(), game);
    }
    let network = Network::from_edges(3, [(2, 0, -1e300), (0, 2, 1e-300), (1, 1, 0.0)]).unwrap();
    assert_eq!(from_str::<Network>(&to_string(&network).unwrap()).unwrap(), network);
    let long = Amount::parse_unbounded(&"7".repeat(2_000)).unwrap();
    assert_eq!(from_str::<Amount>(&to_string(&long).unwrap()).unwrap(), long);
}

#[test]
fn an_amount_may_be_typed_as_a_number() {
    let amounts: Vec<Amount> = from_str(r#"[7, -2, 0.1, "2.50", "-1/3"]"#).unwrap();
    assert_eq!(to_string(&amounts).unwrap(), r#"["7","-2","1/10","5/2","-1/3"]"#);
}

#[test]
fn what_is_no_game_is_refused() {
    for (players, edges, cause) in [
        (r#""a","a""#, "", "listed twice"),
        (r#""a","b""#, "[0,9999999999,1]", "no player with index 9999999999"),
        (r#""a","b""#, "[1,1,1]", "loop"),
        (r#""a","b""#, "[0,1,-1]", "negative"),
        (r#""a","b""#, r#"[0,1,"1/0"]"#, "divides by zero"),
        (r#""a","b""#, "[0,1,1],[1,0,2]", "two weights"),
    ] {
        let error = from_str::<Game>(&format!(r#"{{"players":[{players}],"edges":[{edges}]}}"#)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
