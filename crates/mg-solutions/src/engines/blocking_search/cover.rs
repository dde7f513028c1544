//! A least cover and a heaviest half-matching, kept optimal while edges are dropped and restored.
//!
//! Every player is a row and a column of an assignment, and its doubled payoff is the sum of their duals. The duals
//! always cover the edges that are not dropped. A change leaves a few rows or columns single with a positive dual, and
//! one Hungarian search from each repairs that.

use mg_graph::internal::{Adjacency, Graph, IndexVec, Int};
use mg_graph::{Edge, Player};
use mg_matching::internal::{Agenda, Fractional};

use super::meter::{Halt, Meter};

const ROW: usize = 0;
const COLUMN: usize = 1;

/// A player's row or column.
#[derive(Clone)]
struct Seat<W> {
    dual: W,
    mate: Option<(Player, Edge)>,
}

#[derive(Clone)]
enum Change<W> {
    Seat(usize, Player, Seat<W>),
    DropOrRestore(Edge),
}

/// A state to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

#[derive(Clone)]
pub(super) struct Cover<'a, W> {
    pub(super) graph: Graph<'a, W>,
    pub(super) adjacency: &'a Adjacency<W>,
    seats: [IndexVec<Player, Seat<W>>; 2],
    dropped: IndexVec<Edge, bool>,
    /// How far the sum of the duals has fallen since the start.
    saving: W,
    trail: Vec<Change<W>>,
    /// The distance to a seat opposite the root, and where it is reached from. `None` between searches.
    reached: IndexVec<Player, Option<(W, Player, Edge)>>,
    touched: Vec<Player>,
    agenda: Agenda<W, Player>,
}

/// The cheapest way to end a search: `player` takes a single seat, or nothing.
struct Ending<W> {
    distance: W,
    player: Player,
    mate: Option<(Player, Edge)>,
}

impl<'a, W: Int> Cover<'a, W> {
    pub(super) fn of_game(graph: Graph<'a, W>, adjacency: &'a Adjacency<W>, solved: &Fractional<W>) -> Self {
        let mut choice = solved.mate.clone();
        solved.cycles.iter().flatten().for_each(|&(player, edge)| choice[player] = Some(edge));
        Self::new(graph, adjacency, &choice, &solved.cover_x2)
    }

    /// From the edge that each row takes in a heaviest assignment, and a least cover.
    pub(super) fn new(
        graph: Graph<'a, W>,
        adjacency: &'a Adjacency<W>,
        choice: &IndexVec<Player, Option<Edge>>,
        payoffs: &IndexVec<Player, W>,
    ) -> Self {
        // The ends of a tight edge have payoffs of one parity, so rounding these two ways keeps it tight.
        let mut rows = payoffs.map(|payoff| Seat { dual: payoff.half(), mate: None });
        let mut columns = payoffs.map(|payoff| Seat { dual: payoff.clone() - &payoff.half(), mate: None });
        for (row, edge) in choice.entries().filter_map(|(row, edge)| Some((row, (*edge)?))) {
            let column = graph.other(edge, row);
            (rows[row].mate, columns[column].mate) = (Some((column, edge)), Some((row, edge)));
        }
        Self {
            graph,
            adjacency,
            seats: [rows, columns],
            dropped: IndexVec::filled(false, graph.ends.len()),
            saving: W::ZERO,
            trail: Vec::new(),
            reached: IndexVec::filled(None, graph.player_count),
            touched: Vec::new(),
            agenda: Agenda::new(W::ZERO),
        }
    }

    pub(super) fn saving(&self) -> &W {
        &self.saving
    }

    pub(super) fn payoff(&self, player: Player) -> W {
        self.seats[ROW][player].dual.clone() + &self.seats[COLUMN][player].dual
    }

    pub(super) fn payoffs(&self) -> IndexVec<Player, W> {
        self.graph.players().map(|player| self.payoff(player)).collect()
    }

    pub(super) fn is_dropped(&self, edge: Edge) -> bool {
        self.dropped[edge]
    }

    /// The edges that a player's row and column take.
    pub(super) fn halves(&self, player: Player) -> [Option<Edge>; 2] {
        [ROW, COLUMN].map(|side| self.seats[side][player].mate.map(|(_, edge)| edge))
    }

