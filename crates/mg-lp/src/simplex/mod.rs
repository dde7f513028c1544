//! The exact back end: a dense dual simplex method whose state is n × n for n variables, whatever the rows.
//!
//! The dual method starts from a basis whose multipliers all lean on bounds that exist. Adding rows keeps
//! that so. Otherwise a first phase solves the program over directions: every bound becomes 0, and each
//! missing bound that a multiplier leans on is supplied at distance 1. If the least cost there is 0, no
//! multiplier leans on a supplied bound any more. If it is less, the direction is a ray, and the program is
//! unbounded unless it is infeasible.

mod basis;
mod walk;

use dashu_int::IBig;

pub use basis::MAX_VARIABLES;
use basis::{Basis, TooLarge};
use walk::Walk;

use crate::method::Method;
use crate::program::{Answer, Constraint, Program, Side};
use crate::{Bounds, Rational};

/// The basis that the last solve ended on.
#[derive(Clone, Debug, Default)]
pub struct Simplex(Option<Basis>);

impl Method for Simplex {
    fn solve(&mut self, program: &Program, hint: &mut Vec<usize>) -> Option<Answer> {
        let mut basis = self.0.take().map_or_else(|| Basis::new(program.width()), Ok).ok()?;
        follow(&mut basis, program, hint).ok()?;
        let answer = two_phases(&mut basis, program).ok()?;
        hint.clone_from(&basis.held);
        self.0 = Some(basis);
        Some(answer)
    }
}

/// Brings in each hinted constraint that is independent of those before it.
fn follow(basis: &mut Basis, program: &Program, hint: &[usize]) -> Result<(), TooLarge> {
    let mut open: Vec<usize> = (0..program.width()).collect();
    open.sort_by_cached_key(|&place| hint.contains(&basis.held[place]));
    for &index in hint {
        let constraint = program.constraint(index);
        if let Some(found) = open.iter().position(|&place| basis.held[place] == index) {
            open.remove(found);
        } else if let Some(found) =
            open.iter().position(|&place| !constraint.dot(basis.edge(place)).is_zero())
        {
            basis.exchange(open.remove(found), index, &basis.rates(constraint))?;
        }
    }
    Ok(())
}

fn two_phases(basis: &mut Basis, program: &Program) -> Result<Answer, TooLarge> {
    let costs = Constraint::new(program.costs.iter().cloned().enumerate().collect(), &Bounds::FREE);
    let bounds: Vec<&Bounds> = program.constraints().map(|constraint| &constraint.bounds).collect();
    let Some(ray) = seek_ray(basis, program, &costs)? else {
        return Walk::new(basis, program, &bounds, &costs).run();
    };
    let no_costs = Constraint::new(Vec::new(), &Bounds::FREE);
    Ok(match Walk::new(basis, program, &bounds, &no_costs).run()? {
        Answer::Optimal { point, .. } => Answer::Unbounded { point, ray },
        infeasible => infeasible,
    })
}

/// The first phase. Unless it finds a ray, it leaves a basis that the dual method can start from.
fn seek_ray(
    basis: &mut Basis,
    program: &Program,
    costs: &Constraint,
) -> Result<Option<Vec<Rational>>, TooLarge> {
    let leaning = |(rate, &held): (&IBig, &usize)| Some((held, Side::under(rate)?));
    let mut missing: Vec<_> = basis.rates(costs).iter().zip(&basis.held).filter_map(leaning).collect();
    missing.retain(|&(held, side)| program.constraint(held).bounds.at(side).is_none());
    if missing.is_empty() {
        return Ok(None);
    }
    let mut cone: Vec<_> = program.constraints().map(|each| each.bounds.map(|_| Rational::ZERO)).collect();
    for (held, side) in missing {
        match side {
            Side::Lower => cone[held].lower = Some(Rational::NEG_ONE),
            Side::Upper => cone[held].upper = Some(Rational::ONE),
        }
    }
    Ok(match Walk::new(basis, program, &Vec::from_iter(&cone), costs).run()? {
        Answer::Optimal { point, .. } if program.cost(&point) < Rational::ZERO => Some(point),
        _ => None,
    })
}
