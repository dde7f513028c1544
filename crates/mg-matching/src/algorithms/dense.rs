//! The two ways to solve a matrix: as it stands, or as a graph.

use mg_graph::Game;
use ndarray::ArrayRef2;

use crate::{Assignment, AssignmentAlgorithm, Error, FloatAssignmentAlgorithm, Objective};

pub(super) struct Dense;

impl AssignmentAlgorithm for Dense {
    fn name(&self) -> &'static str {
        "dense"
    }

    fn solve(&self, matrix: &ArrayRef2<i64>) -> Result<Assignment, Error> {
        Ok(crate::assignment(matrix))
    }
}

impl FloatAssignmentAlgorithm for Dense {
    fn name(&self) -> &'static str {
        "dense"
    }

    fn solve(&self, matrix: &ArrayRef2<f64>, objective: Objective) -> Result<Assignment, Error> {
        crate::best_assignment(matrix, objective)
    }
}

pub(super) struct ThroughGraph;

impl AssignmentAlgorithm for ThroughGraph {
    fn name(&self) -> &'static str {
        "sparse"
    }

    fn solve(&self, matrix: &ArrayRef2<i64>) -> Result<Assignment, Error> {
        let game = Game::from_market(matrix).map_err(|error| Error::Unsupported(error.to_string()))?;
        let solved = crate::half_matching(&game);
        let mut columns = vec![None; matrix.nrows()];
        for [row, column] in solved.whole_edges().iter().map(|&edge| game.ends(edge)) {
            columns[row.index()] = Some(column.index() - matrix.nrows());
        }
        let (row_cover, column_cover) = solved.cover().split_at(matrix.nrows());
        Ok(Assignment::new(matrix, columns, row_cover.to_vec(), column_cover.to_vec()))
    }
}
