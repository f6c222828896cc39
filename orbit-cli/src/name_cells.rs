//! The names of nodes as cells of a table, for lists that name each node many times.

use orbit_kernels::io::{Names, OutputFormat};

pub struct NameCells<'a> {
    names: &'a Names,
    format: OutputFormat,
    /// The cell of each node that has been met, with a separator after it.
    cells: Vec<u8>,
    /// By node: where that lies. It is empty until then.
    spans: Vec<(usize, usize)>,
}

impl<'a> NameCells<'a> {
    pub fn new(names: &'a Names, format: OutputFormat) -> Self {
        Self { names, format, cells: Vec::new(), spans: vec![(0, 0); names.len()] }
    }

    pub fn separator(&self) -> &'static str {
        if self.format == OutputFormat::Csv { "," } else { "\t" }
    }

    /// With the separator after it.
    #[inline]
    pub fn of(&mut self, node: u32) -> &[u8] {
        if self.spans[node as usize].1 == 0 {
            let (start, name) = (self.cells.len(), self.names.get(node).unwrap_or_default());
            self.cells
                .extend(self.format.cell(&name).unwrap_or_default().bytes().chain(self.separator().bytes()));
            self.spans[node as usize] = (start, self.cells.len());
        }
        let (start, end) = self.spans[node as usize];
        &self.cells[start..end]
    }
}
