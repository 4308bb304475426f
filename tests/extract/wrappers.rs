//! ttag through the project's own modules.

use potkit_test_support::Sandbox;

use crate::extract_in;

const INSTANCE: &str = "import {TTag} from 'ttag'; export const i18n = new TTag();";

#[test]
fn an_instance_from_another_file_has_all_of_its_functions() {
    let uses = "import {i18n} from '../i18n';
        i18n.t`Plum`; i18n.jt`Pear`; i18n.gettext('Fig'); i18n.c('door').t`Push`;
        i18n.ngettext(msgid`cat`, `cats`, n); const {t} = i18n; t`Lime`;";
    let sandbox = Sandbox::with(&[("i18n/index.ts", INSTANCE), ("src/a.js", uses)]);
    extract_in(&sandbox, &["src"]).is_quiet_with(&[
        "Plum",
        "Pear",
        "Fig",
        "door|Push",
        "cat|cats",
        "Lime",
    ]);
}

#[test]
fn each_way_of_passing_a_tag_on_is_followed() {
    for (wrapper, uses) in [
        ("export {t} from 'ttag'", "import {t} from './w'; t`a`"),
        ("export * from 'ttag'", "import {t as say} from './w.js'; say`a`"),
        ("export * as lib from 'ttag'", "import {lib} from './w'; lib.t`a`"),
        ("import {t} from 'ttag'; export const say = t", "import {say} from './w'; say`a`"),
        ("import {t} from 'ttag'; export default t", "import say from './w'; say`a`"),
        ("import {t} from 'ttag'; export default {t}", "import w from './w'; w.t`a`"),
        ("export * from './w'; export * from './i'", "import * as w from './w'; w.i18n.t`a`"),
        ("import {i18n} from './i'; export const {t} = i18n", "import {t} from './w'; t`a`"),
        ("module.exports = {...require('ttag')}", "const {t} = require('./w'); t`a`"),
        ("exports.say = require('ttag').t", "import {say} from './w'; say`a`"),
        ("export {TTag} from 'ttag'", "import {TTag} from './w'; new TTag().t`a`"),
    ] {
        let sandbox = Sandbox::with(&[("i.js", INSTANCE), ("w.ts", wrapper), ("a.js", uses)]);
        let found = extract_in(&sandbox, &["a.js"]);
        assert_eq!((found.keys(), found.warnings), (vec!["a".into()], vec![]), "{wrapper}");
    }
}

#[test]
fn what_only_has_the_name_is_reported() {
    let wrapper = "export * from 'ttag'; export const t = String.raw, i18n = load();";
    for uses in ["import {t} from './w'; t`a`", "import {i18n} from './w'; i18n.t`a`"] {
        let sandbox = Sandbox::with(&[("w.js", wrapper), ("a.js", &format!("_('b'); {uses}"))]);
        let found = extract_in(&sandbox, &["a.js"]);
        assert_eq!(found.keys(), ["b"]);
        assert!(found.codes()[0].ends_with("unknown-tag"), "{uses}");
    }
}

#[test]
fn the_aliases_of_tsconfig_are_followed() {
    let sandbox = Sandbox::with(&[
        ("tsconfig.json", r#"{"references": [{"path": "./tsconfig.app.json"}]}"#),
        ("tsconfig.app.json", "{\n// A comment\n\"extends\": \"./config/base\",}"),
        (
            "config/base.json",
            r#"{"compilerOptions": {"baseUrl": "..", "paths": {"@/*": ["no/*", "src/*"]}}}"#,
        ),
        ("src/i18n.ts", INSTANCE),
        ("src/a.ts", "import {i18n} from '@/i18n'; i18n.t`a`"),
        (
            "src/b.vue",
            "<script setup>import {i18n} from 'src/i18n'</script><template>{{ i18n.t`b` }}</template>",
        ),
    ]);
    extract_in(&sandbox, &["src"]).is_quiet_with(&["a", "b"]);
}

#[test]
fn a_broken_wrapper_keeps_the_messages_of_its_users() {
    let uses = "import {t} from '../w'; t`Plum`; _('Pear');";
    let sandbox = Sandbox::with(&[("w.js", "export {t} from 'ttag'"), ("src/a.js", uses)]);
    sandbox.potkit(&["extract", "src", "-o", "a.pot"]).succeeds();
    sandbox.write("w.js", "/* export {t} from 'ttag'");
    sandbox.potkit(&["extract", "src", "-o", "a.pot"]).succeeds().says("messages-kept");
    assert!(sandbox.read("a.pot").contains("Plum"));
}
