//! The best pairs of a source that lists none, under every term.

use mg_graph::internal::{BitTest, IBig, IndexVec, Int, common_denominator, numerator_over, ratio};
use mg_graph::{Amount, Player, Side};
use mg_matching::internal::pricing::{self, Found, Gains, Level, Solver};
use mg_matching::{Objective, PairSource, Selection};

use super::market::unmet;
use crate::engines::transport::priced::Market;
use crate::{Control, Error, Limits, Progress, Terms, b_matching};

/// The best choice among all the pairs of a source, in memory that follows the players.
/// [`verify::selection`](crate::verify::selection) proves it.
///
/// Minimums and quantities need a source with sides. Terms whose digits do not fit 128-bit sums are
/// [`TooLong`](mg_matching::Error::TooLong).
///
/// ```
/// use mg_matching::{Matrix, ndarray::array};
/// use mg_solutions::{Control, Limits, Objective, Terms, selection, verify};
///
/// let (costs, objective) = (array![[1.5, 4.0], [2.0, 9.0], [3.0, 3.5]], Objective::LightestOfMostPairs);
/// let customers_and_depots = Matrix::new(&costs, objective)?;
/// let limits = Limits::capacities(&[1, 1, 1, 2, 2]);
/// let terms = Terms::default().limits(&limits);
/// let best = selection(&customers_and_depots, terms, objective, &Control::default())?;
/// assert_eq!((best.pairs(), best.value().to_string()), (&[[0, 3], [1, 3], [2, 4]][..], "7".into()));
/// verify::selection(&customers_and_depots, terms, &best)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn selection(
    source: &dyn PairSource,
    terms: Terms,
    objective: Objective,
    control: &Control,
) -> Result<Selection, Error> {
    let (count, ones) = (source.player_count(), Limits::capacities(&vec![1; source.player_count()]));
    let limits = terms.limits.unwrap_or(&ones);
    limits.fit(count, source.sides().is_some(), &|player| terms.name(player))?;
    if let Some(found) = terms.options.map(<[_]>::len).filter(|&it| it != count) {
        return Err(Error::WrongLength { expected: count, found });
    }
    if let Some(sides) = source.sides() {
        return in_market(source, sides, limits, terms, objective, control);
    }
    // As in `b_matching`, two vacancies are as good as more.
    let capacities = terms.limits.map(|it| Vec::from_iter(it.capacities_up_to(count + 1)));
    let places = capacities.as_ref().map_or(count, |all| all.iter().sum());
    let gains = &Gains::new(source, objective, terms.options, places / 2)?;
    let solver = |level: Level| {
        let Some(capacities) = &capacities else { return reporting(pricing::matcher(gains, level), control) };
        let own = level.players.map(|player| capacities[player.index()]);
        let best = move |network: &_, objective| {
            b_matching(network, &own, objective, control).map(|it| (it.edges().to_vec(), it.proof().clone()))
        };
        let is_idle = level.players.map(|player| capacities[player.index()] == 0);
        let mut solve = pricing::afresh(objective.count(), &level, best);
        let covering_idle: Solver<Error> = Box::new(move |graph| {
            let mut solved = solve(graph)?;
            solved.cover.cover_all(gains.largest, |player| is_idle[player]);
            Ok(solved)
        });
        reporting(covering_idle, control)
    };
    let found = control.run(|| pricing::best(gains, (places / count.max(1)).max(1), &solver))??;
    Ok(gains.selection(found, &Amount::ONE))
}

fn reporting<'a>(mut solve: Solver<'a, Error>, control: &'a Control) -> Solver<'a, Error> {
    let mut round = 0;
    Box::new(move |graph| {
        round += 1;
        control.report(Progress::counting("pricing all pairs, round", round, None))?;
        solve(graph)
    })
}

fn in_market(
    source: &dyn PairSource,
    sides: &[Side],
    limits: &Limits,
    terms: Terms,
    objective: Objective,
    control: &Control,
) -> Result<Selection, Error> {
    let count = sides.len();
    let gains = Gains::new(source, objective, terms.options, count)?;
    let parts = common_denominator(limits.most.iter().map(ratio));
    // One vacancy keeps a player's dual at 0, as more would.
    let enough = limits.is_once.then(|| IBig::from(count + 1));
    let whole = |limit: &Amount| {
        enough.iter().fold(numerator_over(ratio(limit), &parts), |it, enough| it.min(enough.clone()))
    };
    let [least, most] =
        [&limits.least, &limits.most].map(|all| IndexVec::<Player, _>::from_iter(all.iter().map(whole)));
    if most.iter().sum::<IBig>().bit_len() > 112 {
        return Err(mg_matching::Error::TooLong.into());
    }
    let of_rows = most.iter().zip(sides).filter(|it| *it.1 == Side::Left).map(|it| it.0).sum();
    let wanted = objective.count().map(|count| IBig::from(count) * &parts);
    let market = Market {
        sides: sides.to_vec().into(),
        most: most.map(i128::narrow),
        least: least.iter().any(|it| !it.is_zero()).then(|| (least.map(i128::narrow), gains.ample)),
        is_once: limits.is_once,
        total: wanted.filter(|wanted| *wanted < of_rows).as_ref().map(i128::narrow),
    };
    let found = market.solve(&gains, control)?;
    if let Some((players, loads)) = short_of_partners(&market, &found, gains.range) {
        let without_count = || in_market(source, sides, limits, terms, Objective::Heaviest, control).err();
        let load = |player: Player| loads[player].over(&parts);
        return Err(unmet(objective, without_count, limits, players, &load, &|it| terms.name(it)));
    }
    Ok(gains.selection(found, &IBig::ONE.over(&parts)))
}

/// If a minimum is not met, some players of one side who cannot all get theirs, and everyone's load.
///
/// One who is short has minus the fine as its dual. Those who hold its partners have at most the `range` of the gains more, and
/// so on. So the first wider gap in the duals closes a group that has all the partners it could have.
fn short_of_partners(
    market: &Market<i128>,
    found: &Found,
    range: i128,
) -> Option<(Vec<Player>, IndexVec<Player, i128>)> {
    let (Found { candidates, solved }, (least, _)) = (found, market.least.as_ref()?);
    let (mut loads, duals) = (IndexVec::filled(0, least.len()), &solved.cover.duals);
    for &(edge, amount) in &solved.carried {
        candidates.ends[edge].into_iter().for_each(|end| loads[end] += amount);
    }
    let side = market.sides[least.indices().find(|&it| loads[it] < least[it])?];
    let mut players = Vec::from_iter(least.indices().filter(|&it| market.sides[it] == side));
    players.sort_by_key(|&it| duals[it]);
    let mut group =
        players.chunk_by(|&poorer, &richer| duals[richer] - duals[poorer] <= range).next()?.to_vec();
    group.sort_unstable();
    Some((group, loads))
}
