//! Seeded mutation of every reader, for panics, hangs and time that grows faster than the file.

mod mutant;
#[allow(dead_code)]
#[path = "../../../../crates/mg-graph/tests/io/workbook_files.rs"]
mod workbook_files;

use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::Parser;
use mg_graph::internal::Random;
use mg_graph::{Game, io};
use mutant::Mutant;

/// Sizes in bytes, each four times the last. A mutant goes on to the next only while its time grows too fast.
const SIZES: [usize; 4] = [50_000, 200_000, 800_000, 3_200_000];
/// Linear time gives 4, and quadratic time 16.
const MOST_GROWTH: f64 = 9.0;
/// Shorter times are noise.
const LEAST_SECONDS: f64 = 0.002;
const HANG: Duration = Duration::from_secs(120);

const SHORT_GAMES: [&str; 19] = [
    "Name,ID,Lot 1,Max,Notes\nann1,7,5,5,seen\nbo1,8,X,,\nSum 1,,5,5,\nBest bid,,5,5,\ncy1,,,,\n\nSource: s1\n",
    ",a1,b1,,c1,d1\np1,yes,no,,q1,2\nr1,x,,,s1,3\n\nt1\n,a1,b1\np1,1,2\n",
    "from,to,value\na1,b1,2\nTotal,,2\nSource: s1\n\nc1 d1 e1\n",
    "c = [[1, 2], [3, Fraction(1, 2)],\n['a1', None]]",
    "a1\nb1,6\nc1,2,9\n",
    "Title\n,c1,c2\nr1,1.5,2\nr2,\"1,000\",\nTotal,1,2\n",
    "# from to\n1 2 {'weight': 4, 'k1': 2}\n2 3 {}\n",
    "3\n1 2 3\n4 5 6\n7 8 9\n",
    "*Vertices 3 1\n1 \"a1\"\n*Matrix\n4 5\n*Arcslist\n1 2 3\n",
    "%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n",
    "{\"nodes\":[{\"id\":\"a1\"},{\"id\":\"b1\"}],\"links\":[{\"source\":0,\"target\":1,\"k1\":2},[1,0]]}",
    "<graphml>\n<graph>\n<edge source='a1' target='b'/>\n</graph>\n<graph>\n<node id='c1'/>\n</graph>\n</graphml>\n",
    "<gexf><graph><edge source='a' target='b'><attvalues>\n<attvalue id='k1' value='2'/>\n</attvalues></edge></graph></gexf>",
    "[{\"k1\":1},\n2,\n{\"u\":1,\"v\":2}]",
    "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_SECTION\n1 2\n2 3\n-1\n",
    "3 2\n2\n1 3\n2\n",
    "a1 b1 c1\nb1 c1\nc1\n",
    "1 a1\n2 b1\n#\n1 2\n",
    "// c1\n/* c2 */\ngraph g1 {\na -- b\n}\n",
];

