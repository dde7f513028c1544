//! Doing what a refusal says.

use mg_graph::io::{self, Loaded, ReadOptions};

/// Every game that a file gives, at once or after following the cures of up to three refusals, in their order.
pub fn games(file: &[u8], name: &str, options: &ReadOptions) -> Vec<Loaded> {
    fn search(file: &[u8], name: &str, options: &ReadOptions, rounds: usize) -> Vec<Loaded> {
        let cures = match io::read(file, name, options) {
            Ok(loaded) => return vec![loaded],
            Err(_) if rounds == 0 => return Vec::new(),
            Err(refusal) => refusal.cures(),
        };
        let follow = |cure: Vec<io::Setting>| {
            let mut options = options.clone();
            cure.iter().for_each(|setting| setting.apply(&mut options));
            search(file, name, &options, rounds - 1)
        };
        cures.into_iter().flat_map(follow).collect()
    }
    search(file, name, options, 3)
}
