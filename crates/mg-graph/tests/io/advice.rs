//! Doing what an error says.

use mg_graph::io::{self, Loaded, ReadError, ReadOptions};

/// The runs of flags in a message. Each is one way to go on.
pub fn offers(error: &ReadError) -> Vec<Vec<(String, String)>> {
    let message = error.to_string();
    let mut words = Vec::new();
    for (index, part) in message.split('"').enumerate() {
        match index % 2 {
            0 => words.extend(part.split_whitespace().map(|word| word.trim_end_matches([',', ';', ')']))),
            _ => words.push(part),
        }
    }
    let (mut offers, mut words) = (vec![Vec::new()], words.into_iter());
    while let Some(word) = words.next() {
        match word.strip_prefix("--") {
            Some(flag) => {
                let value = if flag == "unweighted" { "" } else { words.next().unwrap_or_default() };
                offers.last_mut().unwrap().push((flag.to_owned(), value.to_owned()));
            }
            None => offers.push(Vec::new()),
        }
    }
    offers.retain(|offer| !offer.is_empty());
    offers
}

/// Gives nothing for a flag whose value the user would have to supply.
pub fn follow(options: &ReadOptions, offer: &[(String, String)]) -> Option<ReadOptions> {
    let mut options = options.clone();
    for (flag, value) in offer {
        let number = || value.parse().ok().map(io::Column::Number);
        match &**flag {
            "skip" => options.skip.push(value.clone()),
            "keep" => options.keep.push(value.clone()),
            "range" => options.range = Some(value.parse().ok()?),
            "input-format" => options.format = Some(value.parse().ok()?),
            "header" => options.header = Some(value == "yes"),
            "unweighted" => options.unweighted = true,
            "source-column" => options.source_column = Some(number()?),
            "target-column" => options.target_column = Some(number()?),
            "weight-column" => options.weight_column = Some(number()?),
            "decimal-mark" if value == "comma" => options.decimal_mark = Some(io::DecimalMark::Comma),
            "decimal-mark" => options.decimal_mark = Some(io::DecimalMark::Point),
            _ => return None,
        }
    }
    Some(options)
}

/// Every game that a file gives, at once or after following up to three errors, in the order of their advice.
pub fn games(file: &[u8], options: &ReadOptions) -> Vec<Loaded> {
    fn search(file: &[u8], options: &ReadOptions, errors_left: usize) -> Vec<Loaded> {
        match io::read(file, "game", options) {
            Ok(loaded) => vec![loaded],
            Err(_) if errors_left == 0 => Vec::new(),
            Err(error) => {
                let next = offers(&error).into_iter().filter_map(|offer| follow(options, &offer));
                next.flat_map(|options| search(file, &options, errors_left - 1)).collect()
            }
        }
    }
    search(file, options, 3)
}
