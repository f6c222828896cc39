//! Derives graphlets, orbits, equations and counting plans, and writes them as Rust.
