//! Holds reading to the limits piece by piece, so that an endless source is refused too.

use std::io::{self, Read};

use orbit_memory::Shortage;

use super::document::Origin;
use crate::model::{ReadError, limits, line_after};

const PIECE: usize = 1 << 20;

/// The bytes that one file may still unpack to, over all its layers and members.
pub struct Budget {
    allowed: u64,
    spent: u64,
}

impl Budget {
    /// For bytes that are read as they are.
    pub fn unpacked() -> Self {
        Self { allowed: limits::FILE_BYTES, spent: 0 }
    }

    pub fn for_packed(bytes: usize) -> Self {
        let allowed = (bytes as u64).saturating_mul(limits::EXPANSION).max(limits::ALWAYS_UNPACKED_BYTES);
        Self { allowed: allowed.min(limits::FILE_BYTES), spent: 0 }
    }

    #[cfg(feature = "xlsx")]
    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn spend(&mut self, bytes: usize, origin: &Origin) -> Result<(), ReadError> {
        self.spent += bytes as u64;
        if self.spent <= self.allowed {
            return Ok(());
        }
        Err(origin.error(if self.allowed == limits::FILE_BYTES {
            format!("the text is larger than the limit of {} GiB", limits::FILE_BYTES >> 30)
        } else {
            format!(
                "this unpacks to more than the limit of {} MiB for a file of its size; \
                 if it is meant to, unpack it first",
                self.allowed >> 20
            )
        }))
    }

    /// Everything in `source`. `failed` words its errors.
    pub fn read(
        &mut self,
        origin: &Origin,
        mut source: impl Read,
        failed: impl Fn(io::Error) -> ReadError,
    ) -> Result<Vec<u8>, ReadError> {
        let (mut bytes, mut line_start) = (Vec::new(), 0);
        loop {
            let known = bytes.len();
            if known >= PIECE {
                make_room(&mut bytes, PIECE, origin)?;
            }
            let length = source.by_ref().take(PIECE as u64).read_to_end(&mut bytes).map_err(&failed)?;
            if length == 0 {
                return Ok(bytes);
            }
            let piece = &bytes[known..];
            let first_end = memchr::memchr2(b'\n', b'\r', piece);
            if known + first_end.unwrap_or(length) - line_start > limits::LINE_BYTES {
                let cause = format!("the line is longer than the limit of {} MiB", limits::LINE_BYTES >> 20);
                return Err(ReadError::content(&origin.file, Some(line_after(&bytes[..line_start])), cause));
            }
            if let Some(last_end) = memchr::memrchr2(b'\n', b'\r', piece) {
                line_start = known + last_end + 1;
            }
            self.spend(length, origin)?;
        }
    }
}

/// Grows a buffer, or says that the memory has run out where a plain `reserve` would abort.
pub fn make_room(bytes: &mut Vec<u8>, more: usize, origin: &Origin) -> Result<(), ReadError> {
    if bytes.capacity() - bytes.len() >= more {
        return Ok(());
    }
    let more = more.max(bytes.len() / 2);
    let needed = bytes.len() as u128 + more as u128;
    let refused = |_| Shortage { needed, limit: None };
    let reserved = orbit_memory::ensure(needed).and_then(|()| bytes.try_reserve_exact(more).map_err(refused));
    orbit_memory::prefer_huge_pages(bytes);
    reserved.map_err(|shortage| origin.short_of(shortage))
}
