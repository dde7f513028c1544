//! A game as one objective sees it, which is matched once for all its questions.

use std::sync::{Arc, OnceLock};

use mg_graph::io::{self, Collected, Format, Groups};
use mg_graph::{Amount, Player, Side, SignedGame};
use mg_matching::Objective;
use mg_results::internal::{Sides, Subject, Value, claimed_command, picture, verdict};
use mg_results::{Command, ReportFormat};
use mg_solutions::{Allocation, Analysis};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::failure::Failure;
use crate::numbers::amounts;
use crate::tree::Tree;
use crate::work::{self, Listener, Task};

#[pyclass(frozen, from_py_object, module = "mgame._native")]
#[derive(Clone)]
pub struct Game(Arc<(Kind, OnceLock<Analysis<'static>>)>);

pub enum Kind {
    Plain(mg_graph::Game),
    Signed(SignedGame),
}

/// The names of the groups, and each player's place among them.
pub type Owners = (Vec<String>, Vec<usize>);

/// Whether each player is on the first side, and whether that side is known to buy.
pub type Market = (Vec<bool>, bool);

pub fn groups_of((names, owners): Owners) -> Groups {
    Groups::new(names, owners)
}

/// The objective of the form of `matching` that has this name in a certificate.
pub fn objective_named(name: &str) -> PyResult<Objective> {
    Ok(command_named(name)?.objective().unwrap_or(Objective::Heaviest))
}

pub fn command_named(name: &str) -> PyResult<Command> {
    let command = Command::ALL.iter().copied().find(|command| command.name() == name);
    command.ok_or_else(|| {
        let known = Vec::from_iter(Command::ALL.iter().map(|command| command.name())).join(", ");
        PyValueError::new_err(format!("no command {name:?} has proofs; choose from {known}"))
    })
}

impl Kind {
    pub fn signed(&self) -> &SignedGame {
        match self {
            Self::Plain(game) => game.as_ref(),
            Self::Signed(game) => game,
        }
    }

    pub fn surplus(&self, options: Vec<Amount>) -> Result<Self, Failure> {
        Ok(match self {
            Self::Plain(game) => Self::Plain(game.surplus(options)?),
            Self::Signed(game) => Self::Signed(game.surplus(options)?),
        })
    }

    /// The same with its weights as they were given, if it has outside options.
    fn without_options(&self) -> Result<Option<Self>, Failure> {
        self.signed()
            .outside_options()
            .map(|options| self.surplus(vec![Amount::ZERO; options.len()]))
            .transpose()
    }
}

impl From<Kind> for Game {
    fn from(kind: Kind) -> Self {
        Self(Arc::new((kind, OnceLock::new())))
    }
}

impl Game {
    pub fn signed(&self) -> &SignedGame {
        self.0.0.signed()
    }

    pub fn plain(&self) -> Result<&mg_graph::Game, Failure> {
        match &self.0.0 {
            Kind::Plain(game) => Ok(game),
            Kind::Signed(_) => Err(Failure::refused(
                "a game of costs has only matching(); for all else, give what each pair earns or saves, without costs=True",
            )),
        }
    }

    pub fn analysis(&self, task: &Task) -> Result<&Analysis<'static>, Failure> {
        let game = self.plain()?;
        Ok(self.0.1.get_or_init(|| {
            task.begin("matching");
            Analysis::owning(game.clone())
        }))
    }
}

#[pymethods]
impl Game {
    #[getter]
    fn player_count(&self) -> usize {
        self.signed().network().player_count()
    }

    #[getter]
    fn edge_count(&self) -> usize {
        self.signed().network().edge_count()
    }

    #[getter]
    fn has_negative_option(&self) -> bool {
        self.signed().outside_options().unwrap_or_default().iter().any(Amount::is_negative)
    }

    /// In player order, or empty.
    fn outside_options(&self) -> Tree {
        Value::List(self.signed().outside_options().unwrap_or_default().iter().map(Value::from).collect())
            .into()
    }

    fn market(&self, py: Python) -> Option<Market> {
        let sides = py.detach(|| Sides::of(self.plain().ok()?))?;
        Some((sides.of_players.iter().map(|&side| side == Side::Left).collect(), sides.buyers_come_first))
    }

    fn names(&self) -> Vec<&str> {
        (0..self.player_count()).map(|player| self.signed().name(player)).collect()
    }

    /// The columns `u`, `v` and `weight`, with the weights as they were given.
    fn edges(&self) -> Tree {
        let (game, network) = (self.signed(), self.signed().given());
        let column =
            |cell: &dyn Fn(usize) -> Value| Value::List((0..network.edge_count()).map(cell).collect());
        let [u, v] = [0, 1].map(|end| column(&|edge| game.name(network.ends(edge)[end]).into()));
        Value::object([("u", u), ("v", v), ("weight", column(&|edge| network.weight(edge).into()))]).into()
    }

    fn surplus(&self, py: Python, options: Vec<Bound<PyAny>>) -> PyResult<Self> {
        let ((options, notation), game) =
            (amounts(&options, "outside option", |at| self.signed().name(at))?, self.clone());
        work::run(py, None, move |_| {
            Ok(match game.0.0.surplus(options)? {
                Kind::Plain(game) => Kind::Plain(game.noting(notation)),
                Kind::Signed(game) => Kind::Signed(game.noting(notation)),
            }
            .into())
        })
    }

    /// The players keep their outside options.
    fn subgame(&self, py: Python, players: Vec<usize>) -> PyResult<Self> {
        let whole = self.clone();
        work::run(py, None, move |_| {
            let (given, members) = (whole.0.0.without_options()?, players.iter().map(|&at| Player::new(at)));
            let part = match given.as_ref().unwrap_or(&whole.0.0) {
                Kind::Plain(game) => Kind::Plain(game.subgame(members)),
                Kind::Signed(game) => Kind::Signed(game.subgame(members)),
            };
            Ok(match whole.signed().outside_options() {
                Some(options) => part.surplus(players.iter().map(|&at| options[at].clone()).collect())?,
                None => part,
            }
            .into())
        })
    }

    /// The game as a file in this format, or else in that of this name.
    fn written(&self, py: Python, name: String, format: Option<String>) -> PyResult<Vec<u8>> {
        let game = self.clone();
        work::run(py, None, move |task| {
            let format = match format {
                Some(format) => format.parse()?,
                None => Format::from_path(&name).filter(|&format| format != Format::EdgeList).ok_or_else(|| {
                    Failure::refused(format!("the name {name:?} tells no format that is written; end it in .csv, or give format="))
                })?,
            };
            let (given, mut bytes) = (game.0.0.without_options()?, Vec::new());
            given
                .iter()
                .for_each(|_| task.note("the file holds the weights as given, and no outside options"));
            match given.as_ref().unwrap_or(&game.0.0) {
                Kind::Plain(game) => io::write(game, format, &mut bytes)?,
                Kind::Signed(game) => {
                    let costs = Collected { signed: game.clone(), sides: None, buyers_come_first: false };
                    io::write_signed(costs, true, format, &mut bytes)?
                }
            }
            Ok(bytes)
        })
    }

    fn report(&self, py: Python, format: &str, title: String, listener: Listener) -> PyResult<String> {
        let format = match format {
            "html" | "htm" => ReportFormat::Html,
            "svg" => ReportFormat::Svg,
            "dot" | "gv" => ReportFormat::Dot,
            _ => {
                return Err(PyValueError::new_err(format!(
                    "a report is html, svg or dot, and not {format:?}"
                )));
            }
        };
        let game = self.clone();
        work::run(py, listener, move |task| {
            Ok(mg_results::report(game.analysis(task)?, format, &title, &task.control)?)
        })
    }

    /// The report's picture, with the `allocation` of these keys if they have one.
    fn picture(&self, py: Python, keys: Tree) -> PyResult<String> {
        let game = self.clone();
        work::run(py, None, move |task| {
            let (analysis, payoffs) = (game.analysis(task)?, keys.amounts("allocation")?);
            let split = payoffs.map(|payoffs| Allocation::from(payoffs).less_options(analysis.game()));
            Ok(picture(analysis, split.as_ref(), &task.control)?)
        })
    }

    /// The command that is proven, the reason, and the keys left unchecked.
    fn verify(
        &self,
        py: Python,
        result: PyBackedBytes,
        name: String,
        capacities: Option<Vec<usize>>,
        owners: Option<Owners>,
        expected: Option<&str>,
    ) -> PyResult<(Option<&'static str>, String, Vec<String>)> {
        let (game, groups, expected) =
            (self.clone(), owners.map(groups_of), expected.map(command_named).transpose()?);
        work::run(py, None, move |_| {
            let subject = Subject {
                signed: game.signed(),
                game: game.plain().ok(),
                capacities: capacities.as_deref(),
                groups: groups.as_ref(),
            };
            let found =
                expected.into_iter().fold(verdict(subject, &*result, &name)?, mg_results::Verdict::expecting);
            Ok((found.command().map(Command::name), found.reason().to_owned(), found.unchecked().to_vec()))
        })
    }

    /// The command that a stored result claims to be of, which says how to see its game.
    #[staticmethod]
    fn claimed_command(py: Python, result: &[u8]) -> Option<&'static str> {
        py.detach(|| claimed_command(result)).map(Command::name)
    }
}
