//! What is drawn, and which picture suits it.

mod columns;
mod dot;
mod layout;
mod matrix;
mod network;
mod scene;
mod svg;

use mg_graph::{Amount, Edge, Player, Side, SignedGame};
use mg_solutions::{Allocation, Control, Core, Error};
use scene::Scene;

use crate::answer::{Answer, Headings, Names, Style};
use crate::instance::Instance;

/// A matrix has at most so many columns.
const WIDEST_MATRIX: usize = 40;

/// With more edges than this in all, and for each player, a network is a tangle.
const FEW_EDGES: usize = 24;
const FEW_EDGES_EACH: usize = 2;

/// How much a picture may hold where it is shown.
#[derive(Clone, Copy)]
pub(super) struct Space {
    matrix_rows: usize,
    /// Of the pairs in two columns: how many are drawn whole, how many of more, and how many in one panel.
    whole_pairs: usize,
    first_pairs: usize,
    panel_pairs: usize,
}

impl Space {
    pub(super) const PAGE: Self =
        Self { matrix_rows: 150, whole_pairs: 600, first_pairs: 120, panel_pairs: 60 };
    pub(super) const FILE: Self = Self { panel_pairs: usize::MAX, ..Self::PAGE };
    pub(super) const NOTEBOOK: Self =
        Self { matrix_rows: 30, whole_pairs: 24, first_pairs: 20, ..Self::FILE };
}

pub(super) struct Picture {
    /// Its panels.
    pub svgs: Vec<String>,
    /// What was left out, if anything.
    pub caption: Option<String>,
}

/// Everything that a picture can show.
pub(super) struct Drawn<'a> {
    pub game: &'a SignedGame,
    headings: Headings,
    has_costs: bool,
    /// The pairs that form, in the order of their table.
    pub formed: Vec<Edge>,
    /// For each edge.
    is_formed: Vec<bool>,
    /// One of each player's partners.
    partners: Vec<Option<Player>>,
    split: Option<Vec<Amount>>,
    is_fair: bool,
    /// These three are known only of a plain matching game.
    pub subsidy: Option<Amount>,
    pub blocking_pairs: Vec<(Edge, Amount)>,
    pub odd_cycles: Vec<Vec<Player>>,
}

impl<'a> Drawn<'a> {
    /// It takes the pairs and the split out of the answer. For one without pairs, it has the best.
    pub(super) fn of(
        instance: &'a Instance,
        answer: &mut Answer,
        is_fair: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        let (game, own, split) = (instance.game(), answer.formed.take(), answer.split.take());
        let is_about_stability = split.is_some() || own.is_none();
        let formed = match own {
            Some(pairs) => pairs.iter().map(|pair| pair.edge).collect(),
            None if !instance.is_one_to_one() => Vec::new(),
            None => instance.analysis()?.matched(control)?.matching().edges().to_vec(),
        };
        let mut is_formed = vec![false; game.network().edge_count()];
        let mut partners = vec![None; game.network().player_count()];
        for &edge in &formed {
            let [u, v] = game.pair(edge);
            (is_formed[edge.index()], partners[u.index()], partners[v.index()]) = (true, Some(v), Some(u));
        }
        let mut drawn = Self {
            game,
            headings: answer.headings.clone(),
            has_costs: instance.has_costs(),
            formed,
            is_formed,
            partners,
            split,
            is_fair: is_fair && instance.is_one_to_one(),
            subsidy: None,
            blocking_pairs: Vec::new(),
            odd_cycles: Vec::new(),
        };
        if is_about_stability && instance.is_one_to_one() && instance.groups.is_none() {
            drawn.add_instability(instance, control)?;
        }
        Ok(drawn)
    }

    fn add_instability(&mut self, instance: &Instance, control: &Control) -> Result<(), Error> {
        let analysis = instance.analysis()?.matched(control)?;
        if let Core::Empty(witness) = analysis.core() {
            self.subsidy = Some(witness.gap());
            self.odd_cycles = witness.half_matching().odd_cycles(analysis.game());
        }
        if let Some(split) = &self.split {
            let surplus = Allocation::from(split.clone()).less_options(analysis.game());
            self.blocking_pairs = analysis.shortfalls(&surplus, control)?;
        }
        Ok(())
    }

    pub(super) fn picture(&self, space: Space) -> Picture {
        let (players, edges) = (self.game.network().player_count(), self.game.network().edge_count());
        let side = |side| {
            let is_on =
                |player: &Player| self.game.market().is_none_or(|sides| sides[player.index()] == side);
            Vec::from_iter(self.players().filter(is_on))
        };
        let (is_market, is_tangle) =
            (self.game.market().is_some(), edges > FEW_EDGES.max(FEW_EDGES_EACH * players));
        let [rows, columns] = [Side::Left, Side::Right].map(side);
        let fits_matrix = rows.len() <= space.matrix_rows && columns.len() <= WIDEST_MATRIX;
        let has_too_many_pairs = self.formed.len() > Space::PAGE.whole_pairs;
        if fits_matrix && (is_market || is_tangle) {
            Picture { svgs: vec![matrix::render(self, &rows, &columns)], caption: None }
        } else if !is_market && !is_tangle && Scene::can_hold(self.game)
            || has_too_many_pairs && !self.odd_cycles.is_empty()
        {
            let scene = Scene::of(self);
            Picture { svgs: vec![network::render(self, &scene)], caption: scene.caption }
        } else {
            columns::render(self, space)
        }
    }

    pub(super) fn dot(&self) -> String {
        dot::render(self, &Scene::of(self))
    }

    fn players(&self) -> impl Iterator<Item = Player> + use<> {
        (0..self.game.network().player_count()).map(Player::new)
    }

    fn edges(&self) -> impl Iterator<Item = Edge> + use<> {
        (0..self.game.network().edge_count()).map(Edge::new)
    }

    /// A market's pictures show each player's side.
    fn name(&self, player: Player) -> &str {
        self.game.wording().label(self.game.name_of(player))
    }

    fn payoff(&self, player: Player) -> Option<&Amount> {
        self.split.as_ref().map(|split| &split[player.index()])
    }

    /// What the split is called.
    fn split_noun(&self, noun: &str) -> String {
        let noun = if self.has_costs { noun.replace("payoff", "share") } else { noun.to_owned() };
        if self.is_fair { format!("fair {noun}") } else { noun }
    }

    /// What a pair earns or costs, outside options or not.
    fn weight(&self, edge: Edge) -> Amount {
        self.game.given().weight(edge.index())
    }

    /// More is better.
    fn gain(&self, edge: Edge) -> Amount {
        if self.has_costs { -self.weight(edge) } else { self.weight(edge) }
    }

    /// What a pointer over a pair is told.
    fn hint(&self, edge: Edge) -> String {
        let [u, v] = self.game.pair(edge).map(|end| self.name(end));
        format!("{u} and {v}: {} {}", self.headings.of_key("weight"), self.show(&self.weight(edge)))
    }

    fn show(&self, amount: &Amount) -> String {
        Style::default().amount(amount, self.game.notation())
    }

    fn label(&self, amount: &Amount) -> String {
        Style::label(amount, self.game.notation())
    }
}
