//! The formats, with their names, extensions and features.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::plumbing::text::quoted;

/// A file format. It prints as its [`name`](Self::name), and parses from that or from one of its extensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Delimited text. It is read as an edge list or a matrix, whichever it is, and written as an edge list.
    Csv,
    /// A table with one edge in each row.
    EdgeList,
    /// An edge list whose two columns name different players, even where the names are the same.
    MarketList,
    /// A matrix whose rows and columns are different players.
    Market,
    /// A symmetric matrix whose rows and columns are the same players.
    Adjacency,
    /// A workbook, as xlsx, xls or ods, that holds an edge list or a matrix.
    Xlsx,
    /// The Graph Modelling Language.
    Gml,
    /// GraphML.
    GraphMl,
    /// A Pajek network.
    Pajek,
    /// Matrix Market.
    MatrixMarket,
    /// DIMACS `p edge`.
    Dimacs,
    /// DIMACS `p asn`, for markets.
    DimacsAssignment,
    /// Node-link JSON, as networkx writes it. A JSON list of records is read as this too.
    NodeLink,
    /// A PrefLib kidney pool.
    Wmd,
    /// A kidney pool in the JSON of kep_solver.
    KepJson,
    /// A table with one possible transplant of a kidney pool in each row: donor, recipient and score.
    Donations,
    /// GEXF, as Gephi writes it.
    Gexf,
    /// A TSPLIB problem, as the complete graph of its distances.
    Tsplib,
    /// A kidney pool in the XML of kep_solver.
    KepXml,
    /// A kidney pool as arcs that count from 0 and end in `-1 -1 -1`.
    KidneyArcs,
    /// A table with a name in each row, and then its first, second and further choices. A pair costs its rank.
    Choices,
    /// Choices among other players than those who choose, even where the names are the same.
    MarketChoices,
}

struct Facts {
    name: &'static str,
    extensions: &'static [&'static str],
    feature: &'static str,
}

impl Format {
    /// Every format, whether or not its feature is on.
    pub const ALL: &[Self] = &[
        Self::Csv,
        Self::EdgeList,
        Self::MarketList,
        Self::Market,
        Self::Adjacency,
        Self::Xlsx,
        Self::Gml,
        Self::GraphMl,
        Self::Pajek,
        Self::MatrixMarket,
        Self::Dimacs,
        Self::DimacsAssignment,
        Self::NodeLink,
        Self::Wmd,
        Self::KepJson,
        Self::Donations,
        Self::Gexf,
        Self::Tsplib,
        Self::KepXml,
        Self::KidneyArcs,
        Self::Choices,
        Self::MarketChoices,
    ];

    /// The short name that a user types.
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    /// The format that a file's extension suggests, in any letter case. A final `.gz`, `.xz` or `.zip` is passed
    /// over.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = extension(path.as_ref())?;
        Self::ALL.iter().copied().find(|format| format.facts().extensions.contains(&&*extension))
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
        self.facts().feature
    }

    fn facts(self) -> Facts {
        let (name, extensions, feature): (_, &[_], _) = match self {
            Self::Csv => ("csv", &["csv", "tsv", "txt"], "csv"),
            Self::EdgeList => ("edges", &["edges", "edgelist", "el", "ncol"], "csv"),
            Self::MarketList => ("market-list", &[], "csv"),
            Self::Market => ("market", &[], "csv"),
            Self::Adjacency => ("adjacency", &[], "csv"),
            Self::Xlsx => ("xlsx", &["xlsx", "xlsm", "xls", "ods"], "xlsx"),
            Self::Gml => ("gml", &["gml"], "gml"),
            Self::GraphMl => ("graphml", &["graphml"], "graphml"),
            Self::Pajek => ("pajek", &["net", "paj"], "pajek"),
            Self::MatrixMarket => ("matrix-market", &["mtx", "mm"], "matrix-market"),
            Self::Dimacs => ("dimacs", &["dimacs", "edge", "col", "clq", "gr"], "dimacs"),
            Self::DimacsAssignment => ("asn", &["asn"], "dimacs"),
            Self::NodeLink => ("node-link", &["json"], "node-link"),
            Self::Wmd => ("wmd", &["wmd"], "kidney"),
            Self::KepJson => ("kep", &[], "kidney"),
            Self::Donations => ("donations", &[], "csv"),
            Self::Gexf => ("gexf", &["gexf"], "gexf"),
            Self::Tsplib => ("tsplib", &["tsp", "atsp"], "tsplib"),
            Self::KepXml => ("kep-xml", &[], "kidney"),
            Self::KidneyArcs => ("kidney-arcs", &[], "kidney"),
            Self::Choices => ("choices", &[], "csv"),
            Self::MarketChoices => ("market-choices", &[], "csv"),
        };
        Facts { name, extensions, feature }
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
        let answers = |format: &Self| format.name() == name || format.facts().extensions.contains(&&*name);
        Self::ALL.iter().copied().find(answers).ok_or_else(|| UnknownFormat(quoted(text)))
    }
}

/// A text that names no [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not a format; choose from {}", .0, Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", "))]
pub struct UnknownFormat(String);
