//! Kohlberg's criterion on the rows of the core or least core.
//!
//! A move of money that stays in the face shifts each cluster `A` by some `d_A`. Give `A` two nodes with potentials `d_A`
//! and `−d_A`; then each row's slack changes by a difference of potentials, along an arc and its mirror image. Going up
//! the slacks, a move that harms no row so far changes none on a cycle, so cycles are contracted. If every arc is
//! contracted at its own level, no move but 0 is left. The budget's rows count as one more cycle.

use mg_graph::internal::Partition;
use mg_graph::{Amount, Game, Player, index_type};
use ordered_float::OrderedFloat;

use super::{Budget, Constraint, Face, Fault, lack, pair, require};
use crate::Allocation;
use crate::common::problems::join_cycles;

index_type!(Node);

const GROUND: Node = Node::new(0);

struct Classes<'a> {
    game: &'a Game,
    face: &'a Face,
    /// Nodes whose potentials are known to be equal.
    equal: Partition<Node>,
}

pub(super) fn check(game: &Game, allocation: &Allocation, face: &Face, budget: &Budget) -> Result<(), Fault> {
    let mut classes = Classes { game, face, equal: Partition::new(1 + 2 * game.player_count()) };
    face.held.iter().for_each(|&row| classes.contract(row));
    let across = game
        .edges()
        .filter(|&edge| game.ends(edge).map(|end| face.cluster[end]).windows(2).all(|g| g[0] != g[1]));
    let pairs = across.map(|edge| (Constraint::Pair(edge), -lack(game, allocation, edge)));
    let cycles = face.inside.iter().map(|&edge| (Constraint::Pair(edge), lack(game, allocation, edge)));
    let players = allocation.iter().map(|(player, payoff)| (Constraint::Player(player), payoff.clone()));
    // Rounding keeps order, so the float only spares exact comparisons.
    let keyed =
        players.chain(pairs).chain(cycles).map(|(row, slack)| ((OrderedFloat(slack.to_f64()), slack), row));
    let mut rows: Vec<_> = keyed.collect();
    rows.sort_by(|a, b| a.0.cmp(&b.0));

    let mut unmet: std::collections::HashSet<Constraint> = budget.rows.iter().map(|&(row, _)| row).collect();
    require(budget.rows.iter().all(|(_, weight)| weight.is_positive()), || Fault::BadBudgetRow)?;
    for level in rows.chunk_by(|a, b| a.0 == b.0) {
        let level: Vec<Constraint> = level.iter().map(|&(_, row)| row).collect();
        classes.contract_cycles(&level);
        if !unmet.is_empty() && level.iter().filter(|row| unmet.remove(row)).count() > 0 {
            require(unmet.is_empty(), || Fault::BadBudgetRow)?;
            classes.contract_budget(budget)?;
            classes.contract_cycles(&level);
        }
        match level.into_iter().find(|&row| classes.arcs(row).iter().any(|[tail, head]| tail != head)) {
            Some(Constraint::Player(player)) => {
                return Err(Fault::Improvable(format!("{:?}", game.name(player))));
            }
            Some(Constraint::Pair(edge)) => return Err(Fault::Improvable(pair(game, edge))),
            None => {}
        }
    }
    require(unmet.is_empty(), || Fault::BadBudgetRow)
}

impl Classes<'_> {
    /// The classes of the nodes with potentials `d` and `−d` for a player's cluster.
    fn nodes(&mut self, player: Player) -> [Node; 2] {
        [1, 2].map(|sign| self.equal.find(Node::new(2 * self.face.cluster[player].index() + sign)))
    }

    /// A row's slack changes by the potential of an arc's first class less that of its second.
    fn arcs(&mut self, row: Constraint) -> [[Node; 2]; 2] {
        match row {
            Constraint::Player(player) => {
                let ([plus, minus], ground) = (self.nodes(player), self.equal.find(GROUND));
                [[plus, ground], [ground, minus]]
            }
            Constraint::Pair(edge) => {
                let [u, v] = self.game.ends(edge);
                let ([u_plus, u_minus], [v_plus, v_minus]) = (self.nodes(u), self.nodes(v));
                let is_inside = self.face.cluster[u] == self.face.cluster[v];
                if is_inside { [[u_minus, u_plus]; 2] } else { [[u_plus, v_minus], [v_plus, u_minus]] }
            }
        }
    }

    fn contract(&mut self, row: Constraint) {
        self.arcs(row).into_iter().for_each(|[tail, head]| _ = self.equal.join(tail, head));
    }

    fn contract_cycles(&mut self, rows: &[Constraint]) {
        let arcs = rows.iter().flat_map(|&row| self.arcs(row)).collect();
        join_cycles(&mut self.equal, arcs);
    }

    fn contract_budget(&mut self, budget: &Budget) -> Result<(), Fault> {
        let mut coefficient = vec![Amount::ZERO; 1 + 2 * self.game.player_count()];
        let mut add = |[rising, falling]: [Node; 2], weight: &Amount| {
            coefficient[rising.index()] += weight;
            coefficient[falling.index()] -= weight;
        };
        budget
            .rows
            .iter()
            .for_each(|(row, weight)| self.arcs(*row).into_iter().for_each(|arc| add(arc, weight)));
        self.game.players().for_each(|player| add(self.nodes(player), &-&budget.multiplier));
        require(coefficient.iter().all(Amount::is_zero), || Fault::BudgetUnbalanced)?;
        budget.rows.iter().for_each(|&(row, _)| self.contract(row));
        Ok(())
    }
}
