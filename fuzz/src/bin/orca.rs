//! The parser of ORCA's format, lenient and strict.
#![no_main]

use orbit_kernels::io::{InputFormat, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let lenient = Reader::new().format(InputFormat::Orca);
    orbit_fuzz::read(&lenient, bytes);
    if let Ok(strict) = Reader::strict_orca().read("input", bytes) {
        assert_eq!(strict.graph.dropped(), Default::default());
        assert_eq!(strict.graph.edges(), lenient.read("input", bytes).unwrap().graph.edges());
    }
});
