//! Choosing the weight among an edge's columns or attributes, by their names.

use super::text::{listed, quoted};
use crate::io::{Column, ReadError, ReadOptions};

/// When minimising, a cost comes after a plain "weight" and before a "score".
const COST_RANK: u8 = 1;

/// A column or an attribute that could be the weight.
pub(in crate::io) struct Candidate<'a> {
    pub name: &'a str,
    /// Whether any of its values is a number.
    pub is_numeric: bool,
}

/// The words of a name in lower case: `Edge weight (kg)` and `edgeWeight_kg` both have three.
pub(in crate::io) fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for c in name.chars().take(200) {
        let continues = previous.is_alphanumeric()
            && previous.is_numeric() == c.is_numeric()
            && !(previous.is_lowercase() && c.is_uppercase());
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if continues => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
        previous = c;
    }
    words
}

/// Whether a list of words, separated by spaces, has this one.
pub(in crate::io) fn among(list: &str, word: &str) -> bool {
    let is_whole = |(start, _): (usize, &str)| {
        let is_border = |byte: Option<&u8>| byte.is_none_or(|&byte| byte == b' ');
        is_border(list.as_bytes()[..start].last()) && is_border(list.as_bytes().get(start + word.len()))
    };
    !word.contains(' ') && list.contains(word) && list.match_indices(word).any(is_whole)
}

/// How surely a name means the weight; 0 is surest.
pub(in crate::io) fn rank(name: &str) -> Option<u8> {
    const WEIGHT: &str = "weight weights edgeweight gewicht poids peso";
    const WORTH: &str = "value values val wt wgt worth surplus profit score payoff gain benefit utility \
        valuation wert valeur valor";
    let words = words(name);
    match &words[..] {
        [word] if among(WEIGHT, word) => Some(0),
        _ if words.iter().any(|word| among(WEIGHT, word)) => Some(1),
        [word] if word == "w" || among(WORTH, word) => Some(2),
        _ => words.iter().any(|word| among(WORTH, word)).then_some(3),
    }
}

/// Whether a name means something of which less is better, or more. Most names say neither.
pub(in crate::io) fn names_costs(name: &str) -> Option<bool> {
    const COSTS: &str = "cost costs distance distances dist km kilometres kilometers miles length duration \
        penalty penalties dissimilarity kosten distanz entfernung coût coûts cout costo coste custo distancia";
    const GAINS: &str = "saving savings saved profit profits surplus benefit benefits gain gains net inverse";
    let words = words(name);
    let has = |list| words.iter().any(|word| among(list, word));
    if has(GAINS) {
        return Some(false);
    }
    (has(COSTS) || has("travel driving min minutes hours") && has("time times") || has("minutes"))
        .then_some(true)
}

/// Whether a name means something that may be a number, but is no weight. A time may well be a cost.
fn is_bookkeeping(name: &str, options: &ReadOptions) -> bool {
    const WORDS: &str = "id edgeid index idx key unnamed no row t time timestamp timeset ts date datetime year \
        month day label name type kind color colour directed note notes comment layer group book season suid osmid";
    let words = words(name);
    words.is_empty() || words.iter().any(|word| among(WORDS, word) && !(options.minimize && word == "time"))
}

/// Whether a name is the one that the user typed.
pub(in crate::io) fn same_name(name: &str, typed: &str) -> bool {
    name.trim().to_lowercase() == typed.trim().to_lowercase()
}

/// The weight's place among the candidates, or none for unit weights. A column chosen by number is the caller's job.
pub(in crate::io) fn choose(
    candidates: &[Candidate],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Option<usize>, ReadError> {
    let all = || 0..candidates.len();
    let names = |places: &[usize]| listed(places.iter().map(|&place| candidates[place].name));
    if options.unweighted {
        return Ok(None);
    }
    if let Some(column) = &options.weight_column {
        let typed = match column {
            Column::Name(name) => name.clone(),
            Column::Number(number) => number.to_string(),
        };
        let exact = all().find(|&place| candidates[place].name == typed);
        return exact
            .or_else(|| all().find(|&place| same_name(candidates[place].name, &typed)))
            .map(Some)
            .ok_or_else(|| {
                let known =
                    if candidates.is_empty() { "none".to_owned() } else { names(&all().collect::<Vec<_>>()) };
                ReadError::invalid(format!(
                    "--weight-column {} is not an attribute of the edges, which have {known}",
                    quoted(&typed)
                ))
            });
    }
    // A loose match, such as "score type", counts only where it holds numbers.
    let is_cost = |it: &Candidate| options.minimize && it.is_numeric && names_costs(it.name) == Some(true);
    let rank_of = |it: &Candidate| {
        let as_gain = rank(it.name).filter(|rank| it.is_numeric || rank % 2 == 0);
        as_gain.into_iter().chain(is_cost(it).then_some(COST_RANK)).min()
    };
    let ranks: Vec<_> = candidates.iter().map(rank_of).collect();
    let best = ranks.iter().flatten().min();
    let fits = |&place: &usize| match best {
        Some(_) => ranks[place].as_ref() == best,
        None => candidates[place].is_numeric && !is_bookkeeping(candidates[place].name, options),
    };
    let passed_over = |places: &[usize]| {
        format!("did not take {} as the weight; set --weight-column to do so", names(places))
    };
    match all().filter(fits).collect::<Vec<_>>()[..] {
        [] => {
            let numeric: Vec<_> = all()
                .filter(|&place| candidates[place].is_numeric && !candidates[place].name.is_empty())
                .collect();
            if !numeric.is_empty() {
                notes.push(passed_over(&numeric));
            }
            Ok(None)
        }
        [place] => {
            if best.is_none() {
                notes.push(format!(
                    "took {} as the weight; use --unweighted if it is not one",
                    names(&[place])
                ));
            }
            if let Some(cost) = all().find(|&other| other != place && is_cost(&candidates[other])) {
                notes.push(passed_over(&[cost]));
            }
            Ok(Some(place))
        }
        ref several => Err(ReadError::ambiguous(format!(
            "any of {} could be the weight; choose with --weight-column, or use --unweighted",
            names(several)
        ))),
    }
}
