//! Tables that could be read in two ways are refused, with all doubts at once and cures that work.

use mg_graph::io::{self, Format, ReadOptions, Setting};

use crate::{assert_cured, assert_read, assert_refused, load};

#[test]
fn labelled_markets_of_any_width() {
    let sparse = "buyer,hut,barn,mill\nann,3,4,\nbo,2,5,7\ncy,,3,6\n";
    assert_read(&[
        (sparse, "ann-barn:4 ann-hut:3 barn-bo:5 barn-cy:3 bo-hut:2 bo-mill:7 cy-mill:6"),
        ("buyer,house,flat\nann,5,3\nbo,4,2\n", "ann-flat:3 ann-house:5 bo-flat:2 bo-house:4"),
        ("buyer,U,V,W\na,1,2,3\nb,4,0,0\n", "U-a:1 U-b:4 V-a:2 W-a:3"),
        ("buyer,P,Q,R,S\na,1,2,3,4\nb,5,0,0,0\n", "P-a:1 P-b:5 Q-a:2 R-a:3 S-a:4"),
        ("who,Time A,Time B\na,1,2\nb,4,0\n", "Time A-a:1 Time A-b:4 Time B-a:2"),
        (",a,b\na,-,3\nb,3,-\n", "a-b:3"),
    ]);
    assert_eq!(load(sparse).unwrap().notes, []);
}

