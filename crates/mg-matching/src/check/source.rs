//! The checker for a source that lists no pairs. It holds the chosen ones against the duals as any network is held, and then
//! makes sure that the duals cover all the others.

use mg_graph::{Amount, Network};

use super::graph::Problem;
use super::uncovered::Duals;
use crate::{BMatching, Fault, Objective, PairSource, Pairing, Proof, Selection};

impl Selection {
    /// Proves that this is the best matching among all pairs of `source`, or names the condition that fails.
    ///
    /// Among points it passes over the regions whose pairs are all covered, and of any other source it reads every pair.
    pub fn check(&self, source: &dyn PairSource) -> Result<(), Fault> {
        let trial = Trial::of(self, source, None, &|player| player.to_string())?;
        trial.check_matching(None)?;
        trial.check_others(&source.player_count().into(), true)
    }
}

/// A selection whose pairs exist, and have its value.
#[doc(hidden)]
pub struct Trial<'a> {
    selection: &'a Selection,
    source: &'a dyn PairSource,
    options: Option<&'a [Amount]>,
    name: &'a dyn Fn(usize) -> String,
    /// The chosen pairs and then the other stems, with their gains.
    pub network: Network,
    /// The selection's, with the stems as edges of that network.
    proof: Proof,
}

impl<'a> Trial<'a> {
    pub fn of(
        selection: &'a Selection,
        source: &'a dyn PairSource,
        options: Option<&'a [Amount]>,
        name: &'a dyn Fn(usize) -> String,
    ) -> Result<Self, Fault> {
        let (count, unit) = (source.player_count(), source.unit());
        if options.is_some_and(|all| all.len() != count) || selection.proof().duals.len() != count {
            return Err(Fault::OtherGame);
        }
        let (mut numbers, mut edges, mut value) = (hashbrown::HashMap::new(), Vec::new(), Amount::ZERO);
        let units = selection.units().iter().map(Some).chain(std::iter::repeat(None));
        for (&[u, v], units) in selection.pairs().iter().chain(selection.stems()).zip(units) {
            if u.max(v) >= count {
                return Err(Fault::OtherGame);
            }
            let is_across = u != v && source.sides().is_none_or(|sides| sides[u] != sides[v]);
            let is_new = *numbers.entry([u.min(v), u.max(v)]).or_insert(edges.len()) == edges.len();
            let weight = (is_across && (is_new || units.is_none())).then(|| source.weight(u, v)).flatten();
            let weight = Amount::from(weight.ok_or_else(|| Fault::Forbidden(name(u), name(v)))?) * &unit;
            value += units.map_or(Amount::ZERO, |units| &weight * units);
            let surplus = options.map_or(weight.clone(), |all| weight - &all[u] - &all[v]);
            edges.extend(is_new.then(|| (u, v, selection.objective().gain(surplus))));
        }
        let mut proof = selection.proof().clone();
        for stem in proof.blossoms.iter_mut().filter_map(|blossom| blossom.stem.as_mut()) {
            let &[u, v] = selection.stems().get(*stem).ok_or(Fault::OtherGame)?;
            *stem = numbers[&[u.min(v), u.max(v)]];
        }
        let network = Network::from_edges(count, edges).ok().filter(|_| value == *selection.value());
        Ok(Self { selection, source, options, name, network: network.ok_or(Fault::OtherGame)?, proof })
    }

    /// That the pairs keep to the capacities, and gain all that the duals allow to so many.
    pub fn check_matching(&self, capacities: Option<&[usize]>) -> Result<(), Fault> {
        let (network, count) = (&self.network, self.selection.pairs().len());
        let (objective, edges, proof) =
            (Objective::HeaviestOf(count), (0..count).collect(), self.proof.clone());
        let problem = Problem::new(network, self.name, objective);
        if self.selection.units().iter().any(|units| *units != Amount::ONE) {
            return Err(Fault::OtherGame);
        }
        match capacities {
            Some(capacities) => {
                BMatching::new(network, capacities, objective, edges, proof).check_on(problem)
            }
            None => Pairing::new(network, objective, edges, proof).check_on(problem),
        }
    }

    /// That the duals cover every pair outside the network, and that no more units fit if that matters.
    /// The players have so many `places`, and `are_paths_simple` if no augmenting path need meet a player twice.
    pub fn check_others(&self, places: &Amount, are_paths_simple: bool) -> Result<(), Fault> {
        let (Self { selection, source, .. }, objective) = (self, self.selection.objective());
        let listed = (0..self.network.edge_count()).map(|edge| self.network.ends(edge));
        let duals = Duals::of(*source, objective, self.options, &self.proof, listed)?;
        if let Some([u, v]) = duals.uncovered_pair()? {
            return Err(Fault::Uncovered((self.name)(u), (self.name)(v)));
        }
        let volume: Amount = selection.units().iter().sum();
        if !objective.must_be_largest(&volume, &self.proof.multiplier)? || &volume + &volume == *places {
            return Ok(());
        }
        // An augmenting path adds one pair more than it drops. It gains at least this, and at most the multiplier.
        let options = self.options.into_iter().flatten().map(|it| objective.gain(it + it));
        let [one, other] = source.extremes().map(|end| objective.gain(Amount::from(end) * source.unit()));
        let least = one.clone().min(other.clone()) - options.clone().max().unwrap_or_default();
        let most = one.max(other) - options.min().unwrap_or_default();
        let dropped = selection.pairs().len().min(if are_paths_simple {
            source.player_count() / 2
        } else {
            usize::MAX
        });
        let gain = &least - (most - &least) * Amount::from(dropped);
        if self.proof.multiplier < gain { Ok(()) } else { Err(Fault::NotLargest) }
    }
}
