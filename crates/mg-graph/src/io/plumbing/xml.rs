//! XML, walked one element at a time. No entity that a document defines is ever expanded.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::attributed::{Value, check_nesting};
use super::text::unescape_entities;
use crate::io::ReadError;

/// A place in a document. The current element is the last that was entered and not yet left.
pub(in crate::io) struct Xml<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
}

pub(in crate::io) struct Element<'a> {
    tag: BytesStart<'a>,
    pub at: usize,
}

impl Element<'_> {
    /// The name without its namespace.
    pub(in crate::io) fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    /// Whether the tag has an attribute with one of these names.
    pub(in crate::io) fn has_any(&self, names: &[&str]) -> bool {
        self.tag
            .attributes()
            .with_checks(false)
            .map_while(Result::ok)
            .any(|it| names.contains(&it.key.into_inner()))
    }
}

impl<'a> Xml<'a> {
    /// Enters the outer element, which in a file of this `format` is called `root`.
    pub(in crate::io) fn enter(
        text: &'a str,
        root: &str,
        format: &str,
    ) -> Result<(Self, Element<'a>), ReadError> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        let mut xml = Self { text, reader, depth: 0 };
        let outer = xml.child()?.filter(|outer| outer.name() == root).ok_or_else(|| {
            ReadError::invalid(format!(
                "this is not {format}, whose outer element is <{root}>; export the graph as GraphML or CSV"
            ))
        })?;
        Ok((xml, outer))
    }

    /// Leaves the current element.
    pub(in crate::io) fn skip(&mut self) -> Result<(), ReadError> {
        let depth = self.depth;
        while self.depth >= depth {
            self.event()?;
        }
        Ok(())
    }

    pub(in crate::io) fn attribute(
        &self,
        element: &Element,
        name: &str,
    ) -> Result<Option<String>, ReadError> {
        let malformed = |error: &dyn std::fmt::Display| self.malformed(element.at, error);
        let Some(attribute) = element.tag.try_get_attribute(name).map_err(|error| malformed(&error))? else {
            return Ok(None);
        };
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(&error))?;
        Ok(Some(value.into_owned()))
    }

    pub(in crate::io) fn required(&self, element: &Element, name: &str) -> Result<Value<'a>, ReadError> {
        match self.attribute(element, name)? {
            Some(text) => Ok(Value { text: text.into(), at: element.at }),
            None => Err(self.fault(element.at, format!("this <{}> has no {name}; add it", element.name()))),
        }
    }

    /// Enters the next child of the current element, or leaves that element if it has no more.
    pub(in crate::io) fn child(&mut self) -> Result<Option<Element<'a>>, ReadError> {
        loop {
            match self.event()? {
                (Event::Start(tag), at) => return Ok(Some(Element { tag, at })),
                (Event::End(_) | Event::Eof, _) => return Ok(None),
                _ => {}
            }
        }
    }

    /// Leaves the current element, and gives its text, or only the text in its first element with a given name.
    pub(in crate::io) fn content(&mut self, within: Option<&str>) -> Result<Value<'a>, ReadError> {
        let (depth, mut value) = (self.depth, Value { text: Cow::Borrowed(""), at: self.position() });
        let (mut is_wanted, mut is_blank) = (within.is_none(), true);
        while self.depth >= depth {
            let piece = match self.event()?.0 {
                Event::Text(text) => text.into_inner(),
                Event::CData(text) => text.into_inner(),
                Event::GeneralRef(name) => unescape_entities(&format!("&{};", &*name)).into_owned().into(),
                Event::Start(tag) if is_blank && within == Some(tag.local_name().into_inner()) => {
                    is_wanted = true;
                    continue;
                }
                Event::Start(_) | Event::End(_) => {
                    is_wanted = within.is_none();
                    continue;
                }
                _ => continue,
            };
            if is_wanted {
                is_blank &= piece.trim().is_empty();
                value.text += piece;
            }
        }
        Ok(value)
    }

    fn event(&mut self) -> Result<(Event<'a>, usize), ReadError> {
        let at = self.position();
        let event = self.reader.read_event();
        let event = event.map_err(|error| self.malformed(self.reader.error_position() as usize, &error))?;
        match event {
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => {
                return Err(self.fault(at, "the file ends inside an element; it may be cut short"));
            }
            _ => {}
        }
        check_nesting(self.depth, self.text, at)?;
        Ok((event, at))
    }

    fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn malformed(&self, at: usize, error: &dyn std::fmt::Display) -> ReadError {
        self.fault(at, format!("this is not well-formed XML: {:.200}", error.to_string()))
    }

    pub(in crate::io) fn fault(&self, at: usize, cause: impl std::fmt::Display) -> ReadError {
        ReadError::invalid(cause).at_offset(self.text, at)
    }
}
