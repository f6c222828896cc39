//! The table of labels, and the attribute that holds them in a graph's own file.
#![no_main]

use orbit_formats::{Names, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for names in [Names::numbered(3), ["a", "b c", "node"].into_iter().collect()] {
        match Reader::new().read_labels("input", bytes, &names) {
            Ok(found) => {
                assert!(found.labels.len() == 3 && found.labels.iter().all(|label| !label.is_empty()))
            }
            Err(error) => assert!(error.to_string().starts_with("input"), "{error}"),
        }
    }
    orbit_fuzz::read(&Reader::new().label_attribute("label"), bytes);
});
