//! Evidence of costs or ranks is a refusal until a direction is given.

use mg_graph::io::{self, ReadOptions, Setting};

use crate::workbook_files::{ods, sheet_xml, workbook_of};
use crate::{load, options};

const MARKET: &str = ",x,y\na,5,2\nb,3,8\n";

#[track_caller]
fn assert_needs_direction(file: impl AsRef<[u8]>, name: &str) {
    let read = |options: &ReadOptions| io::read(file.as_ref(), name, options).map(|it| it.holds_costs);
    let shown = String::from_utf8_lossy(file.as_ref());
    let cures = read(&ReadOptions::default()).map_err(|refusal| refusal.cures());
    assert_eq!(cures, Err(vec![vec![Setting::Minimize], vec![Setting::Maximize]]), "{shown}");
    assert!(
        read(&options(|it| it.minimize = true)).unwrap() && !read(&options(|it| it.maximize = true)).unwrap()
    );
    assert!(io::read_signed(file.as_ref(), name, &ReadOptions::default()).unwrap().holds_costs);
}

#[test]
fn each_kind_of_evidence() {
    for file in [
        "from,to,Distance (km)\na,b,3\n",
        "Cost,x,y\na,1,2\nb,3,4\n",
        ",Cost A,Cost B\nann,1,2\nbo,3,4\n",
        &format!("Travel time in minutes\n{MARKET}"),
        &format!("{MARKET}\n1 = first choice\n"),
        "# Cost matrix\n1.5 2.5 7.5\n3.5 4.5 0.5\n",
        "costs = [[5, 2], [3, 8]]",
        "a b {'cost': 3}\n",
        ",x,y,z\na,1,2,3\nb,3,1,2\n",
        ",w,x,y,z\na,1,2,99,99\nb,99,1,2,99\nc,2,99,99,1\n",
        ",w,x,y,z\na,1,2,3,4\nb,2,1,4,3\nc,1,2,2,4\n",
        ",x,y,z\na,1st,2nd,\nb,,1st,2nd\n",
        "student,topic,n\na,x,1\na,y,2\nb,x,2\nb,y,1\nc,x,1\nc,z,2\n",
        ",x,y,z\na,5,2,7\nb,3,8,4\nc,9999,9999,9999\n",
        "p asn 2 1\nn 1\na 1 2 3\n",
        "c edge costs\np edge 2 1\ne 1 2 3\n",
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 length 3 ] ]",
        "*Network Road distances\n*Vertices 2\n*Edges\n1 2 3\n",
        include_str!("samples/points.tsp"),
    ] {
        assert_needs_direction(file, "game");
    }
    assert_needs_direction(MARKET, "data/cost_matrix.csv");
    let rows = ods::rows(&MARKET.replace(',', "|"));
    let sheet = format!(
        "<office:spreadsheet><table:table table:name='Distances'>{rows}</table:table></office:spreadsheet>"
    );
    assert_needs_direction(ods::document(&sheet), "game");
}

#[test]
fn what_is_no_evidence() {
    for file in [
        "Costs by route\nu,v,profit\na,b,3\n",
        "u,v,net_of_costs\na,b,3\n",
        "u,v,cost saving\na,b,3\n",
        "u,v,cost,weight\na,b,3,4\n",
        ",Costa,Rankin\nann,1,2\nbo,3,4\n",
        "# Distances\nu,v\na,b\n",
        "p edge 2 1\ne 1 2 3\n",
    ] {
        assert!(!load(file).unwrap().holds_costs, "{file}");
    }
    assert!(io::read(MARKET.as_bytes(), "costs/bids.csv", &ReadOptions::default()).is_ok());
    assert!(load(workbook_of(&[sheet_xml(&MARKET.replace(',', "|"))])).is_ok());
}

#[test]
fn words_for_costs_in_several_languages() {
    let words = "mins,Lateness,Walking time,Reisezeit,Fahrtkosten,Verspätung,Durée,Dure\u{301}e,Temps de trajet,Pérdidas,\
        Duración,Distância,Duração,Distanza,Penalità,Reistijd,Reisafstand,smaller is better,The lower the better";
    for word in words.split(',') {
        assert_needs_direction(format!("u,v,{word}\na,b,3\n"), "game");
        assert_needs_direction(format!("{word}\n{MARKET}"), "game");
        assert_needs_direction(MARKET, &format!("{word}.csv"));
    }
    assert_needs_direction("Hours,hut,barn\nann,5,2\nbo,3,8\n", "game");
    for title in
        ["Gewinn nach Fahrtkosten", "Ahorro de gastos", "Ausdauer", "Higher is better", "Full time staff"]
    {
        assert!(!load(format!("{title}\n{MARKET}")).unwrap().holds_costs, "{title}");
    }
    assert!(!load("Time,ann,bo\n9:00,5,2\n10:00,3,8\n").unwrap().holds_costs);
}

#[test]
fn a_note_beside_or_below_the_table() {
    let list = "worker,job,amount,,\nann,x,5,,\nann,y,3,,\nbo,x,2,,\n";
    for file in [
        ",x,y,\na,5,2,lower is better\nb,3,8,\n",
        ",x,y,lower is better\na,5,2,\nb,3,8,\n",
        ",x,y,Notes\na,5,2,\nb,3,8,costs in EUR\n",
        &list.replace("3,,", "3,,costs in EUR"),
        &list.replace("amount,,", "amount,,lower is better"),
        &format!("{MARKET}\nNote:,costs in EUR,2025\n"),
        &format!("{list}bo,y,7,,\n# costs in EUR\n"),
    ] {
        assert_needs_direction(file, "game");
    }
    let refusal = load(list.replace("3,,", "3,,costs in EUR")).unwrap_err().to_string();
    assert!(refusal.contains("the note in E3 says \"costs in EUR\""), "{refusal}");
    for file in [&format!("{MARKET}costs in EUR\n"), ",x,y,,costs in EUR\na,5,2\nb,3,8\n"] {
        let skipping = options(|it| it.skip = vec!["costs in EUR".to_owned()]);
        let refusal = io::read(file.as_bytes(), "game", &skipping).unwrap_err();
        assert_eq!(refusal.cures(), [[Setting::Minimize], [Setting::Maximize]], "{file}");
    }
    for file in [
        "u,v,profit,\na,b,3,costs are included\nb,c,4,\n",
        "u,v,weight,comment\na,b,3,long commute\nb,c,4,new\nc,d,5,old\n",
    ] {
        assert!(!load(file).unwrap().holds_costs, "{file}");
    }
}
