//! Tables that could be read in two ways: the likelier is taken with a note, and a bad weight is never a header.

use crate::{assert_noted, assert_read, assert_refused, load};

#[test]
fn labelled_markets_of_any_width() {
    let sparse = "buyer,hut,barn,mill\nann,3,4,\nbo,2,5,7\ncy,,3,6\n";
    assert_read(&[
        (sparse, "ann-barn:4 ann-hut:3 barn-bo:5 barn-cy:3 bo-hut:2 bo-mill:7 cy-mill:6"),
        ("buyer,house,flat\nann,5,3\nbo,4,2\n", "ann-flat:3 ann-house:5 bo-flat:2 bo-house:4"),
        ("a,0,50\nb,50,0\nc,20,30\n", "a-c2:50 b-c1:50 c-c1:20 c-c2:30"),
        ("buyer,U,V,W\na,1,2,3\nb,4,0,0\n", "U-a:1 U-b:4 V-a:2 W-a:3"),
        ("buyer,P,Q,R,S\na,1,2,3,4\nb,5,0,0,0\n", "P-a:1 P-b:5 Q-a:2 R-a:3 S-a:4"),
        ("who,Time A,Time B\na,1,2\nb,4,0\n", "Time A-a:1 Time A-b:4 Time B-a:2"),
        (",a,b\na,-,3\nb,3,-\n", "a-b:3"),
        ("name,partner id,years\nann,5,3\nbo,4,2\n", "4-bo:2 5-ann:3"),
    ]);
    assert_eq!(load(sparse).unwrap().notes, [""; 0]);
}

#[test]
fn small_tables_of_whole_numbers() {
    let market = "c1-r1:5 c1-r2:7 c1-r3:2 c2-r1:8 c2-r2:9 c2-r3:3 c3-r1:2 c3-r2:6";
    assert_read(&[
        ("5,8,2\n7,9,6\n2,3,0\n", market),
        ("3\n5 8 2\n7 9 6\n2 3 0\n", market),
        ("3 3\n5 8 2\n7 9 6\n2 3 0\n", market),
        (" 3\n 5 8 2 7 9\n 6 2 3 0\n", market),
        ("0,50\n50,0\n20,30\n", "c1-r2:50 c1-r3:20 c2-r1:50 c2-r3:30"),
        ("10,20,5\n20,30,6\n30,40,1\n", "10-20:5 20-30:6 30-40:1"),
        ("57,12,3.5\n3,88,4.5\n12,40,9.5\n", "12-40:19/2 12-57:7/2 3-88:9/2"),
        ("101,102,5\n107,109,6\n", "101-102:5 107-109:6"),
        ("3\n1 2 5\n2 3 4\n1 3 7\n", "1-2:5 1-3:7 2-3:4"),
        ("3 3 2\n2 1\n3 1\n", "1-2:1 1-3:1"),
        ("% sym positive\n9 2 5\n7 4 3\n1 12 8\n", "1-12:8 2-9:5 4-7:3"),
        ("%bip unweighted\n1 1\n1 2\n", "c1-r1:1 c2-r1:1"),
    ]);
}

#[test]
fn a_row_of_delimiters_is_a_player_of_an_adjacency_matrix() {
    assert_read(&[
        (",7,4,\n7,,5,\n4,5,,\n,,,\n", "1-2:7 1-3:4 2-3:5 4"),
        (",1,2,\n1,,3,\n2,3,,\n,,,\n", "1-2:1 1-3:2 2-3:3 4"),
        (",7,4\n,,5\n,,\n", "1-2:7 1-3:4 2-3:5"),
        (",,,\n7,,,\n4,5,,\n,,,\n", "1-2:7 1-3:4 2-3:5 4"),
    ]);
}

#[test]
fn a_guess_names_the_flag() {
    assert_noted(&[
        ("8,1,6\n3,5,7\n4,9,2\n", "--input-format edges"),
        ("name,house,flat\nann,5,3\nbo,4,2\n", "--input-format edges"),
        ("70,15,40\n15,92,33\n61,48,27\n24,80,55\n", "--input-format edges"),
        ("2,1,7,4\n1,3,5,9\n3,2,8,6\n4,1,2,5\n", "--input-format edges"),
        (
            &(1..13).map(|row| format!("{},{},30\n", 7 * row, 99 - 5 * row)).collect::<String>(),
            "--input-format market",
        ),
        ("3,1\n2,4\n5,3\n", "--input-format market"),
        ("1,2,3,4\n5,8,2,1\n7,9,6,3\n2,3,0,4\n", "--header yes"),
        ("a,1,2,3,4\nb,5,8,2,1\n", "--header no"),
        (",1,2\n1,,3\n2,3,\n", "--header no"),
        ("exporter,importer,tonnes\nann,bo,3\nbo,cy,2\n", "--header no"),
    ]);
}

#[test]
fn nothing_like_data_is_passed_over_in_silence() {
    assert_noted(&[
        ("u,v,weight\n# 1,b,3\na,b,2\n", "comments, first line 2"),
        (",x,y\n#1,1,2\nb,3,4\nc,4,4\n", "comments, first line 2"),
        ("from,to\na,b\nfrom,to\n", "header, first on line 3"),
        (",x,y\na,-,2\nb,3,4\n", "as no pair"),
    ]);
}

#[test]
fn a_bad_first_weight_is_not_a_header() {
    assert_refused(&[
        ("ann,bo,heavy\ncy,di,2\n", "line 1, column 3 .. --header yes"),
        ("a,b,heavy\nc,d,2\nd,e,3\n", "line 1, column 3"),
        ("ann,bo,12kg\ncy,di,2\ndi,ed,3\n", "line 1, column 3"),
        ("ann,bo,∞\ncy,di,2\ndi,ed,3\n", "line 1, column 3"),
        ("p,q,r\nann,bo,heavy\ncy,di,2\n", "line 2, column 3"),
        ("p,q,r\nann,bo,heavy\ncy,di,2\ndi,ed,3\n", "line 2, column 3"),
        ("u,v,cost\na,b,heavy\n", "line 2, column 3"),
    ]);
}
