//! A game as plain values for a pickle, from which it is built again without any reader.

use mg_graph::{Amount, GameBuilder, Notation, Player, Side, SignedGame};
use mg_results::Instance;
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;

use crate::game::{Game, Market, number_of_buyers, sides_of};
use crate::wording::{Words, wording_of, words_of};
use crate::words::objective_named;
use crate::work;

/// The names; two places among them for each pair; the weights as given, with spaces between; any outside options; the
/// notation; any sides; and the wording. Users' pickles hold this, so it must stay.
type Stored<Ends> = (Vec<String>, Ends, String, Option<Vec<String>>, usize, Option<Market>, Words);

const NOTATIONS: [Notation; 3] = [Notation::Whole, Notation::Decimal, Notation::Fraction];

#[pyfunction]
pub fn store(py: Python<'_>, game: Game) -> PyResult<Stored<Bound<'_, PyArray1<u32>>>> {
    let (names, ends, weights, options, notation, market, words) = work::run(py, None, move |_| {
        let (signed, network) = (game.0.game(), game.0.game().given());
        let (mut ends, mut weights) = (Vec::new(), String::new());
        for edge in 0..network.edge_count() {
            ends.extend(network.ends(edge).map(|end| end as u32));
            weights += &(network.weight(edge).to_string() + " ");
        }
        let market = signed.market().and(signed.sides()).map(|it| {
            (it.of_players.iter().map(|&side| side == Side::Left).collect(), number_of_buyers(it.buyers))
        });
        Ok((
            Vec::from_iter((0..network.player_count()).map(|player| signed.name(player).to_owned())),
            ends,
            weights,
            signed.outside_options().map(|options| options.iter().map(Amount::to_string).collect()),
            NOTATIONS.iter().position(|&it| it == signed.notation()).unwrap_or(0),
            market,
            words_of(signed.wording()),
        ))
    })?;
    Ok((names, PyArray1::from_vec(py, ends), weights, options, notation, market, words))
}

#[pyfunction]
pub fn restore(py: Python, stored: Stored<Bound<PyArray1<u32>>>, objective: &str) -> PyResult<Game> {
    let (names, ends, weights, options, notation, market, words) = stored;
    let (ends, objective) = (ends.to_vec()?, objective_named(objective)?);
    work::run(py, None, move |_| {
        let mut builder = GameBuilder::default();
        names.iter().try_for_each(|name| builder.add_player(name).map(drop))?;
        for (ends, weight) in ends.chunks_exact(2).zip(weights.split_whitespace()) {
            let [u, v] = [0, 1].map(|end| Player::new(ends[end] as usize));
            match weight.parse::<i64>() {
                Ok(whole) => builder.add_edge(u, v, whole)?,
                Err(_) => builder.add_edge(u, v, Amount::parse_unbounded(weight)?)?,
            }
        }
        let options = options
            .map(|all| all.iter().map(|it| Amount::parse_unbounded(it)).collect::<Result<Vec<_>, _>>());
        let game = builder.build_signed()?.with_notation(NOTATIONS[notation]).with_wording(wording_of(words));
        let instance =
            Instance::new(market.into_iter().map(sides_of).fold(game, SignedGame::with_sides), objective);
        Ok(Game(match options.transpose()? {
            Some(options) => instance.with_outside_options(options, Notation::Whole)?,
            None => instance,
        }))
    })
}
