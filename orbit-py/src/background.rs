//! Runs work off the interpreter's thread, which lets go of the GIL and watches for Ctrl-C.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::Failure;

const BETWEEN_CHECKS: Duration = Duration::from_millis(30);

/// The result of `work`. On a signal, this raises the flag and returns at once, so `work` owns its data.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&AtomicBool) -> Result<T, Failure> + Send + 'static,
) -> Result<T, Failure> {
    run_in_parts(py, move |cancel, _| work(cancel), |(): ()| Ok(()), &mut || Ok(()))
}

enum Message<P, T> {
    Part(P),
    End(std::thread::Result<Result<T, Failure>>),
}

/// The same, while `take` gets on this thread each part that `work` sends. Sending waits for room, and breaks once
/// nobody listens. `tick` is called there too, many times a second.
pub fn run_in_parts<P: Send + 'static, T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&AtomicBool, &dyn Fn(P) -> ControlFlow<()>) -> Result<T, Failure> + Send + 'static,
    mut take: impl FnMut(P) -> Result<(), Failure>,
    tick: &mut dyn FnMut() -> Result<(), Failure>,
) -> Result<T, Failure> {
    let cancel = Arc::new(AtomicBool::new(false));
    let (flag, (sender, mut receiver)) = (Arc::clone(&cancel), mpsc::sync_channel(1));
    pool()?.spawn(move || {
        let send =
            |part| sender.send(Message::Part(part)).map_or(ControlFlow::Break(()), ControlFlow::Continue);
        // After a signal nobody listens, and the result is dropped.
        drop(sender.send(Message::End(catch_unwind(AssertUnwindSafe(|| work(&flag, &send))))));
    });
    loop {
        let receiver = &mut receiver;
        let taken = match py.detach(move || receiver.recv_timeout(BETWEEN_CHECKS)) {
            Ok(Message::End(outcome)) => return outcome.unwrap_or_else(|panic| resume_unwind(panic)),
            Ok(Message::Part(part)) => take(part),
            Err(_) => Ok(()),
        };
        taken
            .and_then(|()| tick())
            .and_then(|()| Ok(py.check_signals()?))
            .inspect_err(|_| cancel.store(true, Ordering::Relaxed))?;
    }
}

/// A forked process, such as a data loader's, has its parent's pool but none of its threads, and needs its own.
fn pool() -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if let Some((_, pool)) = known.filter(|&(owner, _)| owner == process) {
        return Ok(pool);
    }
    orbit_memory::spare_address_space();
    let pool = ThreadPoolBuilder::new().build().map_err(|error| {
        let message = format!("cannot start threads: {error}");
        if orbit_memory::is_capped() {
            PyMemoryError::new_err(message)
        } else {
            PyRuntimeError::new_err(message)
        }
    })?;
    Ok(known.insert((process, Box::leak(Box::new(pool)))).1)
}
