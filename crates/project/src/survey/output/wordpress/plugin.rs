//! What the PHP of a plugin or theme says about the translations of its scripts.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::survey::evidence::pattern;
use crate::survey::output::context::Context;

#[derive(Default)]
pub struct Plugin {
    /// A file that calls `wp_set_script_translations`.
    pub caller: Option<String>,
    pub text_domain: Option<String>,
    /// The folder that the call names.
    pub folder: Option<String>,
    /// The built scripts that the callers name.
    pub bundles: BTreeSet<String>,
    /// Those that any file enqueues, with translations or not.
    pub enqueued: BTreeSet<String>,
}

impl Plugin {
    pub fn read(context: &Context<'_>) -> Self {
        let call = pattern(r"wp_set_script_translations\s*\(([^;]*);");
        let header = pattern(r"(?m)^[\s*]*Text Domain:\s*([\w-]+)");
        let enqueues = pattern(r"wp_(?:enqueue|register)_script\s*\(");
        let domain = pattern(r#"^[^,]*,\s*['"]([\w-]+)['"]"#);
        let folder = pattern(r#"^[^,]*,[^,]*,[\s\S]*['"]/?(\w[\w/-]*?)/?['"]"#);
        let bundle = pattern(
            r#"['"](?:\.?\./|/)*((?:[\w-]+/)*(?:build|dist)/[\w./-]+?)\.(?:js|asset\.php)['"]"#,
        );
        let names =
            context.names.par_iter().filter(|name| name.ends_with(".php") || *name == "style.css");
        let texts = names.map(|name| (name, context.root.text(name)));
        let texts: Vec<_> = texts
            .filter(|(_, text)| [&call, &header, &enqueues].iter().any(|it| it.is_match(text)))
            .collect();
        let first = |regex: &regex::Regex, text: &str| Some(regex.captures(text)?[1].to_owned());
        let bundles_in = |text: &str| {
            Vec::from_iter(bundle.captures_iter(text).map(|found| format!("{}.js", &found[1])))
        };
        let mut plugin = Self::default();
        for (name, text) in &texts {
            for arguments in call.captures_iter(text) {
                plugin.caller.get_or_insert_with(|| (*name).clone());
                plugin.text_domain = plugin.text_domain.or_else(|| first(&domain, &arguments[1]));
                plugin.folder = plugin.folder.or_else(|| first(&folder, &arguments[1]));
                plugin.bundles.extend(bundles_in(text));
            }
        }
        plugin.text_domain =
            plugin.text_domain.or_else(|| texts.iter().find_map(|(_, text)| first(&header, text)));
        plugin.enqueued.extend(texts.iter().flat_map(|(_, text)| bundles_in(text)));
        plugin
    }
}
