//! The table that holds all that an answer knows of each player.

use mg_graph::internal::Lists;
use mg_graph::{Player, SignedGame};
use mg_solutions::{Control, Error};

use super::pairs::Pair;
use super::points::matched_sets;
use super::sides::side_name;
use super::{Answer, Format, Names, Value};
use crate::instance::Instance;

/// The pairs that form, by player.
struct Partners<'a> {
    pairs: &'a [Pair],
    /// Twice the place of each pair, plus which of its ends the player is.
    ends: Lists<Player, u32>,
}

impl<'a> Partners<'a> {
    fn of(game: &SignedGame, pairs: &'a [Pair]) -> Self {
        let ends = pairs.iter().flat_map(|pair| pair.ends).zip(0..);
        Self { pairs, ends: Lists::group(game.network().player_count(), ends) }
    }

    /// Each pair of a player, with which of its ends that is.
    fn get(&self, player: Player) -> impl ExactSizeIterator<Item = (usize, &'a Pair)> {
        self.ends[player].iter().map(|&at| (at as usize % 2, &self.pairs[at as usize / 2]))
    }
}

impl Answer {
    /// Has `describe` fill it, but in CSV makes one table of the pairs and the split, with a row for each partner.
    pub(crate) fn as_one_table(
        &mut self,
        instance: &Instance,
        describe: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.format != Format::Csv {
            return describe(self);
        }
        let (game, has_units) = (instance.game(), instance.quantities.is_some());
        let cut = self.cut.replace((0, 0));
        self.keeps_split = true;
        describe(self)?;
        self.cut = cut;
        let (pairs, split) = (self.formed.take().unwrap_or_default(), self.split.take());
        let partners = Partners::of(game, &pairs);
        let share = |(end, pair): (usize, &Pair)| pair.shares.as_ref().map(|shares| shares[end].clone());
        // Where pairs have shares, this is what the empty places earn.
        let rest = |player: Player| {
            let payoff = split.as_ref()?[player.index()].clone();
            Some(partners.get(player).filter_map(share).fold(payoff, |rest, share| rest - share))
        };
        let (has_shares, mut rows) = (pairs.first().is_some_and(|it| it.shares.is_some()), Vec::new());
        for player in (0..game.network().player_count()).map(Player::new) {
            rows.extend(partners.get(player).map(|own| (player, Some(own))));
            if partners.get(player).len() == 0 || has_shares && rest(player).is_some_and(|it| !it.is_zero()) {
                rows.push((player, None));
            }
        }
        let sets = instance.points().map(|points| matched_sets(points.player_count(), &pairs));
        let cells = |(player, own): (Player, Option<(usize, &Pair)>)| {
            let payoff = own.and_then(share).or_else(|| rest(player));
            let partner = own.map(|(end, pair)| game.value(pair.ends[1 - end]));
            let weight = own.map(|(_, pair)| game.given().weight(pair.edge.index()));
            let units = has_units.then(|| own.and_then(|(_, pair)| pair.units.as_deref()).into());
            let set = sets.as_ref().map(|sets| sets[player.index()].into());
            Vec::from_iter(
                [game.value(player), payoff.into(), partner.into(), weight.into()]
                    .into_iter()
                    .chain(units)
                    .chain(set),
            )
        };
        let columns = ["player", "payoff", "partner", "weight"]
            .into_iter()
            .chain(has_units.then_some("units"))
            .chain(sets.as_ref().map(|_| "set"));
        self.add_table(
            String::new(),
            columns.map(str::to_owned).collect(),
            true,
            rows.into_iter().map(cells),
        );
        Ok(())
    }

    /// Adds to any table of players their sides, outside options and, where a fairest split is stable, their ranges.
    pub(crate) fn add_standing(&mut self, instance: &Instance, control: &Control) -> Result<(), Error> {
        let game = instance.game();
        let Some(table) = self.tables.iter_mut().find(|it| it.lists_players()) else {
            return Ok(());
        };
        if let Some(sides) = game.market() {
            table.insert(1, "side", |at| side_name(game, sides[at]).into());
        }
        if let Some(options) = game.options() {
            table.insert(table.columns.len(), "outside_option", |at| (&options[at]).into());
        }
        if self.has_ranges {
            let ranges = instance.analysis()?.ranges(control)?;
            let span = |it: Player| game.span(it, [ranges.least(it), ranges.greatest(it)].map(Some));
            for (end, key) in ["least", "greatest"].into_iter().enumerate() {
                table.insert(table.columns.len(), key, |at| span(Player::new(at))[end].take().into());
            }
        }
        Ok(())
    }

    /// Adds the partners to the table of players, which it makes if there is none. Groups have no partners.
    pub(crate) fn add_partners(&mut self, instance: &Instance) {
        let game = instance.game();
        if self.formed.is_none() || instance.groups.is_some() {
            return;
        } else if !self.tables.iter().any(|table| table.lists_players()) {
            let players = (0..game.network().player_count()).map(|at| [game.name(at).into()]);
            self.table("Players", ["player"], players);
        }
        let table = self.tables.iter_mut().find(|table| table.lists_players());
        let (Some(table), Some(pairs)) = (table, &self.formed) else { return };
        let partners = Partners::of(game, pairs);
        table.insert(1, "partner", |at| {
            let mut others = partners.get(Player::new(at)).map(|(end, pair)| game.value(pair.ends[1 - end]));
            let has_several = instance.capacities.is_some() || instance.quantities.is_some();
            if has_several { Value::List(others.collect()) } else { others.next().into() }
        });
        table.insert(2, "weight", |at| {
            partners.get(Player::new(at)).map(|(_, pair)| pair.total(game)).reduce(|a, b| a + b).into()
        });
        if let Some(sets) = instance.points().map(|points| matched_sets(points.player_count(), pairs)) {
            table.insert(3, "set", |at| sets[at].into());
        }
        if let Some(capacities) = &instance.capacities {
            table.insert(3, "capacity", |at| capacities[at].into());
        }
        if let Some(minimums) = instance.minimums() {
            table.insert(3, "minimum", |at| minimums[at].into());
        }
        if let Some(quantities) = &instance.quantities {
            table.insert(3, "quantity", |at| (&quantities[at]).into());
        }
    }
}
