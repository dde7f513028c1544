//! Forging a result together with its certificate.
//!
//! A change at random is caught by the first check that it meets. So most moves keep the result consistent in itself,
//! and invent evidence of the kind that the checkers ask for.

use mg_graph::internal::Random;
use mg_graph::{Amount, Edge, Game};
use serde_json::{Map, Value, json};

use crate::brute_force::Truth;

const DEGREES: [&str; 7] = ["1/2", "2/3", "2/3", "1/3", "4/5", "1", "2"];
const NUMBERS: [&str; 10] = ["0", "0", "1", "1", "2", "-1", "-2", "1/2", "1/3", "-1/3"];

pub struct Forger<'a> {
    pub game: &'a Game,
    pub truth: &'a Truth<'a>,
    /// True results of this game and of others with as many players.
    pub stock: &'a [Value],
    pub random: &'a mut Random,
}

impl Forger<'_> {
    pub fn forge(&mut self, result: &mut Value) {
        for _ in 0..=self.random.below(3) {
            match self.random.below(12) {
                0..=2 => self.split_anew(result),
                3 => {
                    self.split_anew(result);
                    result["certificate"]["tightness"] = self.tightness();
                }
                4 => result["certificate"]["tightness"] = self.tightness(),
                5 => result["certificate"]["budget"] = self.budget(),
                6 => result["certificate"]["packing"] = self.packing(),
                7 | 8 => self.graft(result),
                9 => _ = self.remove_key(result),
                _ => change_leaf(self.random, result),
            }
        }
    }

    fn pick<'t, T>(&mut self, items: &'t [T]) -> &'t T {
        &items[self.random.below(items.len())]
    }

    fn pair(&self, edge: Edge) -> Value {
        json!(self.game.ends(edge).map(|end| self.game.name(end)))
    }

    fn by_name(&self, amounts: &[Amount]) -> Value {
        self.game.players().map(|u| (self.game.name(u), amounts[u.index()].to_string())).collect()
    }

    /// Shares out the stated value in sixths, and restates what follows from that.
    fn split_anew(&mut self, result: &mut Value) {
        let value: Amount = result["value"].as_str().and_then(|text| text.parse().ok()).unwrap_or_default();
        let mut payoffs = vec![Amount::ZERO; self.game.player_count()];
        let parts = *self.pick(&[1, 2, 3, 6]);
        for _ in 0..parts * usize::from(!payoffs.is_empty()) {
            let lucky = self.random.below(payoffs.len());
            payoffs[lucky] += &value / Amount::from(parts);
        }
        let excess = self.truth.least_excess(&payoffs);
        let epsilon = if self.random.below(2) == 0 { excess.min(Amount::ZERO) } else { excess };
        let restated = [
            ("allocation", self.by_name(&payoffs)),
            ("core_empty", epsilon.is_negative().into()),
            ("stable", true.into()),
            ("epsilon", epsilon.to_string().into()),
            ("blocking_value", self.truth.lack(&payoffs).to_string().into()),
        ];
        for (key, statement) in restated {
            if let Some(old) = result.get_mut(key) {
                *old = statement;
            }
        }
    }

    fn flows(&mut self, sizes: &[&str]) -> Value {
        let mut flows = Vec::new();
        for edge in self.game.edges() {
            if self.random.below(2) == 0 {
                flows.push(json!([self.pair(edge), self.pick(sizes)]));
            }
        }
        flows.into()
    }

    fn tightness(&mut self) -> Value {
        let (degree, mut edges) = (*self.pick(&DEGREES), Vec::from_iter(self.game.edges()));
        self.random.shuffle(&mut edges);
        let cycle = edges.get(..*self.pick(&[3, 3, 5, usize::MAX]));
        let odd_sets =
            Vec::from_iter(cycle.map(|cycle| Value::from_iter(cycle.iter().map(|&edge| self.pair(edge)))));
        json!({"degree": degree, "odd_sets": odd_sets, "flows": self.flows(&[degree, degree, "1/3", "1/4"])})
    }

    fn budget(&mut self) -> Value {
        let mut players = Map::new();
        for player in self.game.players() {
            if self.random.below(2) == 0 {
                players.insert(self.game.name(player).to_owned(), json!(self.pick(&["1", "2"])));
            }
        }
        json!({"players": players, "pairs": self.flows(&["1", "2"]), "multiplier": self.pick(&NUMBERS)})
    }

    fn packing(&mut self) -> Value {
        json!({"degree": self.pick(&DEGREES), "flows": self.flows(&["1", "1/2"])})
    }

    /// Takes over a statement, a part of the certificate, or the whole of another true result.
    fn graft(&mut self, result: &mut Value) {
        let other = self.pick(self.stock);
        let (from, to) = match self.random.below(5) {
            0 => return *result = other.clone(),
            1 | 2 => (other, result),
            _ => (&other["certificate"], &mut result["certificate"]),
        };
        let members = Vec::from_iter(from.as_object().unwrap());
        let (key, value) = *self.pick(&members);
        to[key] = value.clone();
    }

    fn remove_key(&mut self, result: &mut Value) -> Option<Value> {
        let object = if self.random.below(2) == 0 { result } else { result.get_mut("certificate")? }
            .as_object_mut()?;
        let key = object.keys().nth(self.random.below(object.len() + 1))?.clone();
        object.remove(&key)
    }
}

pub fn change_leaf(random: &mut Random, value: &mut Value) {
    match value {
        Value::Object(members) if !members.is_empty() => {
            let at = random.below(members.len());
            change_leaf(random, members.values_mut().nth(at).unwrap());
        }
        Value::Array(items) if !items.is_empty() => match (random.below(items.len()), random.below(4)) {
            (at, 0) => items.push(items[at].clone()),
            (at, 1) => _ = items.remove(at),
            (at, _) => change_leaf(random, &mut items[at]),
        },
        Value::Bool(truth) => *truth = !*truth,
        Value::Number(_) | Value::Null => *value = random.below(3).into(),
        _ => *value = json!(NUMBERS[random.below(NUMBERS.len())]),
    }
}
