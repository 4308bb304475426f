//! A potkit project on disk: `potkit.toml`, and the operations on the files that it describes.
//!
//! Each operation takes options and returns a [`Report`]. Nothing here prints, exits or changes
//! the working directory. Relative paths mean what they mean to [`std::fs`], and come back in the
//! same form. As an input, the path `-` is standard input; as an output, it is [`Report::output`].
//!
//! ```
//! use potkit_project::{Project, SyncOptions};
//!
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("potkit.toml"), "locales = ['de']")?;
//! std::fs::write(folder.path().join("app.js"), "alert(_('Door'));")?;
//!
//! let report = Project::open(folder.path())?.sync(&SyncOptions::default())?;
//! assert_eq!(report.summary.locales[0].progress.missing, 1);
//! assert!(folder.path().join("locales/de.po").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod bundling;
pub mod checking;
pub mod compiling;
pub mod config;
pub mod diffing;
pub mod exporting;
pub mod extraction;
pub mod files;
pub mod importing;
pub mod init;
mod lingui;
pub mod locales;
pub mod mentions;
pub mod merge_driver;
pub mod merging;
pub mod rewriting;
pub mod syncing;
pub mod wording;

mod diagnostic;
mod error;
mod git;
mod i18next;
mod modules;
mod progress;
mod project;
mod report;
mod runtimes;
mod scanning;
mod settings;
mod sources;
mod survey;
mod threads;

pub use diagnostic::{Located, Place};
pub use error::{Error, Result};
pub use progress::{OnProgress, Task};
pub use project::Project;
pub use report::{Diagnostics, Report};
pub use settings::Settings;
pub use syncing::SyncOptions;
pub use threads::start_thread_pool;
