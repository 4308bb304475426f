//! Jed's format as WordPress loads it for a script.

use md5::{Digest, Md5};
use potkit_po_model::{Catalog, Diagnostic};

use super::jed;
use super::spec::{NeedsLocale, ScriptFiles, Spec};
use super::wordpress_locales::wordpress_locale;
use crate::Selection;
use crate::json::Json;

const TYPE: &str = "{
  \"translation-revision-date\": string;
  generator: string;
  source?: string;
  domain: string;
  locale_data: { messages: Record<string, any> };
}";

/// The name by which WordPress knows the script at `path`: a minified script counts as its original.
pub fn wordpress_script(path: &str) -> String {
    path.strip_suffix(".min.js").map_or_else(|| path.to_owned(), |stem| format!("{stem}.js"))
}

/// The hash in the name of the file that WordPress loads for the script at `path`, which starts at
/// the root of the plugin or theme.
pub fn wordpress_hash(path: &str) -> String {
    format!("{:x}", Md5::digest(wordpress_script(path)))
}

pub(super) const SPEC: Spec = Spec {
    needs_locale: NeedsLocale::Always,
    script_files: Some(&SCRIPT_FILES),
    ..Spec::json("wordpress", TYPE, |selection, warnings| Ok(write(selection, warnings)))
};

/// The text domain of WordPress itself, whose files have no prefix.
const CORE_DOMAIN: &str = "default";

const SCRIPT_FILES: ScriptFiles = ScriptFiles {
    marker: "{md5}",
    script: wordpress_script,
    marker_value: wordpress_hash,
    locale: wordpress_locale,
    domain_field: "X-Domain",
    default_domain: CORE_DOMAIN,
    stem: |domain| if domain == CORE_DOMAIN { "{locale}-{md5}" } else { "{domain}-{locale}-{md5}" },
};

fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    let revision_date = selection.own.catalog.header().get("PO-Revision-Date");
    Json::document(selection.options, selection.size_hint(), |json| {
        json.object(|json| {
            json.key("translation-revision-date").string(revision_date.unwrap_or_default());
            json.key("generator").string("potkit");
            if let Some(script) = &selection.part {
                json.key("source").string(script);
            }
            // The text domain is only in the file's name.
            jed::write_members(json, selection, Catalog::DEFAULT_DOMAIN, "plural-forms", warnings);
        });
    })
}
