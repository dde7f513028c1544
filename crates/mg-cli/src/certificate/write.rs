//! From the libraries' evidence to its stored form.

use mg_graph::{Amount, Edge, Game};
use mg_matching::{HalfMatching, Matching};
use mg_results::Command;
use mg_results::internal::{FORMAT_VERSION, Key};
use mg_solutions::verify::{Budget, Constraint, Packing, Tightness};

use super::*;
use crate::answer::{Answer, Value};

impl Serialize for Exact {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

fn pair(game: &Game, edge: Edge) -> Pair {
    game.ends(edge).map(|end| game.name(end).to_owned())
}

fn pairs(game: &Game, edges: &[Edge]) -> Vec<Pair> {
    edges.iter().map(|&edge| pair(game, edge)).collect()
}

fn by_name(game: &Game, amounts: &[Amount]) -> ByName {
    game.players()
        .zip(amounts)
        .map(|(player, amount)| (game.name(player).to_owned(), Exact(amount.clone())))
        .collect()
}

fn flows(game: &Game, flows: &[(Edge, Amount)]) -> Flows {
    flows.iter().map(|(edge, flow)| (pair(game, *edge), Exact(flow.clone()))).collect()
}

impl Certificate {
    pub fn new(command: Command, game: &Game, matching: &Matching) -> Self {
        let blossom = |blossom: &mg_matching::Blossom| BlossomProof {
            players: blossom.players.iter().map(|&player| game.name(player).to_owned()).collect(),
            parent: blossom.parent,
            dual: Exact(blossom.dual.clone()),
        };
        let matching = MatchingProof {
            pairs: (!command.lists_pairs()).then(|| pairs(game, matching.edges())),
            duals: by_name(game, matching.duals()),
            blossoms: matching.blossoms().iter().map(blossom).collect(),
        };
        Self {
            command: command.name(),
            matching,
            half_matching: None,
            tightness: None,
            budget: None,
            packing: None,
        }
    }

    pub fn half_matching(self, game: &Game, half: &HalfMatching) -> Self {
        let (whole, halves) = (pairs(game, half.whole_edges()), pairs(game, half.half_edges()));
        let proof =
            HalfMatchingProof { pairs: whole, half_pairs: halves, cover: by_name(game, half.cover()) };
        Self { half_matching: Some(proof), ..self }
    }

    pub fn tightness(self, game: &Game, tightness: Option<&Tightness>) -> Self {
        let tightness = tightness.map(|tightness| TightnessProof {
            degree: Exact(tightness.degree.clone()),
            odd_sets: tightness.odd_sets.iter().map(|cycle| pairs(game, cycle)).collect(),
            flows: flows(game, &tightness.flows),
        });
        Self { tightness, ..self }
    }

    pub fn budget(self, game: &Game, budget: &Budget) -> Self {
        let mut proof = BudgetProof {
            players: ByName::new(),
            pairs: Vec::new(),
            multiplier: Exact(budget.multiplier.clone()),
        };
        for (row, weight) in &budget.rows {
            match *row {
                Constraint::Player(u) => {
                    proof.players.entry(game.name(u).to_owned()).or_insert(Exact(Amount::ZERO)).0 += weight
                }
                Constraint::Pair(edge) => proof.pairs.push((pair(game, edge), Exact(weight.clone()))),
            }
        }
        Self { budget: (!budget.rows.is_empty()).then_some(proof), ..self }
    }

    pub fn packing(self, game: &Game, packing: &Packing) -> Self {
        let proof =
            PackingProof { degree: Exact(packing.degree.clone()), flows: flows(game, &packing.flows) };
        Self { packing: Some(proof), ..self }
    }

    pub fn attach(self, answer: &mut Answer) {
        answer.key(Key::FormatVersion, FORMAT_VERSION);
        answer.key(
            Key::Certificate,
            Value::Json(serde_json::value::to_raw_value(&self).expect("it has a JSON form")),
        );
    }
}
