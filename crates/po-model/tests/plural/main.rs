//! Plural rules, locales and placeholder scanners through the public API.

mod locales;
mod placeholders;
mod properties;
mod rules;
