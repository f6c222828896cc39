//! A progress bar with the time remaining, on a terminal only.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::messages;

const STEPS: u64 = 1 << 20;

/// Drawn on standard error if that is a terminal, and wiped when dropped.
pub struct Progress {
    bar: ProgressBar,
    /// A count of a few milliseconds reports so often that moving a bar which nobody sees would show in its time.
    is_shown: bool,
}

impl Progress {
    pub fn new(activity: &str) -> Self {
        let bar = if messages::is_quiet() { ProgressBar::hidden() } else { ProgressBar::new(STEPS) };
        let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}%, {eta} left")
            .expect("the template is valid");
        let bar =
            bar.with_style(style).with_prefix(activity.to_owned()).with_finish(ProgressFinish::AndClear);
        Self { is_shown: !bar.is_hidden(), bar }
    }

    pub fn rename(&self, activity: String) {
        self.bar.set_prefix(activity);
    }

    /// Wipes the bar for good, as before something else is printed.
    pub fn finish(&self) {
        if self.is_shown {
            self.bar.finish_and_clear();
        }
    }

    /// Shows that this share of the work, from 0 to 1, is done. Any thread may call it.
    pub fn set(&self, share: f64) {
        if self.is_shown {
            self.bar.set_position((share * STEPS as f64) as u64);
        }
    }
}
