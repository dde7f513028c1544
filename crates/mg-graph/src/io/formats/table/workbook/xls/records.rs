//! The records of a binary workbook: two bytes for the kind, two for the length, and the data.

use crate::io::ReadError;
use crate::io::formats::table::workbook::book::damaged;

const HEAD: usize = 4;
pub(super) const CONTINUE: u16 = 0x003c;

pub(super) struct Record<'a>(&'a mut [u8]);

impl<'a> Record<'a> {
    /// Takes the first record off a stream.
    pub(super) fn take(stream: &mut &'a mut [u8]) -> Result<Self, ReadError> {
        let length = number(stream, 2).ok();
        length.and_then(|length| stream.split_off_mut(..HEAD + length)).map(Self).ok_or_else(cut_short)
    }

    pub(super) fn kind(&self) -> u16 {
        u16::from_le_bytes([self.0[0], self.0[1]])
    }

    pub(super) fn data(&self) -> &[u8] {
        &self.0[HEAD..]
    }

    /// The number of two bytes at this place in the data.
    pub(super) fn word(&self, at: usize) -> Result<usize, ReadError> {
        number(self.data(), at)
    }

    /// The number of four bytes at this place in the data.
    pub(super) fn long(&self, at: usize) -> Result<usize, ReadError> {
        Ok(self.word(at)? | self.word(at + 2)? << 16)
    }

    /// Gives it a kind that means nothing, so that it is passed over and the others keep their places.
    pub(super) fn void(&mut self) {
        self.0[..2].fill(0xff);
    }

    pub(super) fn zero_from(&mut self, at: usize) {
        self.0.iter_mut().skip(HEAD + at).for_each(|byte| *byte = 0);
    }
}

fn number(bytes: &[u8], at: usize) -> Result<usize, ReadError> {
    let pair = bytes.get(at..).and_then(<[u8]>::first_chunk).ok_or_else(cut_short)?;
    Ok(u16::from_le_bytes(*pair).into())
}

fn cut_short() -> ReadError {
    damaged("a record is cut short")
}

/// How many characters each shared text has, from the record of their table and those that continue it.
pub(super) fn text_lengths(table: &[Record]) -> Result<Vec<usize>, ReadError> {
    let bytes: usize = table.iter().map(|record| record.data().len()).sum();
    // Each piece costs calamine time in proportion to their number, and a true one has some 8,000 bytes.
    if table.len() > 1_000 + bytes / 2_000 {
        return Err(damaged("its texts are in too many pieces"));
    }
    let (mut pieces, mut lengths) = (table.iter().map(Record::data), Vec::new());
    let mut piece = pieces.next().map_or(Some(&[][..]), |first| first.get(8..)).ok_or_else(cut_short)?;
    loop {
        if piece.is_empty() {
            let Some(next) = pieces.next() else { return Ok(lengths) };
            piece = next;
            lengths.extend(piece.is_empty().then_some(0));
            continue;
        }
        let mut field = |size: usize| {
            let bytes = piece.split_off(..size).ok_or_else(cut_short)?;
            Ok::<_, ReadError>(bytes.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
        };
        let (length, mut flags) = (field(2)?, field(1)?);
        let (runs, phonetics) = (field(if flags & 8 == 0 { 0 } else { 2 })?, field(flags & 4)?);
        let (mut characters, mut extras) = (length, 4 * runs + phonetics);
        loop {
            let size = 1 + (flags & 1);
            let here = characters.min(piece.len() / size);
            (piece, characters) = (&piece[here * size..], characters - here);
            if characters == 0 {
                break;
            }
            // Characters that go on in the next piece say again how wide they are.
            let (width, rest) = pieces.next().and_then(<[u8]>::split_first).ok_or_else(cut_short)?;
            (flags, piece) = (usize::from(*width), rest);
        }
        while extras > piece.len() {
            extras -= piece.len();
            piece = pieces.next().ok_or_else(cut_short)?;
        }
        piece = &piece[extras..];
        lengths.push(length);
    }
}
