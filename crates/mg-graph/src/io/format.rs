//! The formats, with their names, extensions and features.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::plumbing::text::quoted;

/// Each row has the name that a user types, the extensions, and the cargo feature.
macro_rules! formats {
    ($($(#[$doc:meta])* $format:ident $name:literal $extensions:tt $feature:literal;)*) => {
        /// A file format. It prints as its [`name`](Self::name), and parses from that or from one of its extensions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $format,)*
        }

        impl Format {
            /// Every format, whether or not its feature is on.
            pub const ALL: &[Self] = &[$(Self::$format),*];
        }

        const FACTS: &[(&str, &[&str], &str)] = &[$(($name, &$extensions, $feature)),*];
    };
}

formats! {
    /// Delimited text. It is read as an edge list or a matrix, whichever it is, and written as an edge list.
    Csv "csv" ["csv", "tsv", "txt"] "csv";
    /// A table with one edge in each row.
    EdgeList "edges" ["edges", "edgelist", "el", "ncol"] "csv";
    /// An edge list whose two columns name different players, even where the names are the same.
    MarketList "market-list" [] "csv";
    /// A matrix whose rows and columns are different players.
    Market "market" [] "csv";
    /// A symmetric matrix whose rows and columns are the same players.
    Adjacency "adjacency" [] "csv";
    /// A workbook, as xlsx, xls or ods, that holds an edge list or a matrix.
    Xlsx "xlsx" ["xlsx", "xlsm", "xls", "ods"] "xlsx";
    /// The Graph Modelling Language.
    Gml "gml" ["gml"] "gml";
    /// GraphML.
    GraphMl "graphml" ["graphml"] "graphml";
    /// A Pajek network.
    Pajek "pajek" ["net", "paj"] "pajek";
    /// Matrix Market.
    MatrixMarket "matrix-market" ["mtx", "mm"] "matrix-market";
    /// DIMACS `p edge`.
    Dimacs "dimacs" ["dimacs", "edge", "col", "clq", "gr"] "dimacs";
    /// DIMACS `p asn`, for markets.
    DimacsAssignment "asn" ["asn"] "dimacs";
    /// Node-link JSON, as networkx writes it. A JSON list of records is read as this too.
    NodeLink "node-link" ["json"] "node-link";
    /// A PrefLib kidney pool.
    Wmd "wmd" ["wmd"] "kidney";
    /// A kidney pool in the JSON of kep_solver.
    KepJson "kep" [] "kidney";
    /// A table with one possible transplant of a kidney pool in each row: donor, recipient and score.
    Donations "donations" [] "csv";
    /// GEXF, as Gephi writes it.
    Gexf "gexf" ["gexf"] "gexf";
    /// A TSPLIB problem, whose nodes are all pairs.
    Tsplib "tsplib" ["tsp", "atsp"] "tsplib";
    /// A kidney pool in the XML of kep_solver.
    KepXml "kep-xml" [] "kidney";
    /// A kidney pool as arcs that count from 0 and end in `-1 -1 -1`.
    KidneyArcs "kidney-arcs" [] "kidney";
    /// A table with a name in each row, and then its first, second and further choices. A pair costs its rank.
    Choices "choices" [] "csv";
    /// Choices among other players than those who choose, even where the names are the same.
    MarketChoices "market-choices" [] "csv";
    /// A table with a name in each row, and its coordinates or covariates. Every two rows are a pair.
    Points "points" [] "csv";
}

impl Format {
    /// The short name that a user types.
    pub fn name(self) -> &'static str {
        FACTS[self as usize].0
    }

    /// Those of its files, which also stand for its name.
    pub fn extensions(self) -> &'static [&'static str] {
        FACTS[self as usize].1
    }

    /// The format that a file's extension suggests, in any letter case. A final `.gz`, `.xz` or `.zip` is passed
    /// over.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = extension(path.as_ref())?;
        Self::ALL.iter().copied().find(|format| format.extensions().contains(&&*extension))
    }

    /// Whether [`write`](super::write) takes this format.
    pub fn is_writable(self) -> bool {
        use Format::*;
        matches!(
            self,
            Csv | EdgeList | Gml | GraphMl | Pajek | MatrixMarket | Dimacs | DimacsAssignment | NodeLink
        )
    }

    pub(super) fn feature(self) -> &'static str {
        FACTS[self as usize].2
    }
}

/// The extension in lower case, before any that marks compression.
pub(super) fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    let unpacked = [".gz", ".xz", ".zip"].iter().find_map(|packed| name.strip_suffix(packed));
    Some(unpacked.unwrap_or(&name).rsplit_once('.')?.1.to_owned())
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(text: &str) -> Result<Self, UnknownFormat> {
        let name = text.to_lowercase();
        let answers = |format: &Self| format.name() == name || format.extensions().contains(&&*name);
        Self::ALL.iter().copied().find(answers).ok_or_else(|| UnknownFormat(quoted(text)))
    }
}

/// A text that names no [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not a format; choose from {}", .0, Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", "))]
pub struct UnknownFormat(String);
