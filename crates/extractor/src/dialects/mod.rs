//! The ways in which libraries mark text. Each is one module, and one row in `table.rs`.

pub mod angular_gettext;
pub mod calls;
pub mod components;
mod constant;
mod dialect;
pub mod formatjs;
pub mod i18next;
pub mod lingui;
mod names;
pub mod options_object;
mod placeholder;
pub mod react_intl_auto;
mod react_intl_universal;
mod table;
pub mod tags;
pub mod ttag;
mod vue_gettext;
pub mod yesplan;

pub(crate) use dialect::{Dialect, Found, Registered, Setup, SourceFile, is_module, non_literal};
pub use placeholder::{InvalidPlaceholder, Placeholder};
pub use table::{DialectName, Inlining, Settings};
