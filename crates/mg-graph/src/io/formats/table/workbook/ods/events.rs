//! Walking through the elements of an XML text.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::io::ReadError;
use crate::io::formats::table::workbook::book::damaged;

pub(super) struct Events<'a> {
    reader: Reader<&'a [u8]>,
    /// How many elements are open.
    pub depth: usize,
}

impl<'a> Events<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, depth: 0 }
    }

    pub(super) fn next(&mut self) -> Result<Event<'a>, ReadError> {
        let event = self.reader.read_event().map_err(damaged)?;
        match event {
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth -= 1,
            Event::Eof if self.depth > 0 => return Err(damaged("its content is cut short")),
            _ => {}
        }
        Ok(event)
    }

    /// The next element at any depth.
    pub(super) fn descendant(&mut self) -> Result<Option<BytesStart<'a>>, ReadError> {
        loop {
            match self.next()? {
                Event::Start(tag) => return Ok(Some(tag)),
                Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// The next element, unless the open one ends first.
    pub(super) fn child(&mut self) -> Result<Option<BytesStart<'a>>, ReadError> {
        loop {
            match self.next()? {
                Event::Start(tag) => return Ok(Some(tag)),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Passes over the element just opened, and says where its content lies.
    pub(super) fn skip(&mut self) -> Result<Range<usize>, ReadError> {
        let (depth, start) = (self.depth, self.reader.buffer_position() as usize);
        let mut end = start;
        while self.depth >= depth {
            end = self.reader.buffer_position() as usize;
            self.next()?;
        }
        Ok(start..end)
    }
}
