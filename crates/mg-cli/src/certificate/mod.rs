//! The stored form of a proof, which `docs/certificates.md` describes.

mod write;

use indexmap::IndexMap;
use mg_graph::Amount;
use serde::Serialize;

#[derive(Serialize)]
pub struct Certificate {
    command: &'static str,
    matching: MatchingProof,
    #[serde(skip_serializing_if = "Option::is_none")]
    half_matching: Option<HalfMatchingProof>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tightness: Option<TightnessProof>,
    #[serde(skip_serializing_if = "Option::is_none")]
    budget: Option<BudgetProof>,
    #[serde(skip_serializing_if = "Option::is_none")]
    packing: Option<PackingProof>,
}

/// An amount, stored as an exact string.
#[derive(Clone)]
pub struct Exact(pub Amount);

type Pair = [String; 2];
pub type ByName = IndexMap<String, Exact>;
type Flows = Vec<(Pair, Exact)>;

#[derive(Serialize)]
struct MatchingProof {
    /// Left out when the result itself lists them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pairs: Option<Vec<Pair>>,
    duals: ByName,
    blossoms: Vec<BlossomProof>,
}

#[derive(Serialize)]
struct BlossomProof {
    players: Vec<String>,
    parent: Option<usize>,
    dual: Exact,
}

#[derive(Serialize)]
struct HalfMatchingProof {
    pairs: Vec<Pair>,
    half_pairs: Vec<Pair>,
    cover: ByName,
}

#[derive(Serialize)]
struct TightnessProof {
    degree: Exact,
    odd_sets: Vec<Vec<Pair>>,
    flows: Flows,
}

#[derive(Serialize)]
struct BudgetProof {
    players: ByName,
    pairs: Flows,
    multiplier: Exact,
}

#[derive(Serialize)]
struct PackingProof {
    degree: Exact,
    flows: Flows,
}
