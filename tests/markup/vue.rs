//! Single-file components of Vue.

use potkit_test_support::Sandbox;

use crate::{agrees_with_compiler, extract, messages};

const EVERY_PLACE: &str = r#"<script lang="ts">export const a = <string>__('script 1')</script>
<script setup lang="ts" generic="T extends Array<string>">const b: string = __('setup 2')</script>
<template>
  <p title="__('plain')" :alt="__('bind 4')" v-bind:id='__("long 4")' .value="__('prop 4')">
    __('text') {{ n<m ? __('<b> 5') : __("&lt;i> 5") }} { __('brace') }
    <!-- {{ __('comment') }} -->
  </p>
  <a @click="n++; say(__('statements 8'))" @drag="{ a(); __('block 8') }" v-on:blur.once="e => say(__('arrow 8'))" />
  <a @focus="function () { say(__('function 9')) }" v-on="{ drop: say(__('object 9')) }" />
  <b v-if="a > __('if 10')" /><b v-else-if="__('else 10') as string" /><b v-else />
  <i v-for="({ x = __('alias 11') }, key) of [__('list 11')]" :key="__('key 11')" />
  <List v-slot="{ y = __('slot 12') }: { y?: string }">{{ y }}</List>
  <List><template #row="{ z = __('short slot 13') }"><br><input :[__(`name`)]="z"></template></List>
  <u v-tip:top.slow="{ text: __('custom 14') }" v-html="__(&quot;a &amp; b &eacute; 14&quot;)" />
  <div v-pre :title="__('pre')"><div>{{ __('pre') }}</div>{{ __('pre') }}</div>{{ __('after 15') }}
  <textarea><!-- {{ __('textarea 16') }} --></textarea>
  <p :class="[
    a && `${__('nested 18')}`, // done
  ]" :style=__('bare')>é</p>
</template>
<style>a::after { content: "{{ __('style') }}" }</style>
<docs><template>{{ __('docs') }}</template><script>__('docs')</script></docs>
"#;

#[test]
fn every_expression_that_vue_compiles_is_read() {
    let source = EVERY_PLACE.replace("`name`", r"`name\x2013`").replace("'bare'", r"'bare\x2019'");
    let compile = "import fs from 'fs'; import {parse, compileScript} from 'vue/compiler-sfc';
        const {descriptor} = parse(fs.readFileSync('a.vue', 'utf8'));
        const {content} = compileScript(descriptor, {id: 'a', inlineTemplate: true});
        console.log(content.replace('<string>', ''));";
    agrees_with_compiler("a.vue", &source, 26, compile);
}

#[test]
fn vue_gettext_needs_no_configuration() {
    let source = r#"<template>
  <p :title="$pgettext('door', 'Push')">{{ $gettext('Hi %{name}', {context: 'a value'}) }}</p>
  {{ $ngettext('cat', 'cats', n) }} {{ $npgettext('pet', 'dog', 'dogs', n) }}
  <translate :translate-n="n" translate-plural="%{n} cars" translate-comment="Parked">
    One
    car
  </translate>
  <p v-translate="{a}" translate-context="intro">A <B class='x'>bold</B> &amp; new<br/></p>
  <p v-pre><b v-translate>Shown as it is</b></p>
</template>
<script>export default {computed: {a() { return this.$gettext('Save') }}}</script>"#;
    let expected = [
        "2|Push||door",
        "2|Hi %{name}",
        "3|cat|cats",
        "3|dog|dogs|pet",
        "4|One car|%{n} cars||Parked",
        "8|A <b class=\"x\">bold</b> & new<br>||intro",
        "11|Save",
    ];
    assert_eq!(messages("a.vue", source, "", &[]), expected);
    assert_eq!(messages("a.vue", &source.replace('\n', "\r\n"), "", &[]), expected);
    let renamed = "const {$gettext: say} = useGettext(); say('Open')";
    assert_eq!(messages("a.ts", renamed, "", &[]), ["1|Open"]);
}

#[test]
fn a_computed_context_is_reported() {
    let source = "<template><translate :translate-context=\"a\">Hi</translate></template>";
    assert!(!extract("a.vue", source, "", &[]).says("non-literal").stdout.contains("Hi"));
}

#[test]
fn the_template_sees_imports_unless_it_hides_them() {
    let source = r#"<template>
  <p v-for="t in [t`list`]" v-if="t`condition`" :key="t`no`">{{ t`no` }}</p>
  <List :title="t`prop`" v-slot="{ a: t }"><b>{{ t`no` }}</b></List>
  {{ t`Hi ${user.name}` }}
</template>
<script setup>import {t} from 'ttag'</script>"#;
    let expected = ["2|list", "2|condition", "3|prop", "4|Hi ${ user.name }"];
    assert_eq!(messages("a.vue", source, "", &[]), expected);
    assert_eq!(messages("a.vue", source, "", &["--parser", "tree-sitter"]), expected);
}

