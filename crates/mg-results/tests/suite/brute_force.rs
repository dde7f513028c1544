//! Whether a result is true, decided from every coalition and with no look at its evidence.

use mg_graph::{Amount, Edge, Game};
use mg_solutions::{BLOCKING_VALUE_ALGORITHMS, CoalitionOrder, CoalitionTable, Control};
use serde_json::Value;

pub struct Truth<'a> {
    game: &'a Game,
    table: CoalitionTable,
    fractional_value: Amount,
    epsilon: Amount,
    nucleolus: Vec<Amount>,
    blocking_value: Amount,
}

fn amount(value: &Value) -> Option<Amount> {
    value.as_str()?.parse().ok()
}

impl<'a> Truth<'a> {
    pub fn of(game: &'a Game) -> Self {
        let control = &Control::default();
        let table = CoalitionTable::from_game(game, control).unwrap();
        let by_lp = BLOCKING_VALUE_ALGORITHMS.iter().find(|algorithm| algorithm.name() == "lp").unwrap();
        let weight_of = |choice: usize| {
            let halves = |edge: Edge| choice / 3usize.pow(edge.index() as u32) % 3;
            weigh(game, game.edges().map(|edge| (edge, halves(edge))))
        };
        Self {
            game,
            fractional_value: (0..3usize.pow(game.edge_count() as u32)).filter_map(weight_of).max().unwrap(),
            epsilon: table.least_core(control).unwrap().epsilon().clone(),
            nucleolus: table.nucleolus(control).unwrap().into(),
            blocking_value: by_lp.solve(game, control).unwrap().total().clone(),
            table,
        }
    }

    /// The least excess of any coalition other than nobody and everybody.
    pub fn least_excess(&self, payoffs: &[Amount]) -> Amount {
        let proper = self
            .table
            .values(CoalitionOrder::Binary)
            .filter(|(set, _)| set.players().count() < payoffs.len());
        let excesses =
            proper.map(|(set, value)| set.players().map(|u| &payoffs[u.index()]).sum::<Amount>() - value);
        excesses.min().unwrap_or_default()
    }

    /// What the blocking pairs lack in all.
    pub fn lack(&self, payoffs: &[Amount]) -> Amount {
        let paid = |edge| self.game.ends(edge).iter().map(|end| &payoffs[end.index()]).sum::<Amount>();
        self.game.edges().map(|edge| self.game.weight(edge) - paid(edge)).filter(Amount::is_positive).sum()
    }

    /// The first key that says something false. The forger writes no key of a user's own.
    pub fn first_lie<'r>(&self, result: &'r Value) -> Option<&'r String> {
        result.as_object().unwrap().keys().find(|key| self.holds(key, result) != Some(true))
    }

    fn holds(&self, key: &str, result: &Value) -> Option<bool> {
        let (stated, value, is_empty) = (&result[key], self.table.value(), self.epsilon.is_negative());
        let gap = &self.fractional_value - &value;
        Some(match key {
            "format_version" => stated == 1,
            "certificate" => result["allocation"].is_object() || self.needs_no_split(result)?,
            "players" => stated == self.game.player_count(),
            "edges" => stated == self.game.edge_count(),
            "value" => amount(stated)? == value,
            "fractional_value" => amount(stated)? == self.fractional_value,
            "core_empty" => stated == is_empty,
            "stable" => stated == !is_empty,
            "epsilon" => amount(stated)? == self.epsilon,
            "subsidy" => amount(stated)? == gap,
            "blocking_value" => amount(stated)? == self.blocking_value,
            "perfect" => stated == (2 * result["pairs"].as_array()?.len() == self.game.player_count()),
            "pairs" => weigh(self.game, self.edges(stated, 2)?.into_iter())? == value,
            "witness" => {
                let used = [self.edges(&stated["pairs"], 2)?, self.edges(&stated["half_pairs"], 1)?].concat();
                is_empty
                    && amount(&stated["gap"])? == gap
                    && weigh(self.game, used.into_iter())? == self.fractional_value
            }
            "subsidies" => {
                let (payoffs, subsidies) = (self.amounts(&result["allocation"])?, self.amounts(stated)?);
                let paid: Vec<_> =
                    payoffs.iter().zip(&subsidies).map(|(payoff, subsidy)| payoff + subsidy).collect();
                subsidies.iter().sum::<Amount>() == gap && self.lack(&paid).is_zero()
            }
            "allocation" if stated.is_null() => self.needs_no_split(result)?,
            "allocation" => {
                let payoffs = self.amounts(stated)?;
                let is_as_claimed = match result["certificate"]["command"].as_str()? {
                    "core" | "stable" => !self.least_excess(&payoffs).is_negative(),
                    "least-core" => self.least_excess(&payoffs) == self.epsilon,
                    "solve" | "nucleolus" => payoffs == self.nucleolus,
                    "blocking-value" => self.lack(&payoffs) == self.blocking_value,
                    command => command == "subsidy" && result["subsidies"].is_object(),
                };
                is_as_claimed && payoffs.iter().sum::<Amount>() == value
            }
            _ => false,
        })
    }

    fn needs_no_split(&self, result: &Value) -> Option<bool> {
        let command = result["certificate"]["command"].as_str()?;
        Some(command == "matching" || matches!(command, "core" | "stable") && self.epsilon.is_negative())
    }

    /// One amount for each player, none of them negative.
    fn amounts(&self, object: &Value) -> Option<Vec<Amount>> {
        let of = |player| amount(&object[self.game.name(player)]).filter(|amount| !amount.is_negative());
        (object.as_object()?.len() == self.game.player_count())
            .then(|| self.game.players().map(of).collect())?
    }

    fn edges(&self, pairs: &Value, halves: usize) -> Option<Vec<(Edge, usize)>> {
        let player = |name: &Value| self.game.player(name.as_str()?);
        let edge = |pair: &Value| Some((self.game.edge(player(&pair[0])?, player(&pair[1])?)?, halves));
        pairs.as_array()?.iter().map(edge).collect()
    }
}

/// The weight of edges that are each used for so many halves, unless that overbooks a player.
fn weigh(game: &Game, used: impl Iterator<Item = (Edge, usize)> + Clone) -> Option<Amount> {
    let load = |player| {
        used.clone().filter(|(edge, _)| game.ends(*edge).contains(&player)).map(|it| it.1).sum::<usize>()
    };
    let weight =
        || used.clone().map(|(edge, halves)| game.weight(edge) * Amount::from(halves)).sum::<Amount>();
    game.players().all(|player| load(player) <= 2).then(|| weight() / Amount::from(2))
}
