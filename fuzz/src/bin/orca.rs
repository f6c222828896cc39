//! The parser of ORCA's format, lenient and strict.
#![no_main]

use orbit_formats::{InputFormat, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let lenient = Reader::new().format(InputFormat::Orca);
    orbit_fuzz::read(&lenient, bytes);
    if let Ok((strict, _)) = Reader::strict_orca().read("input", bytes) {
        let mut seen = std::collections::HashSet::new();
        assert!(strict.edges.iter().all(|&(a, b)| a != b && seen.insert((a.min(b), a.max(b)))));
        assert_eq!(strict.edges, lenient.read("input", bytes).unwrap().0.edges);
    }
});
