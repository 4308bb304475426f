//! Learns from a project's catalogs how its sources are to be read.
//!
//! Where the texts that the extraction misses turn up suggests keys. Each suggestion is tried, and
//! kept only if the extraction then comes closer to the catalogs.

mod arguments;
mod calls;
mod comments;
mod lesson;
mod markup;
mod references;
mod spelling;
mod study;
mod tags;

pub use study::{Gain, Study};

use crate::error::Result;

/// Changes the proposal of `study` until it reproduces what it can of the catalogs.
pub fn learn(study: &mut Study<'_>, catalog_pattern: &str) -> Result<()> {
    if study.known.entries.is_empty() {
        return Ok(());
    }
    spelling::assume_numbering(study)?;
    let mut has_learnt = false;
    for lessons in [tags::lessons, calls::lessons, calls::in_pages, markup::lessons] {
        has_learnt |= lesson::learn(study, lessons(study));
    }
    if has_learnt {
        study.read_all()?;
    }
    spelling::learn(study);
    comments::learn(study);
    references::learn(study, catalog_pattern);
    Ok(())
}
