//! The way for many variables: a float solver suggests which constraints are tight, and exact arithmetic does
//! the rest.
//!
//! A claim that a program is infeasible or unbounded is proved through the exact optimum of another program.

mod eliminate;
pub mod microlp;
pub mod minilp;
mod recover;

use recover::{Recovered, optimum};

use crate::float::{FloatSolver, Miss};
use crate::method::Method;
use crate::program::{Answer, Constraint, Program, Side};
use crate::{Bounds, Rational};

pub struct Sparse(pub FloatSolver);

impl Method for Sparse {
    fn solve(&mut self, program: &Program, hint: &mut Vec<usize>) -> Option<Answer> {
        match optimum(self.0, program, hint) {
            Ok(Recovered { point, multipliers }) => Some(Answer::Optimal { point, multipliers }),
            Err(Miss::Infeasible | Miss::Unbounded) => self.without_optimum(program),
            Err(Miss::GaveUp) => None,
        }
    }
}

impl Sparse {
    /// Minimizes an amount by which every row is loosened. If it stays positive, its multipliers are a Farkas
    /// vector. If it reaches 0, the point is feasible and only a ray is wanting.
    fn without_optimum(&self, program: &Program) -> Option<Answer> {
        let width = program.width();
        let costs = vec![Rational::ZERO; width];
        let mut loose = Program { costs, variables: program.variables.clone(), rows: Vec::new() };
        let amount = loose.add_variable(Rational::ONE, Bounds::at_least(0));
        let mut origins = Vec::new();
        for (index, row) in program.rows.iter().enumerate() {
            for (side, bound) in row.bounds.sides() {
                let mut half = row.clone();
                half.terms.push((amount, side.inward() * &row.scale));
                half.bounds =
                    if side == Side::Lower { Bounds::at_least } else { Bounds::at_most }(bound.clone());
                loose.rows.push(half);
                origins.push(width + index);
            }
        }
        let Recovered { mut point, multipliers } = optimum(self.0, &loose, &mut Vec::new()).ok()?;
        if point.pop()?.is_zero() {
            return Some(Answer::Unbounded { point, ray: self.ray(program)? });
        }
        let restated = |(index, value): (usize, _)| Some((origins[index.checked_sub(loose.width())?], value));
        Some(Answer::Infeasible { multipliers: multipliers.into_iter().filter_map(restated).collect() })
    }

    /// Minimizes the cost, down to −1, over the directions that no bound stops.
    fn ray(&self, program: &Program) -> Option<Vec<Rational>> {
        let mut cone = program.clone();
        for constraint in cone.variables.iter_mut().chain(&mut cone.rows) {
            constraint.bounds = constraint.bounds.map(|_| Rational::ZERO);
        }
        cone.rows.push(Constraint::new(
            program.costs.iter().cloned().enumerate().collect(),
            &Bounds::at_least(-1),
        ));
        let ray = optimum(self.0, &cone, &mut Vec::new()).ok()?.point;
        (program.cost(&ray) < Rational::ZERO).then_some(ray)
    }
}
