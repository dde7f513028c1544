//! The public items of `mg_lp`.

use mg_lp::*;

use crate::listing::*;

// Backend
variants!(Backend { Auto, Simplex, Minilp, Microlp, .. });
implements!(Backend: Plain + Clone + Copy + Debug + Default + PartialEq + Eq);

// Error
variants!(Error {
    UnknownVariable(a: Variable),
    UnknownRow(a: Row),
    TooLarge { variables: usize, .. },
    Unproved(a: Fault),
    ..
});
implements!(Error: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

// Fault
variants!(Fault {
    Length,
    BoundBroken(a: Variable),
    RowBroken(a: Row),
    MultiplierSign(a: Row),
    MissingBound(a: Variable),
    Objective,
    Gap,
    NoContradiction,
    NoImprovement,
    ..
});
implements!(Fault: Plain + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + Display);

// Bounds
fields!(Bounds { lower: Option<Rational>, upper: Option<Rational> });
implements!(Bounds: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Bounds::at_least(lower: impl Into<Rational>) -> Bounds;
    Bounds::at_most(upper: impl Into<Rational>) -> Bounds;
    Bounds::between(lower: impl Into<Rational>, upper: impl Into<Rational>) -> Bounds;
}

// Model
implements!(Model: Plain + Clone + Debug);
functions! {
    Model::minimize() -> Model;
    Model::maximize() -> Model;
    Model::add_variable(it: &mut Model, objective: impl Into<Rational>, bounds: Bounds) -> Variable;
    Model::add_row(it: &mut Model, terms: impl IntoIterator<Item = (Variable, impl Into<Rational>)>,
        relation: Relation, side: impl Into<Rational>) -> Result<Row, Error>;
    Model::remove_row(it: &mut Model, row: Row) -> Result<(), Error>;
    Model::solve(it: &mut Model) -> Result<Outcome, Error>;
    Model::solve_with(it: &mut Model, backend: Backend) -> Result<Outcome, Error>;
}

// Relation
variants!(Relation { AtMost, AtLeast, Equal });
implements!(Relation: Plain + Clone + Copy + Debug + PartialEq + Eq);

// Row
implements!(Row: Plain + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
implements!(Values<Row>: Index<Row, Output = Rational> + IndexMut<Row>);
functions! {
    Row::index(it: Row) -> usize;
}

// Variable
implements!(Variable: Plain + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
implements!(Values<Variable>: Index<Variable, Output = Rational> + IndexMut<Variable>);
functions! {
    Variable::index(it: Variable) -> usize;
}

// Optimum
fields!(Optimum { objective: Rational, point: Values<Variable>, duals: Values<Row>, .. });
implements!(Optimum: Plain + Clone + Debug + PartialEq + Eq);

// Outcome
variants!(Outcome {
    Optimal(a: Optimum),
    Infeasible { farkas: Values<Row> },
    Unbounded { point: Values<Variable>, ray: Values<Variable> },
});
implements!(Outcome: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Outcome::optimum(it: Outcome) -> Option<Optimum>;
}

// Values
implements!(Values<Variable>: Plain + Clone + Debug + PartialEq + Eq + FromIterator<Rational>);
implements!(Values<Row>: Plain + Clone + Debug + PartialEq + Eq + FromIterator<Rational>);
functions! {
    Values::as_slice[I](it: &Values<I>) -> &[Rational];
}

functions! {
    check(model: &Model, outcome: &Outcome) -> Result<(), Fault>;
}

constants! {
    Bounds::FREE: Bounds;
}

// Re-exports
const _: fn(Rational) -> dashu_ratio::RBig = |same| same;
