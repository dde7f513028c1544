//! The sequence of linear programs of Maschler, Peleg and Shapley, by row generation.
//!
//! ```text
//! max level   x(S) ≥ v(S) + level   (or x(S) ≥ level · v(S))   for every coalition S that is not settled,
//!             x_u ≥ v({u}),   and each settled coalition keeps its payoff.
//! ```
//!
//! A row with a positive dual is tight at every optimum, so its coalition is settled after the round, and with it the
//! whole linear span. A row that is merely tight at the optimum found proves nothing. Each round settles at least one
//! more dimension, so there are fewer rounds than players. The variables are steps along the directions that are
//! left, and a [`Separator`] supplies the rows that the optimum breaks. All amounts are in the game's integer units.

mod oracle;
mod span;

use mg_graph::Player;
use mg_graph::internal::{IBig, IndexVec, RBig, UBig, amount, common_denominator, numerator_over};
use mg_lp::{Backend, Bounds, Model, Optimum, Relation, Row, Variable};
pub(crate) use oracle::solve_game;
use span::Span;

use crate::{Allocation, Control, Error, Progress};

/// How well off a coalition is said to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    /// `x(S) − v(S)`, for the nucleolus.
    Excess,
    /// `x(S) / v(S)`, for the nucleon.
    Ratio,
}

/// A coalition and its value.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Claim {
    pub(crate) members: Vec<Player>,
    pub(crate) value: IBig,
}

/// An optimum, cleared of fractions: it breaks the row of `S` when `payoffs(S) − factor · v(S) < bar`.
pub(crate) struct Trial {
    pub(crate) payoffs: IndexVec<Player, IBig>,
    pub(crate) factor: IBig,
    pub(crate) bar: IBig,
}

/// A search for broken rows.
pub(crate) trait Separator {
    /// Hears which coalitions are settled from now on, as [`Span::signatures`].
    fn settle(&mut self, signatures: IndexVec<Player, IBig>);
    /// Some unsettled coalitions whose rows are broken. There is at least one if any is.
    fn broken(&mut self, trial: &Trial, control: &Control) -> Result<Vec<Claim>, Error>;
}

pub(crate) struct Sequence<'a> {
    measure: Measure,
    separator: Box<dyn Separator + 'a>,
    span: Span,
    /// Each player's own value.
    floors: Vec<Claim>,
    /// The rows known so far.
    claims: Vec<Claim>,
    /// An imputation that reaches `level`.
    point: IndexVec<Player, RBig>,
    level: Option<RBig>,
}

/// The program of one round.
struct Round {
    model: Model,
    steps: Vec<Variable>,
    level: Variable,
    rows: Vec<(Row, Claim)>,
    /// How many of the first rows are floors.
    floor_count: usize,
}

impl<'a> Sequence<'a> {
    /// The first `claims` must keep the level bounded for as long as any direction is left.
    pub(crate) fn new(
        measure: Measure,
        floors: Vec<IBig>,
        total: IBig,
        claims: Vec<Claim>,
        separator: Box<dyn Separator + 'a>,
    ) -> Result<Self, Error> {
        let surplus = total - floors.iter().sum::<IBig>();
        if surplus < IBig::ZERO {
            return Err(Error::NoImputation);
        }
        let share = RBig::from_parts(surplus, floors.len().max(1).into());
        let point = floors.iter().map(|floor| &share + floor).collect();
        let span = Span::new(floors.len());
        let alone = |(index, value)| Claim { members: vec![Player::new(index)], value };
        let floors: Vec<Claim> = floors.into_iter().enumerate().map(alone).collect();
        let claims = if measure == Measure::Excess { [floors.clone(), claims].concat() } else { claims };
        Ok(Self { measure, separator, span, floors, claims, point, level: None })
    }

