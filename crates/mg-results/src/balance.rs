//! How alike the pairs of points are, covariate by covariate. These figures describe an answer, and decide nothing.

use mg_graph::{Amount, IntoAmount, Points, Side};

/// All are in standard deviations, to four decimals. A figure is `None` where it has no meaning.
pub(crate) struct Balance<'a> {
    pub covariate: &'a str,
    /// The mean of the first side less that of the second: among all, and among the matched.
    pub before: Option<Amount>,
    pub after: Option<Amount>,
    /// The mean size of the difference within a pair.
    pub within_pairs: Option<Amount>,
}

impl<'a> Balance<'a> {
    /// The keys of its figures.
    pub(crate) const FIGURES: [&'static str; 3] = ["before", "after", "within_pairs"];

    pub(crate) fn figures(&self) -> [Option<&Amount>; 3] {
        [&self.before, &self.after, &self.within_pairs].map(Option::as_ref)
    }

    /// Each pair comes with its units, if there are quantities. Otherwise one who has k partners gives each 1/k of a share.
    pub(crate) fn of(points: &'a Points, mut pairs: Vec<([usize; 2], Option<f64>)>) -> Vec<Self> {
        let (sides, mut partners) = (points.geometry().sides.as_deref(), vec![0.0f64; points.player_count()]);
        for ([u, v], _) in &mut pairs {
            if sides.map_or(u > v, |sides| sides[*u] == Side::Right) {
                std::mem::swap(u, v);
            }
            [*u, *v].into_iter().for_each(|end| partners[end] += 1.0);
        }
        // Sums of floats depend on their order.
        pairs.sort_unstable_by_key(|pair| pair.0);
        let shares = Vec::from_iter(
            pairs.iter().map(|&([u, v], units)| units.unwrap_or(1.0 / partners[u].max(partners[v]))),
        );
        let coordinates = points.coordinates();
        let of_covariate = |(axis, covariate): (usize, &'a String)| {
            let column = coordinates.column(axis);
            let on = |side| {
                moments(
                    column.iter().enumerate().filter(|it| sides.map(|all| all[it.0]) == side).map(|it| *it.1),
                )
            };
            let (gap, variance) = match sides.map(|_| [Side::Left, Side::Right].map(|side| on(Some(side)))) {
                Some([first, second]) => (Some(first.0 - second.0), (first.1 + second.1) / 2.0),
                None => (None, on(None).1),
            };
            let mean = |size: fn(f64) -> f64| {
                let terms = pairs
                    .iter()
                    .zip(&shares)
                    .map(|(&([u, v], _), share)| share * size(column[u] - column[v]));
                terms.sum::<f64>() / shares.iter().sum::<f64>()
            };
            let rounded = |gap: f64| {
                Some((gap / variance.sqrt() * 1e4).round().into_amount().ok()? / Amount::from(10_000))
            };
            let after = gap.and_then(|_| rounded(mean(|it| it)));
            Self { covariate, before: gap.and_then(rounded), after, within_pairs: rounded(mean(f64::abs)) }
        };
        points.geometry().headings.iter().enumerate().map(of_covariate).collect()
    }
}

/// The mean and the sample variance.
fn moments(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    let count = values.clone().count() as f64;
    let mean = values.clone().sum::<f64>() / count;
    (mean, values.map(|it| (it - mean) * (it - mean)).sum::<f64>() / (count - 1.0).max(1.0))
}
