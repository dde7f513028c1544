//! The problems: which algorithms each has, how one is timed, and how its answer is proven.

use std::fmt::{self, Display};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Duration;

use crate::{families, flows};
use anyhow::{Result, ensure};
use mg_graph::{Amount, Game, io};
use mg_lp::Backend;
use mg_matching::{
    ASSIGNMENT_ALGORITHMS, FLOAT_ASSIGNMENT_ALGORITHMS, HALF_MATCHING_ALGORITHMS, MATCHING_ALGORITHMS,
    Objective, PAIRING_ALGORITHMS,
};
use mg_solutions::{
    Allocation, BLOCKING_VALUE_ALGORITHMS, CoalitionTable, Control, Engine, Error, FLOW_ALGORITHMS,
    FlowProblem, NUCLEOLUS_ALGORITHMS, Nucleolus, verify,
};
use serde::{Deserialize, Serialize};

use super::entrant::Entrant;
use super::instance::{Source, read_options};
use super::measurement::{Measurement, Outcome, timed};
use super::{points, range_check, rounds, terms};

const SEARCH_TIME: Duration = Duration::from_secs(20);

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Problem {
    Read,
    Matching,
    /// The default matching of a full market, which the peers get as a matrix.
    MarketMatching,
    /// The least cost among the matchings with the most pairs.
    PerfectMatching,
    /// The least cost of 98% of those pairs.
    SomePairs,
    /// The least cost in a market of one to three, without minimums.
    Places,
    /// The same with a minimum of one.
    Minimums,
    /// The least cost of moving float masses over a matrix.
    Quantities,
    /// The least cost of the most pairs of points, none of which are listed.
    Points,
    /// The same for a market whose costs are a borrowed matrix.
    PointsAsMatrix,
    HalfMatching,
    Assignment,
    FloatAssignment,
    SparseAssignment,
    /// Minimum-cost flow.
    Flow,
    /// A linear program, by microlp unless another back end is named.
    Lp,
    /// Stable payments under capacities.
    Fixtures,
    Nucleolus,
    BlockingValue,
    Ranges,
    BlockingPairs,
    Nucleon,
    /// The nucleolus and the Shapley value of 15 groups, which own the players by turns.
    Groups15,
    /// The same for 20 groups.
    Groups20,
    /// The fair matching of 15 groups, for given targets.
    Targets15,
    /// The same for 1,000 groups.
    Targets1000,
    /// The fair matching of 20 groups under the Shapley value.
    Round20,
    /// 24 such rounds of 15 groups, with credits.
    Study,
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(clap::ValueEnum::to_possible_value(self).ok_or(fmt::Error)?.get_name())
    }
}

/// The entrant's algorithm if it is of this kind, and otherwise the first of the registry.
macro_rules! entered {
    ($entrant:expr, $kind:ident($($inside:pat),*) => $algorithm:ident, $registry:expr) => {
        if let Some(Entrant::$kind($($inside),*)) = $entrant { $algorithm } else { $registry[0] }
    };
}

fn control_with(entrant: Option<Entrant>) -> Control {
    if let Some(Entrant::Engine(engine)) = entrant {
        Control::default().with(engine)
    } else {
        Control::default()
    }
}

