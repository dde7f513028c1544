//! A gzip file: one member after another, and perhaps zeros that fill a block.

use std::io::Read;

use flate2::bufread::GzDecoder;

pub(super) struct Members<'a>(GzDecoder<&'a [u8]>);

impl<'a> Members<'a> {
    pub(super) fn new(compressed: &'a [u8]) -> Self {
        Self(GzDecoder::new(compressed))
    }
}

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        loop {
            let count = self.0.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let rest = *self.0.get_ref();
            match rest.iter().position(|&byte| byte != 0) {
                Some(start) => *self = Self::new(&rest[start..]),
                None => return Ok(0),
            }
        }
    }
}
