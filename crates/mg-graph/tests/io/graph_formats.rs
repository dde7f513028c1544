//! The corners of each graph format, beyond what its sample shows.

use mg_graph::io::{Column, Format};

use crate::{assert_gains, assert_noted, assert_read, assert_refused, options, outcome};

#[test]
fn gml() {
    let nodes = "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"b\" ]";
    assert_read(&[
        (&format!("{nodes} edge [ source 1 target 2 ] ]"), "a-b:1"),
        (
            &format!("{nodes} edge [ source 1 target 2 value 2 weight 0.1000000000000000000001 ] ]"),
            "a-b:1000000000000000000001/10000000000000000000000",
        ),
        (&format!("{nodes} node [ id 3 label \"a\" ] edge [ source 1 target 3 ] ]"), "1-3:1 2"),
        ("graph[node[id 0 label \"say \\\"hi\\\" &amp; go\"]]", "say \\\"hi\\\" & go"),
    ]);
    assert_refused(&[
        (&format!("{nodes}\nedge [ source 1 target 9 ] ]"), "line 2, column 24 .. no node has the id \"9\""),
        (&format!("{nodes}\nedge [ source 1 target 2 weight NAN ] ]"), "line 2, column 33 .. not finite"),
        (&format!("{nodes} node [ id 2 ] ]"), "two nodes"),
        (nodes, "never closed"),
        (
            &format!("{nodes}\nedge [ source 1 target 2 weight 1 ]\nedge [ source 2 target 1 weight 2 ] ]"),
            "1 on line 2 .. 2 on line 3",
        ),
    ]);
    let two = format!("{nodes} edge [ source 1 target 2 km 2 min 3 ] ]");
    assert_refused(&[(&two, "--weight-column")]);
    assert_eq!(outcome(&two, &options(|it| it.weight_column = Some(Column::Name("MIN".into())))), "a-b:3");
}

#[test]
fn graphml() {
    let wrap = |inside: &str| {
        format!(
            "<graphml><key id='g' for='node' yfiles.type='nodegraphics'/><graph>{inside}</graph></graphml>"
        )
    };
    assert_read(&[
        (
            &wrap(
                "<node id='a&amp;b'/><node id='c'><graph><node id='d'/></graph></node><edge source='a&amp;b' target='d'/>",
            ),
            "a&b-d:1 c",
        ),
        (
            &wrap(
                "<node id='0'><data key='g'><y:Shape><y:NodeLabel>ann<y:Model> x </y:Model></y:NodeLabel></y:Shape></data></node>",
            ),
            "ann",
        ),
        (&wrap("<edge source='a' target='b'><data key='weight'>2</data></edge>"), "a-b:2"),
    ]);
    assert_refused(&[
        (&wrap("<hyperedge/>"), "hyperedges"),
        (&wrap("<node/>"), "has no id"),
        (&wrap("<node id='a'>"), "not well-formed"),
        ("<graphml><graph><node id='a'/>", "cut short"),
        ("<?xml version='1.0'?><graph/>", "not GraphML"),
    ]);
}

#[test]
fn pajek() {
    assert_read(&[
        ("*Network n\n*vertices 3\n*arcslist\n1 2 3\n2 1\n", "1-2:1 1-3:1"),
        ("*Vertices 2\n*Matrix\n0 2.5\n2.5 0\n", "1-2:5/2"),
        ("*Vertices 3 1\n1 a\n2 x\n3 y\n*Matrix\n4 5\n", "a-x:4 a-y:5"),
        ("*Vertices 3\n2 \"b b\"\n*Edges :1 \"likes\"\n1 \"b b\" c Red\n2: 2 3 4\n", "1-b b:1 3-b b:4"),
        ("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n", "1-2:1"),
    ]);
    assert_refused(&[
        ("*Vertices 2\n*Edges\n0 1\n", "line 3, column 1 .. outside 1 to 2"),
        ("*Vertices 2\n*Edges\n1 2 heavy\n", "line 3, column 5 .. not a number"),
        ("*Vertices 2\n*Matrix\n0 1 1\n", "2 rows of 2"),
        ("*Vertices 2\n1 a\n", "cut short"),
    ]);
}

