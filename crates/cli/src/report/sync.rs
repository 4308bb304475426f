//! What a sync did, in the few lines that end it.

use potkit_project::files;
use potkit_project::syncing::{LocaleSummary, SyncSummary, TemplateSummary};
use potkit_project::wording::counted;

use super::escape::for_terminal;
use super::progress::progress_table;

/// A line for each template, a row for each locale, and `verdict`.
pub fn render(summary: &SyncSummary, names_domains: bool, verdict: &str) -> String {
    let templates: Vec<_> = summary.templates.iter().map(template_line).collect();
    let rows = summary.locales.iter().map(|LocaleSummary { domain, locale, progress, .. }| {
        (if names_domains { format!("{domain}/{locale}") } else { locale.clone() }, *progress)
    });
    let table = (!summary.locales.is_empty()).then(|| progress_table(rows));
    let blocks = [templates.join("\n"), table.unwrap_or_default(), verdict.to_owned()];
    blocks.into_iter().filter(|block| !block.is_empty()).collect::<Vec<_>>().join("\n\n")
}

fn template_line(TemplateSummary { path, messages, files, .. }: &TemplateSummary) -> String {
    let (messages, sources) = (counted(*messages, "message"), counted(*files, "file"));
    format!("{}: {messages} from {sources}", for_terminal(&files::display(path)))
}

/// The changed files by name if they are few, or else their number.
pub fn changed_files(SyncSummary { changed, .. }: &SyncSummary) -> String {
    const NAMED_FILES: usize = 3;
    if changed.len() > NAMED_FILES || changed.is_empty() {
        return counted(changed.len(), "file");
    }
    let names: Vec<_> = changed.iter().map(|path| files::display(path)).collect();
    for_terminal(&names.join(", ")).into_owned()
}
