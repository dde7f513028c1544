//! The pairs that form: their table, and what is said of them.

use mg_graph::text::counted;
use mg_graph::{Amount, Edge, Game, Meaning, Player, SignedGame};
use mg_matching::{Matching, Objective};

use super::meaning::{pair_count, ranks_won, transplant};
use super::sides::Room;
use super::{Answer, Format, Names, Value};
use crate::key::Key;

/// A pair that forms, with its first player first.
pub(crate) struct Pair {
    pub edge: Edge,
    pub ends: [Player; 2],
    /// What each gets of it, where a player may have several partners.
    pub shares: Option<Box<[Amount; 2]>>,
    /// What it trades, under quantities.
    pub units: Option<Box<Amount>>,
}

impl Pair {
    pub(crate) fn new(game: &SignedGame, edge: Edge) -> Self {
        Self { edge, ends: game.pair(edge), shares: None, units: None }
    }

    /// These edges in the order of their first players.
    fn all(game: &SignedGame, edges: &[Edge]) -> Vec<Self> {
        in_order(edges.iter().map(|&edge| Self::new(game, edge)).collect())
    }

    /// What it earns or costs in all.
    pub(crate) fn total(&self, game: &SignedGame) -> Amount {
        self.units.iter().fold(game.given().weight(self.edge.index()), |weight, units| weight * &**units)
    }
}

fn in_order(mut pairs: Vec<Pair>) -> Vec<Pair> {
    pairs.sort_unstable_by_key(|pair| (pair.ends[0].index() as u64) << 32 | pair.ends[1].index() as u64);
    pairs
}

impl Answer {
    /// Adds the pairs that form, as the key `pairs` and as a table.
    pub(crate) fn pairs(&mut self, title: &str, game: &impl AsRef<SignedGame>, edges: &[Edge]) {
        let (game, pairs) = (game.as_ref(), Pair::all(game.as_ref(), edges));
        self.table(title, ["u", "v", "weight"], pairs.iter().map(|pair| pair_cells(game, pair.edge)));
        self.formed(game, pairs);
    }

    /// The same where all have units, which are also the key `units`, or shares, which are also `payments`, or both.
    pub(crate) fn pairs_with(
        &mut self,
        game: &SignedGame,
        pairs: Vec<Pair>,
        [has_units, has_shares]: [bool; 2],
    ) {
        let pairs = in_order(pairs);
        let units = |pair: &Pair| pair.units.as_deref().map(Value::from);
        let shares =
            |pair: &Pair| Vec::from_iter(pair.shares.iter().flat_map(|both| both.iter().map(Value::from)));
        let rows = pairs.iter().map(|it| {
            Vec::from_iter(pair_cells(game, it.edge).into_iter().chain(units(it)).chain(shares(it)))
        });
        let columns = [
            ("u", true),
            ("v", true),
            ("weight", true),
            ("units", has_units),
            ("share_u", has_shares),
            ("share_v", has_shares),
        ];
        let title = if has_shares { "Pairs and their shares" } else { "Pairs" };
        self.add_table(
            title.into(),
            columns.iter().filter(|it| it.1).map(|it| it.0.into()).collect(),
            true,
            rows,
        );
        let is_json = self.format == Format::Json;
        let of_units = (is_json && has_units).then(|| (Key::Units, pairs.iter().filter_map(units).collect()));
        let payments = (is_json && has_shares)
            .then(|| (Key::Payments, pairs.iter().map(shares).map(Value::List).collect()));
        self.formed(game, pairs);
        of_units.into_iter().chain(payments).for_each(|(key, values)| self.key(key, Value::List(values)));
    }

    /// Says that the table just added is of these pairs, and that the sentences so far are about them.
    fn formed(&mut self, game: &SignedGame, pairs: Vec<Pair>) {
        self.key_with(Key::Pairs, || Value::pairs(game, pairs.iter().map(|pair| pair.edge)));
        if let (Meaning::Exchanges(donors), Some(table)) = (&game.wording().meaning, self.tables.last_mut())
            && self.format != Format::Csv
        {
            for (end, key) in ["one_transplant", "the_other"].into_iter().enumerate() {
                let way = |at: usize| [end, 1 - end].map(|end| game.name_of(pairs[at].ends[end]));
                table.insert(table.columns.len(), key, |at| Value::Text(transplant(donors, way(at))));
            }
        }
        (self.formed, self.opening) = (Some(pairs), self.verdict.len());
    }

    /// Adds to the table of the pairs that form, which was added last, the groups of their players.
    pub(crate) fn add_owners(&mut self, groups: &impl Names, owners: &[usize]) {
        if let (Some(pairs), Some(table)) = (&self.formed, self.tables.last_mut())
            && self.format != Format::Csv
        {
            for (end, key) in ["group_u", "group_v"].into_iter().enumerate() {
                let owner = |at: usize| Player::new(owners[pairs[at].ends[end].index()]);
                table.insert(table.columns.len(), key, |at| groups.value(owner(at)));
            }
        }
    }

