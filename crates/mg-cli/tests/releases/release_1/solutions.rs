//! The public items of `mg_solutions`.

use mg_solutions::*;

use crate::listing::*;

// verify::Budget
fields!(verify::Budget { rows: Vec<(verify::Constraint, Amount)>, multiplier: Amount, .. });
implements!(verify::Budget: Plain + Clone + Debug + Default + PartialEq + Eq);
functions! {
    verify::Budget::new(rows: Vec<(verify::Constraint, Amount)>, multiplier: Amount) -> verify::Budget;
}

// verify::Constraint
variants!(verify::Constraint {
    Player(a: Player),
    Pair(a: Edge),
});
implements!(verify::Constraint: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash);

// verify::Packing
fields!(verify::Packing { degree: Amount, flows: Vec<(Edge, Amount)>, .. });
implements!(verify::Packing: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    verify::Packing::new(degree: Amount, flows: Vec<(Edge, Amount)>) -> verify::Packing;
}

// verify::Tightness
fields!(verify::Tightness { degree: Amount, odd_sets: Vec<Vec<Edge>>, flows: Vec<(Edge, Amount)>, .. });
implements!(verify::Tightness: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    verify::Tightness::new(degree: Amount, odd_sets: Vec<Vec<Edge>>, flows: Vec<(Edge, Amount)>)
        -> verify::Tightness;
}

// verify::Fault
variants!(verify::Fault {
    Matching(a: mg_matching::Fault),
    OtherGame,
    Negative(a: String),
    Mismatch { what: &'static str, amounts: Box<[Amount; 2]>, .. },
    Blocked(a: String),
    NoGap,
    BadFlow(a: String),
    DegreeOutOfRange,
    DegreeTooHigh(a: String),
    DegreeTooLow(a: String),
    NotAnOddCycle(a: usize),
    NotTight(a: String),
    NegativeDual(a: usize),
    CrowdedCycle(a: String),
    BadBudgetRow,
    BudgetUnbalanced,
    Improvable(a: String),
    ..
});
implements!(verify::Fault: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display +
    From<mg_matching::Fault>);

// Allocation
implements!(Allocation: Plain + Clone + Debug + Default + PartialEq + Eq + Hash + From<Vec<Amount>> +
    FromIterator<Amount> + Index<Player, Output = Amount> + Display);
implements!(Vec<Amount>: From<Allocation>);
functions! {
    Allocation::payoffs(it: &Allocation) -> &[Amount];
    Allocation::iter(it: &Allocation) -> impl ExactSizeIterator<Item = (Player, &Amount)>;
    Allocation::total(it: &Allocation) -> Amount;
}

// Audit
fields!(Audit { value: Amount, is_imputation: bool, is_in_core: bool, blocking_pairs: Vec<(Edge, Amount)>,
    blocking_value: Amount, worst_coalition: Vec<Player>, worst_excess: Amount, .. });
implements!(Audit: Plain + Clone + Debug + PartialEq + Eq);

// AtMost
variants!(AtMost {
    Yes(a: BlockingPairs),
    No(a: BlockingPairs),
    Undecided(a: BlockingPairs),
});
implements!(AtMost: Plain + Clone + Debug + PartialEq + Eq);

// BlockingPairs
implements!(BlockingPairs: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    BlockingPairs::allocation(it: &BlockingPairs) -> &Allocation;
    BlockingPairs::shortfalls(it: &BlockingPairs) -> &[(Edge, Amount)];
    BlockingPairs::count(it: &BlockingPairs) -> usize;
    BlockingPairs::lower_bound(it: &BlockingPairs) -> usize;
    BlockingPairs::is_optimal(it: &BlockingPairs) -> bool;
}

// BlockingValue
implements!(BlockingValue: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    BlockingValue::new(total: Amount, allocation: Allocation, matching: Matching,
        packing: verify::Packing) -> BlockingValue;
    BlockingValue::total(it: &BlockingValue) -> &Amount;
    BlockingValue::allocation(it: &BlockingValue) -> &Allocation;
    BlockingValue::matching(it: &BlockingValue) -> &Matching;
    BlockingValue::packing(it: &BlockingValue) -> &verify::Packing;
    BlockingValue::check(it: &BlockingValue, game: &Game) -> Result<(), verify::Fault>;
}

// BlockingValueAlgorithm
impl BlockingValueAlgorithm for Outsider {
    fn name(&self) -> &'static str {
        unreachable!()
    }
    fn solve(&self, _: &Game, _: &Control) -> Result<BlockingValue, Error> {
        unreachable!()
    }
}

// Contributions
variants!(Contributions {
    Exact(a: Allocation),
    Estimated(a: Estimate),
});
implements!(Contributions: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Contributions::allocation(it: &Contributions) -> &Allocation;
}

