//! What the command says on standard error.

use std::fmt::Display;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

pub fn is_quiet() -> bool {
    QUIET.load(Ordering::Relaxed)
}

/// A line that `--quiet` hides.
pub fn note(text: impl Display) {
    if !is_quiet() {
        always(format_args!("note: {text}"));
    }
}

/// A line that even `--quiet` shows. Unlike `eprintln!`, this does not panic on a closed pipe.
pub fn always(text: impl Display) {
    let _ = writeln!(std::io::stderr(), "{text}");
}
