//! A chosen engine lies under every answer that is built on it, and is not trusted.

use mg_matching::{HalfMatchingAlgorithm, MatchingAlgorithm};
use mg_solutions::verify::Tightness;
use mg_solutions::*;

use crate::support::{amount, edge_list, games, numbered};

/// What each answer must agree on whatever the engines, once its proof has held.
fn answers(game: &Game, control: &Control) -> Result<Vec<Amount>, Error> {
    let (analysis, capacities) = (Analysis::new(game), vec![2; game.player_count()]);
    let (fair, least) = (analysis.nucleolus(control)?, analysis.least_core(control)?);
    let (blocking, fixtures) =
        (analysis.blocking_value(control)?, stable_fixtures(game, &capacities, control)?);
    let (core, subsidy) = (analysis.core(), analysis.subsidy());
    let checks = [
        fair.check(game),
        least.check(game),
        blocking.check(game),
        fixtures.check(game),
        core.check(game),
        subsidy.check(game),
    ];
    assert!(checks.iter().all(Result::is_ok), "{checks:?} {game:?}");
    let mut all = fair.allocation().payoffs().to_vec();
    all.extend(
        [least.epsilon(), blocking.total(), fixtures.b_matching().value(), subsidy.total()]
            .map(Amount::clone),
    );
    if !core.is_empty() {
        let ranges = analysis.ranges(control)?;
        all.extend(game.players().flat_map(|it| [ranges.least(it).clone(), ranges.greatest(it).clone()]));
    }
    Ok(all)
}

#[test]
fn every_engine_leads_to_the_same_answers() {
    let defaults = [
        Engine::Matching(mg_matching::MATCHING_ALGORITHMS[0]),
        Engine::HalfMatching(mg_matching::HALF_MATCHING_ALGORITHMS[0]),
        Engine::Sweep(SWEEP_ALGORITHMS[0]),
        Engine::Balancing(BALANCING_ALGORITHMS[0]),
        Engine::Flow(FLOW_ALGORITHMS[0]),
    ];
    let mut engines = Vec::from_iter(Engine::all().chain(defaults).map(|engine| (engine, 0)));
    for (seed, game) in games(16, 280).enumerate() {
        let factor = amount(["1", "1", "1/7", "1e18", "1e60"][seed % 5]);
        let edges = edge_list(&game).into_iter().map(|(u, v, weight)| (u, v, weight * &factor));
        let game = numbered(game.player_count(), edges);
        let expected = answers(&game, &Control::default()).unwrap();
        for (engine, applied) in &mut engines {
            match answers(&game, &Control::default().with(*engine)) {
                Ok(found) => {
                    assert_eq!(found, expected, "{} {game:?}", engine.name());
                    *applied += 1;
                }
                Err(error) => assert!(matches!(error, Error::Matching(_)), "{} {error}", engine.name()),
            }
        }
        let together = defaults.into_iter().fold(Control::default(), Control::with);
        assert_eq!(answers(&game, &together), Ok(expected));
    }
    for (engine, applied) in engines {
        assert!(applied >= 20, "{} applied to {applied}", engine.name());
    }
}

/// Answers every question with nothing.
struct Idle;

impl MatchingAlgorithm for Idle {
    fn name(&self) -> &'static str {
        "idle"
    }

    fn solve(&self, game: &Game) -> Result<Matching, mg_matching::Error> {
        Ok(Matching::new(game, Vec::new(), vec![Amount::ZERO; game.player_count()], Vec::new()))
    }
}

impl HalfMatchingAlgorithm for Idle {
    fn name(&self) -> &'static str {
        "idle"
    }

    fn solve(&self, game: &Game) -> Result<HalfMatching, mg_matching::Error> {
        Ok(HalfMatching::new(game, Vec::new(), Vec::new(), vec![Amount::ZERO; game.player_count()]))
    }
}

impl SweepAlgorithm for Idle {
    fn name(&self) -> &'static str {
        "idle"
    }

    fn solve(
        &self,
        game: &Game,
        matchings: (&Matching, &HalfMatching),
        control: &Control,
    ) -> Result<(Allocation, Tightness), Error> {
        let (_, tightness) = SWEEP_ALGORITHMS[0].solve(game, matchings, control)?;
        Ok((game.players().map(|_| Amount::ZERO).collect(), tightness))
    }
}

impl BalancingAlgorithm for Idle {
    fn name(&self) -> &'static str {
        "idle"
    }

    fn solve(&self, problem: &BalancingProblem, _: &Control) -> Result<Vec<Amount>, Error> {
        Ok(vec![Amount::ZERO; problem.node_count])
    }
}

impl FlowAlgorithm for Idle {
    fn name(&self) -> &'static str {
        "idle"
    }

    fn solve(&self, problem: &FlowProblem, _: &Control) -> Result<Flow, Error> {
        Ok(Flow { carried: vec![Amount::ZERO; problem.arcs.len()], ..problem.start.clone() })
    }
}

#[test]
fn a_wrong_engine_is_blamed_and_never_believed() {
    let idle = &Idle;
    let engines = [
        Engine::Matching(idle),
        Engine::HalfMatching(idle),
        Engine::Sweep(idle),
        Engine::Balancing(idle),
        Engine::Flow(idle),
    ];
    for (kind, engine) in engines.into_iter().enumerate() {
        let mut blamed = 0;
        for game in games(16, 100) {
            match answers(&game, &Control::default().with(engine)) {
                Err(Error::WrongAnswer { algorithm: "idle", .. }) => blamed += 1,
                other => assert_eq!(other, answers(&game, &Control::default()), "kind {kind}"),
            }
        }
        assert!(blamed >= 20, "kind {kind} was blamed {blamed} times");
    }
}
