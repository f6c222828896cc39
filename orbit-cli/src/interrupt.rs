//! Ctrl-C and other signals: the process removes its half-written file, and then dies by the signal.
//!
//! A shell goes on with a loop after a command that exits, whatever its code, and stops after one that Ctrl-C killed.

#[cfg_attr(unix, path = "interrupt/unix.rs")]
#[cfg_attr(not(unix), path = "interrupt/console.rs")]
mod platform;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use platform::{CTRL_C, Signal};

/// `timeout` sends its signal twice, to the process and to its group. That is not a second Ctrl-C.
const SAME_CTRL_C: Duration = Duration::from_millis(250);

type Draft = MutexGuard<'static, Option<PathBuf>>;

static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);
static DEFERRED: AtomicBool = AtomicBool::new(false);
static RAISED: AtomicBool = AtomicBool::new(false);

pub fn watch() -> Result<()> {
    platform::watch(on_signal).context("cannot watch for signals")
}

/// The file or the folder that a signal removes. While the guard lives, signals wait.
pub fn draft() -> Draft {
    let draft = lock_draft();
    // Ctrl-C also cuts a piped input short. Its result must not be published before the watcher has woken.
    match platform::received() {
        Some(signal) if !is_deferred(signal) => end(draft, signal),
        _ => draft,
    }
}

/// From now on the first Ctrl-C only raises this flag, so that a subcommand can write what it has so far.
pub fn defer() -> &'static AtomicBool {
    DEFERRED.store(true, Ordering::SeqCst);
    &RAISED
}

/// Dies by a signal that was deferred, or that came just as the work ended.
pub fn end_if_signalled() {
    if let Some(signal) = platform::received() {
        end(lock_draft(), signal);
    }
}

/// For a process that ends at once. The thread that calls this may be the one that holds the guard.
#[cfg(target_os = "linux")]
pub fn remove_draft_if_free() {
    if let Ok(Some(path)) = DRAFT.try_lock().as_deref() {
        remove(path);
    }
}

fn on_signal(signal: Signal) {
    static FIRST_CTRL_C: OnceLock<Instant> = OnceLock::new();
    if is_deferred(signal) && FIRST_CTRL_C.get_or_init(Instant::now).elapsed() < SAME_CTRL_C {
        RAISED.store(true, Ordering::SeqCst);
    } else {
        end(lock_draft(), signal);
    }
}

fn remove(draft: &Path) {
    let _ = std::fs::remove_file(draft).or_else(|_| std::fs::remove_dir_all(draft));
}

fn is_deferred(signal: Signal) -> bool {
    signal == CTRL_C && DEFERRED.load(Ordering::SeqCst)
}

fn lock_draft() -> Draft {
    DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Holds the guard to the end, so that no draft is made or published meanwhile.
fn end(draft: Draft, signal: Signal) -> ! {
    if let Some(path) = &*draft {
        remove(path);
    }
    platform::die_by(signal)
}
