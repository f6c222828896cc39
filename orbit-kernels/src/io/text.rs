//! From bytes to text: gzip, the encoding and the line ends.

use std::io::{self, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use super::error::{ReadError, Remark, excerpt, line_after};
use super::limits;

/// A decoded file in which every line, the last one too, ends with `\n`.
pub struct Text {
    pub file: String,
    pub content: String,
    /// What was guessed on the way.
    pub notes: Vec<String>,
}

impl Text {
    pub fn load(file: &str, source: impl Read, encoding: Option<&str>) -> Result<Self, ReadError> {
        let mut text = Self { file: file.to_owned(), content: String::new(), notes: Vec::new() };
        let bytes = unpack(file, source)?;
        text.content = with_plain_line_ends(text.decode(bytes, encoding)?);
        if let Some(zero) = memchr::memchr(0, text.content.as_bytes()) {
            let cause = "a zero byte, so this is not text; if it is, name its encoding with --encoding";
            return Err(text.locate(Remark::at(&text.content[zero..], cause)));
        }
        Ok(text)
    }

    pub fn locate(&self, remark: Remark) -> ReadError {
        remark.locate(&self.file, &self.content)
    }

    fn decode(&mut self, bytes: Vec<u8>, label: Option<&str>) -> Result<String, ReadError> {
        let named = label.map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                let cause = format!(
                    "{} is not an encoding; --encoding takes names such as utf-8, utf-16le, windows-1252, \
                     macintosh and shift_jis",
                    excerpt(label)
                );
                ReadError::content(&self.file, None, cause)
            })
        });
        let named = named.transpose()?;
        if let Some((encoding, mark)) = Encoding::for_bom(&bytes) {
            return self.decode_as(encoding, &bytes[mark..]);
        }
        if let Some(encoding) = named.or_else(|| unmarked_utf16(&bytes)) {
            return self.decode_as(encoding, &bytes);
        }
        let error = match String::from_utf8(bytes) {
            Ok(text) => return Ok(text),
            Err(error) => error,
        };
        let bytes = error.as_bytes();
        if let Some(encoding) = declared_in_xml(bytes) {
            return self.decode_as(encoding, bytes);
        }
        let line = Some(line_after(&bytes[..error.utf8_error().valid_up_to()]));
        if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
            // A guess could read one name in two spellings as two nodes.
            let cause =
                "this is not UTF-8, though other parts of the file are; name the encoding with --encoding";
            return Err(ReadError::content(&self.file, line, cause));
        }
        let guess = "not UTF-8, so read as windows-1252 (overrule with --encoding)";
        self.notes.push(ReadError::content(&self.file, line, guess).to_string());
        self.decode_as(WINDOWS_1252, bytes)
    }

    fn decode_as(&self, encoding: &'static Encoding, bytes: &[u8]) -> Result<String, ReadError> {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let mut text = String::new();
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        text.try_reserve(room.unwrap_or(usize::MAX))
            .map_err(|error| ReadError::system(&self.file, error.into()))?;
        match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
            DecoderResult::InputEmpty => Ok(text),
            _ => {
                let cause =
                    format!("this is not valid {}; name the encoding with --encoding", encoding.name());
                Err(ReadError::content(&self.file, Some(line_after(text.as_bytes())), cause))
            }
        }
    }
}

/// The bytes of the file, decompressed if they are gzip.
fn unpack(file: &str, mut source: impl Read) -> Result<Vec<u8>, ReadError> {
    let mut start = Vec::new();
    source.by_ref().take(8).read_to_end(&mut start).map_err(|error| ReadError::system(file, error))?;
    let whole = start.as_slice().chain(source);
    let bytes = if start.starts_with(b"\x1f\x8b") {
        let broken = |error| {
            ReadError::content(file, None, format!("the gzip data is cut short or damaged ({error})"))
        };
        read_within_limits(file, MultiGzDecoder::new(whole), broken)?
    } else {
        read_within_limits(file, whole, |error| ReadError::system(file, error))?
    };
    let foreign = match bytes[..] {
        [b'P', b'K', 3, 4, ..] => "a zip archive or a workbook; unpack it, or save the sheet as CSV",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "a workbook; save the sheet as CSV",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "compressed with bzip2; unpack it first",
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "compressed with xz; unpack it first",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "compressed with zstd; unpack it first",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32; save it as UTF-8",
        _ => return Ok(bytes),
    };
    Err(ReadError::content(file, None, format!("this is {foreign}")))
}

/// Checks the limits piece by piece, so that an endless source is refused too.
fn read_within_limits(
    file: &str,
    mut source: impl Read,
    failed: impl Fn(io::Error) -> ReadError,
) -> Result<Vec<u8>, ReadError> {
    const PIECE: u64 = 1 << 20;
    let line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let (mut bytes, mut line_start) = (Vec::new(), 0);
    loop {
        let known = bytes.len();
        if source.by_ref().take(PIECE).read_to_end(&mut bytes).map_err(&failed)? == 0 {
            return Ok(bytes);
        }
        let piece = &bytes[known..];
        let first_end = memchr::memchr2(b'\n', b'\r', piece);
        if known + first_end.unwrap_or(piece.len()) - line_start > limits::LINE_BYTES {
            let cause = format!("the line is longer than the limit of {} MiB", limits::LINE_BYTES >> 20);
            return Err(ReadError::content(file, Some(line_after(&bytes[..line_start])), cause));
        }
        if let Some(last_end) = first_end.and_then(|_| piece.iter().rposition(line_end)) {
            line_start = known + last_end + 1;
        }
        if bytes.len() as u64 > limits::FILE_BYTES {
            let cause = format!("the text is larger than the limit of {} GiB", limits::FILE_BYTES >> 30);
            return Err(ReadError::content(file, None, cause));
        }
    }
}

/// Digits, delimiters and line ends leave a zero in every other byte of UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first| bytes.iter().take(4096).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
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
        text = text.replace('\u{feff}', "");
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.ends_with('\n') {
        text.push('\n');
    }
    text
}