#[test]
fn bare_numbers_follow_one_convention() {
    let market = "c1-r1:5 c1-r2:7 c1-r3:2 c2-r1:8 c2-r2:9 c2-r3:3 c3-r1:2 c3-r2:6";
    assert_read(&[
        ("3\n5 8 2\n7 9 6\n2 3 0\n", market),
        ("3 3\n5 8 2\n7 9 6\n2 3 0\n", market),
        (" 3\n 5 8 2 7 9\n 6 2 3 0\n", market),
        ("[[5, 8, 2], [7, 9, 6], [2, 3, 0]]", market),
        ("5.5,8\n7,0\n", "c1-r1:11/2 c1-r2:7 c2-r1:8"),
        ("5 0 0 0 8\n0 7 0 0 0\n", "c1-r1:5 c2-r2:7 c5-r1:8 c3 c4"),
        ("3,1\n2,4\n5,3\n", "1-3:1 2-4:1 3-5:1"),
        ("3 3 2\n2 1\n3 1\n", "1-2:1 1-3:1"),
        ("% sym positive\n9 2 5\n7 4 3\n1 12 8\n", "1-12:8 2-9:5 4-7:3"),
        ("%bip unweighted\n1 1\n1 2\n", "c1-r1:1 c2-r1:1"),
    ]);
    assert_cured(&[
        ("5,8,2\n7,9,6\n2,3,0\n", market),
        ("0,50\n50,0\n20,30\n", "c1-r2:50 c1-r3:20 c2-r1:50 c2-r3:30"),
        ("10,20,5\n20,30,6\n30,40,1\n", "10-20:5 20-30:6 30-40:1"),
        ("3\n1 2 5\n2 3 4\n1 3 7\n", "1-2:5 1-3:7 2-3:4"),
        ("[[1, 2, 5], [2, 3, 4], [1, 3, 7]]", "1-2:5 1-3:7 2-3:4"),
    ]);
    let long = String::from_iter((1..102).map(|row| format!("{},{},30\n", 7 * row, 9_000 - 5 * row)));
    assert_eq!(load(long).unwrap().format, Format::EdgeList);
    let named = io::read(&b"10 20 5\n20 30 6\n"[..], "roads.edgelist", &ReadOptions::default());
    assert_eq!(named.unwrap().format, Format::EdgeList);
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
fn a_first_row_that_may_be_a_header_or_data() {
    assert_cured(&[
        ("a,0,50\nb,50,0\nc,20,30\n", "a-c2:50 b-c1:50 c-c1:20 c-c2:30"),
        ("a,b,c\n0,7,4\n7,0,5\n4,5,0\n", "a-b:7 a-c:4 b-c:5"),
        ("1,2,3\n0,7,4\n7,0,5\n4,5,0\n", "1-2:7 1-3:4 2-3:5"),
        (",7,4\n7,,5\n4,5,\n", "1-2:7 1-3:4 2-3:5"),
        ("ann,1,2,3\nbo,4,0,0\n", "ann-c1:1 ann-c2:2 ann-c3:3 bo-c1:4"),
        ("town,101,107,205\n17,12,0,0\n4,0,21,3\n", "101-17:12 107-4:21 205-4:3"),
        ("Opiekun,Uczeń\nann,bo\n", "ann-bo:1"),
        ("buyer,lot,2025\nann,hut,4\nbo,hut,7\n", "ann-hut:4 bo-hut:7"),
    ]);
    assert_read(&[("Tutor,Student\nann,bo\n", "ann-bo:1")]);
    assert_refused(&[
        ("a,b,heavy\nc,d,2\nd,e,3\n", "line 1, column 3 .. --header yes"),
        ("ann,bo,12kg\ncy,di,2\ndi,ed,3\n", "line 1, column 3"),
        ("ann,bo,∞\ncy,di,2\ndi,ed,3\n", "line 1, column 3"),
        ("p,q,r\nann,bo,heavy\ncy,di,2\ndi,ed,3\n", "line 2, column 3"),
        ("u,v,cost\na,b,heavy\n", "line 2, column 3"),
    ]);
}

#[test]
fn what_fits_but_is_probably_meant_otherwise() {
    assert_cured(&[
        ("mentor,mentee,score\n1,1,5\n1,2,3\n", "c1-r1:5 c2-r1:3"),
        ("u,v,weight\nAnn,bo,1\nann,cy,2\n", "Ann-bo:1 ann-cy:2"),
        ("u,v,weight\nann,bo,1\nann,NaN,2\n", "ann-bo:1"),
        ("mentor,mentee\nann,bo\ncy,-\n", "ann-bo:1"),
        ("u,v,weight\nann,bo,$1.50\nbo,cy,2 €\n", "ann-bo:3/2 bo-cy:2"),
        (",x,y\n#1,1,0\nb,0,4\n", "#1-x:1 b-y:4"),
        ("source,target,year\nann,bo,2020\n", "ann-bo:1"),
        ("u,v,compatible\na,b,yes\nb,c,no\n", "a-b:1 c"),
        ("Bidder,Lot,Liking\nann,1,12\nbo,2,30\ncy,1,25\n", "1-ann:12 1-cy:25 2-bo:30"),
        ("pair_id,mentor,mentee,score\nP1,ann,cy,2\nP2,ann,di,3\nP3,bo,cy,4\n", "ann-cy:2 ann-di:3 bo-cy:4"),
        ("u,v,weight,allowed\na,b,2,yes\nb,c,3,no\n", "a-b:2 b-c:3"),
        (",p,q,r,Massimo\na,5,2,0,5\nb,0,7,3,7\nc,4,0,9,9\n", "a-p:5 a-q:2 b-q:7 b-r:3 c-p:4 c-r:9"),
        (",AR,BL,CO\nann,1,0.5,0.25\nbo,0.5,1,2\ncy,0.25,2,1\n", "ann-bo:1/2 ann-cy:1/4 bo-cy:2"),
        (",AR,BL,CO\nann,,7,4\nbo,,,5\ncy,,,\n", "ann-bo:7 ann-cy:4 bo-cy:5"),
        (",x,y\nann,5,0\nbo,0,7\nann,0,8\n", "ann-y:8 bo-y:7 x"),
        (",x,y\nann,5,0\nbo,0,7\nann,0,8\n", "ann (row 4)-y:8 ann-x:5 bo-y:7"),
    ]);
    let records =
        String::from_iter((0..30).map(|row| format!("{}.5,{},{}\n", row % 7, 150 + row % 9, row % 4)));
    assert_refused(&[
        ("First name,Last name,Rating\nAda,Moss,1412\nBen,Park,1587\nCleo,Rao,1650\n", "one in each row"),
        ("id,wage,level,field\n1,29.2,low,law\n2,53.5,mid,law\n3,40,mid,tax\n", "one in each row"),
        ("nurse_id,shift,wish\n1,Mon,like\n1,Tue,dislike\n2,Mon,like\n", "more than two columns"),
        ("driver,stop,drive\nann,Xi,0:12\nann,Yu,0:30\nbo,Xi,0:25\n", "line 2, column 3"),
        ("buyer,lot,bid,currency\nann,hut,12,USD\nann,mill,3000,JPY\n", "one unit"),
        ("Name,Barn,Mill,Loft\nann,14,22,01.05.2026\nbo,17,11,02.05.2026\n", "line 2, column 4"),
        ("student,project\nann,\"P, Q, R\"\nbo,\"Q, R, P\"\ncy,\"R, P, Q\"\n", "one in each row"),
        ("name,x,y\nann,1.5,2\nbo,3,4\n", "coordinates"),
        (&format!("educm,heightm,riskym\n{records}"), "records"),
    ]);
    assert_read(&[
        ("u,v,weight\nA,a,1\nNan,Na,2\n", "A-a:1 Na-Nan:2"),
        (
            "First name,Surname,p,q,r\nAda,Li,5,0,0\nAda,Wu,0,6,0\nBen,Wu,0,0,7\n",
            "Ada Li-p:5 Ada Wu-q:6 Ben Wu-r:7",
        ),
    ]);
}

#[test]
fn all_doubts_come_in_one_refusal_and_each_cure_settles_them() {
    let file = "Cost,hut,barn,mill,Budget\nann,12,19,8,50\nbo,11,21,30,70\nBo,4,15,26,20\n";
    let refusal = load(file).unwrap_err();
    assert_eq!((refusal.doubts().len(), refusal.cures().len()), (3, 4));
    assert!(refusal.doubts().iter().all(|doubt| !doubt.cause.contains("--")));
    assert_eq!(
        refusal.cures()[0],
        [Setting::Skip("Budget".into()), Setting::Keep("Bo".into()), Setting::Minimize]
    );
    for cure in refusal.cures() {
        let mut options = ReadOptions::default();
        cure.iter().for_each(|setting| setting.apply(&mut options));
        assert!(io::read(file.as_bytes(), "game", &options).is_ok(), "{cure:?}");
    }
}

#[test]
fn a_cure_that_gives_no_game_is_not_offered() {
    let wide = load("5,8,2\n7,9,6\n").unwrap_err().cures();
    assert_eq!(wide, [Format::EdgeList, Format::Market].map(|format| [Setting::Format(format)]));
    assert_refused(&[("u,v,cost\na,b,3\nb,c,heavy\n", "line 3, column 3")]);
}

#[test]
fn a_number_with_and_without_leading_zeros() {
    let (list, matrix) =
        ("u,v,weight\n007,12,1\n7,30,2\n", ",hut,barn\nann,5,0\n007,0,1\n7,9,0\nbo,0,2\ncy,3,0\n");
    assert_refused(
        &[list, matrix].map(|file| (file, "\"007\" and \"7\" differ only .. leading zeros .. --keep 7")),
    );
    assert_cured(&[(list, "007-12:1 30-7:2"), (matrix, "007-barn:1 7-hut:9 ann-hut:5 barn-bo:2 cy-hut:3")]);
    assert_read(&[("u,v,weight\n007,70,1\n008,7,2\n", "007-70:1 008-7:2")]);
}

#[test]
fn subtotals_are_no_players() {
    let (north, south) = ("ann,5,2\nbo,3,8\n", "cy,6,4\ndi,2,7\n");
    let market = "ann-hut:5 ann-mill:2 bo-hut:3 bo-mill:8 cy-hut:6 cy-mill:4 di-hut:2 di-mill:7";
    let list = |name: &str| format!("worker,job,score\nann,x,5\nann,y,3\nann,{name},8\nbo,x,2\n");
    assert_cured(&[
        (&format!(",hut,mill\n{north}Zwischensumme,8,10\n{south}"), market),
        (&format!(",hut,mill\n{north}North,8,10\n{south}South,8,11\n"), market),
        (&format!(",hut,mill\nNorth,8,10\n{north}South,8,11\n{south}Total,16,21\n"), market),
        (",ann,bo,North,cy,di,South\nhut,5,3,8,6,2,8\nmill,2,8,10,4,7,11\n", market),
        (&list("Subtotaal"), "ann-x:5 ann-y:3 bo-x:2"),
        (&list("Total 2024"), "ann-x:5 ann-y:3 bo-x:2"),
    ]);
    let many = String::from_iter((0..600).map(|it| format!("w{it},x,4\n")));
    assert_refused(&[(&(list("Subtotal") + &many), "\"Subtotal\" may stand for a total")]);
    let products = ",hut,mill\nann,2,3\nbo,4,6\ncy,6,9\ndi,8,12\ned,10,15\n";
    assert_eq!(load(products).unwrap().game.player_count(), 7);
}
