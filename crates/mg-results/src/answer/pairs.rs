//! The pairs that form: their table, and what is said of them.

use mg_graph::text::counted;
use mg_graph::{Amount, Edge, Game, Meaning, Player, SignedGame};
use mg_matching::Matching;

use super::meaning::{pair_count, transplant};
use super::sides::Room;
use super::{Answer, Format, Names, Value};
use crate::key::Key;

/// A pair that forms, with its first player first.
pub(crate) struct Pair {
    pub edge: Edge,
    pub ends: [Player; 2],
    /// What each gets of it, where a player may have several partners.
    pub shares: Option<Box<[Amount; 2]>>,
}

impl Pair {
    /// These edges in the order of their first players. `shares` follow the edges, and have the earlier player's first.
    fn all(game: &SignedGame, edges: &[Edge], shares: Option<Vec<[Amount; 2]>>) -> Vec<Self> {
        let mut shares = shares.into_iter().flatten();
        let pair = |&edge: &Edge| {
            let ends = game.pair(edge);
            Self {
                edge,
                ends,
                shares: shares.next().map(|[a, b]| Box::new(if ends[0] < ends[1] { [a, b] } else { [b, a] })),
            }
        };
        let mut pairs = Vec::from_iter(edges.iter().map(pair));
        pairs.sort_unstable_by_key(|pair| (pair.ends[0].index() as u64) << 32 | pair.ends[1].index() as u64);
        pairs
    }
}

impl Answer {
    /// Adds the pairs that form, as the key `pairs` and as a table.
    pub(crate) fn pairs(&mut self, title: &str, game: &impl AsRef<SignedGame>, edges: &[Edge]) {
        let (game, pairs) = (game.as_ref(), Pair::all(game.as_ref(), edges, None));
        self.table(title, ["u", "v", "weight"], pairs.iter().map(|pair| pair_cells(game, pair.edge)));
        self.formed(game, pairs);
    }

    /// The same with their shares, which are also the key `payments`.
    pub(crate) fn paid_pairs(&mut self, game: &SignedGame, edges: &[Edge], shares: Vec<[Amount; 2]>) {
        let pairs = Pair::all(game, edges, Some(shares));
        let shares = |pair: &Pair| [0, 1].map(|end| Value::from(pair.shares.as_ref().map(|it| &it[end])));
        let rows = pairs.iter().map(|pair| {
            let ([u, v, weight], [of_u, of_v]) = (pair_cells(game, pair.edge), shares(pair));
            [u, v, weight, of_u, of_v]
        });
        self.table("Pairs and their shares", ["u", "v", "weight", "share_u", "share_v"], rows);
        let payments = (self.format == Format::Json)
            .then(|| Value::List(pairs.iter().map(|pair| Value::List(shares(pair).into())).collect()));
        self.formed(game, pairs);
        self.key_with(Key::Payments, || payments.into());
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
        let pairs = Pair::all(game, edges, None);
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
        self.say(match count {
            0 if game.options().is_some() => {
                format!("No pair earns more than its players do alone, so the highest total is {value}.")
            }
            0 => "No pair can earn anything, so the highest total is 0.".to_owned(),
            _ if single == 0 || full_side.is_some() => {
                format!("The best pairing earns {value}, the highest total, in {pairs}.")
            }
            _ => format!(
                "The best pairing earns {value}, the highest total, in {pairs}, and leaves {} single.",
                counted(single, "player")
            ),
        });
        self.verdict.extend(full_side);
        if count > 0 {
            self.options_within(game, &worth, matching.edges());
        }
        self.more_exchanges(game.as_ref(), count);
    }

    /// Says how much of a value is not from these pairs, if any is.
    pub(crate) fn options_within(&mut self, game: &impl AsRef<SignedGame>, worth: &Amount, edges: &[Edge]) {
        let game = game.as_ref();
        let rest = game
            .options()
            .map(|_| worth - edges.iter().map(|edge| game.given().weight(edge.index())).sum::<Amount>());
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
