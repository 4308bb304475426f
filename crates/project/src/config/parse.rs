//! Reads `potkit.toml`, and says what is wrong with it.

use potkit_po_model::{Catalog, Diagnostic, Span};
use toml::{Table, Value};

use super::{Config, Domain};

/// Reads a configuration. Its `domains` are complete, and there is at least one.
pub fn parse(text: &str) -> Result<Config, Diagnostic> {
    let mut config: Config = toml::from_str(text).map_err(|error| describe(&error))?;
    config.domains = if config.domains.is_empty() {
        vec![Domain {
            name: Catalog::DEFAULT_DOMAIN.to_owned(),
            locales: config.locales.clone(),
            extract: config.extract.clone(),
            merge: config.merge.clone(),
            compile: config.compile.clone(),
        }]
    } else {
        inherited_domains(text).map_err(|error| describe(&error))?
    };
    Ok(config)
}

fn inherited_domains(text: &str) -> Result<Vec<Domain>, toml::de::Error> {
    let mut shared: Table = text.parse()?;
    let domains = shared.remove("domain");
    shared.retain(|key, _| ["locales", "extract", "merge", "compile"].contains(&key));
    let mut base: Table = toml::toml! {
        extract = { template = "locales/{domain}/messages.pot" }
        merge = { catalog = "locales/{domain}/{locale}.po" }
    };
    overlay(&mut base, &shared);
    let tables = domains.iter().filter_map(Value::as_array).flatten().filter_map(Value::as_table);
    let complete = tables.map(|own| {
        let mut table = base.clone();
        overlay(&mut table, own);
        table.try_into()
    });
    complete.collect()
}

fn overlay(base: &mut Table, over: &Table) {
    for (key, value) in over {
        match (base.get_mut(key), value) {
            (Some(Value::Table(inner)), Value::Table(value)) => overlay(inner, value),
            _ => drop(base.insert(key.clone(), value.clone())),
        }
    }
}

fn describe(error: &toml::de::Error) -> Diagnostic {
    let message = error.message().trim();
    let span = error.span().map(Span::from);
    let unknown = [("unknown field", "key"), ("unknown variant", "value")];
    let Some((_, what)) = unknown.iter().find(|(start, _)| message.starts_with(start)) else {
        return Diagnostic::error("invalid-config", message).at(span);
    };
    // serde lists the unknown name and then the known ones, each in backticks.
    let mut names = message.split('`').skip(1).step_by(2);
    let found = names.next().unwrap_or_default();
    let known: Vec<&str> = names.collect();
    let likeness = |name: &str| strsim::jaro_winkler(&found.to_lowercase(), name);
    let error = Diagnostic::error("invalid-config", format!("unknown {what} `{found}`")).at(span);
    match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(nearest) => error.with_help(format!(
            "did you mean `{nearest}`? The {what}s here are: {}",
            known.join(", ")
        )),
        None => error.with_help("remove it"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_key_names_the_nearest_known_one() {
        let text = "[extract]\ninclde = [\"src\"]\n";
        let error = parse(text).unwrap_err();
        assert_eq!(error.message, "unknown key `inclde`");
        assert_eq!(&text[error.span.unwrap().range()], "inclde");
        assert!(error.help.unwrap().starts_with("did you mean `include`?"));
    }

    #[test]
    fn a_domain_inherits_what_it_leaves_out() {
        let text = r#"
            locales = ["de"]
            extract.include = ["shared"]
            [[domain]]
            name = "shop"
            [[domain]]
            name = "admin"
            locales = ["fr"]
            extract.template = "admin.pot"
        "#;
        let [shop, admin] = &parse(text).unwrap().domains[..] else { panic!("two domains") };
        assert_eq!(shop.locales, ["de"]);
        assert_eq!(shop.extract.template, "locales/{domain}/messages.pot");
        assert_eq!(admin.locales, ["fr"]);
        assert_eq!(admin.extract.include, ["shared"]);
        assert_eq!(admin.extract.template, "admin.pot");
    }
}
