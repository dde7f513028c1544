//! What every answer about points says beside its own: how they were weighed, and how alike the pairs are.

use mg_graph::internal::Partition;
use mg_graph::{Amount, Player};

use super::{Answer, Format, Pair, Value};
use crate::balance::Balance;
use crate::instance::Instance;
use crate::key::Key;

impl Answer {
    pub(crate) fn tell_of_points(&mut self, instance: &Instance) {
        let Some(points) = instance.points() else { return };
        self.key(Key::Metric, points.rule());
        self.key(Key::Unit, points.unit());
        // CSV has one table, and without pairs or a distance nothing is meant to be alike.
        let is_told = self.format != Format::Csv && points.geometry().metric.is_distance();
        let Some(pairs) = self.formed.as_ref().filter(|pairs| is_told && !pairs.is_empty()) else {
            return;
        };
        let is_blurred =
            |&[u, v]: &[usize; 2]| points.weight(u, v) == Some(0) && points.place(u) != points.place(v);
        let blurred = pairs.iter().map(|it| it.ends.map(Player::index)).filter(is_blurred).count();
        let pairs =
            pairs.iter().map(|it| (it.ends.map(Player::index), it.units.as_deref().map(Amount::to_f64)));
        let balances = Balance::of(points, pairs.collect());
        if blurred > 0 {
            let unit = self.show(points.unit());
            self.say(format!(
                "In {blurred} of the pairs the points differ, but weigh 0 when rounded to a unit of {unit}."
            ));
        }
        let figures =
            |it: &Balance| Value::object(Balance::FIGURES.into_iter().zip(it.figures().map(Value::from)));
        self.key_with(Key::Balance, || Value::object(balances.iter().map(|it| (it.covariate, figures(it)))));
        // Without sides, only the last figure has a meaning.
        let skipped = if points.geometry().sides.is_some() { 0 } else { 2 };
        let columns =
            ["covariate"].iter().chain(&Balance::FIGURES[skipped..]).map(|&it| it.to_owned()).collect();
        let row = |it: &Balance| {
            Vec::from_iter(
                [it.covariate.into()]
                    .into_iter()
                    .chain(it.figures()[skipped..].iter().map(|it| it.cloned().map(Value::Rough).into())),
            )
        };
        self.add_table("Balance, in standard deviations".to_owned(), columns, true, balances.iter().map(row));
    }
}

/// For each player who has a partner, the number of its matched set: those whom pairs join. They count from 1, in player order.
pub(super) fn matched_sets(player_count: usize, pairs: &[Pair]) -> Vec<Option<usize>> {
    let (mut sets, mut is_matched) = (Partition::new(player_count), vec![false; player_count]);
    for Pair { ends: [u, v], .. } in pairs {
        sets.join(*u, *v);
        (is_matched[u.index()], is_matched[v.index()]) = (true, true);
    }
    let mut numbers = indexmap::IndexSet::new();
    (0..player_count)
        .map(|it| is_matched[it].then(|| numbers.insert_full(sets.find(Player::new(it))).0 + 1))
        .collect()
}
