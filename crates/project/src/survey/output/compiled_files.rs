//! The best evidence: files in the project that compiling its catalogs reproduces.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use potkit_compiler::{Format, LocaleCatalog};
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, icu, mo};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::context::{Context, Found};
use super::families::{Member, families, naming, with_slot};
use super::loaders;
use super::reproduction::{Gaps, Sample};
use crate::compiling::existing::{Document, for_locale, rows_of};
use crate::files;
use crate::wording::counted;

/// How many files of a family are compared with their catalogs.
const SAMPLES: usize = 3;

/// The JSON and scripts among `names` that hold the project's translations.
pub fn json(context: &Context<'_>, names: &[&str]) -> Option<Found> {
    let families = families(names.iter().copied(), &context.locales);
    let mut found: Vec<_> = families
        .into_par_iter()
        .filter(|(pattern, _)| !pattern.ends_with(".mo"))
        .filter_map(|(pattern, members)| {
            Some((members.len(), family(context, &pattern, members)?, pattern))
        })
        .collect();
    found.sort_by_key(|(size, found, _)| (found.tables.is_empty(), Reverse(*size)));
    let mut found = found.into_iter();
    let Some((most, mut best, best_pattern)) = found.next() else {
        return all_in_one(context, names);
    };
    for (size, other, pattern) in found.filter(|_| !context.locales.is_empty()) {
        if other.tables.is_empty() && size >= most {
            // The files that we can write may be those of an earlier build step.
            let loaded = loaders::find(context);
            let is_loaded = |pattern: &str| loaded.iter().any(|it| it.pattern == pattern);
            if is_loaded(&pattern) && !is_loaded(&best_pattern) {
                return Some(other);
            }
            best.notes.push(format!("Keep the build step by which {}.", other.evidence));
        } else if size == most {
            // An app may keep a copy for each of its builds.
            best.tables.extend(other.tables);
        }
    }
    Some(best)
}

/// The `.mo` files among `names` that are compiled from the project's catalogs.
pub fn binary(context: &Context<'_>, names: &[&str]) -> Option<Found> {
    let names =
        names.iter().copied().filter(|name| name.ends_with(".mo") && !context.locales.is_empty());
    families(names, &context.locales).into_iter().find_map(|(pattern, members)| {
        let member = *largest(context, &members).first()?;
        (!context.is_foreign(&member.name, &member.locale)).then_some(())?;
        let compiled =
            mo::read(&files::read_limited(&context.root.path(&member.name)).ok()?).ok()?;
        let catalog = context.catalog(&member.locale);
        let keys: BTreeSet<_> = catalog.messages().map(|entry| entry.key()).collect();
        let shared = compiled.messages().filter(|entry| keys.contains(&entry.key())).count();
        let evidence =
            format!("{} compiled from the catalogs", counted(members.len(), "such file"));
        let found = Found::table(table(Format::Mo, &pattern, &members), evidence);
        (2 * shared > compiled.messages().count()).then_some(found)
    })
}

