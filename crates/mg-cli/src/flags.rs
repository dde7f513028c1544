//! The flags of each term. A command has those of the terms that it takes.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::{ArgMatches, Args, FromArgMatches};
use mg_graph::Side;
use mg_graph::io::{self, Listed};
use mg_matching::Objective;
use mg_results::{Instance, Request, Sellers, Term, read_credits};
use mg_solutions::{CoalitionOrder, Rule};

use crate::input::{Reading, choice};
use crate::side_file::SideFile;

macro_rules! flags {
    ($($field:ident: $group:ident for $term:ident,)*) => {
        /// What was given for each term. For one that the command does not take, that is nothing.
        #[derive(Default)]
        pub struct Flags {
            $(pub $field: $group,)*
        }

        impl Flags {
            /// The terms that have flags.
            pub const TERMS: &[Term] = &[$(Term::$term),*];

            pub fn add(mut command: clap::Command, terms: &[Term]) -> clap::Command {
                $(if terms.contains(&Term::$term) {
                    command = $group::augment_args(command);
                })*
                command
            }

            pub fn of(matches: &ArgMatches, terms: &[Term]) -> Result<Self, clap::Error> {
                let mut flags = Self::default();
                $(if terms.contains(&Term::$term) {
                    flags.$field = $group::from_arg_matches(matches)?;
                })*
                Ok(flags)
            }
        }
    };
}

flags! {
    objective: ObjectiveFlags for Objective,
    algorithm: Algorithm for Algorithm,
    search: Search for Search,
    market: Market for Market,
    order: Order for Order,
    grouping: Grouping for Groups,
    shares: Shares for Shares,
    sampling: Sampling for Sampling,
    options: OutsideOptions for OutsideOptions,
    capacities: Capacities for Capacities,
    proof: Proof for Certificate,
}

#[derive(Args, Default)]
pub struct ObjectiveFlags {
    /// The weights are costs: the cheapest among the matchings with the most pairs
    #[arg(long, alias = "minimise", conflicts_with = "maximize")]
    minimize: bool,
    /// The heaviest among the matchings with the most pairs. With either flag, weights of 0 or less are pairs too
    #[arg(long)]
    most_pairs: bool,
}

impl ObjectiveFlags {
    /// Minimising implies the most pairs, so both flags together mean that.
    pub fn get(&self) -> Objective {
        match (self.minimize, self.most_pairs) {
            (true, _) => Objective::LightestOfMostPairs,
            (false, true) => Objective::HeaviestOfMostPairs,
            (false, false) => Objective::Heaviest,
        }
    }
}

#[derive(Args, Default)]
pub struct Algorithm {
    /// How to solve. The default takes any game; the others cross-check it
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
}

#[derive(Args, Default)]
pub struct Search {
    /// Stop searching after this long, or never with "inf". Ctrl-C stops it too
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
    /// Only decide whether some split has at most this many
    #[arg(long, value_name = "K")]
    at_most: Option<usize>,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds: &f64| *seconds >= 0.0)
        .ok_or("give a number of seconds, or inf")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

#[derive(Args, Default)]
pub struct Market {
    /// Also list the extreme points of the core, if it has at most 100,000
    #[arg(long)]
    vertices: bool,
    /// Which side of a market sells: the first is a matrix's rows, or a list's first column [default: as the headings or
    /// the outside options tell]
    #[arg(long, value_name = "SIDE", value_parser = choice([
        ("first", Side::Left), ("second", Side::Right), ("rows", Side::Left), ("columns", Side::Right),
    ]))]
    sellers: Option<Side>,
}

#[derive(Args, Default)]
pub struct Order {
    /// binary is MatTuGames' order; size, by size and then lexicographically, is CoopGame's
    #[arg(long, default_value = "binary", value_parser = choice([("binary", CoalitionOrder::Binary), ("size", CoalitionOrder::BySize)]))]
    order: Option<CoalitionOrder>,
}

#[derive(Args, Default)]
pub struct Grouping {
    /// A table player,group. The groups then play, each with the players that it owns, as countries do in kidney exchange
    #[arg(long, value_name = "FILE")]
    pub groups: Option<SideFile>,
    /// Let that table also list players who are not in this game, as a register of all rounds does
    #[arg(long, requires = "groups")]
    skip_absent: bool,
}

#[derive(Args, Default)]
pub struct Shares {
    /// How to share the matched players [default: shapley]. Beyond 25 groups shapley and banzhaf are estimated, and
    /// nucleolus and tau refused
    #[arg(long, value_name = "NAME", value_parser = choice(Rule::ALL.iter().map(|&rule| (rule.name(), rule))))]
    rule: Option<Rule>,
    /// A table group,amount: your own shares, in matched players
    #[arg(long, value_name = "FILE")]
    targets: Option<SideFile>,
    /// What the groups bring in from earlier rounds: the last round's JSON, or a table group,amount
    #[arg(long, value_name = "FILE")]
    credits: Option<SideFile>,
}

