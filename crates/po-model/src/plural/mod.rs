//! Plural rules and the locales that use them.
