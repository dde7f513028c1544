//! The limit on how far a file may expand.

use std::io::Read;

use crate::io::ReadError;
use crate::limits;

/// How many more bytes a compressed file may expand to.
pub(in crate::io) struct Allowance(u64);

impl Allowance {
    pub(in crate::io) fn of(compressed: &[u8]) -> Self {
        let in_proportion = compressed.len() as u64 * limits::EXPANSION_RATIO;
        Self(in_proportion.clamp(limits::EXPANDED_BYTES, limits::FILE_BYTES))
    }

    /// The content of a compressed file, from two streams of it. Only a file that expands unusually far is measured
    /// first, and so decompressed twice.
    pub(super) fn expand(
        compressed: &[u8],
        [mut kept, measured]: [impl Read; 2],
    ) -> Result<Vec<u8>, ReadError> {
        let usual = (10 * compressed.len() as u64).min(limits::FILE_BYTES);
        let mut bytes = Vec::new();
        if kept.by_ref().take(usual).read_to_end(&mut bytes).map_err(damaged)? as u64 == usual {
            Self::of(compressed).spend(measured)?;
            kept.read_to_end(&mut bytes).map_err(damaged)?;
        }
        Ok(bytes)
    }

    /// Measures a stream without keeping it, since a size that a file declares may be false.
    fn spend(&mut self, stream: impl Read) -> Result<(), ReadError> {
        let size = std::io::copy(&mut stream.take(self.0 + 1), &mut std::io::sink()).map_err(damaged)?;
        self.charge(size)
    }

    pub(in crate::io) fn charge(&mut self, bytes: u64) -> Result<(), ReadError> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(Self::exceeded)?;
        Ok(())
    }

    pub(in crate::io) fn left(&self) -> u64 {
        self.0
    }

    pub(in crate::io) fn exceeded() -> ReadError {
        ReadError::limit(format!(
            "it expands to more than {} bytes and {} times its size; if that is right, give it as plain text",
            limits::EXPANDED_BYTES,
            limits::EXPANSION_RATIO
        ))
    }
}

pub(super) fn damaged(error: impl std::fmt::Display) -> ReadError {
    ReadError::invalid(format!("the compressed data is damaged or cut short ({error}); fetch the file again"))
}
