//! Sizes beyond which input is refused. They lie far above real use, and later versions may raise them.

/// The most players in a game.
pub const PLAYERS: usize = 100_000_000;

/// The most edges in a game.
pub const EDGES: usize = 500_000_000;

/// The most pairs of [`Points`](crate::Points) that are listed, for a question that needs that. TSPLIB has [`EDGES`].
pub const LISTED_PAIRS: u64 = 50_000_000;

/// The most digits in a written weight.
pub const DIGITS: usize = 1_000;

/// The largest exponent, up or down, in a written weight.
pub const EXPONENT: u32 = 1_000;

/// The most bits in the least common denominator of a game's weights.
pub const DENOMINATOR_BITS: usize = 32_768;

/// The most bytes that a game's weights may fill once they share a denominator.
pub const WEIGHT_BYTES: u64 = 4_000_000_000;

/// The most bytes in a file, after decompression.
pub const FILE_BYTES: u64 = 16_000_000_000;

/// The bytes that any compressed file may expand to. Past them, [`EXPANSION_RATIO`] applies.
pub const EXPANDED_BYTES: u64 = 256_000_000;

/// How many times its own size a compressed file may expand to, past [`EXPANDED_BYTES`].
pub const EXPANSION_RATIO: u64 = 100;

/// The most players that a file may declare by a count alone, beyond one for each of its bytes.
pub const UNLISTED_PLAYERS: usize = 1_000_000;

/// The most columns in a table.
pub const COLUMNS: usize = 1_000_000;

/// The most cells in a worksheet, counting the empty ones to the left of a filled one.
pub const SHEET_CELLS: usize = 50_000_000;

/// The deepest nesting in a GML, GraphML or JSON file.
pub const NESTING: usize = 100;

/// The most characters in a payoff, or any other amount of a result, that is read from a file.
pub const PAYOFF_DIGITS: usize = 200_000;

/// The most bits by which the least common denominator of a list of such amounts exceeds their longest own.
#[cfg(feature = "io")]
pub(crate) const PAYOFF_DENOMINATOR_BITS: u64 = 65_536;
