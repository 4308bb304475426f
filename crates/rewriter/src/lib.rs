//! Puts translations into JavaScript source and wraps unmarked text, for potkit.
