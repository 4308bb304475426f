//! Whether a domain uses the dialect, and how.

use potkit_extractor::dialects::DialectName;
use potkit_extractor::dialects::i18next::Options;

use crate::config::extract::ExtractConfig;

impl ExtractConfig {
    /// The options of the dialect `i18next`, if it is on.
    pub(crate) fn i18next(&self) -> Option<Options> {
        let if_named = || self.dialects.contains(&DialectName::I18next).then(Options::default);
        self.settings.i18next.clone().or_else(if_named)
    }
}
