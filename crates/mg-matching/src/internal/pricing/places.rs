//! Where the players of a source lie, as far as their order goes.
//!
//! Without coordinates, a player's weights with a few landmarks stand in. If the weights are distances of any kind, that puts
//! neighbours together, so that a sample is even and a leaf's players want the same partners.

use std::borrow::Cow;

use mg_graph::{Player, Side};

use crate::PairSource;

const LANDMARKS: usize = 6;

pub(super) struct Places<'a> {
    /// For each of the source's players.
    coordinates: Cow<'a, [f64]>,
    pub axes: usize,
}

impl<'a> Places<'a> {
    pub(super) fn of(source: &'a dyn PairSource, players: &[Player]) -> Self {
        if let Some(points) = source.points() {
            return Self { coordinates: points.places().into(), axes: points.axes() };
        }
        let side = |player: &Player| source.sides().map(|sides| sides[player.index()]);
        let mut coordinates = vec![0.0; LANDMARKS * source.player_count()];
        for own in [None, Some(Side::Left), Some(Side::Right)] {
            let others =
                Vec::from_iter(players.iter().copied().filter(|it| side(it) == own.map(Side::other)));
            let landmarks =
                Vec::from_iter(others.iter().copied().step_by(others.len().div_ceil(LANDMARKS).max(1)));
            for player in players.iter().filter(|it| side(it) == own) {
                let place = &mut coordinates[LANDMARKS * player.index()..][..landmarks.len()];
                source.estimate(player.index(), &landmarks, place);
                place
                    .iter_mut()
                    .filter(|it| !it.is_finite())
                    .for_each(|it| *it = source.extremes()[1] as f64);
            }
        }
        Self { coordinates: coordinates.into(), axes: LANDMARKS }
    }

    pub(super) fn of_player(&self, player: Player) -> &[f64] {
        &self.coordinates[self.axes * player.index()..][..self.axes]
    }

    /// The low and then the high corner of their box.
    pub(super) fn corners(&self, players: &[Player]) -> Vec<f64> {
        let mut corners = self.of_player(players[0]).repeat(2);
        let (low, high) = corners.split_at_mut(self.axes);
        for &player in players {
            for ((low, high), &own) in low.iter_mut().zip(&mut *high).zip(self.of_player(player)) {
                (*low, *high) = (low.min(own), high.max(own));
            }
        }
        corners
    }

    /// Splits them across the widest axis of their box.
    pub(super) fn halve(&self, [low, high]: [&[f64]; 2], players: &mut [Player], middle: usize) {
        let width = |axis: usize| high[axis] - low[axis];
        let axis = (0..self.axes).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0);
        let mut keyed = Vec::from_iter(players.iter().map(|&it| (self.of_player(it)[axis], it)));
        keyed.select_nth_unstable_by(middle, |a, b| a.0.total_cmp(&b.0));
        players.iter_mut().zip(keyed).for_each(|(player, it)| *player = it.1);
    }

    /// Goes on halving, so that any few in a row are neighbours.
    pub(super) fn arrange(&self, players: &mut [Player]) {
        if players.len() > 4 {
            let middle = players.len().div_ceil(8) * 4;
            self.halve(self.corners(players).split_at(self.axes).into(), players, middle);
            let (first, second) = players.split_at_mut(middle);
            self.arrange(first);
            self.arrange(second);
        }
    }
}
