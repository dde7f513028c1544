//! `ranges`.

use mg_graph::text::counted;
use mg_graph::{Amount, Game, Player, Side, Sides};
use mg_solutions::{Allocation, Error, PriceRange};

use super::Asked;
use super::finding::{Outcome, found, of_game};
use super::request::Sellers;
use crate::answer::{Advice, Answer, Format, Names, Value, listed, side_heading};
use crate::certificate::Certificate;
use crate::command::Command;
use crate::key::Key;

const OPTIMA: [Key; 2] = [Key::BuyerOptimal, Key::SellerOptimal];

/// A sentence gives no more prices than this.
const MOST_PRICES: usize = 6;

pub(super) fn solve(Asked { instance, request, control, .. }: &mut Asked) -> Outcome {
    let analysis = instance.analysis()?;
    let (game, market) = (analysis.game(), Market::of(analysis.game(), request.sellers.as_ref())?);
    if instance.capacities.is_some() || instance.quantities.is_some() {
        if request.vertices {
            let cause =
                "only the core has its vertices listed; leave out those, or the capacities and quantities";
            return Err(Error::Unsupported(cause.to_owned()));
        }
        let (trade, ranges) = mg_solutions::prices(game, &instance.limits(), control)?;
        return found(move |instance, answer| {
            answer.say("These are the amounts for each unit or place at which the market clears.");
            describe(instance.plain()?, Some(&ranges), market.as_ref(), true, answer);
            answer.certify(|| Certificate::of_trade(Command::Ranges, instance, &trade));
            Ok(())
        });
    }
    let ranges = match analysis.ranges(control) {
        Err(Error::EmptyCore) => None,
        found => Some(found?),
    };
    let ranges = ranges.map(|it| {
        Vec::from_iter(game.players().map(|u| (it.least(u).clone(), Some(it.greatest(u).clone()))))
    });
    let vertices =
        (request.vertices && ranges.is_some()).then(|| analysis.core_vertices(control)).transpose()?;
    of_game(move |game, answer| {
        answer.core_verdict(ranges.is_none());
        describe(game, ranges.as_deref(), market.as_ref(), false, answer);
        if let Some(vertices) = &vertices {
            list_vertices(game, vertices, answer);
        }
    })
}

fn describe(
    game: &Game,
    ranges: Option<&[PriceRange]>,
    market: Option<&Market>,
    is_per_unit: bool,
    answer: &mut Answer,
) {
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
        Some(market) => market.describe(game, found, is_per_unit, answer),
        None => {
            OPTIMA.into_iter().for_each(|key| answer.key(key, Value::Null));
            let rows = game.players().map(|u| {
                let [least, greatest] = range(game, found, u);
                [game.value(u), least, greatest]
            });
            answer.table(title(false, answer), ["player", "least", "greatest"], rows);
        }
    }
}

fn title(is_per_unit: bool, answer: &Answer) -> String {
    format!(
        "{} {}",
        answer.either("Payoffs", "Payments"),
        if is_per_unit { "for each unit" } else { "over the core" }
    )
}

fn range(game: &Game, found: &[PriceRange], player: Player) -> [Value; 2] {
    let (least, greatest) = &found[player.index()];
    game.span(player, [Some(least), greatest.as_ref()]).map(Value::from)
}

/// What each player gets at the end that is best for one side, if that has a bound.
type End = Vec<Option<Amount>>;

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
            // A cost of staying single is no reserve price.
            game.options().is_some()
                && !game.as_ref().is_savings()
                && ends.any(|u| sides[u.index()] == side && !game.option(u).is_zero())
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

    fn describe(&self, game: &Game, found: &[PriceRange], is_per_unit: bool, answer: &mut Answer) {
        let first = self.buyers.unwrap_or(Side::Left);
        let (buyers, sellers): (Vec<_>, Vec<_>) =
            game.players().partition(|u| self.sides[u.index()] == first);
        let optima = [first, first.other()].map(|favoured| -> End {
            let end = |(u, (least, greatest)): (Player, &PriceRange)| {
                let end = if self.sides[u.index()] == favoured { greatest.as_ref() } else { Some(least) };
                end.map(|end| game.payoff(u, end))
            };
            game.players().zip(found).map(end).collect()
        });
        let mut headings = OPTIMA.map(Key::name);
        if self.buyers.is_some() {
            answer.say(format!("It is a market. The buyers are taken to be {}.", listed(game, &buyers)));
            if self.is_guess {
                answer.advise("Only the other side has outside options, so it sells", Advice::Sellers);
            }
            if !game.as_ref().is_savings() {
                describe_prices(game, &sellers, &optima, is_per_unit, answer);
            }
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
            answer.key_with(key, || {
                Value::object(game.players().zip(optimum).map(|(u, end)| (game.name(u), end.as_ref().into())))
            });
        }
        answer.key_with(Key::Buyers, || Value::players(game, buyers));
        let rows = game.players().map(|u| {
            let [least, greatest] = range(game, found, u);
            let [for_buyers, for_sellers] =
                optima.each_ref().map(|optimum| optimum[u.index()].as_ref().into());
            [game.value(u), least, greatest, for_buyers, for_sellers]
        });
        answer.table(
            title(is_per_unit, answer),
            ["player", "least", "greatest", headings[0], headings[1]],
            rows,
        );
    }
}

fn describe_prices(
    game: &Game,
    sellers: &[Player],
    optima: &[End; 2],
    is_per_unit: bool,
    answer: &mut Answer,
) {
    let prices = |optimum: &End| {
        let shown = |end: &Option<Amount>| end.as_ref().map_or("any".to_owned(), |it| answer.show(it));
        let price = |&u: &Player| format!("{} {}", game.name(u), shown(&optimum[u.index()]));
        match sellers.len() {
            1..=MOST_PRICES => format!(": {}", sellers.iter().map(price).collect::<Vec<_>>().join(", ")),
            _ => String::new(),
        }
    };
    let [least, greatest] = optima.each_ref().map(prices);
    answer.say("A seller's payoff is its price.");
    // One who buys several units does not pay what it costs the others.
    let vickrey = if is_per_unit { "" } else { ", the Vickrey prices" };
    answer.say(format!("The buyer-optimal end gives the least competitive prices{vickrey}{least}."));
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
