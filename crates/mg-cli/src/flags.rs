//! The flags of each term. A command has those of the terms that it takes.

use std::borrow::Cow;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::{ArgMatches, Args, FromArgMatches};
use mg_graph::io::{self, Entries, Listed, Listing};
use mg_graph::text::counted;
use mg_graph::{Side, SignedGame};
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
    costs: Costs for SharedCosts,
    most: MostPairs for Objective,
    count: Count for Count,
    algorithm: Algorithm for Algorithm,
    search: Search for Search,
    market: Market for Market,
    order: Order for Order,
    grouping: Grouping for Groups,
    shares: Shares for Shares,
    sampling: Sampling for Sampling,
    options: OutsideOptions for OutsideOptions,
    capacities: Capacities for Capacities,
    quantities: Quantities for Quantities,
    proof: Proof for Certificate,
}

#[derive(Args, Default)]
pub struct Costs {
    /// The weights are costs. With outside options, which are then what each pays alone, the players share them. Without,
    /// as many pair up as can
    #[arg(long, alias = "minimise", conflicts_with = "maximize")]
    pub minimize: bool,
}

#[derive(Args, Default)]
pub struct MostPairs {
    /// The best among the matchings with the most pairs. Weights of 0 or less are then pairs too
    #[arg(long)]
    pub most_pairs: bool,
}

#[derive(Args, Default)]
pub struct Count {
    /// The best among the matchings with exactly K pairs, or under quantities K units
    #[arg(long, value_name = "K", conflicts_with = "most_pairs")]
    pub pairs: Option<usize>,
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
    /// What the players earn alone, such as reserve prices: a table player,amount, a row or column of the matrix, one number
    /// for all, or SIDE=5. Repeat it for a row and a column
    #[arg(long, value_name = "FILE|NAME", allow_negative_numbers = true, help_heading = "Terms of the game")]
    pub outside_options: Vec<SideFile>,
}

#[derive(Args, Default)]
pub struct Capacities {
    /// How many different partners each may have: a table player,capacity, a row or column of the matrix, one number for
    /// all, or SIDE=3. In a market, SIDE=1..3 or a column minimum says how many it must have. An unlisted player has 1
    #[arg(long, value_name = "FILE|NAME", help_heading = "Terms of the game")]
    capacities: Vec<SideFile>,
}

#[derive(Args, Default)]
pub struct Quantities {
    /// How many units, whole or not, each player of a market has or wants: a table player,quantity, or as for --capacities.
    /// A pair may trade any number
    #[arg(long, value_name = "FILE|NAME", help_heading = "Terms of the game")]
    quantities: Vec<SideFile>,
}

#[derive(Args, Default)]
pub struct Proof {
    /// Add the evidence that `mgame verify` checks. The answer is then JSON
    #[arg(long, help_heading = "Output")]
    pub certificate: bool,
}

impl Flags {
    /// The objective of these flags, where the file may show by itself that it holds costs.
    pub fn objective(&self, holds_costs: bool) -> Objective {
        let has_options = !self.options.outside_options.is_empty();
        let objective = match (holds_costs || self.costs.minimize, self.most.most_pairs) {
            (true, false) if has_options => Objective::Lightest,
            (true, _) => Objective::LightestOfMostPairs,
            (false, true) => Objective::HeaviestOfMostPairs,
            (false, false) => Objective::Heaviest,
        };
        self.count.pairs.into_iter().fold(objective, Objective::with_count)
    }

    /// The files, rows, columns and rules that are given for a term.
    pub fn given(&self, listing: Listing) -> &[SideFile] {
        match listing {
            Listing::OutsideOptions => &self.options.outside_options,
            Listing::Capacities => &self.capacities.capacities,
            Listing::Quantities => &self.quantities.quantities,
        }
    }

    /// Those of them that are no file, for the game's reader.
    pub fn names(&self, listing: Listing) -> Result<Vec<String>> {
        let given = self.given(listing);
        let names = Vec::from_iter(
            given.iter().filter(|it| !it.exists()).map(|it| it.path.to_string_lossy().into_owned()),
        );
        let lines = names.iter().filter(|name| !Listing::is_rule(name)).count();
        ensure!(
            names.len() == given.len() || names.len() + 1 == given.len() && lines == 0,
            "--{} takes either one file, or rows and columns of the matrix; put all amounts into one file",
            listing.plural().replace(' ', "-")
        );
        Ok(names)
    }

    /// The tables that go with each game.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> + Clone {
        let listed = Listing::ALL.into_iter().flat_map(|it| self.given(it)).filter(|it| it.exists());
        let tables = [&self.grouping.groups, &self.shares.targets, &self.shares.credits];
        tables.into_iter().flatten().chain(listed).map(|table| &table.path)
    }

    /// Adds the terms that tables give, which go before those that came with the game. `notes` gets what is to be said.
    pub fn complete<'a>(
        &self,
        mut instance: Instance<'a>,
        own: &[(Listing, Entries)],
        reading: &Reading,
        notes: &mut Vec<String>,
    ) -> Result<Instance<'a>> {
        for listing in Listing::ALL {
            let mut entries = own.iter().find(|it| it.0 == listing).map(|it| Cow::Borrowed(&it.1));
            if let Some(table) = self.given(listing).iter().find(|it| it.exists()) {
                let options = &reading.side_options();
                let found = table.read_into(notes, |bytes, name| {
                    listing.read_table(bytes, name, instance.game(), options)
                })?;
                instance.notes.extend(table.told(listing.plural(), &found));
                let merged = entries.into_iter().map(Cow::into_owned).fold(found, Entries::over);
                instance = instance.with_entries(listing, &merged)?;
                entries = Some(Cow::Owned(merged));
            }
            if let Some(entries) = entries.as_ref().filter(|_| listing == Listing::Quantities) {
                refuse_gaps(entries, instance.game())?;
            }
            let unlisted = entries.iter().flat_map(|all| &all.values).filter(|entry| entry.is_none()).count();
            let usual = match listing {
                Listing::Quantities => Some("quantity 1"),
                Listing::OutsideOptions if instance.objective().minimizes() => {
                    Some("cost 0 for staying single")
                }
                _ => None,
            };
            if let Some(usual) = usual.filter(|_| unlisted > 0) {
                notes.push(format!("gave the {usual} to {} without one", counted(unlisted, "player")));
                instance.notes.extend(notes.last().cloned());
            }
        }
        if let Some(table) = &self.grouping.groups {
            let options = &self.grouping.options(reading);
            let found = table
                .read_into(notes, |bytes, name| io::read_groups(bytes, name, instance.game(), options))?;
            instance.notes.extend(table.told(Term::Groups.noun(), &found));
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

/// A whole side may go without quantities, as buyers of one unit each do. Any other gap is likely an oversight.
fn refuse_gaps(Entries { values, .. }: &Entries, game: &SignedGame) -> Result<()> {
    let Some(first) = values.iter().position(Option::is_none) else { return Ok(()) };
    let is_one_side = |sides: &[Side]| {
        values.iter().zip(sides).all(|(entry, side)| entry.is_none() == (*side == sides[first]))
    };
    ensure!(
        game.market().is_some_and(is_one_side)
            && values.iter().flatten().all(|entry| entry.amount.is_integer()),
        "{:?} has no quantity; list every player, or add --quantities all=0 or all=1 for the rest",
        game.name(first)
    );
    Ok(())
}

impl Grouping {
    /// How to read its table, and any that is about its groups.
    fn options(&self, reading: &Reading) -> io::ReadOptions {
        let mut options = reading.side_options();
        options.skip_absent = self.skip_absent;
        options
    }
}
