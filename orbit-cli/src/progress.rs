//! A progress bar with the time remaining, on a terminal only.

use std::io::{IsTerminal, stderr};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

use crate::messages;

const STEPS: u64 = 1 << 20;
const BEFORE_SHOWING: Duration = Duration::from_millis(500);

/// Drawn on standard error if that is a terminal, and wiped when dropped.
pub struct Progress {
    /// None if nobody would see it. Making and moving one shows in a count of a few milliseconds.
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn new(activity: &str) -> Self {
        if messages::is_quiet() || !stderr().is_terminal() {
            return Self { bar: None };
        }
        let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}%, {eta} left")
            .expect("the template is valid");
        let bar = ProgressBar::new(STEPS).with_style(style).with_prefix(activity.to_owned());
        Self { bar: Some(bar.with_finish(ProgressFinish::AndClear)) }
    }

    /// For a step that cannot tell how far it is. It shows the time that has passed, from half a second on.
    pub fn waiting(activity: &'static str) -> Self {
        let progress = Self::new(activity);
        if let Some(bar) = &progress.bar {
            let time = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
                if state.elapsed() >= BEFORE_SHOWING {
                    _ = write!(out, "{activity}, {:.1} s", state.elapsed().as_secs_f64());
                }
            };
            bar.set_style(
                ProgressStyle::with_template("{time}").expect("the template is valid").with_key("time", time),
            );
            bar.enable_steady_tick(BEFORE_SHOWING / 5);
        }
        progress
    }

    pub fn rename(&self, activity: String) {
        if let Some(bar) = &self.bar {
            bar.set_prefix(activity);
        }
    }

    /// Wipes the bar for good, as before something else is printed.
    pub fn finish(&self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }

    /// Shows that this share of the work, from 0 to 1, is done. Any thread may call it.
    pub fn set(&self, share: f64) {
        if let Some(bar) = &self.bar {
            bar.set_position((share * STEPS as f64) as u64);
        }
    }
}
