//! The places of a sparse matrix.

use std::ops::Range;

use mg_graph::limits;

use crate::Error;

/// Which cells a sparse matrix stores.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(crate) shape: (usize, usize),
    starts: Vec<u32>,
    pub(crate) columns: Vec<u32>,
}

impl Pattern {
    /// From compressed rows, as in SciPy, sprs and nalgebra: row `i` has `columns[starts[i]..starts[i + 1]]`, in any order.
    pub fn from_rows<I: Copy + TryInto<u32>>(
        shape: (usize, usize),
        starts: &[I],
        columns: &[I],
    ) -> Result<Self, Error> {
        if shape.0.saturating_add(shape.1) > limits::PLAYERS || columns.len() > limits::EDGES {
            return Err(Error::Pattern("it has too many rows, columns or cells"));
        }
        let [starts, columns] = [starts, columns]
            .map(|indices| Vec::from_iter(indices.iter().map(|&it| it.try_into().unwrap_or(u32::MAX))));
        if starts.len() != shape.0 + 1
            || !starts.is_sorted()
            || (starts[0], starts[shape.0] as usize) != (0, columns.len())
        {
            return Err(Error::Pattern("the starts of its rows must rise from 0 to the number of its cells"));
        } else if columns.iter().max().is_some_and(|&last| last as usize >= shape.1) {
            return Err(Error::Pattern("a column lies outside its shape"));
        }
        Ok(Self { shape, starts, columns })
    }

    /// Where a row's cells are among all.
    #[inline]
    pub(crate) fn span(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    pub(crate) fn places(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        (0..self.shape.0)
            .flat_map(|row| self.columns[self.span(row)].iter().map(move |&it| (row, it as usize)))
    }
}
