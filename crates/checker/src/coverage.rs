//! Whether a catalog has the messages of its template, and enough translations.

use potkit_po_model::{Catalog, Diagnostic, Key, Status};
use rustc_hash::FxHashSet;

use crate::progress::statuses;
use crate::{Options, Progress, Rule, Thresholds};

/// How many messages are named when a diagnostic concerns many.
const NAMED: usize = 3;

pub(crate) fn check(catalog: &Catalog, options: &Options<'_>, found: &mut Vec<Diagnostic>) {
    found.extend(options.template.and_then(|template| stale(catalog, template, options.is_shared)));
    if options.thresholds != Thresholds::default() {
        check_thresholds(catalog, options, found);
    }
}

fn stale(catalog: &Catalog, template: &Catalog, is_shared: bool) -> Option<Diagnostic> {
    let (mut lacking, mut unused) = (only_in(template, catalog), only_in(catalog, template));
    if is_shared {
        // What is in both lists differs in its plural, which other code may need as it is.
        let others: FxHashSet<_> = unused.drain(..).collect();
        lacking.retain(|key| !others.contains(key));
    }
    let lists = [("lacks", &lacking), ("still has", &unused)];
    let lists = lists.iter().filter(|(_, keys)| !keys.is_empty());
    let lists: Vec<_> = lists.map(|(verb, keys)| format!("{verb} {}", named(keys))).collect();
    (!lists.is_empty()).then(|| {
        let description =
            format!("the catalog is behind its template: it {}", lists.join(", and "));
        Rule::StaleCatalog.diagnostic(description).with_help("run `potkit sync`, or `potkit merge`")
    })
}

/// The messages of `these` that `those` does not have, or has with another plural.
fn only_in<'a>(these: &'a Catalog, those: &Catalog) -> Vec<Key<'a>> {
    let known: FxHashSet<_> = those.messages().map(|e| (e.key(), e.plural.as_deref())).collect();
    let unknown = these.messages().filter(|e| !known.contains(&(e.key(), e.plural.as_deref())));
    unknown.map(|entry| entry.key()).collect()
}

fn check_thresholds(catalog: &Catalog, options: &Options<'_>, found: &mut Vec<Diagnostic>) {
    let Thresholds { min_translated, max_missing, max_fuzzy } = options.thresholds;
    let statuses = statuses(catalog, options.template, &options.shipping(catalog));
    let mut progress = Progress::default();
    statuses.iter().for_each(|&(_, status)| progress.add(status, 1));
    let keys = |is_wanted: &dyn Fn(Status) -> bool| -> Vec<Key<'_>> {
        statuses.iter().filter(|(_, status)| is_wanted(*status)).map(|(e, _)| e.key()).collect()
    };

    let (translated, total) = (progress.translated, progress.total());
    // Without the small allowance, rounding errors would make 33.3% of 1,000 need 334 entries.
    let needed = |percent: f64| (percent * total as f64 / 100.0 - 1e-9).ceil() as usize;
    if let Some(least) = min_translated.filter(|&least| translated < needed(least)) {
        let percent = progress.percent();
        let description =
            format!("{percent}% is translated ({translated} of {total}), but {least}% is required");
        let to_do = named(&keys(&|status| status != Status::Translated));
        let help = format!("translate at least {} of {to_do}", needed(least) - translated);
        found.push(Rule::TooFewTranslated.diagnostic(description).with_help(help));
    }
    let limits = [
        (Rule::TooManyMissing, max_missing, Status::Missing, "missing", "translate"),
        (Rule::TooManyFuzzy, max_fuzzy, Status::Fuzzy, "fuzzy", "review"),
    ];
    for (rule, most, status, state, verb) in limits {
        let keys = keys(&|other| other == status);
        if let Some(most) = most.filter(|&most| keys.len() > most) {
            let description =
                format!("{state} translations: {}, but the limit is {most}", keys.len());
            found.push(rule.diagnostic(description).with_help(format!("{verb} {}", named(&keys))));
        }
    }
}

fn named(keys: &[Key<'_>]) -> String {
    let names = keys.iter().take(NAMED).map(Key::to_string).collect::<Vec<_>>().join(", ");
    match keys.len().saturating_sub(NAMED) {
        0 => names,
        more => format!("{names} and {more} more"),
    }
}