#[derive(Args, Default)]
pub struct Sampling {
    /// How many samples an estimate takes [default: 10,000, or fewer for a large game]
    #[arg(long, value_name = "N")]
    samples: Option<usize>,
    /// Which samples to draw
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Sample even where the exact value is in reach
    #[arg(long)]
    estimate: bool,
}

#[derive(Args, Default)]
pub struct OutsideOptions {
    /// What the players earn alone, such as reserve prices: a table player,amount, or the name of a row or column of the
    /// matrix. Repeat it for a row and a column
    #[arg(long, value_name = "FILE|NAME", help_heading = "Terms of the game")]
    pub outside_options: Vec<SideFile>,
}

impl OutsideOptions {
    pub fn table(&self) -> Option<&SideFile> {
        self.outside_options.iter().find(|given| given.exists())
    }
}

#[derive(Args, Default)]
pub struct Capacities {
    /// A table player,capacity: how many different partners each may have. An unlisted player has 1
    #[arg(long, value_name = "FILE", help_heading = "Terms of the game")]
    capacities: Option<SideFile>,
}

#[derive(Args, Default)]
pub struct Proof {
    /// Add the evidence that `mgame verify` checks. The answer is then JSON
    #[arg(long, help_heading = "Output")]
    pub certificate: bool,
}

impl Flags {
    /// The tables that go with each game.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> + Clone {
        let tables =
            [&self.grouping.groups, &self.capacities.capacities, &self.shares.targets, &self.shares.credits];
        tables.into_iter().flatten().chain(self.options.table()).map(|table| &table.path)
    }

    /// Adds the terms that tables give.
    pub fn complete<'a>(&self, mut instance: Instance<'a>, reading: &Reading) -> Result<Instance<'a>> {
        let options = &reading.side_options();
        if let Some(table) = self.options.table() {
            let found =
                table.read(|bytes, name| io::read_outside_options(bytes, name, instance.game(), options))?;
            instance.notes.extend(table.told(Term::OutsideOptions, &found));
            instance = instance.with_outside_options(found.values, found.notation)?;
        }
        if let Some(table) = &self.capacities.capacities {
            let found =
                table.read(|bytes, name| io::read_capacities(bytes, name, instance.game(), options))?;
            instance.notes.extend(table.told(Term::Capacities, &found));
            instance.capacities = Some(found.values.into());
        }
        if let Some(table) = &self.grouping.groups {
            let options = &self.grouping.options(reading);
            let found = table.read(|bytes, name| io::read_groups(bytes, name, instance.game(), options))?;
            instance.notes.extend(table.told(Term::Groups, &found));
            instance.groups = Some(found.values.into());
        }
        Ok(instance)
    }

    /// Adds the settings of a request about this instance.
    pub fn fill(&self, request: &mut Request, instance: &Instance, reading: &Reading) -> Result<()> {
        (request.algorithm, request.certificate) = (self.algorithm.algorithm.clone(), self.proof.certificate);
        (request.time_limit, request.at_most) = (self.search.time_limit, self.search.at_most);
        (request.vertices, request.sellers) = (self.market.vertices, self.market.sellers.map(Sellers::Side));
        Sampling { samples: request.samples, seed: request.seed, estimate: request.estimate } = self.sampling;
        (request.order, request.rule) = (self.order.order, self.shares.rule);
        let Some(groups) = &instance.groups else { return Ok(()) };
        let mut take = |found: Listed<_>| {
            request.notation = request.notation.max(found.notation);
            Some(found.values)
        };
        let mut names = groups.names.clone();
        if let Some(table) = &self.shares.credits {
            let found =
                table.read(|bytes, name| read_credits(bytes, name, &names, &reading.side_options()))?;
            let present = std::collections::HashSet::<_>::from_iter(&groups.names);
            names.extend(
                found.values.iter().map(|(name, _)| name.clone()).filter(|name| !present.contains(name)),
            );
            request.credits = take(found);
        }
        if let Some(table) = &self.shares.targets {
            let options = &self.grouping.options(reading);
            request.targets =
                take(table.read(|bytes, name| {
                    io::read_targets(bytes, name, &names, groups.names.len(), options)
                })?);
        }
        Ok(())
    }
}

impl Grouping {
    /// How to read its table, and any that is about its groups.
    fn options(&self, reading: &Reading) -> io::ReadOptions {
        let mut options = reading.side_options();
        options.skip_absent = self.skip_absent;
        options
    }
}
