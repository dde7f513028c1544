//! The two ways in which a stored result fails.

use mg_graph::io::ReadError;

pub(super) enum Flaw {
    /// It cannot be read as a result, so there is nothing to judge.
    Unreadable(ReadError),
    /// It says something that is false or not proven.
    Unproven(String),
}

impl From<ReadError> for Flaw {
    fn from(error: ReadError) -> Self {
        Self::Unreadable(error)
    }
}

impl From<mg_matching::Fault> for Flaw {
    fn from(fault: mg_matching::Fault) -> Self {
        Self::Unproven(fault.to_string())
    }
}

impl From<mg_solutions::verify::Fault> for Flaw {
    fn from(fault: mg_solutions::verify::Fault) -> Self {
        Self::Unproven(fault.to_string())
    }
}

pub(super) fn require(holds: bool, cause: &str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw::Unproven(cause.to_owned())) }
}