    /// Like [`pairs`](Self::pairs) where weights play no part, with the groups of the players.
    pub(crate) fn owned_pairs(
        &mut self,
        game: &SignedGame,
        edges: &[Edge],
        groups: &impl Names,
        owners: &[usize],
    ) {
        let pairs = Pair::all(game, edges);
        self.table("Pairs", ["u", "v"], pairs.iter().map(|pair| pair.ends.map(|end| game.value(end))));
        self.formed(game, pairs);
        self.add_owners(groups, owners);
    }

    /// Gives the value of the game, and says how many pair up.
    pub(crate) fn best_pairing(&mut self, game: &Game, matching: &Matching) {
        let (count, worth) = (matching.pairs().len(), game.worth(matching.value()));
        self.key(Key::Value, &worth);
        if self.format == Format::Json {
            return;
        }
        let (value, pairs) = (self.show(&worth), pair_count(game.as_ref(), count));
        let (single, is_market) = (game.player_count() - 2 * count, game.as_ref().market().is_some());
        let full_side = match single {
            _ if !is_market || count == 0 => None,
            0 => Some("Everyone is matched.".to_owned()),
            _ => Room::of(game.as_ref(), matching.edges(), None).full_side(),
        };
        let (earns, best) = (self.either("earns", "costs"), self.best_total());
        self.say(match count {
            0 if game.options().is_some() => {
                format!(
                    "No pair {} than its players do alone, so {best} is {value}.",
                    self.either("earns more", "costs less")
                )
            }
            0 => "No pair can earn anything, so the highest total is 0.".to_owned(),
            _ if single == 0 || full_side.is_some() => {
                format!("The best pairing {earns} {value}, {best}, in {pairs}.")
            }
            _ => format!(
                "The best pairing {earns} {value}, {best}, in {pairs}, and leaves {} single.",
                counted(single, "player")
            ),
        });
        self.verdict
            .extend(self.headings.are_costs.then(|| ranks_won(game.as_ref(), matching.edges())).flatten());
        self.verdict.extend(full_side);
        if count > 0 {
            self.options_within(
                game.as_ref(),
                &worth,
                matching.edges().iter().map(|&it| Pair::new(game.as_ref(), it)),
            );
        }
        self.more_exchanges(game.as_ref(), count);
    }

    /// Gives the value under an objective or capacities, and says who has room left.
    pub(crate) fn best_within(
        &mut self,
        objective: Objective,
        game: &SignedGame,
        edges: &[Edge],
        capacities: Option<&[usize]>,
        worth: Amount,
    ) {
        self.key(Key::Value, &worth);
        if self.format() == Format::Json {
            return;
        }
        let (value, pairs, room) =
            (self.show(&worth), pair_count(game, edges.len()), Room::of(game, edges, capacities));
        let (is_counted, earns, best) =
            (objective.wants_most_pairs(), self.either("earns", "costs"), self.best_total());
        let ranks = objective.minimizes().then(|| ranks_won(game, edges)).flatten();
        self.say(match is_counted {
            true if ranks.is_some() && game.options().is_none() => {
                format!("The ranks of the best pairing add up to {value}, {best} for {pairs}.")
            }
            true => {
                format!(
                    "The {} pairing {earns} {value}, {best} for {pairs}.",
                    self.either("best", "cheapest")
                )
            }
            false => format!("The best pairing within the capacities {earns} {value}, {best}, in {pairs}."),
        });
        self.verdict.extend(ranks);
        self.verdict.extend(room.full_side().or(match capacities {
            None if room.is_full() => Some("Everyone is matched.".to_owned()),
            None if objective.count().is_some() => None,
            None => Some(format!("Not everyone can be matched: there is room for {pairs} at most.")),
            Some(_) if room.is_full() => Some(format!(
                "Every place{} is filled.",
                room.whose_places().map_or_else(String::new, |it| format!(" {it}"))
            )),
            Some(_) if !is_counted || objective.count().is_some() => None,
            Some(_) => Some(format!("Within the capacities there is room for {pairs} at most.")),
        }));
        self.options_within(game, &worth, edges.iter().map(|&edge| Pair::new(game, edge)));
        self.verdict.extend(room.named());
    }

    /// Says how much of a value is not from these pairs, if any is.
    pub(crate) fn options_within(
        &mut self,
        game: &SignedGame,
        worth: &Amount,
        pairs: impl Iterator<Item = Pair>,
    ) {
        let rest = game.options().map(|_| worth - pairs.map(|pair| pair.total(game)).sum::<Amount>());
        if let Some(rest) = rest.filter(|rest| !rest.is_zero()) {
            self.say(format!("That includes {} from outside options.", self.show(&rest)));
        }
    }
}

/// The columns `u`, `v` and `weight`.
pub(crate) fn pair_cells(game: &SignedGame, edge: Edge) -> [Value; 3] {
    let [u, v] = game.pair(edge).map(|end| game.value(end));
    [u, v, game.given().weight(edge.index()).into()]
}
