//! `orbits atlas`.

use anyhow::Result;
use orbit_kernels::io::draw;

use crate::exit;
use crate::output::Output;

/// Draw every graphlet as SVG, with its orbits coloured and numbered
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits atlas -o graphlets.svg
  orbits atlas -k 4 --edges -o edge-orbits.svg")]
pub struct Args {
    /// Draw graphlets of up to K nodes
    #[arg(short = 'k', value_name = "K", default_value_t = 5)]
    size: usize,

    /// Show edge orbits in place of node orbits
    #[arg(long)]
    edges: bool,

    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let is_other_picture = |extension: &&str| {
            ["png", "pdf", "jpg", "jpeg", "eps"].iter().any(|other| other.eq_ignore_ascii_case(extension))
        };
        if let Some(extension) = self.output.extension().filter(is_other_picture) {
            return Err(exit::usage(format!(
                "the atlas is SVG, not {extension}; name a file that ends in .svg"
            )));
        }
        self.output.check()?;
        let svg = if self.edges { draw::edge_atlas(self.size)? } else { draw::atlas(self.size)? };
        self.output.write(|out| out.write_all(svg.as_bytes()))
    }
}
