//! Every question follows the table of terms, and every proof that the table promises holds.

use mg_graph::io::Groups;
use mg_graph::{Amount, Game, Notation};
use mg_matching::Objective;
use mg_results::{Format, Instance, Question, Request, Style, Term, ask};
use mg_solutions::Control;

const TERMS: [Term; 9] = {
    use Term::*;
    [Objective, Count, SharedCosts, OutsideOptions, Capacities, Minimums, Quantities, Groups, Certificate]
};

#[test]
fn a_question_is_answered_under_just_the_terms_that_it_admits() {
    let game = Game::from_edges([("a", "b", 7), ("b", "c", 5), ("a", "d", 4), ("c", "d", 1)]).unwrap();
    let mut proven = 0;
    for (&question, chosen) in
        Question::ALL.iter().flat_map(|it| (0..1 << TERMS.len()).map(move |bits| (it, bits)))
    {
        let terms = Vec::from_iter((0..TERMS.len()).filter(|at| chosen >> at & 1 == 1).map(|at| TERMS[at]));
        let has = |term| terms.contains(&term);
        let objective = match [Term::Objective, Term::Count, Term::SharedCosts].map(has) {
            [false, false, false] => Objective::Heaviest,
            [false, false, true] => Objective::Lightest,
            [true, false, false] => Objective::LightestOfMostPairs,
            [true, true, false] => Objective::HeaviestOf(1),
            _ => continue,
        };
        let options = [0, 0, i32::from(has(Term::OutsideOptions)), 0].map(Amount::from);
        let mut instance = Instance::new(game.clone(), objective)
            .with_outside_options(options.into(), Notation::Whole)
            .unwrap()
            .with_minimums(&[usize::from(has(Term::Minimums)), 0, 0, 0]);
        if has(Term::Quantities) {
            instance = instance.with_quantities([2, 1, 3, 1].map(Amount::from).into(), Notation::Whole);
        }
        instance.capacities = has(Term::Capacities).then(|| [2, 1, 1, 1].into());
        instance.groups =
            has(Term::Groups).then(|| Groups::new(vec!["x".into(), "y".into()], vec![0, 1, 0, 1]).into());
        let mut request = Request::new(question);
        request.certificate = has(Term::Certificate);
        request.split = question.terms().contains(&Term::Split).then(|| vec![Amount::ONE; 4]);

        let found = ask(&instance, &request, &Control::default());
        let lacks_groups = question == Question::FairMatching && !has(Term::Groups);
        assert_eq!(
            found.is_ok(),
            question.admit(&terms).is_ok() && !lacks_groups,
            "{question} under {terms:?}"
        );
        let Ok(finding) = found else { continue };
        for format in [Format::Text, Format::Json, Format::Csv] {
            let mut written = Vec::new();
            finding.write(format, Style::default(), &mut written).unwrap();
            assert!(!written.is_empty() && !String::from_utf8(written).unwrap().contains("--"));
        }
        assert_eq!(
            finding.verify().is_ok_and(|it| it.is_valid()),
            request.certificate,
            "{question} under {terms:?}"
        );
        proven += usize::from(request.certificate);
    }
    assert!(proven > 20);
}
