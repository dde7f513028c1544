//! Lengths in doubles, and bounds on them over a box.
//!
//! A length folds one term for each axis, always in the same order. Rounding never reverses an inequality, so folding the
//! least term that a box allows on each axis gives a bound that holds to the last bit.

use ndarray::ArrayView2;

/// Well above what a few roundings of doubles lose.
const RELATIVE_ERROR: f64 = 1e-14;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fold {
    Squares,
    Gaps,
    WidestGap,
    Products,
}

/// From what is folded to a length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Curve {
    Plain,
    Root,
    /// From the square of a chord of the unit sphere to its angle.
    Arc,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler {
    fold: Fold,
    curve: Curve,
    /// How many units a length of 1 has.
    scale: f64,
    pub rounds_up: bool,
    /// How many units a length may be off.
    pub error: f64,
}

impl Fold {
    #[inline(always)]
    fn term(self, one: f64, other: f64) -> f64 {
        match self {
            Self::Squares => (one - other) * (one - other),
            Self::Gaps | Self::WidestGap => (one - other).abs(),
            Self::Products => one * other,
        }
    }

    #[inline(always)]
    fn join(self, sum: f64, term: f64) -> f64 {
        if self == Self::WidestGap { greater(sum, term) } else { sum + term }
    }

    /// Called with a constant, it becomes a loop without branches.
    #[inline(always)]
    fn lanes<const N: usize>(self, places: &[[f64; N]], term: impl Fn(Self, usize, f64) -> f64) -> [f64; N] {
        let mut sums = [0.0; N];
        for (axis, coordinates) in places.iter().enumerate() {
            for lane in 0..N {
                sums[lane] = self.join(sums[lane], term(self, axis, coordinates[lane]));
            }
        }
        sums
    }
}

impl Ruler {
    pub(super) fn new(fold: Fold, curve: Curve, scale: f64) -> Self {
        Self { fold, curve, scale, rounds_up: false, error: 0.0 }
    }

    /// The same with the error that these places bring, and the extremes of their weights.
    pub(super) fn fitted(mut self, places: ArrayView2<f64>) -> (Self, [i64; 2]) {
        let [least, most] = self.spread(places);
        self.error += RELATIVE_ERROR * most.max(-least);
        (self, [self.round(least), self.round(most + self.error)])
    }

    /// Bounds on the lengths between any two of these places.
    pub(super) fn spread(&self, places: ArrayView2<f64>) -> [f64; 2] {
        let mut sums = [0.0; 2];
        for column in places.columns().into_iter().filter(|column| !column.is_empty()) {
            let [low, high] = [lesser, greater].map(|pick| column.fold(column[0], |end, &it| pick(end, it)));
            let terms =
                [(low, low), (low, high), (high, high)].map(|(one, other)| self.fold.term(one, other));
            for (sum, pick) in sums.iter_mut().zip([lesser, greater]) {
                *sum = self.fold.join(*sum, terms.into_iter().fold(terms[0], pick));
            }
        }
        sums.map(|sum| self.curved(sum))
    }

    /// About how far a length moves for each relative error in the coordinates.
    pub(super) fn sensitivity(&self, places: ArrayView2<f64>) -> f64 {
        let is_varied = |column: &ndarray::ArrayView1<f64>| column.iter().any(|&it| it != column[0]);
        let varied = places.columns().into_iter().filter(is_varied);
        let largest = varied.flatten().fold(0.0, |largest, it| greater(largest, it.abs())) * self.scale;
        match (self.fold, self.curve) {
            (Fold::Products, _) => 0.0,
            (Fold::Squares, Curve::Plain) => largest * self.spread(places)[1].sqrt(),
            _ => largest,
        }
    }

    #[inline]
    pub(super) fn length(&self, one: &[f64], other: &[f64]) -> f64 {
        self.lengths(one, other.as_chunks::<1>().0)[0]
    }

    #[inline(always)]
    pub(super) fn lengths<const N: usize>(&self, place: &[f64], others: &[[f64; N]]) -> [f64; N] {
        self.in_lanes(
            others,
            #[inline(always)]
            |fold, axis, other| fold.term(place[axis], other),
        )
    }

    /// For each of several places, the least length to a box.
    #[inline(always)]
    pub(super) fn least<const N: usize>(&self, places: &[[f64; N]], [low, high]: [&[f64]; 2]) -> [f64; N] {
        self.in_lanes(
            places,
            #[inline(always)]
            |fold, axis, own| match fold {
                Fold::Products => lesser(own * low[axis], own * high[axis]),
                _ => fold.term(own, lesser(greater(own, low[axis]), high[axis])),
            },
        )
    }

    #[inline(always)]
    pub(super) fn most<const N: usize>(&self, places: &[[f64; N]], [low, high]: [&[f64]; 2]) -> [f64; N] {
        self.in_lanes(
            places,
            #[inline(always)]
            |fold, axis, own| greater(fold.term(own, low[axis]), fold.term(own, high[axis])),
        )
    }

    /// The places come axis by axis.
    #[inline(always)]
    fn in_lanes<const N: usize>(
        &self,
        places: &[[f64; N]],
        term: impl Fn(Fold, usize, f64) -> f64,
    ) -> [f64; N] {
        let mut sums = match self.fold {
            Fold::Squares => Fold::Squares.lanes(places, term),
            Fold::Gaps => Fold::Gaps.lanes(places, term),
            Fold::WidestGap => Fold::WidestGap.lanes(places, term),
            Fold::Products => Fold::Products.lanes(places, term),
        };
        match self.curve {
            Curve::Plain => sums.iter_mut().for_each(|sum| *sum *= self.scale),
            Curve::Root => sums.iter_mut().for_each(|sum| *sum = sum.sqrt() * self.scale),
            Curve::Arc => sums.iter_mut().for_each(|sum| *sum = self.curved(*sum)),
        }
        sums
    }

    #[inline]
    fn curved(&self, sum: f64) -> f64 {
        self.scale
            * match self.curve {
                Curve::Plain => sum,
                Curve::Root => sum.sqrt(),
                Curve::Arc => 2.0 * libm::asin(lesser(sum.sqrt() / 2.0, 1.0)),
            }
    }

    /// To the nearest unit, with a half away from 0, unless it rounds up.
    #[inline]
    pub(super) fn round(&self, length: f64) -> i64 {
        if self.rounds_up {
            length as i64 + i64::from((length as i64 as f64) < length)
        } else {
            (length + 0.5f64.copysign(length)) as i64
        }
    }

    /// Whether the error could change how it is rounded.
    #[inline]
    pub(super) fn is_doubtful(&self, length: f64) -> bool {
        self.round(length - self.error) != self.round(length + self.error)
    }
}

/// Unlike `f64::max`, it is one instruction, since it need not mind NaN.
#[inline(always)]
fn greater(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}

#[inline(always)]
fn lesser(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}
