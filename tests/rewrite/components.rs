//! Inlined Vue, Svelte and Astro components. The real compilers render the first two.

use potkit_test_support::Sandbox;

/// Everything that could end an attribute, an interpolation, a literal or a script.
const AWKWARD: &str = r#"a "b" 'c' `d` $e {{ f }} } </script> <style>p{}</style> &amp; <!-- \"#;

const VUE: &str = r#"<script setup>
import {t, gettext, ngettext, msgid, useLocale} from 'ttag'
useLocale('uk')
const inScript = gettext('Awkward'), counts = [1, 3, 5], tabs = [{name: 'x'}]
</script>
<template>
  <p :title="gettext('Awkward')" :lang='gettext("Awkward")' :id=gettext(`Awkward`)>{{gettext('Awkward')}}</p>
  <p>{{ inScript }}</p>
  <i v-for="n in counts" :title="n &gt; 0 &amp;&amp; ngettext(msgid`${n} boat`, `${n} boats`, n)">{{ ngettext(msgid`${n} boat`, `${n} boats`, n) }}</i>
  <b v-for="t in tabs">{{ t.name }} isn't</b>
</template>
"#;

const SVELTE: &str = r#"<script lang="ts">
  import {t, gettext, ngettext, msgid, useLocale} from 'ttag';
  useLocale('uk');
  const inScript: string = gettext('Awkward'), counts = [1, 3, 5], tabs = [{name: 'x'}];
</script>
<p title="{gettext('Awkward')}" lang='{gettext("Awkward")}' id={gettext(`Awkward`)}>{gettext('Awkward')}</p>
<p>{inScript}</p>
{#each counts as n}
  {@const boats = ngettext(msgid`${n} boat`, `${n} boats`, n)}
  <i title={boats}>{ngettext(msgid`${n} boat`, `${n} boats`, n)}</i>
{/each}
{#each tabs as t}<b>{t.name} isn't</b>{/each}
"#;

const RENDER: &str = r#"
import fs from 'node:fs';
import {JSDOM} from 'jsdom';
import {createSSRApp} from 'vue';
import {compileScript, parse} from 'vue/compiler-sfc';
import {renderToString} from 'vue/server-renderer';
import {compile} from 'svelte/compiler';
import {render} from 'svelte/server';

const {descriptor, errors} = parse(fs.readFileSync('out/A.vue', 'utf8'));
if (errors.length) throw errors[0];
fs.writeFileSync('vue.mjs', compileScript(descriptor, {id: 'a', inlineTemplate: true}).content);
fs.writeFileSync('svelte.mjs', compile(fs.readFileSync('out/A.svelte', 'utf8'), {generate: 'server'}).js.code);
const pages = [
  await renderToString(createSSRApp((await import('./vue.mjs')).default)),
  render((await import('./svelte.mjs')).default).body,
];
const shown = element => [element.title, element.lang, element.id, element.textContent].filter(Boolean);
console.log(JSON.stringify(pages.map(page => [...JSDOM.fragment(page).children].flatMap(shown))));
"#;

fn inline(files: &[(&str, &str)]) -> (Sandbox, String) {
    let sandbox = Sandbox::with(files);
    let catalog = format!(
        "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\nLanguage: uk\\n\"\n\n\
         msgid \"Awkward\"\nmsgstr {AWKWARD:?}\n\nmsgid \"Open\"\nmsgstr \"Відкрити\"\n\n\
         msgid \"${{ n }} boat\"\nmsgid_plural \"${{ n }} boats\"\nmsgstr[0] \"${{ n }} човен\"\n\
         msgstr[1] \"${{ n }}}} човни\"\nmsgstr[2] \"${{ n }} човнів\"\n"
    );
    sandbox.write("uk.po", catalog);
    let run = sandbox.potkit(&["inline", "src", "--catalog", "uk.po", "--out-dir", "out"]);
    (sandbox, run.succeeds().stderr)
}

#[test]
fn translations_stay_text_in_every_place() {
    let (sandbox, report) = inline(&[("src/A.vue", VUE), ("src/A.svelte", SVELTE)]);
    for file in ["out/A.vue", "out/A.svelte"] {
        assert!(!sandbox.read(file).contains("ttag"), "{report}\n{}", sandbox.read(file));
    }
    let Some(run) = sandbox.node(RENDER) else { return };
    let boats = ["1 човен", "3} човни", "5 човнів"].into_iter().flat_map(|text| [text; 2]);
    let shown: Vec<_> = [AWKWARD; 5].into_iter().chain(boats).chain(["x isn't"]).collect();
    assert_eq!(run.succeeds().json(), serde_json::json!([shown, shown]));
}

#[test]
fn astro_is_rewritten_in_its_frontmatter_markup_and_scripts() {
    let page = "---\nimport {t} from 'ttag'\nconst list = [t`Open`]\n---\n<p title={t`Open`}>{list.map(a => <b>{t`Open`}</b>)}</p>\n\
                <script>import {t} from 'ttag'; alert(t`Open`)</script>\n";
    let (sandbox, _) = inline(&[("src/a.astro", page)]);
    let expected = page.replace("t`Open`", "\"Відкрити\"").replace("import {t} from 'ttag';", "");
    assert_eq!(sandbox.read("out/a.astro"), expected.replace("import {t} from 'ttag'", ""));
}

#[test]
fn an_import_stays_while_the_template_needs_it() {
    let script = "<script setup>import {gettext} from 'ttag'; alert(gettext('Open'))</script>";
    let files = [
        ("src/value.vue", format!("{script}<template><A :translate=\"gettext\"/></template>")),
        ("src/shorthand.vue", format!("{script}<template><A :gettext/></template>")),
        (
            "src/pug.vue",
            format!("{script}<template lang=\"pug\">p {{{{ gettext(a) }}}}</template>"),
        ),
        ("src/action.svelte", format!("{script}<p use:gettext></p>")),
        ("src/variable.svelte", format!("{script}{{gettext(label)}}")),
    ];
    let (sandbox, _) = inline(&files.each_ref().map(|(name, text)| (*name, text.as_str())));
    for (name, text) in files {
        let inlined = sandbox.read(&name.replace("src/", "out/"));
        assert_eq!(inlined, text.replace("gettext('Open')", "\"Відкрити\""));
    }
}

#[test]
fn what_only_a_library_can_translate_is_reported() {
    let (_, report) = inline(&[
        ("src/a.vue", "<template>\n<p v-translate>Open</p>{{ $gettext('Open') }}</template>"),
        ("src/b.svelte", "<p>{$_('Open')}</p>"),
    ]);
    assert_eq!(report.matches("`vue-gettext` cannot be inlined").count(), 2, "{report}");
    assert!(report.contains("a.vue:2:") && report.contains("comes from a store"), "{report}");
}
