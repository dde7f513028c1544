//! The corners of GEXF, beyond what its sample shows.

use mg_graph::Duplicates;

use crate::{assert_noted, assert_read, assert_refused, options, outcome};

/// One edge between `a` and `b`. The id `0` is declared for edges with this title, and for nodes too.
fn file(title: &str, in_tag: &str, values: &[&str]) -> String {
    let values: String = values.iter().map(|value| format!("\n<attvalue for='0' {value}/>")).collect();
    format!(
        "<gexf><meta><creator>x</creator></meta><graph>\
        <attributes class='edge'><attribute id='0' title='{title}'/></attributes>\
        <attributes class='node'><attribute id='0' title='score'><default>9</default></attribute></attributes>\
        <nodes><node id='a'><attvalues><attvalue for='0' value='8'/></attvalues></node><node id='b' pid='a'/></nodes>\
        <edges><edge source='a' target='b' {in_tag}><viz:thickness value='5'/><attvalues>{values}</attvalues></edge>\
        </edges></graph></gexf>"
    )
}

#[test]
fn the_weight_is_in_the_tag_or_among_the_values() {
    let both = file("trade", "weight='2'", &["value='3'"]);
    assert_read(&[
        (&file("trade", "", &[]), "a-b:1"),
        (&file("trade", "", &["value='3'"]), "a-b:3"),
        (&both, "a-b:2"),
        (&file("Weight", "weight='2'", &["value='3' start='1'"]), "a-b:3"),
    ]);
    assert_eq!(outcome(both, &options(|it| it.weight_column = "trade".parse().ok())), "a-b:3");
    let twice = file("weight", "weight='2.0'", &["value='2'"]);
    assert_eq!(outcome(twice, &options(|it| it.duplicates = Some(Duplicates::Sum))), "a-b:2");
    assert_refused(&[
        (&file("weight", "weight='2'", &["value='3'"]), "3 on .. --duplicates"),
        (&file("trade", "weight='heavy'", &[]), "not a number"),
    ]);
}

#[test]
fn weights_that_change_over_time_are_a_repeated_pair() {
    let changing = file("weight", "", &["value='2' timestamp='1'", "value='5' timestamp='2'"]);
    assert_refused(&[(&changing, "2 on line 1 and 5 on line 3 .. --duplicates")]);
    assert_eq!(outcome(changing, &options(|it| it.duplicates = Some(Duplicates::Mean))), "a-b:7/2");
}

#[test]
fn what_a_game_cannot_hold_is_noted() {
    let plain = file("trade", "", &[]);
    assert_noted(&[
        (&file("trade", "type='directed'", &[]), "directed"),
        (&plain.replace("<graph>", "<graph defaultedgetype='directed'>"), "directed"),
        (&file("trade", "start='2001'", &[]), "dynamic"),
        (&plain.replace("<viz:thickness value='5'/>", "<spells><spell end='3'/></spells>"), "dynamic"),
    ]);
    assert_refused(&[(&plain.replace("</graph>", "</graph><graph/>"), "2 graphs .. --sheet 1")]);
}

#[test]
fn hierarchies_are_flattened_and_faults_are_placed() {
    let wrap = |inside: &str| format!("<!-- x --><gexf><graph>{inside}</graph></gexf>");
    let inner =
        "<nodes><node id='a'/><node id='b'/></nodes><edges><edge source='a' target='b' weight='4'/></edges>";
    assert_read(&[(&wrap(&format!("<nodes><node id='top'>{inner}</node></nodes>")), "a-b:4 top")]);
    assert_refused(&[
        (&wrap(&format!("{inner}\n<edges><edge source='a' target='z'/></edges>")), "line 2 .. no node"),
        (&wrap("<nodes><node label='a'/></nodes>"), "has no id"),
        (&wrap(&"<nodes>".repeat(200)), "nested more than"),
        ("<gexf/>", "no <graph>"),
        ("<gexf><graph><nodes>", "cut short"),
    ]);
}
