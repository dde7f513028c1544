//! The new public items of `mg_solutions`.

use mg_solutions::*;

use crate::listing::*;

// verify::Fault
variants!(verify::Fault {
    BelowOption(a: String),
    Unshared(a: String),
    WrongTotal(a: String),
    Transfer { from: usize, to: usize, .. },
    ..
});

// Allocation
functions! {
    Allocation::plus_options(it: &Allocation, game: &Game) -> Allocation;
    Allocation::less_options(it: &Allocation, game: &Game) -> Allocation;
}

// Control
functions! {
    Control::memory_limit(it: Control, bytes: u64) -> Control;
}

// Error
variants!(Error {
    Undefined { rule: &'static str, reason: &'static str, .. },
    MemoryLimit { limit: u64, .. },
    OutOfMemory,
    ..
});

// Analysis
implements!(Analysis: Plain + Debug);
functions! {
    Analysis::new(game: &Game) -> Analysis<'_>;
    Analysis::owning(game: Game) -> Analysis<'static>;
    Analysis::game['a](it: &'a Analysis) -> &'a Game;
    Analysis::matching(it: &Analysis) -> Matching;
    Analysis::audit(it: &Analysis, allocation: &Allocation, control: &Control) -> Result<Audit, Error>;
    Analysis::blocking_pairs(it: &Analysis, control: &Control) -> BlockingPairs;
    Analysis::blocking_pairs_at_most(it: &Analysis, most: usize, control: &Control) -> AtMost;
    Analysis::blocking_value(it: &Analysis, control: &Control) -> Result<BlockingValue, Error>;
    Analysis::least_core(it: &Analysis, control: &Control) -> Result<LeastCore, Error>;
    Analysis::nucleolus(it: &Analysis, control: &Control) -> Result<Nucleolus, Error>;
    Analysis::ranges(it: &Analysis, control: &Control) -> Result<Ranges, Error>;
    Analysis::core_vertices(it: &Analysis, control: &Control) -> Result<Vec<Allocation>, Error>;
    Analysis::core(it: &Analysis) -> Core;
    Analysis::subsidy(it: &Analysis) -> Subsidy;
}

// Fixtures
implements!(Fixtures: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Fixtures::b_matching(it: &Fixtures) -> &BMatching;
    Fixtures::payments(it: &Fixtures) -> Option<&[[Amount; 2]]>;
    Fixtures::allocation(it: &Fixtures) -> Option<&Allocation>;
    Fixtures::witness(it: &Fixtures) -> Option<[&[Edge]; 2]>;
    Fixtures::fractional_value(it: &Fixtures) -> &Amount;
    Fixtures::check(it: &Fixtures, game: &Game) -> Result<(), verify::Fault>;
}

// FairMatching
implements!(FairMatching: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    FairMatching::edges(it: &FairMatching) -> &[Edge];
    FairMatching::groups(it: &FairMatching) -> &[usize];
    FairMatching::targets(it: &FairMatching) -> &[Amount];
    FairMatching::received(it: &FairMatching) -> &[usize];
    FairMatching::credits(it: &FairMatching) -> Vec<Amount>;
    FairMatching::barrier(it: &FairMatching) -> &[Player];
    FairMatching::check(it: &FairMatching, game: &Game) -> Result<(), verify::Fault>;
}

// Rule
variants!(Rule { Shapley, Nucleolus, Banzhaf, Benefit, Contribution, Tau, .. });
implements!(Rule: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + Display);
functions! {
    Rule::name(it: Rule) -> &'static str;
}

functions! {
    verify::stable_payments(game: &Game, best: &BMatching, payments: &[[Amount; 2]], allocation: &Allocation)
        -> Result<(), verify::Fault>;
    verify::fair_matching(game: &Game, groups: &[usize], targets: &[Amount], edges: &[Edge],
        barrier: &[Player]) -> Result<Vec<usize>, verify::Fault>;
    b_matching(network: &mg_graph::Network, capacities: &[usize], objective: Objective, control: &Control)
        -> Result<BMatching, Error>;
    stable_fixtures(game: &Game, capacities: &[usize], control: &Control) -> Result<Fixtures, Error>;
    banzhaf_of_groups(game: &Game, groups: &[usize], sampling: &Sampling, control: &Control)
        -> Result<Contributions, Error>;
    shapley_of_groups(game: &Game, groups: &[usize], sampling: &Sampling, control: &Control)
        -> Result<Contributions, Error>;
    fair_matching(game: &Game, groups: &[usize], targets: &[Amount], control: &Control)
        -> Result<FairMatching, Error>;
    fair_shares(game: &Game, groups: &[usize], rule: Rule, sampling: &Sampling, control: &Control)
        -> Result<Contributions, Error>;
}

constants! {
    Control::DEFAULT_MEMORY_LIMIT: u64;
    Rule::ALL: &[Rule];
}

// Re-exports
const _: fn(mg_solutions::BMatching) -> mg_matching::BMatching = |same| same;
const _: fn(mg_solutions::Objective) -> mg_matching::Objective = |same| same;
