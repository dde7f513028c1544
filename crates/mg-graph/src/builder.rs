//! Collecting players and edges, and validating them into a game.

use dashu_base::BitTest;

use crate::internal::{Lists, RBig};
use crate::names::Names;
use crate::store::{Store, Stored};
use crate::{Amount, Error, Game, IntoAmount, Network, Notation, Player, SignedGame, limits};

/// How to combine the weights of a pair that is given more than once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Duplicates {
    /// Keep the greatest.
    Max,
    /// Keep the least.
    Min,
    /// Add them up, equal ones included.
    Sum,
    /// Take their average.
    Mean,
}

/// What a [`GameBuilder`] was given but did not make an edge of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// Edges from a player to itself.
    pub loops: usize,
    /// Pairs whose weight, after combining repeats, is negative.
    pub negative: usize,
    /// Repeats that were combined with an earlier edge.
    pub repeats: usize,
}

/// Builds a [`Game`] a player and an edge at a time.
///
/// Loops and negative weights cannot change a game, so they are dropped. A pair given twice with one weight is
/// one edge; with two weights it is an error, unless a [`Duplicates`] rule is set.
///
/// ```
/// use mg_graph::{Duplicates, Game};
///
/// let mut builder = Game::builder();
/// builder.duplicates(Duplicates::Sum);
/// let (ann, bo) = (builder.add_player("ann")?, builder.add_player("bo")?);
/// builder.add_player("cy")?;
/// builder.add_edge(ann, bo, 3)?;
/// builder.add_edge(bo, ann, "1/2")?;
/// let game = builder.build()?;
/// assert_eq!((game.player_count(), game.edge_count()), (3, 1));
/// # Ok::<(), mg_graph::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct GameBuilder {
    names: Names,
    /// The ends of each edge as it was given, the earlier player first.
    ends: Vec<[Player; 2]>,
    weights: Vec<Stored>,
    store: Store,
    duplicates: Option<Duplicates>,
}

/// An edge in the list of its earlier player. Entries sort by the later player, and then in the order given.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    fn new(later: Player, position: usize) -> Self {
        Self((later.index() as u64) << 32 | position as u64)
    }

    fn later(self) -> Player {
        Player::new((self.0 >> 32) as usize)
    }

    /// Its place among the edges given.
    fn position(self) -> usize {
        self.0 as u32 as usize
    }
}

impl GameBuilder {
    /// Sets the rule for pairs that are given more than once.
    pub fn duplicates(&mut self, rule: Duplicates) -> &mut Self {
        self.duplicates = Some(rule);
        self
    }

    /// The player with this name, who is added if new.
    pub fn add_player(&mut self, name: &str) -> Result<Player, Error> {
        self.names.find_or_add(name)
    }

    /// Adds an edge between two players of this builder.
    pub fn add_edge(&mut self, u: Player, v: Player, weight: impl IntoAmount) -> Result<(), Error> {
        self.check_room([u, v])?;
        let weight =
            weight.into_amount().map_err(|reason| Error::Weight { pair: self.pair([u, v]), reason })?;
        let weight = self.store.put(weight.0);
        self.push([u, v], weight);
        Ok(())
    }

    /// Like [`add_edge`](Self::add_edge) with a text, but as fast as the readers on the digits of a float.
    #[cfg(feature = "io")]
    pub fn add_written_edge(&mut self, u: Player, v: Player, weight: &str) -> Result<(), Error> {
        match crate::store::Decimal::parse(weight) {
            Some((decimal, _)) => self.add_short_edge([u, v], |store| store.put_decimal(decimal)),
            None => self.add_edge(u, v, weight),
        }
    }

    /// Validates what was added.
    pub fn build(self) -> Result<Game, Error> {
        self.finish(false).map(|(signed, _)| Game { signed })
    }

    /// Like [`build`](Self::build), but keeps the negative weights.
    pub fn build_signed(self) -> Result<SignedGame, Error> {
        self.finish(true).map(|(signed, _)| signed)
    }

