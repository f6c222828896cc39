//! A crate of a strict user, whose patterns the tests check.
#![deny(unsafe_code, warnings, clippy::pedantic)]

/// A line for each pattern of the sample: its name, and its edges.
pub const LIST: &str = include_str!(concat!(env!("OUT_DIR"), "/patterns.txt"));

/// Half of the sample.
pub mod induced {
    include!(concat!(env!("OUT_DIR"), "/induced.rs"));
}

/// The other half.
pub mod gross {
    include!(concat!(env!("OUT_DIR"), "/gross.rs"));
}

/// Some orbits of seven nodes.
pub mod seven {
    include!(concat!(env!("OUT_DIR"), "/seven.rs"));
}

/// A pattern whose plan calls the primitive of this name.
pub mod as_higher {
    include!(concat!(env!("OUT_DIR"), "/as_higher.rs"));
}

/// A pattern whose plan calls the primitive of this name.
pub mod far_or_blank {
    include!(concat!(env!("OUT_DIR"), "/far_or_blank.rs"));
}
