//! The questions. Each calls a solver, and keeps its answer with the words that `mg-results` has for it.

use std::time::Duration;

use mg_graph::{Player, Side};
use mg_matching::Objective;
use mg_results::internal::{Answer, Concept, Extremes, GroupSplit, Groups, Key, Names, Round, Sides, Value};
use mg_results::{Command, Solution};
use mg_solutions::{Allocation, CoalitionOrder, CoalitionTable, Rule, Sampling};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::finding::{Describe, Finding};
use crate::game::{Game, Market, Owners, command_named, groups_of, objective_named};
use crate::numbers::amounts;
use crate::work::Listener;

/// For a game without negative weights, whose answer cannot fail to be worded.
fn described(
    describe: impl Fn(&mg_graph::Game, &mut Answer, bool) + Send + Sync + 'static,
) -> Result<Describe, Failure> {
    Ok(Box::new(move |game, answer, proof| game.plain().map(|game| describe(game, answer, proof))))
}

fn stored<T: Send + Sync + 'static>(found: T, solution: fn(&T) -> Solution) -> Result<Describe, Failure> {
    described(move |game, answer, proof| answer.solution(game, solution(&found), proof))
}

/// The answer of a command that has a proof, where it takes nothing but the game.
#[pyfunction]
pub fn solution(py: Python, game: Game, command: &str, listener: Listener) -> PyResult<Finding> {
    let command = command_named(command)?;
    Finding::of(py, game, listener, move |game, task| {
        let (analysis, control) = (game.analysis(task)?, &task.control);
        match command {
            Command::Solve => stored(analysis.nucleolus(control)?, |it| Solution::Solve(it)),
            Command::Core => stored(analysis.core(), |it| Solution::Core(it)),
            Command::Stable => stored(analysis.core(), |it| Solution::Stable(it)),
            Command::Nucleolus => stored(analysis.nucleolus(control)?, |it| Solution::Nucleolus(it)),
            Command::LeastCore => stored(analysis.least_core(control)?, |it| Solution::LeastCore(it)),
            Command::Subsidy => stored(analysis.subsidy(), |it| Solution::Subsidy(it)),
            Command::BlockingValue => {
                stored(analysis.blocking_value(control)?, |it| Solution::BlockingValue(it))
            }
            other => Err(Failure::refused(format!("{other} takes more than a game"))),
        }
    })
}

#[pyfunction]
pub fn matching(
    py: Python,
    game: Game,
    objective: &str,
    capacities: Option<Vec<usize>>,
    listener: Listener,
) -> PyResult<Finding> {
    let objective = objective_named(objective)?;
    Finding::of(py, game, listener, move |game, task| {
        let network = game.signed().network();
        if let Some(capacities) = capacities {
            let best = mg_solutions::b_matching(network, &capacities, objective, &task.control)?;
            Ok(Box::new(move |game, answer, proof| Ok(answer.b_matching(game.signed(), &best, proof)?)))
        } else if objective == Objective::Heaviest {
            stored(game.analysis(task)?.matching(), |it| Solution::Matching(it))
        } else {
            task.begin("matching");
            let best = mg_matching::pairing(network, objective);
            Ok(Box::new(move |game, answer, proof| Ok(answer.pairing(game.signed(), &best, proof)?)))
        }
    })
}

#[pyfunction]
pub fn stable_within(
    py: Python,
    game: Game,
    capacities: Vec<usize>,
    listener: Listener,
) -> PyResult<Finding> {
    Finding::of(py, game, listener, move |game, task| {
        stored(mg_solutions::stable_fixtures(game.plain()?, &capacities, &task.control)?, |it| {
            Solution::Fixtures(it)
        })
    })
}

/// `solve`, `core`, `least-core` or `nucleolus` when groups play.
#[pyfunction]
pub fn split_among(
    py: Python,
    game: Game,
    command: &str,
    owners: Owners,
    listener: Listener,
) -> PyResult<Finding> {
    let command = command_named(command)?;
    Finding::of(py, game, listener, move |game, task| {
        let found = GroupSplit::solve(command, game.plain()?, groups_of(owners), &task.control)?;
        let best = game.analysis(task)?.matching();
        described(move |game, answer, _| found.describe(game, &best, answer))
    })
}

