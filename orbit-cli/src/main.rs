//! The `orbits` command.

mod commands;
mod counting;
mod exit;
mod input;
mod interrupt;
mod labels;
mod matrix;
mod messages;
mod output;
mod progress;

fn main() -> std::process::ExitCode {
    let code = exit::code(commands::Cli::from_invocation().run());
    interrupt::end_if_signalled();
    code
}