// Estimate
implements!(Estimate: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Estimate::allocation(it: &Estimate) -> &Allocation;
    Estimate::interval(it: &Estimate, player: Player) -> Option<&[Amount; 2]>;
    Estimate::samples(it: &Estimate) -> usize;
    Estimate::seed(it: &Estimate) -> u64;
}

// Sampling
implements!(Sampling: Plain + Clone + Debug + Default + PartialEq + Eq);
functions! {
    Sampling::samples(it: Sampling, samples: usize) -> Sampling;
    Sampling::seed(it: Sampling, seed: u64) -> Sampling;
    Sampling::forced(it: Sampling, forced: bool) -> Sampling;
}

// Control
implements!(Control: Send + Sync + Unpin + Clone + Default + Debug);
functions! {
    Control::time_limit(it: Control, limit: Duration) -> Control;
    Control::on_progress(it: Control, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Control;
    Control::cancel(it: &Control);
    Control::is_stopped(it: &Control) -> bool;
}

// Progress
fields!(Progress { stage: &'static str, done: Option<usize>, total: Option<usize>,
    bounds: Option<[usize; 2]>, .. });
implements!(Progress: Plain + Clone + Debug + PartialEq + Eq + Display);

// Error
variants!(Error {
    EmptyCore,
    NoImputation,
    TooLarge { what: &'static str, size: usize, limit: usize, cure: &'static str, .. },
    TooManyVertices { limit: usize, .. },
    WrongLength { expected: usize, found: usize, .. },
    Stopped,
    Matching(a: mg_matching::Error),
    Unsupported(a: String),
    ..
});
implements!(Error: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display +
    From<mg_matching::Error> + From<mg_lp::Error>);

// LeastCore
implements!(LeastCore: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    LeastCore::allocation(it: &LeastCore) -> &Allocation;
    LeastCore::epsilon(it: &LeastCore) -> &Amount;
    LeastCore::matching(it: &LeastCore) -> &Matching;
    LeastCore::tightness(it: &LeastCore) -> Option<&verify::Tightness>;
    LeastCore::check(it: &LeastCore, game: &Game) -> Result<(), verify::Fault>;
}

// Nucleolus
implements!(Nucleolus: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Nucleolus::allocation(it: &Nucleolus) -> &Allocation;
    Nucleolus::epsilon(it: &Nucleolus) -> &Amount;
    Nucleolus::matching(it: &Nucleolus) -> &Matching;
    Nucleolus::tightness(it: &Nucleolus) -> Option<&verify::Tightness>;
    Nucleolus::budget(it: &Nucleolus) -> &verify::Budget;
    Nucleolus::check(it: &Nucleolus, game: &Game) -> Result<(), verify::Fault>;
}

// NucleolusAlgorithm
impl NucleolusAlgorithm for Outsider {
    fn name(&self) -> &'static str {
        unreachable!()
    }
    fn solve(&self, _: &Game, _: &Control) -> Result<Allocation, Error> {
        unreachable!()
    }
}

// Ranges
implements!(Ranges: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Ranges::least(it: &Ranges, player: Player) -> &Amount;
    Ranges::greatest(it: &Ranges, player: Player) -> &Amount;
    Ranges::best_for(it: &Ranges, side: Side) -> Option<&Allocation>;
}

// Core
variants!(Core {
    NonEmpty(a: Stable),
    Empty(a: Witness),
});
implements!(Core: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Core::is_empty(it: &Core) -> bool;
    Core::matching(it: &Core) -> &Matching;
    Core::check(it: &Core, game: &Game) -> Result<(), verify::Fault>;
    Core::fractional_value(it: &Core) -> &Amount;
}

// Stable
implements!(Stable: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Stable::matching(it: &Stable) -> &Matching;
    Stable::allocation(it: &Stable) -> &Allocation;
}

// Subsidy
implements!(Subsidy: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Subsidy::total(it: &Subsidy) -> &Amount;
    Subsidy::check(it: &Subsidy, game: &Game) -> Result<(), verify::Fault>;
    Subsidy::allocation(it: &Subsidy) -> &Allocation;
    Subsidy::subsidies(it: &Subsidy) -> &Allocation;
    Subsidy::matching(it: &Subsidy) -> &Matching;
    Subsidy::half_matching(it: &Subsidy) -> &HalfMatching;
}

// Witness
implements!(Witness: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Witness::matching(it: &Witness) -> &Matching;
    Witness::half_matching(it: &Witness) -> &HalfMatching;
    Witness::gap(it: &Witness) -> Amount;
}

