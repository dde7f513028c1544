//! The pairs that form: their table, and what is said of them.

use std::collections::BTreeMap;

use mg_graph::text::counted;
use mg_graph::{Amount, Edge, Game, Meaning, Network, Player, Side, SignedGame};
use mg_matching::{Matching, Objective, pairing};

use super::{Advice, Answer, Format, Names, Value, listed};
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
        let room = Room::of(game.as_ref(), matching.edges(), None);
        self.say(match game.player_count() - 2 * count {
            _ if count == 0 && game.options().is_some() => {
                format!("No pair earns more than its players do alone, so the highest total is {value}.")
            }
            _ if count == 0 => "No pair can earn anything, so the highest total is 0.".to_owned(),
            single if single == 0 || room.full_side().is_some() => {
                format!("The best pairing earns {value}, the highest total, in {pairs}.")
            }
            single => format!(
                "The best pairing earns {value}, the highest total, in {pairs}, and leaves {} single.",
                counted(single, "player")
            ),
        });
        let is_cleared = count > 0 && room.is_full() && game.as_ref().market().is_some();
        self.verdict.extend(room.full_side().or(is_cleared.then(|| "Everyone is matched.".to_owned())));
        if count > 0 {
            self.options_within(game, &worth, matching.edges());
        }
        self.more_exchanges(game.as_ref(), count);
    }

    /// Each further exchange is two more patients, whatever the scores.
    fn more_exchanges(&mut self, game: &SignedGame, count: usize) {
        let network = game.network();
        let edges = (0..network.edge_count()).map(|edge| network.ends(edge)).map(|[u, v]| (u, v, 1));
        if network.player_count() >= 2 * count + 2
            && let Meaning::Exchanges(_) = game.wording().meaning
            && let Ok(unweighted) = Network::from_edges(network.player_count(), edges)
            && let most = pairing(&unweighted, Objective::HeaviestOfMostPairs).pairs().len()
            && most > count
        {
            let fact = format!(
                "More pairs were possible, at a total that may be lower: {} and not {count}",
                pair_count(game, most)
            );
            self.advise(&fact, Advice::MostPairs);
        }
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

/// In a kidney pool each player is itself a pair.
pub(crate) fn pair_count(game: &SignedGame, count: usize) -> String {
    counted(count, if let Meaning::Exchanges(_) = game.wording().meaning { "exchange" } else { "pair" })
}

fn transplant(donors: &BTreeMap<(String, Option<String>), String>, [giver, recipient]: [&str; 2]) -> String {
    let donor = |recipient: Option<&str>| donors.get(&(giver.to_owned(), recipient.map(str::to_owned)));
    match donor(Some(recipient)).or_else(|| donor(None)) {
        Some(donor) => format!("donor {donor} gives to {recipient}"),
        None => format!("the donor of {giver} gives to {recipient}"),
    }
}

/// How many got which choice, if the weights are ranks.
pub(crate) fn ranks_won(game: &SignedGame, edges: &[Edge]) -> Option<String> {
    const ORDINALS: [&str; 10] =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
    let network = game.given();
    let is_rank = |weight: Amount| weight.is_integer() && weight.is_positive();
    let ranks: Vec<Amount> = match &game.wording().meaning {
        Meaning::Ranks
            if game.market().is_some() && (0..network.edge_count()).all(|it| is_rank(network.weight(it))) =>
        {
            edges.iter().map(|edge| network.weight(edge.index())).collect()
        }
        Meaning::MutualRanks(ranks) => {
            let ways = edges.iter().map(|&edge| game.pair(edge)).flat_map(|[u, v]| [[u, v], [v, u]]);
            let rank = |way: [Player; 2]| ranks.get(&way.map(|it| game.name_of(it).to_owned()).into());
            ways.map(|way| rank(way).map(|&it| it.into())).collect::<Option<_>>()?
        }
        _ => return None,
    };
    let mut counts = BTreeMap::<usize, usize>::new();
    for rank in &ranks {
        *counts
            .entry((1..=ORDINALS.len()).take_while(|&it| Amount::from(it) < *rank).count())
            .or_default() += 1;
    }
    let part = |(at, (&place, count)): (usize, (&usize, &usize))| match (at, ORDINALS.get(place)) {
        (0, Some(ordinal)) => format!("{count} got their {ordinal} choice"),
        (0, None) => format!("{count} got a choice after their tenth"),
        (_, Some(ordinal)) => format!("{count} their {ordinal}"),
        (_, None) => format!("{count} a later one"),
    };
    (!counts.is_empty()).then(|| Vec::from_iter(counts.iter().enumerate().map(part)).join(", ") + ".")
}

/// What a side of a market is called.
pub(crate) fn side_name(game: &SignedGame, side: Side) -> &str {
    side_heading(game, side).unwrap_or(if side == Side::Left { "first" } else { "second" })
}

/// A letter such as `u` tells nothing of a side.
pub(crate) fn side_heading(game: &SignedGame, side: Side) -> Option<&str> {
    game.wording().ends[usize::from(side == Side::Right)].as_deref().filter(|heading| heading.len() > 1)
}

/// The places that the pairs leave empty.
pub(crate) struct Room<'a> {
    game: &'a SignedGame,
    capacities: Option<&'a [usize]>,
    /// By player.
    pub left: Vec<usize>,
}

