//! The ways in which libraries mark text. Each is one module, and one entry in [`DialectName`].

pub mod calls;
mod dialect;
pub mod ttag;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Options;
pub(crate) use dialect::{Dialect, Found, Registered, SourceFile, is_module, non_literal};

/// A way of marking text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DialectName {
    /// ttag and c-3po: `t`, `jt`, `gettext`, `ngettext` and `c`.
    Ttag,
    /// Calls of gettext's functions, and of any other keyword.
    Calls,
}

impl DialectName {
    /// Every dialect, in the order in which they get to claim a call.
    pub const ALL: &[Self] = &[
        Self::Ttag,
        // Last, since it matches by name alone.
        Self::Calls,
    ];

    /// The name in `--dialect` and in the configuration.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Ttag => "ttag",
            Self::Calls => "calls",
        }
    }

    fn build(self, options: &Options) -> Box<dyn Dialect> {
        match self {
            Self::Ttag => Box::new(ttag::Ttag::new(options.ttag.clone())),
            Self::Calls => Box::new(calls::CallsDialect::new(options)),
        }
    }
}