#[pyfunction]
pub fn blocking_pairs(
    py: Python,
    game: Game,
    seconds: f64,
    at_most: Option<usize>,
    listener: Listener,
) -> PyResult<Finding> {
    Finding::of(py, game, listener, move |game, task| {
        let control =
            &task.control.clone().time_limit(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        let Some(most) = at_most else {
            let found = game.analysis(task)?.blocking_pairs(control);
            return described(move |game, answer, _| answer.fewest_blocking_pairs(game, &found));
        };
        let decision = game.analysis(task)?.blocking_pairs_at_most(most, control);
        described(move |game, answer, _| answer.at_most(game, most, &decision))
    })
}

#[pyfunction]
pub fn ranges(
    py: Python,
    game: Game,
    with_vertices: bool,
    market: Option<Market>,
    first_sells: Option<bool>,
    listener: Listener,
) -> PyResult<Finding> {
    let side = |is_first| if is_first { Side::Left } else { Side::Right };
    let sides = market.map(|(are_first, buyers_come_first)| Sides {
        of_players: are_first.into_iter().map(side).collect(),
        buyers_come_first,
    });
    Finding::of(py, game, listener, move |game, task| {
        let plain = game.plain()?;
        let is_within = |[u, v]: &[Player; 2]| {
            sides.as_ref().is_some_and(|it| it.of_players[u.index()] == it.of_players[v.index()])
        };
        if let Some(pair) = plain.edges().map(|edge| plain.ends(edge)).find(is_within) {
            let [u, v] = pair.map(|end| plain.name(end));
            return Err(Failure::refused(format!(
                "{u:?} and {v:?} can pair up, but are on one side; correct the sides"
            )));
        }
        let found = Extremes::solve(game.analysis(task)?, with_vertices, &task.control)?;
        described(move |game, answer, _| found.describe(game, sides.as_ref(), first_sells.map(side), answer))
    })
}

/// The samples, the seed, and whether to sample where the exact value is in reach.
type Draws = (Option<usize>, u64, bool);

fn sampling((samples, seed, is_forced): Draws) -> Sampling {
    samples.into_iter().fold(Sampling::default().seed(seed).forced(is_forced), Sampling::samples)
}

#[pyfunction]
pub fn contributions(
    py: Python,
    game: Game,
    is_shapley: bool,
    owners: Option<Owners>,
    draws: Draws,
    listener: Listener,
) -> PyResult<Finding> {
    let (concept, groups) =
        (if is_shapley { Concept::SHAPLEY } else { Concept::BANZHAF }, owners.map(groups_of));
    Finding::of(py, game, listener, move |game, task| {
        let found = concept.solve(game.plain()?, groups.as_ref(), &sampling(draws), &task.control)?;
        described(move |game, answer, _| concept.describe(game, groups.as_ref(), &found, answer))
    })
}

#[pyfunction]
pub fn nucleon(py: Python, game: Game, listener: Listener) -> PyResult<Finding> {
    Finding::of(py, game, listener, move |game, task| {
        let found = mg_solutions::nucleon_with(game.plain()?, &task.control)?;
        described(move |game, answer, _| answer.nucleon(game, &found))
    })
}

#[pyfunction]
pub fn audit(py: Python, game: Game, payoffs: Vec<Bound<PyAny>>, listener: Listener) -> PyResult<Finding> {
    let (payoffs, _) = amounts(&payoffs, "payoff", |at| game.signed().name(at))?;
    Finding::of(py, game, listener, move |game, task| {
        let split = Allocation::from(payoffs).less_options(game.plain()?);
        let found = game.analysis(task)?.audit(&split, &task.control)?;
        described(move |game, answer, _| answer.audit(game, &split, &found))
    })
}

/// Amounts by the names of groups.
type Ledger<'py> = Option<(Vec<String>, Vec<Bound<'py, PyAny>>)>;

/// The targets are in the order of the groups, and then of the others that have a credit.
#[pyfunction]
pub fn fair_matching(
    game: Bound<Game>,
    owners: Owners,
    rule: &str,
    draws: Draws,
    targets: Ledger,
    credits: Ledger,
    listener: Listener,
) -> PyResult<Finding> {
    let rule = Rule::ALL.iter().copied().find(|known| known.name() == rule).ok_or_else(|| {
        let known = Vec::from_iter(Rule::ALL.iter().map(|rule| rule.name())).join(", ");
        PyValueError::new_err(format!("there is no rule {rule:?}; choose from {known}"))
    })?;
    let targets = targets.map(|(names, given)| amounts(&given, "target", |at| &names[at])).transpose()?;
    let named = |(names, given): (Vec<String>, Vec<_>)| {
        let (credits, notation) = amounts(&given, "credit", |at| &names[at])?;
        PyResult::Ok((names.into_iter().zip(credits).collect(), notation))
    };
    let credits = credits.map(named).transpose()?;
    Finding::of(game.py(), game.get().clone(), listener, move |game, task| {
        let (game, note) = (game.plain()?, &mut |note: &str| task.note(note));
        let mut round = Round::new(game, groups_of(owners), rule, draws.2, note)?;
        credits.map(|credits| round.bring_in(credits, note)).transpose()?;
        let played = round.play(game, targets, &sampling(draws), &task.control, note)?;
        described(move |game, answer, proof| played.describe(game, proof, answer))
    })
}

#[pyfunction]
pub fn coalition_values(
    py: Python,
    game: Game,
    is_by_size: bool,
    owners: Option<Owners>,
    listener: Listener,
) -> PyResult<Finding> {
    fn list(table: &CoalitionTable, order: CoalitionOrder, names: &impl Names, answer: &mut Answer) {
        let (count, everyone) = (table.player_count(), (0..table.player_count()).map(Player::new));
        answer
            .say(format!("The values of all {} coalitions; to_pandas() lists them.", (1usize << count) - 1));
        answer.key_with(Key::Players, || Value::players(names, everyone));
        let values = table.values(order).map(|(it, surplus)| names.worth_of(it, surplus).into());
        answer.key_with(Key::Values, || Value::List(values.collect()));
    }
    let (order, groups) =
        (if is_by_size { CoalitionOrder::BySize } else { CoalitionOrder::Binary }, owners.map(groups_of));
    Finding::of(py, game, listener, move |game, task| {
        let table = match &groups {
            Some(groups) => CoalitionTable::from_groups(game.plain()?, &groups.owners, &task.control)?,
            None => CoalitionTable::from_game(game.plain()?, &task.control)?,
        };
        Failure::unless_room_for(1 << table.player_count(), 2 * size_of::<Value>() as u64, "values")?;
        described(move |game, answer, _| match &groups {
            Some(groups) => list(&table, order, &Groups::of(groups, game), answer),
            None => list(&table, order, game, answer),
        })
    })
}
