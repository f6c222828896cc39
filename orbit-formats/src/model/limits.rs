//! What a file may ask for. `docs/formats.md` states the same numbers.

use super::error::Remark;

/// Bytes of one file, after decompression.
pub const FILE_BYTES: u64 = 4 << 30;
/// How many times its own size a packed file may unpack to. Gzip cannot reach this; other methods go far
/// beyond.
pub const EXPANSION: u64 = 1100;
/// Bytes that a packed file may unpack to, however small it is.
pub const ALWAYS_UNPACKED_BYTES: u64 = 64 << 20;
/// Compressions and archives, one inside the other.
pub const WRAPPINGS: usize = 4;
/// Bytes of history that an xz or Zstandard stream may ask its decoder to keep.
#[cfg(feature = "compression")]
pub const WINDOW_BYTES: u64 = 256 << 20;
/// Bytes of one line: a graph6 line of 56,000 nodes, or a GraphML file without line breaks.
pub const LINE_BYTES: usize = 256 << 20;
/// Cells in one row of a table.
pub const COLUMNS: usize = 1 << 17;
/// Depth of GML lists and of XML elements.
pub const NESTING: usize = 256;
/// Nodes of one graph.
pub const NODES: u64 = 200_000_000;
/// Nodes of a collection taken as one graph, where even a node that a short line merely claims costs a name.
pub const UNION_NODES: usize = 20_000_000;

/// About what a name takes, from its first appearance to its place in the result.
pub const BYTES_OF_A_NAME: u128 = 160;
/// About what each graph of a collection takes, however small it is.
pub const BYTES_OF_A_GRAPH: u128 = 512;

/// Fails if the process cannot take `each` bytes more for every line of the text.
pub fn memory(text: &str, each: u128) -> Result<(), Remark> {
    // A line that holds anything has two bytes, so the lines seldom need counting.
    if orbit_memory::ensure(each * text.len() as u128 / 2).is_ok() {
        return Ok(());
    }
    let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count();
    Ok(orbit_memory::ensure(each * lines as u128)?)
}
