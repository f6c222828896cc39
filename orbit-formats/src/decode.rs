//! The second stage: from bytes to text with plain line ends.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::model::{ReadError, Remark, excerpt, line_after};
use crate::unpack::{Document, Kind, Origin};

/// How many bytes at the start show whether a file is text.
const SAMPLE: usize = 4096;

/// A decoded file in which every line, the last one too, ends with `\n`.
pub struct Text {
    pub origin: Origin,
    pub encoding: &'static Encoding,
    pub content: String,
}

impl Text {
    pub fn of(document: Document, encoding: Option<&str>) -> Result<Self, ReadError> {
        let Document { origin, bytes } = document;
        let encoding = encoding.filter(|_| origin.kind == Kind::Text);
        let mut text = Self { origin, encoding: UTF_8, content: String::new() };
        let content = text.decode(bytes, encoding)?;
        text.content = with_plain_line_ends(content);
        if let Some(zero) = memchr::memchr(0, text.content.as_bytes()) {
            return Err(text.binary(&text.content.as_bytes()[..zero]));
        }
        Ok(text)
    }

    pub fn locate(&self, remark: Remark) -> ReadError {
        remark.locate(&self.origin.file, &self.content)
    }

    /// Runs a parser on the content.
    pub fn parse<'t, T>(&'t self, parser: impl FnOnce(&'t str) -> Result<T, Remark>) -> Result<T, ReadError> {
        parser(&self.content).map_err(|error| self.locate(error))
    }

    /// The error for binary data that comes after `before`.
    fn binary(&self, before: &[u8]) -> ReadError {
        let cause =
            "this is binary data of no known kind, not text; export the graph as an edge list or GraphML";
        ReadError::content(&self.origin.file, Some(line_after(before)), cause)
    }

    fn decode(&mut self, bytes: Vec<u8>, label: Option<&str>) -> Result<String, ReadError> {
        let named = label.map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                let cause = format!(
                    "{} is not an encoding; --encoding takes names such as utf-8, utf-16le, windows-1252, \
                     macintosh and shift_jis",
                    excerpt(label)
                );
                ReadError::content(&self.origin.file, None, cause)
            })
        });
        let named = named.transpose()?;
        if let Some((encoding, mark)) = Encoding::for_bom(&bytes) {
            return self.decode_as(encoding, &bytes[mark..]);
        }
        let utf16 = named.or_else(|| unmarked_utf16(&bytes));
        if let Some(encoding) = utf16.filter(|&encoding| encoding == UTF_16LE || encoding == UTF_16BE) {
            return match self.decode_as(encoding, &bytes) {
                // An array of small numbers has its zeros in the same places.
                Ok(text) if named.is_some() || first_binary(text.as_bytes()).is_none() => Ok(text),
                Err(error) if named.is_some() => Err(error),
                _ => Err(self.binary(&[])),
            };
        }
        if let Some(encoding) = named {
            return self.decode_as(encoding, &bytes).map_err(|error| match first_binary(&bytes) {
                Some(place) => self.binary(&bytes[..place]),
                None => error,
            });
        }
        let error = match String::from_utf8(bytes) {
            Ok(text) => return Ok(text),
            Err(error) => error,
        };
        let bytes = error.as_bytes();
        if let Some(place) = first_binary(bytes) {
            return Err(self.binary(&bytes[..place]));
        }
        if let Some(encoding) = declared_in_xml(bytes) {
            return self.decode_as(encoding, bytes);
        }
        let line = Some(line_after(&bytes[..error.utf8_error().valid_up_to()]));
        if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
            // A guess could read one name in two spellings as two nodes.
            let cause =
                "this is not UTF-8, though other parts of the file are; name the encoding with --encoding";
            return Err(ReadError::content(&self.origin.file, line, cause));
        }
        let guess = "not UTF-8, so read as windows-1252 (overrule with --encoding)";
        self.origin.notes.push(ReadError::content(&self.origin.file, line, guess).to_string());
        self.decode_as(WINDOWS_1252, bytes)
    }

    fn decode_as(&mut self, encoding: &'static Encoding, bytes: &[u8]) -> Result<String, ReadError> {
        self.encoding = encoding;
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let mut text = String::new();
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        text.try_reserve(room.unwrap_or(usize::MAX))
            .map_err(|_| self.origin.error("decoding this passes the limit of the memory"))?;
        match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
            DecoderResult::InputEmpty => Ok(text),
            _ => {
                let cause =
                    format!("this is not valid {}; name the encoding with --encoding", encoding.name());
                Err(ReadError::content(&self.origin.file, Some(line_after(text.as_bytes())), cause))
            }
        }
    }
}

/// The place of a zero byte, or of the first control character if they are as common as in random bytes.
fn first_binary(bytes: &[u8]) -> Option<usize> {
    let start = &bytes[..bytes.len().min(SAMPLE)];
    let is_control = |byte: &u8| *byte < b' ' && !b"\t\n\r\x0c\x1a\x1b".contains(byte);
    let are_common = 32 * start.iter().filter(|byte| is_control(byte)).count() > start.len();
    memchr::memchr(0, bytes).or_else(|| start.iter().position(is_control).filter(|_| are_common))
}

/// Digits, delimiters and line ends leave a zero in every other byte of UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first| bytes.iter().take(SAMPLE).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 1 + 4 * even => Some(UTF_16LE),
        (even, odd) if even > 1 + 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut reader = quick_xml::Reader::from_reader(bytes.trim_ascii_start());
    let quick_xml::events::Event::Decl(declaration) = reader.read_event().ok()? else { return None };
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    let encoding = Encoding::for_label_no_replacement(&declaration.encoding()?.ok()?)?.output_encoding();
    (encoding != UTF_8).then_some(encoding)
}

fn with_plain_line_ends(mut text: String) -> String {
    // DOS ends a file with Ctrl-Z, and joining files leaves byte-order marks inside.
    text.truncate(text.trim_end_matches('\x1a').len());
    if !text.is_ascii() && text.contains('\u{feff}') {
        text.retain(|c| c != '\u{feff}');
    }
    if text.contains('\r') {
        let (mut bytes, mut kept, mut start) = (text.into_bytes(), 0, 0);
        while let Some(length) = memchr::memchr(b'\r', &bytes[start..]) {
            // The line keeps its end, and loses any line feed after it.
            bytes[start + length] = b'\n';
            bytes.copy_within(start..=start + length, kept);
            (kept, start) = (kept + length + 1, start + length + 1);
            start += usize::from(bytes.get(start) == Some(&b'\n'));
        }
        bytes.drain(kept..start);
        text = String::from_utf8(bytes).expect("only line ends have changed");
    }
    if !text.ends_with('\n') {
        text.reserve_exact(1);
        text.push('\n');
    }
    text
}
