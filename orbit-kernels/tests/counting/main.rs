//! Tests of the counts, through the public API.

mod against_oracle;
mod expected_tables;
mod graphs;
mod oracle;