    /// Builds a game of either kind, and counts what was dropped or combined.
    pub fn finish(mut self, keeps_negative: bool) -> Result<(SignedGame, Skipped), Error> {
        let mut skipped = Skipped::default();
        let (mut ends, given) = (std::mem::take(&mut self.ends), std::mem::take(&mut self.weights));
        let entries = ends.iter().enumerate().map(|(position, &[u, v])| (u, Entry::new(v, position)));
        let mut lists = Lists::group(self.names.len(), entries);
        lists.indices().for_each(|player| lists[player].sort_unstable());
        // The weights are fetched in a loop of their own, so that the cache misses overlap, and then thinned in place.
        let mut weights: Vec<_> = lists.items().iter().map(|entry| given[entry.position()]).collect();
        drop(given);
        ends.clear();
        let mut start = 0;
        for player in lists.indices() {
            for run in lists[player].chunk_by(|a, b| a.later() == b.later()) {
                let (pair, run_weights) = ([player, run[0].later()], &weights[start..start + run.len()]);
                start += run.len();
                if pair[0] == pair[1] {
                    skipped.loops += run.len();
                    continue;
                }
                skipped.repeats += run.len() - 1;
                let weight =
                    if run.len() == 1 { run_weights[0] } else { self.combine(pair, run, run_weights)? };
                if !keeps_negative && self.store.is_negative(weight) {
                    skipped.negative += 1;
                } else {
                    weights[ends.len()] = weight;
                    ends.push(pair);
                }
            }
        }
        drop(lists);
        weights.truncate(ends.len());
        ends.shrink_to_fit();
        let (weights, denominator) = self.store.share_denominator(weights, self.names.len())?;
        let notation = Notation::over(&denominator);
        let network = Network { player_count: self.names.len(), ends: ends.into(), weights, denominator };
        let (names, wording) = (self.names, Default::default());
        Ok((
            SignedGame { names, network, notation, market: None, buyers: None, wording, origin: None },
            skipped,
        ))
    }

    #[cfg(feature = "io")]
    pub(crate) fn names(&mut self) -> &mut Names {
        &mut self.names
    }

    /// `keeps` hears each edge's position among those given, and its ends with the earlier first.
    #[cfg(feature = "io")]
    pub(crate) fn retain_edges(&mut self, mut keeps: impl FnMut(usize, [Player; 2]) -> bool) {
        let edges = self.ends.drain(..).zip(self.weights.drain(..)).enumerate();
        (self.ends, self.weights) =
            edges.filter(|&(position, (ends, _))| keeps(position, ends)).map(|(_, edge)| edge).unzip();
    }

    /// Adds an edge whose weight `put` stores, without making a big number of it.
    #[cfg(feature = "io")]
    #[inline(always)]
    pub(crate) fn add_short_edge(
        &mut self,
        ends: [Player; 2],
        put: impl FnOnce(&mut Store) -> Stored,
    ) -> Result<(), Error> {
        self.check_room(ends)?;
        let weight = put(&mut self.store);
        self.push(ends, weight);
        Ok(())
    }

    #[inline]
    fn check_room(&self, [u, v]: [Player; 2]) -> Result<(), Error> {
        if u.max(v).index() >= self.names.len() {
            Err(Error::UnknownPlayer(u.max(v).index()))
        } else if self.ends.len() == limits::EDGES {
            Err(Error::TooManyEdges)
        } else {
            Ok(())
        }
    }

    #[inline]
    fn push(&mut self, [u, v]: [Player; 2], weight: Stored) {
        self.ends.push([u.min(v), u.max(v)]);
        self.weights.push(weight);
    }

    fn pair(&self, ends: [Player; 2]) -> [String; 2] {
        ends.map(|end| self.names.get(end).to_owned())
    }

    /// The one weight of a repeated pair, from its entries and their weights in the order given.
    fn combine(&mut self, pair: [Player; 2], run: &[Entry], weights: &[Stored]) -> Result<Stored, Error> {
        let is_like_first = |&weight| self.store.are_alike(weight, weights[0]);
        if self.duplicates != Some(Duplicates::Sum) && weights.iter().all(is_like_first) {
            return Ok(weights[0]);
        }
        let (head, rest) =
            (self.store.get(weights[0]), weights[1..].iter().map(|&weight| self.store.get(weight)));
        let sum = |total: RBig, weight: RBig| {
            let total = total + weight;
            let fits = total.denominator().bit_len() <= limits::DENOMINATOR_BITS;
            if fits { Ok(total) } else { Err(Error::WeightsTooLong) }
        };
        let combined = match self.duplicates {
            Some(Duplicates::Max) => rest.fold(head, Ord::max),
            Some(Duplicates::Min) => rest.fold(head, Ord::min),
            Some(Duplicates::Sum) => { rest }.try_fold(head, sum)?,
            Some(Duplicates::Mean) => { rest }.try_fold(head, sum)? / RBig::from(run.len()),
            None => match run[1..].iter().zip(rest).find(|(_, weight)| *weight != head) {
                None => head,
                Some((other, weight)) => {
                    return Err(Error::ConflictingWeights {
                        pair: self.pair(pair),
                        weights: Box::new([Amount(head), Amount(weight)]),
                        positions: [run[0].position(), other.position()],
                    });
                }
            },
        };
        Ok(self.store.put(combined))
    }
}

impl std::fmt::Debug for GameBuilder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GameBuilder({} players, {} edges)", self.names.len(), self.ends.len())
    }
}
