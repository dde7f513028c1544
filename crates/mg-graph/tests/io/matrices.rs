//! Markets and adjacency matrices, and how they are told from edge lists and from each other.

use mg_graph::Duplicates;
use mg_graph::io::Format;

use crate::{assert_read, assert_refused, options, outcome};

#[test]
fn markets() {
    let labelled = "ann-h1:5 ann-h2:8 bo-h2:9";
    assert_read(&[
        (",h1,h2\nann,5,8\nbo,,9\n", labelled),
        ("buyer,h1,h2\nann,5,8\nbo,0,9\n", labelled),
        ("h1 h2\nann 5 8\nbo 0 9\n", labelled),
        ("Bids\n\n;h1;h2;Total\nann;5,0;8;13\nbo;;9;9\nTotal;5;17;22\n", labelled),
        (",x,y,z\ncy,,,\nann,1,,\n", "ann-x:1 cy y z"),
        (",u,v,w\na,1,2,3\n", "a-u:1 a-v:2 a-w:3"),
        ("1.5,2\n,3\n", "c1-r1:3/2 c2-r1:2 c2-r2:3"),
        (",0,1,2\n0,5,8,2\n1,7,0,0\n", "c0-r0:5 c0-r1:7 c1-r0:8 c2-r0:2"),
        (",1,2\n1,5,8\n2,7,0\n", "c1-r1:5 c1-r2:7 c2-r1:8"),
        ("Buyer,house,flat\nann,5.5,\nbo,,1\n", "ann-house:11/2 bo-flat:1"),
        (",x,y,z\na,1,2,\nb,3,,4\nc,5,,\n", "a-x:1 a-y:2 b-x:3 b-z:4 c-x:5"),
        (",2019,2020\nann,5,\nbo,,1\n", "2019-ann:5 2020-bo:1"),
    ]);
}

#[test]
fn adjacency_matrices() {
    let (named, numbered) = ("a-b:7 a-c:4 b-c:5", "1-2:7 1-3:4 2-3:5");
    assert_read(&[
        (",a,b,c\na,0,7,4\nb,7,0,5\nc,4,5,0\n", named),
        ("name,c,a,b\na,4,,7\nb,5,7,\nc,,4,5\n", named),
        (",a,b,c\na,,7,4\nb,,,5\nc,,,\n", named),
        (",a,b,c\na,,,\nb,7,,\nc,4,5,\n", named),
        ("\"a\" \"b\" \"c\"\n\"a\" 0 7 4\n\"b\" 7 0 5\n\"c\" 4 5 0\n", named),
        ("\"\",\"a\",\"b\",\"c\"\n\"1\",0,7,4\n\"2\",7,0,5\n\"3\",4,5,0\n", named),
        ("0 7 4\n7 0 5\n4 5 0\n", numbered),
        (",1,2,3\n1,0,7,4\n2,7,0,5\n3,4,5,0\n", numbered),
        (",a,b,c\na,,7,4\nb,7,,\nc,4,,\n", "a-b:7 a-c:4"),
        (",A,B\na,0,7\nb,7,0\n", "a-b:7"),
        ("0 1 1\n1 0 1\n1 1 0\n", "1-2:1 1-3:1 2-3:1"),
        (",,2,3\n,,,\n2,,,\n3,,,\n", "1-3:2 1-4:3 2"),
        (",u,v,w\nu,0,1,2\nv,1,0,0\nw,2,0,0\n", "u-v:1 u-w:2"),
    ]);
}

#[test]
fn doubtful_tables_name_the_flag() {
    assert_refused(&[
        ("1,2,3\n4,5,6\n7,8,9\n", "edge list or a matrix .. --input-format"),
        ("ann,5,3\nbo,4,2\n", "edge list or a matrix"),
        (",1,2\n1,4,5\n2,5,6\n", "--input-format market .. adjacency"),
        (",a,b\na,0,1\nb,2,0\n", "line 2 .. not symmetric .. --duplicates .. market"),
        (",a,x\na,0,1\nb,2,0\n", "\"a\" labels both"),
        (",x,y\na,1,#REF!\nb,2,0\n", "line 2, column 3 .. #REF!"),
        (",h,h\na,1,2\nb,2,0\n", "line 1, column 3 .. twice"),
        ("x y z\na 1 2 3\nb 2 3 4\nc 4 5\n", "line"),
    ]);
}

#[test]
fn the_flag_settles_them() {
    let read_as = |format, file| outcome(file, &options(|it| it.format = Some(format)));
    assert_eq!(read_as(Format::EdgeList, "5,8,2\n7,9,6\n2,3,0\n"), "2-3:0 5-8:2 7-9:6");
    assert_eq!(read_as(Format::Market, "0,5\n5,0\n"), "c1-r2:5 c2-r1:5");
    assert_eq!(read_as(Format::Market, ",a,b\na,0,1\nb,2,0\n"), "column a-row b:2 column b-row a:1");
    assert_eq!(read_as(Format::Adjacency, "4,5\n5,6\n"), "1-2:5");
    assert!(read_as(Format::Adjacency, "1,2,3\n4,5,6\n").contains("2 rows and 3 columns"));
    let sum = options(|it| it.duplicates = Some(Duplicates::Sum));
    assert_eq!(outcome(",a,b\na,0,1\nb,2,0\n", &sum), "a-b:3");
    assert_eq!(outcome(",a,b\na,0,2\nb,2,0\n", &sum), "a-b:2");
}

#[test]
fn a_wide_market_may_have_spaces_in_its_labels() {
    let header = String::from_iter((0..1_500).map(|column| format!(",lot {column}")));
    let rows = (0..100).map(|row| format!("\nbuyer {row}{}", format!(",{}", 10 + row % 7).repeat(1_500)));
    assert_eq!(crate::load(header + &String::from_iter(rows)).unwrap().game.player_count(), 1_600);
}
