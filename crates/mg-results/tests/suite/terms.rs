//! All terms together: against every way to trade in a small game, against forgeries, and costs against gains.

use mg_graph::internal::Random;
use mg_graph::{Amount, Game, Notation, Player, Side, SignedGame};
use mg_matching::Objective;
use mg_results::{Format, Instance, Question, Request, Sellers, Style, Term, ask, claimed_objective, verify};
use mg_solutions::Control;
use serde_json::Value;

use crate::forger::change_leaf;

#[derive(Clone, Debug)]
struct Case {
    edges: Vec<(usize, usize, i64)>,
    options: Vec<i64>,
    least: Vec<usize>,
    most: Vec<usize>,
    limit: Option<Term>,
}

impl Case {
    fn random(random: &mut Random) -> Self {
        let (players, limit) =
            (2 + random.below(4), [None, Some(Term::Capacities), Some(Term::Quantities)][random.below(3)]);
        let has_minimums = limit == Some(Term::Capacities) && random.below(2) == 0;
        let is_market = has_minimums || limit == Some(Term::Quantities) || random.below(3) == 0;
        let pairs = (0..players)
            .flat_map(|v| (0..v).map(move |u| (u, v)))
            .filter(|(u, v)| !is_market || (u + v) % 2 == 1);
        let edges = pairs.map(|(u, v)| (u, v, random.below(12) as i64 - 3)).filter(|it| it.2 < 7).collect();
        let (lowest, spread) = [(0, 1), (0, 5), (-3, 6)][random.below(3)];
        let options = (0..players).map(|_| lowest + random.below(spread) as i64).collect();
        let most =
            Vec::from_iter((0..players).map(|_| limit.map_or(1, |_| [0, 1, 2, 2, 3][random.below(5)])));
        let least =
            most.iter().map(|&most| most.min(usize::from(has_minimums) * random.below(5) / 2)).collect();
        Self { edges, options, least, most, limit }
    }

    fn game(&self) -> SignedGame {
        let mut builder = Game::builder();
        (0..self.most.len()).for_each(|player| _ = builder.add_player(&player.to_string()).unwrap());
        self.edges
            .iter()
            .for_each(|&(u, v, it)| builder.add_edge(Player::new(u), Player::new(v), it).unwrap());
        builder.build_signed().unwrap().surplus(self.options.iter().map(|&it| it.into()).collect()).unwrap()
    }

    fn instance(&self, objective: Objective) -> Instance<'static> {
        let mut instance =
            Instance::new(self.game(), Objective::HeaviestOfMostPairs).with_minimums(&self.least);
        match self.limit {
            Some(Term::Capacities) => instance.capacities = Some(self.most[..].into()),
            Some(_) => {
                instance =
                    instance.with_quantities(self.most.iter().map(|&it| it.into()).collect(), Notation::Whole)
            }
            None => {}
        }
        instance.under(objective)
    }

    /// The best total of pairs and singles, if the terms can be met.
    fn truth(&self, objective: Objective) -> Option<i64> {
        let alone =
            self.options.iter().zip(&self.most).map(|(&each, &count)| each * count as i64).sum::<i64>();
        let mut all = vec![(vec![0; self.most.len()], alone)];
        for &(u, v, weight) in &self.edges {
            for (mut loads, mut total) in all.clone() {
                for _ in 0..if self.limit == Some(Term::Quantities) { 3 } else { 1 } {
                    (loads[u], loads[v], total) =
                        (loads[u] + 1, loads[v] + 1, total + weight - self.options[u] - self.options[v]);
                    all.extend(
                        (loads[u] <= self.most[u] && loads[v] <= self.most[v])
                            .then(|| (loads.clone(), total)),
                    );
                }
            }
        }
        let met = all
            .into_iter()
            .filter(|(loads, _)| loads.iter().zip(&self.least).all(|(load, least)| load >= least));
        let sized = met.map(|(loads, total)| (loads.iter().sum::<usize>() / 2, total));
        let fitting = sized.filter(|(size, _)| objective.count().is_none_or(|count| count == *size));
        let best = fitting.max_by_key(|&(size, total)| {
            (size * usize::from(objective.wants_most_pairs()), objective.gain(total))
        });
        best.map(|it| it.1)
    }
}

fn objectives() -> impl Iterator<Item = Objective> {
    Objective::ALL
        .iter()
        .copied()
        .chain((0..4).flat_map(|count| [Objective::HeaviestOf(count), Objective::LightestOf(count)]))
}

/// With its certificate, if it has one.
fn answer(instance: &Instance, question: Question) -> Option<Value> {
    let (mut request, mut written) = (Request::new(question), Vec::new());
    request.certificate = question.admit(&[instance.terms(), vec![Term::Certificate]].concat()).is_ok();
    request.sellers = question.terms().contains(&Term::Market).then_some(Sellers::Side(Side::Right));
    request.split = question
        .terms()
        .contains(&Term::Split)
        .then(|| vec![Amount::ZERO; instance.game().network().player_count()]);
    let finding = ask(instance, &request, &Control::default()).ok()?;
    for format in [Format::Text, Format::Csv, Format::Json] {
        written.clear();
        finding.write(format, Style::default(), &mut written).unwrap();
    }
    assert!(
        !request.certificate || finding.verify().unwrap().is_valid(),
        "{question}: {:?}",
        finding.verify()
    );
    finding.html(Style::default(), &Control::default()).unwrap();
    finding.sheets(&Control::default()).unwrap();
    serde_json::from_slice(&written).ok()
}