// Coalition
implements!(Coalition: Plain + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
functions! {
    Coalition::bits(it: Coalition) -> usize;
    Coalition::players(it: Coalition) -> impl Iterator<Item = Player> + Clone;
}

// CoalitionOrder
variants!(CoalitionOrder { Binary, BySize, .. });
implements!(CoalitionOrder: Plain + Clone + Copy + Debug + Default + PartialEq + Eq);

// CoalitionTable
implements!(CoalitionTable: Plain + Clone + Debug);
functions! {
    CoalitionTable::from_groups(game: &Game, groups: &[usize], control: &Control) -> Result<CoalitionTable,
        Error>;
    CoalitionTable::shapley(it: &CoalitionTable) -> Allocation;
    CoalitionTable::banzhaf(it: &CoalitionTable) -> Allocation;
    CoalitionTable::core(it: &CoalitionTable, control: &Control) -> Result<Option<Allocation>, Error>;
    CoalitionTable::least_core(it: &CoalitionTable, control: &Control) -> Result<TableLeastCore, Error>;
    CoalitionTable::nucleolus(it: &CoalitionTable, control: &Control) -> Result<Allocation, Error>;
    CoalitionTable::from_values(values: &[Amount]) -> Result<CoalitionTable, Error>;
    CoalitionTable::from_game(game: &Game, control: &Control) -> Result<CoalitionTable, Error>;
    CoalitionTable::player_count(it: &CoalitionTable) -> usize;
    CoalitionTable::value(it: &CoalitionTable) -> Amount;
    CoalitionTable::values(it: &CoalitionTable, order: CoalitionOrder) -> impl Iterator<Item = (Coalition,
        Amount)>;
}

// TableLeastCore
implements!(TableLeastCore: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    TableLeastCore::allocation(it: &TableLeastCore) -> &Allocation;
    TableLeastCore::epsilon(it: &TableLeastCore) -> &Amount;
}

functions! {
    verify::core_member(game: &Game, matching: &Matching, allocation: &Allocation) -> Result<(),
        verify::Fault>;
    verify::empty_core(game: &Game, matching: &Matching, half_matching: &HalfMatching) -> Result<(),
        verify::Fault>;
    verify::subsidy(game: &Game, matching: &Matching, half_matching: &HalfMatching, allocation: &Allocation,
        subsidies: &Allocation) -> Result<(), verify::Fault>;
    verify::blocking_value(game: &Game, matching: &Matching, allocation: &Allocation, total: &Amount,
        packing: &verify::Packing) -> Result<(), verify::Fault>;
    verify::least_core(game: &Game, matching: &Matching, allocation: &Allocation, epsilon: &Amount,
        tightness: Option<&verify::Tightness>) -> Result<(), verify::Fault>;
    verify::nucleolus(game: &Game, matching: &Matching, allocation: &Allocation,
        tightness: Option<&verify::Tightness>, budget: &verify::Budget) -> Result<(), verify::Fault>;
    audit(game: &Game, allocation: &Allocation) -> Result<Audit, Error>;
    blocking_pairs(game: &Game, control: &Control) -> BlockingPairs;
    blocking_pairs_at_most(game: &Game, most: usize, control: &Control) -> AtMost;
    blocking_value(game: &Game) -> BlockingValue;
    banzhaf(game: &Game) -> Contributions;
    banzhaf_with(game: &Game, sampling: &Sampling, control: &Control) -> Result<Contributions, Error>;
    shapley(game: &Game) -> Contributions;
    shapley_with(game: &Game, sampling: &Sampling, control: &Control) -> Result<Contributions, Error>;
    least_core(game: &Game) -> LeastCore;
    least_core_with(game: &Game, control: &Control) -> Result<LeastCore, Error>;
    nucleolus(game: &Game) -> Nucleolus;
    nucleolus_with(game: &Game, control: &Control) -> Result<Nucleolus, Error>;
    nucleon(game: &Game) -> Result<Allocation, Error>;
    nucleon_with(game: &Game, control: &Control) -> Result<Allocation, Error>;
    core_vertices(game: &Game) -> Result<Vec<Allocation>, Error>;
    core_vertices_with(game: &Game, control: &Control) -> Result<Vec<Allocation>, Error>;
    ranges(game: &Game) -> Result<Ranges, Error>;
    ranges_with(game: &Game, control: &Control) -> Result<Ranges, Error>;
    core(game: &Game) -> Core;
    stable(game: &Game) -> Option<Stable>;
    subsidy(game: &Game) -> Subsidy;
}

constants! {
    BLOCKING_VALUE_ALGORITHMS: &[&dyn BlockingValueAlgorithm];
    Estimate::CONFIDENCE: f64;
    NUCLEOLUS_ALGORITHMS: &[&dyn NucleolusAlgorithm];
    CoalitionTable::MAX_PLAYERS: usize;
}

// Re-exports
const _: fn(mg_solutions::Amount) -> mg_graph::Amount = |same| same;
const _: fn(mg_solutions::Edge) -> mg_graph::Edge = |same| same;
const _: fn(mg_solutions::Game) -> mg_graph::Game = |same| same;
const _: fn(mg_solutions::Player) -> mg_graph::Player = |same| same;
const _: fn(mg_solutions::Side) -> mg_graph::Side = |same| same;
const _: fn(mg_solutions::HalfMatching) -> mg_matching::HalfMatching = |same| same;
const _: fn(mg_solutions::Matching) -> mg_matching::Matching = |same| same;
