//! `cargo xtask`: the commands that maintainers run.

mod corpus;
mod features;
mod python;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run every test, in Rust and in Python, the snapshots and the examples in the docs included
    Test,
    /// Build the wheel, install it into an environment of its own in target/python, and run pytest there
    #[command(disable_help_flag = true)]
    Pytest {
        /// Passed on to pytest
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Compile each library by itself, with no feature and with each one
    Features,
    /// Run ruff on all Python, and mypy on the package, its example and its race
    LintPython,
    /// Race the Python package against networkx, rustworkx, SciPy and the command line
    BenchPython {
        /// Run only the races whose name contains one of these
        filters: Vec<String>,
    },
    /// Check the snapshots of the command line
    Snapshot {
        /// Replace them with the present output
        #[arg(long)]
        update: bool,
    },
    /// Check mgame on every file that a folder's expected.json lists
    Corpus {
        /// The folder
        folder: PathBuf,
    },
    /// Race every algorithm against the others and the peers, then run criterion
    #[command(disable_help_flag = true)]
    Bench {
        /// Passed on to the race; see `cargo xtask bench --help`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Look for files on which a reader panics, or takes more than linear time
    #[command(disable_help_flag = true)]
    Growth {
        /// Passed on; see `cargo xtask growth --help`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Install the peers that the race uses: LEMON through apt, and lap, SciPy and POT into target/peers
    Peers,
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Test => {
            run(cargo("test --workspace --exclude mg-python --all-features").env("INSTA_UPDATE", "no"))?;
            python::test(&[])
        }
        Task::Pytest { arguments } => python::test(&arguments),
        Task::Features => features::check(),
        Task::LintPython => python::lint(),
        Task::BenchPython { filters } => python::race(&build_mgame()?, &filters),
        Task::Snapshot { update } => run(cargo("test --package mg-cli --test cli snapshots")
            .env("INSTA_UPDATE", if update { "always" } else { "no" })),
        Task::Corpus { folder } => corpus::check(&folder, &build_mgame()?),
        Task::Bench { arguments } => {
            run(cargo("run --release --package mg-benches --bin race --").args(arguments))
        }
        Task::Growth { arguments } => {
            run(cargo("run --release --package mg-benches --bin growth --").args(arguments))
        }
        Task::Peers => install_peers(),
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args(arguments.split(' '));
    command
}

fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

/// Asks cargo where the program is, since the target folder can be moved.
fn build_mgame() -> Result<PathBuf> {
    let mut build = cargo("build --release --package mg-cli --message-format json-render-diagnostics");
    let output = build.stderr(std::process::Stdio::inherit()).output()?;
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
    messages
        .flatten()
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .context("mgame did not build")
}

/// Tries both, so that one missing installer does not cost the other peers.
fn install_peers() -> Result<()> {
    let lemon = if Path::new("/usr/include/lemon").exists() {
        Ok(())
    } else {
        let script = r#"as=$([ "$(id -u)" = 0 ] || echo sudo); $as apt-get update && $as apt-get install -y g++ liblemon-dev"#;
        run(Command::new("sh").args(["-c", script])).context("install LEMON and a C++ compiler by hand")
    };
    let environment = root().join("target/peers/python");
    run(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
    run(Command::new(environment.join("bin/python"))
        .args(["-m", "pip", "install", "--quiet", "lap", "scipy", "POT"]))?;
    lemon
}
