//! From the libraries' evidence to its stored form, which `docs/certificates.md` describes.

use indexmap::IndexMap;
use mg_graph::{Amount, Edge, Game, Player, SignedGame};
use mg_matching::{BMatching, Blossom, HalfMatching, Matching, Objective, Pairing, Proof, Selection};
use mg_solutions::verify::{Budget, Constraint, Packing, Tightness};
use mg_solutions::{Core, FairMatching, Nucleolus, Trade};

use crate::answer::{Answer, Names, Payees, Value};
use crate::command::{Command, FORMAT_VERSION};
use crate::instance::Instance;
use crate::key::Key;

pub(crate) struct Certificate<'a> {
    game: &'a SignedGame,
    parts: Vec<(Key, Value)>,
}

/// Options that are all 0 are as good as none.
pub(crate) fn has_options(game: &SignedGame) -> bool {
    game.outside_options().is_some_and(|all| !all.iter().all(Amount::is_zero))
}

/// Whether it is a matching game in which a weight of 0 or less may be a pair.
pub(crate) fn has_all_weights(game: &SignedGame) -> bool {
    game.hides_losses() && game.has_price_for_singles()
}

impl Answer {
    /// Adds a certificate, if one is wanted.
    pub(crate) fn certify<'a>(&mut self, certificate: impl FnOnce() -> Certificate<'a>) {
        if self.wants_certificate {
            self.key(Key::FormatVersion, FORMAT_VERSION);
            self.key_with(Key::Certificate, || Value::record(certificate().parts));
        }
    }
}

impl<'a> Certificate<'a> {
    pub(crate) fn new(command: Command, game: &'a Game, matching: &Matching) -> Self {
        let game = game.as_ref();
        let pairs = (!command.lists_pairs())
            .then(|| (Key::Pairs, Value::pairs(game, matching.edges().iter().copied())));
        let proof = pairs.into_iter().chain(duals(game, matching.duals(), matching.blossoms(), |it| it));
        Self::of_command(command, game).with(Key::Matching, proof)
    }

    fn of_command(command: Command, game: &'a SignedGame) -> Self {
        let parts = vec![(Key::Command, command.name().into())];
        Self { game, parts }
            .saying(Key::OutsideOptions, has_options(game))
            .saying(Key::Costs, game.is_savings())
            .saying(Key::AllWeights, has_all_weights(game))
    }

    fn saying(mut self, key: Key, holds: bool) -> Self {
        self.parts.extend(holds.then_some((key, true.into())));
        self
    }

    fn under(command: Command, objective: Objective, game: &'a SignedGame) -> Self {
        let mut certificate = Self::of_command(command, game);
        certificate.parts.extend(objective.count().map(|count| (Key::Count, count.into())));
        certificate.saying(Key::Costs, objective == Objective::Lightest)
    }

    /// That of `ranges` has the trade in place of its duals, which are the ends of the ranges.
    pub(crate) fn of_trade(command: Command, instance: &'a Instance, trade: &Trade) -> Self {
        let game = instance.game();
        let proof = match command {
            Command::Ranges => vec![
                (Key::Pairs, Value::pairs(game, trade.units.iter().map(|it| it.0))),
                (Key::Units, Value::List(trade.units.iter().map(|it| (&it.1).into()).collect())),
            ],
            _ => vec![
                (Key::Duals, Value::by_name(game, &trade.duals)),
                (Key::Multiplier, (&trade.multiplier).into()),
                (Key::Barrier, Value::players(game, trade.barrier.iter().copied())),
            ],
        };
        Self::under_limits(command, trade.objective, instance).with(Key::Market, proof)
    }

    pub(crate) fn of_selection(instance: &'a Instance, best: &Selection) -> Self {
        let (game, proof) = (instance.game(), best.proof());
        let stem = &|stem: usize| Value::players(game, best.stems()[stem].map(Player::new));
        let of_size = (Key::Multiplier, (&proof.multiplier).into());
        let proof =
            duals_with(game, &proof.duals, &proof.blossoms, Player::new, stem).into_iter().chain([of_size]);
        Self::under_limits(Command::of_objective(best.objective()), instance.aim(), instance)
            .with(Key::Points, proof)
    }

    fn under_limits(command: Command, objective: Objective, instance: &'a Instance) -> Self {
        Self::under(command, objective, instance.game())
            .saying(Key::Capacities, instance.capacities.is_some())
            .saying(Key::Minimums, instance.minimums().is_some())
            .saying(Key::Quantities, instance.quantities.is_some())
    }

    pub(crate) fn of_b_matching(command: Command, game: &'a SignedGame, best: &BMatching) -> Self {
        let certificate = Self::under(command, best.objective(), game).saying(Key::Capacities, true);
        certificate.places(game, best.proof(), best.objective().wants_most_pairs())
    }

    fn places(self, game: &SignedGame, proof: &Proof, has_multiplier: bool) -> Self {
        let multiplier = has_multiplier.then(|| (Key::Multiplier, (&proof.multiplier).into()));
        self.with(
            Key::Matching,
            duals(game, &proof.duals, &proof.blossoms, Player::new).into_iter().chain(multiplier),
        )
    }

