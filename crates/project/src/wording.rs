//! Phrases that diagnostics and summaries share.

/// `1 error`, `2 errors`: for nouns that take an `s`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
