//! A name in each row, and then its choices in order.

use mg_graph::io::{self, Format, ReadOptions, Setting};

use crate::{load, options, outcome};

const RANKS: &str = "Oak-ann:1 Oak-bo:2 Yew-ann:2 Yew-cy:1 bo-pine:1";

fn ranks(file: &str) -> String {
    outcome(file, &options(|it| it.minimize = true))
}

#[test]
fn as_people_type_them_and_as_forms_export_them() {
    for file in [
        "Student,Choice 1,Choice 2\nann,Oak,Yew\nbo,pine,Oak\ncy,Yew,\n",
        "Name;2nd choice;1st choice\nann;Yew;Oak\nbo;Oak;pine\ncy;-;Yew\n",
        "Timestamp,Email Address,Your name,Rank 2 topics [First choice],Rank 2 topics [Second choice],Anything else?\n\
         2026/03/01 9:15:02,a@x.org,ann,Oak,Yew,\n2026/03/01 9:20:44,b@x.org,bo,pine,Oak,no rush\n\
         2026/03/02 8:01:10,c@x.org,cy,Yew,Yew,\n",
        "Name,Choice 1,Choice 1 comment,Choice 2\nann,Oak,tall,Yew\nbo,pine,,Oak\ncy,Yew,old,\n",
        "Name,choice_0,choice_1\nann,Oak,Yew\nbo,pine,Oak\ncy,Yew,\n",
        "Wahlzettel\n\nName\tWahl 1\tWahl 2\nann\tOak\tYew\nbo\tpine\tOak\ncy\tYew\n",
    ] {
        assert_eq!(ranks(file), RANKS, "{file}");
    }
}

#[test]
fn the_format_reads_them_without_headings() {
    let given =
        options(|it| (it.format, it.header, it.minimize) = (Some(Format::Choices), Some(false), true));
    assert_eq!(outcome("ann,Oak,Yew\nbo,pine,Oak\ncy,Yew\n", &given), RANKS);
    assert_eq!(outcome("ann,Oak;Yew;\nbo,pine;Oak;\ncy,Yew;\n", &given), RANKS);
    let unaided = options(|it| (it.format, it.minimize) = (Some(Format::Choices), true));
    assert_eq!(outcome("Name,Choices,\nann,Oak,Yew\nbo,pine,Oak\ncy,Yew\n", &unaided), RANKS);
    assert_eq!(outcome("ann,7,9\nbo,9,7\n", &given), "7-ann:1 7-bo:2 9-ann:2 9-bo:1");
}

#[test]
fn a_column_that_is_kept_is_a_further_choice() {
    let kept = |name: &str| options(|it| (it.keep, it.minimize) = (vec![name.to_owned()], true));
    let rows = "ann,Oak,Yew,Elm\nbo,Yew,Elm,Oak\n";
    let game = "Elm-ann:3 Elm-bo:2 Oak-ann:1 Oak-bo:3 Yew-ann:2 Yew-bo:1";
    for (header, stray) in
        [("Name,Choice 1,Choice 2,Backup", "Backup"), ("Name,Top,Choice 2,Choice 3", "Top")]
    {
        let file = format!("{header}\n{rows}");
        assert!(ranks(&file).contains(&format!("--keep {stray}")), "{}", ranks(&file));
        assert_eq!(outcome(&file, &kept(stray)), game);
    }
}

#[test]
fn among_themselves_a_pair_needs_both_and_costs_both_ranks() {
    assert_eq!(
        ranks("Name,Choice 1,Choice 2\nann,bo,cy\nbo,cy,ann\ncy,bo,di\ndi,ann,bo\n"),
        "ann-bo:3 bo-cy:2 di"
    );
}

#[test]
fn they_are_costs_and_never_gains() {
    let file = "Student,Choice 1,Choice 2\nann,Oak,Yew\nbo,Yew,Oak\n";
    assert_eq!(load(file).unwrap_err().cures(), [[Setting::Minimize]]);
    assert!(outcome(file, &options(|it| it.maximize = true)).contains("costs its rank"));
    assert!(io::read_signed(file.as_bytes(), "game", &ReadOptions::default()).unwrap().holds_costs);
}

#[test]
fn doubts() {
    for (file, cure) in [
        ("Student,Choice 1,Choice 2\nann,Oak,Yew\nbo,oak,Yew\n", "--keep oak"),
        ("Student,Choice 1,Choice 2\nann,Oak,No preference\nbo,Yew,Oak\n", "--skip \"No preference\""),
        ("Student,Choice 1,Choice 2\nann,Oak,Yew\nbo,Yew,Oak\nann,Yew,Oak\n", "--skip 2:2"),
        ("Student ID,Choice 1,Choice 2\n1,1,2\n2,3,1\n3,2,1\n", "--input-format market-choices"),
        ("Student,Choice 1,Choice 2\nann,Oak,0\nbo,Yew,Oak\n", "--skip 0"),
        ("Student,Choice 1,Choice 2\nann,Oak,Yew\nbo,Yew,Oak\nTotal,2,2\n", "Total"),
        ("Name,Choice 1,Choice 2\nAnn Li,bo,cy\nBo Wu,cy,ann\nCy Oz,ann,bo\n", "spell each player one way"),
        (
            "Name,Why?,Choice 1,Choice 2\nann,fun,Oak,Yew\nbo,tall,Yew,Oak\nann,oops,Yew,Oak\n",
            "names two rows",
        ),
        ("Name,Room,Choice 1,Choice 2\nann,Oak,Yew,Elm\nbo,Yew,Elm,Oak\n", "--source-column Room"),
        ("ID,Name,Choice 1,Choice 2\ns1,ann,s2,s3\ns2,bo,s3,s1\ns3,cy,s1,s2\n", "--source-column ID"),
        ("Student,Choice 1,Choice 3\nann,Oak,Yew\nbo,Yew,Oak\n", "do not count 1, 2, 3"),
    ] {
        assert!(ranks(file).contains(cure), "{file}{}", ranks(file));
    }
}
