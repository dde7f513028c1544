//! Sampling what players add. One sample moves every player once, and repairs the matching after each move. The members of
//! a group move together, and count as one player.
//!
//! For the Shapley value the players arrive in a random order. For the Banzhaf value a random coalition turns into its
//! complement, one player at a time: at every step the others form a uniformly random coalition. Each sample has its
//! own random stream and the sums are exact, so it does not matter which thread takes which.

use std::sync::atomic::{AtomicUsize, Ordering};

use mg_graph::Player;
use mg_graph::internal::{Graph, IBig, IndexVec, Int, Lists, OwnedGraph, Random, UBig, UnsignedAbs};
use mg_matching::internal::growing::Ground;

use super::moving_coalition::WithDoubles;
use super::parallel;
use crate::common::weighting::Weighting;
use crate::{Control, Error, Progress};

/// The samples of one player, in the game's integer units.
#[derive(Clone, Default)]
pub(crate) struct Tally {
    pub(crate) sum: IBig,
    pub(crate) squares: IBig,
    /// The heaviest edges of its members added up, which no sample exceeds.
    pub(crate) most: UBig,
}

type Tallies = IndexVec<Player, Tally>;

/// By default the samples read about this many links in all, which takes a few seconds.
const LINKS_TO_READ: usize = 300_000_000;
const DEFAULT_COUNTS: [usize; 2] = [4, 10_000];

/// The number of samples taken, which is chosen here unless it is given, and each player's tally.
pub(crate) fn run<W: Int>(
    graph: Graph<W>,
    members: &Lists<Player, Player>,
    weighting: Weighting,
    samples: Option<usize>,
    seed: u64,
    control: &Control,
) -> Result<(usize, Vec<Tally>), Error> {
    let sampler = Sampler::new(graph, weighting);
    let (first_stream, taken) = (Random::new(seed).bits(), AtomicUsize::new(0));
    let blank = || Tallies::filled(Tally::default(), members.count());
    let samples = match samples {
        Some(samples) => samples,
        // A trial counts work and not time, so that a run can be repeated. It is no part of the estimate.
        None => {
            control.report(Progress::at("taking a trial sample"))?;
            let links_read =
                sampler.sample(Random::new(0), members, &mut blank(), control)? + 8 * graph.player_count;
            (LINKS_TO_READ / links_read.max(1)).clamp(DEFAULT_COUNTS[0], DEFAULT_COUNTS[1])
        }
    };
    let work = |_| {
        let mut tallies = blank();
        loop {
            let sample = taken.fetch_add(1, Ordering::Relaxed);
            if sample >= samples {
                return Ok(tallies);
            }
            control.report(Progress::counting("sampling", sample, Some(samples)))?;
            let stream = Random::new(first_stream.wrapping_add(sample as u64)).bits();
            sampler.sample(Random::new(stream), members, &mut tallies, control)?;
        }
    };
    let mut tallies = blank();
    for share in parallel::try_map(rayon::current_num_threads().min(samples), work)? {
        for (tally, more) in tallies.iter_mut().zip(share.into_vec()) {
            tally.sum += more.sum;
            tally.squares += more.squares;
        }
    }
    let mut heaviest = IndexVec::<Player, _>::filled(W::ZERO, graph.player_count);
    for (_, ends, weight) in graph.edges() {
        ends.into_iter().for_each(|end| heaviest[end] = weight.max(&heaviest[end]).clone());
    }
    for group in members.indices() {
        tallies[group].most =
            members[group].iter().map(|&member| heaviest[member].big().unsigned_abs()).sum();
    }
    Ok((samples, tallies.into_vec()))
}

enum Sampler<W> {
    Arrivals(Ground<W>),
    Crossings(WithDoubles<W>),
}

impl<W: Int> Sampler<W> {
    fn new(graph: Graph<W>, weighting: Weighting) -> Self {
        let edges = graph.edges().map(|(_, ends, weight)| (ends, weight.clone()));
        match weighting {
            Weighting::Shapley => Self::Arrivals(Ground::new(OwnedGraph::new(graph.player_count, edges))),
            Weighting::Banzhaf => Self::Crossings(WithDoubles::new(graph)),
        }
    }

    /// Says how many links it read.
    fn sample(
        &self,
        mut random: Random,
        members: &Lists<Player, Player>,
        tallies: &mut Tallies,
        control: &Control,
    ) -> Result<usize, Error> {
        let mut order: Vec<Player> = tallies.indices().collect();
        match self {
            Self::Arrivals(ground) => {
                random.shuffle(&mut order);
                let mut growing = ground.empty();
                record(&order, members, |players| growing.add_some(players), tallies, control)?;
                Ok(growing.links_read())
            }
            Self::Crossings(with_doubles) => {
                let mut inside = IndexVec::filled(false, members.items().len());
                for &group in order.iter().filter(|_| random.below(2) == 1) {
                    members[group].iter().for_each(|&member| inside[member] = true);
                }
                let mut coalition = with_doubles.start(&inside);
                record(&order, members, |players| coalition.move_across(players), tallies, control)?;
                Ok(coalition.links_read())
            }
        }
    }
}

fn record<W: Int>(
    order: &[Player],
    members: &Lists<Player, Player>,
    mut contribution: impl FnMut(&[Player]) -> W,
    tallies: &mut Tallies,
    control: &Control,
) -> Result<(), Error> {
    for stretch in order.chunks(64) {
        if control.is_stopped() {
            return Err(Error::Stopped);
        }
        for &group in stretch {
            let added = contribution(&members[group]).big();
            tallies[group].squares += added.sqr();
            tallies[group].sum += added;
        }
    }
    Ok(())
}
