//! What people call things. These words may refuse a reading or lift a refusal, and never choose between two games.
//!
//! So a word that is lacking here costs at most a refusal.

use crate::io::Listing;
use std::collections::BTreeSet;

use super::headings::{find_pair, is_id};
use super::words::{among, is_one_of, mentions, series, without_accents, words};
use crate::Side;

/// The two sides of a market.
pub(in crate::io) const SIDES: [&str; 2] = [
    "buyer bidder worker employee applicant student doctor agent user man men row",
    "seller item object house firm employer job task school hospital project woman women col column",
];

const ROLES: &str = "player person partner member who whom mentor mentee tutor teacher reviewer paper lot room \
    machine nurse shift slot driver rider customer supplier candidate course team topic site plant origin desk table los volunteer \
    host guest friend passenger";

/// These and the gains are spelt without accents.
const COSTS: &str = "cost distance dist km kilometre kilometer mile length duration minutes penalty penalties loss \
    error delay effort regret mismatch dissimilarity dissatisfaction rank ranked ranking priority priorities \
    preference pref choice expense commute mileage latency eta mins meters metres lateness tardiness makespan detour deviation \
    disutility minimize minimise kostnad \
    fahrzeit fahrtzeit reisezeit wegzeit wartezeit bearbeitungszeit dauer fahrtdauer reisedauer minuten abstand umweg aufwand \
    strafe strafpunkte verlust verluste verspatung verzogerung fehler rang \
    cout duree depense penalite perte retard erreur \
    costo coste distancia duracion minutos gasto penalizacion penalizaciones perdida retraso demora \
    custo duracao despesa penalidade perda atraso quilometro kilometro \
    costi distanza distanze durata minuti chilometri spesa spese penalita perdita perdite ritardo ritardi \
    reistijd reistijden rijtijd wachttijd duur reisduur afstanden boete verlies vertraging";

const GAINS: &str = "saving saved profit surplus benefit gain inverse gewinn ersparnis einsparung benefice ahorro \
    ganancia beneficio lucro risparmio guadagno profitto winst besparing";

const WORTH: &str = "weight value val w wt worth score payoff utility valuation rating bid amount points similarity \
    affinity compatibility fit revenue earnings prize offer gebot gewicht wert poids valeur peso valor";

/// What is known of a player, or of a pair beside its weight.
const ATTRIBUTES: &str = "reserve reservation price budget capacity capacities supply demand limit quota minimum \
    maximum max min best highest lowest asking outside alone seat slot place spot vacancy vacancies stock quantity \
    qty count units available availability required age year grade gpa credit semester level height size income \
    salary wage fee rent hours experience elo lat lon lng long latitude longitude zip postcode phone \
    name seniority openings needed headcount easting northing breite plätze edad età \
    time timestamp date variance stdev std margin winner preis mindestpreis kapazität angebot nachfrage bedarf \
    alter jahr prix offre demande precio oferta demanda prezzo preço цена 价格";

const SUMMARIES: &str = "total sum average avg mean median summe gesamt mittelwert durchschnitt somme \
    moyenne totale promedio suma σ totales totali totaal eindtotaal ergebnis gesamtergebnis gesamtsumme";

const SUBTOTALS: &str = "subtotal subtotale subtotales subtotali subtotaal tussentotaal zwischensumme teilsumme \
    zwischenergebnis teilergebnis";

const REMARKS: &str = "source note nb comment remark legend footnote description status quelle hinweis anmerkung \
    bemerkung kommentar fuente fonte nota observaciones remarque 资料来源 来源 注 备注";

