//! Testing, linting and racing the Python package, in an environment that is made on first use.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::{root, run};

const REQUIREMENTS: &str = "crates/mg-python/requirements-dev.txt";
const PEERS: &str = "benches/requirements-peers.txt";

/// The tests get overflow checks, and the race gets speed.
pub fn test(arguments: &[String]) -> Result<()> {
    let environment = Environment::prepare()?;
    environment.install("dev")?;
    run(environment.module("mypy.stubtest").args([
        "mgame._native",
        "--allowlist",
        "crates/mg-python/stubtest-allowlist.txt",
    ]))?;
    run(environment.module("pytest").args(arguments))
}

pub fn lint() -> Result<()> {
    let environment = Environment::prepare()?;
    run(environment.module("ruff").arg("check"))?;
    run(environment.module("ruff").args(["format", "--check"]))?;
    run(&mut environment.module("mypy"))
}

pub fn race(mgame: &Path, filters: &[String]) -> Result<()> {
    let environment = Environment::prepare()?;
    environment.install("release")?;
    run(environment.module("pip").args(["install", "--quiet", "--requirement", PEERS]))?;
    let script = |name: &str| {
        let mut command = environment.python();
        command.env("OMP_NUM_THREADS", "1").args(["-B", name]);
        command
    };
    run(script("benches/matrix_race.py").args(filters))?;
    run(script("benches/python_race.py").arg(mgame).args(filters))
}

struct Environment(PathBuf);

impl Environment {
    /// It is made again if the requirements have changed, or the folder has moved.
    fn prepare() -> Result<Self> {
        let environment = Self(root().join("target/python"));
        let wanted =
            format!("# {}\n{}", environment.0.display(), std::fs::read_to_string(root().join(REQUIREMENTS))?);
        let stamp = environment.0.join("installed.txt");
        if std::fs::read_to_string(&stamp).ok().as_ref() != Some(&wanted) {
            let python =
                std::env::var_os("PYTHON").unwrap_or(if cfg!(windows) { "python" } else { "python3" }.into());
            run(Command::new(python).args(["-m", "venv", "--clear"]).arg(&environment.0))
                .context("this needs Python 3.11 or later with its venv module; PYTHON may name one")?;
            run(environment.module("pip").args(["install", "--quiet", "--requirement", REQUIREMENTS]))?;
            std::fs::write(stamp, wanted)?;
        }
        Ok(environment)
    }

    fn python(&self) -> Command {
        let mut command =
            Command::new(self.0.join(if cfg!(windows) { "Scripts/python" } else { "bin/python" }));
        command.current_dir(root());
        command
    }

    fn module(&self, name: &str) -> Command {
        let mut command = self.python();
        command.args(["-m", name]);
        command
    }

    /// Through a wheel, so that what runs is what users install.
    fn install(&self, profile: &str) -> Result<()> {
        let folder = tempfile::tempdir()?;
        let mut build = self.module("maturin");
        build
            .args(["build", "--locked", "--profile", profile, "--interpreter"])
            .arg(self.python().get_program());
        run(build.arg("--out").arg(folder.path()))?;
        let wheel = folder.path().read_dir()?.next().context("maturin made no wheel")??.path();
        run(self.module("pip").args(["install", "--quiet", "--force-reinstall", "--no-deps"]).arg(wheel))
    }
}
