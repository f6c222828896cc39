//! The parser of graph6 and sparse6.
#![no_main]

use orbit_formats::{InputFormat, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| orbit_fuzz::read(
    &Reader::new().format(InputFormat::Graph6),
    bytes
));
