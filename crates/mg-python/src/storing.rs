//! A game as plain values for a pickle, from which it is built again without any reader.

use mg_graph::internal::Notation;
use mg_graph::io::Collected;
use mg_graph::{Amount, GameBuilder, Player, Side};
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::game::{Game, Kind, Market};
use crate::work;

/// The names; two places among them for each pair; the weights as given, with spaces between; any outside options; the
/// notation; and any declared sides. Users' pickles hold this, so it must stay.
type Stored<Ends> = (Vec<String>, Ends, String, Option<Vec<String>>, usize, Option<Market>);

const NOTATIONS: [Notation; 3] = [Notation::Whole, Notation::Decimal, Notation::Fraction];

#[pyfunction]
pub fn store(py: Python<'_>, game: Game) -> PyResult<Stored<Bound<'_, PyArray1<u32>>>> {
    let (names, ends, weights, options, notation, market) = work::run(py, None, move |_| {
        let (signed, network) = (game.signed(), game.signed().given());
        let (mut ends, mut weights) = (Vec::new(), String::new());
        for edge in 0..network.edge_count() {
            ends.extend(network.ends(edge).map(|end| end as u32));
            weights += &(network.weight(edge).to_string() + " ");
        }
        let declared = game.plain().ok().map(|game| Collected::from(game.clone()));
        let market = declared.and_then(|it| {
            Some((it.sides?.iter().map(|&side| side == Side::Left).collect(), it.buyers_come_first))
        });
        Ok((
            Vec::from_iter((0..network.player_count()).map(|player| signed.name(player).to_owned())),
            ends,
            weights,
            signed.outside_options().map(|options| options.iter().map(Amount::to_string).collect()),
            NOTATIONS.iter().position(|&it| it == signed.notation()).unwrap_or(0),
            market,
        ))
    })?;
    Ok((names, PyArray1::from_vec(py, ends), weights, options, notation, market))
}

#[pyfunction]
pub fn restore(py: Python, stored: Stored<Bound<PyArray1<u32>>>, is_plain: bool) -> PyResult<Game> {
    let (names, ends, weights, options, notation, market) = stored;
    let ends = ends.to_vec()?;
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
        let signed = builder.build_signed()?.noting(NOTATIONS[notation]);
        let (are_first, buyers_come_first) = market.unzip();
        let sides = are_first
            .map(|all| all.into_iter().map(|it| if it { Side::Left } else { Side::Right }).collect());
        let kind = match is_plain {
            true => Kind::Plain(
                Collected { signed, sides, buyers_come_first: buyers_come_first == Some(true) }.into_game(),
            ),
            false => Kind::Signed(signed),
        };
        Ok::<_, Failure>(
            match options.transpose()? {
                Some(options) => kind.surplus(options)?,
                None => kind,
            }
            .into(),
        )
    })
}
