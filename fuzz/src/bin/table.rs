//! Decoding, the detection of formats, and delimited text: edge lists, adjacency matrices and SIF.
#![no_main]

use orbit_formats::{InputFormat, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The first byte picks the options, and `0` picks none.
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let reader = Reader::new();
    let reader = match choice % 16 {
        1 => reader.format(InputFormat::EdgeList),
        2 => reader.format(InputFormat::Adjacency),
        3 => reader.format(InputFormat::Sif),
        4 => reader.header(true),
        5 => reader.header(false),
        6 => reader.columns(3, 1),
        7 => reader.columns("to", 1),
        8 => reader.delimiter(char::from(choice / 2)),
        9 => reader.encoding("shift_jis").skip_lines(1),
        10 => reader.format(InputFormat::Adjacency).header(choice > 127),
        _ => reader,
    };
    orbit_fuzz::read(&reader, bytes);
});
