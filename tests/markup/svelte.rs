//! Components of Svelte 4 and 5.

use crate::{agrees_with_compiler, messages};

const COMPILE: &str = "import fs from 'fs'; import {compile} from 'svelte/compiler';
    console.log(compile(fs.readFileSync('a.svelte', 'utf8'), {}).js.code);";

#[test]
fn every_expression_that_svelte_5_compiles_is_read() {
    let source = r#"<script module>export const a = __('module 1')</script>
<script lang="ts" generics="T extends {a: '}'}">let {b = __('script 2')}: {b: T} = $props()</script>
<p title="__('plain') {__("hole 3")} and {__('other 3')}" alt={__('value 3')} {...{id: __('spread 3')}}>
  It's __('text') {a < b ? __('} 4') : __(`<b> &amp; 4`)} {b && /}'/.test(b) && __('regex 4')}
  <!-- {__('comment')} -->
</p>
{#if b == __('if 7')}a{:else if b == __('else 7')}b{:else}{__('otherwise 7')}{/if}
{#each [__('list 8')] as const as {x = __('alias 8')}, i (x + __('key 8'))}
  {@const c = __('const 9')}{c}{x}
{:else}{__('empty 10')}{/each}{#each {length: __('count 10').length}, i}{i}{/each}
{#await load(__('await 11')).then(f)}a{:then {v = __('then 11')}}{v}{:catch e}{__('catch 11')}{/await}
{#await load(__('short 12')) then v}{v}{/await}{#key __('key 12')}a{/key}
{#snippet row<U>(d: U, e = __('parameter 13'))}{@html __('html 13') + e}{/snippet}
{@render row(__('render 14'))}
<div {@attach tip(__('attach 15'))} use:tip={__('use 15')} class:on={b == __('class 15')}
  style:content="'{__('style 16')}'" transition:fade={{text: __('transition 16')}}
  onclick={() => { say(`${__('event 17')}}`) /* } */ }}></div>
<textarea><!-- {__('textarea 18')} --></textarea><Row text={__('component 18')}/>
<svelte:element this={__('element 19')} />
<style>p { content: "{__('style')}" }</style>"#;
    agrees_with_compiler("a.svelte", source, 35, COMPILE);
}

#[test]
fn every_expression_that_svelte_4_has_is_read() {
    let source = r#"<script context="module">export const a = __('module 1')</script>
<script>export let b; $: c = __('reactive 2') + b</script>
<button on:click|once={() => say(__('event 3'))}><slot name="a" d={__('slot 3')} />{c}</button>
<List let:item={{e}} let:f title={__('prop 4')}>{__('child 4')}{e}</List>"#;
    agrees_with_compiler("a.svelte", source, 6, COMPILE);
}

#[test]
fn a_keyword_may_be_a_store() {
    let source =
        "<script>const a = $_('script')</script>\n{$_n('cat', 'cats', n)} {$i18n.t('own')}";
    let expected = ["1|script", "2|cat|cats", "2|own"];
    assert_eq!(messages("a.svelte", source, "", &["-k", "i18n.t"]), expected);
    assert_eq!(messages("a.js", "$_('no'); _('yes')", "", &[]), ["1|yes"]);
}

#[test]
fn blocks_hide_imports() {
    let source = "<script>import {t} from 'ttag'</script>
{#each [t`list`] as t (t`no`)}{t`no`}{:else}{t`empty`}{/each}
{#await p}{t`waiting`}{:then t}{t`no`}{:catch e}{t`failed`}{/await}
{#if a}{@const t = b}{t`no`}{:else}{t`else`}{/if}
{#snippet s(a, {t})}{t`no`}{/snippet}<List let:t title={t`prop`}>{t`no`}</List>
<!-- translators: the end -->
<p>{t`last`}</p>";
    let expected = [
        "2|list",
        "2|empty",
        "3|waiting",
        "3|failed",
        "4|else",
        "5|prop",
        "7|last|||translators: the end",
    ];
    assert_eq!(messages("a.svelte", source, "", &[]), expected);
}
