//! `ranges`.

use anyhow::Result;
use mg_graph::internal::counted;
use mg_graph::{Game, Side};
use mg_results::internal::{Answer, Key, Names, Value, listed};
use mg_solutions::{Allocation, Analysis, Control, Error, Ranges as Found};

use super::fields;
use crate::batch::{Games, Question};

/// The least and the most that each player gets in any stable split
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame ranges houses.csv --vertices")]
pub struct Ranges {
    /// Also list the extreme points of the core, if it has at most 100,000
    #[arg(long)]
    vertices: bool,
    #[command(flatten)]
    games: Games,
}

/// A market's rows, or the side of its first player, count as its buyers.
const SIDES: [(Key, Side); 2] = [(Key::BuyerOptimal, Side::Left), (Key::SellerOptimal, Side::Right)];

impl Question for Ranges {
    fields!();

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        let analysis = Analysis::new(game);
        let found = match analysis.ranges(control) {
            Err(Error::EmptyCore) => None,
            found => Some(found?),
        };
        answer.core_verdict(found.is_none());
        answer.key(Key::CoreEmpty, found.is_none());
        let Some(found) = found else {
            answer.say(
                "So there are no ranges. `mgame least-core` gives a split that comes closest to stable.",
            );
            answer.key(Key::Ranges, Value::Null);
            answer.table("", ["player", "least", "greatest"], std::iter::empty());
            return Ok(());
        };
        let range = |player| [found.least(player), found.greatest(player)].map(Value::from);
        answer.key_with(Key::Ranges, || {
            Value::object(game.players().map(|u| (game.name(u), Value::List(range(u).into()))))
        });
        for (key, side) in SIDES {
            answer.key_with(key, || {
                found.best_for(side).map(|best| Value::by_name(game, best.payoffs())).into()
            });
        }
        tabulate(game, &found, answer);
        if self.vertices {
            list_vertices(game, &analysis.core_vertices(control)?, answer);
        }
        Ok(())
    }
}

fn tabulate(game: &Game, found: &Found, answer: &mut Answer) {
    const TITLE: &str = "Payoffs over the core";
    let (Some(sides), [Some(buyers), Some(sellers)]) =
        (game.bipartition(), SIDES.map(|(_, side)| found.best_for(side)))
    else {
        let rows = game.players().map(|u| [game.value(u), found.least(u).into(), found.greatest(u).into()]);
        return answer.table(TITLE, ["player", "least", "greatest"], rows);
    };
    let left: Vec<_> = game.players().filter(|player| sides[player.index()] == Side::Left).collect();
    answer.say(format!("It is a market. The buyers are taken to be {}.", listed(game, &left)));
    answer.key_with(Key::Buyers, || Value::players(game, left));
    let rows = game.players().map(|u| {
        [
            game.value(u),
            found.least(u).into(),
            found.greatest(u).into(),
            (&buyers[u]).into(),
            (&sellers[u]).into(),
        ]
    });
    answer.table(TITLE, ["player", "least", "greatest", SIDES[0].0.name(), SIDES[1].0.name()], rows);
}

fn list_vertices(game: &Game, vertices: &[Allocation], answer: &mut Answer) {
    answer.say(format!("The core has {}.", counted(vertices.len(), "extreme point")));
    answer.key_with(Key::Vertices, || {
        Value::List(vertices.iter().map(|vertex| Value::by_name(game, vertex.payoffs())).collect())
    });
    let columns = game.players().map(|player| game.name(player).to_owned()).collect();
    answer.wide_table(
        "Extreme points",
        columns,
        vertices.iter().map(|vertex| vertex.payoffs().iter().map(Value::from).collect()),
    );
}
