//! Ctrl-C: the process ends at once, and leaves no half-written file.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result};

use crate::{exit, messages};

static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);
static DEFERRED: AtomicBool = AtomicBool::new(false);
static RAISED: AtomicBool = AtomicBool::new(false);

pub fn watch() -> Result<()> {
    let on_interrupt = || {
        if DEFERRED.load(Ordering::SeqCst) && !RAISED.swap(true, Ordering::SeqCst) {
            return;
        }
        // Held to the end, so that no draft is made or published meanwhile.
        let mut draft = draft();
        if let Some(path) = draft.take() {
            let _ = std::fs::remove_file(path);
        }
        if io::stderr().is_terminal() {
            messages::always("");
        }
        std::process::exit(exit::INTERRUPTED.into());
    };
    ctrlc::set_handler(on_interrupt).context("cannot watch for Ctrl-C")
}

/// The file that Ctrl-C removes. While the guard lives, Ctrl-C waits.
pub fn draft() -> MutexGuard<'static, Option<PathBuf>> {
    DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on the first Ctrl-C only raises this flag, so that a subcommand can write what it has so far.
pub fn defer() -> &'static AtomicBool {
    DEFERRED.store(true, Ordering::SeqCst);
    &RAISED
}
