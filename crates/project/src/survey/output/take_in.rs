//! Saves the translations that only the app's compiled files have, before those are rewritten.

use crate::compiling::TakeIn;
use crate::extraction::Extraction;
use crate::progress::OnProgress;
use crate::settings::Settings;
use crate::survey::proposal::Proposal;
use crate::wording::counted;

const DESCRIPTION: &str = "import the translations that only the app's compiled files have";

/// Has the existing outputs of every domain imported before the first sync.
pub fn take_in_later(proposal: &mut Proposal) {
    if proposal.preparations.iter().any(|known| known.description == DESCRIPTION) {
        return;
    }
    proposal.prepare(DESCRIPTION, |project, guard, diagnostics| {
        let (mut translations, mut catalogs, mut differing) = (0, 0, 0);
        for domain in project.domains() {
            let mut extraction =
                Extraction::new(&Settings::with_domain(Some(project), Some(domain)))?;
            extraction.read_all(&OnProgress::default());
            let template = &extraction.template(None)?.template;
            for taken in (TakeIn { project, domain, template, only: None, guard }).run()? {
                translations += taken.count;
                catalogs += usize::from(taken.count > 0);
                differing += taken.differing;
                diagnostics.report(taken.warnings);
            }
        }
        let imported = (translations > 0).then(|| {
            let (translations, catalogs) =
                (counted(translations, "translation"), counted(catalogs, "catalog"));
            format!("Imported {translations} from the app's compiled files into {catalogs}.")
        });
        let replaced = (differing > 0).then(|| {
            let texts = counted(differing, "text");
            format!("The catalogs word {texts} otherwise than the compiled files, and prevail.")
        });
        Ok(imported.into_iter().chain(replaced).reduce(|first, second| first + "\n" + &second))
    });
}
