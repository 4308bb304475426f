//! What a sync did, in the few lines that end it.

use potkit_project::files;
use potkit_project::syncing::{CatalogState, LocaleSummary, SyncSummary, TemplateSummary};
use potkit_project::wording::counted;

use super::escape::for_terminal;
use super::progress::{progress_cells, progress_rows};

/// More rows than this would push the account off the screen.
const MAX_ROWS: usize = 12;

/// A line for each template, a row for each locale, the account, and `verdict`.
pub fn render(summary: &SyncSummary, names_domains: bool, verdict: &str) -> String {
    let templates: Vec<_> = summary.templates.iter().map(template_line).collect();
    let account = (!summary.templates.is_empty()).then(|| account(summary));
    let ending =
        Vec::from_iter(account.into_iter().chain(kept(summary)).chain([verdict.to_owned()]));
    let blocks =
        [templates.join("\n"), locale_table(&summary.locales, names_domains), ending.join("\n")];
    Vec::from_iter(blocks.into_iter().filter(|block| !block.is_empty())).join("\n\n")
}

fn template_line(
    TemplateSummary { path, messages, files, is_complete, .. }: &TemplateSummary,
) -> String {
    let (messages, sources) = (counted(*messages, "message"), counted(*files, "file"));
    let note = if *is_complete { "" } else { " (incomplete)" };
    format!("{}: {messages} from {sources}{note}", for_terminal(&files::display(path)))
}

/// Of many locales, those that have failed get a row, and then those that lose translations.
fn locale_table(locales: &[LocaleSummary], names_domains: bool) -> String {
    let mut shown: Vec<_> = locales.iter().collect();
    let mut others = Vec::new();
    if shown.len() > MAX_ROWS {
        shown.sort_by_key(|it| (it.state != CatalogState::Failed, std::cmp::Reverse(it.stopped)));
        let failed = shown.iter().filter(|it| it.state == CatalogState::Failed).count();
        let losing = shown.iter().filter(|it| it.stopped > 0).count();
        others = shown.split_off((failed + losing).min(MAX_ROWS - 1).max(failed));
    }
    let row = |LocaleSummary { domain, locale, progress, state, .. }: &LocaleSummary| {
        let name = if names_domains { format!("{domain}/{locale}") } else { locale.clone() };
        progress_cells(&name, (*state != CatalogState::Failed).then_some(*progress))
    };
    let mut rows: Vec<_> = shown.iter().copied().map(row).collect();
    if !others.is_empty() {
        let mut total = Default::default();
        others.iter().for_each(|other| total += other.progress);
        let name = if rows.is_empty() {
            format!("all {}", others.len())
        } else {
            format!("{} more", others.len())
        };
        rows.push(progress_cells(&name, Some(total)));
    }
    if rows.is_empty() { String::new() } else { progress_rows(rows) }
}

/// What the sync means for the messages, and for the app's users.
pub fn account(SyncSummary { templates, locales, .. }: &SyncSummary) -> String {
    let messages =
        |count: fn(&TemplateSummary) -> usize| templates.iter().map(count).sum::<usize>();
    let translations =
        |count: fn(&LocaleSummary) -> usize| locales.iter().map(count).sum::<usize>();
    format!(
        "Messages: {} added, {} reworded, {} retired. Translations: {} start shipping, {} stop.",
        messages(|it| it.changes.added),
        messages(|it| it.changes.reworded),
        messages(|it| it.changes.retired),
        translations(|it| it.started),
        translations(|it| it.stopped),
    )
}

fn kept(summary: &SyncSummary) -> Option<String> {
    let most = summary.locales.iter().map(|it| it.kept).max().filter(|&most| most > 0)?;
    let about = if summary.locales.iter().all(|it| it.kept == most) { "" } else { "up to " };
    Some(format!(
        "Kept in use, though not found in the sources: {about}{} a catalog.",
        counted(most, "message")
    ))
}

/// The last line of a run that has `failed`, which must not read like success.
pub fn failure(summary: &SyncSummary, has_written: bool) -> String {
    match has_written && !summary.changed.is_empty() {
        true => format!(
            "Failed: see the errors above. Only {} could be written.",
            changed_files(summary)
        ),
        false => "Failed: see the errors above.".to_owned(),
    }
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
