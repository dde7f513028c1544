//! `ranges`.

use mg_graph::text::counted;
use mg_graph::{Game, Player, Side, Sides};
use mg_solutions::{Allocation, Error, Ranges};

use super::Asked;
use super::finding::{Outcome, of_game};
use super::request::Sellers;
use crate::answer::{Advice, Answer, Format, Names, Value, listed, side_heading};
use crate::key::Key;

const TITLE: &str = "Payoffs over the core";
const OPTIMA: [Key; 2] = [Key::BuyerOptimal, Key::SellerOptimal];

/// A sentence gives no more prices than this.
const MOST_PRICES: usize = 6;

pub(super) fn solve(Asked { instance, request, control, .. }: &mut Asked) -> Outcome {
    let analysis = instance.analysis()?;
    let market = Market::of(analysis.game(), request.sellers.as_ref())?;
    let ranges = match analysis.ranges(control) {
        Err(Error::EmptyCore) => None,
        found => Some(found?),
    };
    let vertices =
        (request.vertices && ranges.is_some()).then(|| analysis.core_vertices(control)).transpose()?;
    of_game(move |game, answer| {
        describe(game, ranges.as_ref(), market.as_ref(), answer);
        if let Some(vertices) = &vertices {
            list_vertices(game, vertices, answer);
        }
    })
}

fn describe(game: &Game, ranges: Option<&Ranges>, market: Option<&Market>, answer: &mut Answer) {
    answer.core_verdict(ranges.is_none());
    answer.key(Key::CoreEmpty, ranges.is_none());
    let Some(found) = ranges else {
        answer.say("So there are no ranges. The least core has a split that comes closest to stable.");
        answer.key(Key::Ranges, Value::Null);
        answer.table("", ["player", "least", "greatest"], std::iter::empty());
        return;
    };
    answer.key_with(Key::Ranges, || {
        Value::object(game.players().map(|u| (game.name(u), Value::List(range(game, found, u).into()))))
    });
    match market {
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
}

fn range(game: &Game, found: &Ranges, player: Player) -> [Value; 2] {
    [found.least(player), found.greatest(player)].map(|end| game.payoff(player, end).into())
}

struct Market {
    sides: Vec<Side>,
    /// The side that buys. Where nothing says so, the keys call the first side buyers, and the words call nobody that.
    buyers: Option<Side>,
    /// Whether only the outside options of the first side say that it sells.
    is_guess: bool,
}

impl Market {
    fn of(game: &Game, sellers: Option<&Sellers>) -> Result<Option<Self>, Error> {
        if let Some(Sellers::Players(sellers)) = sellers {
            return Self::selling_to_the_others(game, sellers).map(Some);
        }
        let Some(Sides { of_players: sides, buyers }) = game.as_ref().sides() else { return Ok(None) };
        let told = if let Some(Sellers::Side(side)) = sellers { Some(side.other()) } else { buyers };
        let has_reserves = |side| {
            let mut ends = game.edges().flat_map(|edge| game.ends(edge));
            game.options().is_some() && ends.any(|u| sides[u.index()] == side && !game.option(u).is_zero())
        };
        let without_reserves = match [Side::Left, Side::Right].map(has_reserves) {
            [false, true] => Some(Side::Left),
            [true, false] => Some(Side::Right),
            _ => None,
        };
        let is_guess = told.is_none() && without_reserves == Some(Side::Right);
        Ok(Some(Self { sides, buyers: told.or(without_reserves), is_guess }))
    }

    fn selling_to_the_others(game: &Game, sellers: &[Player]) -> Result<Self, Error> {
        let mut sides = vec![Side::Left; game.player_count()];
        sellers.iter().for_each(|seller| sides[seller.index()] = Side::Right);
        match game.edges().map(|edge| game.ends(edge)).find(|[u, v]| sides[u.index()] == sides[v.index()]) {
            Some(pair) => {
                let [u, v] = pair.map(|end| game.name(end));
                Err(Error::Unsupported(format!(
                    "{u:?} and {v:?} can pair up, but are on one side; correct the sides"
                )))
            }
            None => Ok(Self { sides, buyers: Some(Side::Left), is_guess: false }),
        }
    }

    fn describe(&self, game: &Game, found: &Ranges, answer: &mut Answer) {
        let first = self.buyers.unwrap_or(Side::Left);
        let (buyers, sellers): (Vec<_>, Vec<_>) =
            game.players().partition(|u| self.sides[u.index()] == first);
        let optima = [first, first.other()].map(|favoured| found.best_among(&self.sides, favoured));
        let mut headings = OPTIMA.map(Key::name);
        if self.buyers.is_some() {
            answer.say(format!("It is a market. The buyers are taken to be {}.", listed(game, &buyers)));
            if self.is_guess {
                answer.advise("Only the other side has outside options, so it sells", Advice::Sellers);
            }
            describe_prices(game, &sellers, &optima, answer);
        } else {
            let [first, second] = [&buyers, &sellers].map(|side| listed(game, side));
            let [one, other] = [Side::Left, Side::Right].map(|side| {
                let heading = side_heading(game.as_ref(), side).filter(|_| game.as_ref().market().is_some());
                heading.map_or_else(String::new, |heading| format!(" ({heading})"))
            });
            answer.say(format!(
                "It is a market. The first side{one} is {first}, and the second{other} {second}."
            ));
            answer.advise("Each side has a stable split that is best for all its members", Advice::Sellers);
            if answer.format() != Format::Csv {
                headings = ["best_for_the_first", "best_for_the_second"];
            }
        }
        for (key, optimum) in OPTIMA.into_iter().zip(&optima) {
            answer.key_with(key, || Value::payoffs(game, optimum));
        }
        answer.key_with(Key::Buyers, || Value::players(game, buyers));
        let rows = game.players().map(|u| {
            let [least, greatest] = range(game, found, u);
            let [for_buyers, for_sellers] =
                optima.each_ref().map(|optimum| game.payoff(u, &optimum[u]).into());
            [game.value(u), least, greatest, for_buyers, for_sellers]
        });
        answer.table(TITLE, ["player", "least", "greatest", headings[0], headings[1]], rows);
    }
}

fn describe_prices(game: &Game, sellers: &[Player], optima: &[Allocation; 2], answer: &mut Answer) {
    let prices = |optimum: &Allocation| {
        let price = |&u: &Player| format!("{} {}", game.name(u), answer.show(&game.payoff(u, &optimum[u])));
        match sellers.len() {
            1..=MOST_PRICES => format!(": {}", sellers.iter().map(price).collect::<Vec<_>>().join(", ")),
            _ => String::new(),
        }
    };
    let [least, greatest] = optima.each_ref().map(prices);
    answer.say("A seller's payoff is its price.");
    answer
        .say(format!("The buyer-optimal end gives the least competitive prices, the Vickrey prices{least}."));
    answer.say(format!("The seller-optimal end gives the greatest{greatest}."));
}

fn list_vertices(game: &Game, vertices: &[Allocation], answer: &mut Answer) {
    answer.say(format!("The core has {}.", counted(vertices.len(), "extreme point")));
    answer.key_with(Key::Vertices, || {
        Value::List(vertices.iter().map(|vertex| Value::payoffs(game, vertex)).collect())
    });
    let columns = game.players().map(|player| game.name(player).to_owned()).collect();
    answer.add_table(
        "Extreme points".into(),
        columns,
        false,
        vertices
            .iter()
            .map(|vertex| Vec::from_iter(vertex.iter().map(|(u, payoff)| game.payoff(u, payoff).into()))),
    );
}