    /// The half-matching's edges with their shares of its doubled weight, largest first.
    pub(super) fn support(&self) -> Vec<(W, Edge)> {
        let shares = self.seats[ROW].entries().filter_map(|(row, seat)| {
            let (column, edge) = seat.mate?;
            let weight = &self.graph.weights[edge];
            match self.seats[ROW][column].mate {
                Some((back, _)) if back == row => (row < column).then(|| (weight.twice(), edge)),
                _ => Some((weight.clone(), edge)),
            }
        });
        let mut shares: Vec<_> = shares.collect();
        shares.sort_unstable();
        shares.reverse();
        shares
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    pub(super) fn undo(&mut self, Mark(length): Mark) {
        for change in self.trail.drain(length..).rev() {
            match change {
                Change::DropOrRestore(edge) => self.dropped[edge] ^= true,
                Change::Seat(side, player, seat) => {
                    self.saving += &(self.seats[side][player].dual.clone() - &seat.dual);
                    self.seats[side][player] = seat;
                }
            }
        }
    }

    /// The players whose duals or mates were written since a mark, with repeats.
    pub(super) fn changed_since(&self, Mark(length): Mark) -> impl Iterator<Item = Player> {
        self.trail[length..].iter().filter_map(|change| match change {
            Change::Seat(_, player, _) => Some(*player),
            Change::DropOrRestore(_) => None,
        })
    }

    /// Drops edges. If it is halted, what is left is a cover but not the least.
    pub(super) fn drop_edges(&mut self, edges: &[Edge], meter: &mut impl Meter) -> Result<(), Halt> {
        for &edge in edges {
            self.set_dropped(edge, true);
            for row in self.graph.ends[edge] {
                if self.halves(row)[ROW] == Some(edge) {
                    self.part(row);
                }
            }
        }
        let ends = self.graph.ends;
        edges.iter().flat_map(|&edge| ends[edge]).try_for_each(|player| self.settle(player, meter))
    }

    pub(super) fn restore(&mut self, edge: Edge, meter: &mut impl Meter) -> Result<(), Halt> {
        self.set_dropped(edge, false);
        let [u, v] = self.graph.ends[edge];
        let mut singles = vec![u, v];
        for (row, column) in [(u, v), (v, u)] {
            let needed = self.graph.weights[edge].clone() - &self.seats[COLUMN][column].dual;
            let lack = needed - &self.seats[ROW][row].dual;
            if lack > W::ZERO {
                singles.extend(self.part(row));
                self.lower(ROW, row, &-lack);
            }
        }
        singles.into_iter().try_for_each(|player| self.settle(player, meter))
    }

    fn set_dropped(&mut self, edge: Edge, dropped: bool) {
        if std::mem::replace(&mut self.dropped[edge], dropped) != dropped {
            self.trail.push(Change::DropOrRestore(edge));
        }
    }

    fn write(&mut self, side: usize, player: Player) -> &mut Seat<W> {
        self.trail.push(Change::Seat(side, player, self.seats[side][player].clone()));
        &mut self.seats[side][player]
    }

    fn lower(&mut self, side: usize, player: Player, by: &W) {
        self.write(side, player).dual -= by;
        self.saving += by;
    }

    /// Makes a row single, and gives the column that it had.
    fn part(&mut self, row: Player) -> Option<Player> {
        let (column, _) = self.write(ROW, row).mate.take()?;
        self.write(COLUMN, column).mate = None;
        Some(column)
    }

    fn settle(&mut self, player: Player, meter: &mut impl Meter) -> Result<(), Halt> {
        for side in [ROW, COLUMN] {
            let seat = &self.seats[side][player];
            if seat.mate.is_none() && seat.dual > W::ZERO {
                let work = self.search(side, player);
                self.reciprocate(side, player);
                meter.spend(work)?;
            }
        }
        Ok(())
    }

    /// Takes the other half of a seat's edge too, if that is free and tight. Among ties this favours whole edges over
    /// long cycles, so a half-matching uses up fewer edges.
    fn reciprocate(&mut self, side: usize, player: Player) {
        let Some((partner, edge)) = self.seats[side][player].mate else { return };
        let (own, other) = (&self.seats[1 - side][player], &self.seats[side][partner]);
        if own.mate.or(other.mate).is_none() && own.dual.clone() + &other.dual == self.graph.weights[edge] {
            self.write(1 - side, player).mate = Some((partner, edge));
            self.write(side, partner).mate = Some((player, edge));
        }
    }

    /// Finds the root a mate or brings its dual to 0. Gives the work done.
    fn search(&mut self, side: usize, root: Player) -> usize {
        self.agenda.restart(W::ZERO);
        let mut ending = Ending { distance: self.seats[side][root].dual.clone(), player: root, mate: None };
        let mut work = self.scan(side, root, &mut ending);
        while let Some(opposite) = self.agenda.pop_before(&ending.distance) {
            let is_current = self.reached[opposite].as_ref().is_some_and(|step| step.0 == *self.agenda.now());
            if let (true, Some((player, _))) = (is_current, self.seats[1 - side][opposite].mate) {
                work += self.scan(side, player, &mut ending);
            }
        }
        let Ending { distance: length, mut player, mut mate } = ending;
        self.lower(side, root, &length);
        let mut touched = std::mem::take(&mut self.touched);
        for &opposite in &touched {
            if let (Some((distance, ..)), Some((holder, _))) =
                (&self.reached[opposite], self.seats[1 - side][opposite].mate)
                && *distance < length
            {
                let fall = length.clone() - distance;
                self.lower(side, holder, &fall);
                self.lower(1 - side, opposite, &-fall);
            }
        }
        loop {
            if let Some((opposite, edge)) = mate {
                self.write(1 - side, opposite).mate = Some((player, edge));
            }
            let Some((vacated, _)) = std::mem::replace(&mut self.write(side, player).mate, mate) else {
                break;
            };
            let &(_, before, edge) =
                self.reached[vacated].as_ref().expect("a scanned seat's mate was reached");
            (player, mate) = (before, Some((vacated, edge)));
        }
        touched.drain(..).for_each(|opposite| self.reached[opposite] = None);
        self.touched = touched;
        work
    }

    #[inline]
    fn scan(&mut self, side: usize, player: Player, ending: &mut Ending<W>) -> usize {
        let alone_at = self.agenda.now().clone() + &self.seats[side][player].dual;
        if alone_at < ending.distance {
            *ending = Ending { distance: alone_at.clone(), player, mate: None };
        }
        for link in &self.adjacency[player] {
            let seat = &self.seats[1 - side][link.to];
            let distance = alone_at.clone() + &seat.dual - &link.weight;
            if distance >= ending.distance || self.dropped[link.edge] {
                continue;
            }
            if seat.mate.is_none() {
                *ending = Ending { distance, player, mate: Some((link.to, link.edge)) };
            } else if self.reached[link.to].as_ref().is_none_or(|known| distance < known.0) {
                self.agenda.schedule(distance.clone(), link.to);
                if self.reached[link.to].replace((distance, player, link.edge)).is_none() {
                    self.touched.push(link.to);
                }
            }
        }
        4 + self.adjacency[player].len()
    }
}
