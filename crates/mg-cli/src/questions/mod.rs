//! The commands that answer a question about each game given.

mod blocking_pairs;
mod blocking_value;
mod contributions;
mod core;
mod fair;
mod fair_matching;
mod matching;
mod nucleon;
mod ranges;
mod subsidy;

pub use blocking_pairs::BlockingPairs;
pub use blocking_value::BlockingValue;
pub use contributions::{Banzhaf, Shapley};
pub use fair::{LeastCore, Nucleolus, Solve};
pub use fair_matching::FairMatching;
pub use matching::Matching;
pub use nucleon::Nucleon;
pub use ranges::Ranges;
pub use subsidy::Subsidy;

pub use self::core::{Core, Stable};

#[derive(clap::Args)]
struct Proof {
    /// Add the evidence that `mgame verify` checks. The answer is then JSON
    #[arg(long, help_heading = "Output")]
    certificate: bool,
}

/// Parses the name of an algorithm or a rule in its list.
macro_rules! algorithm_in {
    ($registry:expr) => {
        crate::input::choice($registry.iter().map(|&algorithm| (algorithm.name(), algorithm)))
    };
}
use algorithm_in;

/// The parts of [`crate::batch::Question`] that only point at fields.
macro_rules! fields {
    () => {
        fn games(&self) -> &crate::batch::Games {
            &self.games
        }
    };
    (proof) => {
        fields!();

        fn wants_certificate(&self) -> bool {
            self.proof.certificate
        }
    };
    (proof, grouping) => {
        fields!(proof);

        fn groups(&self) -> Option<&std::path::PathBuf> {
            self.grouping.path()
        }
    };
}
use fields;
