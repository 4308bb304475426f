//! Looks at a project that has no `potkit.toml`, and proposes one.

mod aside;
mod babel;
mod catalogs;
mod corpus;
mod dialects;
mod domains;
mod evidence;
mod families;
mod folders;
mod generic;
mod i18next;
mod ids;
mod inventory;
mod keywords;
mod known;
mod layout;
mod learning;
mod leftovers;
mod libraries;
mod lingui;
mod output;
mod ownership;
mod packages;
mod phrases;
mod proposal;
mod propose;
mod record;
mod scope;
mod text_domain;
mod toml_text;
mod xgettext;

pub use leftovers::{Leftovers, Whereabouts};
pub use proposal::{Choice, Preparation, Proposal};
pub use propose::survey;
