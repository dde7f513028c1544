//! The plain values that concepts, engines and checkers all speak in. It uses none of them.

pub(crate) mod allocation;
pub(crate) mod control;
pub(crate) mod error;
pub(crate) mod evidence;
pub(crate) mod market;
pub(crate) mod problems;
pub(crate) mod weighting;
