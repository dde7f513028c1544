//! The answers that can be proven: what they say, and their stored form.

mod capacities;
mod certificate;
mod costs;
mod fair;
mod pairing;
mod round;
mod stability;

use std::io::{self, BufWriter, Write};

use certificate::Certificate;
pub use fair::FairSplit;
use mg_graph::{Game, SignedGame};
use mg_matching::{BMatching, Matching, Pairing};
use mg_solutions::{
    BlockingValue, Contributions, Core, FairMatching, Fixtures, LeastCore, Nucleolus, Rule, Subsidy,
};

use crate::answer::{Answer, Format, Style};
use crate::command::Command;
use crate::key::Key;

/// An answer of the libraries, as the result of the [`Command`] of the same name.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Solution<'a> {
    /// The nucleolus, with the pairs and the size of the game.
    Solve(&'a Nucleolus),
    /// A heaviest matching.
    Matching(&'a Matching),
    /// A member of the core, or the witness that there is none.
    Core(&'a Core),
    /// The same, as pairs with payments.
    Stable(&'a Core),
    /// The nucleolus.
    Nucleolus(&'a Nucleolus),
    /// The least core.
    LeastCore(&'a LeastCore),
    /// The least subsidy.
    Subsidy(&'a Subsidy),
    /// The least blocking value.
    BlockingValue(&'a BlockingValue),
    /// The result of `stable` under capacities.
    Fixtures(&'a Fixtures),
}

/// Writes a solution with its proof, in the bytes of `mgame COMMAND --certificate`. The output is buffered here.
///
/// Of a [surplus](Game::surplus), it writes the true payoffs and values. It may panic if the solution is of another game.
pub fn store(game: &Game, solution: Solution, output: impl Write) -> io::Result<()> {
    let mut answer = Answer::new(Format::Json, Style::of(game.notation()));
    answer.solution(game, solution, true);
    write(answer, output)
}

/// Like [`store`], in the bytes of `mgame matching --most-pairs` or `--minimize`. Any other objective is an error.
pub fn store_pairing(game: &SignedGame, pairing: &Pairing, output: impl Write) -> io::Result<()> {
    let mut answer = Answer::new(Format::Json, Style::of(game.notation()));
    answer.pairing(game, pairing, true)?;
    write(answer, output)
}

/// Like [`store`], in the bytes of `mgame matching --capacities`. The objective `Lightest` is an error.
pub fn store_b_matching(game: &SignedGame, best: &BMatching, output: impl Write) -> io::Result<()> {
    let mut answer = Answer::new(Format::Json, Style::of(game.notation()));
    answer.b_matching(game, best, true)?;
    write(answer, output)
}

/// Like [`store`], in the bytes of `mgame fair-matching`.
///
/// `names` has one for each target. `shares` are those of `rule`, or without one the user's own, and may leave out the last
/// groups. What the targets hold beyond them counts as credit from earlier rounds.
pub fn store_fair_matching(
    game: &Game,
    names: &[String],
    rule: Option<Rule>,
    shares: &Contributions,
    found: &FairMatching,
    output: impl Write,
) -> io::Result<()> {
    let mut answer = Answer::new(Format::Json, Style::of(game.notation()));
    answer.fair_matching(game, names, (rule, shares), found, true);
    write(answer, output)
}

fn write(answer: Answer, output: impl Write) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    answer.write(&mut output)?;
    output.flush()
}

impl Answer {
    /// Adds all that a solution says, and its certificate if asked to.
    pub fn solution(&mut self, game: &Game, solution: Solution, with_certificate: bool) {
        match solution {
            Solution::Solve(fair) => FairSplit::of_nucleolus(fair).describe(Command::Solve, game, self),
            Solution::Matching(matching) => {
                self.best_pairing(game, matching);
                self.key(Key::Perfect, 2 * matching.pairs().len() == game.player_count());
                self.pairs("Pairs", game, matching.edges());
            }
            Solution::Core(core) => stability::describe_core(game, core, self),
            Solution::Stable(core) => stability::describe_stable(game, core, self),
            Solution::Nucleolus(fair) => {
                FairSplit::of_nucleolus(fair).describe(Command::Nucleolus, game, self)
            }
            Solution::LeastCore(least) => {
                FairSplit::of_least_core(least).describe(Command::LeastCore, game, self)
            }
            Solution::Subsidy(subsidy) => costs::describe_subsidy(game, subsidy, self),
            Solution::BlockingValue(least) => costs::describe_blocking_value(game, least, self),
            Solution::Fixtures(found) => capacities::describe_fixtures(game, found, self),
        }
        if with_certificate {
            certify(game, solution).attach(self);
        }
    }

    /// Adds the evidence for a nucleolus that another algorithm found. It fits, as the nucleolus is unique.
    pub fn certificate_of_nucleolus(&mut self, command: Command, game: &Game, fair: &Nucleolus) {
        Certificate::of_nucleolus(command, game, fair).attach(self);
    }
}

fn certify<'a>(game: &'a Game, solution: Solution) -> Certificate<'a> {
    let of_core = |command, core: &Core| match core {
        Core::NonEmpty(_) => Certificate::new(command, game, core.matching()),
        Core::Empty(witness) => {
            Certificate::new(command, game, core.matching()).half_matching(witness.half_matching())
        }
    };
    match solution {
        Solution::Solve(fair) => Certificate::of_nucleolus(Command::Solve, game, fair),
        Solution::Matching(matching) => Certificate::new(Command::Matching, game, matching),
        Solution::Core(core) => of_core(Command::Core, core),
        Solution::Stable(core) => of_core(Command::Stable, core),
        Solution::Nucleolus(fair) => Certificate::of_nucleolus(Command::Nucleolus, game, fair),
        Solution::LeastCore(least) => {
            Certificate::new(Command::LeastCore, game, least.matching()).tightness(least.tightness())
        }
        Solution::Subsidy(subsidy) => Certificate::new(Command::Subsidy, game, subsidy.matching())
            .half_matching(subsidy.half_matching()),
        Solution::BlockingValue(least) => {
            Certificate::new(Command::BlockingValue, game, least.matching()).packing(least.packing())
        }
        Solution::Fixtures(found) => {
            let certificate = Certificate::of_b_matching(Command::Stable, game.as_ref(), found.b_matching());
            found.halves().into_iter().fold(certificate, Certificate::half_matching)
        }
    }
}