#[test]
fn comments_reach_their_message() {
    let source = r#"<script>f() // translators: of nothing
</script><template>
  <!-- translators: a verb,
       keep it short -->
  <button :class="look(a)">
    {{ __('Book') }} {{ __('now') }}
  </button>
  <!-- translators: of an image -->
  <img>
  {{ __('Close') }}
  <b>{{ __('Top') }}</b> <!-- translators: trailing -->
  {{ /* translators: inner */ __('Last') }}
</template>"#;
    let expected = [
        "6|Book|||translators: a verb,/keep it short",
        "6|now",
        "10|Close",
        "11|Top|||translators: trailing",
        "12|Last|||translators: inner",
    ];
    let found: Vec<_> =
        messages("a.vue", source, "", &[]).iter().map(|row| row.replace('\n', "/")).collect();
    assert_eq!(found, expected);
}

#[test]
fn columns_count_entities_as_written() {
    let source = "<template><p :a=\"b &amp;&amp; __('é') + __('c')\"/></template>";
    assert_eq!(messages("a.vue", source, "", &["--location", "column"]), ["1:31|é", "1:41|c"]);
}

#[test]
fn a_search_reads_components_but_no_pages() {
    let sandbox = Sandbox::with(&[
        ("src/a.vue", "<script>_('vue')</script>"),
        ("src/b.svelte", "{_('svelte')}"),
        ("src/c.html", "<script>_('html')</script>"),
        ("src/d.vue", "<template><!-- no keyword, so it is not parsed"),
    ]);
    let found = |flags: &[&str]| {
        let arguments = [&["extract", "--format", "json", "--deny-warnings"], flags].concat();
        crate::rows(&sandbox.potkit(&arguments).succeeds().json())
    };
    let without_pages = sandbox.potkit(&["extract", "--format", "json", "src"]).succeeds();
    assert_eq!(crate::rows(&without_pages.says("unread-files").json()), ["1|vue", "1|svelte"]);
    assert_eq!(found(&["src", "--html"]), ["1|vue", "1|svelte", "1|html"]);
    assert_eq!(found(&["src/c.html"]), ["1|html"]);
}

#[test]
fn init_recognises_vue_gettext() {
    let sandbox = Sandbox::with(&[
        ("src/main.js", "import {createGettext} from 'vue3-gettext'"),
        ("src/a.vue", "<template>{{ $gettext('Hi') }}</template>"),
    ]);
    sandbox.potkit(&["init"]).succeeds();
    assert!(sandbox.read("potkit.toml").contains("dialects = [\"vue-gettext\"]"));
    assert!(sandbox.read("locales/messages.pot").contains("msgid \"Hi\""));
}

#[test]
fn a_prop_counts_in_each_spelling_that_vue_takes() {
    for props in [
        r#"translate-context="pet" translate-plural="cats""#,
        r#"translateContext="pet" translatePlural="cats""#,
        r#":translate-context="'pet'" v-bind:translatePlural="`cats`""#,
        r#":translate-context.camel="'p' + 'et'" :translatePlural="&quot;cats&quot;""#,
        r#"v-bind="{translateContext: 'pet', 'translate-plural': 'cats', tag}""#,
    ] {
        let source =
            format!("<template><Translate {props} :translate-n=\"n\">cat</Translate></template>");
        assert_eq!(messages("a.vue", &source, "", &[]), ["1|cat|cats|pet"], "{props}");
    }
    let computed = "<template><translate :translateContext=\"a\">Hi</translate></template>";
    extract("a.vue", computed, "", &[]).says("non-literal");
}

#[test]
fn the_runtime_finds_the_translation_of_each_element() {
    let template = "<div>
      <p v-translate>Terms &amp; fees &lt; 5</p>
      <p v-translate>Read <!-- not yet --> this</p>
      <p v-translate>
        <b>One</b>
        <i>two</i> <a href=\"?a&amp;b\"> <u>three</u> </a>
      </p>
      <translate>Salt &amp; pepper</translate>
    </div>";
    let sandbox = Sandbox::with(&[("a.vue", &format!("<template>{template}</template>"))]);
    let extracted = sandbox.potkit(&["extract", "a.vue"]).succeeds().stdout;
    let (header, entries) = extracted.split_once("\n\n").unwrap();
    sandbox
        .write("de.po", format!("{header}\n\n{}", entries.replace("msgstr \"\"", "msgstr \"Ja\"")));
    sandbox.potkit(&["compile", "de.po", "--format", "vue-gettext", "-o", "de.json"]).succeeds();
    sandbox.write("template.html", template);
    let script = "import fs from 'fs'; import {createRequire} from 'module'; import {JSDOM} from 'jsdom';
        const {window} = new JSDOM();
        for (const name of ['window', 'document', 'Element', 'SVGElement']) globalThis[name] = window[name];
        const require = createRequire(process.cwd() + '/');
        const [vue, {createGettext}] = [require('vue'), require('vue3-gettext-2')];
        for (const comments of [false, true]) {
            const render = vue.compile(fs.readFileSync('template.html', 'utf8'), {comments});
            const translations = JSON.parse(fs.readFileSync('de.json'));
            const root = document.createElement('div');
            vue.createApp({render}).use(createGettext({translations, defaultLanguage: 'de'})).mount(root);
            await vue.nextTick();
            console.log(root.textContent.replaceAll(' ', ''));
        }";
    let Some(shown) = sandbox.node(script) else { return };
    assert_eq!(shown.succeeds().stdout, "JaJaJaJa\nJaJaJaJa\n");
}