fn family(context: &Context<'_>, pattern: &str, mut members: Vec<Member>) -> Option<Found> {
    let samples = largest(context, &members).into_iter().filter_map(|member| {
        let text = context.root.text(&member.name);
        let file = Document::find(&text)?.value()?;
        let catalog = catalog_or_template(context, &member.locale);
        sample(&file, &member.spelling, &catalog, false)
            .is_related()
            .then(|| (member.clone(), text, file, catalog))
            .filter(|_| !context.is_foreign(&member.name, &member.locale))
    });
    let samples: Vec<_> = samples.collect();
    let wrappers: BTreeSet<_> =
        samples.iter().map(|(member, text, ..)| wrapper(text, &member.spelling)).collect();
    let with_format = samples.iter().find_map(|(member, text, file, catalog)| {
        let sample = sample(file, &member.spelling, catalog, false);
        Some((sample.format(context.format())?, text))
    });
    let Some((format, text)) = with_format.filter(|_| wrappers.len() == 1) else {
        let evidence = format!("the project builds {pattern} itself, in a shape of its own");
        return (!samples.is_empty() && !context.locales.is_empty())
            .then(|| Found::nothing(evidence));
    };
    if context.locales.is_empty() {
        // Syntax trees cannot be read back into catalogs.
        (format != Format::FormatjsAst).then_some(())?;
        members = all_locales_at(context, pattern, members, format);
        // Files that git ignores are built from others, which have the translations.
        (!members.is_empty()).then_some(())?;
    }
    let mut table = table(format, pattern, &members);
    let slot = naming(&members).0;
    table["wrapper"] =
        wrappers.into_iter().next().flatten().map(|it| it.replace("{locale}", slot)).into();
    for (member, _, file, catalog) in &samples {
        add_options(&mut table, &sample(file, &member.spelling, catalog, false), text);
    }
    // A locale that is fully translated does not show what the others have in its place.
    let gaps = members.par_iter().filter_map(|member| {
        let file = Document::find(&context.root.text(&member.name))?.value()?;
        let catalog = catalog_or_template(context, &member.locale);
        Some(sample(&file, &member.spelling, &catalog, false).gaps(format))
    });
    table["untranslated"] = gaps.reduce(Gaps::default, Gaps::and).filler().into();
    if format == Format::Formatjs
        && members.par_iter().any(|it| has_html(&context.root.text(&it.name)))
    {
        table["ignore-tags"] = true.into();
    }
    let fuzzy = samples.iter().find(|(member, _, file, catalog)| {
        sample(file, &member.spelling, catalog, false).ships_fuzzy(format)
    });
    let (files, is_fresh) = (counted(members.len(), "such file"), context.locales.is_empty());
    let evidence = format!(
        "{files} with the translations of {}",
        if is_fresh { "the messages" } else { "the catalogs" }
    );
    Some(Found {
        existing: Some(fuzzy.map(|(member, ..)| member.name.clone())),
        locales: members.into_iter().map(|member| member.locale).filter(|_| is_fresh).collect(),
        ..Found::table(table, evidence)
    })
}

/// A file whose keys are the locales.
fn all_in_one(context: &Context<'_>, names: &[&str]) -> Option<Found> {
    let is_likely = |name: &&&str| {
        let hints = ["transl", "locale", "lang", "i18n", "l10n", "messages"];
        [".json", ".js"].iter().any(|end| name.ends_with(end))
            && hints.iter().any(|hint| name.contains(hint))
    };
    names.par_iter().filter(is_likely).find_map_first(|name| {
        let text = context.root.text(name);
        let file = Document::find(&text)?.value()?;
        let mut locales: Vec<&String> = file.as_object()?.keys().filter(|key| for_locale(&file, key).is_some()).collect();
        locales.sort_by_key(|locale| Reverse(file[locale].as_object().map(|messages| messages.len())));
        let own = |key: &str| context.locales.iter().find(|locale| Locale::is_same(locale, key));
        let key = locales.iter().find(|key| context.locales.is_empty() || own(key).is_some())?;
        let catalog = catalog_or_template(context, own(key).unwrap_or(key));
        let largest = sample(&file, key, &catalog, true);
        let format = largest.format(context.format())?;
        (!context.is_foreign(name, key)).then_some(())?;
        let members = locales.iter().filter_map(|&key| {
            let locale = if context.locales.is_empty() { key } else { own(key)? };
            Some(Member { name: (*name).to_owned(), locale: locale.clone(), spelling: key.clone() })
        });
        let members: Vec<_> = members.collect();
        let renamed = members.iter().filter(|it| it.locale != it.spelling).map(|it| (it.locale.clone(), json!(it.spelling)));
        let renamed = Some(Value::Object(renamed.collect())).filter(|names| *names != json!({}));
        let mut table = json!({
            "format": format, "output": name, "all-locales": true, "locale-names": renamed, "wrapper": wrapper(&text, "{locale}"),
        });
        add_options(&mut table, &largest, &text);
        let gaps = members.iter().map(|member| {
            let catalog = catalog_or_template(context, &member.locale);
            sample(&file, &member.spelling, &catalog, true).gaps(format)
        });
        table["untranslated"] = gaps.fold(Gaps::default(), Gaps::and).filler().into();
        table["ignore-tags"] = (format == Format::Formatjs && has_html(&text)).then_some(true).into();
        Some(Found {
            existing: Some(largest.ships_fuzzy(format).then(|| (*name).to_owned())),
            locales: members.into_iter().map(|it| it.locale).filter(|_| context.locales.is_empty()).collect(),
            ..Found::table(table, format!("it has the translations of {}", counted(locales.len(), "locale")))
        })
    })
}

