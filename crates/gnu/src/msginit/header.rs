//! Fills in the header of a template.

use std::process::Command;

use potkit_po_model::Catalog;
use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::language;
use potkit_po_model::plural::Locale;

use super::{Target, project_id};
use crate::call::Call;
use crate::clock;

const NO_PROJECT: &str = "PACKAGE VERSION";
const NO_TRANSLATOR: &str = "FULL NAME <EMAIL@ADDRESS>";
const NO_TEAM: &str = "LANGUAGE <LL@li.org>";

pub fn fill_in(call: &Call, catalog: &mut Catalog, target: &Target) {
    let old = catalog.header().0.to_owned();
    let (project, package) = project_and_package(&old);
    let is_generated = call.args.has("no-translator");
    let (date, translator, team) = match is_generated {
        true => {
            (field(&old, "POT-Creation-Date").map(Into::into), "Automatically generated", "none")
        }
        false => (Some(clock::header_date()), NO_TRANSLATOR, NO_TEAM),
    };
    let charset = charset(catalog, target);
    let fields = [
        ("Project-Id-Version", Some(project)),
        ("PO-Revision-Date", date),
        ("Last-Translator", Some(translator.into())),
        ("Language-Team", Some(team.into())),
        ("Language", Some(target.name.clone())),
        ("MIME-Version", Some("1.0".into())),
        ("Content-Type", Some(format!("text/plain; charset={}", charset.name()))),
        ("Content-Transfer-Encoding", Some("8bit".into())),
        ("Plural-Forms", plural_forms(call, target)),
    ];
    let known = fields.into_iter().filter_map(|(name, value)| Some((name, value?)));
    catalog.set_header(known.fold(old, |text, (name, value)| with_field(&text, name, &value)));
    catalog.encoding = catalog.encoding.converted_to(charset);

    let language = target.language();
    let language =
        language::english_name(language).map_or(format!("Language {language}"), Into::into);
    let title = format!("{language} translations for {package} package");
    let year = clock::now().year().to_string();
    let mut words =
        vec![("SOME DESCRIPTIVE TITLE", &*title), ("PACKAGE", &package), ("YEAR", &year)];
    words.extend(is_generated.then_some(("FIRST AUTHOR <EMAIL@ADDRESS>", translator)));
    for header in catalog.entries.iter_mut().filter(|entry| entry.is_header()).take(1) {
        header.set_fuzzy(false);
        for comment in &mut header.translator_comments {
            *comment = substitute(comment, &words).into();
        }
    }
}

/// The project's name with its version, and without.
fn project_and_package(header: &str) -> (String, String) {
    let declared = field(header, "Project-Id-Version").filter(|&value| value != NO_PROJECT);
    let project = declared.map(str::to_owned).or_else(project_id::guess);
    let project = project.unwrap_or_else(|| NO_PROJECT.to_owned());
    let package =
        project.rsplit_once(' ').map_or(&*project, |(name, _)| name.trim_end_matches(' '));
    (project.clone(), package.to_owned())
}

/// GNU's spelling of the rule where GNU has one, and else potkit's.
fn plural_forms(call: &Call, target: &Target) -> Option<String> {
    let names = [&target.name, target.language()];
    let gnus = names.into_iter().find_map(|name| language::plural_forms(name, call.version));
    let ours = || Some(Locale::parse(&target.locale)?.plural_rule()?.to_string());
    gnus.map(str::to_owned).or_else(ours)
}

/// UTF-8, unless the template is all ASCII and does not say UTF-8: then the locale's own charset.
fn charset(template: &Catalog, target: &Target) -> Charset {
    let says_utf8 =
        template.header().charset().and_then(Charset::from_name) == Some(Charset::UTF_8);
    if says_utf8 || !template.source().is_ascii() {
        return Charset::UTF_8;
    }
    // This answers with ASCII for a locale that is not installed, as the C library tells GNU.
    let answer = Command::new("locale").arg("charmap").env("LC_ALL", &target.locale).output();
    let name = answer.map(|answer| answer.stdout).unwrap_or_default();
    Charset::from_name(String::from_utf8_lossy(&name).trim()).unwrap_or(Charset::UTF_8)
}

/// Where the value of a field stands. GNU minds the case of the name.
fn value_range(header: &str, name: &str) -> Option<std::ops::Range<usize>> {
    let mut end = 0;
    header.split('\n').find_map(|line| {
        end += line.len() + 1;
        let value = line.strip_prefix(name)?.strip_prefix(':')?;
        Some(end - 1 - value.strip_prefix(' ').unwrap_or(value).len()..end - 1)
    })
}

fn field<'a>(header: &'a str, name: &str) -> Option<&'a str> {
    value_range(header, name).map(|value| &header[value])
}

fn with_field(header: &str, name: &str, value: &str) -> String {
    // A line break in a value would start another field.
    let value = value.replace('\n', " ");
    match value_range(header, name) {
        Some(old) => [&header[..old.start], &value, &header[old.end..]].concat(),
        None if header.is_empty() || header.ends_with('\n') => format!("{header}{name}: {value}\n"),
        None => format!("{header}\n{name}: {value}\n"),
    }
}

/// Replaces each of `words` in one pass, so that no replacement is searched again.
fn substitute(mut text: &str, words: &[(&str, &str)]) -> String {
    let mut result = String::new();
    while let Some(next) = text.chars().next() {
        let own = &text[..next.len_utf8()];
        let found = words.iter().copied().find(|(word, _)| text.starts_with(word));
        let (word, replacement) = found.unwrap_or((own, own));
        result.push_str(replacement);
        text = &text[word.len()..];
    }
    result
}
