//! XML as a run of openings, closings and pieces of text.

use std::borrow::Cow;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::model::{Remark, excerpt, limits};

pub enum Item<'t> {
    Open(Tag<'t>),
    Close,
    Text(Piece<'t>),
}

pub struct Items<'t> {
    text: &'t str,
    reader: quick_xml::Reader<&'t [u8]>,
    depth: usize,
}

impl<'t> Items<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { text, reader, depth: 0 }
    }

    /// The next item, or `None` at the end of a whole document.
    pub fn next(&mut self) -> Result<Option<Item<'t>>, Remark> {
        loop {
            let place = self.text_from(self.reader.buffer_position());
            let event = self.reader.read_event();
            match event.map_err(|error| broken(self.text_from(self.reader.error_position()), error))? {
                Event::Start(_) if self.depth == limits::NESTING => {
                    let cause = format!("elements are nested deeper than the limit of {}", limits::NESTING);
                    return Err(Remark::at(place, cause));
                }
                Event::Start(start) => {
                    self.depth += 1;
                    return Ok(Some(Item::Open(Tag { place, start })));
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    return Ok(Some(Item::Close));
                }
                event @ (Event::Text(_) | Event::CData(_) | Event::GeneralRef(_)) => {
                    return Ok(Some(Item::Text(Piece { place, event })));
                }
                Event::Eof if self.depth > 0 => {
                    return Err(Remark::general("the XML ends inside an element; the file may be cut short"));
                }
                Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    fn text_from(&self, offset: u64) -> &'t str {
        self.text.get(offset as usize..).unwrap_or(self.text)
    }
}

pub struct Tag<'t> {
    place: &'t str,
    start: BytesStart<'t>,
}

impl<'t> Tag<'t> {
    /// The text from this element on.
    pub fn place(&self) -> &'t str {
        self.place
    }

    /// The name without its namespace.
    pub fn name(&self) -> &str {
        str::from_utf8(self.start.local_name().into_inner()).unwrap_or_default()
    }

    pub fn attribute(&self, key: &str) -> Result<Option<String>, Remark> {
        let found = self.start.try_get_attribute(key).map_err(|error| broken(self.place, error))?;
        found.map(|found| resolve(&String::from_utf8_lossy(&found.value), self.place)).transpose()
    }

    /// The name and the value of each attribute.
    pub fn attributes(&self) -> Result<Vec<(String, String)>, Remark> {
        let mut all = Vec::new();
        for found in self.start.attributes() {
            let found = found.map_err(|error| broken(self.place, error))?;
            let name = String::from_utf8_lossy(found.key.as_ref()).into_owned();
            all.push((name, resolve(&String::from_utf8_lossy(&found.value), self.place)?));
        }
        Ok(all)
    }

    pub fn required(&self, key: &str) -> Result<String, Remark> {
        self.attribute(key)?.ok_or_else(|| self.fault(format!("this element has no `{key}`")))
    }

    pub fn fault(&self, cause: impl Into<String>) -> Remark {
        Remark::at(self.place, cause)
    }
}

pub struct Piece<'t> {
    place: &'t str,
    event: Event<'t>,
}

impl Piece<'_> {
    pub fn text(&self) -> Result<String, Remark> {
        let raw = String::from_utf8_lossy(&self.event);
        match self.event {
            Event::GeneralRef(_) => resolve(&format!("&{raw};"), self.place),
            _ => Ok(raw.into_owned()),
        }
    }
}

/// Entities that a document defines for itself are refused, so none can expand or fetch anything.
fn resolve(escaped: &str, place: &str) -> Result<String, Remark> {
    let unknown =
        |_| Remark::at(place, format!("{} holds an unknown entity or a bare `&`", excerpt(escaped)));
    unescape(escaped).map(Cow::into_owned).map_err(unknown)
}

/// The XML reader's complaint, which may quote any amount of the file.
fn broken(place: &str, error: impl ToString) -> Remark {
    let words = error.to_string().replace(char::is_control, " ");
    Remark::at(place, format!("broken XML: {}", words.chars().take(200).collect::<String>()))
}