impl Problem {
    /// Times an entrant, or else the default. It is an error if its answer fails the checker.
    pub fn measure(self, entrant: Option<Entrant>, source: &Source) -> Result<Outcome> {
        match self {
            Self::Read => read(source),
            Self::Assignment => {
                let matrix = source.matrix(families::matrix)?;
                timed(
                    || {
                        entered!(entrant, Assignment(it) => it, ASSIGNMENT_ALGORITHMS)
                            .solve(&matrix)
                            .map(with_cover)
                    },
                    |found, measurement| {
                        measurement.value = Some(found.value().to_string());
                        Ok(found.check(&matrix)?)
                    },
                )
            }
            Self::FloatAssignment => {
                let costs = source.matrix(families::costs)?;
                let algorithm = entered!(entrant, FloatAssignment(it) => it, FLOAT_ASSIGNMENT_ALGORITHMS);
                timed(
                    || algorithm.solve(&costs, Objective::LightestOfMostPairs).map(with_cover),
                    |found, measurement| {
                        measurement.digest = digest(found.value());
                        Ok(found.check(&costs)?)
                    },
                )
            }
            Self::PerfectMatching => {
                let network = source.network()?;
                timed(
                    || {
                        entered!(entrant, Pairing(it) => it, PAIRING_ALGORITHMS)
                            .solve(&network, Objective::LightestOfMostPairs)
                    },
                    |found, measurement| {
                        measurement.value = Some(found.value().to_string());
                        Ok(found.check(&network)?)
                    },
                )
            }
            Self::SomePairs => terms::some_pairs(source),
            Self::Places | Self::Minimums => {
                terms::places(source, usize::from(self == Self::Minimums), &control_with(entrant))
            }
            Self::Quantities => terms::quantities(source, &control_with(entrant)),
            Self::Points => points::of_points(&source.cloud()?, &control_with(entrant)),
            Self::PointsAsMatrix => points::of_matrix(&source.cloud()?, &control_with(entrant)),
            Self::SparseAssignment => sparse_assignment(source),
            Self::Flow => {
                let flows::Instance { supply, pipes } = source.flow()?;
                let problem =
                    FlowProblem::cold(&supply, pipes.iter().map(|it| (it.ends, it.cost, it.capacity)));
                let algorithm = entered!(entrant, Engine(Engine::Flow(it)) => it, FLOW_ALGORITHMS);
                timed(
                    || algorithm.solve(&problem, &Control::default()),
                    |flow, measurement| {
                        let costs =
                            problem.arcs.iter().zip(&flow.carried).map(|(arc, amount)| &arc.cost * amount);
                        measurement.value = Some(costs.sum::<Amount>().to_string());
                        problem.check(&flow).map_err(anyhow::Error::msg)
                    },
                )
            }
            Self::Lp => {
                let (model, backend) =
                    (source.program()?, entered!(entrant, Lp(_, it) => it, [Backend::Auto]));
                timed(
                    || model.clone().solve_with(backend),
                    |found, measurement| {
                        mg_lp::check(&model, &found)?;
                        measurement.value = found.optimum().map(|best| best.objective.to_string());
                        Ok(())
                    },
                )
            }
            Self::Fixtures => fixtures(source, &control_with(entrant)),
            Self::MarketMatching => {
                self.measure_on(entrant, &Game::from_market(&source.matrix(families::matrix)?)?)
            }
            _ => self.measure_on(entrant, &source.game()?),
        }
    }

    fn measure_on(self, entrant: Option<Entrant>, game: &Game) -> Result<Outcome> {
        let control = control_with(entrant);
        match self {
            Self::Matching | Self::MarketMatching => timed(
                || entered!(entrant, Engine(Engine::Matching(it)) => it, MATCHING_ALGORITHMS).solve(game),
                |found, measurement| {
                    measurement.value = Some(found.value().to_string());
                    Ok(found.check(game)?)
                },
            ),
            Self::HalfMatching => timed(
                || {
                    entered!(entrant, Engine(Engine::HalfMatching(it)) => it, HALF_MATCHING_ALGORITHMS)
                        .solve(game)
                },
                |found, measurement| {
                    measurement.digest = digest(found.value());
                    Ok(found.check(game)?)
                },
            ),
            Self::Nucleolus if !matches!(entrant, Some(Entrant::Nucleolus(_))) => timed(
                || mg_solutions::Analysis::new(game).nucleolus(&control),
                |found, measurement| prove_nucleolus(game, found.allocation(), &found, measurement),
            ),
            Self::Nucleolus => timed(
                || entered!(entrant, Nucleolus(it) => it, NUCLEOLUS_ALGORITHMS).solve(game, &control),
                |found, measurement| {
                    prove_nucleolus(game, &found, &mg_solutions::nucleolus(game), measurement)
                },
            ),
            Self::Ranges => timed(
                || match mg_solutions::Analysis::new(game).ranges(&control) {
                    Err(Error::EmptyCore) => Ok(None),
                    found => found.map(Some),
                },
                |found, measurement| {
                    measurement.note = found.is_none().then(|| "empty core".to_owned());
                    range_check::check(game, found.as_ref())
                },
            ),
            Self::BlockingValue => timed(
                || {
                    entered!(entrant, BlockingValue(it) => it, BLOCKING_VALUE_ALGORITHMS)
                        .solve(game, &control)
                },
                |found, measurement| {
                    (measurement.value, measurement.digest) =
                        (Some(found.matching().value().to_string()), digest(found.total()));
                    Ok(found.check(game)?)
                },
            ),
            Self::BlockingPairs => {
                let search = || {
                    anyhow::Ok(mg_solutions::blocking_pairs(
                        game,
                        &Control::default().time_limit(SEARCH_TIME),
                    ))
                };
                timed(search, |found, measurement| {
                    let audit = mg_solutions::audit(game, found.allocation())?;
                    measurement.note =
                        Some(format!("best {}, at least {}", found.count(), found.lower_bound()));
                    ensure!(
                        audit.is_imputation && audit.blocking_pairs == found.shortfalls(),
                        "the split does not attain its count"
                    );
                    Ok(())
                })
            }
            Self::Nucleon => timed(
                || mg_solutions::nucleon(game),
                |found, _| {
                    ensure!(mg_solutions::audit(game, &found)?.is_imputation, "the nucleon is no imputation");
                    Ok(())
                },
            ),
            Self::Groups15 => groups(game, 15),
            Self::Groups20 => groups(game, 20),
            Self::Targets15 | Self::Targets1000 => {
                let count = if self == Self::Targets15 { 15 } else { 1_000 };
                let (owners, targets) = (rounds::owners(game, count), rounds::targets(game, count));
                timed(
                    || mg_solutions::fair_matching(game, &owners, &targets, &control),
                    |found, _| Ok(found.check(game)?),
                )
            }
            Self::Round20 => timed(
                || rounds::round(game, &rounds::owners(game, 20), vec![Amount::ZERO; 20]),
                |found, _| Ok(found.check(game)?),
            ),
            Self::Study => timed(
                || rounds::study(game),
                |rounds, _| Ok(rounds.iter().try_for_each(|(pool, found)| found.check(pool))?),
            ),
            _ => unreachable!("it takes no game, or more than a game"),
        }
    }
}

