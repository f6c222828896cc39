//! Progress and cancellation.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::Error;
use crate::base::parallel::lock;

pub(crate) type Progress<'a> = &'a (dyn Fn(f64) + Sync);

/// The caller's hooks, and how much of the work is done.
pub(crate) struct Monitor<'a> {
    progress: Option<Progress<'a>>,
    cancel: &'a AtomicBool,
    /// Work that was skipped stays skipped, so the count stays cancelled even if the caller lowers the flag again.
    stopped: AtomicBool,
    /// The same for the count that this one is a part of.
    whole_stopped: Option<&'a AtomicBool>,
    /// The monitor that hears of this one's progress, and this one's share of its work.
    whole: Option<(&'a Monitor<'a>, f64)>,
    done: Mutex<f64>,
}

impl<'a> Monitor<'a> {
    pub(crate) fn new(progress: Option<Progress<'a>>, cancel: Option<&'a AtomicBool>) -> Self {
        static NEVER: AtomicBool = AtomicBool::new(false);
        Self {
            progress,
            cancel: cancel.unwrap_or(&NEVER),
            stopped: AtomicBool::new(false),
            whole_stopped: None,
            whole: None,
            done: Mutex::new(0.0),
        }
    }

    /// A monitor for a part of the work, which reports nothing itself, and stops with the whole.
    pub(crate) fn silent(&self) -> Monitor<'_> {
        Monitor { whole_stopped: Some(self.latch()), ..Monitor::new(None, Some(self.cancel)) }
    }

    /// The same for a part whose progress is some share of the whole's.
    pub(crate) fn part(&self, share: f64) -> Monitor<'_> {
        Monitor { whole: self.is_heard().then_some((self, share)), ..self.silent() }
    }

    fn is_heard(&self) -> bool {
        self.progress.is_some() || self.whole.is_some()
    }

    #[inline]
    fn latch(&self) -> &AtomicBool {
        self.whole_stopped.unwrap_or(&self.stopped)
    }

    /// Reports that another share of the whole is done. The lock keeps the reports in order.
    pub(crate) fn advance(&self, share: f64) {
        self.report(|before| before + share);
    }

    /// The same, given the share that is done in all.
    pub(crate) fn reach(&self, done: f64) {
        self.report(|before| before.max(done));
    }

    fn report(&self, after: impl Fn(f64) -> f64) {
        if !self.is_heard() {
            return;
        }
        let mut done = lock(&self.done);
        let before = *done;
        *done = after(before).min(1.0);
        if let Some(progress) = self.progress {
            progress(*done);
        }
        if let Some((whole, weight)) = self.whole {
            whole.advance(weight * (*done - before));
        }
    }

    /// Once this is true, it stays so.
    #[inline]
    pub(crate) fn is_cancelled(&self) -> bool {
        if self.cancel.load(Ordering::Relaxed) {
            self.latch().store(true, Ordering::Relaxed);
        }
        self.latch().load(Ordering::Relaxed)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
    }
}
