//! Conversions to and from the `polib` crate.