fn prove_nucleolus(
    game: &Game,
    found: &Allocation,
    evidence: &Nucleolus,
    measurement: &mut Measurement,
) -> Result<()> {
    (measurement.value, measurement.digest) = (Some(evidence.matching().value().to_string()), digest(found));
    measurement.note =
        evidence.tightness().map(|tightness| format!("empty core, t = {:.3}", tightness.degree));
    Ok(verify::nucleolus(game, evidence.matching(), found, evidence.tightness(), evidence.budget())?)
}

fn sparse_assignment(source: &Source) -> Result<Outcome> {
    let (pattern, cells) = source.matrix(families::sparse)?;
    let costs = mg_matching::Costs::sparse(pattern, &cells)?;
    timed(
        || mg_matching::assign(&costs, mg_matching::Aim::LOWEST).map(with_cover),
        |found, _| Ok(found.check_against(&costs)?),
    )
}

/// Times include the duals, which are only made on demand.
fn with_cover(found: mg_matching::Assignment) -> mg_matching::Assignment {
    found.row_cover();
    found
}

fn digest(answer: &impl Hash) -> Option<u64> {
    let mut hasher = DefaultHasher::new();
    answer.hash(&mut hasher);
    Some(hasher.finish())
}

/// The value is given as the cost of a flow, and only for a market, where the peers solve the same problem.
fn fixtures(source: &Source, control: &Control) -> Result<Outcome> {
    let game = &source.game()?;
    let capacities = source.capacities(game);
    timed(
        || mg_solutions::stable_fixtures(game, &capacities, control),
        |found, measurement| {
            measurement.value = game.bipartition().map(|_| (-found.b_matching().value()).to_string());
            measurement.note = found.payments().is_none().then(|| "nothing is stable".to_owned());
            Ok(found.check(game)?)
        },
    )
}

fn groups(game: &Game, count: usize) -> Result<Outcome> {
    let (owners, control) = (rounds::owners(game, count), Control::default());
    let solve = || {
        let table = CoalitionTable::from_groups(game, &owners, &control)?;
        anyhow::Ok([table.nucleolus(&control)?, table.shapley()])
    };
    timed(solve, |splits, _| {
        let value = mg_matching::matching(game).value().clone();
        ensure!(
            splits.iter().all(|split| split.total() == value),
            "a split does not add up to the value of the game"
        );
        Ok(())
    })
}

/// A family's game is read back from CSV.
fn read(source: &Source) -> Result<Outcome> {
    let written = tempfile::Builder::new().suffix(".csv").tempfile()?;
    let path = match source {
        Source::File(path) => path.as_path(),
        Source::Family(..) => {
            io::write(&source.game()?, io::Format::Csv, written.as_file()).map(|()| written.path())?
        }
    };
    let megabytes = path.metadata()?.len() as f64 / 1e6;
    timed(
        || io::read_path(path, &read_options()),
        |loaded, measurement| {
            measurement.note =
                Some(format!("{megabytes:.1} MB at {:.0} MB/s", megabytes / measurement.seconds));
            ensure!(loaded.game == source.game()?, "the game that was read is not the one that was written");
            Ok(())
        },
    )
}
