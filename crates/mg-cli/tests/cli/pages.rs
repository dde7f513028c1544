//! What a report holds. Its script is tested in a browser, among the tests of the Python package.

use crate::support::Desk;

/// How many rows the table under this title has.
fn rows(page: &str, title: &str) -> usize {
    let table = page.split_once(&format!("<h2>{title}")).unwrap().1.split_once("</table>").unwrap().0;
    table.matches("<tr>").count() - 1
}

#[test]
fn a_page_leads_with_every_pair_and_needs_no_network() {
    let desk = Desk::new();
    desk.write("nobody.csv", "u,v,weight\n");
    assert!(desk.stdout("report nobody.csv").contains("No pair can earn anything"));
    for (family, later) in [("geometric", "No split is stable"), ("market", "class=\"bar\"")] {
        desk.stdout(&format!("generate {family} --players 3000 --output game.csv"));
        let (page, pairs) = (desk.stdout("report game.csv"), desk.json("matching game.csv")["pairs"].take());
        assert_eq!(rows(&page, "Who goes with whom"), pairs.as_array().unwrap().len());
        assert_eq!(rows(&page, "The fairest split"), 3000);
        assert!(["Who goes with whom", "<svg", later].map(|it| page.find(it).unwrap()).is_sorted());
        assert!(page.contains("<figcaption>") && (40..=250).contains(&page.matches("<circle").count()));
        assert!(!page.contains("src=") && !page.contains("href=") && !page.contains("NaN"));
    }
}

#[test]
fn a_market_is_a_matrix_until_it_is_too_wide_and_then_two_columns() {
    let desk = Desk::new();
    for (side, cells, dots) in [(3, 9, 0), (30, 900, 0), (300, 0, 601)] {
        desk.stdout(&format!("generate product --rows {side} --columns {side} --output game.csv"));
        let picture = desk.stdout("report game.csv --format svg --maximize");
        assert_eq!(
            [picture.matches("<g><title>").count(), picture.matches("<circle").count()],
            [cells, dots]
        );
        assert_eq!(picture.matches("font-weight=\"bold\"").count(), if cells > 0 { side } else { 0 });
    }
}

#[test]
fn a_page_says_what_was_left_out_and_names_no_folder() {
    let desk = Desk::new();
    desk.write("examples/form.csv", "Spring round\nName,Oak,Yew,Elm\nAnn,9,4,1\nBo,3,8,-2\nCy,5,6,7\n");
    desk.write("examples/places.csv", "player,capacity\nOak,2\n");
    let page = desk.stdout("report examples/form.csv --skip Cy --capacities examples/places.csv");
    let notes = page.split_once("left out and assumed").unwrap().1;
    for note in ["Spring round", "dropped 1 negative weight", "--skip Cy", "capacities from places.csv"] {
        assert!(notes.contains(note), "{note}: {notes}");
    }
    assert!(!page.contains("examples"));
}
