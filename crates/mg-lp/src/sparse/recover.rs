//! From a float optimum to an exact one.
//!
//! The float solvers give no duals, so a second float program looks for multipliers on the bounds that the
//! point touches. Only their pattern is kept: elimination finds their exact values, and then an exact point
//! on the bounds that they lean on. Such a point is optimal if it is feasible.

use std::collections::BTreeMap;

use super::eliminate::{self, Equation};
use crate::Rational;
use crate::float::{FloatProgram, FloatRow, FloatSolver, Miss};
use crate::number::Fractions;
use crate::program::{Program, Side};
use crate::simplex::MAX_VARIABLES;
use crate::view::{View, Zoom};

/// A bound this near counts as touched.
const TOUCHING: f64 = 1e-7;
/// A multiplier this small counts as 0.
const NEGLIGIBLE: f64 = 1e-10;

pub struct Recovered {
    pub point: Vec<Rational>,
    pub multipliers: Vec<(usize, Rational)>,
}

/// A constraint that the float point touches.
struct Contact {
    index: usize,
    lower: bool,
    upper: bool,
}

/// An exact optimum. On a miss, `hint` has what was learnt of the tight constraints.
pub fn optimum(solver: FloatSolver, program: &Program, hint: &mut Vec<usize>) -> Result<Recovered, Miss> {
    let mut zoom = Zoom::new(program);
    loop {
        let view = zoom.view();
        let guess = solver(&view.primal())?;
        let contacts = contacts(&view, &guess);
        *hint = contacts.iter().map(|contact| contact.index).collect();
        let support = support(&view, &contacts).ok_or(Miss::GaveUp)?;
        hint.sort_by_key(|index| support.binary_search(index).is_err());

        let multipliers = exact_multipliers(program, &support).ok_or(Miss::GaveUp)?;
        let near = zoom.locate(&view, &guess).ok_or(Miss::GaveUp)?;
        let point = exact_point(program, &contacts, &multipliers, near).ok_or(Miss::GaveUp)?;
        if let Some(point) = zoom.move_to(Fractions::new(&point))? {
            return Ok(Recovered { point, multipliers: multipliers.into_iter().collect() });
        }
    }
}

fn contacts(view: &View, point: &[f64]) -> Vec<Contact> {
    let contact = |(index, row): (usize, &FloatRow)| {
        let (sum, (low, high)) = (row.dot(point), row.bounds);
        let (lower, upper) = (low == high || sum - low < TOUCHING, low == high || high - sum < TOUCHING);
        (lower || upper).then_some(Contact { index, lower, upper })
    };
    view.constraints.iter().enumerate().filter_map(contact).collect()
}

/// The touched constraints that need a multiplier, in order.
fn support(view: &View, contacts: &[Contact]) -> Option<Vec<usize>> {
    let (variables, rows) = contacts.split_at(contacts.partition_point(|each| each.index < view.costs.len()));
    let row = |&cost: &f64| FloatRow { terms: Vec::new(), bounds: (cost, cost) };
    let mut dual = FloatProgram { rows: view.costs.iter().map(row).collect(), ..FloatProgram::default() };
    let room = |touched: bool| if touched { f64::INFINITY } else { 0.0 };
    // The multiplier of a variable's own bound is the slack of that variable's row.
    for contact in variables {
        let cost = view.costs[contact.index];
        dual.rows[contact.index].bounds = (cost - room(contact.lower), cost + room(contact.upper));
    }
    for (column, contact) in rows.iter().enumerate() {
        dual.costs.push(f64::from(i8::from(contact.lower) - i8::from(contact.upper)));
        dual.bounds.push((-room(contact.upper), room(contact.lower)));
        for &(variable, factor) in &view.constraints[contact.index].terms {
            dual.rows[variable].terms.push((column, factor));
        }
    }
    let multipliers = super::microlp::solve(&dual).ok()?;
    let slacks =
        variables.iter().map(|each| view.costs[each.index] - dual.rows[each.index].dot(&multipliers));
    let all = contacts.iter().zip(slacks.chain(multipliers.iter().copied()));
    Some(all.filter(|(_, multiplier)| multiplier.abs() > NEGLIGIBLE).map(|(each, _)| each.index).collect())
}

/// Multipliers on the support that sum its constraints to the costs, without the zeros.
fn exact_multipliers(program: &Program, support: &[usize]) -> Option<BTreeMap<usize, Rational>> {
    let equation = |cost: &Rational| Equation { terms: BTreeMap::new(), side: cost.clone(), optional: false };
    let mut equations: Vec<_> = program.costs.iter().map(equation).collect();
    for (unknown, &index) in support.iter().enumerate() {
        for (variable, factor) in &program.constraint(index).terms {
            equations[*variable].terms.insert(unknown, factor.clone().into());
        }
    }
    let values = eliminate::solve(equations, vec![Rational::ZERO; support.len()], budget(program))?;
    Some(support.iter().copied().zip(values).filter(|(_, value)| !value.is_zero()).collect())
}

/// A point on every bound that a multiplier leans on, and on as many of the other touched bounds as agree.
/// There is none if such a bound is missing.
fn exact_point(
    program: &Program,
    contacts: &[Contact],
    multipliers: &BTreeMap<usize, Rational>,
    near: Vec<Rational>,
) -> Option<Vec<Rational>> {
    let equation = |contact: &Contact| {
        let constraint = program.constraint(contact.index);
        let leaning =
            multipliers.get(&contact.index).and_then(|multiplier| Side::under(multiplier.numerator()));
        let side = leaning.unwrap_or(if contact.lower { Side::Lower } else { Side::Upper });
        Some(Equation {
            terms: constraint
                .terms
                .iter()
                .map(|(variable, factor)| (*variable, factor.clone().into()))
                .collect(),
            side: constraint.bounds.at(side)?.clone(),
            optional: leaning.is_none(),
        })
    };
    eliminate::solve(contacts.iter().map(equation).collect::<Option<_>>()?, near, budget(program))
}

/// Heavy fill-in means a dense system, which the simplex handles better as long as it fits.
fn budget(program: &Program) -> usize {
    if program.width() <= MAX_VARIABLES { 1000 * (program.width() + 10) } else { 20_000_000 }
}
