//! Taking in a file's bytes, and decompressing them within the limits.

use std::io::Read;

use crate::io::ReadError;
use crate::limits;

/// All the bytes of the input, decompressed. `size` is its length if known, or else 0.
pub(in crate::io) fn read_all(input: impl Read, size: u64) -> Result<Vec<u8>, ReadError> {
    let too_long =
        || ReadError::limit(format!("it has more than {} bytes; split the game", limits::FILE_BYTES));
    let mut bytes = Vec::new();
    if size > limits::FILE_BYTES {
        return Err(too_long());
    }
    bytes.try_reserve_exact(size as usize).map_err(std::io::Error::from)?;
    if input.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > limits::FILE_BYTES {
        return Err(too_long());
    }
    if bytes.starts_with(b"\x1f\x8b") {
        bytes = gunzip(&bytes)?;
    }
    refuse_containers(&bytes)?;
    Ok(bytes)
}

/// Whether these are the bytes of a zip archive, as a workbook is.
pub(in crate::io) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn refuse_containers(bytes: &[u8]) -> Result<(), ReadError> {
    let cause = match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "an old or password-protected Excel file; save it as plain xlsx or CSV"
        }
        [0x1f, 0x8b, ..] => "compressed twice; decompress it first",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..]
        | [0xfd, b'7', b'z', ..]
        | [b'7', b'z', 0xbc, ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..] => "compressed, but not with gzip; decompress it first",
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF document; save the table as CSV",
        _ if bytes.get(257..263).is_some_and(|magic| magic == b"ustar\0" || magic == b"ustar ") => {
            "a tar archive; unpack it first"
        }
        _ => return Ok(()),
    };
    Err(ReadError::invalid(format!("this is {cause}")))
}

/// How many more bytes a compressed file may expand to.
pub(in crate::io) struct Allowance(u64);

impl Allowance {
    pub(in crate::io) fn of(compressed: &[u8]) -> Self {
        let in_proportion = compressed.len() as u64 * limits::EXPANSION_RATIO;
        Self(in_proportion.clamp(limits::EXPANDED_BYTES, limits::FILE_BYTES))
    }

    /// Measures a stream without keeping it, since a size that a file declares may be false.
    pub(in crate::io) fn spend(&mut self, stream: impl Read) -> Result<u64, ReadError> {
        let size = std::io::copy(&mut stream.take(self.0 + 1), &mut std::io::sink()).map_err(damaged)?;
        self.0 = self.0.checked_sub(size).ok_or_else(|| {
            ReadError::limit(format!(
                "it expands to more than {} bytes and {} times its size; if that is right, give it as plain text",
                limits::EXPANDED_BYTES,
                limits::EXPANSION_RATIO
            ))
        })?;
        Ok(size)
    }
}

fn damaged(error: std::io::Error) -> ReadError {
    ReadError::invalid(format!("the compressed data is damaged or cut short ({error}); fetch the file again"))
}

#[cfg(feature = "gzip")]
fn gunzip(compressed: &[u8]) -> Result<Vec<u8>, ReadError> {
    let stream = || flate2::bufread::MultiGzDecoder::new(compressed);
    // Only a file that expands unusually far is measured first, and so decompressed twice.
    let usual = (10 * compressed.len() as u64).min(limits::FILE_BYTES);
    let (mut bytes, mut rest) = (Vec::new(), stream());
    if rest.by_ref().take(usual).read_to_end(&mut bytes).map_err(damaged)? as u64 == usual {
        Allowance::of(compressed).spend(stream())?;
        rest.read_to_end(&mut bytes).map_err(damaged)?;
    }
    Ok(bytes)
}

#[cfg(not(feature = "gzip"))]
fn gunzip(_: &[u8]) -> Result<Vec<u8>, ReadError> {
    Err(ReadError::compiled_out("gzip"))
}
