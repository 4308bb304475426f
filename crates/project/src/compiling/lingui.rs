//! An output in the format `lingui`: its fallbacks, and the kind of script that its name asks for.

use std::path::Path;

use potkit_compiler::Format;
use potkit_compiler::lingui::{Namespace, Resolver};
use potkit_po_model::lingui::Conventions;

use crate::config::compile::CompileConfig;
use crate::{lingui, locales};

pub struct LinguiOutput {
    pub resolver: Resolver,
    namespace: Option<Namespace>,
}

impl LinguiOutput {
    /// `None` for another format. Lingui's scripts have no default export, so they are not left to
    /// `module`, which this turns off.
    pub fn take_from(config: &mut CompileConfig, root: &Path) -> Option<Self> {
        (config.format == Format::Lingui).then_some(())?;
        let path = root.join(&config.output);
        let mut resolver = Resolver::default();
        resolver.pseudo_locales.clone_from(&config.pseudolocalize);
        resolver.conventions = (config.lingui)
            .unwrap_or_else(|| Conventions::new(lingui::version_at(&path).unwrap_or_default()));
        let is_wrapped = config.wrapper.is_some() || config.all_locales;
        let namespace = match path.extension().and_then(|extension| extension.to_str()) {
            _ if is_wrapped => None,
            Some("json") => Some(Namespace::Json),
            Some("ts" | "mts") => Some(Namespace::Ts),
            Some("mjs") => Some(Namespace::Es),
            _ if config.module == Some(true) => Some(Namespace::Es),
            Some("js") => Some(Namespace::Cjs),
            _ => None,
        };
        if namespace.is_some_and(|namespace| namespace != Namespace::Json) {
            config.module = Some(false);
        }
        Some(Self { resolver, namespace })
    }

    /// The content of a file as `lingui compile` writes it, unless the output is of another kind.
    pub fn content(&self, json: &[u8]) -> Option<Vec<u8>> {
        self.namespace.map(|namespace| namespace.file(json))
    }
}

/// The locales that fill the gaps of `locale`: those that are listed for it, and not theirs, and
/// last the source locale.
pub fn chain<'l>(
    table: &CompileConfig,
    known: &'l [String],
    locale: &str,
    source_locale: &str,
) -> Vec<&'l str> {
    // One of potkit's own pseudo-locales, which is not among them, lacks nothing.
    if !known.iter().any(|name| name == locale) {
        return Vec::new();
    }
    let listed = table.fallback.get(locale).into_iter().flatten().map(String::as_str);
    let listed = listed.filter_map(|name| locales::find(known, name));
    let parents =
        super::fallback::parents(locale, known).into_iter().filter(|_| table.parent_fallback);
    let mut chain = Vec::new();
    for next in listed.chain(parents).chain(locales::find(known, source_locale)) {
        if next != locale && !chain.contains(&next.as_str()) {
            chain.push(next.as_str());
        }
    }
    chain
}
