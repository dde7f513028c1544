//! Proofs of optimality by weak duality: the answer is feasible, the duals are feasible, and their values meet.

use mg_graph::internal::Ancestry;
use mg_graph::{Amount, Edge, Game, Player};
use ndarray::ArrayRef2;

use crate::{Assignment, Blossom, Fault, HalfMatching, Matching};

impl Matching {
    /// Proves that this is a heaviest matching of `game`, in O(m log n), or names the condition that fails.
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        check_use(game, self.edges().iter().map(|&edge| (edge, 2)), self.value())?;
        if self.edges().iter().zip(self.pairs()).any(|(&edge, &pair)| game.ends(edge) != pair) {
            return Err(Fault::OtherGame);
        }
        let nest = Nest::of(game, self.blossoms())?;
        check_cover(game, self.duals(), |u, v| nest.shared_dual(u, v))?;
        check_gap(self.duals().iter().sum::<Amount>() + nest.bound, self.value())
    }
}

impl HalfMatching {
    /// Proves that this is a heaviest half-matching of `game` and its cover a least one, or names what fails.
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        let whole = self.whole_edges().iter().map(|&edge| (edge, 2));
        check_use(game, whole.chain(self.half_edges().iter().map(|&edge| (edge, 1))), self.value())?;
        check_cover(game, self.cover(), |_, _| None)?;
        check_gap(self.cover().iter().sum(), self.value())
    }
}

impl Assignment {
    /// Proves that this is a heaviest assignment of `matrix`, or names the condition that fails.
    pub fn check(&self, matrix: &ArrayRef2<i64>) -> Result<(), Fault> {
        let (rows, columns) = (self.row_cover(), self.column_cover());
        if matrix.dim() != (rows.len(), columns.len()) || self.columns().len() != rows.len() {
            return Err(Fault::OtherGame);
        }
        let (row_name, column_name) = (|i: usize| format!("r{}", i + 1), |j: usize| format!("c{}", j + 1));
        let mut taken = vec![false; columns.len()];
        let mut value = Amount::ZERO;
        for (i, j) in self.columns().iter().enumerate().filter_map(|(i, j)| Some((i, (*j)?))) {
            value += Amount::from(*matrix.get([i, j]).ok_or(Fault::OtherGame)?);
            if std::mem::replace(&mut taken[j], true) {
                return Err(Fault::Overmatched(column_name(j)));
            }
        }
        if value != *self.value() {
            return Err(Fault::OtherGame);
        }
        let negative_row = rows.iter().position(Amount::is_negative).map(row_name);
        if let Some(name) = negative_row.or(columns.iter().position(Amount::is_negative).map(column_name)) {
            return Err(Fault::NegativeDual(format!("{name:?}")));
        }
        match matrix.indexed_iter().find(|&((i, j), &cell)| &rows[i] + &columns[j] < cell.into()) {
            Some(((i, j), _)) => Err(Fault::Uncovered(row_name(i), column_name(j))),
            None => check_gap(rows.iter().chain(columns).sum(), &value),
        }
    }
}

/// Each edge comes with the number of halves that it is used for.
fn check_use(game: &Game, edges: impl Iterator<Item = (Edge, u8)>, value: &Amount) -> Result<(), Fault> {
    let mut halves_used = vec![0; game.player_count()];
    let mut twice_value = Amount::ZERO;
    for (edge, halves) in edges {
        if edge.index() >= game.edge_count() {
            return Err(Fault::OtherGame);
        }
        twice_value += game.weight(edge) * Amount::from(halves);
        for player in game.ends(edge) {
            halves_used[player.index()] += halves;
            if halves_used[player.index()] > 2 {
                return Err(Fault::Overmatched(game.name(player).to_owned()));
            }
        }
    }
    if twice_value == value + value { Ok(()) } else { Err(Fault::OtherGame) }
}

fn check_cover<'a>(
    game: &Game,
    duals: &[Amount],
    shared_dual: impl Fn(Player, Player) -> Option<&'a Amount>,
) -> Result<(), Fault> {
    if duals.len() != game.player_count() {
        return Err(Fault::OtherGame);
    }
    if let Some(player) = game.players().find(|player| duals[player.index()].is_negative()) {
        return Err(Fault::NegativeDual(format!("{:?}", game.name(player))));
    }
    for edge in game.edges() {
        let [u, v] = game.ends(edge);
        let lacking = game.weight(edge) - &duals[u.index()] - &duals[v.index()];
        if lacking.is_positive() && shared_dual(u, v).is_none_or(|shared| *shared < lacking) {
            return Err(Fault::Uncovered(game.name(u).to_owned(), game.name(v).to_owned()));
        }
    }
    Ok(())
}

fn check_gap(bound: Amount, value: &Amount) -> Result<(), Fault> {
    if bound == *value { Ok(()) } else { Err(Fault::Gap(bound - value)) }
}

/// The blossoms as a forest.
struct Nest {
    forest: Ancestry,
    innermost: Vec<Option<usize>>,
    /// Each blossom's dual plus those of all around it.
    dual_around: Vec<Amount>,
    /// The blossoms' part of the dual objective.
    bound: Amount,
}

impl Nest {
    fn of(game: &Game, blossoms: &[Blossom]) -> Result<Self, Fault> {
        let forest = Ancestry::new(blossoms.iter().map(|blossom| blossom.parent)).ok_or(Fault::NotNested)?;
        let mut innermost = vec![None; game.player_count()];
        let mut dual_around: Vec<Amount> = Vec::new();
        for (at, blossom) in blossoms.iter().enumerate() {
            if blossom.dual.is_negative() {
                return Err(Fault::NegativeDual(format!("blossom {at}")));
            }
            dual_around
                .push(blossom.parent.map_or(&Amount::ZERO, |parent| &dual_around[parent]) + &blossom.dual);
            for player in &blossom.players {
                if innermost.get_mut(player.index()).ok_or(Fault::OtherGame)?.replace(at).is_some() {
                    return Err(Fault::NotNested);
                }
            }
        }
        let mut sizes: Vec<usize> = blossoms.iter().map(|blossom| blossom.players.len()).collect();
        let mut bound = Amount::ZERO;
        for (at, blossom) in blossoms.iter().enumerate().rev() {
            bound += Amount::from(sizes[at] / 2) * &blossom.dual;
            if let Some(parent) = blossom.parent {
                sizes[parent] += sizes[at];
            }
        }
        Ok(Self { forest, innermost, dual_around, bound })
    }

    /// The duals of the blossoms around both players.
    fn shared_dual(&self, u: Player, v: Player) -> Option<&Amount> {
        let common = self.forest.meet(self.innermost[u.index()]?, self.innermost[v.index()]?)?;
        Some(&self.dual_around[common])
    }
}