/// Whether a text speaks of something of which less is better, or of something of which more is.
pub(in crate::io) fn says_costs(text: &str) -> Option<bool> {
    const SPENT: &str = "travel drive driving walk walking trip journey transit wait waiting processing setup completion \
        response taken required needed trajet parcours attente viaje espera viagem viaggio percorrenza attesa";
    const LOW: &str =
        "low lower lowest smaller smallest less fewer shorter niedriger kleiner weniger menor menos lager";
    let text = &without_accents(text);
    let words = words(text);
    let lower = words.join(" ");
    let is_time = mentions(text, "time hours min temps tiempo tempo") && mentions(text, SPENT)
        || mentions(text, "time") && mentions(text, "min hours hrs sec seconds");
    // German and Dutch join their words, as in `Fahrtkosten`.
    let is_compound =
        |word: &String| ["kosten", "distanz", "entfernung", "afstand"].iter().any(|it| word.ends_with(it));
    let praises_low = |at: usize| {
        among(LOW, &words[at])
            && words[at..].iter().take(4).any(|it| among("better best besser mejor melhor beter", it))
    };
    let ranks = ["1 first", "1 best", "1 most", "1 top", "1 highest", "1 favo", "1 is best"];
    match mentions(text, GAINS) || lower.contains("net of") {
        true => Some(false),
        false => (mentions(text, COSTS)
            || is_time
            || words.iter().any(is_compound)
            || (0..words.len()).any(praises_low)
            || ranks.iter().any(|it| lower.contains(it)))
        .then_some(true),
    }
}

pub(in crate::io) fn names_ranks(heading: &str) -> bool {
    is_one_of(heading, "rank ranks ranking choice rang")
}

pub(in crate::io) fn speaks_of_ranks(heading: &str) -> bool {
    mentions(heading, "rank ranked ranking choice preference pref priority priorities rang")
}

pub(in crate::io) fn names_time(heading: &str) -> bool {
    mentions(
        heading,
        "time hours hrs seconds secs zeit stunden sekunden temps heures tiempo horas tempo tijd uren",
    ) && !names_worth(heading)
}

/// Whether a heading is a word for what a pair earns.
pub(in crate::io) fn names_worth(heading: &str) -> bool {
    says_costs(heading).map_or_else(|| mentions(heading, WORTH), |are_costs| !are_costs)
}

/// Whether a heading is a word for a weight in either direction.
pub(in crate::io) fn names_weight(heading: &str) -> bool {
    says_costs(heading).is_some() || mentions(heading, WORTH)
}

/// Whether a heading is a word for a number that is hardly a weight.
pub(in crate::io) fn names_bookkeeping(heading: &str) -> bool {
    const WORDS: &str = "t time timestamp ts date year month day label type kind color colour layer group book season \
        round row key code ref age";
    heading.is_empty() || mentions(heading, WORDS) && !names_weight(heading)
}

/// Whether a heading is a word for players, such as `buyer` or `Mentor ID`, or a corner such as `Worker\Job`.
pub(in crate::io) fn names_role(heading: &str) -> bool {
    heading.contains(['/', '\\']) || [SIDES[0], SIDES[1], ROLES].iter().any(|list| mentions(heading, list))
}

/// Whether a text is such a word, or `Name`, and not one of a series like `Buyer 1`.
pub(in crate::io) fn names_corner(text: &str) -> bool {
    text.contains(char::is_alphabetic)
        && series(text).is_none()
        && (names_role(text) || is_id(text) || mentions(text, "name"))
}

pub(in crate::io) fn names_part_of_name(heading: &str) -> bool {
    is_one_of(
        heading,
        "firstname lastname givenname familyname surname forename vorname nachname nom prénom prenom",
    )
}

/// Whether a choice says that there is none.
pub(in crate::io) fn names_indifference(choice: &str) -> bool {
    const WORDS: &str =
        "nopreference nopreferences nopref noprefs any anything dontcare idontcare egal tbd blank keine";
    is_one_of(choice, WORDS) || choice == "?" || mentions(choice, "no") && mentions(choice, "choice")
}

/// Whether a heading is that of a column which says whether a row counts, or in what unit.
pub(in crate::io) fn names_qualifier(heading: &str) -> bool {
    is_one_of(heading, "currency unit allowed feasible eligible forbidden blocked excluded währung einheit")
}

