//! JavaScript that gets its translations from `.mo` files: GJS, and Django's catalog view.

use potkit_compiler::Format;
use serde_json::json;

use super::code::{folder_of, joined};
use super::context::{Context, Found};
use crate::survey::evidence::pattern;

pub fn propose(context: &Context<'_>) -> Option<Found> {
    gjs(context).or_else(|| django(context))
}

/// GNOME Shell looks in the folder `locale` of an extension, beside its `metadata.json`.
fn gjs(context: &Context<'_>) -> Option<Found> {
    let user = context
        .code
        .first(r#"(?-u)['"](?:gi://|resource:///org/gnome/)|\bimports\.(?:gi|gettext|misc)\b"#)?;
    let named = |end: &'static str| {
        context
            .names
            .iter()
            .filter(move |name| name.rsplit('/').next().is_some_and(|it| it.starts_with(end)))
    };
    let capture = |expression: &str, name: &String| {
        Some(pattern(expression).captures(&context.root.text(name))?[1].to_owned())
    };
    let in_metadata = |key: &str| {
        named("metadata.json")
            .find_map(|name| capture(&format!(r#""{key}"\s*:\s*"(\w[\w.@-]*)""#), name))
    };
    let in_meson =
        |expression: &str| named("meson.build").find_map(|name| capture(expression, name));
    let domain = in_metadata("gettext-domain")
        .or_else(|| in_meson(r"i18n\.gettext\(\s*'([\w.@-]+)'"))
        .or_else(|| in_metadata("uuid"))
        .or_else(|| in_meson(r"\bproject\(\s*'([\w.@-]+)'"));
    let extension = named("metadata.json")
        .find(|name| name.ends_with(".json"))
        .map_or("", |name| folder_of(name));
    let output = joined(extension, "locale/{locale}/LC_MESSAGES/{domain}.mo")?;
    let table = json!({ "format": Format::Mo, "output": output, "text-domain": domain });
    let mut found = Found::table(table, format!("{user} runs in GJS, which loads .mo files"));
    found.notes.extend(
        domain.is_none().then(|| {
            "Set `text-domain` to the name that the app gives `bindtextdomain`.".to_owned()
        }),
    );
    Some(found)
}

fn django(context: &Context<'_>) -> Option<Found> {
    let stem = context
        .catalog_pattern()
        .strip_suffix(".po")
        .filter(|stem| stem.ends_with("/LC_MESSAGES/djangojs"))?;
    let table = json!({ "format": Format::Mo, "output": format!("{stem}.mo") });
    Some(Found::table(table, "Django serves the `djangojs` domain from .mo files"))
}
