//! `fair-matching`.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use mg_graph::internal::Notation;
use mg_graph::{Amount, Game, Player, io, with_graph};
use mg_results::internal::{Answer, Groups, listed, read_credits};
use mg_solutions::{Contributions, Control, Rule};

use super::{Proof, algorithm_in, fields};
use crate::batch::{Games, Question};
use crate::groups::Grouping;
use crate::sampling::SamplingFlags;
use crate::side_file::SideFile;
use crate::terminal;

/// Among the largest matchings, the one that serves each group closest to its fair share. What is left becomes credit
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  mgame fair-matching january.csv --groups countries.csv --output january.json\n  \
                  mgame fair-matching april.csv --groups countries.csv --credits january.json",
    mut_arg("groups", |it| it.required(true).help("A table player,group: the country or hospital of each patient and donor")),
    mut_arg("outside_options", |it| it.hide(true))
)]
pub struct FairMatching {
    #[command(flatten)]
    grouping: Grouping,
    /// How to share the matched players. Beyond 25 groups shapley and banzhaf are estimated, and nucleolus and tau refused
    #[arg(long, value_name = "NAME", default_value = Rule::ALL[0].name(), value_parser = algorithm_in!(Rule::ALL))]
    rule: Rule,
    /// A table group,amount: your own shares, in matched players
    #[arg(long, value_name = "FILE", conflicts_with_all = ["rule", "samples", "seed", "estimate"])]
    targets: Option<SideFile>,
    /// What the groups bring in from earlier rounds: the last round's JSON, or a table group,amount
    #[arg(long, value_name = "FILE")]
    credits: Option<SideFile>,
    #[command(flatten)]
    sampling: SamplingFlags,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for FairMatching {
    fields!(proof);

    fn side_files(&self) -> Vec<&PathBuf> {
        let tables = [&self.targets, &self.credits].into_iter().flatten().map(|table| &table.path);
        tables.chain(self.grouping.path()).collect()
    }

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        ensure!(
            game.outside_options().is_none(),
            "a fair matching counts matched players and no money; leave out --outside-options"
        );
        ensure!(
            !self.sampling.estimate || matches!(self.rule, Rule::Shapley | Rule::Banzhaf),
            "only shapley and banzhaf can be estimated; leave out --estimate"
        );
        let groups = self.grouping.load(game, &self.games.loading)?.context("give --groups")?;
        let (io::Groups { mut names, owners, .. }, options) =
            (groups, &self.grouping.options(&self.games.loading));
        if with_graph!(game, graph => graph.weights.iter().min() != graph.weights.iter().max()) {
            terminal::note("the weights differ, and are ignored: every pair counts as two matched players");
        }
        let (present, mut notation) = (names.len(), Notation::Whole);
        let credits = self.credits(&mut names, &mut notation)?;
        let shares = match &self.targets {
            Some(table) => {
                let (shares, written) = table.read(|bytes, name, notes| {
                    io::read_targets(bytes, name, (&names, present), options, notes)
                })?;
                notation = notation.max(written);
                Contributions::Exact(shares.into())
            }
            None => mg_solutions::fair_shares(game, &owners, self.rule, &self.sampling.sampling(), control)?,
        };
        let mut targets = credits;
        targets.iter_mut().zip(shares.allocation().payoffs()).for_each(|(target, share)| *target += share);
        let found = mg_solutions::fair_matching(game, &owners, &targets, control)?;
        answer.follow(notation);
        let (total, matched) = (shares.allocation().total(), 2 * found.edges().len());
        if total != Amount::from(matched) {
            let total = answer.show(&total);
            terminal::note(&format!(
                "the targets add up to {total}, but {matched} are matched, so the credits will not cancel"
            ));
        }
        answer.fair_matching(
            game,
            &names,
            (self.targets.is_none().then_some(self.rule), &shares),
            &found,
            self.proof.certificate,
        );
        Ok(())
    }
}

impl FairMatching {
    /// Each group's credit. Groups that have one but no player join `names`.
    fn credits(&self, names: &mut Vec<String>, notation: &mut Notation) -> Result<Vec<Amount>> {
        let (present, options) = (names.len(), &self.games.loading.reading.side_options());
        let Some(file) = &self.credits else { return Ok(vec![Amount::ZERO; present]) };
        let rows;
        (rows, *notation) =
            file.read(|bytes, name, notes| read_credits(names, bytes, name, options, notes))?;
        let places: HashMap<String, usize> = names.iter().cloned().zip(0..).collect();
        let mut credits = vec![None; present];
        for (name, credit) in rows {
            match places.get(&name) {
                Some(&at) => credits[at] = Some(credit),
                None => {
                    names.push(name);
                    credits.push(Some(credit));
                }
            }
        }
        let new = Vec::from_iter((0..present).filter(|&at| credits[at].is_none()).map(Player::new));
        let absent = Vec::from_iter((present..names.len()).map(Player::new));
        let starting: HashMap<_, _> =
            new.iter().map(|it| &names[it.index()]).map(|name| (plainly(name), name)).collect();
        if let Some((old, new)) =
            names[present..].iter().find_map(|old| Some((old, starting.get(&plainly(old))?)))
        {
            bail!(
                "the credits name {old:?} and the groups {new:?}; spell it one way, or give {new:?} a credit of its own"
            );
        }
        for (groups, fate) in
            [(new, "that are new, and start at 0"), (absent, "that have no player, and keep their credit")]
        {
            if !groups.is_empty() {
                terminal::note(&format!(
                    "groups {fate}: {}",
                    listed(&Groups { names, options: None }, &groups)
                ));
            }
        }
        Ok(credits.into_iter().map(Option::unwrap_or_default).collect())
    }
}

/// What is left of a name if case, spacing and the way of writing a number do not count.
fn plainly(name: &str) -> String {
    let letters = || name.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    name.parse::<Amount>().map_or_else(|_| letters(), |number| number.to_string())
}
