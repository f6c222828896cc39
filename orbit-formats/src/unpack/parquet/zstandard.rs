//! Pages that are compressed with Zstandard, for which the `parquet` crate would need a C compiler.

use std::io::Read;

use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::Result;

use crate::unpack::compression::zstandard::Frames;

/// Decompresses the pages of a reader that takes them for uncompressed.
pub struct Pages<R> {
    pub compressed: R,
    /// The bytes that the column states for all its pages.
    pub most_bytes: u64,
}

impl<R: PageReader> PageReader for Pages<R> {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let Some(mut page) = self.compressed.get_next_page()? else { return Ok(None) };
        let (buffer, plain) = match &mut page {
            Page::DataPage { buf, .. } | Page::DictionaryPage { buf, .. } => (buf, 0),
            Page::DataPageV2 { is_compressed: false, .. } => return Ok(Some(page)),
            Page::DataPageV2 { buf, def_levels_byte_len, rep_levels_byte_len, .. } => {
                (buf, *def_levels_byte_len as usize + *rep_levels_byte_len as usize)
            }
        };
        let (levels, packed) = buffer.split_at(plain.min(buffer.len()));
        let mut bytes = levels.to_vec();
        Frames::new(packed).take(self.most_bytes).read_to_end(&mut bytes)?;
        *buffer = bytes.into();
        Ok(Some(page))
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.compressed.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.compressed.skip_next_page()
    }
}

impl<R: PageReader> Iterator for Pages<R> {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}
