//! An instance, whose players are numbers and names.

use mg_graph::io::Groups;
use mg_graph::{Amount, Edge, Player, Side, Sides};
use mg_matching::Objective;
use mg_results::{Command, Instance, Value, Verdict, verify};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::numbers::amounts;
use crate::tree::Tree;
use crate::wording::{Words, words_of};
use crate::words::{OBJECTIVES, chosen, objective_named};
use crate::work;

#[pyclass(frozen, from_py_object, module = "mgame._native")]
#[derive(Clone)]
pub struct Game(pub Instance<'static>);

/// The names of the groups, and each player's place among them.
pub type Owners = (Vec<String>, Vec<usize>);

/// Whether each player is on the first side, and the place in [`BUYERS`] of those who buy. Users' pickles hold this.
pub type Market = (Vec<bool>, usize);

const BUYERS: [Option<Side>; 3] = [None, Some(Side::Left), Some(Side::Right)];

pub fn number_of_buyers(buyers: Option<Side>) -> usize {
    BUYERS.iter().position(|&it| it == buyers).unwrap_or(0)
}

pub fn sides_of((are_first, buyers): Market) -> Sides {
    let of_players = are_first.into_iter().map(|is_first| if is_first { Side::Left } else { Side::Right });
    Sides { of_players: of_players.collect(), buyers: BUYERS[buyers] }
}

impl Game {
    /// With all the pairs of any points.
    pub fn listed(&self, py: Python) -> PyResult<Instance<'static>> {
        let instance = self.0.clone();
        work::run(py, None, move |_| Ok(instance.listed()?))
    }
}

#[pymethods]
impl Game {
    #[getter]
    fn player_count(&self) -> usize {
        self.0.game().network().player_count()
    }

    #[getter]
    fn edge_count(&self) -> usize {
        self.0.game().network().edge_count()
    }

    /// The metric or TSPLIB's rule, if it has points.
    #[getter]
    fn rule(&self) -> Option<&str> {
        self.0.points().map(|points| points.rule())
    }

    #[getter]
    fn holds_costs(&self) -> bool {
        self.0.objective().minimizes()
    }

    #[getter]
    fn needs_all_weights(&self) -> bool {
        self.0.needs_all_weights()
    }

    /// In player order, or empty.
    fn outside_options(&self) -> Tree {
        Value::List(self.0.game().outside_options().unwrap_or_default().iter().map(Value::from).collect())
            .into()
    }

    fn names(&self) -> Vec<&str> {
        (0..self.player_count()).map(|player| self.0.game().name(player)).collect()
    }

    /// The columns `u`, `v` and `weight`, with the weights as they were given.
    fn edges(&self, py: Python) -> PyResult<Tree> {
        let listed = self.listed(py)?;
        let (game, network) = (listed.game(), listed.game().given());
        let column =
            |cell: &dyn Fn(usize) -> Value| Value::List((0..network.edge_count()).map(cell).collect());
        let [u, v] =
            [0, 1].map(|end| column(&|edge| game.name(game.pair(Edge::new(edge))[end].index()).into()));
        Ok(Value::object([("u", u), ("v", v), ("weight", column(&|edge| network.weight(edge).into()))])
            .into())
    }

    fn surplus(&self, py: Python, options: Vec<Bound<PyAny>>) -> PyResult<Self> {
        let (options, notation) = amounts(&options, "outside option", |at| self.0.game().name(at))?;
        let instance = self.0.clone();
        work::run(py, None, move |_| Ok(Self(instance.with_outside_options(options, notation)?)))
    }

    fn subgame(&self, py: Python, players: Vec<usize>) -> PyResult<Self> {
        let whole = self.0.clone();
        work::run(py, None, move |_| Ok(Self(whole.subgame(players.into_iter().map(Player::new)))))
    }

    /// The same pairs under another objective, perhaps for a number of pairs or with minimums.
    #[pyo3(signature = (objective, count = None, minimums = None))]
    fn aimed(
        &self,
        py: Python,
        objective: &str,
        count: Option<usize>,
        minimums: Option<Vec<usize>>,
    ) -> PyResult<Self> {
        let objective = count.into_iter().fold(objective_named(objective)?, Objective::with_count);
        let instance = self.0.clone();
        work::run(py, None, move |_| {
            Ok(Self(instance.with_minimums(&minimums.unwrap_or_default()).under(objective)))
        })
    }

    fn with_quantities(&self, quantities: Vec<Bound<PyAny>>) -> PyResult<Self> {
        let (quantities, notation) = amounts(&quantities, "quantity", |at| self.0.game().name(at))?;
        if let Some(at) = quantities.iter().position(Amount::is_negative) {
            let name = self.0.game().name(at);
            return Err(PyValueError::new_err(format!(
                "the quantity of {name:?} is negative; give 0 or more"
            )));
        }
        Ok(Self(self.0.with_quantities(quantities, notation)))
    }

    /// The same game, which shares its matching, under these terms and with these notes on its reading.
    fn under(&self, capacities: Option<Vec<usize>>, owners: Option<Owners>, notes: Vec<String>) -> Self {
        let mut instance = self.0.clone();
        instance.notes = notes;
        instance.capacities = capacities.map(Into::into);
        instance.groups = owners.map(|(names, owners)| Groups::new(names, owners).into());
        Self(instance)
    }

    fn wording(&self) -> Words {
        words_of(self.0.game().wording())
    }

    /// For each player, whether it is on the first side, if it is a market.
    fn first_side(&self) -> Option<Vec<bool>> {
        self.0.game().market().map(|sides| sides.iter().map(|&side| side == Side::Left).collect())
    }

    /// The command that is proven, the reason, and the keys left unchecked.
    fn verify(
        &self,
        py: Python,
        result: PyBackedBytes,
        name: String,
        expected: Option<&str>,
    ) -> PyResult<(Option<&'static str>, String, Vec<String>)> {
        let commands = Command::ALL.iter().map(|&command| (command.name(), command));
        let (instance, expected) =
            (self.0.clone(), expected.map(|it| chosen("expect", it, commands)).transpose()?);
        work::run(py, None, move |_| {
            let found = expected.into_iter().fold(verify(instance, &*result, &name)?, Verdict::expecting);
            Ok((found.command().map(Command::name), found.reason().to_owned(), found.unchecked().to_vec()))
        })
    }

    /// The objective that a stored result claims, which says how to see its game.
    #[staticmethod]
    fn claimed_objective(py: Python, result: &[u8]) -> &'static str {
        let claimed = py.detach(|| mg_results::claimed_objective(result));
        let is_alike = |it: Objective| {
            (it.minimizes(), it.wants_most_pairs()) == (claimed.minimizes(), claimed.wants_most_pairs())
        };
        OBJECTIVES.iter().find(|it| is_alike(it.1)).unwrap_or(&OBJECTIVES[0]).0
    }
}