    /// Plays one round, if any is left, and gives its level.
    pub(crate) fn advance(&mut self, control: &Control) -> Result<Option<RBig>, Error> {
        if self.span.directions.is_empty() {
            return Ok(None);
        }
        self.separator.settle(self.span.signatures());
        let mut round = self.program()?;
        let dimensions = self.point.len() - 1;
        let progress =
            Progress::counting("settling payoffs", dimensions - round.steps.len(), Some(dimensions));
        // Ends, as each pass adds a coalition that was not there.
        let optimum = loop {
            control.report(progress.clone())?;
            let optimum = round.model.solve_with(Backend::Simplex)?.optimum();
            let optimum = optimum.expect("the last point is feasible, and the first claims bound the level");
            let level = &optimum.point[round.level];
            // The last point reaches the last level, so there is nothing to look for unless that is beaten.
            if self.level.as_ref() == Some(level) {
                break optimum;
            }
            let point = self.moved(&round, &optimum);
            let broken = self.separator.broken(&self.trial(&point, level), control)?;
            if broken.is_empty() {
                (self.point, self.level) = (point, Some(level.clone()));
                break optimum;
            }
            broken.into_iter().try_for_each(|claim| self.add_row(&mut round, claim, Some(self.measure)))?;
        };
        for (_, claim) in round.rows.iter().filter(|(row, _)| !optimum.duals[*row].is_zero()) {
            self.span.settle(&claim.members);
        }
        self.claims = round.rows.drain(round.floor_count..).map(|(_, claim)| claim).collect();
        Ok(self.level.clone())
    }

    /// Plays every round.
    pub(crate) fn finish(mut self, denominator: &UBig, control: &Control) -> Result<Allocation, Error> {
        while self.advance(control)?.is_some() {}
        Ok(self.allocation(denominator))
    }

    /// An optimum of the last round.
    pub(crate) fn allocation(&self, denominator: &UBig) -> Allocation {
        self.point.iter().map(|payoff| amount(payoff / denominator)).collect()
    }

    fn program(&mut self) -> Result<Round, Error> {
        let mut model = Model::maximize();
        let steps = self.span.directions.iter().map(|_| model.add_variable(0, Bounds::FREE)).collect();
        let level = model.add_variable(1, Bounds::FREE);
        let mut round = Round { model, steps, level, rows: Vec::new(), floor_count: 0 };
        self.floors.iter().try_for_each(|floor| self.add_row(&mut round, floor.clone(), None))?;
        round.floor_count = round.rows.len();
        for claim in std::mem::take(&mut self.claims) {
            self.add_row(&mut round, claim, Some(self.measure))?;
        }
        Ok(round)
    }

    /// Adds a coalition's row unless it is settled. Without a measure, the row just asks for its value.
    fn add_row(&self, round: &mut Round, claim: Claim, measure: Option<Measure>) -> Result<(), Error> {
        let rates = self.span.rates(&claim.members);
        if rates.iter().all(IBig::is_zero) {
            return Ok(());
        }
        let (due, per_level) = match measure {
            None => (claim.value.clone(), IBig::ZERO),
            Some(Measure::Excess) => (claim.value.clone(), IBig::ONE),
            Some(Measure::Ratio) => (IBig::ZERO, claim.value.clone()),
        };
        let lacking = claim.members.iter().fold(RBig::from(due), |due, &player| due - &self.point[player]);
        let terms = round.steps.iter().copied().zip(rates).chain([(round.level, -per_level)]);
        round.rows.push((round.model.add_row(terms, Relation::AtLeast, lacking)?, claim));
        Ok(())
    }

    fn moved(&self, round: &Round, optimum: &Optimum) -> IndexVec<Player, RBig> {
        let mut point = self.point.clone();
        for (direction, &step) in self.span.directions.iter().zip(&round.steps) {
            for (player, rate) in direction.entries().filter(|(_, rate)| !rate.is_zero()) {
                point[player] += &optimum.point[step] * rate;
            }
        }
        point
    }

    fn trial(&self, point: &IndexVec<Player, RBig>, level: &RBig) -> Trial {
        let common = common_denominator(point.iter().chain([level]));
        let payoffs = point.map(|payoff| numerator_over(payoff, &common));
        let level = numerator_over(level, &common);
        match self.measure {
            Measure::Excess => Trial { payoffs, factor: common.into(), bar: level },
            Measure::Ratio => Trial { payoffs, factor: level, bar: IBig::ZERO },
        }
    }
}

/// The items with the least keys, as many as a round can use at once.
pub(crate) fn deepest<K: Ord, T: Ord>(
    mut found: Vec<(K, T)>,
    player_count: usize,
) -> impl Iterator<Item = T> {
    found.sort_unstable();
    found.dedup();
    found.into_iter().take(player_count).map(|(_, item)| item)
}
