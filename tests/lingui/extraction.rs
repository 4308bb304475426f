//! The messages, comments and references that Lingui's extractor gives.

use crate::app::{App, IMPORTS, VERSIONS};
use crate::generator::Generator;

/// Asserts that Lingui has nothing to change in the catalogs that potkit makes from scratch.
fn extracts_alike(version: u8, settings: &str, sources: &[(&str, String)]) {
    let Some(app) = App::new(version, &format!("locales: ['en'], {settings}")) else { return };
    sources.iter().for_each(|(name, source)| app.files.write(name, source));
    app.potkit("init");
    assert!(app.written(".po").matches("\nmsgid ").count() > sources.len());
    app.keeps(".po", || app.lingui("extract"));
}

#[test]
fn generated_uses_give_the_catalog_that_lingui_writes() {
    let mut generator = Generator::new();
    let names =
        ["src/a.tsx", "src/B.tsx", "src/b/c d.tsx", "src/b-c.tsx", "src/_e.tsx", "src/[f].tsx"];
    let sources = names.map(|name| {
        let uses: String = (0..100).map(|_| format!("use({});\n", generator.make("use"))).collect();
        let runtime = "import {Trans as Runtime} from '@lingui/react';";
        (
            name,
            format!("{IMPORTS}{runtime}\nfunction f() {{ const {{t: tr}} = useLingui();\n{uses}}}"),
        )
    });
    VERSIONS.iter().for_each(|&version| extracts_alike(version, "", &sources));
}

#[test]
fn only_what_lingui_binds_is_a_message() {
    let source = "
        import {t as say} from '@lingui/core/macro';
        import {t as old} from '@lingui/macro';
        import * as all from '@lingui/core/macro';
        say`aliased`; old`old package`; all.t`namespace`; (say) => say`shadowed`;
        say`outer ${say`inner`}`;
        _('bare'); i18n?._('optional'); i18n._('status.' + code); i18n._(descriptor);
        /* lingui-extract-ignore */
        i18n._('ignored');
        // translators: not for Lingui
        say({id: 'aliased', message: 'An id that reads like a text'});
        // lingui-set idPrefix=\"menu.\" comment=\"In the menu\"
        say({id: 'open', message: 'Open'});";
    let unimported = "export const f = (i18n) => i18n._('by name');";
    let sources = [("src/a.ts", source.to_owned()), ("src/b.js", unimported.to_owned())];
    VERSIONS.iter().for_each(|&version| extracts_alike(version, "", &sources));
}

#[test]
fn the_settings_of_the_macros_are_followed() {
    let settings = "macro: {corePackage: ['own/macro'], jsxPlaceholderAttribute: '_t', jsxPlaceholderDefaults: {em: 'emph'}}";
    let source = "
        import {t} from 'own/macro';
        import {Trans} from '@lingui/react/macro';
        t`own`; <Trans><a _t=\"link\">a</a> <em>b</em> <b>c</b></Trans>";
    extracts_alike(6, settings, &[("src/a.jsx", source.to_owned())]);
}
