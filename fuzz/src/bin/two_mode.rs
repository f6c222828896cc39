//! The parser of two-mode matrices.
#![no_main]

use orbit_formats::{InputFormat, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader = Reader::new().format(InputFormat::TwoMode);
    orbit_fuzz::read(&reader, bytes);
    orbit_fuzz::read(&reader.header(bytes.len().is_multiple_of(2)), bytes);
});