#[test]
fn matrix_market() {
    let file = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind}\n{body}");
    assert_read(&[
        (&file("coordinate pattern symmetric", "% 3 3 2\n2 1\n3 1\n"), "1-2:1 1-3:1"),
        (&file("coordinate integer symmetric", "% 3 3 2\n2 1 1\n3 1 5\n"), "1-2:1 1-3:5"),
        (&file("coordinate integer general", "2 2 2\n1 2 4\n2 1 4\n"), "1-2:4"),
        (&file("coordinate real general", "1 2 2\n1 1 4\n1 2 5\n"), "c1-r1:4 c2-r1:5"),
        (&file("array real general", "2 2\n1\n2\n3\n0\n"), "c1-r1:1 c1-r2:2 c2-r1:3"),
        (&file("array real symmetric", "3 3\n0\n7\n4\n0\n5\n0\n"), "1-2:7 1-3:4 2-3:5"),
    ]);
    let unequal = file("coordinate real general", "2 2 2\n1 2 4\n2 1 5\n");
    assert_refused(&[
        (&unequal, "--duplicates .. --input-format market"),
        (&file("coordinate complex general", "1 1 0\n"), "\"complex\""),
        (&file("coordinate real general", "2 2 2\n1 2 4\n"), "line 2 .. cut short"),
        (&file("array real general", "2 2\n1\n"), "too few"),
    ]);
    assert_eq!(outcome(&unequal, &options(|it| it.format = Some(Format::Market))), "c1-r2:5 c2-r1:4");
}

