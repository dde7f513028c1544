//! The quick way for few variables: pivot in floats from the last basis, and solve only the final one
//! exactly.

mod float_simplex;
mod lift;

use float_simplex::FloatSimplex;
use lift::System;

use crate::Rational;
use crate::method::Method;
use crate::program::{Answer, Program, Side};
use crate::view::Zoom;

#[derive(Clone, Debug, Default)]
pub struct Dense {
    second_costs: Vec<f64>,
}

impl Method for Dense {
    fn solve(&mut self, program: &Program, hint: &mut Vec<usize>) -> Option<Answer> {
        let mut zoom = Zoom::new(program);
        loop {
            let view = zoom.view();
            let mut simplex = FloatSimplex::new(&view, hint, &mut self.second_costs);
            let found = simplex.search();
            hint.clone_from(&simplex.held);
            if !found {
                return None;
            }
            let system =
                System::new(hint.iter().map(|&held| program.constraint(held).terms.clone()).collect())?;
            let level = |(&held, side): (&usize, &Option<Side>)| match side {
                Some(side) => program.constraint(held).bounds.at(*side).cloned(),
                None => Some(zoom.sum_at_centre(held)),
            };
            let levels: Vec<Rational> = hint.iter().zip(&simplex.sides).map(level).collect::<Option<_>>()?;
            if let Some(point) = zoom.move_to(system.solve(&levels)).ok()? {
                let multipliers = system.transposed().solve(&program.costs).to_rationals();
                return Some(Answer::Optimal {
                    point,
                    multipliers: hint.iter().copied().zip(multipliers).collect(),
                });
            }
        }
    }
}