/// Grows seeded mutants of the sample files, and fails if four times the bytes keep taking over nine times as long
#[derive(Parser)]
#[command(bin_name = "cargo xtask growth")]
struct Options {
    /// How many seeded mutants of each sample
    #[arg(long, default_value_t = 200)]
    mutants: usize,
    /// Which mutants
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

#[derive(Clone, Copy)]
enum Reader {
    Game,
    Worksheet,
    Split,
    Groups,
    Listing(io::Listing),
    Credits,
    /// A matrix with a row and a column of outside options.
    Reserves,
    Points,
    Result,
}

fn samples(crates: &Path) -> Result<Vec<(Reader, String, String)>> {
    let mut samples = Vec::new();
    for entry in crates.join("mg-graph/tests/io/samples").read_dir()? {
        let entry = entry?;
        samples.push((
            Reader::Game,
            entry.file_name().display().to_string(),
            std::fs::read_to_string(entry.path())?,
        ));
    }
    samples.sort_by(|a, b| a.1.cmp(&b.1));
    let mut add = |reader, name: &str, text: &str| samples.push((reader, name.to_owned(), text.to_owned()));
    SHORT_GAMES.iter().for_each(|game| add(Reader::Game, "short", game));
    add(Reader::Game, "choices", "Time,Name,Choice 1,Choice 2\n9:00,s1,t1,t2\n9:05,r1,t2,\n");
    add(Reader::Worksheet, "worksheet", &workbook_files::sample_sheet());
    let rows: String = (1..=11).map(|player| format!("{player},1/{player}\n")).collect();
    add(Reader::Split, "payoffs", &format!("player,payoff\n{rows}"));
    add(Reader::Groups, "groups", &format!("player,group\n{rows}"));
    add(Reader::Listing(io::Listing::OutsideOptions), "options", &format!("player,amount\n{rows}"));
    let with_minimums = rows.replace("1/", "1,");
    add(Reader::Listing(io::Listing::Capacities), "capacities", &format!("firm,min,seats\n{with_minimums}"));
    add(Reader::Listing(io::Listing::Quantities), "quantities", &format!("farm,supply\n{rows}"));
    add(Reader::Reserves, "reserves", ",c1,d1,Reserve\nr1,1.5,2,1\ns1,4,,\nReserve,1,2,\n");
    add(Reader::Points, "points", "name,arm,x,y1\na1,t,1.5,2\nb1,c,4,NA\nc1,c,3,7\nMean,,2,4\n");
    add(Reader::Credits, "credits", &format!("group,amount\n{rows}"));
    let results = std::fs::read_to_string(crates.join("mg-cli/tests/stored/version-1.jsonl"))?;
    results.lines().for_each(|result| add(Reader::Result, "result", result));
    results.lines().take(1).for_each(|result| add(Reader::Split, "split", result));
    Ok(samples)
}

impl Reader {
    /// The least of a few runs. A refusal counts like an answer.
    fn seconds(self, game: &Game, name: &str, text: String) -> f64 {
        let bytes =
            if let Self::Worksheet = self { workbook_files::workbook_of(&[text]) } else { text.into() };
        let mut options = io::ReadOptions::default();
        options.unlisted_players = Some(1_000);
        options.outside_options.extend(matches!(self, Self::Reserves).then(|| "Reserve".to_owned()));
        options.side = matches!(self, Self::Points).then(|| io::Column::Number(2));
        options.keeps_points = options.side.is_some();
        let run = || {
            let (start, bytes) = (Instant::now(), bytes.as_slice());
            match self {
                Self::Game | Self::Worksheet | Self::Reserves | Self::Points => {
                    _ = io::read(bytes, name, &options)
                }
                Self::Split => _ = mg_results::read_split(bytes, name, game.as_ref(), &options),
                Self::Groups => _ = io::read_groups(bytes, name, game, &options),
                Self::Listing(listing) => _ = listing.read_table(bytes, name, game, &options),
                Self::Credits => _ = io::read_credits(bytes, name, &["1".to_owned()], &options),
                Self::Result => _ = mg_results::verify(game, bytes, name),
            }
            start.elapsed().as_secs_f64()
        };
        run().min(run())
    }

    /// The times at every size, if they grow too fast all the way.
    fn excessive_times(self, game: &Game, name: &str, mutant: &Mutant) -> Option<Vec<f64>> {
        let mut times: Vec<f64> = Vec::new();
        for size in SIZES {
            let seconds = self.seconds(game, name, mutant.grown_to(size));
            if times.last().is_some_and(|last| seconds < (MOST_GROWTH * last).max(LEAST_SECONDS)) {
                return None;
            }
            times.push(seconds);
        }
        Some(times)
    }
}

fn main() -> Result<()> {
    let (options, crates) =
        (Options::parse(), Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("crates"));
    let game = io::read_path(crates.join("mg-cli/tests/stored/game.csv"), &Default::default())?.game;
    let (samples, mut random) = (samples(&crates)?, Random::new(options.seed));
    let (mut tried, mut faults) = (0, 0);
    let (starting, started) = mpsc::channel::<String>();
    std::thread::spawn(move || {
        let mut running = String::new();
        loop {
            match started.recv_timeout(HANG) {
                Ok(next) => running = next,
                Err(RecvTimeoutError::Disconnected) => return,
                Err(RecvTimeoutError::Timeout) => {
                    println!("HANG   {running}");
                    std::process::exit(1);
                }
            }
        }
    });
    for (reader, name, sample) in &samples {
        let mut mutants = Mutant::plainest(sample);
        mutants.extend((0..options.mutants).map(|_| Mutant::of(sample, &mut random)));
        tried += mutants.len();
        for mutant in mutants {
            starting.send(format!("{name}: {mutant:?}"))?;
            match std::panic::catch_unwind(|| reader.excessive_times(&game, name, &mutant)) {
                Ok(None) => continue,
                Ok(Some(times)) => println!("SLOW   {name}: {times:.3?} s for {mutant:?}"),
                Err(_) => println!("PANIC  {name}: {mutant:?}"),
            }
            faults += 1;
        }
    }
    println!("growth: {} passed, {faults} failed", tried - faults);
    ensure!(faults == 0, "some readers panic or take more than linear time");
    Ok(())
}
