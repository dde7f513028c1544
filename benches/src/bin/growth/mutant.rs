//! A sample file in which one or two stretches can be repeated to any size.

use std::fmt::Write;

use mg_graph::internal::Random;

const SCRAPS: [&str; 20] = [
    "\n",
    " ",
    "\t",
    ",",
    "\"",
    "\\\"",
    "'",
    "#",
    "&",
    "0",
    "x",
    "/",
    "\u{feff}",
    "\u{301}",
    "\r",
    "[]",
    "<a/> ",
    "1,",
    "\"k1\":1,",
    "-",
];

#[derive(Debug)]
pub struct Mutant<'a> {
    /// Each stretch that stays as it is, and the one that is repeated after it.
    parts: Vec<(&'a str, &'a str)>,
    end: &'a str,
    /// Whether the copies are numbered, so that they name different things.
    is_numbered: bool,
}

impl<'a> Mutant<'a> {
    /// Each line repeated, and each scrap repeated at either end. Chance would often miss these.
    pub fn plainest(sample: &'a str) -> Vec<Self> {
        let at = |place: usize, repeated: &'a str| Self {
            parts: vec![(&sample[..place], repeated)],
            end: &sample[place..],
            is_numbered: true,
        };
        let mut mutants = Vec::new();
        for scrap in SCRAPS {
            mutants.extend([at(0, scrap), at(sample.len(), scrap)]);
        }
        let mut place = 0;
        for line in sample.split_inclusive('\n') {
            mutants.push(at(place, line));
            place += line.len();
        }
        mutants
    }

    pub fn of(sample: &'a str, random: &mut Random) -> Self {
        let (mut parts, mut rest) = (Vec::new(), sample);
        for _ in 0..=random.below(2) {
            // Stretches that start and end at the same mark are whole lines, cells or elements.
            let mark = ['\n', '\n', ',', '<', '{', ' ', '"'][random.below(7)];
            let mut places: Vec<usize> = rest.match_indices(mark).map(|(at, _)| at).collect();
            if places.len() < 2 || random.below(3) == 0 {
                places = rest.char_indices().map(|(at, _)| at).chain([rest.len()]).collect();
            }
            let first = random.below(places.len());
            let (start, end) = (places[first], places[(first + 1 + random.below(6)).min(places.len() - 1)]);
            let is_scrap = start == end || random.below(4) == 0;
            parts.push((
                &rest[..start],
                if is_scrap { SCRAPS[random.below(SCRAPS.len())] } else { &rest[start..end] },
            ));
            rest = &rest[start..];
        }
        Self { parts, end: rest, is_numbered: random.below(2) == 0 }
    }

    pub fn grown_to(&self, bytes: usize) -> String {
        let mut text = String::new();
        for (fixed, repeated) in &self.parts {
            text += fixed;
            let numbered = repeated.find(|c: char| c.is_ascii_digit()).filter(|_| self.is_numbered);
            let (goal, mut copies) = (text.len() + bytes / self.parts.len(), 100_000..);
            while text.len() < goal {
                match numbered.map(|at| repeated.split_at(at)).zip(copies.next()) {
                    Some(((before, after), copy)) => _ = write!(text, "{before}{copy}{after}"),
                    None => text += repeated,
                }
            }
        }
        text + self.end
    }
}
