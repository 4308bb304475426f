//! Makes the extractor for the sources of one domain.

use potkit_extractor::Extractor;

use crate::error::Result;
use crate::settings::Settings;

impl Settings<'_> {
    /// The extractor that the `[extract]` table describes.
    pub(crate) fn extractor(&self) -> Result<Extractor> {
        Ok(Extractor::with_settings(self.extract_options()?, self.extract.settings.clone()))
    }
}
