//! One file for each way in which reading goes wrong. `faults/expected.json` says what each must give.

use serde_json::{Map, Value};

use crate::support::{Desk, workspace};

/// How many refusals may stand between a file and its answer.
const ROUNDS: usize = 3;

struct Case<'c> {
    desk: Desk,
    /// The question, and then its files and flags.
    command: Vec<String>,
    expected: &'c Value,
}

impl Case<'_> {
    fn ask(&self, question: &str, flags: &[String]) -> Result<Value, (String, Value)> {
        let mut mgame = self.desk.command(&format!("{question} --format json"));
        let output = mgame.args(&self.command[1..]).args(flags).output().unwrap();
        let shown = serde_json::from_slice(&output.stdout).unwrap_or_default();
        match output.status.code() {
            Some(2) => Err((String::from_utf8(output.stderr).unwrap(), shown)),
            _ => Ok(shown),
        }
    }

    /// Whether the answer is the expected one, or else the refusal.
    fn is_right(&self, flags: &[String]) -> Result<bool, String> {
        let mut answer = self.ask(&self.command[0], flags).map_err(|(refusal, _)| refusal)?;
        if self.expected.get("players").is_some() {
            answer["players"] = self.ask("inspect", flags).unwrap()["players"].clone();
        }
        let agrees = |key: &&str| self.expected.get(key).is_none_or(|wanted| *wanted == answer[key]);
        Ok(["value", "players", "pairs"].iter().all(agrees))
    }

    fn is_cured(&self, flags: &[String], rounds: usize) -> bool {
        self.is_right(flags).unwrap_or_else(|_| {
            let cures = self.ask("inspect", flags).unwrap_err().1["cures"].clone();
            let cures: Vec<Vec<String>> = serde_json::from_value(cures).unwrap_or_default();
            rounds > 0 && cures.iter().any(|cure| self.is_cured(&[flags, cure].concat(), rounds - 1))
        })
    }

    fn holds(&self) -> bool {
        let text = |key: &str| self.expected[key].as_str();
        match (text("outcome").unwrap(), self.is_right(&[])) {
            (outcome, Ok(is_right)) => is_right && outcome != "refuse",
            ("answer", Err(_)) => false,
            (outcome, Err(refusal)) => {
                text("says").is_none_or(|words| refusal.contains(words))
                    && text("never_says").is_none_or(|words| !refusal.contains(words))
                    && (outcome != "cure" || self.is_cured(&[], ROUNDS))
            }
        }
    }
}

#[test]
fn each_is_answered_rightly_or_refused_with_its_cause() {
    let read = |name: &str| std::fs::read(workspace().join("crates/mg-cli/tests/faults").join(name)).unwrap();
    let cases: Map<String, Value> = serde_json::from_slice(&read("expected.json")).unwrap();
    let fails = |(name, expected): &(&String, &Value)| {
        // A file's name counts as evidence.
        let neutral = format!("input.{}", name.split_once('.').unwrap().1);
        let (desk, saved_as) = (Desk::new(), expected["saved_as"].as_str().unwrap_or(&neutral));
        desk.write(saved_as, read(name));
        desk.write("side-game.csv", read("side-game.csv"));
        let command = serde_json::from_value(expected["command"].clone())
            .unwrap_or(vec!["solve".to_owned(), "{}".to_owned()]);
        let command = command.iter().map(|word| word.replace("{}", saved_as)).collect();
        !Case { desk, command, expected }.holds()
    };
    assert!(cases.len() > 90);
    assert_eq!(Vec::from_iter(cases.iter().filter(fails).map(|(name, _)| name)), [""; 0]);
}
