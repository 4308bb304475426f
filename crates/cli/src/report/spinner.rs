//! Progress on a terminal, for runs that are long enough to need it.

use std::io::IsTerminal;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use potkit_project::OnProgress;

/// Most runs are over before this, and show nothing.
const PATIENCE: Duration = Duration::from_millis(250);

/// There is one terminal, and so one bar.
static BAR: OnceLock<ProgressBar> = OnceLock::new();

/// Draws the bar until [`clear_progress`].
pub fn show_progress(quiet: bool) -> OnProgress {
    if quiet || !std::io::stderr().is_terminal() {
        return OnProgress::default();
    }
    let started = Instant::now();
    OnProgress::new(move |task, done, total| {
        if started.elapsed() < PATIENCE {
            return;
        }
        let bar = BAR.get_or_init(|| {
            let style = ProgressStyle::with_template("{msg} [{bar:30}] {pos}/{len}");
            ProgressBar::new(0)
                .with_style(style.expect("the template is valid").progress_chars("=> "))
        });
        if !bar.is_finished() {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
            bar.set_message(task.to_string());
        }
    })
}

/// Removes the bar for good, so that text can follow.
pub fn clear_progress() {
    BAR.get().inspect(|bar| bar.finish_and_clear());
}
