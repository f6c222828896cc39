//! What a file may ask for. `docs/formats.md` states the same numbers.

/// Bytes of one file, after decompression.
pub const FILE_BYTES: u64 = 4 << 30;
/// Bytes of one line: a graph6 line of 56,000 nodes, or a GraphML file without line breaks.
pub const LINE_BYTES: usize = 256 << 20;
/// Cells in one row of a table.
pub const COLUMNS: usize = 1 << 17;
/// Depth of GML lists and of XML elements.
pub const NESTING: usize = 256;
/// Nodes of one graph.
pub const NODES: u64 = 200_000_000;
