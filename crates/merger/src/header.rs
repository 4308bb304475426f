//! What a catalog's header takes from the template's.

use potkit_po_model::gnu::language::english_names;
use potkit_po_model::{Entry, Header, Key, Message};

/// The key of a header, obsolete or not.
pub(crate) const KEY: Key<'static> = Key { context: None, id: "" };
pub(crate) const CREATION_DATE: &str = "POT-Creation-Date";
const BUG_ADDRESS: &str = "Report-Msgid-Bugs-To";

/// The fields that GNU msgmerge puts first, in its order and spelling.
const GNU_FIELDS: [&str; 10] = [
    "Project-Id-Version",
    BUG_ADDRESS,
    CREATION_DATE,
    "PO-Revision-Date",
    "Last-Translator",
    "Language-Team",
    "Language",
    "MIME-Version",
    "Content-Type",
    "Content-Transfer-Encoding",
];

/// Names of translation teams that stand for more than a language.
const REGIONAL_TEAMS: [(&str, &str); 8] = [
    ("de_AT", "Austrian"),
    ("en_GB", "English (British)"),
    ("es_AR", "Argentinian"),
    ("es_IC", "Spanish (Canary Islands)"),
    ("pt_BR", "Brazilian Portuguese"),
    ("zh_CN", "Chinese (simplified)"),
    ("zh_HK", "Chinese (Hong Kong)"),
    ("zh_TW", "Chinese (traditional)"),
];

/// The `old` header with the template's address for bug reports, if it gives one.
pub(crate) fn with_bug_address(old: &Entry, template: Header<'_>) -> Entry {
    let mut entry = old.clone();
    if let Some(address) = template.get(BUG_ADDRESS).filter(|address| !address.is_empty()) {
        set_field(&mut entry, BUG_ADDRESS, address);
    }
    entry
}

/// Copies the template's date, unless either header does without one.
pub(crate) fn update_date(entry: &mut Entry, template: Header<'_>) {
    if let Some(date) = template.get(CREATION_DATE)
        && Header(entry.translation()).get(CREATION_DATE).is_some()
    {
        set_field(entry, CREATION_DATE, date);
    }
}

pub(crate) fn set_field(entry: &mut Entry, name: &str, value: &str) {
    let header = Header(entry.translation());
    if header.get(name) != Some(value) {
        entry.translations = vec![header.with(name, value).into()];
    }
}

/// The header text as GNU msgmerge rebuilds it, with `locale` as its language.
pub(crate) fn rebuilt_as_gnu(old: &Message, template: &Message, locale: Option<&str>) -> String {
    let mut values = [None; GNU_FIELDS.len()];
    let mut others = String::new();
    for line in old.translation().split_terminator('\n') {
        let known = line.split_once(':').and_then(|(name, value)| {
            Some((GNU_FIELDS.iter().position(|field| field.eq_ignore_ascii_case(name))?, value))
        });
        match known {
            Some((field, value)) => values[field] = Some(value),
            None => others.extend([line, "\n"]),
        }
    }
    let [.., team, language, _, _, _] = &mut values;
    let derived = team.filter(|_| language.is_none()).map(locale_of_team);
    let new_language = locale.or(derived).map(|locale| format!(" {locale}"));
    *language = new_language.as_deref().or(*language);
    let mut text = String::new();
    for (name, value) in GNU_FIELDS.into_iter().zip(values) {
        let from_template = [BUG_ADDRESS, CREATION_DATE].contains(&name).then(|| {
            let (_, rest) = template.translation().split_once(&format!("{name}:"))?;
            rest.split('\n').next()
        });
        if let Some(value) = from_template.flatten().or(value) {
            text.extend([name, ":", value, "\n"]);
        }
    }
    text + &others
}

/// The locale of a team such as `German <de@example.org>`; empty if it is not known.
fn locale_of_team(team: &str) -> &'static str {
    let is_address = |word: &str| word.starts_with('<') || word.contains(['@', '/']);
    let name = match team.trim_matches([' ', '\t']).rsplit_once([' ', '\t']) {
        Some((name, last)) if is_address(last) => name.trim_end_matches([' ', '\t']),
        _ => return "",
    };
    let mut known = REGIONAL_TEAMS.into_iter().chain(english_names());
    known.find(|&(_, english)| english == name).map_or("", |(locale, _)| locale)
}
