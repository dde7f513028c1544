//! Storing an answer that was found by the libraries, or by an algorithm of one's own.

use std::io::{self, BufWriter, Write};

use mg_graph::{Game, SignedGame};
use mg_matching::{BMatching, Matching, Pairing};
use mg_solutions::{
    BlockingValue, Contributions, Core, Error, FairMatching, Fixtures, LeastCore, Nucleolus, Rule, Subsidy,
};

use super::{blocking_value, core, fair_matching, matching, nucleolus, stable, subsidy};
use crate::answer::{Answer, Format, Style};
use crate::command::Command;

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

/// Writes a solution with its proof, in the bytes of a [`Finding`](crate::Finding) with a certificate. The output is buffered here.
///
/// Of a [surplus](Game::surplus), it writes the true payoffs and values. It may panic if the solution is of another game.
pub fn store(game: &Game, solution: Solution, output: impl Write) -> io::Result<()> {
    write(output, |answer| {
        match solution {
            Solution::Solve(fair) => nucleolus::describe(Command::Solve, game, fair, answer),
            Solution::Matching(best) => matching::describe(game, best, answer),
            Solution::Core(found) => core::describe(game, found, answer),
            Solution::Stable(found) => stable::describe(game, found, answer),
            Solution::Nucleolus(fair) => nucleolus::describe(Command::Nucleolus, game, fair, answer),
            Solution::LeastCore(least) => nucleolus::describe_least_core(game, least, answer),
            Solution::Subsidy(least) => subsidy::describe(game, least, answer),
            Solution::BlockingValue(least) => blocking_value::describe(game, least, answer),
            Solution::Fixtures(found) => stable::describe_fixtures(game, found, true, answer),
        }
        Ok(())
    })
}

/// Like [`store`], for a matching with the most pairs or a given number. Any other objective is an error.
pub fn store_pairing(game: &SignedGame, pairing: &Pairing, output: impl Write) -> io::Result<()> {
    write(output, |answer| matching::describe_pairing(game, pairing, answer))
}

/// Like [`store`], for a matching under capacities. The objective `Lightest` is an error.
pub fn store_b_matching(game: &SignedGame, best: &BMatching, output: impl Write) -> io::Result<()> {
    write(output, |answer| matching::describe_within(game, best, answer))
}

/// Like [`store`], for a fair matching.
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
    write(output, |answer| {
        fair_matching::describe(game, names, (rule, shares), found, answer);
        Ok(())
    })
}

fn write(output: impl Write, describe: impl FnOnce(&mut Answer) -> Result<(), Error>) -> io::Result<()> {
    let (mut answer, mut output) = (Answer::new(Format::Json, Style::default()), BufWriter::new(output));
    answer.wants_certificate = true;
    describe(&mut answer).map_err(|cause| io::Error::new(io::ErrorKind::InvalidInput, cause))?;
    answer.write(&mut output)?;
    output.flush()
}
