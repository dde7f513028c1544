//! The new public items of `mg_graph`.

use mg_graph::*;

use crate::listing::*;

// io::Format
variants!(io::Format { Choices, MarketChoices, .. });

// io::ReadOptions
fields!(io::ReadOptions { maximize: bool, no_pair: Option<Amount>, .. });

// io::ReadError
functions! {
    io::ReadError::doubts(it: &io::ReadError) -> &[io::Doubt];
    io::ReadError::cures(it: &io::ReadError) -> Vec<Vec<io::Setting>>;
    io::ReadError::worded(it: &io::ReadError, word: &dyn Fn(&[io::Setting]) -> Option<String>) -> String;
}

// io::Doubt
fields!(io::Doubt { line: Option<usize>, column: Option<usize>, given: Option<io::Setting>, cause: String,
    cures: Vec<io::Cure>, .. });
implements!(io::Doubt: Plain + Clone + Debug);

// io::Cure
fields!(io::Cure { settings: Vec<io::Setting>, condition: &'static str, .. });
implements!(io::Cure: Plain + Clone + Debug);

// io::Setting
variants!(io::Setting { Minimize, Maximize, Format(a: io::Format), Duplicates(a: Duplicates),
    SourceColumn(a: io::Column), TargetColumn(a: io::Column), WeightColumn(a: io::Column), Unweighted,
    NoPair(a: Amount), Header(a: bool), DecimalMark(a: io::DecimalMark), Encoding(a: String), Sheet(a: String),
    Range(a: io::CellRange), Skip(a: String), Keep(a: String), OutsideOptions(a: String), SkipAbsent,
    UnlistedPlayers(a: usize), .. });
implements!(io::Setting: Plain + Clone + Debug + PartialEq + Display);
functions! {
    io::Setting::apply(it: &io::Setting, options: &mut io::ReadOptions);
    io::Setting::parts(it: &io::Setting) -> (&'static str, Option<String>);
    io::Setting::arguments(it: &io::Setting) -> Vec<String>;
    io::Setting::flags(settings: &[io::Setting]) -> String;
}

// io::Note
variants!(io::Note { LeftOut { role: &'static str, places: Vec<String>, more: usize }, Loops(a: usize),
    Losses(a: usize), Repeats(a: usize), UnitWeights(a: usize), ZeroIsPair, Directed, NegativeOption,
    Other(a: String), .. });
implements!(io::Note: Plain + Clone + Debug + PartialEq + Eq + Display);
