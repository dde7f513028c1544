//! The new public items of `mg_graph`.

use mg_graph::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::listing::*;

// io::Format
variants!(io::Format { Donations, Gexf, Tsplib, KepXml, KidneyArcs, .. });

// io::ReadOptions
fields!(io::ReadOptions { range: Option<io::CellRange>, skip: Vec<String>, keep: Vec<String>,
    outside_options: Vec<String>, skip_absent: bool, unlisted_players: Option<usize>, minimize: bool, .. });

// io::CellRange
implements!(io::CellRange: Plain + Clone + Debug + PartialEq + Eq + Display +
    FromStr<Err = io::InvalidRange>);

// io::InvalidRange
implements!(io::InvalidRange: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

// io::Loaded
fields!(io::Loaded { holds_costs: bool, .. });
fields!(io::Loaded<SignedGame> { game: SignedGame, format: io::Format, summary: String, notes: Vec<io::Note>,
    holds_costs: bool, .. });
implements!(io::Loaded<SignedGame>: Plain + Clone + Debug);

// GameBuilder
functions! {
    GameBuilder::build_signed(it: GameBuilder) -> Result<SignedGame, Error>;
}

// Error
variants!(Error {
    OptionCount { expected: usize, found: usize, .. },
    ..
});

// Game
implements!(Game: AsRef<SignedGame>);
functions! {
    Game::network(it: &Game) -> &Network;
    Game::surplus(it: &Game, options: Vec<Amount>) -> Result<Game, Error>;
    Game::outside_options(it: &Game) -> Option<&[Amount]>;
}

// Network
implements!(Network: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Network::from_edges[W: IntoAmount](player_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, W)>) -> Result<Network, Error>;
    Network::player_count(it: &Network) -> usize;
    Network::edge_count(it: &Network) -> usize;
    Network::ends(it: &Network, edge: usize) -> [usize; 2];
    Network::weight(it: &Network, edge: usize) -> Amount;
}

// SignedGame
implements!(SignedGame: Plain + Clone + Debug + PartialEq + Eq + AsRef<SignedGame>);
functions! {
    SignedGame::network(it: &SignedGame) -> &Network;
    SignedGame::name(it: &SignedGame, player: usize) -> &str;
    SignedGame::player(it: &SignedGame, name: &str) -> Option<usize>;
    SignedGame::surplus(it: &SignedGame, options: Vec<Amount>) -> Result<SignedGame, Error>;
    SignedGame::outside_options(it: &SignedGame) -> Option<&[Amount]>;
}

functions! {
    generate::kidney(pairs: usize, seed: u64) -> Result<Game, Error>;
    io::read_capacities(input: impl Read, name: &str, game: &impl AsRef<SignedGame>,
        options: &io::ReadOptions) -> Result<Vec<usize>, io::ReadError>;
    io::read_outside_options(input: impl Read, name: &str, game: &impl AsRef<SignedGame>,
        options: &io::ReadOptions) -> Result<Vec<Amount>, io::ReadError>;
    io::read_signed_path(path: impl AsRef<Path>, options: &io::ReadOptions)
        -> Result<io::Loaded<SignedGame>, io::ReadError>;
    io::read_signed(input: impl Read, name: &str, options: &io::ReadOptions)
        -> Result<io::Loaded<SignedGame>, io::ReadError>;
}

// The feature `serde`
implemented_by!(Serialize: Amount, Game, Network, SignedGame);
implemented_by!(DeserializeOwned: Amount, Game, Network, SignedGame);
