//! Finds where texts stand in files, without knowing the language of those files.

mod files;
mod spelling;
mod texts;

pub(crate) use files::read_lossy;
pub use files::{can_use_messages, in_unread_files, is_page};
pub use texts::{Mention, Texts};
