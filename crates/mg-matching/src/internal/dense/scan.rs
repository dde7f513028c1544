//! Finding the few cells of a row that matter.

use mg_graph::internal::Int;
use multiversion::multiversion;

/// The greatest size of a cell.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn largest<W: Int>(cells: &[W]) -> W {
    cells.iter().fold(W::ZERO, |largest, cell| largest.max(cell.clone().max(-cell.clone())))
}

/// The next few columns from `start` on among which one may have a weight that, less its price, reaches `least`.
/// Testing whole blocks vectorises.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn next_block<C: Clone, W: Int + From<C>>(
    weights: &[C],
    prices: &[W],
    least: &W,
    start: usize,
) -> Option<std::ops::Range<usize>> {
    const BLOCK: usize = 16;
    let (weight_blocks, price_blocks) =
        (weights[start..].as_chunks::<BLOCK>().0, prices[start..].as_chunks::<BLOCK>().0);
    let mut first = start;
    for (weights, prices) in weight_blocks.iter().zip(price_blocks) {
        if weights
            .iter()
            .zip(prices)
            .fold(false, |found, (weight, price)| found | (W::from(weight.clone()) - price >= *least))
        {
            break;
        }
        first += BLOCK;
    }
    (first < weights.len()).then(|| first..(first + BLOCK).min(weights.len()))
}