fn sample<'a>(
    file: &'a Value,
    locale: &'a str,
    catalog: &'a Catalog,
    by_locale: bool,
) -> Sample<'a> {
    Sample { file, own: LocaleCatalog { locale, catalog }, by_locale }
}

fn catalog_or_template(context: &Context<'_>, locale: &str) -> Catalog {
    if context.locales.is_empty() { context.template.clone() } else { context.catalog(locale) }
}

fn largest<'m>(context: &Context<'_>, members: &'m [Member]) -> Vec<&'m Member> {
    let mut members: Vec<_> = members.iter().collect();
    members.sort_by_cached_key(|member| {
        Reverse(context.root.path(&member.name).metadata().map_or(0, |it| it.len()))
    });
    // The largest say most about the format, and one in the middle about the gaps.
    if members.len() > SAMPLES {
        let middle = members.len() / 2;
        members.swap(SAMPLES - 1, middle);
    }
    members.truncate(SAMPLES);
    members
}

/// `members` with the files for languages that potkit does not know, and without any file that
/// has another shape, as that of the source locale may.
fn all_locales_at(
    context: &Context<'_>,
    pattern: &str,
    members: Vec<Member>,
    format: Format,
) -> Vec<Member> {
    let Some((before, after)) =
        pattern.split_once("{locale}").filter(|(_, after)| !after.contains("{locale}"))
    else {
        return members;
    };
    let at_pattern = context.names.par_iter().filter_map(|name| {
        let locale =
            name.strip_prefix(before)?.strip_suffix(after).filter(|it| !it.contains(['.', '/']))?;
        let is_known = members.iter().any(|member| member.locale == locale);
        let file = Document::find(&context.root.text(name))?.value()?;
        let sample = sample(&file, locale, context.template, false);
        let has_descriptors = file
            .as_object()?
            .values()
            .any(|it| it.get("defaultMessage").or(it.get("description")).is_some());
        let fits = sample.format(Some(format)).is_some() || is_known && !has_descriptors;
        (fits && Locale::parse(locale).is_some()).then(|| Member {
            name: name.clone(),
            locale: locale.to_owned(),
            spelling: locale.to_owned(),
        })
    });
    at_pattern.collect()
}

pub fn table(format: Format, pattern: &str, members: &[Member]) -> Value {
    let (slot, names) = naming(members);
    let names = Some(names).filter(|names| !names.is_empty());
    json!({ "format": format, "output": pattern.replace("{locale}", slot), "locale-names": names, "keep-layout": true })
}

fn add_options(table: &mut Value, sample: &Sample<'_>, text: &str) {
    table["keep-layout"] = true.into();
    table["pretty"] =
        Document::find(text).and_then(|file| (!file.is_minified()).then_some(true)).into();
    if let Some(domain) = sample.text_domain() {
        table["text-domain"] = domain.into();
    }
}

/// Whether a text in the file would be left out as invalid ICU, and only for its tags.
fn has_html(text: &str) -> bool {
    let is_html = |text: &String| {
        let without_tags = icu::ParseOptions { ignore_tags: true };
        text.contains('<')
            && icu::parse(text).is_err()
            && icu::parse_with(text, without_tags).is_ok()
    };
    let file = Document::find(text).and_then(|file| file.value()).unwrap_or_default();
    rows_of(&file, "", Format::Formatjs).iter().flat_map(|row| &row.forms).any(is_html)
}

/// The script around the JSON in `text`, with slots.
fn wrapper(text: &str, spelling: &str) -> Option<String> {
    let file = Document::find(text).filter(Document::is_wrapped)?;
    let [before, after] =
        [file.before, file.after.trim_end()].map(|text| with_slot(text, spelling, "{locale}"));
    Some(format!("{before}{{json}}{after}"))
}