/// Whether these are words that no two players are called: two for kinds of players, or one for a name.
pub(in crate::io) fn are_headings<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let merit = |text: &str| match &words(text)[..] {
        [.., last] if among("name id", last) => 2,
        [word] => usize::from(word.len() > 2 && names_role(word)),
        _ => usize::from(text.starts_with("level_")),
    };
    BTreeSet::from_iter(texts.take(10)).into_iter().map(merit).sum::<usize>() > 1
}

/// The side that these headings of the two call buyers. A corner such as `lot\bidder` may name both.
pub(in crate::io) fn buying_side(headings: &[&str]) -> Option<Side> {
    let names_buyers = |heading: &str| mentions(heading, "buyer bidder customer purchaser tenant käufer");
    let is_corner = headings.get(1).is_none_or(|second| second.is_empty());
    let parts = headings.iter().flat_map(|it| it.split(|c| is_corner && matches!(c, '\\' | '/')));
    parts.zip([Side::Left, Side::Right]).find(|(heading, _)| names_buyers(heading)).map(|it| it.1)
}

/// Whether these head the second side of a market and then its first, as `job,worker` does.
pub(in crate::io) fn are_reversed(headings: [&str; 2]) -> bool {
    find_pair(headings.into_iter(), SIDES) == Some([1, 0])
}

/// Whether these head the two ends of a transplant. In a kidney pool, a player is a pair.
pub(in crate::io) fn are_donations(headings: [&str; 2]) -> bool {
    headings.iter().all(|it| mentions(it, "donor giver recipient patient receiver pair"))
}

/// Whether a label is that of figures worked out from the others.
pub(in crate::io) fn names_summary(label: &str) -> bool {
    mentions(label, SUMMARIES)
        || names_subtotal(label)
        || is_one_of(label, "all overall highest lowest maximum minimum bestbid highestbid")
}

/// Unlike `sum` or `mean`, these words are nobody's name even in a large network.
pub(in crate::io) fn names_subtotal(label: &str) -> bool {
    label.len() >= "subtotal".len() && mentions(label, SUBTOTALS)
}

/// The word that makes a label no player's. `Max` and `Max Roe` are names, and `Area 51` is one of a series.
pub(in crate::io) fn attribute_in(label: &str) -> Option<String> {
    let words = words(label);
    let is_numbered = words.last().is_some_and(|last| last.len() < 4 && last.starts_with(char::is_numeric));
    let is_in_name = label.split(' ').all(|word| word.starts_with(char::is_uppercase)) && !names_role(label);
    let is_name = |word: &String| match words.len() {
        1 => among("max min best long", word),
        _ => is_in_name && among("max min best long stock", word),
    };
    let is_attribute = |word: &&String| !is_name(word) && (mentions(word, ATTRIBUTES) || names_weight(word));
    words.iter().filter(|word| word.len() > 1 && !is_numbered).find(is_attribute).cloned()
}

pub(in crate::io) fn listing_in(label: &str) -> Option<Listing> {
    let words = [
        "reserve reservation outside alone asking ask mindestpreis",
        "capacity capacities vacancy vacancies places seats slots quota",
        "quantity quantities supply demand",
    ];
    Listing::ALL.into_iter().zip(words).find(|it| mentions(label, it.1)).map(|it| it.0)
}

pub(in crate::io) fn names_remarks(heading: &str) -> bool {
    mentions(heading, REMARKS)
}

/// Whether a text says itself that it is a remark, as `Source: survey` and `* estimated` do.
pub(in crate::io) fn announces_remark(text: &str) -> bool {
    text.split_once([':', '：']).is_some_and(|(lead, _)| !lead.contains(' ') && names_remarks(lead))
        || text.starts_with(['*', '†', '‡', '©']) && text.contains(' ')
}

/// Whether a heading speaks of who was treated in a study.
pub(in crate::io) fn names_treatment(heading: &str) -> bool {
    mentions(heading, "treat treated treatment exposed exposure intervention control case")
}

/// Whether a heading could stand over the numbers by which a study knows its people, such as `subject` or `patid`.
pub(in crate::io) fn may_identify(heading: &str) -> bool {
    mentions(heading, "subject participant patient person respondent record serial key seqn mrn")
        || words(heading).iter().any(|word| word.ends_with("id"))
}
