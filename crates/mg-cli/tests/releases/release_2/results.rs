//! The public items of `mg_results`.

use mg_graph::io::ReadError;
use mg_graph::{Game, SignedGame};
use mg_matching::{BMatching, Matching, Pairing};
use mg_results::*;
use mg_solutions::{
    Analysis, BlockingValue, Contributions, Control, Core, FairMatching, Fixtures, LeastCore, Nucleolus,
    Rule, Subsidy,
};

use crate::listing::*;

// Command
variants!(Command {
    Solve,
    Matching,
    Core,
    Stable,
    Nucleolus,
    LeastCore,
    Subsidy,
    BlockingValue,
    MostPairs,
    Minimize,
    FairMatching,
    ..
});
implements!(Command: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + Display);
functions! {
    Command::name(it: Command) -> &'static str;
}

// ReportFormat
variants!(ReportFormat { Html, Svg, Dot, .. });
implements!(ReportFormat: Plain + Clone + Copy + Debug + PartialEq + Eq);

// Solution
variants!(Solution<'static> {
    Solve(a: &Nucleolus),
    Matching(a: &Matching),
    Core(a: &Core),
    Stable(a: &Core),
    Nucleolus(a: &Nucleolus),
    LeastCore(a: &LeastCore),
    Subsidy(a: &Subsidy),
    BlockingValue(a: &BlockingValue),
    Fixtures(a: &Fixtures),
    ..
});
implements!(Solution: Plain + Clone + Copy + Debug);

// Verdict
implements!(Verdict: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Verdict::is_valid(it: &Verdict) -> bool;
    Verdict::command(it: &Verdict) -> Option<Command>;
    Verdict::reason(it: &Verdict) -> &str;
    Verdict::unchecked(it: &Verdict) -> &[String];
    Verdict::expecting(it: Verdict, command: Command) -> Verdict;
}

functions! {
    report(analysis: &Analysis, format: ReportFormat, title: &str, control: &Control)
        -> Result<String, mg_solutions::Error>;
    store(game: &Game, solution: Solution, output: impl Write) -> std::io::Result<()>;
    store_b_matching(game: &SignedGame, best: &BMatching, output: impl Write) -> std::io::Result<()>;
    store_fair_matching(game: &Game, names: &[String], rule: Option<Rule>, shares: &Contributions,
        found: &FairMatching, output: impl Write) -> std::io::Result<()>;
    store_pairing(game: &SignedGame, pairing: &Pairing, output: impl Write) -> std::io::Result<()>;
    verify(game: &Game, result: impl Read, name: &str) -> Result<Verdict, ReadError>;
    verify_pairing(game: &SignedGame, result: impl Read, name: &str) -> Result<Verdict, ReadError>;
    verify_pairing_within(game: &SignedGame, capacities: &[usize], result: impl Read, name: &str)
        -> Result<Verdict, ReadError>;
    verify_within(game: &Game, capacities: &[usize], result: impl Read, name: &str)
        -> Result<Verdict, ReadError>;
}

constants! {
    Command::ALL: &[Command];
}