#[test]
fn every_combination_agrees_with_all_trades() {
    let random = &mut Random::new(29);
    for case in (0..300).map(|_| Case::random(random)) {
        for (objective, question) in
            objectives().flat_map(|it| [(it, Question::Matching), (it, Question::Solve)])
        {
            let value = answer(&case.instance(objective), question)
                .map(|found| found["value"].as_str().unwrap().parse().unwrap());
            assert_eq!(value, case.truth(objective), "{question} {objective:?} {case:?}");
        }
    }
}

#[test]
fn no_forgery_passes_unless_it_is_true() {
    let (random, mut refused) = (&mut Random::new(3), 0);
    for _ in 0..120 {
        let case = Case::random(random);
        // True results under these terms, and under terms that are nearly these.
        let near = [
            case.clone(),
            Case { least: vec![0; case.most.len()], ..case.clone() },
            Case {
                most: case.most.iter().map(|&it| it + usize::from(case.limit.is_some())).collect(),
                ..case.clone()
            },
            Case { edges: case.edges.iter().copied().filter(|it| it.2 > 0).collect(), ..case.clone() },
        ];
        let asked = objectives().flat_map(|it| {
            [Question::Matching, Question::Stable, Question::Ranges].map(|question| (it, question))
        });
        let stock = Vec::from_iter(asked.flat_map(|(it, question)| {
            near.iter().filter_map(move |case| answer(&case.instance(it), question))
        }));
        let stock = Vec::from_iter(stock.into_iter().filter(|it| it.get("certificate").is_some()));
        for _ in 0..stock.len().min(1) * 300 {
            let [forged, other] = [(); 2].map(|()| &stock[random.below(stock.len())]);
            let (mut forged, part) = (forged.clone(), ["", "/certificate"][random.below(2)]);
            let members = Vec::from_iter(other.pointer(part).unwrap().as_object().unwrap());
            let (key, value) = members[random.below(members.len())];
            match random.below(4) {
                0 => forged.pointer_mut(part).unwrap()[key] = value.clone(),
                1 => change_leaf(random, &mut forged),
                2 if key != "all_weights" => {
                    _ = forged.pointer_mut(part).unwrap().as_object_mut().unwrap().remove(key)
                }
                _ => {}
            }
            let stored = forged.to_string();
            let (objective, has_all) =
                (claimed_objective(stored.as_bytes()), forged["certificate"]["all_weights"] == true);
            let instance = case.instance(objective);
            match verify(&instance, stored.as_bytes(), "forged").ok().filter(|it| it.is_valid()) {
                // So it passes for a result of release 2, and the verdict says what that proves.
                Some(verdict) if verdict.reason().contains("but only among") => assert!(
                    !has_all && case.limit != Some(Term::Quantities) && objective == Objective::Heaviest
                ),
                Some(_) if forged["certificate"]["command"] == "ranges" => {
                    let truth = answer(&instance, Question::Ranges).unwrap();
                    assert_eq!(forged["ranges"], truth["ranges"], "{case:?} {stored}");
                }
                Some(_) => {
                    let value = forged["value"].as_str().map_or(forged["value"].to_string(), str::to_owned);
                    assert_eq!(value.parse().ok(), case.truth(objective), "{case:?} {stored}");
                }
                None => refused += 1,
            }
        }
    }
    assert!(refused > 10_000, "{refused}");
}

fn negated(amounts: &Value) -> Value {
    match amounts {
        Value::String(text) => (-text.parse::<Amount>().unwrap()).to_string().into(),
        Value::Array(items) => items.iter().map(negated).collect(),
        Value::Object(members) => members.iter().map(|(name, it)| (name, negated(it))).collect(),
        other => other.clone(),
    }
}

#[test]
fn shared_costs_are_the_gains_with_every_sign_reversed() {
    let (random, mut compared) = (&mut Random::new(5), 0);
    for costs in (0..400).map(|_| Case::random(random)).filter(|case| case.options.iter().any(|&it| it > 0)) {
        let edges = costs.edges.iter().map(|&(u, v, cost)| (u, v, -cost)).collect();
        let gains = Case { edges, options: costs.options.iter().map(|it| -it).collect(), ..costs.clone() };
        for &question in Question::ALL {
            let [Some(paid), Some(mut earned)] =
                [(&costs, Objective::Lightest), (&gains, Objective::Heaviest)]
                    .map(|(case, objective)| answer(&case.instance(objective), question))
            else {
                continue;
            };
            earned["ranges"]
                .as_object_mut()
                .into_iter()
                .flatten()
                .for_each(|it| it.1.as_array_mut().unwrap().reverse());
            for (key, stated) in paid.as_object().unwrap().iter().filter(|it| it.0 != "certificate") {
                let money = "value values total fractional_value allocation payments per_unit ranges buyer_optimal seller_optimal";
                let expected = if money.split(' ').any(|it| it == key) {
                    negated(&earned[key])
                } else {
                    earned[key].clone()
                };
                assert_eq!(*stated, expected, "{question} {key} {costs:?}");
            }
            compared += 1;
        }
    }
    assert!(compared > 1_000, "{compared}");
}
