//! The two phases of [`crate::simplex`] in floats, to find a basis quickly. Nothing here is trusted, and a
//! limit on the steps takes the place of Bland's rule.

use ndarray::{Array1, Array2};

use crate::number::scatter;
use crate::program::Side;
use crate::view::View;

/// A breach this small, relative to the held bounds, is ignored.
const FEASIBLE: f64 = 1e-9;
/// A rate this small is no pivot.
const PIVOT: f64 = 1e-8;
/// Costs this close are equal.
const TIE: f64 = 1e-11;
/// How many of the deepest breaches are compared by steepness.
const CANDIDATES: usize = 32;
/// Between looks at all constraints, this many for each variable are watched.
const WATCHED: usize = 4;
/// The most steps between two such looks.
const PATIENCE: usize = 16;

type Range = (f64, f64);

pub struct FloatSimplex<'a> {
    view: &'a View,
    /// The constraint in each place.
    pub held: Vec<usize>,
    /// Where each place's constraint is held; one without bounds stays where it is at the view's centre.
    pub sides: Vec<Option<Side>>,
    /// The inverse of the held constraints: a row for each variable and a column for each place.
    inverse: Array2<f64>,
    /// The second costs, which break ties. Keeping them from solve to solve stops the point from wandering
    /// over a face of optima, so a caller that generates rows needs fewer.
    second_costs: &'a mut Vec<f64>,
}

impl<'a> FloatSimplex<'a> {
    /// Starts from as much of the hint as is independent.
    pub fn new(view: &'a View, hint: &[usize], second_costs: &'a mut Vec<f64>) -> Self {
        let width = view.costs.len();
        let mut simplex = Self {
            view,
            held: (0..width).collect(),
            sides: vec![None; width],
            inverse: Array2::eye(width),
            second_costs,
        };
        let mut open: Vec<usize> = (0..width).filter(|variable| !hint.contains(variable)).collect();
        for &index in hint.iter().filter(|&&index| index >= width) {
            let rates = simplex.rates(&view.constraints[index].terms);
            let best = (0..open.len()).max_by(|&a, &b| rates[open[a]].abs().total_cmp(&rates[open[b]].abs()));
            if let Some(best) = best.filter(|&best| rates[open[best]].abs() > PIVOT) {
                simplex.exchange(open.swap_remove(best), index, &rates);
            }
        }
        simplex
    }

    /// Walks as far as floats can. Tells whether every multiplier seems to lean on a bound that exists.
    pub fn search(&mut self) -> bool {
        let bounds: Vec<Range> = self.view.constraints.iter().map(|row| row.bounds).collect();
        let flatten = |bound: f64| if bound.is_finite() { 0.0 } else { bound };
        let mut cone: Vec<Range> = bounds.iter().map(|range| (flatten(range.0), flatten(range.1))).collect();
        let missing = self.missing_bounds();
        for &(held, side) in &missing {
            if side == Side::Lower { cone[held].0 = -1.0 } else { cone[held].1 = 1.0 }
        }
        if !missing.is_empty() {
            self.walk(&cone);
        }
        let ready = self.missing_bounds().is_empty();
        if ready {
            self.walk(&bounds);
        }
        ready
    }

    fn missing_bounds(&self) -> Vec<(usize, Side)> {
        let leaning = self
            .held
            .iter()
            .zip(self.multipliers(&self.view.costs))
            .filter_map(|(&held, rate)| Some((held, under(rate)?)));
        leaning
            .filter(|&(held, side)| bound(self.view.constraints[held].bounds, side).is_infinite())
            .collect()
    }

    fn multipliers(&self, costs: &[f64]) -> Array1<f64> {
        self.rates(&Vec::from_iter(costs.iter().copied().enumerate()))
    }

    fn rates(&self, terms: &[(usize, f64)]) -> Array1<f64> {
        let mut rates = vec![0.0; self.held.len()];
        for &(variable, factor) in terms {
            let row = self.inverse.row(variable).to_slice().expect("rows are contiguous");
            rates.iter_mut().zip(row).for_each(|(rate, entry)| *rate += factor * entry);
        }
        rates.into()
    }

    fn exchange(&mut self, place: usize, entering: usize, rates: &Array1<f64>) {
        for row in self.inverse.rows_mut() {
            restate(row, place, rates);
        }
        self.held[place] = entering;
    }

    fn walk(&mut self, bounds: &[Range]) {
        let mut costs = self.multipliers(&self.view.costs);
        for (place, &held) in self.held.iter().enumerate() {
            let existing =
                [Side::Lower, Side::Upper].into_iter().find(|&side| bound(bounds[held], side).is_finite());
            self.sides[place] = under(costs[place]).or(existing);
        }
        let mut second = self.second_multipliers(&costs, bounds);

        let mut watched = Vec::new();
        for step in 0..100 * (self.held.len() + 1) {
            let mut breach =
                if step % PATIENCE == 0 { None } else { self.steepest_breach(bounds, &mut watched) };
            if breach.is_none() {
                watched = (0..bounds.len()).collect();
                breach = self.steepest_breach(bounds, &mut watched);
            }
            let Some((entering, side, rates)) = breach else { return };
            let Some(place) = self.cheapest_edge(bounds, [&costs, &second], &rates, side) else {
                return;
            };
            restate(costs.view_mut(), place, &rates);
            restate(second.view_mut(), place, &rates);
            self.exchange(place, entering, &rates);
            self.sides[place] = Some(side);
        }
    }

