//! Formats that are not read are refused by name, and tables that resemble them are not.

use mg_graph::io::{self, Format, ReadOptions};

use crate::{assert_each, assert_refused, options, outcome};

pub const FOREIGN: &[(&str, &str)] = &[
    ("5 5\n2 3 4\n1 3\n1 2\n1 5\n4\n", "METIS"),
    ("% weighted\n4 2 001\n2 7 3 8\n1 7\n1 8\n\n", "METIS"),
    ("3 2 11 2\n5 6 3 1\n5 6 3 2\n0 0 1 1 2 2\n", "METIS"),
    ("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "METIS"),
    ("DL\nN=2 NM=1\nDATA:\n0 1\n1 0\n", "UCINET"),
    ("dl nr = 1, nc = 2\ndata:\n0 1\n", "UCINET"),
    ("Dl, format edgelist1\nn 2\ndata\n1 2 5\n", "UCINET"),
    ("// one\n/* two\nthree */ strict Graph \"a b\"\n{\na -- b\n}\n", "DOT"),
    ("digraph{\ngraph [rankdir=LR]\na -> b\n}\n", "DOT"),
    ("schema: 1\ndonors:\n  d1:\n    recipients: [r1]\n", "YAML"),
    ("%YAML 1.2\n---\n- source: a\n  target: b\n", "YAML"),
    ("edges: [[a, b, 3]]\n", "YAML"),
    ("- [a, b, 3]\n- [b, c, 4]\n", "YAML"),
    ("19\nc three\np edge 3 1\n\0\u{1}@", "binary DIMACS"),
    ("11\np edge 2 1\n\0\u{1}", "binary DIMACS"),
    ("p 2\nq {'weight': 6}\nr {}\nq 0\nr 0\n", "multi-line adjacency list"),
    ("a 2\nb\nc\nd 1\ne\n", "multi-line adjacency list"),
    ("#save.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1 2\n1 2 3\n2 3\n3\n", "adjacency list"),
    ("1 2 3\n2 3\n3\n", "adjacency list"),
    ("a: b c d\nb: a\nc: a\nd: a\n", "adjacency list"),
    ("<?xml version='1.0'?>\n<!DOCTYPE gxl [<!ENTITY a 'b'>]>\n<gxl><graph/></gxl>", "XML .. \"gxl\""),
    ("<rows>\n<row a='1' b='2'/>\n</rows>\n", "XML .. \"rows\""),
    ("#header\nLEDA.GRAPH\nstring\nint\n-2\n2\n|{a}|\n|{b}|\n1\n1 2 0 |{4}|\n", "LEDA"),
    ("@nodes\nlabel\n0\n1\n@arcs\n\t\tweight\n0 1 4\n", "LGF"),
    ("nodedef>name VARCHAR\na\nedgedef>node1 VARCHAR,node2 VARCHAR\na,a\n", "GDF"),
    ("# a\nb 3\nc 4\n# b\nc 5\n", "LGL"),
    ("# 1\n2 3\n3 4\n# 2\n3 5\n", "LGL"),
    ("1 First node\n2 Second node\n#\n1 2 5\n", "TGF"),
    ("(tlp \"2.3\"\n(nodes 0 1)\n(edge 0 0 1)\n)\n", "TLP"),
    ("*node data\nID\na\n*tie data\nfrom to\na a\n", "VNA"),
];

#[test]
fn content_gives_a_format_away() {
    assert_refused(FOREIGN);
    assert_each(FOREIGN, |file, _| {
        Some(outcome(file, &ReadOptions::default())).filter(|error| error.contains("--input-format"))
    });
}

#[test]
fn an_extension_tells_where_content_does_not() {
    let read = |name, file: &str| io::read(file.as_bytes(), name, &ReadOptions::default());
    for (name, file, format) in [
        ("cycle.graph", "4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS"),
        ("from-zero.graph", "3 2\n1\n0 2\n1\n", "METIS"),
        ("game.metis.gz", "1 2\n", "METIS"),
        ("game.adjlist", "a b\n", "adjacency list"),
        ("game.LGL", "# a\nb 3\n", "LGL"),
        ("game.tgf", "1\n2\n#\n1 2\n", "TGF"),
        ("game.yml", "a: b\n", "YAML"),
        ("game.tsp", "1 0 0\n2 3 4\n", "TSPLIB"),
    ] {
        let error = read(name, file).unwrap_err().to_string();
        assert!(error.contains(format) && !error.contains("--input-format"), "{error}");
    }
    assert_eq!(read("list.graph", "1 2 5\n2 3 4\n").unwrap().game.edge_count(), 2);
}

#[test]
fn tables_that_resemble_them_are_still_tables() {
    let tables = [
        "3 3\n2 3\n1 3\n1 2\n",
        "3 2\n1 2 5\n2 3 4\n",
        "1 2 3\n2 3 1\n3 1 2\n4\n",
        "3\n1 2 4\n2 1 3\n4 3 1\n",
        "1 2\n3\n4\n",
        "DL N 5\nAA DL 3\n",
        "graph theory {'weight': 3}\ngraph algebra {}\n",
        "graph,strict,3\n",
        "Values:\nann: 5 8\nbo: 7 9\n",
        "<a>,<b>,3\n<b>,<c>,4\n",
        "@nodes @ann 3\n@ann @bo 4\n",
        "# nodes\n1\n2\n# edges\n1 2\n",
        "# 2019\n1 2\n# 2020\n2 3\n",
        "# 1\n1 2\n1 3\n# 2\n2 3\n",
        "1 2\n2 3\n3 4\n#\n1 3\n",
        "a x 1\nb y 2\n#\na b 3\n",
        "#save.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1\n1 2\n2\n",
        "4,2\n1,3,2\n3,4,2\n2\n5\n",
        "# edges\n1 3 3\n3 1 3\n#\n3 1 3\n",
        "dimension size 3\n",
    ];
    let as_table = options(|it| it.format = Some(Format::Csv));
    for table in tables {
        assert_eq!(outcome(table, &ReadOptions::default()), outcome(table, &as_table), "{table}");
    }
}
