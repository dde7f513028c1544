//! Where a part of an xlsx starts to tell of merged and hidden cells.
//!
//! This is found while the archive is measured, which spares most sheets a second pass of the XML parser.

use hashbrown::HashMap;
use memchr::memmem;

/// The list of merged cells follows all rows.
const MERGES: &str = "mergeCells";
/// Attributes, and the first letters of their values that may hide a row or a column.
const HIDING: [(&str, &[u8]); 3] = [("hidden=", b"1tT"), (" ht=", b"0"), (" width=", b"0")];
/// More than the length of any of them, since a piece may end within one.
const OVERLAP: usize = 16;

#[derive(Default)]
pub(super) struct Landmarks {
    /// By a part's index, how many of its bytes can be passed over. A part that is not here tells nothing.
    pub starts: HashMap<usize, u64>,
    /// The part that is being read, its latest bytes, and how many came before those.
    index: usize,
    window: Vec<u8>,
    passed: u64,
}

impl Landmarks {
    pub(super) fn see(&mut self, index: usize, piece: &[u8]) {
        if std::mem::replace(&mut self.index, index) != index {
            (self.window, self.passed) = (Vec::new(), 0);
        }
        self.window.extend_from_slice(piece);
        let window = &self.window;
        let hides = |(name, values): &(&str, &[u8])| {
            memmem::find_iter(window, name)
                .any(|at| window.get(at + name.len() + 1).is_some_and(|it| values.contains(it)))
        };
        if HIDING.iter().any(hides) {
            self.starts.insert(index, 0);
        } else if let Some(at) = memmem::find(window, MERGES.as_bytes()) {
            self.starts.entry(index).or_insert(self.passed + at as u64);
        }
        let old = window.len().saturating_sub(OVERLAP);
        self.window.drain(..old);
        self.passed += old as u64;
    }
}
