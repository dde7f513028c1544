//! The XML parts of a zipped workbook.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Read};

use hashbrown::HashMap;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::book::damaged;
use crate::io::ReadError;
use crate::io::plumbing::bytes::archive::{self, Archive};
use crate::io::plumbing::text::quoted;

/// An archive whose files are found by name, in any letter case.
pub(super) struct Parts<'a> {
    archive: Archive<'a>,
    indices: HashMap<String, usize>,
}

impl<'a> Parts<'a> {
    pub(super) fn new(archive: Archive<'a>) -> Self {
        let files = archive::files(&archive).into_iter();
        Self { indices: files.map(|(index, name)| (key(&name), index)).collect(), archive }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.indices.contains_key(&key(name))
    }

    pub(super) fn index(&self, name: &str) -> Result<usize, ReadError> {
        self.indices
            .get(&key(name))
            .copied()
            .ok_or_else(|| damaged(format!("it has no part {}", quoted(name))))
    }

    pub(super) fn open(&mut self, name: &str) -> Result<impl BufRead, ReadError> {
        let index = self.index(name)?;
        Ok(BufReader::with_capacity(1 << 16, archive::part(&mut self.archive, index)?))
    }

    /// Shows `visit` the opening tag of each element of a part from the byte `start` on, and its name without a prefix.
    pub(super) fn each_tag(
        &mut self,
        name: &str,
        start: u64,
        mut visit: impl FnMut(&str, &BytesStart) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut part = self.open(name)?;
        std::io::copy(&mut part.by_ref().take(start), &mut std::io::sink()).map_err(damaged)?;
        let (mut reader, mut buffer) = (Reader::from_reader(part), Vec::new());
        reader.config_mut().allow_unmatched_ends = true;
        reader.config_mut().check_end_names = false;
        loop {
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) | Event::Empty(tag) => visit(tag.local_name().into_inner(), &tag)?,
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }
}

fn key(name: &str) -> String {
    name.to_ascii_lowercase().replace('\\', "/")
}

/// The first attribute with each of these names, whatever its prefix.
pub(super) fn attributes<'t, const N: usize>(
    tag: &'t BytesStart,
    names: [&str; N],
) -> Result<[Option<Cow<'t, str>>; N], ReadError> {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(damaged)?;
        let name = attribute.key.local_name().into_inner();
        if let Some(index) = names.iter().position(|&wanted| wanted == name)
            && values[index].is_none()
        {
            values[index] = Some(attribute.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?);
        }
    }
    Ok(values)
}

/// The positive number in an attribute, if it is there.
pub(super) fn count(value: Option<Cow<str>>) -> Result<Option<usize>, ReadError> {
    let parse = |text: Cow<str>| match text.trim().parse::<u32>() {
        Ok(count @ 1..) => Ok(count as usize),
        _ => Err(damaged(format!("{} is no count of rows or columns", quoted(&text)))),
    };
    value.map(parse).transpose()
}

pub(super) fn is_true(value: &Option<Cow<str>>) -> bool {
    value.as_deref().is_some_and(|text| text == "1" || text.eq_ignore_ascii_case("true"))
}
