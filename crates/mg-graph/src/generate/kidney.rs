//! Kidney pools, by the frequencies of Saidman, Roth, Sönmez, Ünver and Delmonico (Transplantation 81, 2006).

use super::{numbered, pairs_among, require_size};
use crate::internal::Random;
use crate::{Error, Game};

/// Chances are in parts of this.
const CERTAIN: usize = 10_000;

/// The blood types O, A, B and AB, as their antigens.
const BLOOD_TYPES: [(u8, usize); 4] = [(0b00, 4_814), (0b01, 3_373), (0b10, 1_428), (0b11, 385)];

/// The chance that a patient rejects a donor of a fitting blood type, for low, medium and high sensitisation.
const REJECTIONS: [(usize, usize); 3] = [(500, 7_019), (4_500, 2_000), (9_000, 981)];

const FEMALE_PATIENT: usize = 4_090;
const SPOUSE_AS_DONOR: usize = 4_897;

/// A wife accepts her husband's kidney this often, relative to anyone else's.
const WIFE_ACCEPTS: usize = 7_500;

/// More than one in this many couples of pairs can exchange.
const COUPLES_PER_EXCHANGE: u128 = 20;

struct Pair {
    patient: u8,
    donor: u8,
    rejection: usize,
}

/// A pool of patients, each with a donor whose kidney they cannot take. An edge is a two-way exchange, and weighs its 2
/// transplants. About 6% of all couples of pairs have one.
///
/// The pairs are drawn alike and on their own, so groups and times of arrival may go by their numbers.
pub fn kidney(pairs: usize, seed: u64) -> Result<Game, Error> {
    require_size(pairs as u128, pairs_among(pairs as u128) / COUPLES_PER_EXCHANGE)?;
    let random = &mut Random::new(seed);
    let pool: Vec<Pair> =
        std::iter::repeat_with(|| incompatible_pair(random)).flatten().take(pairs).collect();
    let mut gives = |from: &Pair, to: &Pair| fits(from.donor, to.patient) && !happens(to.rejection, random);
    let couples = (0..pairs).flat_map(|u| (u + 1..pairs).map(move |v| (u, v, 2)));
    numbered(pairs, couples.filter(|&(u, v, _)| gives(&pool[u], &pool[v]) && gives(&pool[v], &pool[u])))
}

/// A patient who can take the own donor's kidney never joins.
fn incompatible_pair(random: &mut Random) -> Option<Pair> {
    let pair = Pair {
        patient: draw(&BLOOD_TYPES, random),
        donor: draw(&BLOOD_TYPES, random),
        rejection: draw(&REJECTIONS, random),
    };
    let is_wife = happens(FEMALE_PATIENT, random) && happens(SPOUSE_AS_DONOR, random);
    let accepts = !happens(pair.rejection, random) && (!is_wife || happens(WIFE_ACCEPTS, random));
    (!(fits(pair.donor, pair.patient) && accepts)).then_some(pair)
}

fn fits(donor: u8, patient: u8) -> bool {
    donor & !patient == 0
}

fn happens(chance: usize, random: &mut Random) -> bool {
    random.below(CERTAIN) < chance
}

fn draw<T: Copy>(outcomes: &[(T, usize)], random: &mut Random) -> T {
    let mut left = random.below(CERTAIN);
    let drawn =
        outcomes.iter().find(|(_, chance)| left.checked_sub(*chance).map(|rest| left = rest).is_none());
    drawn.expect("the chances add up").0
}