impl<'a> Room<'a> {
    pub(crate) fn of(game: &'a SignedGame, edges: &[Edge], capacities: Option<&'a [usize]>) -> Self {
        let mut left = capacities.map_or_else(|| vec![1; game.network().player_count()], Vec::from);
        edges.iter().flat_map(|edge| game.network().ends(edge.index())).for_each(|end| left[end] -= 1);
        Self { game, capacities, left }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.left.iter().all(|&places| places == 0)
    }

    fn members(&self, side: Option<Side>) -> impl Iterator<Item = usize> + Clone {
        (0..self.left.len()).filter(move |&player| self.game.market().map(|sides| sides[player]) == side)
    }

    /// Such as `under "mentor"`.
    fn among(&self, side: Side) -> String {
        match side_heading(self.game, side) {
            Some(heading) => format!("under \"{heading}\""),
            None => format!("on the {} side", side_name(self.game, side)),
        }
    }

    /// The sentence for a market in which just one side is fully matched.
    pub(crate) fn full_side(&self) -> Option<String> {
        self.game.market()?;
        let empty = [Side::Left, Side::Right]
            .map(|side| self.members(Some(side)).map(|it| self.left[it] as u128).sum());
        let (full, rest): (_, u128) = match empty {
            [0, rest @ (1..)] => (Side::Left, rest),
            [rest @ (1..), 0] => (Side::Right, rest),
            _ => return None,
        };
        self.members(Some(full)).find(|&it| self.capacities.is_none_or(|all| all[it] > 0))?;
        let has_one_each = |side| self.members(Some(side)).all(|it| self.is_single(it));
        let places = |side| self.whose_places().map_or_else(|| self.among(side), str::to_owned);
        let filled = match has_one_each(full) {
            true => format!("Everyone {} is matched", self.among(full)),
            false => format!("Every place {} is filled", places(full)),
        };
        let (other, plural, stay) =
            if rest == 1 { (full.other(), "", "stays") } else { (full.other(), "s", "stay") };
        Some(match has_one_each(other) {
            true => format!("{filled}, and {rest} {} {stay} single.", self.among(other)),
            false => format!("{filled}, and {rest} place{plural} {} {stay} empty.", places(other)),
        })
    }

    /// Whether a player has room for just one partner.
    pub(crate) fn is_single(&self, player: usize) -> bool {
        self.capacities.is_none_or(|capacities| capacities[player] == 1)
    }

    /// What nobody chose is no player, and its places are not counted.
    pub(crate) fn whose_places(&self) -> Option<&'static str> {
        (self.game.wording().meaning == Meaning::Ranks).then_some("that anyone chose")
    }

    /// Sentences that name those with room, side by side.
    pub(crate) fn named(&self) -> impl Iterator<Item = String> {
        [None, Some(Side::Left), Some(Side::Right)].into_iter().filter_map(|side| {
            let with_room = self.members(side).filter(|&it| self.left[it] > 0);
            let has_places = with_room.clone().any(|it| !self.is_single(it));
            let opening = if has_places { "With places left" } else { "Left single" };
            let among = side.map_or_else(String::new, |side| format!(" {}", self.among(side)));
            let players = Vec::from_iter(with_room.map(Player::new));
            (!players.is_empty()).then(|| format!("{opening}{among}: {}.", listed(self.game, &players)))
        })
    }
}
