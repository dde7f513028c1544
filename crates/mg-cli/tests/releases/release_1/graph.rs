//! The public items of `mg_graph`.

use mg_graph::*;

use crate::listing::*;

// io::ReadError
implements!(io::ReadError: Plain + Clone + Debug + Display + std::error::Error + From<std::io::Error> +
    From<Error>);
functions! {
    io::ReadError::kind(it: &io::ReadError) -> io::ReadErrorKind;
    io::ReadError::line(it: &io::ReadError) -> Option<usize>;
    io::ReadError::column(it: &io::ReadError) -> Option<usize>;
}

// io::ReadErrorKind
variants!(io::ReadErrorKind { Io, Invalid, Ambiguous, Limit, CompiledOut, .. });
implements!(io::ReadErrorKind: Plain + Clone + Copy + Debug + PartialEq + Eq);

// io::WriteError
variants!(io::WriteError {
    Io(a: std::io::Error),
    ReadOnly(a: io::Format),
    CompiledOut(a: &'static str),
    Unrepresentable(a: String),
    ..
});
implements!(io::WriteError: Send + Sync + Unpin + Debug + std::error::Error + Display +
    From<std::io::Error>);

// io::Format
variants!(io::Format {
    Csv,
    EdgeList,
    MarketList,
    Market,
    Adjacency,
    Xlsx,
    Gml,
    GraphMl,
    Pajek,
    MatrixMarket,
    Dimacs,
    DimacsAssignment,
    NodeLink,
    Wmd,
    KepJson,
    ..
});
implements!(io::Format: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + Display +
    FromStr<Err = io::UnknownFormat>);
functions! {
    io::Format::name(it: io::Format) -> &'static str;
    io::Format::from_path(path: impl AsRef<Path>) -> Option<io::Format>;
    io::Format::is_writable(it: io::Format) -> bool;
}

// io::UnknownFormat
implements!(io::UnknownFormat: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

// io::Column
variants!(io::Column {
    Name(a: String),
    Number(a: usize),
});
implements!(io::Column: Plain + Clone + Debug + PartialEq + Eq + FromStr<Err = Infallible>);

// io::DecimalMark
variants!(io::DecimalMark { Point, Comma });
implements!(io::DecimalMark: Plain + Clone + Copy + Debug + PartialEq + Eq);

// io::ReadOptions
fields!(io::ReadOptions { format: Option<io::Format>, duplicates: Option<Duplicates>,
    source_column: Option<io::Column>, target_column: Option<io::Column>, weight_column: Option<io::Column>,
    unweighted: bool, delimiter: Option<char>, header: Option<bool>, decimal_mark: Option<io::DecimalMark>,
    encoding: Option<String>, sheet: Option<String>, .. });
implements!(io::ReadOptions: Plain + Clone + Debug + Default);

// io::Groups
fields!(io::Groups { names: Vec<String>, owners: Vec<usize>, .. });
implements!(io::Groups: Plain + Clone + Debug + PartialEq + Eq);

// io::Loaded
fields!(io::Loaded { game: Game, format: io::Format, summary: String, notes: Vec<io::Note>, .. });
implements!(io::Loaded: Plain + Clone + Debug);

// Amount
implements!(Amount: Plain + Clone + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Display + Debug +
    FromStr<Err = AmountError> + From<i8> + From<i16> + From<i32> + From<i64> + From<i128> + From<isize> +
    From<u8> + From<u16> + From<u32> + From<u64> + From<u128> + From<usize> +
    TryFrom<f32, Error = AmountError> + TryFrom<f64, Error = AmountError> + Add<Output = Amount> +
    Add<&'static Amount, Output = Amount> + Sub<Output = Amount> + Sub<&'static Amount, Output = Amount> +
    Mul<Output = Amount> + Mul<&'static Amount, Output = Amount> + Div<Output = Amount> +
    Div<&'static Amount, Output = Amount> + AddAssign + SubAssign + Neg<Output = Amount> +
    AddAssign<&'static Amount> + SubAssign<&'static Amount> + Sum + Sum<&'static Amount>);
implements!(&'static Amount: Add<Amount, Output = Amount> + Add<&'static Amount, Output = Amount> +
    Sub<Amount, Output = Amount> + Sub<&'static Amount, Output = Amount> + Mul<Amount, Output = Amount> +
    Mul<&'static Amount, Output = Amount> + Div<Amount, Output = Amount> +
    Div<&'static Amount, Output = Amount> + Neg<Output = Amount>);
functions! {
    Amount::is_zero(it: &Amount) -> bool;
    Amount::is_negative(it: &Amount) -> bool;
    Amount::is_positive(it: &Amount) -> bool;
    Amount::is_integer(it: &Amount) -> bool;
    Amount::to_f64(it: &Amount) -> f64;
    Amount::parse_unbounded(text: &str) -> Result<Amount, AmountError>;
}

// IntoAmount
impl IntoAmount for Outsider {
    fn into_amount(self) -> Result<Amount, AmountError> {
        unreachable!()
    }
}
implemented_by!(IntoAmount: Amount, &str, String, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128,
    usize, f32, f64);

// Duplicates
variants!(Duplicates { Max, Min, Sum, Mean, .. });
implements!(Duplicates: Plain + Clone + Copy + Debug + PartialEq + Eq);

// GameBuilder
implements!(GameBuilder: Plain + Clone + Default + Debug);
functions! {
    GameBuilder::duplicates(it: &mut GameBuilder, rule: Duplicates) -> &mut GameBuilder;
    GameBuilder::add_player(it: &mut GameBuilder, name: &str) -> Result<Player, Error>;
    GameBuilder::add_edge(it: &mut GameBuilder, u: Player, v: Player, weight: impl IntoAmount) -> Result<(),
        Error>;
    GameBuilder::build(it: GameBuilder) -> Result<Game, Error>;
    GameBuilder::build_and_count(it: GameBuilder) -> Result<(Game, Skipped), Error>;
}

// Skipped
fields!(Skipped { loops: usize, negative: usize, repeats: usize, .. });
implements!(Skipped: Plain + Clone + Copy + Debug + Default + PartialEq + Eq);

// AmountError
variants!(AmountError { NotANumber, NotFinite, ZeroDenominator, TooManyDigits, ExponentTooLarge, .. });
implements!(AmountError: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

// Error
variants!(Error {
    Weight { pair: [String; 2], reason: AmountError, .. },
    ConflictingWeights { pair: [String; 2], weights: Box<[Amount; 2]>, positions: [usize; 2], .. },
    UnknownPlayer(a: usize),
    NotSquare(a: usize, b: usize),
    NotSymmetric(a: usize, b: usize),
    TooManyPlayers,
    TooManyEdges,
    WeightsTooLong,
    Parameters(a: String),
    ..
});
implements!(Error: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
implements!(io::ReadError: From<Error>);

// Edge
implements!(Edge: Plain + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Debug);
functions! {
    Edge::new(index: usize) -> Edge;
    Edge::index(it: Edge) -> usize;
}

// Game
implements!(Game: Plain + Clone + PartialEq + Eq + Debug);
functions! {
    Game::builder() -> GameBuilder;
    Game::from_edges[N: Display, W: IntoAmount](edges: impl IntoIterator<Item = (N, N, W)>) -> Result<Game,
        Error>;
    Game::player_count(it: &Game) -> usize;
    Game::edge_count(it: &Game) -> usize;
    Game::players(it: &Game) -> impl ExactSizeIterator<Item = Player> + Clone + use<>;
    Game::edges(it: &Game) -> impl ExactSizeIterator<Item = Edge> + Clone + use<>;
    Game::name(it: &Game, player: Player) -> &str;
    Game::player(it: &Game, name: &str) -> Option<Player>;
    Game::ends(it: &Game, edge: Edge) -> [Player; 2];
    Game::weight(it: &Game, edge: Edge) -> Amount;
    Game::edge(it: &Game, u: Player, v: Player) -> Option<Edge>;
    Game::subgame(it: &Game, players: impl IntoIterator<Item = Player>) -> Game;
    Game::from_market[W: IntoAmount + Clone](matrix: &ArrayRef2<W>) -> Result<Game, Error>;
    Game::from_adjacency[W: IntoAmount + Clone](matrix: &ArrayRef2<W>) -> Result<Game, Error>;
    Game::bipartition(it: &Game) -> Option<Vec<Side>>;
    Game::components(it: &Game) -> Vec<Vec<Player>>;
    Game::duplicate(it: &Game) -> Result<Game, Error>;
}

// Player
implements!(Player: Plain + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Debug);
functions! {
    Player::new(index: usize) -> Player;
    Player::index(it: Player) -> usize;
}

// Side
variants!(Side { Left, Right });
implements!(Side: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash);

functions! {
    generate::clique_and_star(q: usize, leaves: usize) -> Result<Game, Error>;
    generate::independent_set_reduction(cubic: &Game, size: usize) -> Result<(Game, usize), Error>;
    generate::product(rows: usize, columns: usize) -> Result<Game, Error>;
    generate::triangle_chain(triangles: usize) -> Result<Game, Error>;
    generate::euclidean(players: usize, max_weight: u64, seed: u64) -> Result<Game, Error>;
    generate::geometric(players: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error>;
    generate::market(rows: usize, columns: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game,
        Error>;
    generate::node_weighted(players: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error>;
    generate::planted(players: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error>;
    generate::sparse(players: usize, edges: usize, max_weight: u64, seed: u64) -> Result<Game, Error>;
    io::read_groups(input: impl Read, name: &str, game: &Game, options: &io::ReadOptions)
        -> Result<io::Groups, io::ReadError>;
    io::read_payoffs(input: impl Read, name: &str, game: &Game, options: &io::ReadOptions)
        -> Result<Vec<Amount>, io::ReadError>;
    io::read_path(path: impl AsRef<Path>, options: &io::ReadOptions) -> Result<io::Loaded, io::ReadError>;
    io::read(input: impl Read, name: &str, options: &io::ReadOptions) -> Result<io::Loaded, io::ReadError>;
    io::write(game: &Game, format: io::Format, output: impl Write) -> Result<(), io::WriteError>;
}

constants! {
    io::Format::ALL: &[io::Format];
    limits::PLAYERS: usize;
    limits::EDGES: usize;
    limits::DIGITS: usize;
    limits::EXPONENT: u32;
    limits::DENOMINATOR_BITS: usize;
    limits::WEIGHT_BYTES: u64;
    limits::FILE_BYTES: u64;
    limits::EXPANDED_BYTES: u64;
    limits::EXPANSION_RATIO: u64;
    limits::UNLISTED_PLAYERS: usize;
    limits::COLUMNS: usize;
    limits::SHEET_CELLS: usize;
    limits::NESTING: usize;
    limits::PAYOFF_DIGITS: usize;
    Amount::ZERO: Amount;
    Amount::ONE: Amount;
}

const _: [usize; 2] = [Player::new(0).index(), Edge::new(0).index()];

// Re-exports
const _: fn(mg_graph::ndarray::Array2<i64>) -> ::ndarray::Array2<i64> = |same| same;
