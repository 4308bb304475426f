//! Broken, deep and huge markup.

use potkit_test_support::Sandbox;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, TestRng, TestRunner};

use crate::{extract, rows};

#[test]
fn what_may_hide_a_message_is_located_and_keeps_the_old_ones() {
    for (name, source, code, place) in [
        ("a.vue", "<template>{{ _('a') }}\n {{ _('b') </template>", "broken-markup", "2:2"),
        ("a.vue", "<template>{{ _('a') }}\n<!-- {{ _('b') }}</template>", "broken-markup", "2:1"),
        (
            "a.vue",
            "<template>{{ _('a') }}\n<p a=\"x>{{ _('b') }}<p b=\"y\"/></template>",
            "broken-markup",
            "2:27",
        ),
        ("a.vue", "<template>{{ _('a') }}</template>\n<script>_('b')", "broken-markup", "2:1"),
        ("a.vue", "<template>\n{{ f(] }}{{ _('a') }}</template>", "syntax-error", "2:6"),
        (
            "a.vue",
            "<script>_('a')</script>\n<template lang=\"pug\">p {{ _('b') }}</template>",
            "unsupported-language",
            "2:1",
        ),
        (
            "a.vue",
            "<template>{{ _('a') }}</template>\n<script lang=\"coffee\">_ 'b'</script>",
            "unsupported-language",
            "2:1",
        ),
        ("a.svelte", "{_('a')}\n<p>{_('b')</p>", "broken-markup", "2:4"),
        ("a.svelte", "{_('a')}\n{#for _('b')}{/for}", "broken-markup", "2:2"),
        (
            "a.html",
            "<script>_('a')</script>\n<p title=\"x><script>_('b')</script>",
            "broken-markup",
            "2:1",
        ),
        ("a.html", "<script>_('a')</script>\n<!-- <script>_('b')</script>", "broken-markup", "2:1"),
        (
            "a.html",
            "<script>_('a')</script>\n<textarea><script>_('b')</script>",
            "broken-markup",
            "2:1",
        ),
    ] {
        let earlier = format!("#: {name}:2\nmsgid \"old\"\nmsgstr \"\"\n");
        let sandbox = Sandbox::with(&[(name, source), ("a.pot", &earlier)]);
        let run = sandbox.potkit(&["extract", name, "-o", "a.pot"]).succeeds();
        run.says(code).says(&format!("{name}:{place}")).says("messages-kept");
        let template = sandbox.read("a.pot");
        assert!(template.contains("msgid \"a\"") && template.contains("msgid \"old\""), "{source}");
    }
}

#[test]
fn nesting_has_a_limit() {
    for (name, start, level) in [
        ("a.vue", "<template>{{ _('a') }}", "<p v-for=\"a in b\">"),
        ("a.svelte", "{_('a')}", "{#if a}"),
        ("a.html", "<script>_('a')</script>", "<div>"),
    ] {
        let run = extract(name, &(start.to_owned() + &level.repeat(50_000)), "", &[]);
        assert_eq!(rows(&run.says("nesting-too-deep").json()), ["1|a"]);
    }
    extract("a.html", &"<b>x".repeat(100), "", &["--html-element", "b"]).says("nesting-too-deep");
}

#[test]
fn long_runs_of_stray_tags_and_comments_are_read() {
    let filler = "<b>".repeat(500) + &"</i><!-- translators: x -->< & ".repeat(10_000);
    for name in ["a.vue", "a.svelte", "a.html"] {
        let source = format!("<template>{filler}</template><script>_('a')</script>");
        assert_eq!(crate::messages(name, &source, "", &[]), ["1|a"]);
    }
}

#[test]
fn any_mix_of_fragments_is_survived() {
    let fragments: Vec<_> = "<template>~</template>~<script>~</script>~<p ~<table><tr>~</p>~</~>~/>~<~\"~'~`~${~{~}~{{~}}~(~)~[~]~=~ ~\r\n~\\~é~&amp;~&~<!--~-->~translators:~_('a')~ v-for=\"~ in ~ #a=\"~ :[~ v-pre~ v-translate~ let:~ onclick=~{#each ~ as ~{#snippet ~{#await ~{:else~{/if}~{@const ~/*~//~<textarea>~<svg>".split('~').collect();
    let source = prop::collection::vec(prop::sample::select(fragments), 0..30);
    let config = Config::default();
    let rng = TestRng::deterministic_rng(config.rng_algorithm);
    let mut runner = TestRunner::new_with_rng(config, rng);
    let sandbox = Sandbox::with(&[]);
    for index in 0..300 {
        let text = source.new_tree(&mut runner).unwrap().current().concat();
        sandbox.write(&format!("{index}.vue"), format!("<template>{{{{ _('a') }}}}{text}"));
        sandbox.write(&format!("{index}.svelte"), format!("{{_('a')}}{text}"));
        sandbox.write(&format!("{index}.html"), format!("<b onclick=\"_('a')\">{text}"));
        sandbox.write(&format!("{index}.js"), format!("_('a'); {text:?}"));
    }
    let run =
        sandbox.potkit(&["extract", ".", "--format=json", "--html-element=p", "--html-in-strings"]);
    let found = run.succeeds().json();
    let first = found.as_array().unwrap().iter().find(|message| message["text"] == "a").unwrap();
    let references = first["references"].as_array().unwrap().iter();
    assert_eq!(references.filter(|at| at.as_str().unwrap().ends_with(":1")).count(), 1200);
}
