//! `orbits man`.

use anyhow::Result;
use clap::CommandFactory;

use super::Cli;
use crate::failure;
use crate::output::Output;

/// Print the man page of the command, or of a subcommand
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits man count | man -l -
  orbits man -o ~/.local/share/man/man1/orbits.1")]
pub struct Args {
    /// The subcommand
    subcommand: Option<String>,

    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let mut command = Cli::command().disable_help_subcommand(true);
        command.build();
        let page = match &self.subcommand {
            Some(name) => command
                .find_subcommand(name)
                .ok_or_else(|| failure::usage(format!("there is no subcommand `{name}`")))?,
            None => &command,
        };
        self.output.write(|out| clap_mangen::Man::new(page.clone()).render(out))
    }
}
