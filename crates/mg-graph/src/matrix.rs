//! Games from matrices. A cell that holds 0 is no edge.

use ndarray::{ArrayRef2, Axis};

use crate::{Amount, Error, Game, GameBuilder, IntoAmount, Player};

impl Game {
    /// The market in which row `i` and column `j` earn `matrix[[i, j]]` together.
    ///
    /// The rows come first and are named `r1`, `r2`, …; the columns are named `c1`, `c2`, ….
    ///
    /// ```
    /// use mg_graph::{Game, ndarray::array};
    ///
    /// let game = Game::from_market(&array![[0, 50], [50, 0], [20, 30]])?;
    /// assert_eq!((game.player_count(), game.edge_count()), (5, 4));
    /// # Ok::<(), mg_graph::Error>(())
    /// ```
    pub fn from_market<W: IntoAmount + Clone>(matrix: &ArrayRef2<W>) -> Result<Self, Error> {
        let mut builder = Self::builder();
        let rows = builder.add_numbered("r", matrix.len_of(Axis(0)))?;
        let columns = builder.add_numbered("c", matrix.len_of(Axis(1)))?;
        for ((i, j), cell) in matrix.indexed_iter() {
            let weight = amount(cell, || [format!("r{}", i + 1), format!("c{}", j + 1)])?;
            if !weight.is_zero() {
                builder.add_edge(rows[i], columns[j], weight)?;
            }
        }
        Ok(builder.build()?.with_rows(rows.len()))
    }

    /// The game of a symmetric matrix. The players are named `1`, `2`, …, and the diagonal is ignored.
    pub fn from_adjacency<W: IntoAmount + Clone>(matrix: &ArrayRef2<W>) -> Result<Self, Error> {
        let (size, width) = matrix.dim();
        if size != width {
            return Err(Error::NotSquare(size, width));
        }
        let mut builder = Self::builder();
        let players = builder.add_numbered("", size)?;
        for ((i, j), cell) in matrix.indexed_iter().filter(|((i, j), _)| i < j) {
            let pair = || [i, j].map(|index| (index + 1).to_string());
            let weight = amount(cell, pair)?;
            if weight != amount(&matrix[[j, i]], pair)? {
                return Err(Error::NotSymmetric(i, j));
            }
            if !weight.is_zero() {
                builder.add_edge(players[i], players[j], weight)?;
            }
        }
        builder.build()
    }
}

fn amount(cell: impl IntoAmount, pair: impl Fn() -> [String; 2]) -> Result<Amount, Error> {
    cell.into_amount().map_err(|reason| Error::Weight { pair: pair(), reason })
}

impl GameBuilder {
    /// Adds the players `prefix1` to `prefix{count}`.
    pub(crate) fn add_numbered(&mut self, prefix: &str, count: usize) -> Result<Vec<Player>, Error> {
        if count > crate::limits::PLAYERS {
            return Err(Error::TooManyPlayers);
        }
        (1..=count).map(|number| self.add_player(&format!("{prefix}{number}"))).collect()
    }
}
