//! Compressed streams. Each decoder reads joined streams to the end, as parallel compressors write them.

use std::io::{self, Read};

use flate2::bufread::GzDecoder;

use super::budget::Budget;
use super::document::Document;
use super::signatures::Compression;
use crate::model::ReadError;

pub fn decompress(
    document: Document,
    compression: Compression,
    budget: &mut Budget,
) -> Result<Document, ReadError> {
    let Document { mut origin, bytes } = document;
    let packed = bytes.as_slice();
    let decoder: Box<dyn Read> = match compression {
        Compression::Gzip => Box::new(Joined::new(packed, GzDecoder::new, |done| done.get_ref())),
        #[cfg(feature = "compression")]
        Compression::Bzip2 => {
            Box::new(Joined::new(packed, bzip2::bufread::BzDecoder::new, |done| done.get_ref()))
        }
        #[cfg(feature = "compression")]
        Compression::Xz => {
            let kibibytes = (crate::model::limits::WINDOW_BYTES >> 10) as u32;
            Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, kibibytes))
        }
        #[cfg(feature = "compression")]
        Compression::Zstandard => Box::new(zstandard::Frames::new(packed)),
        #[cfg(not(feature = "compression"))]
        other => {
            return Err(origin.error(format!(
                "this is compressed with {}; unpack it first, or build with the feature io-compression",
                other.name()
            )));
        }
    };
    let bytes = budget.read(&origin, decoder, |error| match error.kind() {
        io::ErrorKind::OutOfMemory => origin.error(format!(
            "the {} data needs more memory than the limit allows; unpack it first",
            compression.name()
        )),
        _ => origin.damaged(compression.name(), error),
    })?;
    origin.wrappings.push(compression.name());
    Ok(Document { origin, bytes })
}

/// One stream after another, up to the zeros with which tapes and some archivers fill the last block.
struct Joined<'b, D> {
    decoder: D,
    open: fn(&'b [u8]) -> D,
    rest: fn(&D) -> &'b [u8],
}

impl<'b, D> Joined<'b, D> {
    fn new(packed: &'b [u8], open: fn(&'b [u8]) -> D, rest: fn(&D) -> &'b [u8]) -> Self {
        Self { decoder: open(packed), open, rest }
    }
}

impl<D: Read> Read for Joined<'_, D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.decoder.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let rest = (self.rest)(&self.decoder);
            let Some(next) = rest.iter().position(|&byte| byte != 0) else { return Ok(0) };
            self.decoder = (self.open)(&rest[next..]);
        }
    }
}

#[cfg(feature = "compression")]
pub mod zstandard {
    use std::io::{self, Read};

    use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
    use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

    use crate::model::limits;

    /// Every frame in turn, with its checksum checked. The crate's own reader does neither.
    pub struct Frames<'b> {
        rest: &'b [u8],
        decoder: FrameDecoder,
        is_in_frame: bool,
    }

    impl<'b> Frames<'b> {
        pub fn new(packed: &'b [u8]) -> Self {
            let mut decoder = FrameDecoder::new();
            decoder.set_max_window_size(limits::WINDOW_BYTES);
            Self { rest: packed, decoder, is_in_frame: false }
        }

        fn open_frame(&mut self) -> io::Result<()> {
            match self.decoder.reset(&mut self.rest) {
                Ok(()) => self.is_in_frame = true,
                Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                    length,
                    ..
                })) => self.rest = self.rest.get(length as usize..).ok_or(io::ErrorKind::UnexpectedEof)?,
                Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                    return Err(io::ErrorKind::OutOfMemory.into());
                }
                Err(error) => return Err(io::Error::other(error)),
            }
            Ok(())
        }

        fn close_frame(&mut self) -> io::Result<()> {
            self.is_in_frame = false;
            match self.decoder.get_checksum_from_data() {
                Some(stated) if Some(stated) != self.decoder.get_calculated_checksum() => {
                    Err(io::Error::other("wrong checksum"))
                }
                _ => Ok(()),
            }
        }
    }

    impl Read for Frames<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            loop {
                if !self.is_in_frame {
                    if self.rest.is_empty() {
                        return Ok(0);
                    }
                    self.open_frame()?;
                } else if self.decoder.can_collect() > 0 {
                    return self.decoder.read(buffer);
                } else if self.decoder.is_finished() {
                    self.close_frame()?;
                } else {
                    let one_block = BlockDecodingStrategy::UptoBlocks(1);
                    self.decoder.decode_blocks(&mut self.rest, one_block).map_err(io::Error::other)?;
                }
            }
        }
    }
}
