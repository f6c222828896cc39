//! Which parser reads which format.

use super::table::{Layout, Options, list, matrix, two_mode};
use super::{
    dimacs, gexf, gml, graph6, graphml, leda, matrix_market, metis, neighbours, orca, pajek, sif, tve,
};
use crate::io::model::{InputFormat, Parsed, Remark};
use crate::io::scan::Table;

/// Every graph in a text of this format, which is at least one.
pub fn graphs(
    format: InputFormat,
    text: &str,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Parsed>, Remark> {
    let table = || Table::open(text, options.delimiter);
    let parsed = match format {
        InputFormat::EdgeList => {
            let table = table()?;
            list::read(&table, &Layout::find(&table, options, notes)?, options, notes)?.parsed
        }
        InputFormat::Adjacency => matrix::read(&table()?, options.header, notes)?,
        InputFormat::TwoMode => two_mode::read(&table()?, options.header, notes)?,
        InputFormat::Neighbours => neighbours::read(text, options, notes)?,
        InputFormat::Orca => orca::read(text, notes)?,
        InputFormat::MatrixMarket => matrix_market::read(text)?,
        InputFormat::Metis => metis::read(text, 1)?,
        InputFormat::Dimacs => dimacs::read(text)?,
        InputFormat::Leda => leda::read(text, notes)?,
        InputFormat::Gml => gml::read(text, &options.labels, notes)?,
        InputFormat::GraphMl => graphml::read(text, &options.labels, notes)?,
        InputFormat::Gexf => gexf::read(text, &options.labels, notes)?,
        InputFormat::Pajek => pajek::read(text, notes)?,
        InputFormat::Sif => sif::read(text, options.header, notes)?,
        #[cfg(feature = "io-json")]
        InputFormat::NodeLink => super::node_link::read(text, notes)?,
        #[cfg(not(feature = "io-json"))]
        InputFormat::NodeLink => {
            return Err(Remark::general(
                "this is JSON; export it as GraphML, or build with the feature io-json",
            ));
        }
        InputFormat::Graph6 => return graph6::read(text),
        InputFormat::Tve => return tve::read(text, &options.labels),
    };
    Ok(vec![parsed])
}
