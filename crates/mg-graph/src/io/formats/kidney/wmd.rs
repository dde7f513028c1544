//! PrefLib's weighted matching data: `from,to,score` lines below a header.
//!
//! Since 2022 the header is made of `#` lines, and the arcs count from 1. Before, it was a line `n,m` and then `n`
//! lines `number,name`, and the arcs count from 0.

use hashbrown::HashMap;

use super::Transplant;
use crate::Player;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::lines::{Line, lines};
use crate::io::plumbing::numbered;
use crate::io::plumbing::text::counted;
use crate::io::plumbing::weight::Weight;
use crate::io::{Format, ReadError, ReadOptions, Setting};

#[derive(Default)]
struct Header<'a> {
    count: usize,
    /// The number of arcs, and the line that gives it.
    arcs: Option<(usize, usize)>,
    names: HashMap<usize, &'a str>,
    is_old: bool,
}

struct Arc {
    ends: [usize; 2],
    score: Weight,
    line: usize,
}

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let mut data = lines(text).filter(|line| !line.rest.starts_with('#'));
    let header = match new_header(text, collector.options)? {
        Some(header) => header,
        None => old_header(&mut data, text, collector.options)?,
    };
    let mut arcs = data.map(|line| read_arc(line, collector)).collect::<Result<Vec<_>, _>>()?;
    if let Some((declared, line)) = header.arcs {
        numbered::check_count([declared, arcs.len()], "arc", line, collector)?;
    }
    let mentions = |number| arcs.iter().any(|arc| arc.ends.contains(&number));
    let base = usize::from(!mentions(0) && (!header.is_old || mentions(header.count)));
    for arc in &mut arcs {
        if arc.ends.iter().any(|&end| end - base >= header.count) {
            let cause = format!(
                "this arc leaves the {} alternatives, which count from {base}; correct it",
                header.count
            );
            return Err(ReadError::invalid(cause).on_line(arc.line));
        }
        arc.ends = arc.ends.map(|end| end - base);
    }

    let is_altruist = altruists(&header, &arcs, collector);
    let pairs = (1..=header.count).filter(|number| !is_altruist[number - 1]);
    collector
        .add_labelled(pairs.clone().map(|number| (number.to_string(), header.names.get(&number).copied())))?;
    let mut players = vec![None; header.count];
    pairs.enumerate().for_each(|(index, number)| players[number - 1] = Some(Player::new(index)));
    let transplant = |arc: &Arc| Transplant::new([players[arc.ends[0]]?, players[arc.ends[1]]?], &arc.score);
    let altruists = header.count - collector.names().len();
    super::collect(arcs.iter().filter_map(transplant).collect(), &[], altruists, Format::Wmd, collector)
}

fn new_header<'a>(text: &'a str, options: &ReadOptions) -> Result<Option<Header<'a>>, ReadError> {
    let (mut header, mut has_count) = (Header::default(), false);
    for mut line in lines(text).take_while(|line| line.rest.starts_with('#')) {
        let key = line
            .until(|c| c == ':')
            .trim_start_matches(['#', ' '])
            .replace(char::is_whitespace, " ")
            .to_uppercase();
        if key == "NUMBER ALTERNATIVES" {
            (header.count, has_count) = (line.count(line.rest, "the number of alternatives")?, true);
            numbered::check_size([header.count, 0], text, line.number, options)?;
        } else if key == "NUMBER EDGES" {
            header.arcs = Some((line.count(line.rest, "the number of edges")?, line.number));
        } else if let Some(Ok(number)) = key.strip_prefix("ALTERNATIVE NAME ").map(str::parse) {
            header.names.insert(number, line.rest);
        }
    }
    Ok(has_count.then_some(header))
}

fn old_header<'a>(
    data: &mut impl Iterator<Item = Line<'a>>,
    text: &str,
    options: &ReadOptions,
) -> Result<Header<'a>, ReadError> {
    let cut_short =
        || ReadError::invalid("the list of alternatives is missing or cut short; fetch the file again");
    let mut first = data.next().ok_or_else(cut_short)?;
    let count = first.until(is_comma);
    let (count, arcs) =
        (first.count(count, "the number of alternatives")?, first.count(first.rest, "the number of arcs")?);
    numbered::check_size([count, arcs], text, first.number, options)?;
    let mut names = HashMap::new();
    for number in 1..=count {
        let mut line = data.next().ok_or_else(cut_short)?;
        line.until(is_comma);
        names.insert(number, line.rest);
    }
    Ok(Header { count, arcs: Some((arcs, first.number)), names, is_old: true })
}

fn is_comma(c: char) -> bool {
    c == ','
}

fn read_arc(mut line: Line, collector: &mut Collector) -> Result<Arc, ReadError> {
    let (from, to) = (line.until(is_comma), line.until(is_comma));
    let ends = [line.count(from, "an alternative's number")?, line.count(to, "an alternative's number")?];
    let score = collector
        .weight(line.rest, || line.weight(line.rest))?
        .ok_or_else(|| line.invalid("this arc has no weight; write it as from,to,weight"))?;
    Ok(Arc { ends, score, line: line.number })
}

/// PrefLib's names say who is a pair and who an altruist. Where no name in the file does, the dummy arcs of weight 0
/// that lead to an altruist from most pairs are only a sign, and count once the user has named the format.
fn altruists(header: &Header, arcs: &[Arc], collector: &mut Collector) -> Vec<bool> {
    let is_called =
        |name: &str, word: &str| name.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    let is_altruist = |name: &&str| is_called(name, "altruist") || is_called(name, "alturist");
    if header.names.values().any(|name| is_altruist(name) || is_called(name, "pair")) {
        return (1..=header.count).map(|number| header.names.get(&number).is_some_and(is_altruist)).collect();
    }
    let (mut dummies, mut receives) = (vec![0; header.count], vec![false; header.count]);
    for arc in arcs {
        dummies[arc.ends[1]] += 1;
        receives[arc.ends[1]] |= arc.score != Weight::ZERO;
    }
    let has_scores = receives.contains(&true);
    let has_only_dummies = |index: usize| has_scores && !receives[index] && 2 * dummies[index] > header.count;
    let guessed: Vec<bool> = (0..header.count).map(has_only_dummies).collect();
    if let Some(first) = guessed.iter().position(|&it| it).filter(|_| collector.options.format.is_none()) {
        let doubt = ReadError::ambiguous(format!(
            "only scores of 0 come in to {}, first number {}; name one \"Pair {1}\" if they are pairs",
            counted(guessed.iter().filter(|&&is_altruist| is_altruist).count(), "alternative"),
            first + 1
        ));
        collector.doubts.push(doubt.cure([Setting::Format(Format::Wmd)], "if they are altruists"));
    }
    guessed
}
