//! Makes the extractor for the sources of one domain.

use potkit_extractor::Extractor;

use crate::error::Result;
use crate::settings::Settings;

impl Settings<'_> {
    /// The extractor that the `[extract]` table describes.
    pub(crate) fn extractor(&self) -> Result<Extractor> {
        let settings = crate::lingui::with_version(&self.extract, self.root());
        Ok(Extractor::with_settings(self.extract_options()?, settings)
            .following(self.modules.clone()))
    }

    /// The same, but it warns of the messages that the `dialects` of `potkit.toml` hide. A list
    /// that a caller has put in its place is meant for this one run.
    pub(crate) fn reporting_extractor(&self) -> Result<Extractor> {
        let listed = &self.extract.dialects;
        let written = self.domain.map(|domain| &domain.extract.dialects);
        if listed.is_empty() || written != Some(listed) {
            return self.extractor();
        }
        let mut unrestricted = self.clone();
        unrestricted.extract.dialects.clear();
        Ok(self.extractor()?.reporting_unlisted(unrestricted.extract_options()?))
    }
}