    pub(crate) fn of_pairing(command: Command, game: &'a SignedGame, pairing: &Pairing) -> Self {
        let proof = pairing.proof();
        let barrier = Value::players(game, proof.barrier.iter().map(|&player| Player::new(player)));
        let of_size = [(Key::Multiplier, (&proof.multiplier).into()), (Key::Barrier, barrier)];
        let proof = duals(game, &proof.duals, &proof.blossoms, Player::new).into_iter().chain(of_size);
        Self::under(command, pairing.objective(), game).with(Key::Matching, proof)
    }

    pub(crate) fn of_fair_matching(
        game: &'a Game,
        groups: &Payees,
        found: &FairMatching,
        brought: &[Amount],
    ) -> Self {
        let mut certificate = Self::of_command(Command::FairMatching, game.as_ref());
        let owners = game
            .players()
            .zip(found.groups())
            .map(|(it, &group)| (game.name(it), groups.value(Player::new(group))));
        certificate.parts.extend([
            (Key::Groups, Value::object(owners)),
            (Key::Credits, Value::by_name(groups, brought)),
            (Key::Barrier, Value::players(game, found.barrier().iter().copied())),
        ]);
        found
            .heaviest()
            .into_iter()
            .fold(certificate, |it, (ties, proof)| it.places(ties.as_ref(), proof, true))
    }

    pub(crate) fn of_core(command: Command, game: &'a Game, core: &Core) -> Self {
        let certificate = Self::new(command, game, core.matching());
        if let Core::Empty(witness) = core {
            certificate.half_matching(witness.half_matching())
        } else {
            certificate
        }
    }

    pub(crate) fn of_nucleolus(command: Command, game: &'a Game, fair: &Nucleolus) -> Self {
        Self::new(command, game, fair.matching()).tightness(fair.tightness()).budget(fair.budget())
    }

    pub(crate) fn half_matching(self, half: &HalfMatching) -> Self {
        let proof = [
            (Key::Pairs, self.pairs(half.whole_edges())),
            (Key::HalfPairs, self.pairs(half.half_edges())),
            (Key::Cover, Value::by_name(self.game, half.cover())),
        ];
        self.with(Key::HalfMatching, proof)
    }

    pub(crate) fn tightness(self, tightness: Option<&Tightness>) -> Self {
        let Some(Tightness { degree, odd_sets, flows, .. }) = tightness else { return self };
        let odd_sets = Value::List(odd_sets.iter().map(|cycle| self.pairs(cycle)).collect());
        let proof = [(Key::Degree, degree.into()), (Key::OddSets, odd_sets), (Key::Flows, self.flows(flows))];
        self.with(Key::Tightness, proof)
    }

    fn budget(self, budget: &Budget) -> Self {
        if budget.rows.is_empty() {
            return self;
        }
        let (mut players, mut pairs) = (IndexMap::<_, Amount>::new(), Vec::new());
        for (row, weight) in &budget.rows {
            match *row {
                Constraint::Player(player) => {
                    *players.entry(self.game.name(player.index())).or_default() += weight
                }
                Constraint::Pair(edge) => pairs.push((edge, weight.clone())),
            }
        }
        let proof = [
            (Key::Players, Value::object(players.into_iter().map(|(name, weight)| (name, weight.into())))),
            (Key::Pairs, self.flows(&pairs)),
            (Key::Multiplier, (&budget.multiplier).into()),
        ];
        self.with(Key::Budget, proof)
    }

    pub(crate) fn packing(self, packing: &Packing) -> Self {
        let proof = [(Key::Degree, (&packing.degree).into()), (Key::Flows, self.flows(&packing.flows))];
        self.with(Key::Packing, proof)
    }

    fn with(mut self, key: Key, proof: impl IntoIterator<Item = (Key, Value)>) -> Self {
        self.parts.push((key, Value::record(proof)));
        self
    }

    fn pairs(&self, edges: &[Edge]) -> Value {
        Value::pairs(self.game, edges.iter().copied())
    }

    fn flows(&self, flows: &[(Edge, Amount)]) -> Value {
        let entry =
            |(edge, flow): &(Edge, Amount)| Value::List(vec![Value::pair(self.game, *edge), flow.into()]);
        Value::List(flows.iter().map(entry).collect())
    }
}

fn duals<P: Copy>(
    game: &SignedGame,
    duals: &[Amount],
    blossoms: &[Blossom<P>],
    player: fn(P) -> Player,
) -> [(Key, Value); 2] {
    duals_with(game, duals, blossoms, player, &|stem| Value::pair(game, Edge::new(stem)))
}

fn duals_with<P: Copy>(
    game: &SignedGame,
    duals: &[Amount],
    blossoms: &[Blossom<P>],
    player: fn(P) -> Player,
    pair_of: &dyn Fn(usize) -> Value,
) -> [(Key, Value); 2] {
    let blossom = |blossom: &Blossom<P>| {
        let stem = blossom.stem.map(|stem| (Key::Stem, pair_of(stem)));
        Value::record(
            [
                (Key::Players, Value::players(game, blossom.players.iter().copied().map(player))),
                (Key::Parent, blossom.parent.into()),
                (Key::Dual, (&blossom.dual).into()),
            ]
            .into_iter()
            .chain(stem),
        )
    };
    [
        (Key::Duals, Value::by_name(game, duals)),
        (Key::Blossoms, Value::List(blossoms.iter().map(blossom).collect())),
    ]
}