    /// The multipliers of the second costs, which are drawn anew if they fall along an edge where the first
    /// are flat.
    fn second_multipliers(&mut self, first: &Array1<f64>, bounds: &[Range]) -> Array1<f64> {
        let kept = self.multipliers(self.second_costs);
        let rises = |place: usize| {
            let (lower, upper) = bounds[self.held[place]];
            lower == upper || under(first[place]).is_some() || under(kept[place]) == self.sides[place]
        };
        if !(0..first.len()).all(rises) {
            *self.second_costs = vec![0.0; first.len()];
            for (&held, side) in self.held.iter().zip(&self.sides) {
                let weight = side.map_or(0.0, sign) * (1.0 + f64::from(scatter(held)) / f64::from(1 << 20));
                for &(variable, factor) in &self.view.constraints[held].terms {
                    self.second_costs[variable] += weight * factor;
                }
            }
        }
        self.multipliers(self.second_costs)
    }

    /// The watched constraint that is broken farthest, measured in the held constraints' slacks, with its
    /// rates. Only the constraints with the least slack stay watched.
    fn steepest_breach(
        &self,
        bounds: &[Range],
        watched: &mut Vec<usize>,
    ) -> Option<(usize, Side, Array1<f64>)> {
        let level =
            |(&held, side): (&usize, &Option<Side>)| side.map_or(0.0, |side| bound(bounds[held], side));
        let levels: Array1<f64> = self.held.iter().zip(&self.sides).map(level).collect();
        let point = self.inverse.dot(&levels).to_vec();
        let noise = FEASIBLE * levels.fold(1.0, |most, level| level.abs().max(most));
        let depth = |&index: &usize| {
            let (sum, (lower, upper)) = (self.view.constraints[index].dot(&point), bounds[index]);
            if lower - sum > sum - upper {
                (lower - sum, index, Side::Lower)
            } else {
                (sum - upper, index, Side::Upper)
            }
        };
        let mut broken: Vec<_> = watched.iter().map(depth).collect();
        let deepest =
            |a: &(f64, usize, Side), b: &(f64, usize, Side)| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1));
        if broken.len() > WATCHED * point.len() {
            broken.select_nth_unstable_by(WATCHED * point.len(), deepest);
            broken.truncate(WATCHED * point.len() + 1);
            *watched = broken.iter().map(|breach| breach.1).collect();
        }
        broken.retain(|(depth, index, _)| *depth > noise && !self.held.contains(index));
        broken.sort_unstable_by(deepest);
        let moves = |&held: &usize| f64::from(u8::from(bounds[held].0 != bounds[held].1));
        let movable: Array1<f64> = self.held.iter().map(moves).collect();
        let scored = broken.into_iter().take(CANDIDATES).map(|(depth, index, side)| {
            let rates = self.rates(&self.view.constraints[index].terms);
            (depth * depth / (1.0 + (&rates * &movable).dot(&rates)), (index, side, rates))
        });
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    fn cheapest_edge(
        &self,
        bounds: &[Range],
        costs: [&Array1<f64>; 2],
        rates: &Array1<f64>,
        side: Side,
    ) -> Option<usize> {
        let mut places: Vec<usize> = (0..rates.len()).collect();
        places.retain(|&place| {
            let (lower, upper) = bounds[self.held[place]];
            let mends = |held: Side| (held == side) == (rates[place] > 0.0);
            lower != upper && rates[place].abs() > PIVOT && self.sides[place].is_none_or(mends)
        });
        for costs in costs {
            let price = |place: usize| sign(side) * costs[place] / rates[place];
            let most =
                places.iter().map(|&place| price(place) + TIE / rates[place].abs()).min_by(f64::total_cmp)?;
            places.retain(|&place| price(place) <= most);
        }
        places.into_iter().max_by(|&a, &b| rates[a].abs().total_cmp(&rates[b].abs()))
    }
}

/// Rewrites a combination of the held constraints for when the one with these rates takes `place`.
fn restate(mut weights: ndarray::ArrayViewMut1<f64>, place: usize, rates: &Array1<f64>) {
    let share = weights[place] / rates[place];
    if share != 0.0 {
        weights.scaled_add(-share, rates);
        weights[place] = share;
    }
}

fn under(multiplier: f64) -> Option<Side> {
    (multiplier.abs() > 100.0 * TIE).then_some(if multiplier > 0.0 { Side::Lower } else { Side::Upper })
}

fn bound((lower, upper): Range, side: Side) -> f64 {
    if side == Side::Lower { lower } else { upper }
}

fn sign(side: Side) -> f64 {
    if side == Side::Lower { 1.0 } else { -1.0 }
}
