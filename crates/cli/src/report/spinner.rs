//! Progress on a terminal, for runs that are long enough to need it.

use std::io::IsTerminal;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// Most runs are over before this, and show nothing.
const PATIENCE: Duration = Duration::from_millis(250);

pub struct Spinner {
    /// Absent if nothing is to be shown.
    started: Option<Instant>,
    bar: OnceLock<ProgressBar>,
}

impl Spinner {
    pub fn new(quiet: bool) -> Self {
        let shown = !quiet && std::io::stderr().is_terminal();
        Self { started: shown.then(Instant::now), bar: OnceLock::new() }
    }

    /// Says, from any thread, how far `task` has got.
    pub fn show(&self, task: &'static str, done: usize, total: usize) {
        if self.started.is_none_or(|started| started.elapsed() < PATIENCE) {
            return;
        }
        let bar = self.bar.get_or_init(|| {
            let style = ProgressStyle::with_template("{msg} [{bar:30}] {pos}/{len}");
            ProgressBar::new(0)
                .with_style(style.expect("the template is valid").progress_chars("=> "))
        });
        bar.set_length(total as u64);
        bar.set_position(done as u64);
        bar.set_message(task);
    }

    pub fn clear(&self) {
        self.bar.get().inspect(|bar| bar.finish_and_clear());
    }
}
