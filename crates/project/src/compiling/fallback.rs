//! Which locales fill the gaps of a locale.

use potkit_po_model::plural::Locale;

use crate::config::BadValue;
use crate::config::compile::CompileConfig;

/// The fallbacks of `locale` among `locales`, nearest first: its own, then theirs.
pub fn chain<'l>(table: &CompileConfig, locales: &'l [String], locale: &str) -> Vec<&'l str> {
    let mut chain: Vec<&str> = Vec::new();
    // A pseudo-locale, which is not among them, lacks nothing.
    if !locales.iter().any(|known| known == locale) {
        return chain;
    }
    for followed in 0.. {
        let Some(from) = [locale].iter().chain(&chain).nth(followed).copied() else { break };
        let listed = table.fallback.get(from).into_iter().flatten();
        let listed = listed.filter_map(|name| locales.iter().find(|known| *known == name));
        let parents = if table.parent_fallback { parents(from, locales) } else { Vec::new() };
        for next in listed.chain(parents) {
            if next != locale && !chain.contains(&next.as_str()) {
                chain.push(next);
            }
        }
    }
    chain
}

/// Text in another script is no help, so `sr@latin` does not get `sr`, nor `zh_TW` `zh`.
pub(super) fn parents<'l>(name: &str, locales: &'l [String]) -> Vec<&'l String> {
    let Some(locale) = Locale::parse(name) else { return Vec::new() };
    let parents = locale.parents().into_iter().filter(|parent| script(parent) == script(&locale));
    let named = |parent| locales.iter().find(|name| Locale::parse(name).as_ref() == Some(&parent));
    parents.filter_map(named).collect()
}

fn script(locale: &Locale) -> Option<&str> {
    locale.script().or(match (locale.language(), locale.region()) {
        ("zh", Some("TW" | "HK" | "MO")) => Some("Hant"),
        ("zh", _) => Some("Hans"),
        _ => None,
    })
}

/// A domain may lack a locale that has fallbacks, but not one that another falls back to.
pub fn validate(table: &CompileConfig, locales: &[String]) -> Result<(), BadValue> {
    let in_use = table.fallback.iter().filter(|(locale, _)| locales.contains(locale));
    match in_use.flat_map(|(_, names)| names).find(|name| !locales.contains(name)) {
        None => Ok(()),
        Some(name) => Err(BadValue::described(
            "fallback",
            name,
            format!("the fallback {name} is not one of the locales"),
            "add it to `locales`; to fall back to the source text, set `untranslated = \"source\"`",
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chain_of(table: &str, locale: &str) -> String {
        let locales = "pt pt-BR gl es sr sr@latin zh zh_TW zh_CN".split(' ').map(str::to_owned);
        chain(&toml::from_str(table).unwrap(), &locales.collect::<Vec<_>>(), locale).join(" ")
    }

    #[test]
    fn fallbacks_of_fallbacks_are_followed_but_not_in_circles() {
        let table = "parent-fallback = true\nfallback = { gl = ['pt-BR', 'es'], es = ['gl'] }";
        assert_eq!(chain_of(table, "gl"), "pt-BR es pt");
        assert_eq!(chain_of("", "pt-BR"), "");
    }

    #[test]
    fn a_parent_in_another_script_is_no_fallback() {
        let chains =
            ["sr@latin", "zh_TW", "zh_CN"].map(|name| chain_of("parent-fallback = true", name));
        assert_eq!(chains, ["", "", "zh"]);
    }
}
