//! Numbered players and edges of any weight.

use crate::internal::{Graph, IBig, IndexVec, Int, UBig, Weights};
use crate::store::Store;
use crate::{Amount, Edge, Error, IntoAmount, Player, limits, with_graph};

/// Players that are numbered from 0, and edges with exact weights of any sign.
///
/// Edges are numbered from 0 too, in the order given. A pair may have several, and a loop is never matched. A method
/// that takes an edge panics, as slice indexing does, on one that is out of range.
///
/// ```
/// use mg_graph::Network;
///
/// let network = Network::from_edges(4, [(0, 1, 2.5), (3, 1, -0.1)])?;
/// assert_eq!((network.ends(1), network.weight(1).to_string()), ([3, 1], "-1/10".into()));
/// # Ok::<(), mg_graph::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Network {
    pub(crate) player_count: usize,
    pub(crate) ends: IndexVec<Edge, [Player; 2]>,
    /// Each weight times `denominator`.
    pub(crate) weights: Weights,
    pub(crate) denominator: UBig,
}

impl Network {
    /// The network of these `(player, player, weight)` edges. A float stands for its shortest decimal.
    pub fn from_edges<W: IntoAmount>(
        player_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, W)>,
    ) -> Result<Self, Error> {
        if player_count > limits::PLAYERS {
            return Err(Error::TooManyPlayers);
        }
        let (mut ends, mut weights, mut store) = (Vec::new(), Vec::new(), Store::default());
        for (u, v, weight) in edges {
            if u.max(v) >= player_count {
                return Err(Error::UnknownPlayer(u.max(v)));
            } else if ends.len() == limits::EDGES {
                return Err(Error::TooManyEdges);
            }
            let refused = |reason| Error::Weight { pair: [u, v].map(|end| end.to_string()), reason };
            weights.push(store.put(weight.into_amount().map_err(refused)?.0));
            ends.push([u, v].map(Player::new));
        }
        let (weights, denominator) = store.share_denominator(weights, player_count)?;
        Ok(Self { player_count, ends: ends.into(), weights, denominator })
    }

    /// How many players there are.
    #[inline]
    pub fn player_count(&self) -> usize {
        self.player_count
    }

    /// How many edges there are.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// The two players of an edge.
    #[inline]
    pub fn ends(&self, edge: usize) -> [usize; 2] {
        self.ends[Edge::new(edge)].map(Player::index)
    }

    /// The weight of an edge.
    pub fn weight(&self, edge: usize) -> Amount {
        with_graph!(self, graph => graph.weights[Edge::new(edge)].over(&self.denominator))
    }

    /// Whether all edges weigh the same.
    pub fn has_equal_weights(&self) -> bool {
        with_graph!(self, graph => graph.weights.windows(2).all(|two| two[0] == two[1]))
    }

    /// An amount of which every weight is a whole multiple.
    pub fn unit(&self) -> Amount {
        1i64.over(&self.denominator)
    }

    /// Each edge's weight in [units](Self::unit), for an algorithm that runs on `i64` or `i128`.
    ///
    /// It is `None` unless the type holds 256 times any weight times the number of players.
    ///
    /// ```
    /// let network = mg_graph::Network::from_edges(3, [(0, 1, 2.5), (1, 2, 4.0)])?;
    /// assert_eq!((network.whole_weights::<i64>(), network.unit().to_string()), (Some(vec![5, 8]), "1/2".into()));
    /// # Ok::<(), mg_graph::Error>(())
    /// ```
    pub fn whole_weights<T: From<i64> + TryFrom<i128>>(&self) -> Option<Vec<T>> {
        match &self.weights {
            Weights::Word(weights) => Some(weights.iter().map(|&weight| weight.into()).collect()),
            Weights::Wide(weights) if T::try_from(i128::MAX).is_ok() => {
                weights.iter().map(|&weight| weight.try_into().ok()).collect()
            }
            _ => None,
        }
    }

    /// The same edges, each with its weight times `sign` less `price`.
    #[doc(hidden)]
    pub fn priced(&self, sign: i64, price: &Amount) -> Self {
        let price = &price.0 * &self.denominator;
        let factor = IBig::from(price.denominator().clone()) * sign;
        let weights = with_graph!(self, graph => {
            Vec::from_iter(graph.weights.iter().map(|weight| weight.big() * &factor - price.numerator()))
        });
        let (weights, denominator) =
            (Weights::narrowest(weights, self.player_count), &self.denominator * price.denominator());
        Self { player_count: self.player_count, ends: self.ends.clone(), weights, denominator }
    }

    #[doc(hidden)]
    pub fn of_graph(Graph { player_count, ends, weights }: Graph<i128>) -> Self {
        let weights = Weights::narrowest(weights.to_vec(), player_count);
        Self { player_count, ends: ends.clone(), weights, denominator: UBig::ONE }
    }

    #[doc(hidden)]
    pub fn scaled_weights(&self) -> &Weights {
        &self.weights
    }

    #[doc(hidden)]
    pub fn denominator(&self) -> &UBig {
        &self.denominator
    }

    #[doc(hidden)]
    pub fn graph_with<'a, W>(&'a self, weights: &'a IndexVec<Edge, W>) -> Graph<'a, W> {
        Graph { player_count: self.player_count, ends: &self.ends, weights }
    }
}
