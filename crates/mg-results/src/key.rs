//! Every key that we write in JSON.
//!
//! Answers can be written only with these, and `verify` fails on any of them that no check has taken. So a new key
//! cannot pass as proven before it has a check.

macro_rules! keys {
    (outer { $($outer:ident = $outer_name:literal,)* } inner { $($inner:ident = $inner_name:literal,)* }) => {
        /// A key of ours.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Key {
            $($outer,)*
            $($inner,)*
        }

        impl Key {
            /// The key as it is written.
            pub(crate) const fn name(self) -> &'static str {
                match self {
                    $(Self::$outer => $outer_name,)*
                    $(Self::$inner => $inner_name,)*
                }
            }

            /// Our key with this name. Those that only stand inside others are not ours at the top of a result.
            pub(crate) fn named(name: &str, is_top: bool) -> Option<Self> {
                match name {
                    $($outer_name => Some(Self::$outer),)*
                    $($inner_name if !is_top => Some(Self::$inner),)*
                    _ => None,
                }
            }
        }
    };
}

keys! {
    outer {
        Allocation = "allocation",
        AtMost = "at_most",
        BlockingPairs = "blocking_pairs",
        BlockingValue = "blocking_value",
        BuyerOptimal = "buyer_optimal",
        Buyers = "buyers",
        Certificate = "certificate",
        Command = "command",
        Confidence = "confidence",
        CoreEmpty = "core_empty",
        Count = "count",
        Edges = "edges",
        Epsilon = "epsilon",
        Error = "error",
        Exact = "exact",
        Exists = "exists",
        File = "file",
        FormatVersion = "format_version",
        FractionalValue = "fractional_value",
        Groups = "groups",
        Imputation = "imputation",
        InCore = "in_core",
        Intervals = "intervals",
        LowerBound = "lower_bound",
        Optimal = "optimal",
        Pairs = "pairs",
        Perfect = "perfect",
        Players = "players",
        Ranges = "ranges",
        Reason = "reason",
        Samples = "samples",
        Seconds = "seconds",
        Seed = "seed",
        SellerOptimal = "seller_optimal",
        Shortfalls = "shortfalls",
        Stable = "stable",
        Subsidies = "subsidies",
        Subsidy = "subsidy",
        Total = "total",
        Unchecked = "unchecked",
        Valid = "valid",
        Value = "value",
        Values = "values",
        Vertices = "vertices",
        Witness = "witness",
        WorstCoalition = "worst_coalition",
        WorstExcess = "worst_excess",
    }
    inner {
        Barrier = "barrier",
        Blossoms = "blossoms",
        Budget = "budget",
        Cover = "cover",
        Degree = "degree",
        Dual = "dual",
        Duals = "duals",
        Flows = "flows",
        Gap = "gap",
        HalfMatching = "half_matching",
        HalfPairs = "half_pairs",
        Matching = "matching",
        Multiplier = "multiplier",
        OddSets = "odd_sets",
        Packing = "packing",
        Parent = "parent",
        Read = "read",
        Solve = "solve",
        Stem = "stem",
        Tightness = "tightness",
        // These came after format 1, so where a command does not write them they stay free for users' own keys.
        Capacities = "capacities",
        OutsideOptions = "outside_options",
        Payments = "payments",
        Credits = "credits",
        Received = "received",
        Rule = "rule",
        Shares = "shares",
        Targets = "targets",
        AllWeights = "all_weights",
        Balance = "balance",
        Costs = "costs",
        Market = "market",
        Metric = "metric",
        Minimums = "minimums",
        PerUnit = "per_unit",
        Points = "points",
        Quantities = "quantities",
        Unit = "unit",
        Units = "units",
        Weight = "weight",
        // Those of `inspect`.
        Cells = "cells",
        Columns = "columns",
        Cures = "cures",
        LeftOut = "left_out",
        Name = "name",
        Names = "names",
        Notes = "notes",
        Place = "place",
        Role = "role",
        Row = "row",
        Rows = "rows",
        Sides = "sides",
        Summary = "summary",
    }
}

impl Key {
    /// Whether it tells of the run and not of the game, so that there is nothing to prove.
    pub(crate) fn is_about_the_run(self) -> bool {
        matches!(self, Self::File | Self::Seconds)
    }
}
