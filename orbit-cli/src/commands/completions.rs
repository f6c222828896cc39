//! `orbits completions`.

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::output::Output;

/// Print a script that completes this command in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits completions bash > ~/.local/share/bash-completion/completions/orbits
  orbits completions fish > ~/.config/fish/completions/orbits.fish")]
pub struct Args {
    /// The shell
    shell: Shell,
}

impl Args {
    pub fn run(self) -> Result<()> {
        // The generator panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "orbits", &mut script);
        Output::standard().write(|out| out.write_all(&script))
    }
}