#[test]
fn a_backslash_in_gml_escapes_only_where_it_must() {
    let file = |first: &str, second: &str| {
        format!("graph [ node [ id 1 label \"{first}\" x 3 ] node [ id 2 label \"{second}\" x 4 ] ]")
    };
    assert_read(&[
        (&file(r"C:\", "b"), r"C:\ b"),
        (&file(r"C:\", r"D:\"), r"C:\ D:\"),
        (&format!("# 5\" disks\n{}", file(r"#\\", "b")), r"#\\ b"),
        (&file(r#"5\" a"#, "b"), r#"5\" a b"#),
        (&file(r#"5\" a"#, r#"3\" b"#), r#"5\" a 3\" b"#),
        (&file(r#"a \"b\" c"#, "d"), r#"a \"b\" c d"#),
    ]);
}

#[test]
fn a_graph_nested_in_an_edge_keeps_its_own_weights() {
    let file = |before: &str, after: &str, ends: &str| {
        format!(
            "<graphml><graph>\n<edge source='a' target='b'>{before}<graph>\n\
            <edge {ends}><data key='w'>9</data></edge></graph>{after}</edge></graph></graphml>"
        )
    };
    let (weight, apart) = ("<data key='w'>2</data>", "source='x' target='y'");
    assert_read(&[(&file(weight, "", apart), "a-b:2 x-y:9"), (&file("", weight, apart), "a-b:2 x-y:9")]);
    assert_refused(&[
        (&file(weight, "", "source='a' target='b'"), "9 on line 3 and 2 on line 2"),
        ("<graphml><graph><locator href='g.graphml'/></graph></graphml>", "another file"),
    ]);
}

#[test]
fn pajek_as_other_programs_write_it() {
    let labelled = "*Vertices 3\n*Edges\n1 2 Y\n2 3 N\n";
    assert_read(&[
        ("*Vertices\n1 p\n2 q\n3 r\n*Edges\n1 2 6\n", "p-q:6 r"),
        ("* Vertices 2\n/* none listed */\n* Edge 1\n1 2 6\n*End\n", "1-2:6"),
        ("*Vertices: 2\n*Links\n1 2 # the only one\n", "1-2:1"),
        ("*Vertices 3\n0 p\n1 q\n2 r\n*Arcs\n0 1 6\n", "p-q:6 r"),
        ("*vertices\n30 r\n10 p\n20 q\n*edgeslist\n10 20 30\n", "p-q:1 p-r:1"),
    ]);
    assert_refused(&[
        (labelled, "line 3, column 5 .. --unweighted"),
        ("*Vertices\n*Edges\n1 2\n", "line 1 .. the number of vertices"),
        ("*Vertices 3\n0 p\n1 q\n*Edges\n0 1\n", "line 2 .. outside 1 to 3"),
        ("*Vertices 2\n0 p\n1 q\n*Edges\n1 2\n", "line 5, column 3 .. not listed"),
    ]);
    assert_eq!(outcome(labelled, &options(|it| it.unweighted = true)), "1-2:1 2-3:1");
}

#[test]
fn a_comment_of_three_numbers_does_not_override_a_size_line() {
    let file = |body: &str| format!("%%MatrixMarket matrix coordinate integer general\n{body}");
    assert_read(&[
        (&file("%2024 10 3\n2 3 2\n1 1 2\n2 2 7\n"), "c1-r1:2 c2-r2:7 c3"),
        (&file("% 3 3 2\n3 3 1\n1 2 7\n"), "1-2:7 3"),
    ]);
    assert_refused(&[(&file("%2024 10 3\n2 3 5\n1 1 2\n2 2 7\n"), "line 3 .. cut short")]);
    assert_noted(&[(&file("% 3 3 2\n1 2 1\n2 3 7\n"), "size from the comment on line 2")]);
}

#[test]
fn a_symmetric_array_with_a_diagonal_may_be_a_market() {
    let array = "%%MatrixMarket matrix array integer symmetric\n2 2\n5\n8\n9\n";
    let sparse = "%%MatrixMarket matrix coordinate integer symmetric\n2 2 2\n1 1 5\n2 1 8\n";
    assert_refused(&[
        (array, "--input-format market .. adjacency"),
        (sparse, "--input-format market .. adjacency"),
    ]);
    let chosen = |format| outcome(array, &options(|it| it.format = Some(format)));
    assert_eq!(chosen(Format::Market), "c1-r1:5 c1-r2:8 c2-r1:8 c2-r2:9");
    assert_eq!(chosen(Format::Adjacency), "1-2:8");
    assert_read(&[("%%MatrixMarket matrix array real symmetric\n1 1\n5\n", "c1-r1:5")]);
}

#[test]
fn dimacs() {
    assert_gains(&[
        ("c x\np asn 3 2\nn 1\na 1 2 5\na 1 3 6\n", "1-2:5 1-3:6"),
        ("p col 3 2\ne 1 2\ne 2 1\n", "1-2:1 3"),
    ]);
    assert_refused(&[
        ("p edge 2 3\ne 1 2 1\n", "line 1 .. cut short"),
        ("p edge 2 1\ne 1 3 1\n", "line 2, column 5"),
        ("p min 2 1\na 1 2 0 1 5\n", "not a matching game"),
    ]);
}

#[test]
fn node_link() {
    assert_read(&[
        (r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1,"value":2}]}"#, "a-b:2"),
        (r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"a","target":"b"}]}"#, "a-b:1"),
        (r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}"#, "a-b:1"),
        (
            r#"{"nodes":[{"id":1,"x":NaN},{"id":0},{"id":7}],"edges":[{"source":0,"target":7,"key":0}]}"#,
            "0-7:1 1",
        ),
        (
            r#"{"nodes":[{"id":[0, 1]},{"id":2}],"edges":[{"source":[0,1],"target":2,"weight":0.1}]}"#,
            "2-[0,1]:1/10",
        ),
        (r#"{"edges":[["a","b",3]]}"#, "a-b:3"),
    ]);
    assert_refused(&[
        (
            "{\"edges\":[\n{\"source\":1,\"target\":2,\"weight\":-Infinity}]}",
            "line 2, column 33 .. not finite",
        ),
        (r#"{"edges":[{"source":1,"target":2,"weight":null}]}"#, "not a number"),
        (r#"{"edges":[{"source":1}]}"#, "no \"target\""),
        (r#"{"edges":[],}"#, "not valid JSON"),
        (r#"{"cats":[]}"#, "holds no game"),
    ]);
}

#[test]
fn variants_that_collections_and_programs_write() {
    let sparse = "%%MatrixMarket matrix coordinate real general";
    let relations = "*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"owes\"\n2 3\n";
    let positions = r#"{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":0,"target":1}]}"#;
    let drawn = "<graphml><key id='g' for='edge' yfiles.type='edgegraphics'/><graph><edge source='a' target='b'>\
        <data key='g'><y:Line><y:EdgeLabel>5<y:Model/></y:EdgeLabel></y:Line></data></edge></graph></graphml>";
    assert_read(&[
        ("*Partition p\n*Vertices 2\n1\n1\n*Network n\n*Vertices 2\n1 a\n2 b\n*Arcs\n1 2 3\n", "a-b:3"),
        (&format!("{sparse}\n% kind: bipartite graph\n2 2 2\n1 2 4\n2 1 4\n"), "c1-r2:4 c2-r1:4"),
        (&format!("{sparse}\n3 3 2\n2 1\n3 1\n"), "1-2:1 1-3:1"),
        ("p band 2 2\ne 1 1 9\ne 1 2 6\nn 1 5\nf 2 1 3\n", "1-2:6"),
        ("p tw 3 2\n1 2\n2 3\n", "1-2:1 2-3:1"),
        (
            "<graphml><graph><key id='d' for='edge' attr.name='weight'><default>3</default></key>\
            <edge source='a' target='b'/></graph></graphml>",
            "a-b:3",
        ),
        (
            r#"{"data":{},"elements":{"nodes":[{"data":{"id":"a"}},{"data":{"id":"b"}}],
            "edges":[{"data":{"source":"a","target":"b","weight":3}}]}}"#,
            "a-b:3",
        ),
        (
            r#"{"nodes":[{"key":"a"},{"key":"b"}],"edges":[{"source":"a","target":"b","attributes":{"w":3}}]}"#,
            "a-b:3",
        ),
        (
            r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":{"name":"a"},"target":{"name":"b"}}]}"#,
            "a-b:1",
        ),
        (positions, "1-2:1 3"),
    ]);
    assert_noted(&[(positions, "positions")]);
    assert_refused(&[(relations, "2 relations"), (drawn, "--weight-column label")]);
    assert_eq!(outcome(drawn, &options(|it| it.weight_column = Some(Column::Name("label".into())))), "a-b:5");
}
