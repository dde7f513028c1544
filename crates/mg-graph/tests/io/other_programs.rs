//! What is written means the same to other programs.

use mg_graph::Game;
use mg_graph::io::{self, Format};

use crate::{load, options};

fn written(game: &Game, format: Format) -> String {
    let mut bytes = Vec::new();
    io::write(game, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn an_ampersand_is_written_as_igraph_and_networkx_read_it() {
    let game = Game::from_edges([("R&D", "x\"y", 1), ("R&D", "&amp;", 1)]).unwrap();
    let [gml, pajek] = [Format::Gml, Format::Pajek].map(|format| written(&game, format));
    assert!(gml.contains("\"R&amp;D\"") && gml.contains("\"x&quot;y\""), "{gml}");
    assert!(pajek.contains("\"R&D\""), "{pajek}");
    assert_eq!([load(gml).unwrap().game, load(pajek).unwrap().game], [game.clone(), game]);
}

#[test]
fn the_sides_that_a_file_gives_are_kept() {
    let as_assignment = |file: &str, format| {
        let game =
            io::read(file.as_bytes(), "game", &options(|it| (it.format, it.maximize) = (format, true)))
                .unwrap()
                .game;
        let text = written(&game, Format::DimacsAssignment);
        text.lines().filter(|line| line.starts_with(['n', 'a'])).collect::<Vec<_>>().join("; ")
    };
    let cases = [
        ("p asn 4 2\nn 3\nn 4\na 3 1 5\na 4 2 6\n", None, "n 3; n 4; a 3 1 5; a 4 2 6"),
        ("p asn 3 1\na 2 1 5\n", None, "n 2; a 2 1 5"),
        (",x,y\nann,5,\n", None, "n 1; a 1 2 5"),
        ("*Vertices 3 1\n*Edges\n1 2 5\n", None, "n 1; a 1 2 5"),
        ("u,v,weight\n,1,\n1,1,5\n", Some(Format::MarketList), "n 2; a 2 1 5"),
        // Sides that an edge contradicts are not.
        ("p asn 3 2\nn 1\nn 2\na 1 2 5\na 2 3 6\n", None, "n 1; n 3; a 1 2 5; a 3 2 6"),
    ];
    for (file, format, expected) in cases {
        assert_eq!(as_assignment(file, format), expected, "{file}");
    }
}
