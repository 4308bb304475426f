//! The steps of a survey, in order.

use std::path::Path;

use super::generic;
use super::inventory::Inventory;
use super::proposal::Proposal;
use crate::error::Result;

/// Proposes the whole configuration of a project that it recognises.
type LibrarySurvey = fn(&Inventory<'_>) -> Result<Option<Proposal>>;

/// The libraries that have a configuration of their own. The first to answer decides.
const LIBRARY_SURVEYS: &[LibrarySurvey] = &[super::lingui::survey, super::i18next::survey];

/// Surveys `folder`.
pub fn survey(folder: &Path, source_locale: Option<&str>) -> Result<Proposal> {
    let inventory = Inventory::take(folder, source_locale)?;
    let recognised = LIBRARY_SURVEYS.iter().find_map(|survey| survey(&inventory).transpose());
    let mut proposal = recognised.unwrap_or_else(|| generic::survey(&inventory))?;
    if source_locale.is_some() {
        proposal.set("source-locale", source_locale);
    }
    Ok(proposal)
}
