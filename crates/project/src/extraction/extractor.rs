//! Makes the extractor for the sources of one domain.

use potkit_extractor::Extractor;

use crate::error::Result;
use crate::settings::Settings;

impl Settings<'_> {
    /// The extractor that the `[extract]` table describes.
    pub(crate) fn extractor(&self) -> Result<Extractor> {
        let settings = crate::lingui::with_version(&self.extract, self.root());
        Ok(Extractor::with_settings(self.extract_options()?, settings))
    }
}
