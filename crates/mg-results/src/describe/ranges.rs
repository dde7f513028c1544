//! What `ranges` says.

use mg_graph::internal::counted;
use mg_graph::{Game, Player, Side};
use mg_solutions::{Allocation, Analysis, Control, Error, Ranges};

use crate::answer::{Advice, Answer, Names, Value, listed};
use crate::key::Key;

const TITLE: &str = "Payoffs over the core";
const OPTIMA: [Key; 2] = [Key::BuyerOptimal, Key::SellerOptimal];

/// A sentence gives no more prices than this.
const MOST_PRICES: usize = 6;

/// The payoff ranges unless the core is empty, and its vertices if they are wanted.
pub struct Extremes {
    ranges: Option<Ranges>,
    vertices: Option<Vec<Allocation>>,
}

impl Extremes {
    /// An empty core is an answer here, and no error.
    pub fn solve(analysis: &Analysis, with_vertices: bool, control: &Control) -> Result<Self, Error> {
        let ranges = match analysis.ranges(control) {
            Err(Error::EmptyCore) => None,
            found => Some(found?),
        };
        let vertices =
            (with_vertices && ranges.is_some()).then(|| analysis.core_vertices(control)).transpose()?;
        Ok(Self { ranges, vertices })
    }

    /// Adds them to an answer. In a market, which has `sides`, `sellers` overrules the guess of who sells.
    pub fn describe(&self, game: &Game, sides: Option<&Sides>, sellers: Option<Side>, answer: &mut Answer) {
        answer.core_verdict(self.ranges.is_none());
        answer.key(Key::CoreEmpty, self.ranges.is_none());
        let Some(found) = &self.ranges else {
            answer.say("So there are no ranges. The least core has a split that comes closest to stable.");
            answer.key(Key::Ranges, Value::Null);
            answer.table("", ["player", "least", "greatest"], std::iter::empty());
            return;
        };
        answer.key_with(Key::Ranges, || {
            Value::object(game.players().map(|u| (game.name(u), Value::List(range(game, found, u).into()))))
        });
        match sides.map(|sides| Market::of(game, found, sides, sellers)) {
            Some(market) => market.describe(game, found, answer),
            None => {
                OPTIMA.into_iter().for_each(|key| answer.key(key, Value::Null));
                let rows = game.players().map(|u| {
                    let [least, greatest] = range(game, found, u);
                    [game.value(u), least, greatest]
                });
                answer.table(TITLE, ["player", "least", "greatest"], rows);
            }
        }
        if let Some(vertices) = &self.vertices {
            list_vertices(game, vertices, answer);
        }
    }
}

fn range(game: &Game, found: &Ranges, player: Player) -> [Value; 2] {
    [found.least(player), found.greatest(player)].map(|end| game.payoff(player, end).into())
}

/// The two sides of a market, which every edge joins.
pub struct Sides {
    /// In player order.
    pub of_players: Vec<Side>,
    /// Whether the left side is known to buy.
    pub buyers_come_first: bool,
}

impl Sides {
    /// By the edges, and for a player without any as its file says.
    pub fn of(game: &Game) -> Option<Self> {
        let (by_edges, has_partner) = (game.bipartition()?, have_partners(game));
        let side = |u: Player| {
            game.declared_side(u).filter(|_| !has_partner[u.index()]).unwrap_or(by_edges[u.index()])
        };
        Some(Self {
            of_players: game.players().map(side).collect(),
            buyers_come_first: game.buyers_come_first(),
        })
    }
}

fn have_partners(game: &Game) -> Vec<bool> {
    let mut has_partner = vec![false; game.player_count()];
    game.edges().flat_map(|edge| game.ends(edge)).for_each(|end| has_partner[end.index()] = true);
    has_partner
}

struct Market {
    buyers: Vec<Player>,
    sellers: Vec<Player>,
    /// The best splits for the buyers and for the sellers.
    optima: [Allocation; 2],
    /// Whether outside options were taken for reserve prices, against the order of the sides.
    is_guess: bool,
}

impl Market {
    fn of(game: &Game, found: &Ranges, sides: &Sides, selling: Option<Side>) -> Self {
        let (has_partner, side) = (have_partners(game), |u: Player| sides.of_players[u.index()]);
        let has_option = |&u: &Player| has_partner[u.index()] && !game.option(u).is_zero();
        let reserves_on = |wanted| game.players().filter(has_option).any(|u| side(u) == wanted);
        let is_guess = selling.is_none()
            && !sides.buyers_come_first
            && reserves_on(Side::Left)
            && !reserves_on(Side::Right);
        let order = match is_guess || selling == Some(Side::Left) {
            true => [Side::Right, Side::Left],
            false => [Side::Left, Side::Right],
        };
        let (buyers, sellers) = game.players().partition(|&player| side(player) == order[0]);
        let optima = order.map(|favoured| found.best_among(&sides.of_players, favoured));
        Self { buyers, sellers, optima, is_guess }
    }

    fn describe(self, game: &Game, found: &Ranges, answer: &mut Answer) {
        let Self { buyers, sellers, optima, is_guess } = self;
        let optima = optima.each_ref();
        answer.say(format!("It is a market. The buyers are taken to be {}.", listed(game, &buyers)));
        if is_guess {
            answer.advise("Only the other side has outside options, so it sells", Advice::OtherSellers);
        }
        let prices = |optimum: &Allocation| {
            let price =
                |&u: &Player| format!("{} {}", game.name(u), answer.show(&game.payoff(u, &optimum[u])));
            match sellers.len() {
                1..=MOST_PRICES => format!(": {}", sellers.iter().map(price).collect::<Vec<_>>().join(", ")),
                _ => String::new(),
            }
        };
        let [least, greatest] = optima.map(prices);
        answer.say("A seller's payoff is its price.");
        answer.say(format!(
            "The buyer-optimal end gives the least competitive prices, the Vickrey prices{least}."
        ));
        answer.say(format!("The seller-optimal end gives the greatest{greatest}."));
        for (key, optimum) in OPTIMA.into_iter().zip(optima) {
            answer.key_with(key, || Value::payoffs(game, optimum));
        }
        answer.key_with(Key::Buyers, || Value::players(game, buyers));
        let rows = game.players().map(|u| {
            let [least, greatest] = range(game, found, u);
            let [for_buyers, for_sellers] = optima.map(|optimum| game.payoff(u, &optimum[u]).into());
            [game.value(u), least, greatest, for_buyers, for_sellers]
        });
        answer.table(TITLE, ["player", "least", "greatest", OPTIMA[0].name(), OPTIMA[1].name()], rows);
    }
}

fn list_vertices(game: &Game, vertices: &[Allocation], answer: &mut Answer) {
    answer.say(format!("The core has {}.", counted(vertices.len(), "extreme point")));
    answer.key_with(Key::Vertices, || {
        Value::List(vertices.iter().map(|vertex| Value::payoffs(game, vertex)).collect())
    });
    let columns = game.players().map(|player| game.name(player).to_owned()).collect();
    answer.wide_table(
        "Extreme points",
        columns,
        vertices
            .iter()
            .map(|vertex| vertex.iter().map(|(u, payoff)| game.payoff(u, payoff).into()).collect()),
    );
}
